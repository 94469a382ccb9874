import { isFailure } from "../errors";
import { FlatMatrix, flatten } from "../linear-algebra/flat-matrix";
import type { Inverse, LinearSolver } from "../linear-algebra/lu";
import { maxNorm, sumNorm } from "../vector";
import type { Linearisation } from "./system";

/** Rows are equilibrated only if their sizes differ by more than this, as it costs a copy of the matrix. */
const ROW_IMBALANCE = 1e3;
/** From this condition number on, rounding in the entries alone could make the matrix singular. */
const SINGULAR = 0.02 / Number.EPSILON;

/** A factored matrix, with an estimate of its condition number. */
export interface ConditionedInverse extends Pick<Inverse, "solve" | "steps"> {
  readonly condition: number;
}

/** Inverts a Jacobian, or returns undefined if it is singular to working precision. */
export function invert(
  { jacobian, rowScales }: Omit<Linearisation, "residual">,
  solver: LinearSolver,
): ConditionedInverse | undefined {
  let matrix = flatten(jacobian);
  const sizes = new Float64Array(matrix.rows).map((_, row) =>
    Math.max(sumNorm(matrix.rowView(row)), rowScales?.[row] ?? 0),
  );
  const largest = maxNorm(sizes);
  if (sizes.includes(0)) return undefined;
  const balanced = !sizes.some((size) => size * ROW_IMBALANCE < largest);
  if (!balanced) {
    const { rows, columns, storage } = matrix;
    matrix = new FlatMatrix(
      rows,
      columns,
      storage.map((entry, k) => entry / sizes[Math.floor(k / columns)]),
    );
  }
  try {
    const inverse = solver(matrix);
    const condition = (balanced ? largest : 1) * inverse.norm();
    if (!(condition < SINGULAR)) return undefined;
    return {
      condition,
      solve: (rhs) => inverse.solve(balanced ? rhs : sizes.map((size, row) => rhs[row] / size)),
      get steps() {
        return inverse.steps;
      },
    };
  } catch (error) {
    if (isFailure(error, "singular-system")) return undefined;
    throw error;
  }
}
