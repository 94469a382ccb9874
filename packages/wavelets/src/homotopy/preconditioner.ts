// Approximate inverses of an operator.

import { SolveError } from "@resolvent/core";
import { FlatMatrix, flatProduct, flatten, indicesFrom, isFailure, profileLu } from "@resolvent/core/toolkit";
import { combination } from "./banded";
import type { Grid } from "./grid";
import { modesOf } from "./modes";
import { atFreeNodes, entryOf, type GridTerm } from "./operator";

type Preconditioner = (rows: Float64Array) => Float64Array;

/** No eigenvalue of a preconditioner is below this, in units in which the domain and the leading terms are 1. */
const SMALLEST_EIGENVALUE = 1e-3;

export function singularOperator(): SolveError {
  return new SolveError(
    "singular-system",
    "The problem is singular to working precision: it has no solution, or more than one. Check whether the " +
      "conditions fix u itself and not only its derivatives, and whether a coefficient is an eigenvalue. If a " +
      "lower level solves it, the cause is rounding, which grows with the level and on a thin rectangle.",
  );
}

/** At each free node, the size of the highest unmixed derivatives' coefficients, with the cell as unit. */
export function rowScales(terms: readonly GridTerm[], order: number, grid: Grid): Float64Array {
  const scales = new Float64Array(grid.size);
  for (const { derivative, coefficient } of terms.filter((term) => term.derivative.includes(order))) {
    const [free, scale] = [atFreeNodes(coefficient, grid), grid.scaleOf(derivative)];
    for (let k = 0; k < scales.length; k++) scales[k] += scale * entryOf(free, k);
  }
  return scales.map(Math.abs);
}

/** On an interval: Galerkin's banded matrices, each row times its node's coefficient. */
function bandedInverse(terms: readonly GridTerm[], grid: Grid): Preconditioner {
  const [{ galerkin }] = grid.axes;
  const coefficients = terms.map(({ coefficient }) => atFreeNodes(coefficient, grid));
  const rows = indicesFrom(0, grid.size).map((row) =>
    combination(
      terms.map(({ derivative }, k) => grid.scaleOf(derivative) * entryOf(coefficients[k], row)),
      terms.map(({ derivative }) => galerkin(derivative[0]).rows[row]),
    ),
  );
  try {
    return profileLu(rows).solve;
  } catch (error) {
    throw isFailure(error, "singular-system") ? singularOperator() : error;
  }
}

/**
 * On a rectangle: the mean coefficients of the scaled rows, and the diagonal of each derivative in the modes of
 * its axis. It is exact for an operator that separates, such as Laplace's.
 */
function modalInverse(terms: readonly GridTerm[], order: number, grid: Grid): Preconditioner {
  const scales = rowScales(terms, order, grid);
  const [x, y] = grid.axes.map((axis) => modesOf(axis, order));
  const [rows, columns] = [x.synthesis.rows, y.synthesis.rows];
  const eigenvalues = new Float64Array(grid.size);
  for (const { derivative, coefficient } of terms) {
    const free = atFreeNodes(coefficient, grid);
    let mean = 0;
    for (let k = 0; k < scales.length; k++) mean += entryOf(free, k) / scales[k];
    mean *= grid.scaleOf(derivative) / grid.size;
    const [alongX, alongY] = [x.diagonal(derivative[0]), y.diagonal(derivative[1])];
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < columns; k++) eigenvalues[i * columns + k] += mean * alongX[i] * alongY[k];
    }
  }
  const floor = SMALLEST_EIGENVALUE / 2 ** (grid.level * order);
  const divisors = eigenvalues.map((value) => (Math.abs(value) < floor ? floor : value));

  const transform = (left: FlatMatrix, right: FlatMatrix, divideBy: Float64Array): Preconditioner => {
    const transposed = flatten(right.transpose());
    return (array) => {
      const divided = new FlatMatrix(rows, columns);
      for (let k = 0; k < array.length; k++) divided.storage[k] = array[k] / divideBy[k];
      return flatProduct(flatProduct(left, divided), transposed).storage;
    };
  };
  const [analyse, synthesise] = [
    transform(x.analysis, y.analysis, scales),
    transform(x.synthesis, y.synthesis, divisors),
  ];
  return (array) => synthesise(analyse(array));
}

export function preconditionerOf(terms: readonly GridTerm[], order: number, grid: Grid): Preconditioner {
  return grid.axes.length === 1 ? bandedInverse(terms, grid) : modalInverse(terms, order, grid);
}
