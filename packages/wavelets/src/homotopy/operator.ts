// A linear differential operator on the grid, as a list of terms.

import { accumulate, addScaled, maxNorm } from "@resolvent/core/toolkit";
import { rowSumNormOf } from "./banded";
import type { Field, Grid } from "./grid";
import type { Orders } from "./statement";

/** A constant, or values at all nodes. */
export type Factor = number | Float64Array;

export interface GridTerm {
  readonly derivative: Orders;
  readonly coefficient: Factor;
  /** Whether the term is sampled at the nodes and treated as a source. That is unstable at the highest order. */
  readonly sampled?: boolean;
}

/** Adds the entrywise product of a factor and an array to a sum. */
function addProduct(sum: Float64Array, factor: Factor, array: Float64Array): Float64Array {
  if (typeof factor === "number") accumulate(sum, factor, array);
  else for (let k = 0; k < sum.length; k++) sum[k] += factor[k] * array[k];
  return sum;
}

export function times(factor: Factor, array: Float64Array): Float64Array {
  return addProduct(new Float64Array(array.length), factor, array);
}

/**
 * The integrals of the operator's image against the test functions. A variable coefficient c is sampled with its
 * derivative v, and the row of node i gains c_i times what sampling changes in the integral of v alone. That
 * makes the term as stable as one with a constant coefficient, and the same if c is constant.
 */
export function applyTerms(terms: readonly GridTerm[], field: Field, grid: Grid): Float64Array {
  const rows = new Float64Array(grid.size);
  let nodal: Float64Array | undefined;
  for (const { derivative, coefficient, sampled } of terms) {
    if (typeof coefficient === "number" && !sampled) {
      accumulate(rows, coefficient, field.tested(derivative));
      continue;
    }
    const values = field.sampled(derivative);
    nodal = addProduct(nodal ?? new Float64Array(values.length), coefficient, values);
    if (sampled) continue;
    const defect = addScaled(field.tested(derivative), -1, grid.apply("source", values));
    addProduct(rows, atFreeNodes(coefficient, grid), defect);
  }
  if (nodal) accumulate(rows, 1, grid.apply("source", nodal));
  return rows;
}

export function atFreeNodes(factor: Factor, grid: Grid): Factor {
  return typeof factor === "number" ? factor : grid.apply("free", factor);
}

export const entryOf = (factor: Factor, k: number): number => (typeof factor === "number" ? factor : factor[k]);

/** A bound on the maximum norm of the operator's matrix, once row k is divided by `scales[k]`. */
export function normOfTerms(terms: readonly GridTerm[], scales: Float64Array, grid: Grid): number {
  return terms.reduce((sum, { derivative, coefficient }) => {
    const free = atFreeNodes(coefficient, grid);
    const norms = derivative.map((order, axis) => rowSumNormOf(grid.axes[axis].galerkin(order)));
    const largest = maxNorm(scales.map((scale, k) => entryOf(free, k) / scale));
    return sum + norms.reduce((all, norm) => all * norm, largest * grid.scaleOf(derivative));
  }, 0);
}
