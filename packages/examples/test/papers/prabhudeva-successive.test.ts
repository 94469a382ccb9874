import { gaussLegendre, integrate, solve, volterra } from "@resolvent/core";
import {
  doubles,
  projectedIteration,
  projectedMap,
  projectionBounds,
  successiveApproximation,
  volterraKernelNorm,
} from "@resolvent/iterative";
import { expect, test } from "vitest";
import { examples } from "../../src/papers/prabhudeva-successive/examples";
import { preciseError } from "../../src/papers/prabhudeva-successive/precise";
import { errorOf, fractions, largest } from "../../src/reproduction/curves";

const run = (id, options) => solve(examples[id].problem, projectedIteration(options));
const mapOf = (id, options) =>
  projectedMap({ domain: [0, 1], ...examples[id].problem.equations[0] }, doubles, options);
const normOf = (f) => Math.sqrt(integrate((x) => f(x) ** 2, gaussLegendre({ points: 40 }).on([0, 1])));

test.each([
  [
    "orthogonal",
    [2.946690555806, 0.7131104259822, -0.2037419074649],
    [1.06451310032, -0.7164543079558, 0.1879325320179],
  ],
  [
    "published",
    [2.946034682852, 0.7419541716245, -0.5102012780696],
    [1.059314269349, -0.7439197081111, 0.4919150563492],
  ],
])("the %s variant has the known coefficients on Example 3", (variant, first, limit) => {
  const { apply } = mapOf(3, { degree: 2, variant });
  const after = (steps) => Array.from({ length: steps }).reduce(apply, [0, 0, 0]);
  expect([...after(1), ...after(200)]).toEqual([...first, ...limit].map((value) => expect.closeTo(value, 11)));
});

test.each([
  [1, 1.0744e-8, 2.2277e-7, 2.3244e-8],
  [2, 1.546e-7, 5.3343e-6, 6.2534e-7],
  [3, 9.2188e-7, 1.6997e-5, 2.5453e-6],
])("at degree 5, Example %d has the known errors for the three variants", (id, ...expected) => {
  const errors = ["orthogonal", "published", "repaired"].map((variant) =>
    largest(fractions(1000), errorOf(examples[id], run(id, { degree: 5, variant }))),
  );
  expect(errors.map((error, k) => error / expected[k])).toEqual(expected.map(() => expect.closeTo(1, 3)));
});

test("the default variant is the repaired one", () => {
  expect(run(2, { degree: 5 }).at(0.3)).toBe(run(2, { degree: 5, variant: "repaired" }).at(0.3));
});

test("the paper's test in L2 stops after 9, 11 and 22 steps", () => {
  const options = {
    degree: 10,
    variant: "orthogonal",
    watch: "nonlinearity",
    stopOn: "change",
    norm: "euclidean",
    tolerance: 1e-12,
  };
  expect([1, 2, 3].map((id) => run(id, options).iterations)).toEqual([9, 11, 22]);
});

test("a cubic z is found exactly from degree 3 on, and by the published variant from degree 4", () => {
  const problem = volterra({
    domain: [1, 2],
    forcing: (x) => x - (x ** 4 - 1) / 80,
    kernel: () => 0.05,
    nonlinearity: (_, u) => u ** 3,
  });
  const exact = (variant, degree) =>
    Math.abs(solve(problem, projectedIteration({ variant, degree })).at(1.3) - 1.3) < 1e-12;
  const pattern = (variant) => [2, 3, 4].map((degree) => exact(variant, degree));
  expect(["orthogonal", "repaired", "published"].map(pattern)).toEqual([
    [false, true, true],
    [false, true, true],
    [false, false, true],
  ]);
});

test("the published operator keeps a constant, and multiplies the top polynomial by 2 + 1/m", () => {
  const equation = {
    domain: [-1, 1],
    forcing: () => 0,
    terms: [{ kernel: () => 1, nonlinearity: (_, u) => u }],
  };
  const { project } = projectedMap(equation, doubles, { degree: 2, variant: "published" });
  expect(project((x) => 1 + (3 * x * x - 1) / 2)).toEqual(
    [1, 0, 2.5].map((value) => expect.closeTo(value, 14)),
  );
});

test("the result starts at the forcing exactly, and superconverges at the end", () => {
  const solution = run(3, { degree: 5, variant: "orthogonal", tolerance: 1e-15 });
  expect(solution.at(0)).toBe(1);
  expect(errorOf(examples[3], solution)(1) / 1.41e-11).toBeCloseTo(1, 2);
});

test("plain successive approximation is the limit for a high degree", () => {
  const plain = solve(
    examples[2].problem,
    successiveApproximation(gaussLegendre({ points: 30 }), { steps: 2 }),
  );
  expect(run(2, { degree: 30, steps: 2 }).at(0.8)).toBeCloseTo(plain.at(0.8), 13);
  expect(Math.abs(plain.at(0.8) - Math.cos(0.8))).toBeGreaterThan(1e-3);
});

test.each([1, 2, 3])("sixty digits and doubles agree on Example %d where doubles reach", (id) => {
  const precise = preciseError(id, 6, { degree: 5, variant: "published" });
  const error = errorOf(examples[id], run(id, { degree: 5, variant: "published", steps: 6 }));
  expect(precise.at(0.37)).toBeCloseTo(error(0.37), 14);
  expect(precise.interpolated(0.37) / error(0.37)).toBeCloseTo(1, 4);
});

test("the last row of Table 5 is not that of the orthogonal projection", { tags: ["long"] }, () => {
  expect(preciseError(3, 70, { degree: 32, variant: "orthogonal" }).norm / 6.5587e-50).toBeCloseTo(1, 4);
});

test("the bounds hold on Example 1, whose printed kernel has another norm", () => {
  const { forcing, terms } = examples[1].problem.equations[0];
  const options = { degree: 1, variant: "orthogonal" };
  const [mean, slope] = mapOf(1, options).project((x) => x);
  const constants = {
    kernelNorm: volterraKernelNorm(terms[0].kernel, [0, 1]),
    lipschitz: 1,
    startNorm: normOf((x) => Math.cos(forcing(x))),
    projectionError: normOf((x) => Math.cos(x) - mean - slope * (2 * x - 1)),
  };
  const limit = run(1, options);
  for (const steps of [1, 2, 4]) {
    const [bounds, iterate] = [projectionBounds({ ...constants, steps }), run(1, { ...options, steps })];
    expect(normOf((x) => iterate.at(x) - limit.at(x))).toBeLessThan(bounds.iteration);
    expect(normOf(errorOf(examples[1], limit))).toBeLessThan(bounds.projection);
  }
  expect(volterraKernelNorm((x, t) => x ** 3 * Math.cos(t), [0, 1])).toBeCloseTo(0.31111, 5);
});
