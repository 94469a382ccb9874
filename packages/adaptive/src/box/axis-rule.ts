// The quadrature of one integral along one axis, for one x.

import type { BoxProblem } from "@resolvent/core";
import { lagrangePolynomials, memoise } from "@resolvent/core/toolkit";
import { type Integral, limitsAt } from "./integral";
import { firstNodes, gaussOn, type Mesh } from "./mesh";
import type { Band, Coordinates, Run } from "./tensor";

export interface AxisRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** The points lie in the panels of `count` nodes of the mesh, from `first` on. */
  readonly first: number;
  readonly count: number;
  /** The Lagrange polynomial of each of those nodes at the points; absent if the points are those nodes. */
  readonly lagrange?: Band;
}

/**
 * Each panel between the limits takes its own Gauss rule, and so does each part of one that a limit or a kink cuts.
 * What lies outside the mesh is left out. Along an idle axis the nodes are the `targets`, of which x is one.
 */
export function axisRules(
  problem: BoxProblem,
  { term, courses }: Integral,
  axis: number,
  mesh: Mesh,
  targets: Float64Array,
): (x: Coordinates) => AxisRule {
  if (courses[axis] === "idle") {
    const weights = Float64Array.of((term.to[axis] as number) - (term.from[axis] as number));
    return (x) => ({ points: Float64Array.of(x[axis]), weights, first: targets.indexOf(x[axis]), count: 1 });
  }
  const rule = memoise((from: number, to: number, kink: number) => ruleOn(mesh, from, to, kink));
  return (x) => rule(...limitsAt(problem, term, axis, x), courses[axis] === "kinked" ? x[axis] : Infinity);
}

const ONE = Float64Array.of(1);

function ruleOn(mesh: Mesh, from: number, to: number, kink: number): AxisRule {
  const firsts = firstNodes(mesh);
  const points: number[] = [];
  const weights: number[] = [];
  const lagrange: Run[] = [];
  let first: number | undefined;
  let cut = false;
  for (const [index, panel] of mesh.entries()) {
    const [low, high] = [Math.max(panel.from, Math.min(from, to)), Math.min(panel.to, Math.max(from, to))];
    if (!(low < high)) continue;
    first ??= firsts[index];
    const start = points.length;
    const ends = kink > low && kink < high ? [low, kink, high] : [low, high];
    const unit = gaussOn({ from: 0, to: 1, count: panel.count });
    for (let part = 1; part < ends.length; part++) {
      const length = ends[part] - ends[part - 1];
      for (let k = 0; k < panel.count; k++) {
        points.push(ends[part - 1] + length * unit.nodes[k]);
        weights.push(Math.sign(to - from) * length * unit.weights[k]);
      }
    }
    const whole = ends.length === 2 && low === panel.from && high === panel.to;
    cut ||= !whole;
    const rows = whole ? undefined : lagrangeAt(gaussOn(panel).nodes, points.slice(start));
    for (let k = 0; k < panel.count; k++)
      lagrange.push(rows ? { first: start, weights: rows[k] } : { first: start + k, weights: ONE });
  }
  return {
    points: Float64Array.from(points),
    weights: Float64Array.from(weights),
    first: first ?? 0,
    count: lagrange.length,
    lagrange: cut ? lagrange : undefined,
  };
}

function lagrangeAt(nodes: Float64Array, points: readonly number[]): Float64Array[] {
  const [evaluate, values] = [lagrangePolynomials(nodes), new Float64Array(nodes.length)];
  const storage = new Float64Array(nodes.length * points.length);
  points.forEach((point, j) => {
    evaluate(point, values);
    for (let k = 0; k < nodes.length; k++) storage[k * points.length + j] = values[k];
  });
  return Array.from(nodes, (_, k) => storage.subarray(k * points.length, (k + 1) * points.length));
}

/**
 * Visits the points of a product of rules, with the last axis running fastest. The lists t and x - t are
 * overwritten from one point to the next, and `slot` counts along the last axis.
 */
export function forEachPoint(
  rules: readonly AxisRule[],
  x: Coordinates,
  visit: (t: Coordinates, gap: Coordinates, weight: number, slot: number) => void,
): void {
  const [t, gap] = [[...x], [...x]];
  function descend(axis: number, outer: number): void {
    const { points, weights } = rules[axis];
    const innermost = axis === rules.length - 1;
    for (let k = 0; k < points.length; k++) {
      t[axis] = points[k];
      gap[axis] = x[axis] - points[k];
      if (innermost) visit(t, gap, outer * weights[k], k);
      else descend(axis + 1, outer * weights[k]);
    }
  }
  descend(0, 1);
}
