import type { Point, Solution } from "@resolvent/core";
import type { Example, Figure } from "./paper";

export type Curve = Figure["series"][number];

/** The multiples of 1 / cells from 0 to 1. */
export function fractions(cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, k) => k / cells);
}

export function curve(label: string, points: ArrayLike<number>, value: (x: number) => number): Curve {
  return { label, points: Array.from(points, (x) => [x, value(x)]) };
}

/** The absolute error of a solution, as the papers measure it. */
export function errorOf<P extends Point>(
  { exact }: Pick<Example<P>, "exact">,
  { at }: Solution,
): (x: P) => number {
  return (x) => Math.abs(at(x) - exact(x, 0));
}

export function largest<P>(points: ArrayLike<P>, value: (x: P) => number): number {
  return Array.from(points, (x) => value(x)).reduce((most, one) => Math.max(most, one));
}
