import { collocation, fredholm, integrate, solve } from "@resolvent/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real, toDecimals } from "../../../test-support/helpers";
import {
  bSplines,
  discontinuousSplines,
  exponentials,
  extendedCubicSplines,
  functionSystem,
  gradedMesh,
  interpolate,
  interpolateOnBox,
  localSplines,
  meshThrough,
  nodalSplines,
  nonpolynomialSplines,
  polynomials,
  powersOf,
  quasiInterpolate,
  quasiInterpolatingSplines,
  splineQuadrature,
  trigonometric,
} from "../src";

const anyMesh = fc
  .array(real(0.5, 1.5), { minLength: 6, maxLength: 14 })
  .map((widths) =>
    meshThrough([0, ...widths].map((_, k) => widths.slice(0, k).reduce((sum, width) => sum + width, 0))),
  );

const anyBasis = fc
  .tuple(anyMesh, fc.integer({ min: 2, max: 5 }))
  .chain(([cells, degree]) =>
    fc.constantFrom(
      localSplines({ cells, system: polynomials(degree + 1) }),
      bSplines({ cells, degree }),
      bSplines({ cells, degree, points: "superconvergent" }),
      bSplines({ degree, points: cells }),
      quasiInterpolatingSplines({ cells, degree }),
      nodalSplines({ cells, degree }),
      discontinuousSplines({ cells, degree }),
      extendedCubicSplines({ cells: cells.length }),
      nonpolynomialSplines({ cells: cells.length, pair: polynomials(2) }),
    ),
  );

test("every basis meets any data, and reproduces and integrates a quadratic", () => {
  fc.assert(
    fc.property(anyBasis, anyDomain, real(1, 50), (basis, [a, b], seed) => {
      const data = Array.from(basis.on([a, b]).points, (_, k) => Math.sin(seed * k * k));
      const { at, points } = interpolate(basis, [a, b], data);
      expect(Array.from(points, (x) => at(x))).toEqual(toDecimals(data, 11));
      const square = (x) => ((x - a) / (b - a)) ** 2;
      expect(interpolate(basis, [a, b], square).at(a + 0.3 * (b - a))).toBeCloseTo(0.09, 12);
      expect(integrate(square, splineQuadrature(basis, [a, b]))).toBeCloseTo((b - a) / 3, 12);
    }),
    { numRuns: 60 },
  );
});

test("a quasi-interpolant reproduces its degree, and its derivatives, on any mesh", () => {
  fc.assert(
    fc.property(anyMesh, fc.integer({ min: 1, max: 6 }), real(-1, 2), (cells, degree, x) => {
      const { at, derivativeAt } = quasiInterpolate({ cells, degree }, [-1, 2], (t) => t ** degree);
      expect([at(x), derivativeAt(x), derivativeAt(x, degree + 1)]).toEqual(
        toDecimals([x ** degree, degree * x ** (degree - 1), 0], 9),
      );
    }),
  );
});

test("a hundred thousand values are interpolated without a matrix", { tags: ["long"] }, () => {
  expect(interpolate(bSplines({ cells: 100000 }), [0, 100], Math.sin).at(77.7)).toBeCloseTo(Math.sin(77.7), 13);
});

test("the product of bases interpolates values in the order of the axes, in three variables", () => {
  const bases = [
    localSplines({ cells: 3 }),
    bSplines({ degree: 2, cells: 2 }),
    nonpolynomialSplines({ cells: 4 }),
  ];
  const box = [
    [0, 1],
    [1, 3],
    [-2, 0],
  ];
  const value = ([x, y, z]) => x ** 3 * z + y * y;
  const [xs, ys, zs] = interpolateOnBox(bases, box, value).points.map((axis) => [...axis]);
  const data = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => value([x, y, z]))));
  expect(interpolateOnBox(bases, box, data).at([0.4, 2.2, -0.7])).toBeCloseTo(value([0.4, 2.2, -0.7]), 13);
});

test("a user's own system gives the splines of the built-in one, and warns where it loses digits", {
  tags: ["long"],
}, () => {
  const own = functionSystem([() => 1, Math.cos, Math.sin]);
  const splineOf = (system, cells) => interpolate(localSplines({ system, cells }), [1, 2], Math.exp);
  expect(splineOf(own, 10).at(1.234)).toBeCloseTo(splineOf(trigonometric(3), 10).at(1.234), 11);
  expect([splineOf(own, 10), splineOf(trigonometric(3), 10000)].flatMap(({ warnings }) => warnings)).toEqual(
    [],
  );
  expect(splineOf(own, 10000).warnings).toEqual([expect.stringContaining("digits may be lost")]);
});

test("a system that oscillates within a cell gets a rule to match, and one that is not smooth a warning", () => {
  const exact = (x) => Math.sin(60 * x);
  const problem = fredholm({
    domain: [0, 1],
    forcing: (x) => exact(x) - (1 - Math.cos(60)) / 120,
    kernel: () => 0.5,
  });
  const own = functionSystem([exact, (x) => Math.cos(60 * x)]);
  expect(solve(problem, collocation(localSplines({ system: own, cells: 2 }))).at(0.3)).toBeCloseTo(
    exact(0.3),
    13,
  );
  expect(interpolate(localSplines({ system: powersOf(Math.sqrt, 2) }), [0, 1], Math.sqrt).warnings).toEqual([
    expect.stringContaining("not smooth"),
  ]);
});

