import { InputError } from "./errors";
import { requireInRange } from "./options";

/** The closed interval [a, b], with a < b. */
export type Interval = readonly [a: number, b: number];

/** A number of equal cells, or the cells' ends as increasing fractions of the interval, from 0 to 1. */
export type Mesh = number | readonly number[];

const MAX_CELLS = 2 ** 22;

/** Checks a mesh and returns the ends of its cells on an interval. */
export function meshPoints(interval: Interval, mesh: Mesh): number[] {
  requireFiniteInterval(interval);
  let fractions = mesh as readonly number[];
  if (!Array.isArray(mesh)) {
    const cells = mesh as number;
    requireInRange("cells", cells, { integer: true, atLeast: 1, atMost: MAX_CELLS });
    fractions = Array.from({ length: cells + 1 }, (_, k) => k / cells);
  }
  const points = fractions.map((fraction) => pointAlong(interval, fraction));
  if (fractions[0] === 0 && fractions.at(-1) === 1 && isIncreasing(points)) return points;
  throw new InputError(
    "invalid-option",
    "The cells' ends must run from 0 to 1, and be distinct on the interval.",
  );
}

/** The point a given fraction of the way along an interval. Fractions 0 and 1 give the ends exactly. */
export function pointAlong([a, b]: Interval, fraction: number): number {
  return fraction <= 0.5 ? a + (b - a) * fraction : b - (b - a) * (1 - fraction);
}

/** The distance between neighbouring doubles at whichever of two points is farther from 0, within a factor 2. */
export function spacingOf(from: number, to: number): number {
  return Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
}

/** The point of an interval that x is, but for rounding such as that of a + n * h; undefined if it is outside. */
export function within([a, b]: Interval, x: number): number | undefined {
  const slack = 8 * spacingOf(Number.isFinite(a) ? a : 0, Number.isFinite(b) ? b : 0);
  return x >= a - slack && x <= b + slack ? Math.min(b, Math.max(a, x)) : undefined;
}

/** Whether each number is above the one before. */
export function isIncreasing(points: ArrayLike<number>): boolean {
  for (let k = 1; k < points.length; k++) if (!(points[k] > points[k - 1])) return false;
  return true;
}

/** Throws unless the ends are finite and in order. */
export function requireFiniteInterval(interval: Interval): void {
  const [a, b] = [interval?.[0], interval?.[1]];
  if (Number.isFinite(a) && Number.isFinite(b) && a < b) return;
  throw new InputError("invalid-option", `An interval needs finite ends with a < b, but it is [${a}, ${b}].`);
}

/** The cell that holds x. A breakpoint belongs to the cell on its right, and the last one to the last cell. */
export function cellOf(breakpoints: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = breakpoints.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x < breakpoints[middle]) high = middle;
    else low = middle;
  }
  return low;
}

/** The index of the nearest of some increasing points. */
export function nearestOf(points: ArrayLike<number>, x: number): number {
  const left = cellOf(points, x);
  return points[left + 1] - x < x - points[left] ? left + 1 : left;
}

/** The interval itself, or of an infinite one a stretch of length 4 at its end, or around 0. */
export function finiteStretch([a, b]: Interval): Interval {
  const from = Number.isFinite(a) ? a : Number.isFinite(b) ? b - 4 : -2;
  return [from, Number.isFinite(b) ? b : from + 4];
}
