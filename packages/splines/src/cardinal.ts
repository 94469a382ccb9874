// Interpolation at the points of a space, and the linear functionals of the interpolant.

import {
  type Interval,
  type LuInverse,
  type Singularity,
  SolveError,
  type Space,
  singularQuadrature,
} from "@resolvent/core";
import { addScaled, isFailure, lazily, profileLu, rowAt, stretchesOf, sumNorm } from "@resolvent/core/toolkit";

/** The map from values at the points to coefficients. */
export interface Interpolation extends LuInverse {
  /** An estimate of its condition number, in the maximum norm. */
  readonly condition: number;
}

/** Beyond this the coefficients keep fewer than four digits. */
const HOPELESS = 1e12;

/** Factorises the banded matrix of the functions at the points, in O(size). */
export function interpolationIn(space: Space): Interpolation {
  const rows = Array.from(space.points, (x) => rowAt(space, x));
  const norm = rows.reduce((most, { entries }) => Math.max(most, sumNorm(entries)), 0);
  try {
    const inverse = profileLu(rows);
    const condition = norm * inverse.norm();
    if (condition < HOPELESS) return { ...inverse, condition };
  } catch (error) {
    if (!isFailure(error, "singular-system")) throw error;
  }
  throw new SolveError(
    "singular-system",
    "The values at these points do not determine the spline. Put each point where its own function is large, or " +
      "grade the mesh less.",
  );
}

/**
 * The integral of each function over any range, times the product of some singular factors. Those over whole
 * cells are computed once.
 */
export function momentsIn(
  space: Space,
  singularities: readonly Singularity[] = [],
): (range: Interval) => Float64Array {
  const { breakpoints, degree, size } = space;
  function onPart(cell: number, part: Interval): Float64Array {
    const values = new Float64Array(space.support(cell).length);
    const { nodes, weights } = singularQuadrature(part, { singularities, degree });
    return nodes.reduce<Float64Array>((sums, t, node) => {
      space.evaluate(cell, t, values);
      return addScaled(sums, weights[node], values);
    }, new Float64Array(values.length));
  }
  const onCell = lazily((cell) => onPart(cell, [breakpoints[cell], breakpoints[cell + 1]]));
  return (range) => {
    const moments = new Float64Array(size);
    for (const { cell, from, to } of stretchesOf([], range, breakpoints)) {
      const support = space.support(cell);
      const whole = from === breakpoints[cell] && to === breakpoints[cell + 1];
      for (const [k, moment] of (whole ? onCell(cell) : onPart(cell, [from, to])).entries())
        moments[support[k]] += moment;
    }
    return moments;
  };
}
