import type { Grid } from "../discretisation/grid";
import { nodalGrid } from "../discretisation/nodal-grid";
import { InputError } from "../errors";
import { cellOf, type Interval, nearestOf } from "../interval";
import { coordinatesOf, tensorGrid } from "../problem/dimensions";
import type { Point } from "../problem/types";
import { cellsOf, type Quadrature, type QuadratureCell, type Rule } from "../rules/rule";

/** The most nodes along one side, and in all. */
export const MAX_AXIS_NODES: number = 2 ** 18 + 1;
const MAX_LATTICE_NODES = 2 ** 21;

/** A rule on one side of the domain. */
export interface Axis extends Quadrature {
  readonly side: Interval;
  readonly cells: readonly QuadratureCell[];
  /** @internal The polynomials through the nodes of each cell, and the rules that integrate them. */
  readonly grid: Grid;
}

/** The nodes of a product rule. They are numbered with the last axis running fastest. */
export interface Lattice {
  readonly axes: readonly Axis[];
  readonly size: number;
  /** Made when they are first asked for, as in a box they take far more memory than the values at them. */
  readonly points: ArrayLike<Point>;
}

/** Receives one term of a linear combination of nodal values. */
export type Visitor = (index: number, weight: number) => void;

export function axisOf(side: Interval, rule: Rule): Axis {
  const quadrature = rule.on(side);
  requireNodes(quadrature.nodes.length, MAX_AXIS_NODES, "along one side");
  return { ...quadrature, side, cells: cellsOf(quadrature, side), grid: nodalGrid(quadrature, side) };
}

export function latticeOf(axes: readonly Axis[]): Lattice {
  const size = axes.reduce((count, { nodes }) => count * nodes.length, 1);
  requireNodes(size, MAX_LATTICE_NODES, "in all");
  let points: Lattice["points"] | undefined;
  return {
    axes,
    size,
    get points() {
      points ??= axes.length === 1 ? axes[0].nodes : tensorGrid(axes.map(({ nodes }) => nodes));
      return points;
    },
  };
}

function requireNodes(count: number, most: number, where: string): void {
  if (count <= most) return;
  throw new InputError(
    "limit-exceeded",
    `These settings make ${count} nodes ${where}, and the most is ${most}. Take fewer cells or points.`,
  );
}

export function nearestNode({ axes }: Lattice, point: Point): number {
  const coordinates = coordinatesOf(point);
  return axes.reduce((index, { nodes }, k) => index * nodes.length + nearestOf(nodes, coordinates[k]), 0);
}

/** Visits the nodes of the cell that holds a point, with the values of their Lagrange polynomials there. */
export function interpolate({ axes }: Lattice, point: Point, visit: Visitor): void {
  const coordinates = coordinatesOf(point);
  function descend(axis: number, outer: number, weight: number): void {
    const { nodes, cells, grid } = axes[axis];
    const cell = cellOf(grid.space.breakpoints, coordinates[axis]);
    const values = new Float64Array(cells[cell].weights.length);
    grid.space.evaluate(cell, coordinates[axis], values);
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0) continue;
      const index = outer * nodes.length + cells[cell].first + k;
      if (axis + 1 < axes.length) descend(axis + 1, index, weight * values[k]);
      else visit(index, weight * values[k]);
    }
  }
  descend(0, 0, 1);
}

/** The point of each node. In a box it is one list, which the next call overwrites. */
export function cursorOn({ axes }: Lattice): (node: number) => Point {
  const lists = axes.map(({ nodes }) => nodes);
  if (lists.length === 1) return (node) => lists[0][node];
  const point = lists.map(() => 0.5);
  return (node) => {
    for (let axis = lists.length - 1, rest = node; axis >= 0; axis--) {
      const { length } = lists[axis];
      const outer = (rest / length) | 0;
      point[axis] = lists[axis][rest - outer * length];
      rest = outer;
    }
    return point;
  };
}

/** The weight of each node in the product rule. */
export function latticeWeights(axes: readonly Quadrature[]): Float64Array {
  return axes.reduce<Float64Array>((outer, { weights }) => {
    const products = new Float64Array(outer.length * weights.length);
    for (let k = 0; k < products.length; k++)
      products[k] = outer[(k / weights.length) | 0] * weights[k % weights.length];
    return products;
  }, Float64Array.of(1));
}
