import { boxEquation, gaussLegendre, integrate, solve } from "@resolvent/core";
import { richardson } from "@resolvent/quadrature";
import { discontinuousSplines, interpolateOnBox, tensorGalerkin } from "@resolvent/splines";
import { expect, test } from "vitest";
import { near, toDecimals } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/carutasu-spline-2d/examples";
import { paper } from "../../src/papers/carutasu-spline-2d/paper";
import { equallySpaced, errorOf, largest } from "../../src/reproduction/curves";
import { member } from "./splines";

const { exp } = Math;
const { problem } = examples[1];
const cornerError = (method) => errorOf(examples[1], solve(problem, method))([1, 0]);
const sampledError = (example, method, parts) => {
  const [xs, ys] = example.problem.domain.map((side) => equallySpaced(side, parts));
  return largest(
    xs.flatMap((x) => ys.map((y) => [x, y])),
    errorOf(example, solve(example.problem, method)),
  );
};
const oblong = [
  [0, 1],
  [1, 3],
];
const additional = {
  problem: boxEquation({
    domain: oblong,
    forcing: ([x, y]) =>
      exp((x - y) / 2) - ((exp(1 + x) - 1) * (exp(-(1 + y)) - exp(-3 * (1 + y)))) / (2 * (1 + x) * (1 + y)),
    terms: [{ integrand: ([x, y], [t, s], u) => (exp(x * t - y * s) * u * u) / 2 }],
  }),
  exact: ([x, y]) => exp((x - y) / 2),
};

test("piecewise constants and their iterates have their values", { tags: ["long"] }, () => {
  const valuesOn = (cells, iterated, points) =>
    points.map((x) => solve(problem, tensorGalerkin({ degree: 0, cells, iterated })).at(x));
  expect(valuesOn(1, false, [[0, 0]])).toEqual(toDecimals([0.229583500133467], 14));
  // The first point lies on both grid lines, and belongs to the cell below them.
  expect(
    valuesOn(2, false, [
      [0.5, 0.5],
      [0.25, 0.75],
      [0.75, 0.25],
      [0.75, 0.75],
    ]),
  ).toEqual(toDecimals([0.440229201642027, 0.246989112283987, 0.237354271592747, 0.150967336851962], 14));
  expect([1, 2, 4, 32].flatMap((cells) => valuesOn(cells, true, [[1, 0]]))).toEqual(
    toDecimals([0.1887505004004, 0.228923785987911, 0.244072575605146, 0.249903059369736], 13),
  );
});

test.each([
  [1, [4.135796e-3, 4.002051e-4, 2.916524e-5, 1.904963e-6]],
  [2, [1.867054e-4, 5.720355e-6, 1.163919e-7, 1.973317e-9]],
  [
    [0, 1],
    [3.9012e-2, 1.153e-2, 3.044e-3, 7.72e-4],
  ],
])("degree %j has its errors at the corner", (degree, errors) => {
  expect([1, 2, 4, 8].map((cells) => cornerError(tensorGalerkin({ degree, cells })))).toEqual(near(errors));
});

test("one extrapolation of degree 1 has order 6", { tags: ["long"] }, () => {
  const method = (cells) => tensorGalerkin({ degree: 1, cells });
  expect(
    [1, 2, 4, 8].map((cells) =>
      cornerError(richardson({ method, resolutions: [cells, 2 * cells], orders: [4] })),
    ),
  ).toEqual(near([1.511657e-4, 4.429248e-6, 8.761168e-8, 1.468482e-9], 1e-5));
});

test.each([
  [0, [0.3607, 0.21, 0.1142]],
  [1, [4.467e-2, 1.32e-2, 3.591e-3]],
])("the spline of degree %d has half the order of its iterate", { tags: ["long"] }, (degree, errors) => {
  expect(
    [4, 8, 16].map((cells) =>
      sampledError(examples[1], tensorGalerkin({ degree, cells, iterated: false }), 128),
    ),
  ).toEqual(near(errors));
});

