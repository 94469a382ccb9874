import { fredholm, maxError, nystrom, solve } from "@resolvent/core";
import { meanValue, randomShifts, shiftedRectangles } from "@resolvent/quadrature";
import { expect, test } from "vitest";
import { errorOf } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/li-mean-value/examples";
import { paper } from "../../src/papers/li-mean-value/paper";

const valueAt = (x, example, cells, shifts) =>
  solve(examples[example].problem, meanValue({ cells, shifts })).at(x);
const errorAt = (x, example, cells, shifts) => valueAt(x, example, cells, shifts) - examples[example].exact(x);

test.each([
  [3, 4, [0.5], 1.002245324001115],
  [3, 4, [0], 1.120425996132697],
  [3, 4, undefined, 1.006070935419326],
  [1, 8, undefined, 1.000794149683242],
])("example %d with %d cells and shifts %j has its value at 1", (example, cells, shifts, value) => {
  expect(valueAt(1, example, cells, shifts)).toBeCloseTo(value, 14);
});

test.each([1, 3])("the error of example %d is proportional to x", (example) => {
  for (const x of [0, 0.37])
    expect(errorAt(x, example, 5, [0.1, 0.35])).toBeCloseTo(x * errorAt(1, example, 5, [0.1, 0.35]), 14);
});

test.each([
  [[0], [5.678e-2, 2.76e-2, 1.361e-2, 6.758e-3]],
  [[0.5], [5.598e-4, 1.399e-4, 3.496e-5, 8.74e-6]],
  [
    [0.5 - 1 / Math.sqrt(12), 0.5 + 1 / Math.sqrt(12)],
    [1.35e-3, 3.371e-4, 8.425e-5, 2.106e-5],
  ],
])("example 3 with shifts %j has its signed errors", (shifts, errors) => {
  expect([8, 16, 32, 64].map((cells) => Number(errorAt(1, 3, cells, shifts).toPrecision(4)))).toEqual(errors);
});

test("example 2 is exact from three cells on, and not with two", () => {
  const { problem, exact } = examples[2];
  for (const cells of [3, 4, 10])
    expect(maxError(problem, solve(problem, meanValue({ cells })), exact)).toBeLessThan(1e-14);
  expect(Math.abs(errorAt(0, 2, 2))).toBeCloseTo(2.323e-3, 6);
});

test("with one shift, the solution at the nodes solves the discrete equations", () => {
  const rule = shiftedRectangles({ cells: 6, shift: 1 });
  const { at } = solve(examples[1].problem, meanValue({ cells: 6, shifts: [1] }));
  const residual = nystrom(rule)
    .discretise(examples[1].problem)
    .residual(rule.on([0, 1]).nodes.map((x) => at(x)));
  expect(Math.hypot(...residual)).toBeLessThan(1e-15);
});

test("a linear equation takes one step", () => {
  expect(
    solve(
      fredholm({ domain: [0, 1], forcing: Math.exp, kernel: (x, t) => x * t }),
      meanValue({ shifts: [0.3] }),
    ).iterations,
  ).toBe(1);
});

test("a start outside the domain of the square root is reported", () => {
  expect(errorOf(() => solve({ ...examples[1].problem, guess: [() => -1] }, meanValue())).code).toBe(
    "not-finite",
  );
});

test("erratum: the digits of the first two columns of Table 1 are those of 21 shifts", () => {
  const shifts = Array.from({ length: 21 }, (_, k) => k / 20);
  expect([8, 16].map((cells) => errorAt(0.2, 1, cells, shifts).toExponential(2))).toEqual([
    "1.63e-4",
    "4.09e-5",
  ]);
});

test("erratum: Table 3 needs the shifts 0 and 1 that the algorithm excludes", () => {
  const inner = Array.from({ length: 9 }, (_, k) => (k + 1) / 10);
  expect([inner, undefined].map((shifts) => errorAt(0.2, 3, 4, shifts).toExponential(2))).toEqual([
    "9.59e-4",
    "1.21e-3",
  ]);
});

test("about one draw of random shifts in four is as good as the one in Table 4", { tags: ["long"] }, () => {
  const errors = Array.from({ length: 200 }, (_, seed) => errorAt(0.2, 3, 8, randomShifts({ seed })));
  expect(Math.hypot(...errors) / Math.sqrt(200) / 1.9e-3).toBeCloseTo(1, 0.5);
  expect(errors.filter((error) => Math.abs(error) <= 5.88e-4).length / 200).toBeCloseTo(0.25, 0.7);
});

test("the error in Figure 2 rises to 3.1e-6, and that in Figure 4 is rounding", () => {
  const peaks = paper.figures().map(({ series }) => Math.max(...series[0].points.map(([, value]) => value)));
  expect(peaks[1]).toBeCloseTo(3.1e-6, 7);
  expect(peaks[3]).toBeLessThan(1e-14);
});
