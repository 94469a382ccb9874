import { boxEquation } from "@resolvent/core";
import { meshPoints, tensorGrid } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import { boxRefusal, solveBox } from "../src/box/solve-box";

const { abs, cos, exp, expm1, log, max, min, PI, sin, sqrt } = Math;
const UNIT = [0, 1];
const SQUARE = [UNIT, UNIT];
const VOLTERRA = ["x", "x"];

const solveSpec = (spec, tolerance = 1e-12, controls = {}) =>
  solveBox(boxEquation({ domain: SQUARE, ...spec }), tolerance, controls);

/** Solves, and insists that the estimate holds and that a warning goes with any shortfall. */
function solved(spec, exact, tolerance = 1e-12, extraPoints = []) {
  const u = solveSpec(spec, tolerance);
  const domain = spec.domain ?? SQUARE;
  const points = [
    ...tensorGrid(domain.map((side) => meshPoints(side, domain.length === 2 ? 23 : 6))),
    ...extraPoints,
  ];
  const errors = [exact]
    .flat()
    .flatMap((one, k) => points.map((x) => abs(u.at(x, k) - one(x)) / max(1, abs(one(x)))));
  const error = max(...errors);
  expect(error).toBeLessThanOrEqual(max(10 * u.errorEstimate, 2e-15));
  expect(u.warnings).toHaveLength(u.errorEstimate > tolerance ? 1 : 0);
  return { ...u, error };
}

function expectReached(spec, exact, tolerance = 1e-12, extraPoints = []) {
  const u = solved(spec, exact, tolerance, extraPoints);
  expect(max(u.error, u.errorEstimate)).toBeLessThanOrEqual(tolerance);
  return u;
}

/** The solution of u = 1 + c times the integral of u up to (x, y), with z = c x y. */
function riemann(z) {
  let [sum, term] = [0, 1];
  for (let k = 1; k < 100; k++) [sum, term] = [sum + term, (term * z) / k / k];
  return sum;
}

test("an equation that is manufactured from a random solution is solved within the estimate", {
  tags: ["long"],
}, () => {
  // Solution and kernel are sums of exponentials in the fractions of the sides, so the forcing has a closed form.
  const rates = fc.tuple(real(-1, 1), real(-1, 1));
  const modes = fc.array(fc.record({ size: real(-0.2, 0.2), rates }), { minLength: 2, maxLength: 2 });
  const parts = fc.array(fc.record({ size: real(-0.05, 0.05), ofX: rates, ofT: rates }), {
    minLength: 1,
    maxLength: 2,
  });
  const kind = fc.constantFrom("fredholm", "forward", "backward");
  const wave = ([p, q], [x, y]) => exp(p * x + q * y);
  const line = (k, [a, b]) => (k === 0 ? b - a : (exp(k * a) * expm1(k * (b - a))) / k);
  const equation = fc.record({
    domain: fc.tuple(anyDomain, anyDomain),
    kinds: fc.tuple(kind, kind),
    solution: modes,
    kernel: parts,
    squared: fc.boolean(),
    tolerance: fc.constantFrom(1e-4, 1e-8, 1e-12),
  });
  fc.assert(
    fc.property(equation, ({ domain, kinds, solution, kernel, squared, tolerance }) => {
      const [[a, b], [c, d]] = domain;
      const unit = ([x, y]) => [(x - a) / (b - a), (y - c) / (d - c)];
      const exact = (x) => solution.reduce((sum, mode) => sum + mode.size * wave(mode.rates, unit(x)), 0);
      const product = (one, other) => ({
        size: one.size * other.size,
        rates: one.rates.map((r, k) => r + other.rates[k]),
      });
      const factor = squared
        ? solution.flatMap((one) => solution.map((other) => product(one, other)))
        : solution;
      function forcing(x) {
        const s = unit(x);
        const [first, second] = kinds.map((one, k) => [
          one === "backward" ? s[k] : 0,
          one === "forward" ? s[k] : 1,
        ]);
        let rest = exact(x);
        for (const { size, ofX, ofT } of kernel)
          for (const {
            size: own,
            rates: [p, q],
          } of factor)
            rest -= size * own * wave(ofX, s) * line(p + ofT[0], first) * line(q + ofT[1], second);
        return rest;
      }
      const term = {
        from: kinds.map((one, k) => (one === "backward" ? "x" : domain[k][0])),
        to: kinds.map((one, k) => (one === "forward" ? "x" : domain[k][1])),
        kernel: (x, t) =>
          kernel.reduce((sum, { size, ofX, ofT }) => sum + size * wave(ofX, unit(x)) * wave(ofT, unit(t)), 0) /
          (b - a) /
          (d - c),
        nonlinearity: squared ? (_, u) => u * u : undefined,
      };
      expectReached({ domain, forcing, terms: [term] }, exact, tolerance);
    }),
    { numRuns: 8 },
  );
});

