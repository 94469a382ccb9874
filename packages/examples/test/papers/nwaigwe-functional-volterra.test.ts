import { integralEquation, solve } from "@resolvent/core";
import {
  banachBound,
  krasnoselskij,
  marching,
  successiveApproximation,
  trapezoidalBounds,
} from "@resolvent/iterative";
import { expect, test } from "vitest";
import { examples } from "../../src/papers/nwaigwe-functional-volterra/examples";
import { tabulated } from "../../src/papers/nwaigwe-functional-volterra/paper";
import { errorOf, fractions, largest } from "../../src/reproduction/curves";
import { trapezoid } from "../../src/reproduction/rules";

const distance = (left, right, cells) => largest(fractions(cells), (x) => Math.abs(left.at(x) - right.at(x)));

/** The same equation with each kernel as one function of x, t and u, so that no running sum is possible. */
function unseparated({ problem }) {
  const [equation] = problem.equations;
  const terms = equation.terms.map(({ kernel = () => 1, nonlinearity, reads }) => ({
    to: "x",
    integrand: (x, t, u) => kernel(x, t) * (nonlinearity?.(t, u) ?? (reads.length > 0 ? u : 1)),
  }));
  return integralEquation({
    domain: [0, 1],
    forcing: equation.forcing,
    terms,
    outer: { value: equation.outer.value },
  });
}

test.each([
  [1, 0.60887548137462, 0.37296994251284],
  [2, 0.02778671853256, 0.11123341457425],
  [3, 0.12499979494401, 0.99362683816495],
  [4, 0.87717342389432, 0.55977973128703],
])("Example %d has the known discrete solution on two cells", (id, ...expected) => {
  for (const method of [marching(trapezoid(2)), successiveApproximation(trapezoid(2), { tolerance: 1e-15 })]) {
    const { at } = solve(examples[id].problem, method);
    expect([at(0.5), at(1)]).toEqual(expected.map((value) => expect.closeTo(value, 13)));
  }
});

test.each([
  [1, [27, 33, 35]],
  [2, [32, 31, 33]],
  [3, [40, 35, 36]],
  [4, [68, 37, 36]],
])("Example %d takes %j sweeps on 1, 4 and 64 cells", (id, sweeps) => {
  expect([1, 4, 64].map((cells) => solve(examples[id].problem, tabulated(cells)).iterations)).toEqual(sweeps);
});

test("relaxation only slows the iteration", () => {
  const sweeps = [0.25, 0.5, 0.75, 0.9, 1].map(
    (relaxation) => solve(examples[1].problem, tabulated(64, relaxation)).iterations,
  );
  expect(sweeps).toEqual([80, 35, 19, 12, 8]);
});

test.each([1, 2, 3, 4])(
  "the limit of Example %d is the marched solution, whatever the relaxation and the start",
  (id) => {
    const marched = solve(examples[id].problem, marching(trapezoid(32)));
    for (const [relaxation, start] of [
      [0.3, "constant"],
      [0.8, "forcing"],
      [1, "constant"],
    ]) {
      const method = successiveApproximation(trapezoid(32), {
        scheme: krasnoselskij({ relaxation }),
        start,
        tolerance: 1e-14,
      });
      expect(distance(solve(examples[id].problem, method), marched, 32)).toBeLessThan(1e-13);
    }
  },
);

test.each([1, 2, 3, 4])("running sums change Example %d by rounding alone", (id) => {
  for (const method of [tabulated(50), marching(trapezoid(50))]) {
    expect(
      distance(solve(examples[id].problem, method), solve(unseparated(examples[id]), method), 50),
    ).toBeLessThan(1e-14);
  }
});

test("the start and the stopping test of the text do not give the finest row of Table 2", () => {
  const method = successiveApproximation(trapezoid(4096), {
    scheme: krasnoselskij(),
    stopOn: "change",
    tolerance: 8e-11,
  });
  expect(
    largest(fractions(4096), errorOf(examples[2], solve(examples[2].problem, method))) / 3.16e-11,
  ).toBeCloseTo(1, 2);
});

test("the solution is exact where the integrand is linear along it", () => {
  const problem = integralEquation({
    domain: [1, 3],
    forcing: (x) => Math.sqrt(x) - Math.sin((x * (x * x - 1)) / 20),
    terms: [{ to: "x", integrand: (x, _, u) => (x * u * u) / 10 }],
    outer: { value: (_, integral) => Math.sin(integral) },
  });
  expect(solve(problem, marching(trapezoid(5))).at(3)).toBeCloseTo(Math.sqrt(3), 14);
});

test("a general kernel on 8192 cells is swept and marched without a matrix", { tags: ["long"] }, () => {
  const problem = unseparated(examples[2]);
  const sweep = successiveApproximation(trapezoid(8192), { steps: 1 });
  expect(distance(solve(problem, sweep), solve(examples[2].problem, sweep), 64)).toBeLessThan(1e-14);
  // The error of 4096 cells is 2.7364e-11.
  expect(errorOf(examples[2], solve(problem, marching(trapezoid(8192))))(1) / 2.7364e-11).toBeCloseTo(0.25, 3);
});

test("the error estimate holds on Example 2", () => {
  // |f'(I)| <= 2 I / 3 for I <= 1/9, and the integrand's second derivative is 2/9 along the solution.
  const constants = { length: 1, cells: 4, lipschitz: 1, outerLipschitz: 2 / 27, curvature: 2 / 9 };
  const { contraction, error } = trapezoidalBounds({ kind: "volterra-fredholm", ...constants });
  for (const steps of [1, 5, 40]) {
    const solution = solve(
      examples[2].problem,
      successiveApproximation(trapezoid(4), { scheme: krasnoselskij(), steps }),
    );
    const residual = solution.history[0].change / 0.5;
    const bound = banachBound({ contraction, residual, steps, relaxation: 0.5 }) + error;
    const actual = largest(fractions(4), errorOf(examples[2], solution));
    expect([actual < bound, bound < 10 * actual]).toEqual([true, true]);
  }
});