test("accurate integrals do not give the table", { tags: ["long"] }, () => {
  expect([1, 2, 4].map((cells) => cornerError(tensorGalerkin({ degree: 0, cells, points: 12 })))).toEqual(
    near([1.902645e-3, 1.88364e-4, 1.426563e-5], 1e-5),
  );
});

test.each([
  [0, [2.226e-2, 6.356e-3, 1.648e-3]],
  [1, [4.864e-4, 3.363e-5, 2.159e-6]],
  [2, [9.336e-6, 2.052e-7, 3.532e-9]],
])(
  "on an oblong, with a kernel of infinite rank, degree %d has its errors",
  { tags: ["long"] },
  (degree, errors) => {
    expect([2, 4, 8].map((cells) => sampledError(additional, tensorGalerkin({ degree, cells }), 20))).toEqual(
      near(errors),
    );
  },
);

test("each axis has its own degree and cells, and degree 7 reaches rounding", { tags: ["long"] }, () => {
  expect(solve(additional.problem, tensorGalerkin({ degree: [1, 2], cells: [3, 5] })).at([1, 1])).toBeCloseTo(
    0.99999476465382,
    13,
  );
  expect(sampledError(additional, tensorGalerkin({ degree: 7, cells: 3 }), 20)).toBeLessThan(1e-14);
});

test("the iterate is exact if the Gauss rules are, although the solution is no spline", () => {
  const exact = ([x, y]) => exp(x * y);
  const terms = [{ integrand: ([x], [t, s], u) => (x * t ** 3 * s * u) / exact([t, s]) / 4 }];
  const example = {
    problem: boxEquation({ domain: oblong, forcing: ([x, y]) => exact([x, y]) - x / 4, terms }),
    exact,
  };
  expect(sampledError(example, tensorGalerkin({ degree: [1, 0], cells: [2, 3] }), 10)).toBeLessThan(1e-14);
});

test("the basis is orthonormal at its nodes, and the spline interpolates its iterate", () => {
  const space = discontinuousSplines({ degree: 2, cells: 1 }).on([1, 3]);
  const products = [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map((j) =>
      integrate((x) => member(space, i)(x) * member(space, j)(x), gaussLegendre({ points: 3 }).on([1, 3])),
    ),
  );
  expect(products).toEqual(toDecimals([1, 0, 0, 0, 1, 0, 0, 0, 1], 14));
  const [spline, iterate] = [false, true].map((iterated) =>
    solve(additional.problem, tensorGalerkin({ degree: [1, 2], cells: [3, 2], iterated })),
  );
  const bases = [discontinuousSplines({ degree: 1, cells: 3 }), discontinuousSplines({ degree: 2, cells: 2 })];
  for (const { at } of [spline, iterate])
    expect(interpolateOnBox(bases, oblong, at).at([0.4, 2.9])).toBeCloseTo(spline.at([0.4, 2.9]), 14);
});

test("a guess of 1 finds the other solution", () => {
  expect(
    solve({ ...problem, guess: [() => 1] }, tensorGalerkin({ degree: 6, cells: 2 })).at([1, 0]) - 0.25,
  ).toBeCloseTo(1.85424426078562, 11);
});

test("a kink in the kernel spoils the extrapolation, which says so", () => {
  const warningsOn = (kernel) =>
    solve(
      boxEquation({ domain: oblong, forcing: () => 1, terms: [{ kernel }] }),
      richardson({
        method: (cells) => tensorGalerkin({ degree: 1, cells }),
        resolutions: [2, 4, 8],
        orders: [4, 6],
      }),
    ).warnings;
  expect(warningsOn(([x], [t]) => Math.abs(x - t) / 2)).toEqual([expect.stringContaining("order")]);
  expect(warningsOn(([x], [t]) => Math.cos(x - t) / 4)).toEqual([]);
});

test("the figure has one point fewer for each extrapolation", { tags: ["long"] }, () => {
  expect(paper.figures()[0].series.map(({ points }) => points.length)).toEqual([6, 5, 4]);
});
