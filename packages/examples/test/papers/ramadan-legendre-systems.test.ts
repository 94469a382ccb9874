import {
  composite,
  galerkin,
  gaussLegendre,
  integralEquation,
  integrate,
  maxError,
  solve,
} from "@resolvent/core";
import { craig, craigIteration } from "@resolvent/iterative";
import { legendreWavelets } from "@resolvent/wavelets";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { errorOf } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/ramadan-legendre-systems/examples";

const methodOf = (k = 2, M = 3) =>
  galerkin(legendreWavelets({ level: k, degree: M - 1 }), { linearSolver: craig() });

function systemOf(example) {
  const discrete = methodOf().discretise(examples[example].problem);
  const { jacobian, residual } = discrete.linearise(discrete.start());
  return [jacobian, residual.map((entry) => -entry)];
}

function thirdExample(k, M) {
  const { problem, exact } = examples[3];
  const { at, iterations } = solve(problem, methodOf(k, M));
  const squared = (x) => (at(x, 0) - exact(x, 0)) ** 2 + (at(x, 1) - exact(x, 1)) ** 2;
  return {
    iterations,
    error: Math.sqrt(integrate(squared, composite(gaussLegendre({ points: 16 }), 32).on([0, 1]))),
  };
}

test.each([
  [1, 1, 3],
  [1, 4, 5],
  [2, 2, 3],
  [2, 3, 4],
])("example %d lies in the space with k = %d, M = %d, and is solved to rounding", (example, k, M) => {
  const { problem, exact } = examples[example];
  expect(maxError(problem, solve(problem, methodOf(k, M)), exact)).toBeLessThan(1e-13);
});

test("example 3, whose kernels are unsymmetric, has its coefficients", () => {
  const expected = [
    0.173124401246, 0.098272530378, -0.001622652901, 0.476986312387, 0.074211987567, -0.004470676682,
    0.678010098842, -0.02509309671, -0.006354823735, 0.512009580217, -0.069135624903, -0.004798941252,
  ];
  expect([...craigIteration(...systemOf(3)).solution]).toEqual(
    expected.map((entry) => expect.closeTo(entry, 12)),
  );
});

test.each([
  [1, [0.759982, 0.856976, 0.314336, 0.0121842, 5.44745e-5], 3.32155],
  [2, [0.478068, 0.0915008, 0.177451], 6.17129],
  [3, [0.945862, 0.340182, 0.277662, 0.159306, 4.5347e-3, 1.73474e-5], 6.46576],
])(
  "example %d has its residual norms, then rounding, and its condition number",
  (example, norms, condition) => {
    const { residuals } = craigIteration(...systemOf(example));
    expect(residuals.slice(0, norms.length).map((norm) => Number(norm.toPrecision(6)))).toEqual(norms);
    expect(residuals[norms.length]).toBeLessThan(1e-12);
    expect(new SingularValueDecomposition(new Matrix(systemOf(example)[0])).condition).toBeCloseTo(
      condition,
      5,
    );
  },
);

test.each([
  [1, 3, 3.1124e-3],
  [2, 3, 3.9254e-4],
  [3, 3, 4.9178e-5],
  [4, 3, 6.1506e-6],
  [5, 3, 7.6893e-7],
  [6, 3, 9.612e-8],
  [2, 1, 1.4571e-1],
  [2, 2, 9.2837e-3],
  [2, 4, 1.237e-5],
  [2, 6, 6.5014e-9],
  [2, 8, 1.8229e-12],
])("example 3 with k = %d, M = %d has L2 error %d, in at most 7 steps", (k, M, expected) => {
  const { error, iterations } = thirdExample(k, M);
  expect(error / expected).toBeCloseTo(1, 3);
  expect(iterations).toBeLessThanOrEqual(7);
});

test("erratum: Table 8 flatters the error, which is 2.2e-4 without the rounding", () => {
  expect(solve(examples[3].problem, methodOf()).at(0, "u2") - 1).toBeCloseTo(2.206431e-4, 10);
});

test("erratum: with the printed sign of its forcing, example 1 has another solution", () => {
  const { problem } = examples[1];
  const equations = [{ ...problem.equations[0], forcing: (x) => x / 18 - 17 / 36 }, problem.equations[1]];
  expect(solve({ ...problem, equations }, methodOf()).at(0, "u1")).toBeCloseTo(-16 / 35, 13);
});

test("a system without a solution is reported", () => {
  const problem = integralEquation({
    domain: [0, 1],
    unknowns: ["u1", "u2"],
    equations: [{ forcing: () => 1, terms: [{}] }, {}],
  });
  expect(errorOf(() => solve(problem, methodOf())).code).toBe("singular-system");
});
