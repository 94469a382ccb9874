import type { Interval } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";

const SAMPLES = 16;

/** The maximum of a function with few peaks on an interval, by sampling ever closer to the best point so far. */
export function maximum(value: (x: number) => number, interval: Interval, rounds = 8): number {
  const points = Array.from({ length: SAMPLES + 1 }, (_, k) => pointAlong(interval, k / SAMPLES));
  const values = points.map((x) => value(x));
  const largest = Math.max(...values);
  const best = values.indexOf(largest);
  if (rounds === 1 || best < 0) return largest;
  return maximum(value, [points[Math.max(0, best - 1)], points[Math.min(SAMPLES, best + 1)]], rounds - 1);
}
