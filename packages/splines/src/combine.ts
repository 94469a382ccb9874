import type { Space } from "@resolvent/core";
import { type Functions, recombined, type SparseRow } from "@resolvent/core/toolkit";

/**
 * The space with one coefficient for each point, in which the coefficient of each of some other functions is a
 * local combination of those.
 */
export function combined(
  functions: Functions,
  points: ArrayLike<number>,
  rowOf: (index: number) => SparseRow,
): Space {
  return recombined(functions, points, (index) => {
    const { first, entries } = rowOf(index);
    return Array.from(entries, (share, k) => [first + k, share]);
  });
}
