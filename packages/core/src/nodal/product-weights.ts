import { indicesFrom } from "../basis/basis";
import { limitAt, limitFromInside, valueOfLimit } from "../discretisation/limits";
import { kernelAt, singularitiesAt } from "../discretisation/term-quadrature";
import { coordinatesOf, pointWith } from "../problem/dimensions";
import type { Limit, Point, Term } from "../problem/types";
import { asList } from "../problem/validation";
import { sumNorm } from "../vector";
import { type AxisRule, axisRule, type Run, type Span } from "./axis-rule";
import { kernelWeights } from "./kernel-weights";
import type { Axis, Lattice } from "./lattice";
import { pastRule, type Samples } from "./past-rule";

/** One integral at one x, as a weighted sum of its factor at nodes, in increasing order, and at other points. */
export interface Row {
  readonly x: Point;
  readonly runs: readonly Run[];
  readonly samples: readonly Samples[];
}

/** Where a term on an interval takes its factor away from the nodes. */
export interface Sampling {
  /** In the cells that a limit or a split cuts, in place of interpolating the factor across the cut. */
  readonly cutCells?: boolean;
  /** Left of the domain. */
  readonly past?: boolean;
}

/**
 * The weights of a term at x: its kernel and singular weights, integrated against the Lagrange polynomials of
 * the nodes. Where its limits meet, they are the limit from inside the domain.
 */
export function productWeights(term: Term<Point>, lattice: Lattice, x: Point, sampling: Sampling): Row {
  const row = plainWeights(term, lattice, x, sampling);
  if (row.runs.length + row.samples.length > 0) return row;
  const spans = spansAt(term, lattice.axes, x, sampling);
  const inside = limitFromInside(
    (move) => {
      const moved = coordinatesOf(x).map((own, k) =>
        spans[k].from === spans[k].to ? move(lattice.axes[k].side, own) : own,
      );
      return plainWeights(term, lattice, pointWith(moved), sampling);
    },
    ({ runs, samples }) => [...runs, ...samples].reduce((mass, { weights }) => mass + sumNorm(weights), 0),
  );
  return inside ?? row;
}

/** The same, but empty where the limits meet. */
export function plainWeights(term: Term<Point>, { axes }: Lattice, x: Point, sampling: Sampling = {}): Row {
  const spans = spansAt(term, axes, x, sampling);
  const rules = coordinatesOf(x).map((own, k) => {
    const [from, to] = [spans[k].from, spans[k].to].map((t) => Math.max(axes[k].side[0], t));
    return axisRule(axes[k], own, { ...spans[k], from, to });
  });
  if (typeof x !== "number" || !(sampling.cutCells || sampling.past))
    return { x, runs: runsOf(term, axes, x, rules), samples: [] };

  const [rule] = rules;
  const cut = rule.resamplings.filter((one) => sampling.cutCells && one.cut);
  const inCutCells = cut.map(({ patch: { nodes }, weights, gapOf }) => ({
    points: nodes,
    weights: weights.map((weight) => rule.orientation * weight),
    gaps: nodes.map((_, k) => gapOf(k)),
  }));
  const samples = [...pastRule(axes[0].side, x, spans[0]), ...inCutCells].map(({ points, weights, gaps }) => ({
    points,
    weights: points.map((t, k) => weights[k] * kernelAt(term, x, t, gaps[k])),
  }));
  const resamplings = rule.resamplings.filter((one) => !cut.includes(one));
  return { x, runs: runsOf(term, axes, x, [{ ...rule, resamplings }]), samples };
}

function spansAt(term: Term<Point>, axes: readonly Axis[], x: Point, { past }: Sampling): Span[] {
  return coordinatesOf(x).map((own, k) => {
    const { side } = axes[k];
    const [from, to] = [term.from, term.to].map((limits) => {
      const t = valueOfLimit(asList(limits as Limit<Point>)[k], x, own);
      return past && t < side[0] && Number.isFinite(t) ? t : limitAt(t, x, side);
    });
    return {
      from,
      to,
      splits: term.splits.map((split) => valueOfLimit(split, x)),
      singularities: singularitiesAt(term, own),
    };
  });
}

function runsOf({ kernel }: Term<Point>, axes: readonly Axis[], x: Point, rules: readonly AxisRule[]): Run[] {
  if (rules.some(({ count }) => count === 0)) return [];
  const weights = kernelWeights(kernel, axes, x, rules);
  // The axes after the last one that is cut short are whole, so their nodes follow each other.
  const partial = rules.findLastIndex(({ count }, k) => count < axes[k].nodes.length);
  let starts = [0];
  for (const [k, { first, count }] of rules.entries()) {
    const indices = indicesFrom(first, k < partial ? count : 1);
    starts = starts.flatMap((outer) => indices.map((index) => outer * axes[k].nodes.length + index));
  }
  const length = weights.length / starts.length;
  return starts.map((first, k) => ({ first, weights: weights.subarray(k * length, (k + 1) * length) }));
}
