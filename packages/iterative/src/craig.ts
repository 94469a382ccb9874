import {
  type AbstractMatrix,
  type LinearOperator,
  type LinearSolver,
  linearOperator,
  SolveError,
} from "@resolvent/core";
import {
  addScaled,
  dot,
  maxNorm,
  rejectUnknown,
  requireInRange,
  requireOptions,
  requireVector,
  seededRandom,
} from "@resolvent/core/toolkit";

/** The options of {@link craig} and {@link craigIteration}. */
export interface CraigOptions {
  /** Stop when the residual's Euclidean norm is below this times the right-hand side's. Default 1e-14. */
  readonly tolerance?: number;
  /** Default: 20 more than four times the number of unknowns. */
  readonly maxSteps?: number;
  /** Called after each step with the iterate and its residual. */
  readonly onStep?: (iterate: Float64Array, residual: Float64Array) => void;
}

/** Where {@link craigIteration} ended, and how it got there. */
export interface CraigResult {
  readonly solution: Float64Array;
  /** The residual's norm at the start and after each step. It need not fall; the error does. */
  readonly residuals: readonly number[];
}

/**
 * Craig's method: conjugate gradients on A A' y = b, with x = A' y. It is the "finite iteration" of Ramadan,
 * Adel and Arafa, "A Method Employing Legendre Wavelets and a Finite Iterative Approach for Efficiently Solving
 * Systems of Linear Fredholm Integral Equations" (2025), there written for two blocks.
 *
 * In exact arithmetic it ends within as many steps as A has distinct singular values. Those of an equation of
 * the second kind in an orthonormal basis cluster at 1, so refining adds no steps. The rate depends on the
 * square of the condition number: do not use it on an ill-conditioned matrix. Of several solutions it finds the
 * shortest.
 *
 * @example
 * import { Matrix } from "@resolvent/core";
 * import { craigIteration } from "@resolvent/iterative";
 * craigIteration(new Matrix([[1, 2], [0, 1]]), [5, 2]).solution[0]; // => 1.000000000000
 */
export function craigIteration(
  matrix: AbstractMatrix,
  rhs: ArrayLike<number>,
  options: CraigOptions = {},
): CraigResult {
  requireVector("craigIteration", rhs);
  requireOptions("craigIteration", options);
  checkOptions(options);
  return iterate(linearOperator(matrix), rhs, options);
}

/**
 * Craig's method as the linear solver of a discretisation. It also solves for one generic right-hand side,
 * which estimates the condition number and exposes a singular matrix even when the equation itself is
 * consistent.
 *
 * @example
 * import { fredholm, galerkin, solve } from "@resolvent/core";
 * import { craig } from "@resolvent/iterative";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 1], forcing: (x) => x, kernel: (x, t) => x * t });
 * solve(problem, galerkin(legendreWavelets(), { linearSolver: craig() })).iterations; // => 1
 */
export function craig(options: CraigOptions = {}): LinearSolver {
  requireOptions("craig", options);
  checkOptions(options);
  return (matrix) => {
    const operator = linearOperator(matrix);
    let steps = 0;
    return {
      solve(rhs) {
        const { solution, residuals } = iterate(operator, rhs, options);
        steps = residuals.length - 1;
        return solution;
      },
      norm() {
        const random = seededRandom(1);
        const generic = new Float64Array(matrix.rows).map(() => 2 * random() - 0.5);
        return maxNorm(iterate(operator, generic, { maxSteps: options.maxSteps }).solution) / maxNorm(generic);
      },
      get steps() {
        return steps;
      },
    };
  };
}

function checkOptions({ tolerance, maxSteps, onStep: _, ...rest }: CraigOptions): void {
  rejectUnknown("Craig's method", rest);
  if (tolerance !== undefined) requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  if (maxSteps !== undefined) requireInRange("maxSteps", maxSteps, { integer: true, atLeast: 1 });
}

function iterate(operator: LinearOperator, rhs: ArrayLike<number>, options: CraigOptions): CraigResult {
  const { tolerance = 1e-14, maxSteps = 4 * rhs.length + 20, onStep } = options;
  // The iteration runs on a right-hand side of size 1, so that its squares neither overflow nor vanish.
  const unit = maxNorm(rhs) || 1;
  const rescaled = (vector: Float64Array): Float64Array => vector.map((entry) => unit * entry);
  let residual: Float64Array = Float64Array.from(rhs, (entry) => entry / unit);
  let direction = operator.applyTransposed(residual);
  let solution: Float64Array = new Float64Array(direction.length);
  let squared = dot(residual, residual);
  if (!Number.isFinite(squared + dot(direction, direction))) {
    throw new SolveError(
      "not-finite",
      "The matrix or the right-hand side has an entry that is NaN or infinite.",
    );
  }
  const residuals = [unit * Math.sqrt(squared)];
  const goal = tolerance ** 2 * squared;
  // |r| / |r_0| never exceeds the condition number, so growth beyond this shows one whose square is 1 /
  // epsilon.
  const breakdown = squared / Number.EPSILON;

  while (squared > goal) {
    if (residuals.length > maxSteps) {
      throw new SolveError(
        "not-converged",
        `Craig's method did not converge in ${maxSteps} steps. Raise maxSteps, or use the direct solver.`,
      );
    }
    const length = squared / dot(direction, direction);
    solution = addScaled(solution, length, direction);
    residual = addScaled(residual, -length, operator.apply(direction));
    const next = dot(residual, residual);
    if (!(next < breakdown)) {
      throw new SolveError("singular-system", "The matrix is singular, or too nearly so for Craig's method.");
    }
    direction = addScaled(operator.applyTransposed(residual), next / squared, direction);
    squared = next;
    residuals.push(unit * Math.sqrt(squared));
    onStep?.(rescaled(solution), rescaled(residual));
  }
  return { solution: rescaled(solution), residuals };
}
