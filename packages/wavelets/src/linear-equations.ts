import { type DiscreteDefinition, dot, type FlatMatrix, rowSumNorm } from "@resolvent/core/toolkit";

/** matrix * z = data, for one unknown function. */
export function linearEquations(
  matrix: FlatMatrix,
  data: Float64Array,
  functionOf: (z: Float64Array) => (x: number) => number,
): DiscreteDefinition {
  const residual = (z: Float64Array): Float64Array =>
    data.map((entry, row) => dot(matrix.rowView(row), z) - entry);
  // A row that has cancelled to rounding must not be scaled up.
  const rowScales = new Float64Array(data.length).fill(rowSumNorm(matrix));
  return {
    size: data.length,
    linear: true,
    guess: () => new Float64Array(data.length),
    residual,
    linearise: (z) => ({ residual: residual(z), jacobian: matrix, rowScales }),
    functionOf(z) {
      const value = functionOf(z.slice());
      return (x) => value(x as number);
    },
  };
}