test.each([
  ["invalid-option", () => interpolate(bSplines({ cells: 2 }), [0, 1], [1, 2, 3])],
  ["invalid-option", () => interpolate(nodalSplines({ degree: 2, cells: 2 }), [0, 1], [1, Number.NaN, 3])],
  ["invalid-option", () => interpolate(bSplines(), [1, 0], Math.exp)],
  ["invalid-option", () => interpolate(undefined, [0, 1], Math.exp)],
  ["not-finite", () => interpolate(bSplines(), [0, 1], Math.log)],
  ["outside-domain", () => interpolate(bSplines(), [0, 1], Math.exp).at(1.01)],
  ["outside-domain", () => splineQuadrature(bSplines(), [0, 1], { over: [0, 2] })],
  [
    "outside-domain",
    () =>
      interpolateOnBox(
        [bSplines(), bSplines()],
        [
          [0, 1],
          [0, 1],
        ],
        () => 1,
      ).at([0, 2]),
  ],
  [
    "limit-exceeded",
    () =>
      interpolateOnBox(
        [bSplines({ cells: 3000 }), bSplines({ cells: 3000 })],
        [
          [0, 1],
          [0, 1],
        ],
        () => 1,
      ),
  ],
  ["invalid-option", () => interpolate(localSplines(), [0, 1], Math.exp).derivativeAt(0.5)],
  ["singular-system", () => bSplines({ degree: 1, cells: 2, points: [0, 0.1, 0.2] }).on([0, 1])],
  ["invalid-option", () => bSplines({ cells: 2, points: [0, 0.5, 1] })],
  ["invalid-option", () => bSplines({ degree: 0 })],
  ["invalid-option", () => bSplines({ cells: 2 ** 18 })],
  ["invalid-option", () => nodalSplines({ degree: 4, cells: 3 })],
  ["invalid-option", () => localSplines({ system: polynomials(7), stencil: "one-sided", cells: 7 })],
  ["invalid-option", () => interpolate(localSplines({ stencil: () => 3 }), [0, 1], Math.exp)],
  ["invalid-option", () => localSplines({ system: trigonometric(2), cells: 1 }).on([0, Math.PI])],
  ["invalid-option", () => localSplines({ system: exponentials(2), cells: 1 }).on([0, 1000])],
  ["invalid-option", () => localSplines({ system: powersOf(Math.cos, 3), cells: 2 }).on([-1, 2])],
  ["invalid-option", () => localSplines({ system: functionSystem([Math.sin, Math.sin]) }).on([0, 1])],
  ["invalid-option", () => nonpolynomialSplines({ frequency: 4 * Math.PI, cells: 4 }).on([0, 1])],
  ["invalid-option", () => nonpolynomialSplines({ pair: ["sin", "sinh"] }).on([0, 1])],
  ["invalid-option", () => nonpolynomialSplines({ pair: ["sin", "tan"] })],
  ["invalid-option", () => nonpolynomialSplines({ pair: polynomials(3) })],
  ["invalid-option", () => gradedMesh({ cells: 100, exponent: 20, towards: "right" })],
  ["invalid-option", () => meshThrough([1, 1, 2])],
  [
    "invalid-option",
    () =>
      interpolate(localSplines({ cells: 5, system: powersOf((x) => (x - 0.499) ** 2, 2) }), [0, 1], Math.exp),
  ],
  ["invalid-option", () => interpolate(bSplines(), null, Math.exp)],
  ["invalid-option", () => interpolateOnBox([bSplines(), bSplines()], [0, 1], () => 1)],
  ["invalid-option", () => splineQuadrature(bSplines(), [0, 1], { singularities: { at: 0, exponent: -0.5 } })],
  ["invalid-option", () => splineQuadrature(bSplines(), [0, 1], { singularities: [{ at: 0, power: -0.5 }] })],
])("the error %s comes from %s", (code, action) => {
  expect(errorOf(action).code).toBe(code);
});

test("a spline's `at` can be mapped over points", () => {
  const { at } = interpolate(bSplines(), [0, 1], (x) => x ** 3);
  expect([0, 0.5, 1].map(at)).toEqual(toDecimals([0, 0.125, 1], 14));
});

test("splines that overshoot their values say so", () => {
  const options = { degree: 7, cells: gradedMesh({ cells: 16, exponent: 8 }) };
  for (const spline of [
    interpolate(nodalSplines(options), [0, 1], Math.sqrt),
    quasiInterpolate(options, [0, 1], Math.sqrt),
  ]) {
    expect(spline.warnings).toEqual([expect.stringContaining("magnify errors")]);
  }
  expect(interpolate(bSplines(options), [0, 1], Math.sqrt).warnings).toEqual([]);
});
