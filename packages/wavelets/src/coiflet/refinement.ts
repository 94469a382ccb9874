// The scaling function and its repeated integrals, from their two-scale relation
//
//   theta(x) = 2^-times * sum of a_k theta(2x - k).
//
// No quadrature can give them: the function is too rough.

import { lu, Matrix } from "@resolvent/core";
import { indicesFrom, memoise } from "@resolvent/core/toolkit";
import { coifletFilter } from "./filter";

/** The scaling function of some order, integrated some times from minus infinity. */
export interface Primitive {
  /** The scaling function vanishes outside [0, length]. */
  readonly length: number;
  /** Its values at t, t + 1, ..., t + length - 1, for t in [0, 1]. */
  shifts(t: number): Float64Array;
  /** Its value from `length` on, where it is a polynomial. */
  beyond(x: number): number;
}

/** x^k / k!, and 0 for a negative k. */
export function taylorTerm(x: number, k: number): number {
  let term = k < 0 ? 0 : 1;
  for (let j = 1; j <= k; j++) term *= x / j;
  return term;
}

export const primitiveOf: (order: number, times: number) => Primitive = memoise(
  (order: number, times: number) => {
    const { taps, centre } = coifletFilter(order);
    const length = taps.length - 1;
    const scaled = taps.map((tap) => tap / 2 ** times);
    const beyond = (x: number): number => taylorTerm(x - centre, times - 1);

    /** The values at (bit + t) / 2 and its shifts, from those at t. */
    function halve(values: Float64Array, t: number, bit: number, into: Float64Array): Float64Array {
      for (let i = 0; i < length; i++) {
        const top = bit + 2 * i;
        let sum = 0;
        for (let n = Math.max(0, top - length); n <= top && n < length; n++) sum += scaled[top - n] * values[n];
        for (let n = length; n <= top && times > 0; n++) sum += scaled[top - n] * beyond(t + n);
        into[i] = sum;
      }
      return into;
    }

    function atIntegers(): Float64Array {
      const indices = indicesFrom(0, length);
      const rows = indices.map((i) => indices.map((n) => Number(i === n) - (scaled[2 * i - n] ?? 0)));
      const known = halve(new Float64Array(length), 0, 0, new Float64Array(length));
      // The relation leaves the scale of the function itself open; its shifts sum to 1.
      if (times === 0) [rows[centre], known[centre]] = [indices.map(() => 1), 1];
      return lu(new Matrix(rows)).solve(known);
    }

    const integers = atIntegers();
    return {
      length,
      beyond,
      shifts(t) {
        if (t >= 1) return Float64Array.of(...integers.subarray(1), beyond(length));
        // A double is a dyadic fraction, so dropping its leading bits ends at 0.
        const fractions = [t];
        for (let rest = t; rest > 0; fractions.push(rest)) rest = (2 * rest) % 1;
        let [values, spare]: Float64Array[] = [integers.slice(), new Float64Array(length)];
        for (let k = fractions.length - 2; k >= 0; k--)
          [values, spare] = [halve(values, fractions[k + 1], fractions[k] < 0.5 ? 0 : 1, spare), values];
        return values;
      },
    };
  },
);

/** The values at t + n for any whole number n. */
export function shiftsOf({ length, shifts, beyond }: Primitive, t: number): (n: number) => number {
  const values = shifts(t);
  return (n) => (n < 0 ? 0 : n < length ? values[n] : beyond(t + n));
}
