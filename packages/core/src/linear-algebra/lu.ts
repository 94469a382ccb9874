import type { AbstractMatrix } from "ml-matrix";
import { SolveError } from "../errors";
import { rowTimes } from "../vector";
import type { Factors, LinearOperator } from "./backend";
import { currentBackend } from "./current-backend";
import { flatten } from "./flat-matrix";
import { estimateNorm, rowSumNorm } from "./norms";
import { requireLength, requireMatrix } from "./products";

/** The action of a matrix's inverse, however it is computed. */
export interface Inverse {
  /** The x with A x = rhs. */
  solve(rhs: ArrayLike<number>): Float64Array;
  /** An estimate of the maximum norm of A^-1. */
  norm(): number;
  /** The steps that the latest `solve` took, if it iterates. */
  readonly steps?: number;
}

/** Prepares a square matrix for solving with it, and throws `singular-system` if that cannot be done. */
export type LinearSolver = (matrix: AbstractMatrix) => Inverse;

/** An inverse held as triangular factors. */
export interface LuInverse extends Inverse {
  /** The x with transpose(A) x = rhs. */
  solveTransposed(rhs: ArrayLike<number>): Float64Array;
}

/**
 * Gaussian elimination with partial pivoting. It refuses a zero pivot only; `norm` tells of a near miss.
 *
 * @example
 * import { lu, Matrix } from "@resolvent/core";
 * lu(new Matrix([[0, 2], [4, 0]])).solve([6, 4])[1]; // => 3
 */
export function lu(matrix: AbstractMatrix): LuInverse {
  requireMatrix("lu", matrix);
  const size = matrix.rows;
  requireLength("The number of columns of a square matrix", matrix.columns, size);
  const flat = flatten(matrix);
  if (!Number.isFinite(rowSumNorm(flat))) {
    throw new SolveError(
      "not-finite",
      "The matrix has an entry that is NaN or infinite. Check how it was formed.",
    );
  }
  const factors = currentBackend().factorise(flat);
  for (let k = 0; k < size; k++) {
    if (factors.triangles.get(k, k) !== 0) continue;
    throw new SolveError("singular-system", `The matrix is singular: column ${k} depends on those before it.`);
  }
  return inverseOf(
    { apply: (rhs) => substitute(factors, rhs), applyTransposed: (rhs) => substituteTransposed(factors, rhs) },
    size,
  );
}

/** An inverse, from its products with vectors. */
export function inverseOf(inverse: LinearOperator, size: number): LuInverse {
  return {
    solve: inverse.apply,
    solveTransposed: inverse.applyTransposed,
    norm: () => estimateNorm(inverse, size),
  };
}

/** Solves with the factors of a matrix. A caller that solves very often gives the array to write into. */
export function substitute(
  { triangles: { storage, rows: size }, order }: Factors,
  rhs: ArrayLike<number>,
  x: Float64Array = new Float64Array(size),
): Float64Array {
  requireLength("The length of the right-hand side", rhs.length, size);
  for (let row = 0; row < size; row++) x[row] = rhs[order[row]] - rowTimes(storage, row * size, x, 0, row);
  for (let row = size - 1; row >= 0; row--)
    x[row] = (x[row] - rowTimes(storage, row * size, x, row + 1, size)) / storage[row * size + row];
  return x;
}

function substituteTransposed({ triangles, order }: Factors, rhs: ArrayLike<number>): Float64Array {
  const { storage, rows: size } = triangles;
  requireLength("The length of the right-hand side", rhs.length, size);
  const work = new Float64Array(rhs);
  const x = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    work[row] /= storage[row * size + row];
    subtractRow(storage, row * size, work[row], work, row + 1, size);
  }
  for (let row = size - 1; row >= 0; row--) {
    x[order[row]] = work[row];
    subtractRow(storage, row * size, work[row], work, 0, row);
  }
  return x;
}

/** Takes a multiple of part of a row from the same part of a vector. */
function subtractRow(
  storage: Float64Array,
  start: number,
  factor: number,
  vector: Float64Array,
  from: number,
  to: number,
): void {
  if (factor !== 0) for (let k = from; k < to; k++) vector[k] -= storage[start + k] * factor;
}
