import {
  type Basis,
  expansion,
  InputError,
  type Interval,
  type Quadrature,
  type Singularity,
  type Space,
} from "@resolvent/core";
import {
  cellOf,
  denseRow,
  derivativeOf,
  finite,
  rejectUnknown,
  requireBasis,
  requireFiniteInterval,
  requireInRange,
  requireInside,
  requireOptions,
  rowAt,
  sumNorm,
} from "@resolvent/core/toolkit";
import { interpolationIn, momentsIn } from "./cardinal";
import { maximum } from "./maximum";

/** A function, or its values at the points in question. */
export type SplineData = ((x: number) => number) | ArrayLike<number>;

/** A member of a spline space. */
export interface Spline {
  /** Where the data were taken. */
  readonly points: Float64Array;
  readonly coefficients: Float64Array;
  readonly warnings: readonly string[];
  at(x: number): number;
  /** A derivative, by default the first; at a knot, that from the right. The basis must have `series`. */
  derivativeAt(x: number, order?: number): number;
}

export function valuesOf(data: SplineData, points: ArrayLike<number>): Float64Array {
  if (typeof data === "function")
    return Float64Array.from(points, (x) => finite("The function", data(x), { x }));
  if (data?.length === points.length && Array.from(data).every(Number.isFinite)) return Float64Array.from(data);
  throw new InputError(
    "invalid-option",
    `The data must be a function, or ${points.length} finite numbers: its values at the points of the basis.`,
  );
}

export function splineOf(space: Space, coefficients: Float64Array): Spline {
  const { breakpoints } = space;
  const interval: Interval = [breakpoints[0], breakpoints[breakpoints.length - 1]];
  const own = coefficients.slice();
  const value = expansion(space, own);
  return {
    points: Float64Array.from(space.points),
    coefficients,
    warnings: space.warnings ?? [],
    at: (point) => value(requireInside("The spline", interval, point)),
    derivativeAt(point, order = 1) {
      const x = requireInside("The spline", interval, point);
      requireInRange("The order of a derivative", order, { integer: true, atLeast: 0, atMost: 100 });
      if (!space.series) throw new InputError("invalid-option", "This basis does not give derivatives.");
      const cell = cellOf(breakpoints, x);
      const support = space.support(cell);
      return space
        .series(cell, x, order + 1)
        .reduce((sum, one, k) => sum + own[support[k]] * derivativeOf(one, order)[0], 0);
    },
  };
}

/**
 * The member of a basis that meets some data at the basis's points. Its cost is linear in their number.
 *
 * @example
 * import { bSplines, interpolate } from "@resolvent/splines";
 * interpolate(bSplines({ degree: 5, cells: 20 }), [0, 2], Math.exp).at(1); // => 2.71828183
 */
export function interpolate(basis: Basis, interval: Interval, data: SplineData): Spline {
  requireBasis("interpolate", basis);
  const space = basis.on(interval);
  return splineOf(space, interpolationIn(space).solve(valuesOf(data, space.points)));
}

/**
 * The most by which interpolation in a basis magnifies the data, in the maximum norm. It is found by sampling each
 * cell, at a cost that is quadratic in their number.
 *
 * @example
 * import { lebesgueConstant, nodalSplines } from "@resolvent/splines";
 * lebesgueConstant(nodalSplines({ degree: 2, cells: 10 }), [0, 1]); // => 1.25000000
 */
export function lebesgueConstant(basis: Basis, interval: Interval): number {
  requireBasis("lebesgueConstant", basis);
  const space = basis.on(interval);
  const { breakpoints, size } = space;
  const { solveTransposed } = interpolationIn(space);
  return breakpoints.slice(1).reduce((most, end, cell) => {
    const magnification = (x: number): number =>
      sumNorm(solveTransposed(denseRow(rowAt(space, x, cell), size)));
    return Math.max(most, maximum(magnification, [breakpoints[cell], end], 4));
  }, 0);
}

/** The options of {@link splineQuadrature}. */
export interface SplineQuadratureOptions {
  /** The range of the integral. Default: the whole interval. */
  readonly over?: Interval;
  /** Power and logarithmic factors, which are integrated exactly. Default: none. */
  readonly singularities?: readonly Singularity[];
}

/**
 * Product quadrature: the weights that integrate the interpolant of values at the basis's points.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { nodalSplines, splineQuadrature } from "@resolvent/splines";
 * const singularities = [{ at: 0, exponent: -0.5 }];
 * integrate((t) => t * t, splineQuadrature(nodalSplines({ cells: 6 }), [0, 1], { singularities })); // => 0.4000000000000
 */
export function splineQuadrature(
  basis: Basis,
  interval: Interval,
  options: SplineQuadratureOptions = {},
): Quadrature {
  requireOptions("splineQuadrature", options);
  const { over = interval, singularities = [], ...rest } = options;
  rejectUnknown("splineQuadrature", rest);
  requireBasis("splineQuadrature", basis);
  const space = basis.on(interval);
  requireFiniteInterval(over);
  const moments = momentsIn(
    space,
    singularities,
  )([requireInside("The spline", interval, over[0]), requireInside("The spline", interval, over[1])]);
  return { nodes: Float64Array.from(space.points), weights: interpolationIn(space).solveTransposed(moments) };
}
