import { type AbstractMatrix, Matrix } from "@resolvent/core";
import { QrDecomposition } from "ml-matrix";

/** A square system with the solution of a least-squares problem, and the norm of what no solution fits. */
export interface Reduced {
  readonly matrix: AbstractMatrix;
  readonly data: ArrayLike<number>;
  readonly misfit: number;
}

/** With the data as a last column, the triangle of a QR decomposition holds all three. */
export function reduced(matrix: AbstractMatrix, data: Float64Array): Reduced {
  const { rows, columns } = matrix;
  if (rows === columns) return { matrix, data, misfit: 0 };
  const triangle = new QrDecomposition(new Matrix(matrix).addColumn(columns, [...data])).upperTriangularMatrix;
  const last = triangle.getColumn(columns);
  return {
    matrix: triangle.subMatrix(0, columns - 1, 0, columns - 1),
    data: last.slice(0, columns),
    misfit: Math.abs(last[columns]),
  };
}
