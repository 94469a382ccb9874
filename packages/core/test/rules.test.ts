import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf, real } from "../../../test-support/helpers";
import { composite, gaussJacobi, gaussLegendre, gaussLobatto, integrate, singularQuadrature } from "../src";
import { betaFunction } from "../src/rules/beta-function";
import { ruleChecks } from "../src/testing";

const rules = [
  ...[1, 2, 7, 64, 1001].map((points) => gaussLegendre({ points })),
  ...[2, 3, 8, 101].map((points) => gaussLobatto({ points })),
  gaussJacobi({ points: 1, alpha: 3, beta: -0.5 }),
  gaussJacobi({ points: 9, alpha: -0.99, beta: 0.3 }),
  gaussJacobi({ points: 30, alpha: 0, beta: 40 }),
  gaussJacobi({ points: 200, alpha: 2.5, beta: -0.75 }),
  composite(gaussLobatto({ points: 3 }), 5),
  composite(composite(gaussLegendre({ points: 2 }), 3), [0, 0.01, 0.3, 1]),
];
for (const { title, run } of rules.flatMap(ruleChecks)) test(title, run);

describe("Gauss rules", () => {
  test("the 5-point Lobatto rule has its closed form", () => {
    const { nodes, weights } = gaussLobatto({ points: 5 }).on([-1, 1]);
    expect([...nodes]).toEqual(
      [-1, -Math.sqrt(3 / 7), 0, Math.sqrt(3 / 7), 1].map((x) => expect.closeTo(x, 15)),
    );
    expect([...weights]).toEqual([9, 49, 64, 49, 9].map((w) => expect.closeTo(w / 90, 14)));
  });

  test("the Chebyshev rule keeps its closed form at 100,000 points, in relative terms at the end", () => {
    const points = 100_000;
    const { nodes, weights } = gaussJacobi({ points, alpha: -0.5, beta: -0.5 }).on([0, 1]);
    const nodeErrors = nodes.map((node, k) =>
      Math.abs(node / Math.sin(((2 * k + 1) * Math.PI) / (4 * points)) ** 2 - 1),
    );
    const weightErrors = weights.map((weight) => Math.abs((weight * points) / Math.PI - 1));
    expect(nodeErrors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-14);
    expect(weightErrors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-11);
  });

  test("a million-point Legendre rule integrates half a million oscillations", { tags: ["long"] }, () => {
    const frequency = 1.5e6;
    const value = integrate((t) => Math.cos(frequency * t), gaussLegendre({ points: 1e6 }).on([-1, 1]));
    expect(value).toBeCloseTo((2 * Math.sin(frequency)) / frequency, 11);
  });

  test("any Jacobi rule has all its nodes, positive weights, and its top moment right", () => {
    const exponent = real(-0.999, 40);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 150 }), exponent, exponent, (points, alpha, beta) => {
        const quadrature = gaussJacobi({ points, alpha, beta }).on([0, 1]);
        expect(new Set(quadrature.nodes).size).toBe(points);
        expect(Math.min(...quadrature.weights)).toBeGreaterThan(0);
        const top = 2 * points - 1;
        expect(integrate((t) => t ** top, quadrature) / betaFunction(alpha + 1, beta + top + 1)).toBeCloseTo(
          1,
          12,
        );
      }),
      { numRuns: 300 },
    );
  });

  test("the beta function has its known values", () => {
    expect(betaFunction(0.5, 0.5)).toBeCloseTo(Math.PI, 14);
    expect(betaFunction(0.25, 0.75)).toBeCloseTo(Math.PI * Math.SQRT2, 13);
    expect(betaFunction(3, 4)).toBeCloseTo(1 / 60, 16);
  });

  test.each([
    [() => gaussLegendre({ points: 0 }), /points must be a whole number, at least 1/],
    [() => gaussLegendre({ points: 1e9 }), /at most/],
    [() => gaussLegendre({ points: 3, cells: 2 }), /no option named "cells"/],
    [() => gaussLobatto({ points: 1 }), /at least 2/],
    [() => gaussJacobi({ points: 3, alpha: -1 }), /alpha must be a finite number, above -1/],
    [() => gaussLegendre({ points: 3 }).on([1, 0]), /a < b/],
    [() => composite(gaussJacobi({ points: 3, beta: 1 }), 2), /without a weight function/],
    [() => composite(gaussLegendre({ points: 3 }), [0, 0.6, 0.5, 1]), /from 0 to 1/],
  ])("bad options are named (%#)", (make, message) => {
    expect(errorOf(make)).toMatchObject({ code: "invalid-option", message: expect.stringMatching(message) });
  });

  test("an integrand that is NaN is reported with its place", () => {
    const error = errorOf(() => integrate(Math.sqrt, gaussLobatto({ points: 2 }).on([-4, 1])));
    expect(error).toMatchObject({ code: "not-finite", message: expect.stringContaining("t = -4") });
  });
});

