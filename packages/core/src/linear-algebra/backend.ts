import type { FlatMatrix } from "./flat-matrix";

/** A matrix known by its products with vectors. */
export interface LinearOperator {
  apply(vector: ArrayLike<number>): Float64Array;
  applyTransposed(vector: ArrayLike<number>): Float64Array;
}

/** L (unit diagonal, not stored) and U in one matrix. Row k of L U is row `order[k]` of the original. */
export interface Factors {
  readonly triangles: FlatMatrix;
  readonly order: Int32Array;
}

/** The three operations that dominate a dense solve. Shapes have been checked, and no argument is changed. */
export interface Backend {
  readonly name: "webassembly" | "javascript";
  multiply(left: FlatMatrix, right: FlatMatrix): FlatMatrix;
  factorise(matrix: FlatMatrix): Factors;
  operator(matrix: FlatMatrix): LinearOperator;
}
