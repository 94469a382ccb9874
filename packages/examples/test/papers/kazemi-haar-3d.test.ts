import { boxEquation, lowRank, maxError, productIntegration, solve } from "@resolvent/core";
import { anderson, successiveApproximation } from "@resolvent/iterative";
import { richardson } from "@resolvent/quadrature";
import { haarBounds, haarRule } from "@resolvent/wavelets";
import { expect, test } from "vitest";
import { errorOf, near, toDecimals } from "../../../../test-support/helpers";
import { examples, first, second } from "../../src/papers/kazemi-haar-3d/examples";
import { iterated } from "../../src/papers/kazemi-haar-3d/paper";

const CUBE = [
  [0, 1],
  [0, 1],
  [0, 1],
];
const CORNER = [1, 1, 1];
const rule = (cells) => haarRule({ level: Math.log2(cells) });
const errorAt = (example, cells, point = CORNER) =>
  iterated(example, cells).at(point) - example.exact(point, 0);

test("the rule is exact for functions that are linear in each variable, and misses x^2 by 1 / (12 n^2)", () => {
  const integral = (integrand) =>
    solve(boxEquation({ domain: CUBE, terms: [{ reads: [], nonlinearity: integrand }] }), lowRank(rule(4))).at(
      CORNER,
    );
  expect(integral(([x, y, z]) => 1 + x * y * z - 2 * y)).toBeCloseTo(1 / 8, 15);
  expect(integral(([x]) => x * x)).toBeCloseTo(1 / 3 - 1 / 192, 15);
});

/** A kernel of full rank on an uneven box. */
const uneven = boxEquation({
  domain: [
    [0, 1],
    [0, 2],
    [-1, 0.5],
  ],
  forcing: ([s, t, r]) => 1 + s * t - r,
  terms: [
    { kernel: (_p, _q, [d, e, f]) => 0.5 / (3 + d * d + e * e + f * f), nonlinearity: (_, u) => Math.sin(u) },
  ],
});

test("on an uneven box a kernel of full rank gives its values, compressed or not", { tags: ["long"] }, () => {
  const valueBy = (method) => solve(uneven, method).at([0.5, 1, 0]);
  const plain = (cells) => successiveApproximation(rule(cells), { scheme: anderson() });
  for (const method of [plain, (cells) => lowRank(rule(cells))])
    expect([4, 8].map((cells) => valueBy(method(cells)))).toEqual(
      toDecimals([1.81994089187319, 1.81642854240319], 12),
    );
  expect(valueBy(lowRank(rule(16), { kernelTolerance: 1e-8 }))).toBeCloseTo(1.81555937063939, 10);
});

test("the order is 2, and 4 after one extrapolation", () => {
  const exact = ([s, t, r]) => Math.exp(s / 2) * t + r;
  // The integral of exact^2 over [1, 2] x [0, 2] x [-1, 0].
  const moment = (8 / 3) * (Math.E ** 2 - Math.E) - 4 * (Math.E - Math.sqrt(Math.E)) + 2 / 3;
  const problem = boxEquation({
    domain: [
      [1, 2],
      [0, 2],
      [-1, 0],
    ],
    forcing: (p) => exact(p) - (moment * Math.cos(p[0] * p[2])) / 40,
    terms: [{ kernel: ([s, , r]) => Math.cos(s * r) / 40, nonlinearity: (_, u) => u * u }],
  });
  const method = (cells) => lowRank(rule(cells));
  const orderOf = (make) =>
    Math.log2(
      [8, 16]
        .map((cells) => maxError(problem, solve(problem, make(cells)), exact))
        .reduce((coarse, fine) => coarse / fine),
    );
  expect(orderOf(method)).toBeCloseTo(2, 1);
  expect(orderOf((cells) => richardson({ method, resolutions: [cells, 2 * cells], orders: [2] }))).toBeCloseTo(
    4,
    1,
  );
});

