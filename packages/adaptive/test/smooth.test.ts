import { fredholm, integralEquation, maxError, solve, solverFor, volterra } from "@resolvent/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf, real } from "../../../test-support/helpers";
import { adaptive } from "../src";
import { solved } from "./solved";

const { exp, sin, cos, sqrt, log, PI } = Math;
const unit = [0, 1];
const abel = { kind: "power", exponent: -0.5 };

/** A split at the start of the domain changes nothing. */
function referenceFor(problem) {
  const [equation] = problem.equations;
  const terms = equation.terms.map((term) => ({ ...term, splits: [problem.domain[0]] }));
  return solve({ ...problem, equations: [{ ...equation, terms }] }, adaptive({ tolerance: 1e-13 }));
}

test.each([
  [
    "a Fredholm equation",
    fredholm({ domain: [1, 3], forcing: (x) => exp(x) - x * (exp(3) - exp(1)), kernel: (x) => x }),
    exp,
  ],
  ["a Volterra equation", volterra({ domain: [0, 3], forcing: () => 1, kernel: (_, __, gap) => -gap }), cos],
  ["a nonlinear one", volterra({ domain: [0, 0.8], nonlinearity: (_, u) => 1 + u * u }), Math.tan],
  [
    "Abel's weight",
    volterra({ domain: [0, 2], forcing: (x) => sqrt(x) + (PI * x) / 2, kernel: () => -1, weight: abel }),
    sqrt,
  ],
  ["a root in the forcing", volterra({ domain: unit, forcing: (x) => sqrt(x) - x ** 1.5 / 1.5 }), sqrt],
  [
    "a power at the left end",
    fredholm({ domain: unit, forcing: (x) => x ** 1.3 - 1 / 4.6, kernel: () => 0.5 }),
    (x) => x ** 1.3,
  ],
  [
    "a power at the right end",
    fredholm({ domain: [-1, 0], forcing: (x) => (-x) ** 1.3 - 1 / 4.6, kernel: () => 0.5 }),
    (x) => (-x) ** 1.3,
  ],
  [
    "an integral inside a function",
    integralEquation({
      domain: unit,
      forcing: (x) => 2 * x - sin(x / 2),
      terms: [{ kernel: () => 0.5 }],
      outer: { value: (x, integral) => sin(x * integral), reads: [] },
    }),
    (x) => 2 * x,
  ],
])("it solves %s within its estimate", (_, problem, exact) => {
  const solution = solve(problem, adaptive());
  expect(solution.errorEstimate).toBeLessThanOrEqual(1e-12);
  expect(maxError(problem, solution, exact)).toBeLessThan(solution.errorEstimate);
});

test("on random equations it agrees with a finer solution, to its estimate", { tags: ["long"] }, () => {
  const shapes = fc.constantFrom("fredholm", "volterra", "abel");
  const factors = fc.constantFrom(undefined, (_, u) => sin(u));
  const tolerances = fc.constantFrom(1e-4, 1e-8, 1e-12);
  fc.assert(
    fc.property(
      shapes,
      factors,
      tolerances,
      real(-0.3, 0.3),
      real(0, 6),
      real(0.2, 1),
      (shape, nonlinearity, tolerance, size, rate, length) => {
        const problem = (shape === "fredholm" ? fredholm : volterra)({
          domain: [0, length],
          forcing: (x) => cos(rate * x) + 1 / (1 + x),
          kernel: (x, t) => size * cos(x - rate * t),
          nonlinearity,
          weight: shape === "abel" ? abel : undefined,
        });
        const solution = solve(problem, adaptive({ tolerance }));
        const reference = referenceFor(problem);
        expect(maxError(problem, solution, reference.at)).toBeLessThan(
          solution.errorEstimate + reference.errorEstimate,
        );
      },
    ),
    { numRuns: 40 },
  );
});

describe("it is not misled by what the nodes of one polynomial cannot see", () => {
  const layer = (d) => 1e-3 * 1e8 * exp(-1e8 * d);
  const bump = (x) => 1e-9 * exp(-(((x - 0.5) / 0.01) ** 2));

  test.each([
    [
      "a layer of the kernel at an end",
      fredholm({ domain: unit, forcing: () => 0.999, kernel: (_, t) => layer(t) }),
      () => 1,
    ],
    [
      "a layer of the nonlinearity",
      fredholm({ domain: unit, forcing: () => 0.999, nonlinearity: (t, u) => layer(t) * u * u }),
      () => 1,
    ],
    [
      "a ridge on the diagonal",
      volterra({
        domain: unit,
        forcing: (x) => 0.999 + 1e-3 * exp(-1e8 * x),
        kernel: (_, __, gap) => layer(gap),
        convolution: true,
      }),
      () => 1,
    ],
    [
      "a faint bump between the nodes",
      fredholm({ domain: unit, forcing: (x) => 0.5 + bump(x), kernel: () => 0.5 }),
      (x) => 1 + bump(x) + 1e-11 * sqrt(PI),
    ],
    [
      "a limit that is reached slowly",
      fredholm({
        domain: unit,
        forcing: (x) => (x > 0 ? x ** 0.2 * log(x) : 0) + 0.5 / 1.44,
        kernel: () => 0.5,
      }),
      (x) => (x > 0 ? x ** 0.2 * log(x) : 0),
    ],
  ])("%s", (_, problem, exact) => {
    expect(solved(problem, exact).error).toBeLessThan(1e-11);
  });

  test("a resonance that the forcing does not excite", () => {
    const mode = (x) => sin(20 * PI * x) * exp(-50 * (x - 0.5) ** 2);
    // The integral of the square of the mode, to rounding.
    const kernel = (x, t) => (mode(x) * mode(t)) / (sqrt(PI) / 20);
    const problem = fredholm({ domain: unit, forcing: () => 1, kernel });
    expect(solved(problem, () => 1).error).toBeLessThan(1e-11);
  });

  test("an instability that the solution does not show", () => {
    const problem = volterra({ domain: unit, forcing: (x) => 1 - 100 * x, kernel: () => 100 });
    expect(errorOf(() => solve(problem, adaptive()))).toMatchObject({
      code: "not-converged",
      message: expect.stringMatching(/magnifies the errors/),
    });
  });

  test("a blow-up", () => {
    const tangent = volterra({ domain: [0, 2], nonlinearity: (_, u) => 1 + u * u });
    expect(errorOf(() => solve(tangent, adaptive())).code).toBe("blow-up");
  });
});

test("a guess chooses between two solutions, and without one the attracting one is found", () => {
  const quadratic = (guess) =>
    fredholm({ domain: unit, forcing: () => 3 / 16, nonlinearity: (_, u) => u * u, guess });
  expect([undefined, () => 0.9].map((guess) => solve(quadratic(guess), adaptive()).at(0))).toEqual([
    expect.closeTo(0.25, 13),
    expect.closeTo(0.75, 13),
  ]);
});

test("from the third forcing on, the kernel is not evaluated again", () => {
  let calls = 0;
  const kernel = () => (calls++ >= 0 ? 0.5 : 0);
  const solver = solverFor(fredholm({ domain: unit, kernel }), adaptive());
  for (const forcing of [(x) => x, cos]) solver(forcing);
  const before = calls;
  expect(solver((x) => x * x).at(0)).toBeCloseTo(1 / 3, 14);
  expect(calls).toBe(before);
});
