import type { Interval } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";

/** The ends of a fuzzy number's interval at one level. */
export type Branches = readonly [lower: number, upper: number];

/** The worst breach of what makes a fuzzy number, relative to the largest width. */
export interface Disorder {
  readonly size: number;
  readonly x: number;
  readonly level: number;
}

const LEVELS = [0, 0.25, 0.5, 0.75, 1];
const POINTS = 40;

/** As the level rises, the lower branch must not fall, the upper must not rise, and they must not cross. */
export function disorderOf(branchesAt: (x: number, level: number) => Branches, domain: Interval): Disorder {
  let [worst, largest, widest] = [{ size: 0, x: domain[0], level: 0 }, 0, Number.MIN_VALUE];
  for (let k = 0; k <= POINTS; k++) {
    const x = pointAlong(domain, k / POINTS);
    const cuts = LEVELS.map((level) => branchesAt(x, level));
    cuts.forEach(([lower, upper], j) => {
      const [lowerBefore, upperBefore] = cuts[Math.max(0, j - 1)];
      const size = Math.max(lower - upper, lowerBefore - lower, upper - upperBefore);
      if (size > worst.size) worst = { size, x, level: LEVELS[j] };
      largest = Math.max(largest, Math.abs(lower), Math.abs(upper));
      widest = Math.max(widest, Math.abs(upper - lower));
    });
  }
  const beyondRounding = Math.max(0, worst.size - 1000 * Number.EPSILON * largest);
  return { ...worst, size: beyondRounding / widest };
}
