// Where a cause in one variable acts, and over what width.

import type { Interval } from "@resolvent/core";
import type { Landmark } from "@resolvent/core/engine";
import { derivative } from "../algebra/derivative";
import { coincide } from "../algebra/distinct";
import { functionOf } from "../algebra/evaluate";
import { dependsOnlyOn } from "../algebra/expression";
import { type Box, enclose, leastOf } from "../algebra/interval";
import { FARTHEST, middleOf, NEAREST, rootsOf } from "../algebra/roots";
import { slopeOf } from "../algebra/sums";
import { switchesOf } from "../algebra/zeros";
import type { Cause } from "./causes";

/** A feature is narrow if this many of its widths fit in the domain. */
export const NARROW = 30;
/** A cause is bounded on cells of down to this many halvings of the domain. */
const HALVINGS = 3;
/** Widths are found to this relative accuracy. */
const WIDTH_ACCURACY = 1e-4;

/** By how much a cause must change, from a value of this size, for its function to change altogether. */
function changeFrom(size: number, { kind }: Cause): number {
  return kind === "envelope" ? 1 : kind === "transition" ? Math.max(1, size) : size;
}

/**
 * Whether bounds alone show that a cause makes nothing narrow. That holds for most formulas, and for a mild function of
 * any oscillation, such as exp(sin(1000 x)).
 */
export function isMild(cause: Cause, box: Box, halvings: number = HALVINGS): boolean {
  const bounds = enclose(cause.of, box);
  const least = leastOf(bounds);
  if (cause.kind === "switch") return least > 0;
  if (bounds.high - bounds.low < (NARROW / 2 ** HALVINGS) * changeFrom(least, cause)) return true;
  const names = [...cause.of.symbols];
  if (halvings === 0 || !names.every((name) => box[name]?.every(Number.isFinite))) return false;
  let cells = [box];
  for (const name of names) {
    const [a, b] = box[name];
    const halves: Interval[] = [
      [a, (a + b) / 2],
      [(a + b) / 2, b],
    ];
    cells = cells.flatMap((cell) => halves.map((half) => ({ ...cell, [name]: half })));
  }
  return cells.every((cell) => isMild(cause, cell, halvings - 1));
}

/** The landmarks of a cause in one variable, of any width. */
export function landmarksOf(
  cause: Cause,
  name: string,
  range: Interval,
): { landmarks: Landmark[]; complete: boolean } {
  const { kind, of } = cause;
  const zeros = rootsOf(kind === "envelope" ? [] : [of], name, range);
  const sharp = kind === "transition" ? [] : zeros.points.map((at) => ({ at, width: 0 }));
  if (kind === "switch") return { landmarks: sharp, complete: zeros.complete };

  const slope = slopeOf(of, name);
  const edges = rootsOf(cause.edges?.filter((edge) => dependsOnlyOn(edge, name)) ?? [], name, range);
  const turns = rootsOf(slope === undefined ? [derivative(of, name), ...switchesOf(of)] : [], name, range);
  // The formula is monotonic, and of one sign, from each of these to the next.
  const ends = range.map((end) => Math.max(-FARTHEST, Math.min(FARTHEST, end)));
  const points = [...ends, ...zeros.points, ...edges.points, ...turns.points]
    .sort((left, right) => left - right)
    .filter((point, k, all) => k === 0 || !coincide(point, all[k - 1]));
  const compute = functionOf(of, name);
  const isZero = membership(zeros.points);
  const isEdge = membership(edges.points);
  const values = points.map(compute);
  const heights = values.map((value, k) =>
    kind === "envelope" ? value : isZero(points[k]) ? 0 : -Math.abs(value),
  );
  const setsLength = slope !== undefined && !range.every(Number.isFinite);

  const smooth = points.flatMap((at, k) => {
    if (Math.abs(at) === FARTHEST || !Number.isFinite(values[k]) || (kind === "singular" && isZero(at)))
      return [];
    const neighbours = [k - 1, k + 1].filter((j) => j >= 0 && j < points.length);
    const isPeak = neighbours.every((j) => !(heights[j] > heights[k]));
    // An envelope that is cut off leaves a layer, and an exponential that grows along a half-line still sets a length.
    const isCut = kind === "envelope" && (isEdge(at) || (setsLength && neighbours.length === 1));
    if (!isPeak && !isCut) return [];
    const change = changeFrom(-heights[k], cause);
    const width = slope
      ? change / Math.abs(slope)
      : Math.min(...neighbours.map((j) => distanceOfChange(compute, at, points[j], change)));
    return Number.isFinite(width) ? [{ at, width }] : [];
  });
  return { landmarks: [...sharp, ...smooth], complete: zeros.complete && edges.complete && turns.complete };
}

/** A test of whether a point is, but for rounding, one of an increasing list. */
function membership(points: readonly number[]): (at: number) => boolean {
  return (at) => {
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle] < at) low = middle;
      else high = middle;
    }
    return points.length > 0 && (coincide(points[low], at) || coincide(points[high], at));
  };
}

/** How far a monotonic function must go from a point, towards another, to change by so much. It may never do so. */
function distanceOfChange(compute: (at: number) => number, from: number, to: number, change: number): number {
  const after = (distance: number): number => compute(from + Math.sign(to - from) * distance);
  // The function may jump at either point, so both are kept clear of.
  let near = Math.max(NEAREST, 2 * Number.EPSILON * Math.abs(from));
  let far = Math.abs(to - from) * (1 - WIDTH_ACCURACY);
  const start = after(near);
  const hasChanged = (distance: number): boolean => !(Math.abs(after(distance) - start) < change);
  if (!Number.isFinite(start) || !(far > near) || !hasChanged(far)) return Infinity;
  while (far > near * (1 + WIDTH_ACCURACY)) {
    const middle = middleOf(near, far);
    if (hasChanged(middle)) far = middle;
    else near = middle;
  }
  return far;
}

/**
 * In increasing order, without those that a narrower one beside them stands for. A place may be listed twice: with
 * width 0 for its kink, and with the width of its peak.
 */
export function pruned(landmarks: readonly Landmark[]): Landmark[] {
  const inOrder = (left: Landmark, right: Landmark): number => left.at - right.at || left.width - right.width;
  const sorted = [...landmarks].sort(inOrder);
  const sharp = sorted
    .filter(({ width }) => width === 0)
    .filter(({ at }, k, all) => k === 0 || !coincide(at, all[k - 1].at));
  const smooth: Landmark[] = [];
  for (const next of sorted.filter(({ width }) => width > 0)) {
    const last = smooth.at(-1);
    if (!last || next.at - last.at > Math.max(last.width, next.width) / 2) smooth.push(next);
    else if (next.width < last.width) smooth[smooth.length - 1] = next;
  }
  return [...sharp, ...smooth].sort(inOrder);
}
