// What the sizes of an iteration's residuals say about it. Entry k of `residuals` belongs to iterate k.

import { maxNorm } from "@resolvent/core/toolkit";

/** A residual within this factor of the spacing of doubles may be rounding alone. */
export const ROUNDING = 1e3 * Number.EPSILON;

const smallest = (values: readonly number[]): number =>
  values.reduce((least, one) => Math.min(least, one), Infinity);

/** Whether none of the last `count` residuals is clearly the smallest so far. */
function hasStalled(residuals: readonly number[], count: number): boolean {
  return (
    residuals.length > count &&
    smallest(residuals.slice(-count)) >= (1 - 1e-6) * smallest(residuals.slice(0, -count))
  );
}

export function isRising(residuals: readonly number[]): boolean {
  const [first, second, third] = residuals.slice(-3);
  return first < second && second < third;
}

/** Whether the last five steps have neither gained nor kept one direction, as with rounding noise. */
export function hasSettled(residuals: readonly number[]): boolean {
  return hasStalled(residuals, 5) && turnsIn(residuals.slice(-6)) >= 2;
}

function turnsIn(values: readonly number[]): number {
  return values.slice(2).filter((next, k) => (next - values[k + 1]) * (values[k + 1] - values[k]) <= 0).length;
}

/**
 * Whether the later half of a run has gone nowhere: it stands still, cycles or wanders at one level. A passing
 * growth sets no record either, but it is smooth, and turns once.
 */
export function hasStagnated(residuals: readonly number[]): boolean {
  const half = Math.floor(residuals.length / 2);
  if (half < 20 || !hasStalled(residuals, half)) return false;
  const late = residuals.slice(-half);
  const growth = maxNorm(late.slice(half / 2)) / maxNorm(late.slice(0, half / 2));
  return turnsIn(late) >= 4 && growth > 0.9 && growth < 1.5;
}

/** The mean factor per step over the last four steps above a floor. The first step counts only if it is alone. */
export function observedRate(residuals: readonly number[], floor: number): number | undefined {
  const last = Math.max(
    1,
    residuals.findLastIndex((residual) => residual > floor),
  );
  const first = Math.max(Math.min(1, last - 1), last - 4);
  const rate = (residuals[last] / residuals[first]) ** (1 / (last - first));
  return Number.isFinite(rate) ? rate : undefined;
}
