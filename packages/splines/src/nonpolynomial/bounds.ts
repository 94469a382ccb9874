import { composite, gaussLegendre, integrate } from "@resolvent/core";
import { indicesFrom, requireDenseSize, requireOptions, sumNorm } from "@resolvent/core/toolkit";
import { interpolationIn } from "../cardinal";
import { type KernelSize, type Solvability, solvability } from "../solvability";
import { type NonpolynomialOptions, nonpolynomialBasis } from "./splines";

/**
 * Whether collocation with non-polynomial splines is sure to be stable on a linear Fredholm equation. With
 * h^2 M = D y, the mean of |spline| is at most max |y| times 1 + |D| * integral of (|P_0| + |P_1|).
 *
 * @example
 * import { nonpolynomialSolvability } from "@resolvent/splines";
 * nonpolynomialSolvability({ ends: "natural" }, { domain: [0, 1], kernelBound: 0.25 }).contraction; // => 0.500
 */
export function nonpolynomialSolvability(splines: NonpolynomialOptions, size: KernelSize): Solvability {
  requireOptions("nonpolynomialSolvability", splines);
  requireOptions("nonpolynomialSolvability", size);
  return solvability(size, (domain) => {
    const space = nonpolynomialBasis(splines).on(domain);
    requireDenseSize(space.size);
    const { solveTransposed } = interpolationIn(space);
    const curvature = Math.max(
      ...indicesFrom(0, space.size).map((knot) => sumNorm(solveTransposed(space.curvatureAt(knot)))),
    );
    const values = new Float64Array(2);
    // The shapes may change sign, so the rule has many cells.
    const quadrature = composite(gaussLegendre({ points: 4 }), 64 * space.degree).on([0, 1]);
    const bulge = integrate((s) => {
      space.shapes.evaluate(s, values);
      return sumNorm(values);
    }, quadrature);
    return (domain[1] - domain[0]) * (1 + curvature * bulge);
  });
}
