import type { AbstractMatrix } from "@resolvent/core";
import { euclideanNorm, flatten } from "@resolvent/core/toolkit";

/** Householder's QR decomposition with column pivoting, of a matrix whose columns were scaled to length 1. */
export interface Pivoted {
  /** The sizes on the diagonal of R. They fall, and follow the singular values roughly. */
  readonly pivots: Float64Array;
  /** The x of least residual that uses the first `rank` columns alone. */
  solve(rhs: ArrayLike<number>, rank: number): Float64Array;
}

/** The rows have sums of 1, so a column as short as this holds rounding alone. */
const ROUNDING = 1e-13;

export function pivotedQr(matrix: AbstractMatrix): Pivoted {
  const { rows, columns: count, storage } = flatten(matrix);
  const columns = Array.from({ length: count }, (_, index) => {
    const entries = new Float64Array(rows);
    for (let row = 0; row < rows; row++) entries[row] = storage[row * count + index];
    const length = euclideanNorm(entries);
    const scale = length > ROUNDING ? length : 1;
    for (let row = 0; row < rows; row++) entries[row] /= scale;
    // `rest` is the square of the length below the rows done, and `exact` its value when last computed afresh.
    return { index, entries, scale, rest: (length / scale) ** 2, exact: (length / scale) ** 2 };
  });
  const steps = Math.min(rows, count);
  const diagonal = new Float64Array(count);

  for (let k = 0; k < steps; k++) {
    let best = k;
    for (let j = k + 1; j < count; j++) if (columns[j].rest > columns[best].rest) best = j;
    [columns[k], columns[best]] = [columns[best], columns[k]];
    const mirror = columns[k].entries;
    const length = euclideanNorm(mirror.subarray(k));
    if (length === 0) continue;
    diagonal[k] = mirror[k] > 0 ? -length : length;
    mirror[k] -= diagonal[k];
    const unit = 1 / Math.sqrt(-diagonal[k] * mirror[k]);
    for (let row = k; row < rows; row++) mirror[row] *= unit;
    for (let j = k + 1; j < count; j++) {
      const column = columns[j];
      reflect(mirror, column.entries, k);
      column.rest -= column.entries[k] ** 2;
      if (column.rest < 1e-8 * column.exact)
        column.rest = column.exact = euclideanNorm(column.entries.subarray(k + 1)) ** 2;
    }
  }

  return {
    pivots: diagonal.map(Math.abs),
    solve(rhs, rank) {
      const work = Float64Array.from(rhs);
      for (let k = 0; k < rank; k++) reflect(columns[k].entries, work, k);
      const x = new Float64Array(count);
      for (let k = rank - 1; k >= 0; k--) {
        const { index, entries, scale } = columns[k];
        const value = work[k] / diagonal[k];
        for (let row = 0; row < k; row++) work[row] -= value * entries[row];
        x[index] = value / scale;
      }
      return x;
    },
  };
}

/** Applies I - m m^T to the entries of a vector from `first` on. Four sums at once keep the processor busy. */
function reflect(mirror: Float64Array, vector: Float64Array, first: number): void {
  const { length } = vector;
  let [s0, s1, s2, s3] = [0, 0, 0, 0];
  let k = first;
  for (; k + 3 < length; k += 4) {
    s0 += mirror[k] * vector[k];
    s1 += mirror[k + 1] * vector[k + 1];
    s2 += mirror[k + 2] * vector[k + 2];
    s3 += mirror[k + 3] * vector[k + 3];
  }
  for (; k < length; k++) s0 += mirror[k] * vector[k];
  const sum = s0 + s1 + (s2 + s3);
  if (sum !== 0) for (k = first; k < length; k++) vector[k] -= sum * mirror[k];
}
