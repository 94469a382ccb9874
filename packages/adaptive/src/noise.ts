import type { Interval } from "@resolvent/core";
import { spacingOf, sumNorm } from "@resolvent/core/internal";

/**
 * The rounding noise in a function near a point of a panel, which cancellation can raise far above epsilon
 * times its value. A fourth difference over a tiny step holds nothing else; see Moré and Wild, "Estimating
 * Computational Noise" (2011). Independent errors of size s give it a size of about 8 s.
 */
export function noiseIn(compute: (x: number) => number, x: number, [left, right]: Interval): number {
  const step = 2 ** -16 * Math.min(x - left, right - x);
  const centre = compute(x);
  const pair = (k: number): number => compute(x - k * step) + compute(x + k * step);
  const noise = Math.abs(pair(2) - 4 * pair(1) + 6 * centre) / 8;
  // More than this is no rounding, but a function that varies faster still than the step.
  return noise < 1e-6 * Math.max(1, Math.abs(centre)) ? noise : 0;
}

/** How far a series moves when its argument is rounded, which matters where it is steep and far from 0. */
export function argumentNoise(series: Float64Array, [left, right]: Interval): number {
  const spacing = spacingOf(left, right);
  return (sumNorm(series.subarray(1)) * spacing) / (right - left) / 2;
}
