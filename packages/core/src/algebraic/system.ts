import type { AbstractMatrix } from "ml-matrix";

/** F and its Jacobian at one vector. */
export interface Linearisation {
  readonly residual: Float64Array;
  readonly jacobian: AbstractMatrix;
  /**
   * For each row, the size of the terms that were added to form it. A row that has cancelled to rounding level,
   * as in I - K at an eigenvalue, can be told from a row that is merely small only by this.
   */
  readonly rowScales?: ArrayLike<number>;
}

/** As many equations F(z) = 0 as unknown numbers. */
export interface AlgebraicSystem {
  /** Whether F is affine, so that one step solves it. */
  readonly linear?: boolean;
  residual(z: Float64Array): Float64Array;
  linearise(z: Float64Array): Linearisation;
}
