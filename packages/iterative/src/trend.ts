// What the sizes of an iteration's residuals say about it. Entry k of `residuals` belongs to iterate k.

/** A residual within this factor of the spacing of doubles may be rounding alone. */
export const ROUNDING = 1e3 * Number.EPSILON;

const largest = (values: readonly number[]): number => values.reduce((most, one) => Math.max(most, one), 0);
const smallest = (values: readonly number[]): number =>
  values.reduce((least, one) => Math.min(least, one), Infinity);

/** Whether none of the last `count` residuals is clearly the smallest so far. */
export function hasStalled(residuals: readonly number[], count: number): boolean {
  return (
    residuals.length > count &&
    smallest(residuals.slice(-count)) >= (1 - 1e-6) * smallest(residuals.slice(0, -count))
  );
}

/**
 * Whether the later half of a run has gone nowhere: it stands still, cycles or wanders at one level. A passing
 * growth sets no record either, but it is smooth, and turns once.
 */
export function hasStagnated(residuals: readonly number[]): boolean {
  const half = Math.floor(residuals.length / 2);
  if (half < 20 || !hasStalled(residuals, half)) return false;
  const late = residuals.slice(-half);
  const turns = late.slice(2).filter((next, k) => (next - late[k + 1]) * (late[k + 1] - late[k]) <= 0).length;
  const growth = largest(late.slice(half / 2)) / largest(late.slice(0, half / 2));
  return turns >= 4 && growth > 0.9 && growth < 1.5;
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
