// The weights of an integral whose kernel is a train: one matrix for each axis, applied from the last to the first.

import { FlatMatrix, flatProduct, flatten } from "@resolvent/core/toolkit";
import type { AxisRule } from "./axis-rule";
import type { Carriage, Train } from "./compression";
import { CALL, type Job, spend } from "./job";
import { alongAxis, type Coordinates, type Grid, pointOf } from "./tensor";

/** @param shape That of the grid of the rules. */
export function trainProduct(
  job: Job,
  { carriages }: Train,
  rules: readonly ((x: Coordinates) => AxisRule)[],
  shape: readonly number[],
  targets: Grid,
): (table: Float64Array) => Float64Array {
  const matrices = carriages.map((carriage, axis) =>
    matrixOf(job, carriage, shape[axis], targets[axis], (x) => rules[axis](pointOf(targets, 0).with(axis, x))),
  );
  const last = flatten(matrices[matrices.length - 1].transpose());
  // Before each step the array runs over t on the earlier axes and on this one, the rank, and x on the later axes.
  return (table) => {
    let array = flatProduct(new FlatMatrix(table.length / last.rows, last.rows, table), last).storage;
    for (let axis = matrices.length - 2, width = 1; axis >= 0; axis--) {
      const { rows, columns } = matrices[axis];
      width *= targets[axis + 1].length;
      const size = columns * width;
      const next = new Float64Array((array.length / columns) * rows);
      for (let slab = 0; slab * size < array.length; slab++) {
        const part = new FlatMatrix(columns, width, array.subarray(slab * size, (slab + 1) * size));
        next.set(flatProduct(matrices[axis], part).storage, slab * rows * width);
      }
      array = next;
    }
    return array;
  };
}

/** Its rows run over the rank before and the targets; its columns over the nodes and the rank after. */
function matrixOf(
  job: Job,
  { ranks: [before, after], at }: Carriage,
  nodes: number,
  targets: Float64Array,
  ruleAt: (x: number) => AxisRule,
): FlatMatrix {
  const matrix = new FlatMatrix(before * targets.length, nodes * after);
  targets.forEach((x, row) => {
    const { points, weights, first, count, lagrange } = ruleAt(x);
    const size = before * after;
    spend(job, 4 * CALL * size * points.length);
    const samples = new Float64Array(points.length * size);
    points.forEach((t, j) => {
      const factors = at(x, t);
      for (let k = 0; k < size; k++) samples[j * size + k] = weights[j] * factors[k];
    });
    const moments = lagrange ? alongAxis(samples, [points.length, size], 0, lagrange) : samples;
    for (let a = 0; a < before; a++) {
      const start = ((a * targets.length + row) * nodes + first) * after;
      for (let j = 0; j < count; j++)
        for (let b = 0; b < after; b++)
          matrix.storage[start + j * after + b] = moments[j * size + a * after + b];
    }
  });
  return matrix;
}
