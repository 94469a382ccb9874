import { type Controls, SolveError } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import type { Equations } from "./equations";
import type { GridInverse } from "./inverse";

/** One sweep of the homotopy iteration, or one step of Newton's method. Sizes are relative to the largest |u|. */
export interface BoundaryValueStep {
  /** The residual before the step, in the units of u: through the inverse of the linear terms, or the Jacobian's. */
  readonly residual: number;
  /** What the step changed. For Newton's method it is the same. */
  readonly change: number;
  /** In a sweep, the Euclidean norm of the last term of the series. */
  readonly lastTerm?: number;
}

export interface Outcome {
  readonly unknowns: Float64Array;
  readonly history: readonly BoundaryValueStep[];
  readonly details: Readonly<Record<string, number>>;
  /** Why the unknowns are no solution, if the solver was told to stop all the same. */
  readonly unfinished?: string;
}

/** A way to solve the discrete equations: make one with `newtonKrylov` or `homotopy`. */
export interface BoundaryValueSolver {
  readonly name: string;
  /**
   * For `solveBoundaryValues` alone to call.
   *
   * @internal
   */
  run(equations: Equations, guess: Float64Array | undefined, controls: Controls): Outcome;
}

/** Above this, a correction that has stopped shrinking is not put down to rounding. */
const LARGEST_NOISE = 1e-3;

export function isNoise(correction: number, inverse: GridInverse): boolean {
  return correction <= LARGEST_NOISE && correction <= Number.EPSILON * inverse.sensitivity().condition;
}

/** The linear terms of a nonlinear problem may be singular where the whole is not. */
export function invertLinearTerms(equations: Equations): GridInverse {
  try {
    const inverse = equations.invert(equations.linearised());
    inverse.sensitivity();
    return inverse;
  } catch (error) {
    if (equations.linear || !isFailure(error, "singular-system")) throw error;
    throw new SolveError(
      "singular-system",
      "Without its quadratic terms the problem is singular, so the solve cannot start from there. Give a guess, " +
        "and use newtonKrylov.",
    );
  }
}

/** A size relative to a scale, which may be 0 if the size is. */
export const relative = (size: number, scale: number): number => (size === 0 ? 0 : size / scale);
