import { InputError } from "@resolvent/core";
import { isIncreasing, requireInRange } from "@resolvent/core/toolkit";

/** Checks and copies the nodes that a caller gives as fractions of an interval. */
export function nodesOf(fractions: ArrayLike<number>, most: number): Float64Array {
  requireInRange("The number of nodes", fractions?.length, { atLeast: 1, atMost: most });
  for (const fraction of Array.from(fractions)) requireInRange("A node", fraction, { atLeast: 0, atMost: 1 });
  if (!isIncreasing(fractions)) throw new InputError("invalid-option", "The nodes must increase.");
  return Float64Array.from(fractions);
}
