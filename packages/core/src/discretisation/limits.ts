import { brief, InputError, notFinite } from "../errors";
import { cellOf, type Interval, spacingOf } from "../interval";
import type { Limit } from "../problem/types";

/** A stretch of t within one cell, on which a term's integrand is smooth but for its weights. */
export interface Stretch {
  readonly cell: number;
  readonly from: number;
  readonly to: number;
  /** Whether other values of x are likely to ask for this very stretch. */
  readonly recurs?: boolean;
}

/** x - t for the t that lies a fraction of the way along a stretch, without the rounding of t itself. */
export function gapAlong({ from, to }: Stretch, x: number, fraction: number): number {
  return fraction <= 0.5 ? x - from - (to - from) * fraction : x - to + (to - from) * (1 - fraction);
}

export function valueOfLimit(limit: Limit, x: number): number {
  return typeof limit === "number" ? limit : limit === "x" ? x : limit(x);
}

/** A limit of integration at x. One that overshoots the domain by rounding alone is brought back. */
export function limitAt(limit: Limit, x: number, [a, b]: Interval): number {
  const t = valueOfLimit(limit, x);
  if (t >= a && t <= b) return t;
  if (!Number.isFinite(t)) throw notFinite("A limit of integration", t, { x });
  const nearest = t < a ? a : b;
  if (Math.abs(t - nearest) <= 8 * spacingOf(a, b)) return nearest;
  throw new InputError(
    "outside-domain",
    `At x = ${brief(x)} an integral reaches ${brief(t)}, outside the domain [${brief(a)}, ${brief(b)}]. ` +
      "Widen the domain, or bound the limit with max or min.",
  );
}

/** Cuts a range of t at the breakpoints of the space and at some further points. */
export function stretchesOf(
  splits: readonly number[],
  [low, high]: Interval,
  ends: readonly number[],
): Stretch[] {
  const cuts = splits.filter((t) => t > low && t < high);
  cuts.sort((left, right) => left - right).push(high);
  const stretches: Stretch[] = [];
  let cell = cellOf(ends, low);
  let from = low;
  for (const cut of cuts) {
    while (from < cut) {
      const to = Math.min(cut, ends[cell + 1]);
      stretches.push({ cell, from, to });
      if (to === ends[cell + 1]) cell++;
      from = to;
    }
  }
  return stretches;
}
