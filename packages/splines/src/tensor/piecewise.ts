import { type Basis, legendreSpace } from "@resolvent/core";
import { meshPoints, rejectUnknown, requireOptions } from "@resolvent/core/toolkit";
import { cellsOf, DEFAULT_CELLS } from "../mesh";
import type { SplineOptions } from "../quasi/quasi-interpolating";
import { requireDegree } from "../smooth/b-splines";

/**
 * The discontinuous splines, in an orthonormal basis, with the Gauss nodes as points. The order is degree + 1. They
 * are the factors of the space of `tensorGalerkin`.
 *
 * @example
 * import { discontinuousSplines, interpolate } from "@resolvent/splines";
 * interpolate(discontinuousSplines({ degree: 0, cells: 2 }), [0, 1], [3, 5]).at(0.9); // => 5.00000000000000
 */
export function discontinuousSplines(options: SplineOptions = {}): Basis {
  requireOptions("discontinuousSplines", options);
  const { degree = 3, cells = DEFAULT_CELLS, ...rest } = options;
  rejectUnknown("discontinuousSplines", rest);
  requireDegree(degree, 0);
  const { fractions, text } = cellsOf(cells, 1);
  return {
    name: `discontinuous splines of degree ${degree} on ${text}`,
    on: (interval) => legendreSpace(meshPoints(interval, fractions), { degree, orthonormal: true }),
  };
}
