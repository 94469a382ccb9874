import { type Stretch, stretchesOf } from "../discretisation/limits";
import { placed, type StretchRule, stretchRule } from "../discretisation/term-quadrature";
import { cellOf, type Interval, nearestOf, spacingOf } from "../interval";
import type { Singularity } from "../rules/singular";
import type { Axis } from "./lattice";

/** The weights of some consecutive nodes. */
export interface Run {
  readonly first: number;
  readonly weights: Float64Array;
}

/** A rule on a part of one cell, whose samples are not nodes. */
export interface Resampling extends StretchRule {
  readonly cell: number;
  /** Whether a limit or a split lies in the cell, or a split on its border. */
  readonly cut: boolean;
}

/** The quadrature of one integral along one axis, for one x: the sum of its runs and its resamplings. */
export interface AxisRule {
  readonly runs: readonly Run[];
  readonly resamplings: readonly Resampling[];
  /** -1 if the upper limit is the lower. */
  readonly orientation: number;
  /** It depends on `count` nodes from `first` on. */
  readonly first: number;
  readonly count: number;
}

/** The range of an integral along one axis, and what is not smooth in it. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly splits: readonly number[];
  readonly singularities: readonly Singularity[];
}

/** The end of a cell that t is but for rounding, as the limit -x is on a symmetric mesh; or else t. */
export function snapped({ grid, side }: Axis, t: number): number {
  const ends = grid.space.breakpoints;
  const nearest = nearestOf(ends, t);
  // Beside an end of the domain a very short range is meant: see `limitFromInside`.
  const inner = nearest > 0 && nearest < ends.length - 1;
  return inner && Math.abs(t - ends[nearest]) <= 4 * spacingOf(...side) ? ends[nearest] : t;
}

/**
 * Whole cells take the axis's own rule. A cell that holds a limit, touches a split or lies under a singular
 * weight takes a Gauss rule of its own.
 */
export function axisRule(axis: Axis, x: number, { from, to, splits, singularities }: Span): AxisRule {
  const { grid, cells } = axis;
  const ends = grid.space.breakpoints;
  const smooth = singularities.length === 0;
  const [low, high] = [Math.min(from, to), Math.max(from, to)].map((t) => (smooth ? snapped(axis, t) : t));
  const { runs, stretches } = smooth
    ? smoothParts(
        axis,
        [low, high],
        splits.map((split) => snapped(axis, split)),
      )
    : { runs: [], stretches: stretchesOf(splits, [low, high], ends) };
  const resamplings = stretches.map((stretch) => {
    const { patch, weights, gapOf } = smooth
      ? placed(grid.part(stretch), stretch, x)
      : stretchRule(grid, stretch, x, singularities);
    const { cell } = stretch;
    const cut =
      smooth || [stretch.from, stretch.to].some((t, end) => t !== ends[cell + end] || splits.includes(t));
    return { cell, cut, patch, weights, gapOf };
  });
  const { first } = cells[cellOf(ends, low)];
  const last = cells[cellBefore(ends, high)];
  const count = low < high ? last.first + last.weights.length - first : 0;
  return { runs, resamplings, orientation: from < to ? 1 : -1, first, count };
}

/** The cell that holds the points just below t. */
function cellBefore(ends: readonly number[], t: number): number {
  const cell = cellOf(ends, t);
  return cell > 0 && ends[cell] === t ? cell - 1 : cell;
}

function smoothParts(
  axis: Axis,
  [low, high]: Interval,
  splits: readonly number[],
): { runs: Run[]; stretches: Stretch[] } {
  const ends = axis.grid.space.breakpoints;
  const inside = new Set(splits.filter((t) => t > low && t < high));
  const cuts = low < high ? [low, ...[...inside].sort((left, right) => left - right), high] : [];
  const runs: Run[] = [];
  const stretches: Stretch[] = [];
  for (let k = 1; k < cuts.length; k++) {
    const [from, to] = [cuts[k - 1], cuts[k]];
    const [head, tail] = [cellOf(ends, from), cellBefore(ends, to)];
    // A node on a split would see one side of a jump alone, so the cells beside a split are not taken whole.
    const first = from > ends[head] || splits.includes(from) ? head + 1 : head;
    const last = to < ends[tail + 1] || splits.includes(to) ? tail - 1 : tail;
    if (first <= last) runs.push(...wholeCells(axis, first, last));
    if (first > head) stretches.push({ cell: head, from, to: Math.min(to, ends[first]) });
    if (last < tail && first <= tail) stretches.push({ cell: tail, from: ends[tail], to });
  }
  return { runs, stretches };
}

/** The axis's weights on some consecutive cells, less what the cells beside them add at a shared node. */
function wholeCells({ weights, cells }: Axis, firstCell: number, lastCell: number): Run[] {
  const { first } = cells[firstCell];
  const end = cells[lastCell].first + cells[lastCell].weights.length;
  const runs = [{ first, weights: weights.subarray(first, end) }];
  const [before, after] = [cells[firstCell - 1], cells[lastCell + 1]];
  if (before && before.first + before.weights.length > first) {
    runs.push({ first, weights: Float64Array.of(-before.weights[before.weights.length - 1]) });
  }
  if (after && after.first < end) runs.push({ first: end - 1, weights: Float64Array.of(-after.weights[0]) });
  return runs;
}
