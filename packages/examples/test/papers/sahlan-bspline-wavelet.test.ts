import { composite, galerkin, gaussLegendre, integralEquation, integrate, solve } from "@resolvent/core";
import { bSplineFilters, bSplineWavelets, decompose, hammersteinGalerkin } from "@resolvent/wavelets";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { errorOf, near, toDecimals } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/sahlan-bspline-wavelet/examples";
import { basis, projection, published, translate } from "../../src/papers/sahlan-bspline-wavelet/paper";
import { fractions, gridError, largest } from "../../src/reproduction/curves";
import { gramMatrix, member } from "../../src/reproduction/spaces";
import { cardinalBSpline, matrixOf } from "./splines";

const TOPS = [3, 4, 5];
const fine = composite(gaussLegendre({ points: 8 }), 64).on([0, 1]);
const errors = (name, method) => TOPS.map((top) => gridError(examples[name], method(top), 2000));

test("the inner and the boundary wavelets have their coefficients", () => {
  const { wavelet, boundary } = bSplineFilters(3);
  expect([...wavelet].map((q) => 40320 * q)).toEqual(
    toDecimals([1, -124, 1677, -7904, 18482, -24264, 18482, -7904, 1677, -124, 1], 10),
  );
  const expected = [
    [-16.080640773, 2.7967926958, -1.1754654873, 0.56325092751, -0.20373662065, 0.04165439799],
    [
      -1.4820834321, 0.48657612176, -0.46422105492, 0.61270843353, -0.66182885824, 0.47086953028,
      -0.19695428565, 0.04159970174,
    ],
    [
      -0.0096165649551, 0.0048082824776, -0.0096165649551, 0.052010251636, -0.20812054699, 0.46720893521,
      -0.60550911521, 0.45917075486, -0.19608999218, 0.041592731632,
    ],
  ];
  expect(boundary.map((one) => [...one])).toEqual(
    expected.map((one) => near([...one, -124 / 40320, 1 / 40320], 1e-10)),
  );
});

test("the scaling functions are cut-off B-splines, and sum to 1", () => {
  const space = basis(4).on([0, 1]);
  for (const x of fractions(37)) {
    const values = Array.from({ length: 11 }, (_, k) => member(space, k)(x));
    expect(values).toEqual(
      toDecimals(
        values.map((_, k) => cardinalBSpline(3, 8 * x - k + 3)),
        13,
      ),
    );
    expect(values.reduce((sum, value) => sum + value)).toBeCloseTo(1, 14);
  }
});

test("the Gram matrix has its blocks, whose entries halve with each level", () => {
  const gram = gramMatrix(basis(4));
  expect([0, 1, 2, 4].map((k) => gram[k].slice(k, k + 4))).toEqual(
    near(
      [
        [1 / 2016, 43 / 13440, 1 / 672, 1 / 40320],
        [151 / 5040, 59 / 2240, 1 / 336, 1 / 40320],
        [599 / 10080, 397 / 13440, 1 / 336, 1 / 40320],
        [151 / 2520, 397 / 13440, 1 / 336, 1 / 40320],
      ],
      1e-12,
    ),
  );
  const diagonal = [0.012842029618, 0.0059875320407, 0.0052441913291, 0.005191768678];
  const from = (first, count) => gram.slice(first, first + count).map((row, k) => row[first + k]);
  expect(from(11, 8)).toEqual(near([...diagonal, ...diagonal.toReversed()], 1e-10));
  expect(from(19, 4)).toEqual(
    near(
      diagonal.map((entry) => entry / 2),
      1e-10,
    ),
  );
  expect(gram[14][15]).toBeCloseTo(0.0014537319523, 12);
});

test("every wavelet is orthogonal to the cubics", () => {
  const space = basis(4).on([0, 1]);
  for (let k = 11; k < space.size; k++) {
    const wavelet = member(space, k);
    expect(largest([0, 1, 2, 3], (p) => Math.abs(integrate((x) => x ** p * wavelet(x), fine)))).toBeLessThan(
      1e-15,
    );
  }
});

