import { collocation, fredholm, fuzzyEquation, solve } from "@resolvent/core";
import {
  functionSystem,
  interpolate,
  nonpolynomialSolvability,
  nonpolynomialSplines,
  polynomials,
  quasilinearisation,
  smoothRelation,
  solveFuzzy,
  splineQuadrature,
} from "@resolvent/splines";
import { expect, test } from "vitest";
import { near, toDecimals } from "../../../../test-support/helpers";
import { examples, fuzzy, pairs } from "../../src/papers/hammad-nonpolynomial/examples";
import { paper, thetaOf } from "../../src/papers/hammad-nonpolynomial/paper";
import { fractions, gridError, largest } from "../../src/reproduction/curves";

const COUNTS = [10, 20, 40, 80];
const natural = (options) => nonpolynomialSplines({ ends: "natural", ...options });
const fuzzyError = ({ problem, exact }, basis, level, points) => {
  const { at } = solveFuzzy(problem, collocation(basis));
  return largest(points, (x) =>
    largest([0, 1], (branch) => Math.abs(at(x, level)[branch] - exact(x, level)[branch])),
  );
};

test.each([
  [5, 7, { variant: "published" }, [2.633e-7, 6.044e-8, 1.479e-8, 3.679e-9]],
  [5, 7, { variant: "published", relation: "numerov" }, [9.627e-7, 2.343e-7, 5.817e-8, 1.452e-8]],
  [5, 1, {}, [1.35e-8, 6.827e-10, 3.74e-11, 2.17e-12]],
  [5, 1, { relation: "numerov" }, [4.887e-8, 3.066e-9, 1.918e-10, 1.199e-11]],
  [5, 3, {}, [2.617e-8, 3.043e-9, 3.496e-10, 4.126e-11]],
  [2, 1, {}, [7.994e-5, 1.001e-5, 1.252e-6, 1.566e-7]],
  [2, 1, { ends: "extrapolated" }, [2.315e-7, 1.447e-8, 9.042e-10, 5.651e-11]],
  [3, 1, {}, [2.83e-6, 1.743e-7, 1.086e-8, 6.79e-10]],
])("Example %d with NP.%d and %j has its nodal errors", (id, spline, options, errors) => {
  const errorOn = (cells) =>
    gridError(examples[id], collocation(natural({ pair: pairs[spline], cells, ...options })), cells);
  expect(COUNTS.map(errorOn)).toEqual(near(errors));
});

test("the fuzzy example has order 3 towards the corrected solution", { tags: ["long"] }, () => {
  expect(COUNTS.map((cells) => fuzzyError(fuzzy, natural({ cells }), 0, fractions(cells)))).toEqual(
    near([3.259e-4, 4.175e-5, 5.282e-6, 6.642e-7]),
  );
});

test.each([
  [1, [0.188395105778, 0.715814768131, 0.188395105778], [-0.069746963662, -0.069746963662]],
  [2, [0.212639604103, 0.692183700556, 0.149081871761], [-0.07685539997, -0.056590558015]],
  [3, [0.246884848888, 0.66442416967, 0.083151917305], [-0.087774204776, -0.036381862463]],
  [4, [0.228406689598, 0.6794027466, 0.118726614114], [-0.081882600972, -0.047286135386]],
  [5, [0.079840605419, 0.610279179461, 0.188395105778], [-0.036289163237, -0.069746963662]],
  [6, [0.027106861623, 0.564078219917, 0.188395105778], [-0.020827739616, -0.069746963662]],
  [7, [0.149081871761, 0.626070570999, 0.149081871761], [-0.056590558015, -0.056590558015]],
])("NP.%d has its relation and shapes at theta = 1, and its limit", (spline, relation, shapes) => {
  expect(smoothRelation(pairs[spline], 1)).toEqual(toDecimals(relation, 11));
  // On two cells these data make M = (0, 1, 0), so the spline departs from the broken line by P_1 and then by P_0.
  const { at } = interpolate(
    natural({ pair: pairs[spline], frequency: 1, cells: 2 }),
    [0, 2],
    [0, 0, relation[1]],
  );
  expect([at(1.5) - relation[1] / 2, at(0.5)]).toEqual(toDecimals(shapes, 11));
  expect(smoothRelation(pairs[spline], 1e-9)).toEqual(
    toDecimals(spline === 3 ? [1 / 4, 2 / 3, 1 / 12] : [1 / 6, 2 / 3, 1 / 6], 8),
  );
});

