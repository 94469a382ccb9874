import type { Interval } from "@resolvent/core";

/** Increasing points, without those that lie within rounding of an earlier one. */
export function distinct(points: readonly number[], [a, b]: Interval): number[] {
  const sorted = [...points].sort((left, right) => left - right);
  return sorted.filter(
    (point, k) => k === 0 || point - sorted[k - 1] > 1e-13 * Math.max(b - a, Math.abs(point)),
  );
}

/** Whether two numbers differ by rounding alone. */
export function coincide(one: number, other: number): boolean {
  return (
    one === other || Math.abs(one - other) <= 16 * Number.EPSILON * Math.min(Math.abs(one), Math.abs(other))
  );
}
