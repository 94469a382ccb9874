// From a comparison to the estimate and the warnings of an answer.

import { type EquationProblem, type Point, type Solution, solutionOf } from "@resolvent/core";
import { unlessRefused } from "../value-errors";
import type { Comparison } from "./reference";

export interface Verdict {
  readonly errorEstimate: number;
  /** Without it, the errors of the values follow from the estimate. */
  readonly errorAt: Solution["errorAt"];
  readonly warnings: readonly string[];
}

/** A search of some points may pass beside the crest of the error. */
const SAFETY = 1.5;
/** Two solutions that agree to the last digit are still rounded. */
const ROUNDING = 4 * Number.EPSILON;
const TWO_DIGITS = 0.01;

export function estimateOf({ errors, uncertainty }: Comparison): number {
  return SAFETY * Math.max(...errors) + Math.max(uncertainty, ROUNDING);
}

export function verdictOf(problem: EquationProblem, solution: Solution, comparison: Comparison): Verdict {
  const errorEstimate = estimateOf(comparison);
  const { errorAt } = solutionOf(problem, solution.at, solution, errorsOf(problem, solution, comparison));
  return { errorEstimate, errorAt, warnings: [...comparison.warnings, ...digitWarnings(errorEstimate)] };
}

/** At each point, the distance from the reference and the reference's own error. */
function errorsOf(
  problem: EquationProblem,
  solution: Solution,
  comparison: Comparison,
): (point: Point, unknown: number) => number {
  const { reference, uncertainty, scales } = comparison;
  return (point, unknown) => {
    const value = solution.at(point, unknown);
    const size = Math.max(scales[unknown], Math.abs(value));
    // At a jump, the value from either side is right.
    const isOnJump = problem.kind === "interval" && problem.breakpoints.includes(point as number);
    const expected = isOnJump ? undefined : unlessRefused(() => reference.at(point, unknown));
    if (expected === undefined) return estimateOf(comparison) * size;
    if (!Number.isFinite(value - expected)) return Infinity;
    const own = reference.errorAt?.(point, unknown) ?? uncertainty * size;
    return SAFETY * Math.abs(value - expected) + Math.max(own, ROUNDING * Math.abs(value));
  };
}

export function digitWarnings(relativeError: number): string[] {
  if (relativeError <= TWO_DIGITS) return [];
  const extent = Number.isFinite(relativeError)
    ? `the relative error may reach ${relativeError.toExponential(0)}`
    : "the error is not known";
  return [
    `Fewer than two digits can be trusted: ${extent}. Take a larger size, or the adaptive method; or give a tolerance and no size.`,
  ];
}
