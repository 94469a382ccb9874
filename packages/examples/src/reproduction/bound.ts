// Bounds, for the cells that are magnified rounding: no two programs share their digits.

/** What a cell must stay below in size, or above, or how near to the independent value; and why. */
export type Bound = { readonly reason: string } & (
  | { readonly atMost: number }
  /** For a cell that is the n of an error m 10^-n. */
  | { readonly atLeast: number }
  | { readonly within: number }
);

/** What rounding alone leaves in a result of size 1, after a well-conditioned solve. */
export const ROUNDING = 1e-13;

/**
 * A bound adds up the worst case of every rounding, where the true ones partly cancel, so it may well be some tens of
 * times too large. One that leaves more room than this would hide the loss of two digits.
 */
export const MOST_SLACK = 100;

/**
 * The bound on an error that exact arithmetic makes 0. There is none if it is below the rounding level, to which
 * every error is held anyway.
 *
 * @param magnification The error that rounding may leave, in units of `Number.EPSILON`.
 */
export function magnifiedRounding(magnification: number, reason: string): Bound | undefined {
  const atMost = Number.EPSILON * magnification;
  return atMost > ROUNDING ? { atMost, reason } : undefined;
}

/** A limit may stand in only for an independent value that keeps it too. */
export function meets(bound: Bound, computed: number, recomputed: number): boolean {
  if ("within" in bound) return Math.abs(computed - recomputed) <= bound.within;
  if ("atLeast" in bound) return Math.min(computed, recomputed) >= bound.atLeast;
  return Math.max(Math.abs(computed), Math.abs(recomputed)) <= bound.atMost;
}

/** How many times as large as it had to be the bound is, for this cell. */
export function slackOf(bound: Bound, computed: number, recomputed: number): number {
  if ("within" in bound) return bound.within / Math.abs(computed - recomputed);
  if ("atLeast" in bound) return 10 ** (Math.min(computed, recomputed) - bound.atLeast);
  return bound.atMost / Math.max(Math.abs(computed), Math.abs(recomputed));
}

export function boundText(bound: Bound): string {
  if ("within" in bound) return `held to within ${bound.within.toExponential(1)}`;
  return "atLeast" in bound ? `at least ${bound.atLeast}` : `bounded by ${bound.atMost.toExponential(1)}`;
}
