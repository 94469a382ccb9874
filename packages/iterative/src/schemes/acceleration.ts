// Two ways of raising the order r of a step S to r + 1 with its derivative S'.

import { type AbstractMatrix, InputError, linearOperator } from "@resolvent/core";
import { addScaled, rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import { differences, shifted, solverFor } from "../operator";
import { requireScheme, type Scheme } from "./scheme";

/** The options of {@link explicitAcceleration} and {@link implicitAcceleration}. */
export interface AccelerationOptions {
  /** The order of the step that is accelerated, if a special map T makes it higher than its scheme's. */
  readonly order?: number;
}

/**
 * Jovanović's acceleration u <- u - (I - S' / r)^-1 (u - S(u)). It turns Picard's iteration into Newton's, and
 * Newton's into Halley's.
 *
 * @example
 * import { implicitAcceleration, iterate, picard } from "@resolvent/iterative";
 * const scheme = implicitAcceleration(picard());
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme, steps: 2 }).point[0]; // => 0.739112891
 */
export function implicitAcceleration(scheme: Scheme, options: AccelerationOptions = {}): Scheme {
  requireOptions("implicitAcceleration", options);
  return accelerated("implicit", 1, scheme, options, (slope, step) =>
    solverFor(
      shifted(1, -1, slope),
      step.map(() => 1),
    )(step),
  );
}

/**
 * Milovanović's acceleration u <- S(u) - S' (u - S(u)) / r, for r of at least 2. It solves no further system,
 * and turns Newton's iteration into Chebyshev's.
 *
 * @example
 * import { explicitAcceleration, iterate, picard } from "@resolvent/iterative";
 * const scheme = explicitAcceleration(picard(), { order: 2 });
 * iterate({ map: ([u]) => [(u + 2 / u) / 2] }, [1.5], { scheme, steps: 2 }).point[0]; // => 1.41421356237
 */
export function explicitAcceleration(scheme: Scheme, options: AccelerationOptions = {}): Scheme {
  requireOptions("explicitAcceleration", options);
  return accelerated("explicit", 2, scheme, options, (slope, step) =>
    addScaled(step, 1, linearOperator(slope).apply(step)),
  );
}

/** @param improve Gives the better step from S' / r and the step u - S(u). */
function accelerated(
  kind: string,
  lowestOrder: number,
  scheme: Scheme,
  { order = scheme?.order, ...rest }: AccelerationOptions,
  improve: (slope: AbstractMatrix, step: Float64Array) => Float64Array,
): Scheme {
  rejectUnknown(`${kind}Acceleration`, rest);
  requireScheme(scheme);
  if (scheme.order === undefined || order === undefined) {
    throw new InputError(
      "invalid-option",
      `${scheme.name} cannot be accelerated: its step is not a function of u alone.`,
    );
  }
  requireInRange(`The order of a scheme for ${kind} acceleration`, order, { atLeast: lowestOrder });
  return {
    name: `${scheme.name} with ${kind} acceleration`,
    dense: true,
    order: order + 1,
    begin(operator) {
      const advance = scheme.begin(operator);
      return (u, residual, k) => {
        const slope =
          scheme.derivative?.(operator, u) ??
          differences((near) => advance(near, operator.residual(near), k), u);
        return addScaled(
          u,
          -1,
          improve(shifted(0, 1 / order, slope), addScaled(u, -1, advance(u, residual, k))),
        );
      };
    },
  };
}
