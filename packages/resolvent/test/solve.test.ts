import { gaussLegendre, nystrom } from "@resolvent/core";
import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { methods, solve } from "../src";

const love = "u(x) = 1 + int(u(t)/(pi*(1+(x-t)^2)), t, -1, 1)";
const centre = 1.91903199312695;

/** A Volterra equation, which every method takes. Its solution is 1 / (1 + x). */
const decay = (method, settings) =>
  solve("u(x) = 1 - int(u(t)^2, t, 0, x)", { domain: [0, 1], method, settings });

test.each(methods())(
  "$name solves an equation at its defaults, and with each of its choices",
  ({ name, options }) => {
    const needs = { mann: { steps: 1000 }, explicit: { scheme: "newton" } };
    const variations = options.flatMap((option) =>
      (option.choices ?? [option.default]).map((choice) => ({ [option.name]: choice, ...needs[choice] })),
    );
    for (const settings of [{}, ...variations]) {
      // The nodes of the tanh-sinh rule cannot be interpolated, as a Volterra equation would need.
      const fredholm = name !== "marching" && !["scheme", "of"].some((key) => key in settings);
      if (!fredholm && settings.rule === "tanh-sinh") {
        expect(errorOf(() => decay(name, settings)).message).toMatch(/unstable/);
        continue;
      }
      const u = fredholm ? solve(love, { method: name, settings }) : decay(name, settings);
      expect(u.method).toBe(name);
      expect(fredholm ? u.at(0) - centre : u.at(1) - 0.5).toBeCloseTo(0, 3);
    }
  },
);

test.each(methods().flatMap(({ name, options }) => options.map((option) => [option.name, name, option])))(
  "the setting %s reaches %s",
  (setting, name, option) => {
    const changed = {
      ...{
        points: 3,
        cells: 5,
        shifts: "0.2, 1/3",
        random: 3,
        seed: 2,
        level: 3,
        degree: 3,
        s: 0,
        orders: "2, 3",
      },
      ...{
        relaxation: 0.7,
        memory: 1,
        stop: 1e-3,
        maxSteps: 2,
        steps: 2,
        rule: "gauss-lobatto",
        of: "marching",
      },
    };
    const choice = option.choices?.includes(changed[setting]) ? changed[setting] : option.choices?.[1];
    const hasScheme = name.endsWith("iteration");
    const context = {
      seed: { random: 3 },
      rule: name === "richardson" && { points: 4 },
      relaxation: hasScheme && { scheme: "krasnoselskij" },
      memory: { scheme: "anderson" },
    }[setting];
    const fingerprint = (settings) => {
      try {
        const u = solve("u(x) = exp(x) - int(cos(x*t)*u(t), t, 0, x)/2", {
          domain: [0, 1],
          method: name,
          settings,
        });
        return `${u.at(0.1)} ${u.size} ${u.iterations}`;
      } catch (error) {
        return error.code === "not-converged" ? error.code : expect.unreachable(error.message);
      }
    };
    expect(fingerprint({ ...context, [setting]: choice ?? changed[setting] })).not.toBe(
      fingerprint({ ...context }),
    );
  },
);

test("an estimate above the tolerance draws a warning from a method of fixed size", () => {
  const warningsAt = (tolerance) => solve(love, { method: "richardson", tolerance }).warnings;
  expect([warningsAt(1e-6), warningsAt(1e-14)]).toEqual([[], [expect.stringContaining("above the tolerance")]]);
});

test("a delay reads its history", () => {
  const options = { domain: [0, 4], history: "c", parameters: { c: 1 }, method: "marching" };
  const u = solve("u(x) = 1 - int(u(t - 1), t, 0, x)", options);
  expect([u.class, u.at(3), u.warnings]).toEqual(["delay", expect.closeTo(-1 / 6, 14), []]);
});