test.each([
  [1, 2.2756, [0.383785, 1.133748, 0.383785]],
  [1, 50.504, [0.083415, -0.162084, 0.083415]],
  [2, 2.838, [0.082779, 0.55224, 0.08276]],
  [3, 2.89, [0.072609, 0.535347, 0.072559]],
  [4, 2.866, [0.0771, 0.542826, 0.077127]],
  [5, 8.507, [-0.009066, -297.770417, 0.134183]],
  [6, 5.274, [-0.27549, 57.692356, -0.259971]],
  [7, 2.8197, [0.083333, 0.462806, 0.083333]],
])("NP.%d has its relation at the published theta %d", (spline, theta, relation) => {
  expect(smoothRelation(pairs[spline], theta)).toEqual(toDecimals(relation, 6));
});

test("the published values of theta are roots, rounded", () => {
  expect([2.838, 2.89, 2.866, 8.507, 5.274, 2.8197].map((start, k) => thetaOf(k + 2, start))).toEqual(
    toDecimals([2.838108136, 2.890269669, 2.865853504, 8.506683757, 5.273684319, 2.819695092], 8),
  );
});

test("NP.8 to NP.10, given as plain functions, are NP.7", () => {
  const { sinh, cosh, exp } = Math;
  const valueWith = (pair) => interpolate(natural({ pair, cells: 3 }), [0, 3], [1, -2, 0, 4]).at(1.3);
  const named = interpolate(natural({ pair: pairs[7], frequency: 1, cells: 3 }), [0, 3], [1, -2, 0, 4]).at(1.3);
  for (const pair of [
    [sinh, exp],
    [cosh, exp],
    [exp, (z) => exp(-z)],
  ])
    expect(valueWith(functionSystem(pair))).toBeCloseTo(named, 14);
});

test("the pair 1, z gives the cubic spline, which with extrapolated ends solves Example 2", () => {
  const { weights } = splineQuadrature(natural({ pair: polynomials(2), cells: 4 }), [0, 112]);
  expect([...weights]).toEqual(toDecimals([11, 32, 26, 32, 11], 12));
  expect(
    gridError(examples[2], collocation(nonpolynomialSplines({ pair: polynomials(2), cells: 4 })), 50),
  ).toBeLessThan(1e-15);
});

test("a solution of the spline's own frequency is exact", () => {
  const exact = (x) => Math.sin(Math.PI * x);
  const problem = fredholm({ domain: [0, 1], forcing: (x) => exact(x) - x / Math.PI, kernel: (x, t) => x * t });
  expect(
    gridError({ problem, exact }, collocation(natural({ frequency: Math.PI, cells: 4 })), 50),
  ).toBeLessThan(2e-15);
});

test.each([4, 5])("a kernel that changes sign swaps the branches, on %d cells", (cells) => {
  const problem = fuzzyEquation({
    domain: [0, 1],
    forcing: (x, r) => [r * (1 + x) + (11 - 9 * r) / 12, (2 - r) * (1 + x) + (9 * r - 7) / 12],
    terms: [{ kernel: (_, t) => 1 - 2 * t }],
  });
  const exact = (x, r) => [r * (1 + x), (2 - r) * (1 + x)];
  expect(fuzzyError({ problem, exact }, natural({ pair: pairs[4], cells }), 0.3, fractions(7))).toBeLessThan(
    4e-15,
  );
});

test("quasilinearisation has its errors after each step, and ends where Newton's method does", () => {
  const linear = collocation(natural({ cells: 10 }));
  const errorAfter = (steps) =>
    solve(examples[3].problem, quasilinearisation(linear, { steps })).at(0) - examples[3].exact(0);
  expect([1, 2, 3, 4].map(errorAfter)).toEqual(
    near([2.143199e-1, -3.604459e-3, -3.813212e-6, -2.829729e-6], 1e-6),
  );
  expect(errorAfter(undefined)).toBeCloseTo(
    solve(examples[3].problem, linear).at(0) - examples[3].exact(0),
    14,
  );
});

test("the solvability bound holds, has |D| at most 6 for Numerov's relation, and fails on Example 2", () => {
  const options = { pair: polynomials(2), ends: "natural", relation: "numerov", cells: 20 };
  const bound = (kernelBound) => nonpolynomialSolvability(options, { domain: [0, 1], kernelBound });
  // The shapes of the cubic spline have the area 1/12 together.
  expect((bound(1).contraction - 1) * 12).toSatisfy((norm) => norm > 5.99 && norm <= 6);
  expect(bound(4).amplification).toBe(Infinity);
  const constant = solve(
    fredholm({ domain: [0, 1], forcing: () => 1, kernel: () => 0.5 }),
    collocation(nonpolynomialSplines(options)),
  );
  expect(constant.at(0)).toBeLessThan(bound(0.5).amplification);
});

test("the third figure shows the lines r/2 and 1 - r/2", () => {
  expect(paper.figures()[2].series.map(({ points }) => points[4][1])).toEqual(toDecimals([0.2, 0.8], 14));
});
