import { InputError } from "@resolvent/core";
import { rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import { requireVector } from "../vectors";
import { coifletFilter, requireOrder } from "./filter";
import { primitiveOf, shiftsOf } from "./refinement";

/** An orthonormal scaling function on the line, whose integral is 1. */
export interface Coiflet {
  /** The a_k of phi(x) = sum of a_k phi(2x - k). The support is [0, filter.length - 1]. */
  readonly filter: Float64Array;
  /** Its mean. Its next order - 1 moments about that vanish, so samples can stand for coefficients. */
  readonly centre: number;
  at(x: number): number;
  /** Its integral from minus infinity to x, repeated at most `order` times. Default once. */
  integral(x: number, times?: number): number;
  /**
   * The orthogonal wavelet transform of a periodic sequence whose length is a power of 2. The result is the scaled
   * mean, and then the levels from the coarsest on.
   */
  forward(values: ArrayLike<number>): Float64Array;
  inverse(coefficients: ArrayLike<number>): Float64Array;
}

/** One level of the periodic transform on the first `length` entries, or its transpose. */
function rotate(vector: Float64Array, length: number, taps: Float64Array, back: boolean): void {
  const result = new Float64Array(length);
  const add = (coarse: number, fine: number, tap: number): void => {
    result[back ? fine : coarse] += tap * Math.SQRT1_2 * vector[back ? coarse : fine];
  };
  for (let i = 0; i < length / 2; i++) {
    for (let k = 0; k < taps.length; k++) {
      add(i, (2 * i + k) % length, taps[k]);
      add(length / 2 + i, (2 * i + k) % length, (k % 2 === 0 ? 1 : -1) * taps[taps.length - 1 - k]);
    }
  }
  vector.set(result);
}

function transform(given: ArrayLike<number>, taps: Float64Array, back: boolean): Float64Array {
  const levels = Math.log2(given?.length);
  if (!Number.isInteger(levels))
    throw new InputError("invalid-option", "A periodic transform needs a list whose length is a power of 2.");
  const vector = requireVector("The values", given, given.length);
  for (let k = 0; k < levels; k++) rotate(vector, 2 ** (back ? k + 1 : levels - k), taps, back);
  return vector;
}

/**
 * The Coiflet of Wang, Zhang and Zhou (2014) with 2, 4 or 6 vanishing moments; by default 6. Its values and
 * integrals are exact up to rounding. It is not the "coif" of other libraries, which has another centre.
 *
 * @example
 * import { coiflet } from "@resolvent/wavelets";
 * coiflet().at(7.5); // => 0.52896706145427
 * coiflet().integral(7, 2); // => 0.09430655504905
 */
export function coiflet(options: { readonly order?: number } = {}): Coiflet {
  requireOptions("coiflet", options);
  const { order = 6, ...rest } = options;
  rejectUnknown("coiflet", rest);
  requireOrder(order);
  const { taps, centre } = coifletFilter(order);
  function valueAt(x: number, times: number): number {
    requireInRange("x", x, {});
    return shiftsOf(primitiveOf(order, times), x - Math.floor(x))(Math.floor(x));
  }
  return {
    filter: taps.slice(),
    centre,
    at: (x) => valueAt(x, 0),
    integral(x, times = 1) {
      requireInRange("times", times, { integer: true, atLeast: 1, atMost: order });
      return valueAt(x, times);
    },
    forward: (values) => transform(values, taps, false),
    inverse: (coefficients) => transform(coefficients, taps, true),
  };
}