describe("singular weights", () => {
  /** The integral of v^p, or of v^p log v, from 0 to d. */
  const moment = (d, p, logarithmic) =>
    d === 0 ? 0 : (d ** (p + 1) / (p + 1)) * (logarithmic ? Math.log(d) - 1 / (p + 1) : 1);

  test("powers about the singularity are integrated to rounding, wherever it lies", () => {
    const place = fc.oneof(real(-2, 4), fc.constantFrom(-1, 2, 2 + 1e-13, -1 - 1e-9, 2 - 1e-14));
    fc.assert(
      fc.property(place, real(-0.95, 2), fc.boolean(), fc.nat(30), (at, exponent, logarithmic, degree) => {
        const { weights, offsetsFrom } = singularQuadrature([-1, 2], {
          singularities: [{ at, exponent, logarithmic }],
          degree,
        });
        const terms = offsetsFrom(at).map((offset, k) => weights[k] * (-offset) ** degree);
        const primitive = (t) =>
          Math.sign(t - at) ** (degree + 1) * moment(Math.abs(t - at), degree + exponent, logarithmic);
        const scale = terms.reduce(
          (sum, term) => sum + Math.abs(term),
          Math.abs(primitive(2)) + Math.abs(primitive(-1)),
        );
        const error = terms.reduce((sum, term) => sum + term) - (primitive(2) - primitive(-1));
        expect(Math.abs(error) / scale).toBeLessThan(1e-13);
      }),
      { numRuns: 200 },
    );
  });

  test("a Chebyshev polynomial of degree 200 is integrated against a logarithm and two end-point powers", () => {
    const singularities = [
      { at: 0.3, logarithmic: true },
      { at: -1, exponent: -0.5 },
      { at: 1, exponent: -0.5 },
    ];
    const chebyshev = (t) => Math.cos(200 * Math.acos(t));
    const value = integrate(chebyshev, singularQuadrature([-1, 1], { singularities, degree: 200 }));
    expect(value).toBeCloseTo((-Math.PI * chebyshev(0.3)) / 200, 12);
  });

  test("two logarithms at one place multiply", () => {
    const logarithm = { at: 0, logarithmic: true };
    const value = integrate(
      () => 1,
      singularQuadrature([0, 2], { singularities: [logarithm, logarithm], degree: 0 }),
    );
    expect(value).toBeCloseTo(2 * (Math.LN2 ** 2 - 2 * Math.LN2 + 2), 13);
  });

  test("distances to the singularity stay exact far from the origin", () => {
    const offsets = (at) =>
      singularQuadrature([at - 2 ** -20, at], {
        singularities: [{ at, exponent: -0.5 }],
        degree: 4,
      }).offsetsFrom(at);
    expect(offsets(2 ** 20)).toEqual(offsets(0));
  });

  test("a weight that is not integrable is an error", () => {
    const singularities = [
      { at: 0, exponent: -0.5 },
      { at: 0, exponent: -0.5 },
    ];
    expect(errorOf(() => singularQuadrature([0, 1], { singularities, degree: 2 })).code).toBe(
      "divergent-integral",
    );
  });
});