describe("full accuracy", () => {
  test("each axis gets the nodes that it needs", () => {
    const exact = ([x, y]) => cos(40 * x) + y;
    const u = expectReached(
      { forcing: (x) => exact(x) - sin(40) / 80 - 0.25, terms: [{ kernel: () => 0.5 }] },
      exact,
    );
    expect(u.size).toBeLessThan(70 * 14);
    expect(u.errorEstimate).toBeLessThan(1000 * u.error);
  });

  test("a solution that grows by ten orders keeps its digits where it is small", { tags: ["long"] }, () => {
    const terms = [{ to: ["x", 1], kernel: () => 24 }];
    expectReached({ forcing: () => 1, terms }, ([x]) => exp(24 * x));
  });

  test("a Goursat problem with a kernel in x - t", () => {
    const terms = [{ to: VOLTERRA, kernel: (_x, _t, [dx, dy]) => -3 * exp(dx - dy) }];
    expectReached({ forcing: ([x, y]) => exp(x - y), terms }, ([x, y]) => exp(x - y) * riemann(-3 * x * y));
  });

  test("a Darboux problem, whose partial integrals read the unknown on a line", () => {
    const terms = [
      { to: ["x", 1], reads: [{ at: (x, t) => [t[0], x[1]] }] },
      { to: [1, "x"], reads: [{ at: (x, t) => [x[0], t[1]] }] },
      { to: VOLTERRA, kernel: () => -1 },
    ];
    expectReached({ forcing: () => 1, terms }, ([x, y]) => exp(x + y));
  });

  test("a Green's function that far outweighs the identity", () => {
    const green = (x, t) => min(x, t) - x * t;
    const exact = ([x, y]) => sin(PI * x) * sin(2 * PI * y);
    const terms = [{ kernel: ([x, y], [s, t]) => -2000 * green(x, s) * green(y, t) }];
    expectReached({ forcing: (x) => (1 + 500 / PI ** 4) * exact(x), terms }, exact);
  });

  test("a kernel with kinks on both diagonals that is no product", () => {
    const mean = (x) => x * x - x + 0.5;
    const terms = [{ kernel: ([x, y], [s, t]) => abs(x - s) + abs(y - t) }];
    expectReached({ forcing: ([x, y]) => 1 - mean(x) - mean(y), terms }, () => 1);
  });

  test("a Urysohn integrand under a moving limit", () => {
    const terms = [{ to: [([x, y]) => x * y, 1], integrand: ([x], _, u) => exp(x - u) / 4 }];
    const forcing = ([x, y]) => x + y - (exp(x) * expm1(-x * y) * expm1(-1)) / 4;
    expectReached({ forcing, terms }, ([x, y]) => x + y);
  });

  test("a system with a coefficient, an outer function and values at fixed and moved points", () => {
    const [u, v] = [([x, y]) => exp(x - y), ([x, y]) => x * y];
    const equations = [
      {
        left: [{ coefficient: ([x]) => 3 + x }, { at: ([x, y]) => [y, x] }],
        forcing: ([x, y]) => (3 + x) * u([x, y]) + u([y, x]) - 0.25,
        terms: [{ reads: ["v"] }],
      },
      {
        forcing: (x) => v(x) - sin(0.25) * u([0.5, 1]),
        terms: [{}],
        outer: { value: (_, mean, corner) => sin(mean) * corner, reads: [{ unknown: "u", at: [0.5, 1] }] },
      },
    ];
    expectReached({ unknowns: ["u", "v"], equations }, [u, v]);
  });

  test("a box, with a kernel that is no product", { tags: ["long"] }, () => {
    const terms = [{ to: [1, 1, "x"], kernel: ([x, y], [r, s]) => (x * s + y * r) / 2 }];
    const forcing = ([x, y, z]) => exp(z) - ((x + y) * expm1(z)) / 4;
    expectReached({ domain: [UNIT, UNIT, UNIT], forcing, terms }, ([, , z]) => exp(z));
  });

  test("the guess chooses between two solutions", () => {
    const spec = { forcing: () => 2 / 3, terms: [{ nonlinearity: (_, u) => (u * u) / 3 }] };
    expectReached(spec, () => 1);
    expectReached({ ...spec, guess: () => 2.3 }, () => 2);
  });
});

