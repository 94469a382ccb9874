import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  collocation,
  composite,
  fredholm,
  galerkin,
  gaussLegendre,
  gaussLobatto,
  legendreSpace,
  maxError,
  nystrom,
  refining,
  solutionOf,
  solve,
  volterra,
} from "../src";
import { largestDistance } from "../src/toolkit";

const gauss = (cells) => nystrom(composite(gaussLegendre({ points: 3 }), cells));
const trapezoid = (cells) => nystrom(composite(gaussLobatto({ points: 2 }), cells));
const growth = volterra({ domain: [0, 1], forcing: () => 1 });

test("the tolerance is met, and the estimate holds", { tags: ["long"] }, () => {
  fc.assert(
    fc.property(anyDomain, real(-3, 1), real(3, 7), ([a, b], rate, digits) => {
      const problem = volterra({ domain: [a, b], forcing: () => 1, kernel: () => rate });
      const u = solve(problem, refining({ method: gauss, tolerance: 10 ** -digits }));
      expect(u.warnings).toEqual([]);
      expect(u.errorEstimate).toBeLessThanOrEqual(10 ** -digits);
      expect(maxError(problem, u, (x) => Math.exp(rate * (x - a)))).toBeLessThanOrEqual(u.errorEstimate);
    }),
    { numRuns: 10 },
  );
});

test("a tolerance beyond a method's order is given up early, with the reason", () => {
  const u = solve(growth, refining({ method: trapezoid, tolerance: 1e-13 }));
  expect(u.warnings).toEqual([expect.stringMatching(/was not reached.*to the power -2\.0/)]);
  expect(u.size).toBeLessThan(200);
  expect(maxError(growth, u, Math.exp)).toBeLessThan(u.errorEstimate);
});

test("an equation without a solution gets no small estimate", () => {
  const kernel = (x, t) => (2 / Math.PI) * Math.sin(x) * Math.sin(t);
  const resonant = fredholm({ domain: [0, Math.PI], forcing: Math.sin, kernel });
  const simple = (cells) => nystrom(composite(gaussLegendre({ points: 1 }), [0, 0.1 / cells, 1 / cells, 1]));
  const u = solve(resonant, refining({ method: simple, tolerance: 1e-6, resolutions: [2, 4, 8] }));
  expect(u.warnings).toEqual([expect.stringContaining("was not reached")]);
});

test.each([{ tolerance: 0 }, { method: gauss(4) }, { resolutions: [8, 4] }, { maxsize: 9 }])(
  "%j is bad input",
  (change) => {
    expect(errorOf(() => refining({ method: gauss, tolerance: 1e-6, ...change })).code).toBe("invalid-option");
  },
);

const polynomials = { name: "polynomials", on: (interval) => legendreSpace(interval, { degree: 3 }) };

test.each([gauss(3), nystrom(gaussLobatto({ points: 4 })), galerkin(polynomials), collocation(polynomials)])(
  "$name is exact for a jump at any breakpoint",
  (method) => {
    fc.assert(
      fc.property(real(0.05, 0.95), (jump) => {
        const forcing = (x) => (x < jump ? 0 : 1);
        const problem = fredholm({ domain: [0, 1], forcing, kernel: (x, t) => x * t, breakpoints: [jump] });
        const exact = (x) => forcing(x) + 0.75 * (1 - jump ** 2) * x;
        const u = solve(problem, method);
        expect(u.warnings).toEqual([]);
        expect(maxError(problem, u, exact, [0, jump - 1e-6, jump + 1e-6, 1])).toBeLessThan(1e-12);
      }),
      { numRuns: 10 },
    );
  },
);

test("a mesh that cannot take so many breakpoints says so", () => {
  const breakpoints = Array.from({ length: 30 }, (_, k) => (k + 1) / 31);
  const problem = fredholm({ domain: [0, 1], forcing: () => 1, kernel: () => 0.5, breakpoints });
  expect(solve(problem, galerkin(polynomials)).warnings).toEqual([expect.stringContaining("not fitted")]);
});

test("the units of the unknown change neither the size nor the estimate", { tags: ["long"] }, () => {
  const inUnits = (unit) =>
    solve(volterra({ domain: [0, 1], forcing: () => unit / 3 }), refining({ method: gauss, tolerance: 1e-7 }));
  const usual = inUnits(1);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200 }), real(0, 1), (power, x) => {
      const unit = 10 ** -power;
      const u = inUnits(unit);
      expect([u.size, u.warnings]).toEqual([usual.size, []]);
      expect(u.errorEstimate / usual.errorEstimate).toBeCloseTo(1, 3);
      expect(Math.abs(u.at(x) - (unit / 3) * Math.exp(x))).toBeLessThan(u.errorAt(x));
      expect(u.errorAt(x)).toBeLessThan(1e-7 * unit);
    }),
    { numRuns: 5 },
  );
});

test("an error that the caller measures is spread over the points too", () => {
  const tiny = volterra({ domain: [0, 1], forcing: () => 1e-15 });
  const u = solve(tiny, refining({ method: gauss, tolerance: 1e-3, errorOf: () => 1e-4 }));
  expect(u.errorAt(0) / 1e-19).toBeCloseTo(Math.E, 5);
});

test("a solution that is zero is accepted, and said to be so", () => {
  const nonlinearity = (t, u) => Math.cos(t) + u;
  const zero = volterra({ domain: [0, 1], forcing: (x) => -Math.sin(x), nonlinearity });
  const u = solve(zero, refining({ method: trapezoid, tolerance: 1e-3 }));
  expect(u.warnings).toEqual([expect.stringContaining("cannot be told from zero")]);
  expect(u.size).toBeLessThan(200);
  expect(Math.abs(u.at(1))).toBeLessThan(u.errorAt(1));
});

describe("the distance between two solutions", () => {
  const findings = { method: "made up", size: 1, iterations: 1, warnings: [] };
  const between = (value, expected, error) =>
    largestDistance(growth, solutionOf(growth, value, findings), solutionOf(growth, expected, findings, error));

  test.each([1e-300, 1e-15, 0.1, 1e12])("is 5%% at the size %d", (size) => {
    const { errors, scales } = between(
      (x) => 1.05 * size * x,
      (x) => size * x,
    );
    expect([errors, scales]).toEqual([[expect.closeTo(0.05, 12)], [Math.min(1, size)]]);
  });

  test("is not flattered by a pole of a small reference", () => {
    const pole = (x) => 1e-15 / Math.sqrt(x);
    expect(between((x) => 1.05 * pole(x), pole).errors).toEqual([expect.closeTo(0.05, 12)]);
  });

  test("is absolute from a reference that is zero within its error", () => {
    const [value, error] = [() => 1e-9, () => 1e-15];
    expect(between(value, () => 0).errors).toEqual([1e-9]);
    expect(between(value, (x) => 1e-17 * x, error).errors).toEqual([1e-9]);
  });
});
