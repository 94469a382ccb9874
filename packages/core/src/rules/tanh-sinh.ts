// The substitution t = tanh((pi / 2) sinh s) on [-1, 1], then the trapezoidal rule in s.

import { type Interval, requireFiniteInterval } from "../interval";
import { rejectUnknown, requireInRange } from "../options";

/** How fine the tanh-sinh rule is, and how near to the ends it reaches. */
export interface TanhSinhOptions {
  /** The step in s is 2^-level. Each level about doubles the digits. Default 4. */
  readonly level?: number;
  /**
   * The largest |s|, at most 6. The default 4 comes within 1e-37 of the ends, which is enough for a singularity
   * down to the power -0.55; 6 is enough down to -0.94.
   */
  readonly reach?: number;
}

/** A node with its distances to the ends, which keep their digits where t does not. */
export interface TanhSinhNode {
  readonly t: number;
  readonly fromStart: number;
  readonly toEnd: number;
  readonly weight: number;
}

/** Checks the options, and returns the nodes on any interval, with their exact distances to its ends. */
export function tanhSinhNodes(
  owner: string,
  { level = 4, reach = 4, ...rest }: TanhSinhOptions,
): (interval: Interval) => TanhSinhNode[] {
  rejectUnknown(owner, rest);
  requireInRange("level", level, { integer: true, atLeast: 0, atMost: 14 });
  requireInRange("reach", reach, { atLeast: 1, atMost: 6 });
  const step = 2 ** -level;
  const last = Math.floor(reach / step);
  return (interval) => {
    requireFiniteInterval(interval);
    const [a, b] = interval;
    return Array.from({ length: 2 * last + 1 }, (_, k) => {
      const s = (k - last) * step;
      const [before, after] = [-1, 1].map((side) => 1 / (1 + Math.exp(side * Math.PI * Math.sinh(s))));
      const [fromStart, toEnd] = [(b - a) * before, (b - a) * after];
      const weight = step * Math.PI * Math.cosh(s) * fromStart * after;
      return { t: s < 0 ? a + fromStart : b - toEnd, fromStart, toEnd, weight };
    });
  };
}
