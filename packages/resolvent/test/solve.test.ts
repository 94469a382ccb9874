import { gaussLegendre, nystrom } from "@resolvent/core";
import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { methods, solve } from "../src";
import { CONTRIBUTED } from "../src/catalogue/contributed";

const love = "u(x) = 1 + int(u(t)/(pi*(1+(x-t)^2)), t, -1, 1)";
const centre = 1.91903199312695;

/** A Volterra equation. Its solution is 1 / (1 + x). */
const DECAY = "u(x) = 1 - int(u(t)^2, t, 0, x)";
const decay = (method, settings) => solve(DECAY, { domain: [0, 1], method, settings });

/** Equations for the schemes that do not take Love's: the text, the options, a point and the value there. */
const ENDS = { conditions: ["u(-1) = 1.63969522179769", "u(1) = 1.63969522179769"] };
const PERIODIC = { domain: [0, "2*pi"], conditions: ["u(0) = 0"] };
const cases = {
  love: [love, {}, 0, centre],
  ends: [love, ENDS, 0, centre],
  decay: [DECAY, { domain: [0, 1] }, 1, 0.5],
  firstKind: ["int(u(t), t, 0, x) = x^4/4", { domain: [0, 1] }, 0.5, 0.125],
  boundary: [
    "u''(x) = -sin(x)",
    { domain: [0, 2], conditions: ["u(0) = 0", "u'(2) = cos(2)"] },
    1,
    Math.sin(1),
  ],
  differential: ["u'(x) + u(x) = cos(x) + sin(x) + int(u(t), t, 0, 2*pi)/20", PERIODIC, 1, Math.sin(1)],
};

const FIRST_KIND = /tikhonov|lavrentiev|differentiation/;

function caseFor(name, settings) {
  if (FIRST_KIND.test(name)) return cases.firstKind;
  if (name === "coiflet-galerkin") return cases.boundary;
  if (name === "quintic-spline") return cases.differential;
  if (name === "extended-cubic-spline" && settings.variant === "published") return cases.ends;
  const causal = /marching|superconvergent/.test(name) || "scheme" in settings || "of" in settings;
  return causal ? cases.decay : cases.love;
}

test.each(methods())(
  "$name solves an equation at its defaults, and with each of its choices",
  { tags: ["long"] },
  ({ name, options }) => {
    const needs = { mann: { steps: 1000 }, explicit: { scheme: "newton" } };
    const variations = options.flatMap((option) =>
      (option.choices ?? [option.default]).map((choice) => ({ [option.name]: choice, ...needs[choice] })),
    );
    for (const settings of [{}, ...variations]) {
      // The nodes of the tanh-sinh rule cannot be interpolated, as a march on them would need.
      if (name === "marching" && settings.rule === "tanh-sinh") {
        expect(errorOf(() => decay(name, settings)).message).toMatch(/unstable/);
        continue;
      }
      const [equation, more, x, value] = caseFor(name, settings);
      // The published quintic scheme has order 3 only.
      const finer = name === "quintic-spline" && settings.variant === "published" ? { cells: 64 } : {};
      const u = solve(equation, { ...more, method: name, settings: { ...settings, ...finer } });
      expect(u.method).toBe(name);
      expect(Math.abs(u.at(x) - value)).toBeLessThan(name in CONTRIBUTED ? 2 * u.errorEstimate : 5e-4);
    }
  },
);

const CHANGED = {
  ...{ points: 3, cells: 7, shifts: "0.2, 1/3", random: 3, seed: 2, level: 3, degree: 5, s: 0, orders: "2, 3" },
  ...{ relaxation: 0.7, memory: 1, stop: 1e-3, maxSteps: 2, steps: 2, rule: "gauss-lobatto", of: "marching" },
  ...{ order: 4, rate: 2, grading: 2, frequency: 3, shape: 1, halvings: 1 },
  ...{ threshold: 1e-3, integrations: 2, kernelTolerance: 1e-2, parameter: 1e-3, noise: 1e-3 },
};

