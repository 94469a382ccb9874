import { basisChecks } from "@resolvent/core/testing";
import { test } from "vitest";
import {
  bSplines,
  discontinuousSplines,
  exponentials,
  extendedCubicSplines,
  functionSystem,
  gradedMesh,
  hyperbolic,
  localSplines,
  nodalSplines,
  nonpolynomialSplines,
  polynomials,
  powersOf,
  quasiInterpolatingSplines,
  trigonometric,
} from "../src";

const uneven = (cells) => gradedMesh({ cells, exponent: 1.3, towards: "both" });
const own = functionSystem([() => 1, (x) => x, (x) => 1 / (x + 5)], "functions 1, x and 1 / (x + 5)");

const CLAIMS = [
  [(cells) => localSplines({ cells, system: polynomials(2) }), 2, 1],
  [(cells) => localSplines({ cells: uneven(cells) }), 4, 3],
  [(cells) => localSplines({ cells, system: polynomials(7), stencil: "one-sided" }), 7, 6],
  [(cells) => localSplines({ cells, system: trigonometric(3), stencil: "left" }), 3, 0],
  [(cells) => localSplines({ cells, system: hyperbolic(4, 0.7) }), 4],
  [(cells) => localSplines({ cells, system: exponentials(3, -1), stencil: "right" }), 3, 0],
  [(cells) => localSplines({ cells, system: powersOf(Math.atan, 2) }), 2, 0],
  [(cells) => localSplines({ cells, system: own, stencil: (cell) => cell % 2 }), 3, 1],
  [(cells) => nonpolynomialSplines({ cells }), 4, 1],
  [(cells) => nonpolynomialSplines({ cells, pair: ["sin", "exp"], relation: "numerov" }), 4, 1],
  [(cells) => nonpolynomialSplines({ cells, pair: ["cos", "cosh"] }), 3, 1],
  [(cells) => nonpolynomialSplines({ cells, pair: ["sinh", "cosh"], variant: "published" }), 2, 1],
  [(cells) => extendedCubicSplines({ cells }), 4, 3],
  [(cells) => extendedCubicSplines({ cells, shape: 1 }), 2, 1],
  [(cells) => bSplines({ cells: uneven(cells), degree: 2 }), 3, 2],
  [(cells) => bSplines({ cells, points: "staggered" }), 4, 3],
  [(cells) => bSplines({ cells, degree: 5, points: "superconvergent" }), 6, 5],
  [(cells) => quasiInterpolatingSplines({ cells: uneven(cells) }), 4, 3],
  [(cells) => nodalSplines({ cells: uneven(cells), degree: 2 }), 3, 2],
  [(cells) => nodalSplines({ cells }), 4, 3],
  [(cells) => discontinuousSplines({ cells, degree: 1 }), 2, 1],
];

for (const [basis, order, reproduces] of CLAIMS) {
  const resolutions = order < 6 ? [16, 32] : [64, 96];
  for (const { title, run } of basisChecks({ basis, resolutions, order, reproduces }))
    test(title, { tags: ["long"] }, run);
}
