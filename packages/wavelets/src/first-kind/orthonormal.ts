import { Matrix } from "@resolvent/core";
import { dot, FlatMatrix, flatProduct } from "@resolvent/core/toolkit";
import { CholeskyDecomposition } from "ml-matrix";
import { indistinct } from "../indistinct";

/** The columns of the result are the coefficients of an orthonormal basis, for functions that are sampled for L2. */
export function orthonormalising(functions: FlatMatrix): FlatMatrix {
  const size = functions.columns;
  const cholesky = new CholeskyDecomposition(symmetricPart(flatProduct(functions.transpose(), functions)));
  if (!cholesky.isPositiveDefinite()) throw indistinct();
  const lower = cholesky.lowerTriangularMatrix.to2DArray();
  // Row k of the inverse of the transpose is column k of the inverse.
  const inverse = new FlatMatrix(size, size);
  for (let k = 0; k < size; k++) {
    const row = inverse.rowView(k);
    for (let j = k; j < size; j++) row[j] = (Number(j === k) - dot(row, lower[j])) / lower[j][j];
  }
  return inverse;
}

export function symmetricPart(matrix: FlatMatrix): Matrix {
  return new Matrix(matrix).add(matrix.transpose()).div(2);
}