test.each(methods().flatMap(({ name, options }) => options.map((option) => [option.name, name, option])))(
  "the setting %s reaches %s",
  { tags: ["long"] },
  (setting, name, option) => {
    const changed = name in CONTRIBUTED ? option.default + 1 : CHANGED[setting];
    const choice = option.choices?.includes(changed) ? changed : option.choices?.[1];
    const context = {
      seed: { random: 3 },
      rule: name === "richardson" && { points: 4 },
      relaxation: name.endsWith("iteration") && { scheme: "krasnoselskij" },
      memory: { scheme: "anderson" },
      level: /tikhonov|lavrentiev/.test(name) && { degree: 3 },
      rate: { system: "hyperbolic" },
      towards: { grading: 2 },
      points: name === "tensor-spline" && { degree: 1 },
    }[setting];
    const outcome = (integrand, settings) => {
      const isFirstKind = FIRST_KIND.test(name) || setting === "noise";
      const left = isFirstKind ? "1" : "u(x)";
      const equation = `${left} = exp(x) - int(${integrand}, t, 0, ${/^coiflet$|haar|chebyshev-w/.test(name) ? 1 : "x"})/2`;
      try {
        const [text, more] = name === "coiflet-galerkin" ? cases.boundary : [equation, { domain: [0, 1] }];
        const u = solve(text, { ...more, method: name, settings, check: false });
        return `${u.at(0.9)} ${u.size} ${u.iterations}`;
      } catch (error) {
        const expected =
          setting === "variant" || name === "differentiation" ? "unsupported-problem" : "not-converged";
        return error.code === expected ? error.code : expect.unreachable(error.message);
      }
    };
    const linear = FIRST_KIND.test(name) || /by-parts|polynomial-wavelets/.test(name);
    // No rule here resolves the second kernel, so any change of one shows.
    const fingerprint = (settings) =>
      ["cos(x*t)*u(t)", `cos(2000*x*t)*${linear ? "u(t)" : "sin(u(t))"}`]
        .slice(0, name === "adaptive" ? 1 : 2)
        .map((integrand) => outcome(integrand, settings))
        .join();
    expect(fingerprint({ ...context, [setting]: choice ?? changed })).not.toBe(fingerprint({ ...context }));
  },
);

test("a delay reads its history", { tags: ["long"] }, () => {
  const options = { domain: [0, 4], history: "c", parameters: { c: 1 }, method: "marching" };
  const u = solve("u(x) = 1 - int(u(t - 1), t, 0, x)", options);
  expect([u.class, u.at(3), u.warnings]).toEqual(["delay", expect.closeTo(-1 / 6, 14), []]);
});

test("a method from any package can be passed, and is checked too", () => {
  const by = (points, more) =>
    solve(love, { method: nystrom(gaussLegendre({ points })), tolerance: 1e-9, ...more });
  expect([by(30).at(0), by(30).warnings]).toEqual([expect.closeTo(centre, 13), []]);
  expect(by(30).errorEstimate).toBeLessThan(1e-12);
  expect(by(6).warnings).toEqual([expect.stringContaining("above the tolerance")]);
  expect(by(30, { check: false }).errorEstimate).toBeUndefined();
  expect(by(30, { check: false }).warnings).toEqual([expect.stringContaining("is not ensured")]);
});

test("values are given for each unknown at each point, which may be formulas", () => {
  const u = solve(["s(x) = int(c(t), t, 0, x)", "c(x) = 1 - int(s(t), t, 0, x)"], {
    domain: [0, "L"],
    parameters: { L: "2*pi" },
    at: ["L/4", 0],
  });
  expect(u.class).toBe("system");
  expect(u.values).toMatchObject(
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
  [{ settings: { cells: 3 } }, /"cells" is not one of the options/],
  [{ settings: { noise: 0.1 } }, /noise is for equations of the first kind/],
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
