import {
  type AbstractMatrix,
  type AlgebraicSystem,
  InputError,
  type Linearisation,
  lu,
  SolveError,
} from "@resolvent/core";
import {
  addScaled,
  differenceStep,
  FlatMatrix,
  flatten,
  invert,
  maxNorm,
  rejectUnknown,
  requireDenseSize,
} from "@resolvent/core/toolkit";

/**
 * The derivatives of the function that states an equation. Differences stand in for those that are absent.
 *
 * @inline
 */
interface Derivatives {
  readonly derivative?: (u: Float64Array) => AbstractMatrix;
  /** The derivative of that matrix in a direction. */
  readonly secondDerivative?: (u: Float64Array, direction: Float64Array) => AbstractMatrix;
}

/** u = map(u), or residual(u) = 0. For a fixed-point scheme the second is the map u - residual(u). */
export type VectorEquation = Derivatives &
  (
    | { readonly map: (u: Float64Array) => ArrayLike<number> }
    | { readonly residual: (u: Float64Array) => ArrayLike<number> }
  );

/** An equation as a scheme sees it: F(u) = u - T(u) = 0. */
export interface Operator extends AlgebraicSystem {
  /** The matrix F''(u)(direction, .). */
  curvature(u: Float64Array, direction: Float64Array): AbstractMatrix;
}

/** The second derivative is taken from the first, which may itself be a difference, so its step is longer. */
const CURVATURE_STEP = 1e-4;

/** `identity` times I, plus `factor` times a matrix. */
export function shifted(identity: number, factor: number, matrix: AbstractMatrix): FlatMatrix {
  const { rows, storage } = flatten(matrix);
  return new FlatMatrix(
    rows,
    rows,
    storage.map((entry, k) => factor * entry + (k % (rows + 1) === 0 ? identity : 0)),
  );
}

/** The square matrix with given columns. */
export function fromColumns(size: number, columnAt: (index: number) => ArrayLike<number>): FlatMatrix {
  requireDenseSize(size);
  const matrix = new FlatMatrix(size, size);
  for (let index = 0; index < size; index++) {
    const column = columnAt(index);
    for (let row = 0; row < size; row++) matrix.set(row, index, column[row]);
  }
  return matrix;
}

/** The derivative of a function of a vector, by central differences. */
export function differences(of: (u: Float64Array) => Float64Array, u: Float64Array): FlatMatrix {
  return fromColumns(u.length, (index) => {
    const over = (step: number): Float64Array => {
      const [above, below] = [step, -step].map((shift) => of(u.with(index, u[index] + shift)));
      return above.map((entry, row) => (entry - below[row]) / (2 * step));
    };
    const column = over(differenceStep(u[index]));
    // A small entry may lie near the edge of the domain, as under a logarithm.
    return Number.isFinite(maxNorm(column)) ? column : over(differenceStep(u[index], 0));
  });
}

/** Solves with a matrix of a Newton-like step. */
export function solverFor(
  matrix: AbstractMatrix,
  rowScales?: ArrayLike<number>,
): (rhs: ArrayLike<number>) => Float64Array {
  const inverse = invert({ jacobian: matrix, rowScales }, lu);
  if (inverse) return inverse.solve;
  throw new SolveError(
    "singular-system",
    "The linearised equation is singular. The equation may have no solution or many; if not, start nearer to it.",
  );
}

/** Completes a system with its second derivative, by a central difference of the first. */
export function withCurvature<S extends AlgebraicSystem>(system: S): S & Operator {
  return {
    ...system,
    curvature(u, direction) {
      const length = maxNorm(direction);
      if (system.linear || length === 0) return new FlatMatrix(u.length, u.length);
      const step = (CURVATURE_STEP * Math.max(1, maxNorm(u))) / length;
      const [above, below] = [step, -step].map((shift) =>
        flatten(system.linearise(addScaled(u, shift, direction)).jacobian),
      );
      return new FlatMatrix(
        u.length,
        u.length,
        above.storage.map((entry, k) => (entry - below.storage[k]) / (2 * step)),
      );
    },
  };
}

export function operatorOf(equation: VectorEquation): Operator {
  const {
    map,
    residual: given,
    derivative,
    secondDerivative,
    ...rest
  } = { map: undefined, residual: undefined, ...equation };
  rejectUnknown("An equation for a vector", rest);
  const stated = map ?? given;
  if (typeof stated !== "function" || (map && given)) {
    throw new InputError("invalid-problem", "An equation for a vector has either a map or a residual.");
  }
  const sign = map ? -1 : 1;
  const residual = (u: Float64Array): Float64Array => {
    const value = stated(u.slice());
    if (value?.length === u.length) return map ? addScaled(u, -1, value) : Float64Array.from(value);
    throw new InputError(
      "invalid-problem",
      `The equation must give a list of ${u.length} number(s), like its start.`,
    );
  };
  const square = (matrix: AbstractMatrix, size: number): AbstractMatrix => {
    if (matrix?.rows === size && matrix.columns === size) return matrix;
    throw new InputError("invalid-problem", `A derivative must be a Matrix with ${size} row(s) and column(s).`);
  };
  const linearise = (u: Float64Array): Linearisation => ({
    residual: residual(u),
    jacobian: derivative
      ? shifted(map ? 1 : 0, sign, square(derivative(u.slice()), u.length))
      : differences(residual, u),
    ...(map && { rowScales: u.map(() => 1) }),
  });
  const operator = withCurvature({ residual, linearise });
  if (!secondDerivative) return operator;
  return {
    ...operator,
    curvature: (u, direction) =>
      shifted(0, sign, square(secondDerivative(u.slice(), direction.slice()), u.length)),
  };
}
