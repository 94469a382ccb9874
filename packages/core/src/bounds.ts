// What the functions that evaluate a theorem's bound share.

import { brief, InputError } from "./errors";
import { type Range, rejectUnknown, requireInRange, requireOptions } from "./options";

/** The range of a bound on a norm, or of a Lipschitz constant. */
export const SIZE: Range = { atLeast: 0 };
/** The range of a number of cells or of steps. */
export const COUNT: Range = { integer: true, atLeast: 1 };

/**
 * Checks the constants of a bound: each one that has a range is in it, and there are no others.
 *
 * @param others The names of those that the caller checks.
 */
export function requireConstants(
  owner: string,
  given: object,
  ranges: Record<string, Range>,
  others: string[] = [],
): void {
  requireOptions(owner, given);
  const values: Record<string, unknown> = { ...given };
  rejectUnknown(
    owner,
    Object.fromEntries(Object.entries(values).filter(([name]) => !(name in ranges) && !others.includes(name))),
  );
  for (const [name, range] of Object.entries(ranges)) requireInRange(name, values[name] as number, range);
}

/** Throws unless the hypothesis `what < limit` of a theorem holds. */
export function requireBelow(what: string, value: number, limit: number): void {
  if (value < limit) return;
  throw new InputError(
    "invalid-option",
    `This bound needs ${what} below ${limit}, but it is ${brief(value)}. The iteration may converge all the same.`,
  );
}

/** The error bounds of a contracting iteration on a mesh. */
export interface APosterioriBounds {
  /** A bound on the error, from the change in the last step. */
  aPosteriori(change: number): number;
  /** The cells on a side, and the change at which to stop, that ensure an error. */
  settingsFor(error: number): { readonly cells: number; readonly change: number };
}

/** For Picard's iteration with a contraction q, on a rule that adds `floor` to the error, in proportion to 1 / cells. */
export function aPosterioriBounds(q: number, floor: number, cells: number): APosterioriBounds {
  return {
    aPosteriori(change) {
      requireInRange("change", change, SIZE);
      return floor + (q * change) / (1 - q);
    },
    settingsFor(error) {
      requireInRange("error", error, { above: 0 });
      return { cells: Math.floor((2 * cells * floor) / error) + 1, change: (error * (1 - q)) / (2 * q) };
    },
  };
}
