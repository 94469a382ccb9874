// Where smooth splines interpolate.

import { bSplineSpace, pointAlong } from "@resolvent/core/toolkit";

export function midpointsOf(points: ArrayLike<number>): number[] {
  return Array.from({ length: points.length - 1 }, (_, k) => pointAlong([points[k], points[k + 1]], 0.5));
}

export function grevillePoints(knots: readonly number[], degree: number): Float64Array {
  return bSplineSpace(knots, degree).points;
}

/**
 * The knots for an odd degree and the midpoints for an even one, and then as many of the others beside each end
 * as are still needed. It needs degree - 1 cells or more.
 */
export function superconvergentPoints(knots: readonly number[], degree: number): Float64Array {
  const [all, some] = degree % 2 === 1 ? [knots, midpointsOf(knots)] : [midpointsOf(knots), knots];
  const extra = Math.floor(degree / 2);
  return Float64Array.from([...all, ...some.slice(0, extra), ...some.slice(some.length - extra)]).sort();
}

/** Halfway between Greville's points, and one more halfway to the right end. None is an end. */
export function staggeredPoints(knots: readonly number[], degree: number): Float64Array {
  const between = midpointsOf(grevillePoints(knots, degree));
  return Float64Array.from([
    ...between,
    pointAlong([between.at(-1) ?? knots[0], knots[knots.length - 1]], 0.5),
  ]);
}
