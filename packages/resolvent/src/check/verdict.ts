// From a comparison to the estimate and the warnings of an answer.

import type { EquationProblem } from "@resolvent/core";
import type { Comparison } from "./reference";

export interface Verdict {
  readonly errorEstimate: number;
  readonly warnings: readonly string[];
}

/** A search of some points may pass beside the crest of the error. */
const SAFETY = 1.5;
/** Two solutions that agree to the last digit are still rounded. */
const ROUNDING = 4 * Number.EPSILON;
const TWO_DIGITS = 0.01;
/** A distance of this many times the reference's own error is surely the answer's. */
const CLEARLY = 10;

export function estimateOf({ errors, uncertainty }: Comparison): number {
  return SAFETY * Math.max(...errors) + Math.max(uncertainty, ROUNDING);
}

export function verdictOf(problem: EquationProblem, comparison: Comparison): Verdict {
  const errorEstimate = estimateOf(comparison);
  const relative = Math.max(errorEstimate, ...errorsOfSmallUnknowns(problem, comparison));
  return { errorEstimate, warnings: [...comparison.warnings, ...digitWarnings(relative)] };
}

/** The estimate is absolute below 1, so it flatters an unknown that is small everywhere. This divides by its size. */
function errorsOfSmallUnknowns(
  { complex }: EquationProblem,
  { errors, sizes, uncertainty }: Comparison,
): number[] {
  const noise = CLEARLY * Math.max(uncertainty, ROUNDING);
  return errors.map((error, k) => {
    const realPart = k - (k % 2);
    const size = complex ? Math.max(sizes[realPart], sizes[realPart + 1]) : sizes[k];
    return error > noise && size > noise ? error / Math.min(1, size) : 0;
  });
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
