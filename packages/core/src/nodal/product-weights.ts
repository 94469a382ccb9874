import { indicesFrom } from "../basis/basis";
import { limitAt, limitFromInside, valueOfLimit } from "../discretisation/limits";
import { singularitiesAt } from "../discretisation/term-quadrature";
import { coordinatesOf, pointWith } from "../problem/dimensions";
import type { Limit, Point, Term } from "../problem/types";
import { asList } from "../problem/validation";
import { sumNorm } from "../vector";
import { type AxisRule, axisRule, type Run } from "./axis-rule";
import { kernelWeights } from "./kernel-weights";
import type { Lattice } from "./lattice";

/** One integral at one x, as a weighted sum of its factor at the nodes. The runs are in increasing order. */
export interface Row {
  readonly x: Point;
  readonly runs: readonly Run[];
}

/**
 * The weights of a term at x: its kernel and singular weights, integrated against the Lagrange polynomials of
 * the nodes. Where its limits meet, they are the limit from inside the domain.
 */
export function productWeights(term: Term<Point>, lattice: Lattice, x: Point): Row {
  const rules = axisRulesAt(term, lattice, x);
  if (rules.every(({ count }) => count > 0)) return rowOf(term, lattice, x, rules);
  const inside = limitFromInside(
    (move) => {
      const moved = coordinatesOf(x).map((own, k) =>
        rules[k].count > 0 ? own : move(lattice.axes[k].side, own),
      );
      return plainWeights(term, lattice, pointWith(moved));
    },
    ({ runs }) => runs.reduce((mass, { weights }) => mass + sumNorm(weights), 0),
  );
  return inside ?? { x, runs: [] };
}

/** The same, but empty where the limits meet. */
export function plainWeights(term: Term<Point>, lattice: Lattice, x: Point): Row {
  return rowOf(term, lattice, x, axisRulesAt(term, lattice, x));
}

function axisRulesAt(term: Term<Point>, { axes }: Lattice, x: Point): AxisRule[] {
  const [from, to] = [term.from, term.to].map((limits) => asList(limits as Limit<Point>));
  return coordinatesOf(x).map((own, k) =>
    axisRule(axes[k], own, {
      from: limitAt(from[k], x, axes[k].side, own),
      to: limitAt(to[k], x, axes[k].side, own),
      splits: term.splits.map((split) => valueOfLimit(split, x)),
      singularities: singularitiesAt(term, own),
    }),
  );
}

function rowOf({ kernel }: Term<Point>, { axes }: Lattice, x: Point, rules: readonly AxisRule[]): Row {
  if (rules.some(({ count }) => count === 0)) return { x, runs: [] };
  const weights = kernelWeights(kernel, axes, x, rules);
  // The axes after the last one that is cut short are whole, so their nodes follow each other.
  const partial = Math.max(
    0,
    rules.findLastIndex(({ count }, k) => count < axes[k].nodes.length),
  );
  let starts = [0];
  for (const [k, { first, count }] of rules.entries()) {
    const indices = indicesFrom(first, k < partial ? count : 1);
    starts = starts.flatMap((outer) => indices.map((index) => outer * axes[k].nodes.length + index));
  }
  const length = weights.length / starts.length;
  return {
    x,
    runs: starts.map((first, k) => ({ first, weights: weights.subarray(k * length, (k + 1) * length) })),
  };
}
