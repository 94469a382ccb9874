import { type IterationStep, type Solution, SolveError, type SolveErrorCode } from "@resolvent/core";

/** A run of a scheme. */
export interface Iteration {
  /** The last iterate. */
  readonly point: Float64Array;
  /** One entry for each step. */
  readonly history: readonly IterationStep[];
  /** The factor by which the residual shrank per step, just before rounding set in. Absent without a step. */
  readonly contractionRate?: number;
  readonly warnings: readonly string[];
}

/** An iteration that failed, with its run up to then. */
export class IterationError extends SolveError {
  override readonly name: string = "IterationError";

  constructor(
    code: SolveErrorCode,
    message: string,
    readonly iteration: Iteration,
    best?: Solution,
  ) {
    super(code, message, best);
  }
}
