import { LuDecomposition, Matrix } from "ml-matrix";
import type { Backend } from "./backend";
import { flatten } from "./flat-matrix";

/** ml-matrix's own routines, for where WebAssembly is missing or forbidden. */
export const javascriptBackend: Backend = {
  name: "javascript",

  multiply: (left, right) => flatten(new Matrix(left).mmul(new Matrix(right))),

  factorise(matrix) {
    const { lowerTriangularMatrix, upperTriangularMatrix, pivotPermutationVector } = new LuDecomposition(
      new Matrix(matrix),
    );
    for (let k = 0; k < matrix.rows; k++) lowerTriangularMatrix.set(k, k, 0);
    return {
      triangles: flatten(lowerTriangularMatrix.add(upperTriangularMatrix)),
      order: Int32Array.from(pivotPermutationVector),
    };
  },

  operator(matrix) {
    const copy = new Matrix(matrix);
    return {
      apply: (vector) => flatten(copy.mmul(Matrix.columnVector(Array.from(vector)))).storage,
      applyTransposed: (vector) => flatten(Matrix.rowVector(Array.from(vector)).mmul(copy)).storage,
    };
  },
};
