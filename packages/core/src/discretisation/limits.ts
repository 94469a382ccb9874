import { brief, briefPoint, InputError, notFinite } from "../errors";
import { cellOf, type Interval, within } from "../interval";
import type { Limit, Point } from "../problem/types";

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

/** @param own The coordinate of x along the axis of the limit. */
export function valueOfLimit<P extends Point>(limit: Limit<P>, x: P, own: number = x as number): number {
  return typeof limit === "number" ? limit : limit === "x" ? own : limit(x);
}

/**
 * A step from x into an interval, so short that only an integral whose limits meet at x can tell. Such an
 * integral need not vanish: the mean of u over [0, x] tends to u(0).
 */
function nudgeInto([a, b]: Interval, x: number): number {
  const length = Math.min((b - a) / 1024, Math.max(2 ** -46 * Math.abs(x), 1e-30 * (b - a)));
  return x - a < b - x ? length : -length;
}

/**
 * A quadrature beside a point at which its limits meet, if its weights do not shrink with its range.
 *
 * @param build Makes the quadrature at the point, with each coordinate moved as its argument says.
 */
export function limitFromInside<Q>(
  build: (move: (side: Interval, x: number) => number) => Q,
  massOf: (quadrature: Q) => number,
): Q | undefined {
  const [near, far] = [1, 256].map((steps) => build((side, x) => x + steps * nudgeInto(side, x)));
  return massOf(near) > 0.9 * massOf(far) ? near : undefined;
}

/** A limit of integration at x. One that overshoots the domain by rounding alone is brought back. */
export function limitAt<P extends Point>(limit: Limit<P>, x: P, [a, b]: Interval): number {
  const t = valueOfLimit(limit, x);
  const inside = within([a, b], t);
  if (inside !== undefined) return inside;
  if (!Number.isFinite(t)) throw notFinite("A limit of integration", t, { x });
  throw new InputError(
    "outside-domain",
    `At x = ${briefPoint(x)} an integral reaches ${brief(t)}, outside the domain [${brief(a)}, ${brief(b)}]. ` +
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