test("erratum: a translate that is cut off is not orthogonal to the scaling functions", () => {
  const space = basis(3).on([0, 1]);
  const products = [-3, -2, -1].flatMap((k) =>
    [0, 1, 2, 3, 4, 5, 6]
      .map((l) => [translate(k), member(space, l)])
      .map(([left, right]) => integrate((x) => left(x) * right(x), fine)),
  );
  expect(largest(products, Math.abs)).toEqual(near(2.8e-3, 0.02));
});

test("the error of the projection nears 9.0924e-4 h^4 times the fourth derivative", () => {
  const constants = [4, 6].map((level) => {
    const { at } = decompose(bSplineWavelets({ level }), [0, 1], Math.exp);
    return 16 ** level * Math.sqrt(integrate((x) => (at(x) - Math.exp(x)) ** 2, fine) / (Math.expm1(2) / 2));
  });
  expect(constants).toEqual(near([8.773e-4, 9.014e-4]));
});

test("projection has the orders 6, 5 and 4 on the three examples, in as many steps at every level", {
  tags: ["long"],
}, () => {
  expect(errors("5.1", projection).slice(0, 2)).toEqual(near([3.1e-11, 4.9e-13], 0.03));
  expect(errors("5.2", projection)).toEqual(near([1.03e-7, 3.89e-9, 1.33e-10], 0.01));
  expect(errors("5.3", projection)).toEqual(near([1.78e-8, 1.16e-9, 7.39e-11], 0.01));
  Object.values(examples).forEach(({ problem }, k) => {
    const steps = TOPS.map((top) => solve(problem, projection(top)).iterations);
    expect(new Set(steps).size).toBe(1);
    expect(steps[0]).toBeLessThanOrEqual([7, 5, 5][k]);
  });
});

test("interpolation at Greville's points has order 4", { tags: ["long"] }, () => {
  const greville = (top) =>
    hammersteinGalerkin(basis(top), { kernel: "projected", nonlinearity: "interpolated" });
  expect(Object.keys(examples).map((name) => errors(name, greville))).toEqual(
    near(
      [
        [2.34e-7, 1.53e-8, 9.73e-10],
        [8.87e-8, 3.02e-9, 1.37e-10],
        [1.9e-7, 1.24e-8, 8.1e-10],
      ],
      0.01,
    ),
  );
});

test("the wavelets and the B-splines of their span give one function", () => {
  const { problem } = examples["5.3"];
  const multilevel = { name: "wavelets", on: (domain) => ({ ...basis(4).on(domain), singleScale: undefined }) };
  const [first, second] = [multilevel, basis(4)].map((one) => solve(problem, hammersteinGalerkin(one)));
  expect(largest(fractions(50), (x) => Math.abs(first.at(x) - second.at(x)))).toBeLessThan(1e-13);
});

test("wavelets of norm 1 make the Fredholm matrices sparse, and the Gram matrix well conditioned", {
  tags: ["long"],
}, () => {
  const normalised = bSplineWavelets({ level: 6 });
  const gram = gramMatrix(normalised);
  const counts = Object.values(examples).map(({ problem }) => {
    const { kernel } = problem.equations[0].terms.find(({ to }) => to === 1);
    const matrix = matrixOf(integralEquation({ domain: [0, 1], terms: [{ kernel }] }), galerkin(normalised));
    return matrix.flatMap((row, i) => row.filter((entry, j) => Math.abs(entry - gram[i][j]) > 1e-10)).length;
  });
  expect(counts).toEqual([121, 890, 359]);
  const conditions = [gramMatrix(basis(5)), gram].map(
    (one) => new SingularValueDecomposition(new Matrix(one)).condition,
  );
  expect(conditions).toEqual(near([1399, 47], 0.01));
});

test("erratum: the published points draw a warning on 16 cells, and fail on 32", () => {
  const { problem } = examples["5.1"];
  expect(solve(problem, published(3)).warnings[0]).toMatch(/does not converge/);
  expect(errorOf(() => solve(problem, published(4))).code).toBe("singular-system");
});

test("example 5.1 has a second solution, which attracts Newton's method from 0", () => {
  const { at } = solve({ ...examples["5.1"].problem, guess: [() => 0] }, projection(4));
  expect([0, 0.5, 1].map((x) => at(x))).toEqual(toDecimals([0.237853, 2.077297, 5.025105], 5));
});
