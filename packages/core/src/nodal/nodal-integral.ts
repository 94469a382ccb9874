import { isLocal } from "../discretisation/balance";
import { limitAt, valueOfLimit } from "../discretisation/limits";
import { finite } from "../errors";
import { cellOf } from "../interval";
import type { Limit, Point, Term } from "../problem/types";
import { type Run, snapped } from "./axis-rule";
import type { Lattice, Visitor } from "./lattice";
import { isFreeOfX, type NodalFactor, nodalFactor } from "./nodal-factor";
import type { NodalValues } from "./nodal-values";
import type { Samples } from "./past-rule";
import { plainWeights, productWeights, type Row } from "./product-weights";

/** An integral at one x: a part that is summed already, and the weights of the rest. */
export interface OpenSum extends Row {
  readonly settled: number;
}

/** One term, along the nodal values that it was made for. */
export interface NodalIntegral extends Pick<NodalFactor, "refresh"> {
  /**
   * The integral at x, in which the nodes before `since` may be summed already.
   *
   * @param node The number of x, if it is a node.
   */
  open(x: Point, since: number, node?: number): OpenSum;
  value(sum: OpenSum): number;
  differentiate(sum: OpenSum, scale: number, visit: Visitor): void;
}

export interface IntegralSettings {
  /** Whether the weights for each node are kept, which takes the memory of a matrix. */
  readonly keepRows: boolean;
  /** Whether a factor that depends on x is interpolated across its limits all the same. */
  readonly beyondLimits: boolean;
  readonly history: boolean;
}

export function nodalIntegral(
  term: Term<Point>,
  lattice: Lattice,
  { keepRows, beyondLimits, history }: IntegralSettings,
): (values: NodalValues) => NodalIntegral {
  const smooth = isFreeOfX(term) && (!term.nonlinearity || term.splits.length === 0);
  const sampling = { cutCells: !smooth && !beyondLimits, past: history };
  const rows: Row[] = [];
  function rowAt(x: Point, node?: number): Row {
    if (!keepRows || node === undefined) return productWeights(term, lattice, x, sampling);
    rows[node] ??= productWeights(term, lattice, x, sampling);
    return rows[node];
  }
  const summarise = hasRunningSums(term, lattice) ? runningSums(term, lattice) : undefined;

  return (values) => {
    const factor = nodalFactor(term, values);
    const running = summarise?.(factor);
    const total = (x: Point, runs: readonly (Run | Samples)[]): number =>
      runs.reduce((sum, run) => sum + factor.sum(x, run), 0);

    function split({ x, runs, samples }: Row, since: number): OpenSum {
      const cut = ({ first }: Run): number => Math.max(0, since - first);
      const before = runs.map((run) => ({ first: run.first, weights: run.weights.subarray(0, cut(run)) }));
      const after = runs.map((run) => ({
        first: run.first + cut(run),
        weights: run.weights.subarray(cut(run)),
      }));
      return { x, samples, settled: total(x, before), runs: after.filter(({ weights }) => weights.length > 0) };
    }

    return {
      refresh: factor.refresh,
      open(x, since, node) {
        const sum = running?.(x as number, since) ?? { ...rowAt(x, node), settled: 0 };
        const last = sum.runs.at(-1);
        if (last) values.requireReached(last.first + last.weights.length - 1, x);
        // Only a marching method, which leaves some nodes open, gains from summing the others in advance.
        if (since === 0 || since === lattice.size || !isLocal(term)) return sum;
        const rest = split(sum, since);
        return { ...rest, settled: sum.settled + rest.settled };
      },
      value: ({ x, runs, samples, settled }) => settled + total(x, runs) + total(x, samples),
      differentiate({ x, runs, samples }, scale, visit) {
        for (const part of [...runs, ...samples]) factor.differentiate(x, part, scale, visit);
      },
    };
  };
}

/** Whether a term is A(x) times an integral from the start of an interval, with nothing of x under the sign. */
function hasRunningSums(term: Term<Point>, { axes }: Lattice): boolean {
  const { kernel, separable, weights, splits, from } = term;
  const freeOfX = (!kernel || separable !== undefined) && isFreeOfX(term);
  return freeOfX && weights.length + splits.length === 0 && from === axes[0].side[0];
}

/**
 * Sums the whole cells of such a term once for all x, so that a sweep costs O(n). The result is undefined
 * where no whole cell lies before both x and `since`; the values before `since` must not change afterwards.
 */
function runningSums(
  term: Term<Point>,
  lattice: Lattice,
): (factor: NodalFactor) => (x: number, since: number) => OpenSum | undefined {
  const [axis] = lattice.axes;
  const { nodes, cells, side } = axis;
  const ends = axis.grid.space.breakpoints;
  const [ofX, ofT] = term.separable ?? [() => 1, () => 1];
  /** The cell k has no node from `reach[k + 1]` on. */
  const reach = [0, ...cells.map(({ first, weights }) => first + weights.length)];
  const runs: Run[] = [];
  const runOf = (cell: number): Run => {
    const { first, weights } = cells[cell];
    const kernel = (t: number): number => finite("The kernel's factor in t", ofT(t), { t });
    runs[cell] ??= { first, weights: weights.map((weight, k) => weight * kernel(nodes[first + k])) };
    return runs[cell];
  };
  const countUpTo = (sorted: readonly number[], value: number): number =>
    value >= sorted[cells.length] ? cells.length : cellOf(sorted, value);

  return (factor) => {
    const sums = [0];
    return (x, since) => {
      const to = snapped(axis, limitAt(Math.max(side[0], valueOfLimit(term.to as Limit, x)), x, side));
      const count = Math.min(countUpTo(ends, to), countUpTo(reach, since));
      if (count === 0) return undefined;
      for (let cell = sums.length - 1; cell < count; cell++) sums.push(sums[cell] + factor.sum(x, runOf(cell)));
      const { runs: rest } =
        to === ends[count] ? { runs: [] } : plainWeights({ ...term, from: ends[count] }, lattice, x);
      return {
        x,
        runs: rest,
        samples: [],
        settled: finite("The kernel's factor in x", ofX(x), { x }) * sums[count],
      };
    };
  };
}