test("example 4.1 has its iterates and changes", () => {
  const values = [0, 1, 2, 3, 4].map((steps) => iterated(examples["4.1"], 8, steps).at(CORNER));
  expect(values.slice(0, 4)).toEqual(
    toDecimals([0.9998571428571429, 0.9999934554269049, 0.9999935062820557, 0.9999935063008968], 15),
  );
  expect(values.slice(1).map((value, k) => value - values[k])).toEqual(
    near([1.4e-4, 5.1e-8, 1.9e-11, 7.0e-15], 0.04),
  );
});

test("example 4.2 contracts by 1.76e-3, and its error is a multiple of s^2 cos r", () => {
  const values = [0, 1, 2, 3, 4].map((steps) => iterated(examples["4.2"], 8, steps).at([1, 1, 0]));
  expect(values.slice(1).map((value, k) => Math.abs(value - values[k]))).toEqual(
    near([1.2e-3, 2.0e-6, 3.5e-9, 6.2e-12], 0.04),
  );
  expect(iterated(examples["4.2"], 8).contractionRate).toEqual(near(1.76e-3, 0.01));
  for (const point of [CORNER, [1, 0.3, 0], [0.2, 0.9, 0.6]])
    expect(errorAt(examples["4.2"], 8, point)).toEqual(
      near(-1.80190139e-5 * point[0] ** 2 * Math.cos(point[2]), 1e-7),
    );
});

test("erratum: example 4.2 as printed has errors 6.05 times those of its tables", () => {
  expect([4, 8, 16, 32].map((cells) => -errorAt(second(1), cells))).toEqual(
    near([2.33037917e-4, 5.89314935e-5, 1.47747595e-5, 3.69630602e-6], 1e-7),
  );
});

test("a kernel given as a sum of products gives the numbers of the plain function, whose rank is found", () => {
  const { problem } = examples["4.1"];
  const nonlinearity = (_, u) => u * u;
  const terms = [
    { separable: [([s, , r]) => (s * s * r) / 100, ([x, y, z]) => x * y * y * z], nonlinearity },
    { separable: [([s, t, r]) => (s * s * t * r) / 100, ([x, , z]) => x * z], nonlinearity },
  ];
  const sum = solve(
    boxEquation({ domain: CUBE, forcing: problem.equations[0].forcing, terms }),
    lowRank(rule(8)),
  );
  expect(maxError(problem, sum, solve(problem, productIntegration(rule(8))).at)).toBeLessThan(1e-15);
  expect(Object.values(examples).map((example) => iterated(example, 32).details.rank)).toEqual([2, 1]);
});

const CONSTANTS = {
  ...{ domain: CUBE, cells: 8, forcingLipschitz: 2, kernelBound: 0.02, kernelLipschitzInX: 0.04 },
  ...{ kernelLipschitzInT: 0.02, startBound: 1, nonlinearityBound: 1, nonlinearityLipschitz: 2 },
};

test("the bounds hold on example 4.1, and lie far above its error", () => {
  const bounds = haarBounds(CONSTANTS);
  expect([bounds.contraction, bounds.discretisation]).toEqual([near(0.04), near(0.04, 0.01)]);
  const [start, next] = [0, 1].map((steps) => iterated(examples["4.1"], 8, steps).at(CORNER));
  expect(bounds.aPriori(0) - bounds.discretisation).toBeGreaterThan(1 - start);
  expect(bounds.aPosteriori(next - start)).toBeGreaterThan(1000 * (1 - next));
  const { cells, change } = bounds.settingsFor(1e-3);
  expect(
    [cells - 1, cells].map((count) => haarBounds({ ...CONSTANTS, cells: count }).aPosteriori(change) < 1e-3),
  ).toEqual([false, true]);
  const moved = iterated(first(0.1), 8).at(CORNER) - iterated(first(0), 8).at(CORNER);
  expect([moved, bounds.sensitivity(0.1)]).toEqual([expect.closeTo(0.10012057, 8), near(0.1 / 0.96)]);
  expect(errorOf(() => haarBounds({ ...CONSTANTS, kernelBound: 1 })).message).toMatch(/below 1/);
});
