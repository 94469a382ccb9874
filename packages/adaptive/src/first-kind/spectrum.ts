// Tikhonov's problem, the least |A c - b|^2 + parameter |c|^2, for every parameter from one singular value
// decomposition.

import { type AbstractMatrix, linearOperator } from "@resolvent/core";
import { SingularValueDecomposition } from "@resolvent/core/engine";
import { addScaled, euclideanNorm, type FlatMatrix, flatten } from "@resolvent/core/toolkit";

export interface Spectrum {
  readonly values: readonly number[];
  readonly vectors: FlatMatrix;
  /** The components of the data along the left singular vectors. */
  readonly parts: Float64Array;
  /** The size of the error in one row, as shown by the part of the data that no coefficients fit. */
  readonly scatter: number;
  readonly rows: number;
}

/** Singular values below this fraction of the largest are rounding noise. */
const NEGLIGIBLE = 4 * Number.EPSILON;
/** The discrepancy principle converges with any factor above 1. */
const DISCREPANCY_FACTOR = 1.1;

export function spectrumOf(matrix: AbstractMatrix, data: Float64Array): Spectrum {
  const svd = new SingularValueDecomposition(matrix.to2DArray());
  const values = svd.diagonal.map((value, _, [largest]) => (value > NEGLIGIBLE * largest ? value : 0));
  const left = linearOperator(svd.leftSingularVectors);
  const project = (vector: Float64Array): Float64Array =>
    left.applyTransposed(vector).map((part, k) => (values[k] > 0 ? part : 0));
  // A second projection removes the rounding of the first.
  const rough = project(data);
  const parts = addScaled(rough, 1, project(addScaled(data, -1, left.apply(rough))));
  const free = matrix.rows - values.filter(Boolean).length;
  const scatter = euclideanNorm(addScaled(data, -1, left.apply(parts))) / Math.sqrt(free);
  return { values, vectors: flatten(svd.rightSingularVectors), parts, scatter, rows: matrix.rows };
}

/** Morozov's discrepancy principle: the largest parameter whose residual is no more than the noise explains. */
export function discrepancyParameter({ values, parts, scatter, rows }: Spectrum, noise: number): number {
  const unavoidable = (rows - values.filter(Boolean).length) * scatter ** 2;
  const allowed = rows * (DISCREPANCY_FACTOR * noise) ** 2 - unavoidable;
  const excessAt = (parameter: number): number =>
    parts.reduce((sum, part, k) => sum + ((part * parameter) / (values[k] ** 2 + parameter)) ** 2, 0);
  let [low, high] = [(NEGLIGIBLE * values[0]) ** 2, values[0] ** 2];
  while (high > 1.01 * low) {
    const middle = low * Math.sqrt(high / low);
    if (excessAt(middle) <= allowed) low = middle;
    else high = middle;
  }
  return low;
}

export function coefficientsAt({ values, vectors, parts }: Spectrum, parameter: number): Float64Array {
  return linearOperator(vectors).apply(
    parts.map((part, k) => (part * values[k]) / (values[k] ** 2 + parameter)),
  );
}

/**
 * How unlikely the data are if the coefficients are independent and of the one size that suits them best: twice the
 * negative logarithm of their marginal likelihood, as in MacKay, "Bayesian Interpolation" (1992).
 */
export function surpriseOf({ values, parts, scatter, rows }: Spectrum, noise: number): number {
  const rest = (rows - values.filter(Boolean).length) * (scatter / noise) ** 2;
  let least = Number.POSITIVE_INFINITY;
  for (let ratio = 1 / values[0]; ratio < 1e20 / values[0]; ratio *= 2) {
    const surprise = parts.reduce((sum, part, k) => {
      const variance = 1 + (ratio * values[k]) ** 2;
      return sum + Math.log(variance) + (part / noise) ** 2 / variance;
    }, rest);
    least = Math.min(least, surprise);
  }
  return least;
}

/** Whether the singular values end at once and do not fade, as those of a kernel of finite rank do. */
export function hasNullSpace({ values }: Spectrum): boolean {
  return values.some((value, k) => value < 1e-13 * values[0] && values[k - 1] > 1e-5 * values[0]);
}
