// Between the nodes, a function is the quintic through the six nearest along each axis.

import { cellOf, indicesFrom, lagrangePolynomials, type SparseRow } from "@resolvent/core/toolkit";
import { alongAxes } from "./banded";
import type { Grid } from "./grid";

const POINTS = 6;
const quintics = lagrangePolynomials(Float64Array.from(indicesFrom(0, POINTS)));

function weightsAt(nodes: readonly number[], x: number): SparseRow {
  const cell = cellOf(nodes, x);
  const first = Math.max(0, Math.min(nodes.length - POINTS, cell + 1 - POINTS / 2));
  const entries = new Float64Array(POINTS);
  quintics(cell - first + (x - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), entries);
  return { first, entries };
}

/** From values at a grid's nodes to those at the nodes of another. */
export function resampled(values: Float64Array, from: Grid, to: Grid): Float64Array {
  const matrices = from.nodes.map((nodes, axis) => ({
    columns: nodes.length,
    rows: to.nodes[axis].map((x) => weightsAt(nodes, x)),
  }));
  return alongAxes(matrices, values);
}

export function interpolated(values: Float64Array, { nodes }: Grid, coordinates: readonly number[]): number {
  const weights = nodes.map((along, axis) => weightsAt(along, coordinates[axis]));
  function sumFrom(axis: number, line: number): number {
    if (axis === nodes.length) return values[line];
    const { first, entries } = weights[axis];
    return entries.reduce(
      (sum, weight, k) => sum + weight * sumFrom(axis + 1, line * nodes[axis].length + first + k),
      0,
    );
  }
  return sumFrom(0, 0);
}
