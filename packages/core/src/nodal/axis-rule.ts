import { type Stretch, stretchesOf } from "../discretisation/limits";
import { nodalPatch, type Patch } from "../discretisation/patch";
import { placed, type StretchRule, stretchRule } from "../discretisation/term-quadrature";
import { cellOf, type Interval, nearestOf, spacingOf } from "../interval";
import type { Singularity } from "../rules/singular";
import type { Axis } from "./lattice";

/** The quadrature of one integral along one axis, for one x. */
export interface AxisRule {
  /** Where the kernel is sampled, with x - t and the quadrature weight there. */
  readonly points: Float64Array;
  readonly gaps: Float64Array;
  readonly weights: Float64Array;
  /** The samples in turn, with their map to the nodes. */
  readonly patches: readonly Patch[];
  /** The nodes that the samples depend on are `count` from `first` on. */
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
 * weight takes a Gauss rule of its own, whose samples are not nodes.
 */
export function axisRule(axis: Axis, x: number, { from, to, splits, singularities }: Span): AxisRule {
  const { grid, cells } = axis;
  const ends = grid.space.breakpoints;
  const smooth = singularities.length === 0;
  const [low, high] = [Math.min(from, to), Math.max(from, to)].map((t) => (smooth ? snapped(axis, t) : t));
  const rules = smooth
    ? smoothRules(
        axis,
        x,
        [low, high],
        splits.map((split) => snapped(axis, split)),
      )
    : stretchesOf(splits, [low, high], ends).map((stretch) => stretchRule(grid, stretch, x, singularities));

  const samples = rules.reduce((sum, { weights }) => sum + weights.length, 0);
  const [points, gaps, weights] = [0, 1, 2].map(() => new Float64Array(samples));
  const orientation = from < to ? 1 : -1;
  let next = 0;
  for (const { patch, weights: own, gapOf } of rules) {
    points.set(patch.nodes, next);
    for (let k = 0; k < own.length; k++, next++) {
      gaps[next] = gapOf(k);
      weights[next] = orientation * own[k];
    }
  }
  const { first } = cells[cellOf(ends, low)];
  const last = cells[cellBefore(ends, high)];
  const count = samples === 0 ? 0 : last.first + last.weights.length - first;
  return { points, gaps, weights, patches: rules.map(({ patch }) => patch), first, count };
}

/** The cell that holds the points just below t. */
function cellBefore(ends: readonly number[], t: number): number {
  const cell = cellOf(ends, t);
  return cell > 0 && ends[cell] === t ? cell - 1 : cell;
}

function smoothRules(axis: Axis, x: number, [low, high]: Interval, splits: readonly number[]): StretchRule[] {
  const ends = axis.grid.space.breakpoints;
  const inside = new Set(splits.filter((t) => t > low && t < high));
  const cuts = low < high ? [low, ...[...inside].sort((left, right) => left - right), high] : [];
  const part = (stretch: Stretch): StretchRule => placed(axis.grid.part(stretch), stretch, x);
  return cuts.slice(1).flatMap((to, k) => {
    const from = cuts[k];
    const [head, tail] = [cellOf(ends, from), cellBefore(ends, to)];
    // A node on a split would see one side of a jump alone, so the cells beside a split are not taken whole.
    const first = from > ends[head] || splits.includes(from) ? head + 1 : head;
    const last = to < ends[tail + 1] || splits.includes(to) ? tail - 1 : tail;
    if (head === tail && first > last) return [part({ cell: head, from, to })];
    return [
      ...(first > head ? [part({ cell: head, from, to: ends[first] })] : []),
      ...(first <= last ? [wholeCells(axis, x, first, last)] : []),
      ...(last < tail ? [part({ cell: tail, from: ends[tail], to })] : []),
    ];
  });
}

/** The rule of some consecutive cells, in which a node that two of them share appears once. */
function wholeCells(
  { nodes, weights, cells }: Axis,
  x: number,
  firstCell: number,
  lastCell: number,
): StretchRule {
  const { first } = cells[firstCell];
  const end = cells[lastCell].first + cells[lastCell].weights.length;
  const own = weights.slice(first, end);
  const [before, after] = [cells[firstCell - 1], cells[lastCell + 1]];
  if (before && before.first + before.weights.length > first)
    own[0] -= before.weights[before.weights.length - 1];
  if (after && after.first < end) own[own.length - 1] -= after.weights[0];
  const patch = nodalPatch(nodes.subarray(first, end), first);
  return { patch, weights: own, gapOf: (k) => x - nodes[first + k] };
}
