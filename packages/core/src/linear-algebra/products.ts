import { type AbstractMatrix, Matrix } from "ml-matrix";
import { InputError } from "../errors";
import { requireArgument } from "../options";
import type { LinearOperator } from "./backend";
import { currentBackend } from "./current-backend";
import { type FlatMatrix, flatten } from "./flat-matrix";

export function requireLength(what: string, actual: number, expected: number): void {
  if (actual !== expected)
    throw new InputError("invalid-option", `${what} must be ${expected}, but it is ${actual}.`);
}

export function requireMatrix(owner: string, matrix: AbstractMatrix): void {
  requireArgument(owner, "a matrix, as from new Matrix(rows)", matrix, typeof matrix?.get === "function");
}

/**
 * The matrix product.
 *
 * @example
 * import { Matrix, multiply } from "@resolvent/core";
 * multiply(new Matrix([[1, 2]]), new Matrix([[3], [4]])).get(0, 0); // => 11
 */
export function multiply(left: AbstractMatrix, right: AbstractMatrix): Matrix {
  for (const factor of [left, right]) requireMatrix("multiply", factor);
  return new Matrix(flatProduct(left, right));
}

/** The product of two matrices, by the fastest backend. */
export function flatProduct(left: AbstractMatrix, right: AbstractMatrix): FlatMatrix {
  requireLength("The number of rows of the right factor", right.rows, left.columns);
  return flatten(currentBackend().multiply(flatten(left), flatten(right)));
}

/**
 * A snapshot of a matrix, for many products of it and of its transpose with vectors.
 *
 * @example
 * import { linearOperator, Matrix } from "@resolvent/core";
 * linearOperator(new Matrix([[1, 2]])).apply([3, 4])[0]; // => 11
 */
export function linearOperator(matrix: AbstractMatrix): LinearOperator {
  requireMatrix("linearOperator", matrix);
  const { rows, columns } = matrix;
  const operator = currentBackend().operator(flatten(matrix));
  return {
    apply(vector) {
      requireLength("The length of the vector", vector.length, columns);
      return operator.apply(vector);
    },
    applyTransposed(vector) {
      requireLength("The length of the vector", vector.length, rows);
      return operator.applyTransposed(vector);
    },
  };
}
