import type { Controls, Interval, IntervalProblem } from "@resolvent/core";
import type { Survey } from "./survey";

export const NAME = "The adaptive method";

/** The degree of the solution on each panel. */
export const DEGREE = 23;
/** The degree of the companion solution, against which the error is estimated. */
export const COMPANION_DEGREE = 17;
/** A result that is less accurate than this, relative to its own size, is not returned as a solution. */
export const WORTHLESS = 1e-3;

/** The most unknown numbers in one dense system. */
export const MAX_SIZE = 3100;
/** The most panels of a march. */
export const MAX_PANELS = 1000;
/** The most work for one dense system, which bounds the memory that its kernel values take. */
export const MAX_SYSTEM_WORK = 4e7;
/**
 * The most work in all, which bounds the time. The unit is a kernel value; elimination is charged at equal
 * time.
 */
export const MAX_WORK = 1e8;

/** One call of the solver. */
export interface Job extends Survey {
  readonly controls: Controls;
  readonly tolerance: number;
  /** What has been spent so far. */
  readonly spent: { work: number; iterations: number };
}

/** Whether the nodes of both halves of a panel would be well apart in floating point. */
export function isDivisible([left, right]: Interval, [a, b]: Interval): boolean {
  return right - left > Math.max(2 ** -38 * Math.max(Math.abs(left), Math.abs(right)), 1e-28 * (b - a));
}

/** The ends of the domain and the breakpoints, without those that rounding alone separates from a neighbour. */
export function stopsOf({ domain, breakpoints }: IntervalProblem): number[] {
  const apart = (left: number, right: number): boolean => isDivisible([left, right], domain);
  const inner = breakpoints.filter((x, k) => apart(breakpoints[k - 1] ?? domain[0], x) && apart(x, domain[1]));
  return [domain[0], ...inner, domain[1]];
}
