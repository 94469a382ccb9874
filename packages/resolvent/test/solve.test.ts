import { gaussLegendre, nystrom } from "@resolvent/core";
import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { methods, solve } from "../src";

const love = "u(x) = 1 + int(u(t)/(pi*(1+(x-t)^2)), t, -1, 1)";
const centre = 1.91903199312695;

test.each(methods())(
  "$name solves Love's equation at its defaults, and with each of its choices",
  ({ name, options }) => {
    const variations = options.flatMap((option) =>
      (option.choices ?? [option.default]).map((choice) => ({ [option.name]: choice })),
    );
    for (const settings of [{}, ...variations]) {
      const u = solve(love, { method: name, settings });
      expect(u.method).toBe(name);
      expect(u.at(0)).toBeCloseTo(centre, 3);
    }
  },
);

test("each setting reaches its method", () => {
  const changed = {
    rule: "gauss-lobatto",
    points: 3,
    cells: 5,
    shifts: "0.2, 1/3",
    random: 3,
    level: 3,
    degree: 3,
    scheme: "collocation",
    solver: "craig",
  };
  const fingerprint = (method, settings) => {
    const u = solve(love, { method, settings });
    return `${u.at(0.1)} ${u.size} ${u.iterations}`;
  };
  for (const { name, options } of methods()) {
    for (const option of options.filter((one) => one.name !== "seed")) {
      expect(fingerprint(name, { [option.name]: changed[option.name] })).not.toBe(fingerprint(name, {}));
    }
  }
  expect(fingerprint("mean-value", { random: 3, seed: 2 })).not.toBe(fingerprint("mean-value", { random: 3 }));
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
