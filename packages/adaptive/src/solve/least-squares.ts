import { type AbstractMatrix, type Inverse, linearOperator, lu, SolveError } from "@resolvent/core";
import { addScaled, euclideanNorm, FlatMatrix, flatProduct, flatten, isFailure } from "@resolvent/core/toolkit";
import { pivotedQr } from "./pivoted-qr";

/** The normal equations square the condition number. Up to this, one correction restores the digits. */
const WELL_CONDITIONED = 1e9;

/** A linear solver for more equations than unknowns. With it, Newton's method is that of Gauss and Newton. */
export function leastSquares(matrix: AbstractMatrix): Inverse {
  const quick = byNormalEquations(flatten(matrix));
  if (quick) return quick;
  const { pivots, solve } = pivotedQr(matrix);
  const least = Math.min(...pivots);
  if (!(least > 0)) throw new SolveError("singular-system", "The equations leave an unknown number free.");
  return { solve: (rhs) => solve(rhs, pivots.length), norm: () => 10 / least };
}

/** Ten times as fast as QR, since it runs on the fast kernels; undefined if it would not be as accurate. */
function byNormalEquations({ rows, columns, storage }: FlatMatrix): Inverse | undefined {
  const [scaled, transposed] = [new FlatMatrix(rows, columns), new FlatMatrix(columns, rows)];
  const lengths = new Float64Array(columns);
  for (let column = 0; column < columns; column++) {
    const entries = transposed.rowView(column);
    for (let row = 0; row < rows; row++) entries[row] = storage[row * columns + column];
    lengths[column] = Math.max(euclideanNorm(entries), 1e-8);
    for (let row = 0; row < rows; row++)
      scaled.storage[row * columns + column] = entries[row] /= lengths[column];
  }
  try {
    const normal = lu(flatProduct(transposed, scaled));
    const norm = normal.norm();
    if (!(norm < WELL_CONDITIONED)) return undefined;
    const { apply, applyTransposed } = linearOperator(scaled);
    return {
      norm: () => Math.sqrt(norm),
      solve(rhs) {
        const rough = normal.solve(applyTransposed(rhs));
        const correction = normal.solve(applyTransposed(addScaled(rhs, -1, apply(rough))));
        return rough.map((value, k) => (value + correction[k]) / lengths[k]);
      },
    };
  } catch (error) {
    if (isFailure(error, "singular-system")) return undefined;
    throw error;
  }
}
