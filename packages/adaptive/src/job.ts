import type { Controls, Interval, IntervalProblem } from "@resolvent/core";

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
/** The most kernel values in one dense system, which bounds the memory. */
export const MAX_STORED_VALUES = 5e7;
/** The most kernel values in all, which bounds the time. */
export const MAX_WORK = 2e8;

/** One call of the solver. */
export interface Job {
  readonly problem: IntervalProblem;
  readonly controls: Controls;
  readonly tolerance: number;
  /** What has been spent so far. */
  readonly spent: { kernelValues: number; iterations: number };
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
