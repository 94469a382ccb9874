import { indicesFrom, type Space } from "./basis";

/** A space of B-splines. */
export interface BSplineSpace extends Space {
  /** The breakpoints, with each end there degree + 1 times. */
  readonly knots: readonly number[];
  /** Greville's points: for each B-spline, the mean of its inner knots. */
  readonly points: Float64Array;
}

/** The knots of the splines of a degree: the breakpoints, with each end there degree + 1 times. */
function clampedKnots(breakpoints: readonly number[], degree: number): number[] {
  const last = breakpoints.length - 1;
  return Array.from(
    { length: last + 1 + 2 * degree },
    (_, k) => breakpoints[Math.min(last, Math.max(0, k - degree))],
  );
}

/** For each B-spline, the mean of its inner knots; for degree 0, the middle of its cell. */
function grevillePoints(breakpoints: readonly number[], degree: number): Float64Array {
  const knots = clampedKnots(breakpoints, degree);
  return new Float64Array(breakpoints.length - 1 + degree).map((_, k) => {
    const inner = degree > 0 ? knots.slice(k + 1, k + degree + 1) : knots.slice(k, k + 2);
    // A mean that is a knot but for rounding would cut a sliver from a cell.
    const middle = inner[inner.length >> 1];
    const shift = inner.reduce((sum, knot) => sum + (knot - middle), 0) / inner.length;
    return Math.abs(shift) < 1e-12 * (inner[inner.length - 1] - inner[0]) ? middle : middle + shift;
  });
}

/**
 * The splines of a degree with degree - 1 continuous derivatives, in the B-splines of the clamped knots, by the
 * recurrence of Cox and de Boor. Its points are Greville's.
 */
export function bSplineSpace(breakpoints: readonly number[], degree: number): BSplineSpace {
  const knots = clampedKnots(breakpoints, degree);

  /** The values at x of the B-splines of some degree up to the full one. */
  function raise(cell: number, x: number, values: Float64Array, top: number): void {
    const right = cell + degree + 1;
    values[0] = 1;
    for (let level = 1; level <= top; level++) {
      let carried = 0;
      for (let k = 0; k < level; k++) {
        const from = knots[right + k - level];
        const to = knots[right + k];
        const share = values[k] / (to - from);
        values[k] = carried + (to - x) * share;
        carried = (x - from) * share;
      }
      values[level] = carried;
    }
  }

  /** A derivative over its factorial: the B-splines of a lower degree, differenced back up to the full one. */
  function taylorCoefficients(cell: number, x: number, order: number): Float64Array {
    const right = cell + degree + 1;
    const values = new Float64Array(degree + 1);
    raise(cell, x, values, degree - order);
    for (let level = degree - order + 1; level <= degree; level++) {
      let carried = 0;
      for (let k = 0; k < level; k++) {
        const share =
          (level * values[k]) / (knots[right + k] - knots[right + k - level]) / (degree - level + 1);
        values[k] = carried - share;
        carried = share;
      }
      values[level] = carried;
    }
    return values;
  }

  return {
    size: breakpoints.length - 1 + degree,
    breakpoints,
    knots,
    degree,
    points: grevillePoints(breakpoints, degree),
    pointsFor: (derivative) =>
      derivative <= degree ? grevillePoints(breakpoints, degree - derivative) : undefined,
    support: (cell) => indicesFrom(cell, degree + 1),
    evaluate: (cell, x, values) => raise(cell, x, values, degree),
    series(cell, x, length) {
      const all = Array.from({ length: degree + 1 }, () => new Float64Array(length));
      for (let order = 0; order < length && order <= degree; order++) {
        for (const [k, coefficient] of taylorCoefficients(cell, x, order).entries())
          all[k][order] = coefficient;
      }
      return all;
    },
  };
}
