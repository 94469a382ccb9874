import type { Basis } from "@resolvent/core";
import { bSplineSpace, indicesFrom, meshPoints, rejectUnknown, requireOptions } from "@resolvent/core/toolkit";
import { combined } from "../combine";
import { type Cells, cellsOf, clamp, DEFAULT_CELLS } from "../mesh";
import { overshootWarnings } from "../overshoot";
import { requireDegree } from "../smooth/b-splines";
import { blossomWeights } from "./blossom";
import type { SplineOptions } from "./quasi-interpolating";

function checked({ degree = 3, cells = DEFAULT_CELLS, ...rest }: SplineOptions): Cells & { degree: number } {
  rejectUnknown("nodalSplines", rest);
  requireDegree(degree, 2);
  return { ...cellsOf(cells, degree), degree };
}

/**
 * The nodal splines of de Villiers and Rohwer ("Optimal Local Spline Interpolants", 1987): smooth, local and
 * interpolating at once. Each cell is cut into `degree` equal parts, and at each end of a cell the spline takes
 * degree - 1 derivatives from the polynomial through the nearest values. The coefficients are those values.
 *
 * The order is degree + 1, or for a solution like (x - a)^beta at most beta times the grading. A strong grading
 * inflates the Lebesgue constant, the more so at a high degree.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { gradedMesh, nodalSplines } from "@resolvent/splines";
 * const abel = volterra({ domain: [0, 1], forcing: () => 1, kernel: () => -1, weight: { kind: "power", exponent: -0.5 } });
 * solve(abel, collocation(nodalSplines({ cells: gradedMesh({ cells: 64, exponent: 3 }) }))).at(1); // => 0.282059
 */
export function nodalSplines(options: SplineOptions = {}): Basis {
  requireOptions("nodalSplines", options);
  const { degree, count, fractions, text } = checked(options);
  const fine = [
    ...fractions.slice(1).flatMap((end, cell) => meshPoints([fractions[cell], end], degree).slice(0, -1)),
    1,
  ];
  return {
    name: `nodal splines of degree ${degree} on ${text}`,
    on(interval) {
      const breakpoints = meshPoints(interval, fine);
      const smooth = bSplineSpace(breakpoints, degree);
      const { knots } = smooth;
      const nodes = breakpoints.filter((_, k) => k % degree === 0);
      // The inner knots of each B-spline hold exactly one node.
      const space = combined(smooth, nodes, (index) => {
        const first = clamp(Math.floor(index / degree) - Math.floor(degree / 2), 0, count - degree);
        return {
          first,
          entries: blossomWeights(
            nodes.slice(first, first + degree + 1),
            knots.slice(index + 1, index + degree + 1),
          ),
        };
      });
      return { ...space, warnings: overshootWarnings(space) };
    },
  };
}

/**
 * A bound on the Lebesgue constant of nodal splines that depends on the largest ratio R of neighbouring cells
 * alone: (degree + 2) (R + ... + R^degree)^degree. It is far above what `lebesgueConstant` finds.
 *
 * @example
 * import { nodalSplineBound } from "@resolvent/splines";
 * nodalSplineBound({ degree: 2, cells: 8 }); // => 16
 */
export function nodalSplineBound(options: SplineOptions = {}): number {
  requireOptions("nodalSplineBound", options);
  const { degree, fractions } = checked(options);
  const ratio = fractions.slice(2).reduce((most, end, k) => {
    const own = (end - fractions[k + 1]) / (fractions[k + 1] - fractions[k]);
    return Math.max(most, own, 1 / own);
  }, 1);
  return (degree + 2) * indicesFrom(1, degree).reduce((sum, power) => sum + ratio ** power, 0) ** degree;
}
