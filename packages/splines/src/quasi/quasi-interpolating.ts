import type { Basis, Interval, Mesh } from "@resolvent/core";
import { bSplineSpace, meshPoints, rejectUnknown, requireOptions } from "@resolvent/core/toolkit";
import { combined } from "../combine";
import { type Spline, type SplineData, splineOf, valuesOf } from "../interpolate";
import { cellsOf, clamp, DEFAULT_CELLS } from "../mesh";
import { overshootWarnings } from "../overshoot";
import { requireDegree } from "../smooth/b-splines";
import { blossomWeights } from "./blossom";

/**
 * The options of {@link discontinuousSplines}, {@link nodalSplineBound}, {@link nodalSplines}, {@link quasiInterpolate} and
 * {@link quasiInterpolatingSplines}.
 */
export interface SplineOptions {
  /** Default 3. */
  readonly degree?: number;
  /** Default 32. */
  readonly cells?: Mesh;
}

/**
 * The smooth splines, in the basis of the quasi-interpolant of Lyche and Schumaker ("Local Spline Approximation
 * Methods", 1975): a coefficient stands for a value at one of Greville's points. The order is degree + 1.
 *
 * Under a grading above 2 this basis is ill conditioned. `bSplines` spans the same functions, and is not.
 *
 * @example
 * import { interpolate, quasiInterpolatingSplines } from "@resolvent/splines";
 * interpolate(quasiInterpolatingSplines({ cells: 4 }), [0, 1], (x) => x ** 3).coefficients[3]; // => 0.1250000000000
 */
export function quasiInterpolatingSplines(options: SplineOptions = {}): Basis {
  requireOptions("quasiInterpolatingSplines", options);
  const { degree = 3, cells = DEFAULT_CELLS, ...rest } = options;
  rejectUnknown("quasiInterpolatingSplines", rest);
  requireDegree(degree, 1);
  const { fractions, text } = cellsOf(cells, 1);
  return {
    name: `quasi-interpolating splines of degree ${degree} on ${text}`,
    on(interval) {
      const smooth = bSplineSpace(meshPoints(interval, fractions), degree);
      const { knots } = smooth;
      const nodes = Array.from(smooth.points);
      return combined(smooth, nodes, (index) => {
        const first = clamp(index - Math.ceil(degree / 2), 0, nodes.length - degree - 1);
        return {
          first,
          entries: blossomWeights(
            nodes.slice(first, first + degree + 1),
            knots.slice(index + 1, index + degree + 1),
          ),
        };
      });
    },
  };
}

/**
 * The smooth spline whose coefficients are local combinations of data at Greville's points. It solves no system
 * and reproduces polynomials of its degree, but it does not pass through the data, and is no projection.
 *
 * @example
 * import { quasiInterpolate } from "@resolvent/splines";
 * quasiInterpolate({ cells: 40 }, [0, 1], Math.exp).at(0.5); // => 1.648721
 */
export function quasiInterpolate(splines: SplineOptions, interval: Interval, data: SplineData): Spline {
  const space = quasiInterpolatingSplines(splines).on(interval);
  return splineOf({ ...space, warnings: overshootWarnings(space) }, valuesOf(data, space.points));
}