describe("rough data", () => {
  const half = [{ kernel: () => 0.5 }];

  test("panels close in on a kink", { tags: ["long"] }, () => {
    expectReached({ forcing: ([x]) => abs(x - 0.3), terms: half }, ([x]) => abs(x - 0.3) + 0.29, 1e-5, [
      [0.3, 0.5],
    ]);
  });

  test("a peak between all the first nodes is found, in the forcing or in the kernel", {
    tags: ["long"],
  }, () => {
    const ridge = ([x]) => exp(-1e6 * (x - 0.375) ** 2);
    const mass = sqrt(PI) / 1000;
    expectReached({ forcing: ridge, terms: half }, (x) => ridge(x) + mass, 1e-6, [[0.375, 0.5]]);
    expectReached({ forcing: () => 1 - mass, terms: [{ kernel: (_, t) => ridge(t) }] }, () => 1, 1e-6);
  });

  test("a ridge across the axes ends with a warning that names the cause", () => {
    const u = solved({ forcing: ([x, y]) => abs(x - y) ** 3 }, ([x, y]) => abs(x - y) ** 3);
    expect(u.warnings[0]).toMatch(
      /^The tolerance 1e-12 was not reached: the error is estimated as \d\.\de-\d+\. .*resolved/,
    );
  });

  test("next to a characteristic value the estimate covers the magnified rounding", () => {
    const u = solved({ forcing: () => 1, terms: [{ kernel: () => 1 - 2 ** -24 }] }, () => 2 ** 24);
    expect(u.errorEstimate).toBeLessThan(1e-7);
    expect(u.warnings[0]).toMatch(/magnifies/);
  });
});

describe("failures", () => {
  const resonant = ([x, y], [s, t]) => 4 * PI ** 4 * (min(x, s) - x * s) * (min(y, t) - y * t);

  test.each([
    ["no solution", { forcing: () => 1, terms: [{}] }, "singular-system"],
    ["many solutions", { forcing: ([x]) => x - 0.5, terms: [{}] }, "singular-system"],
    ["many solutions, of which 0 is one", { terms: [{ kernel: resonant }] }, "singular-system"],
    ["no real solution", { forcing: () => 1, terms: [{ nonlinearity: (_, u) => u * u }] }, "not-converged"],
    [
      "a forcing that is NaN",
      { forcing: ([x]) => sqrt(x - 0.2), terms: [{ kernel: () => 0.5 }] },
      "not-finite",
    ],
    ["a kernel that is NaN", { forcing: () => 1, terms: [{ kernel: ([x], [s]) => log(x - s) }] }, "not-finite"],
    [
      "a reading outside the domain",
      { terms: [{ reads: [{ at: (_, [s, t]) => [2 * s, t] }] }] },
      "outside-domain",
    ],
  ])("an equation with %s has a typed error", (_, spec, code) => {
    expect(errorOf(() => solveSpec(spec)).code).toBe(code);
  });

  test("a blow-up is located", { tags: ["long"] }, () => {
    // The solution is 1 / (1 - 1.5 x).
    const terms = [{ to: ["x", 1], nonlinearity: (_, u) => 1.5 * u * u }];
    const { code, message } = errorOf(() => solveSpec({ forcing: () => 1, terms }));
    expect(code).toBe("blow-up");
    expect(Number(/x = \(([\d.]+),/.exec(message)[1])).toBeCloseTo(2 / 3, 2);
  });

  test("progress is reported, and the abort signal stops the solve", () => {
    const controller = new AbortController();
    const steps = [];
    const onProgress = ({ step }) => steps.push(step) === 2 && controller.abort();
    const spec = { forcing: ([x, y]) => cos(30 * x * y), terms: [{ to: VOLTERRA }] };
    expect(errorOf(() => solveSpec(spec, 1e-12, { onProgress, signal: controller.signal })).code).toBe(
      "aborted",
    );
    expect(steps).toEqual([1, 2]);
  });

  test.each([
    [{ coefficient: 0, terms: [{}] }, /first kind/],
    [{ left: [{ derivative: 1 }], terms: [{}] }, /derivatives/],
    [{ terms: [{ weight: { kind: "log" } }] }, /singularities/],
    [{ terms: [{ splits: [0.5] }] }, /splits/],
  ])("what it does not take is refused by name: %#", (spec, reason) => {
    expect(boxRefusal(boxEquation({ domain: SQUARE, ...spec }))).toMatch(reason);
  });
});
