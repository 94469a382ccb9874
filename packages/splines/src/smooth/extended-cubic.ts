import { type Basis, InputError } from "@resolvent/core";
import {
  indicesFrom,
  meshPoints,
  polynomialAt,
  rejectUnknown,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import { DEFAULT_CELLS, equalCellsOf } from "../mesh";
import { superconvergentPoints } from "./points";

/** The options of {@link extendedCubicSplines}. */
export interface ExtendedCubicOptions {
  /** Equal cells. Default 32. */
  readonly cells?: number;
  /** The literature's theta. Default 0, which gives the cubic B-splines. */
  readonly shape?: number;
}

const ERRATIC =
  "For a shape below -2, interpolation at the knots is not stable, and the error can be erratic. Take a shape near 0.";

/** The Taylor coefficients at a point of a polynomial in powers of its variable, by repeated Horner steps. */
function shifted(powers: readonly number[], point: number): number[] {
  const taylor = [...powers];
  for (let order = 0; order < taylor.length; order++) {
    for (let k = taylor.length - 2; k >= order; k--) taylor[k] += point * taylor[k + 1];
  }
  return taylor;
}

/**
 * Extended cubic B-splines: piecewise quartics with two continuous derivatives and a shape parameter. They sum
 * to 1, and are nonnegative for a shape from -8 to 1.
 *
 * The order is 4 for the shape 0 and 2 for any other, which loses the quadratics; so the shape buys no accuracy.
 *
 * @example
 * import { extendedCubicSplines, interpolate } from "@resolvent/splines";
 * interpolate(extendedCubicSplines({ cells: 64, shape: 1 }), [0, 1], Math.exp).at(0.3); // => 1.34986
 */
export function extendedCubicSplines(options: ExtendedCubicOptions = {}): Basis {
  requireOptions("extendedCubicSplines", options);
  const { cells = DEFAULT_CELLS, shape = 0, ...rest } = options;
  rejectUnknown("extendedCubicSplines", rest);
  requireInRange("shape", shape, {});
  if (shape === -2) {
    throw new InputError(
      "invalid-option",
      "With the shape -2 a spline can vanish at every knot and midpoint. Take another.",
    );
  }
  const { count, fractions, text } = equalCellsOf(cells, 2);
  const outer = [0, 0, 0, 4 * (1 - shape), 3 * shape].map((factor) => factor / 24);
  const inner = [4 - shape, 12, 6 * (2 + shape), -12, -3 * shape].map((factor) => factor / 24);
  // Two functions rise from the left end of a cell, and their mirror images from the right.
  const pieces = [outer, inner, inner, outer].map((powers, k) => ({
    powers,
    side: k < 2 ? 1 : 0,
    direction: k < 2 ? -1 : 1,
  }));
  return {
    name: `extended cubic B-splines of shape ${shape} on ${text}`,
    on(interval) {
      const knots = meshPoints(interval, fractions);
      const slopeOn = (cell: number, direction: number): number => direction / (knots[cell + 1] - knots[cell]);
      return {
        size: count + 3,
        breakpoints: knots,
        degree: 4,
        points: superconvergentPoints(knots, 3),
        warnings: shape < -2 ? [ERRATIC] : [],
        support: (cell) => indicesFrom(cell, 4),
        evaluate(cell, x, values) {
          pieces.forEach(({ powers, side, direction }, k) => {
            const u = (x - knots[cell + side]) * slopeOn(cell, direction);
            values[k] = polynomialAt(powers, u);
          });
        },
        series: (cell, x, length) =>
          pieces.map(({ powers, side, direction }) => {
            const slope = slopeOn(cell, direction);
            const taylor = shifted(powers, (x - knots[cell + side]) * slope);
            return new Float64Array(length).map((_, order) =>
              order <= 4 ? taylor[order] * slope ** order : 0,
            );
          }),
      };
    },
  };
}
