import { brief, InputError, notFinite } from "../errors";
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

/**
 * A limit of integration at x.
 *
 * @param own The coordinate of x along the axis of the limit.
 */
export function valueOfLimit<P extends Point>(limit: Limit<P>, x: P, own: number = x as number): number {
  return typeof limit === "number" ? limit : limit === "x" ? own : limit(x);
}

/**
 * A step from x into an interval, so short that only an integral whose limits meet at x can tell. Such an
 * integral need not vanish: the mean of u over [0, x] tends to u(0).
 */
function nudgeInto([a, b]: Interval, x: number, steps: number): number {
  const shortest = Math.min((b - a) / 1024, Math.max(2 ** -46 * Math.abs(x), 1e-30 * (b - a)));
  const length = Math.min((b - a) / 4, steps * shortest);
  return x - a < b - x ? length : -length;
}

/**
 * A quadrature beside a point at which its limits meet, if its weights do not shrink with its range.
 *
 * Away from 0 the nodes of a short range are rounded, which a kernel such as (t - a)^2 / (x - a)^3 feels. So the
 * range is the one with the least sum of that error, seen in the weights, and its own length. At worst both are
 * near the square root of the rounding unit.
 *
 * @param build Makes the quadrature at the point, with each coordinate moved as its argument says.
 */
export function limitFromInside<Q>(
  build: (move: (side: Interval, x: number) => number) => Q,
  massOf: (quadrature: Q) => number,
): Q | undefined {
  function attempt(steps: number): { quadrature: Q; mass: number; reach: number } {
    let reach = 0;
    const quadrature = build((side, x) => {
      const nudge = nudgeInto(side, x, steps);
      reach = Math.max(reach, Math.abs(nudge) / (side[1] - side[0]));
      return x + nudge;
    });
    return { quadrature, mass: massOf(quadrature), reach };
  }

  let near = attempt(1);
  if (!(near.mass > 0.9 * attempt(256).mass)) return undefined;
  let best = near.quadrature;
  let least = Number.POSITIVE_INFINITY;
  for (let steps = 16; steps <= 2 ** 28 && least > 1e-14 && near.reach < least; steps *= 16) {
    const far = attempt(steps);
    const doubt = Math.abs(near.mass / far.mass - 1) + near.reach;
    if (doubt < least / 2) [best, least] = [near.quadrature, doubt];
    near = far;
  }
  return best;
}

/** A limit of integration at x. One that overshoots the domain by rounding alone is brought back. */
export function limitAt<P extends Point>(limit: Limit<P>, x: P, [a, b]: Interval): number {
  const t = valueOfLimit(limit, x);
  const inside = within([a, b], t);
  if (inside !== undefined) return inside;
  if (!Number.isFinite(t)) throw notFinite("A limit of integration", t, { x });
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