test("a method from any package can be passed, and does not claim a tolerance", () => {
  const u = solve(love, { method: nystrom(gaussLegendre({ points: 30 })), tolerance: 1e-9 });
  expect(u.at(0)).toBeCloseTo(centre, 13);
  expect(u.errorEstimate).toBeUndefined();
  expect(u.warnings).toEqual([expect.stringContaining("is not ensured")]);
});

test("values are given for each unknown at each point, which may be formulas", () => {
  const u = solve(["s(x) = int(c(t), t, 0, x)", "c(x) = 1 - int(s(t), t, 0, x)"], {
    domain: [0, "L"],
    parameters: { L: "2*pi" },
    at: ["L/4", 0],
  });
  expect(u.class).toBe("system");
  expect(u.values).toEqual(
    [
      ["s", Math.PI / 2, 1],
      ["s", 0, 0],
      ["c", Math.PI / 2, 0],
      ["c", 0, 1],
    ].map(([unknown, at, value]) => ({ unknown, at, value: expect.closeTo(value, 13) })),
  );
  expect(u.warnings).toEqual([]);
});

test("a mixed equation is named as one", () => {
  const u = solve("u(x) = 1 - x*(e - 1)/4 + int(u(t), t, 0, x) + x*int(u(t), t, 0, 1)/4");
  expect(u.class).toBe("mixed");
  expect(u.at(1)).toBeCloseTo(Math.E, 12);
});

test("a parameter that is not used draws a warning", () => {
  expect(solve(love, { parameters: { gap: 2 } }).warnings).toEqual(["The parameter gap is not used."]);
});

test("a parameter that only a point uses draws no warning", () => {
  expect(solve(love, { parameters: { probe: 0.5 }, at: ["probe"] }).warnings).toEqual([]);
});

test("the controls reach the method", () => {
  const controller = new AbortController();
  expect(
    errorOf(() => solve(love, { signal: controller.signal, onProgress: () => controller.abort() })).code,
  ).toBe("aborted");
});

test.each([
  [{ tolerence: 1e-6 }, /Did you mean tolerance\?/],
  [{ tolerance: 0 }, /tolerance must be/],
  [{ tolerance: "1e-6" }, /tolerance must be/],
  [{ count: 1.5 }, /count must be a whole number/],
  [{ method: "nistrom" }, /Did you mean nystrom\?/],
  [{ method: "toString" }, /The choices are adaptive, /],
  [{ method: 3 }, /method must be a name/],
  [{ settings: { cells: 3 } }, /none to choose from/],
  [{ method: "nystrom", settings: { rule: "simpson" } }, /one of gauss-legendre, gauss-lobatto/],
  [{ method: "legendre-wavelets", settings: { level: 14 } }, /at most 6000/],
  [{ method: "nystrom", settings: { points: 4e6 } }, /at most 6000/],
  [{ domain: [1, -1] }, /from a to a larger b/],
  [{ domain: [0, 1, 2] }, /two ends/],
  [{ domain: [0, 1] }, /reaches -1, outside the domain/],
  [
    {
      domain: [
        [-1, 1],
        [0, 1],
      ],
    },
    /2 side/,
  ],
  [{ at: [2] }, /outside the domain/],
  [{ at: [[0, 1]] }, /must be a number/],
  [{ guess: ["1", "2"] }, /one guess for each/],
  [{ history: ["1", "2"] }, /one history for each/],
  [{ history: "u(x)" }, /A history is a formula/],
  [{ method: "iteration", settings: { cells: 4e6 } }, /at most 262145 nodes/],
  [{ method: "iteration", settings: { cells: "1,2,3,4" } }, /entries in cells/],
  [{ guess: "u(x)" }, /without unknowns/],
  [{ parameters: { "a b": 1 } }, /cannot be the name/],
  [{ parameters: { c: "inf" } }, /finite/],
  [{ parameters: [1] }, /must map names/],
  [{ conditions: [1] }, /list of texts/],
])("%j is bad input", (options, message) => {
  expect(errorOf(() => solve(love, options))).toMatchObject({
    name: expect.stringMatching(/InputError|NotationError/),
    message: expect.stringMatching(message),
  });
});
