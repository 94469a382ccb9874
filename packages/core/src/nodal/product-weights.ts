import { limitAt, limitFromInside, valueOfLimit } from "../discretisation/limits";
import { singularitiesAt } from "../discretisation/term-quadrature";
import { notFinite } from "../errors";
import { coordinatesOf, pointWith } from "../problem/dimensions";
import type { Kernel, Limit, Point, Term } from "../problem/types";
import { asList } from "../problem/validation";
import { sumNorm } from "../vector";
import { type AxisRule, axisRule } from "./axis-rule";
import type { Lattice } from "./lattice";

/** The weights of some consecutive nodes. */
export interface Run {
  readonly first: number;
  readonly weights: Float64Array;
}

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
  const weights = rules.reduceRight(fold, sampled(kernel, x, rules));
  const last = rules.length - 1;
  const starts = rules.reduce(
    (outer, { first, count }, k) =>
      outer.flatMap((index) =>
        Array.from({ length: k === last ? 1 : count }, (_, j) => index * axes[k].nodes.length + first + j),
      ),
    [0],
  );
  const length = rules[last].count;
  return {
    x,
    runs: starts.map((first, k) => ({ first, weights: weights.subarray(k * length, (k + 1) * length) })),
  };
}

/** Weight times kernel at every sample. In a box the kernel is given the same two lists again and again. */
function sampled(kernel: Kernel<Point> | undefined, x: Point, rules: readonly AxisRule[]): Float64Array {
  const values = new Float64Array(rules.reduce((count, { points }) => count * points.length, 1));
  const [t, gap] = [rules.map(() => 0), rules.map(() => 0)];
  const inBox = rules.length > 1;
  let next = 0;
  function descend(axis: number, scale: number): void {
    const { points, gaps, weights } = rules[axis];
    for (let k = 0; k < points.length; k++) {
      t[axis] = points[k];
      gap[axis] = gaps[k];
      if (axis + 1 < rules.length) {
        descend(axis + 1, scale * weights[k]);
        continue;
      }
      const value = !kernel ? 1 : inBox ? kernel(x, t, gap) : kernel(x, points[k], gaps[k]);
      if (!Number.isFinite(value)) throw notFinite("The kernel", value, { x, t: pointWith(t) });
      values[next++] = scale * weights[k] * value;
    }
  }
  descend(0, 1);
  return values;
}

/** Takes the last index of a tensor from samples to nodes, and makes it the first. */
function fold(tensor: Float64Array, { points, patches, first, count }: AxisRule): Float64Array {
  const lines = tensor.length / points.length;
  const folded = new Float64Array(lines * count);
  const line = lines === 1 ? folded : new Float64Array(count);
  for (let index = 0, next = 0; index < lines; index++) {
    for (const patch of patches) {
      patch.spread(tensor, next, line, -first);
      next += patch.nodes.length;
    }
    if (line === folded) break;
    for (let k = 0; k < count; k++) folded[k * lines + index] = line[k];
    line.fill(0);
  }
  return folded;
}
