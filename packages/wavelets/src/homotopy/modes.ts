// The eigenfunctions of an axis, in which the other derivatives are nearly diagonal too.

import { lu, Matrix } from "@resolvent/core";
import { dot, FlatMatrix, flatProduct, flatten, indicesFrom, lazily } from "@resolvent/core/toolkit";
import { EigenvalueDecomposition } from "ml-matrix";
import type { Axis } from "./axis";
import { dense } from "./banded";

/** With g_d for Galerkin's matrices, the columns of V solve g_order v = mu g_0 v. */
export interface Modes {
  /** V. A complex pair of eigenvectors stands as its real and imaginary parts. */
  readonly synthesis: FlatMatrix;
  /** The inverse of g_0 V. */
  readonly analysis: FlatMatrix;
  /** The diagonal of (g_0 V)^-1 g_derivative V. */
  diagonal(derivative: number): Float64Array;
}

function inverseOf(matrix: FlatMatrix): FlatMatrix {
  const { solveTransposed } = lu(matrix);
  const inverse = new FlatMatrix(matrix.rows, matrix.rows);
  for (let k = 0; k < matrix.rows; k++)
    inverse.rowView(k).set(solveTransposed(inverse.set(k, k, 1).rowView(k)));
  return inverse;
}

function decompose({ galerkin }: Axis, order: number): Modes {
  const mass = dense(galerkin(0));
  const ratio = new Matrix(flatProduct(inverseOf(mass), dense(galerkin(order))));
  const synthesis = flatten(new EigenvalueDecomposition(ratio).eigenvectorMatrix);
  const analysis = inverseOf(flatProduct(mass, synthesis));
  return {
    synthesis,
    analysis,
    diagonal: lazily((derivative) => {
      const images = flatten(flatProduct(dense(galerkin(derivative)), synthesis).transpose());
      return Float64Array.from(indicesFrom(0, mass.rows), (k) => dot(analysis.rowView(k), images.rowView(k)));
    }),
  };
}

const known = new WeakMap<Axis, Modes>();

export function modesOf(axis: Axis, order: number): Modes {
  if (!known.has(axis)) known.set(axis, decompose(axis, order));
  return known.get(axis) as Modes;
}
