// What every kind of solve tells its caller in the same words.

import type { Problem } from "@resolvent/core";
import type { Estimate } from "./estimate";

export const NAME = "The adaptive method";

/** A result that is less accurate than this, relative to its own size, is not returned as a solution. */
export const WORTHLESS = 1e-3;

/** An error below this share of the largest value is what rounding leaves where a large solution has died away. */
export const RESIDUE = 1e-10;

export function isWorthless({ overall, normwise }: Estimate, tolerance: number): boolean {
  return !(overall <= Math.max(WORTHLESS, tolerance) || normwise <= RESIDUE);
}

export const MAGNIFIES = "The equation magnifies the errors of rounding and quadrature to that size.";

/** The modulus of a complex error can be this many times the larger of its parts. */
function modulusFactor(problem: Problem): number {
  return "complex" in problem && problem.complex ? Math.SQRT2 : 1;
}

/** The tolerance for each real unknown. */
export function goalFor(problem: Problem, tolerance: number): number {
  return tolerance / modulusFactor(problem);
}

/** The warning that is due if an error estimate is above the tolerance. */
export function shortfall(
  problem: Problem,
  tolerance: number,
  estimate: Estimate,
  cause: () => string,
): string[] {
  const [error, overall, elsewhere] = [estimate.error, estimate.overall, estimate.elsewhere].map(
    (one) => one * modulusFactor(problem),
  );
  if (error <= tolerance) return [];
  let reason: string;
  if (error > 100 * elsewhere)
    reason = `That is at a singular point, where the solution is slow to reach its limit or x is too coarsely rounded; elsewhere it is ${elsewhere.toExponential(1)}.`;
  else if (overall <= tolerance && error > 100 * overall)
    reason = `That is where a large solution passes through 0; relative to its size nearby, the error is ${overall.toExponential(1)}.`;
  else if (estimate.normwise <= RESIDUE && overall > 100 * estimate.normwise)
    reason = `That is where a large solution is small; relative to its largest value, the error is ${estimate.normwise.toExponential(1)}.`;
  else reason = cause();
  return [
    `The tolerance ${tolerance} was not reached: the error is estimated as ${error.toExponential(1)}. ${reason}`,
  ];
}

/** Beyond this share of the larger of the two, a solution is not the one that a guess describes. */
const FAR = 0.75;

/** One unknown beside its guess: the size of each, and their distance. The last two are 0 if there is no guess. */
export interface Guessed {
  readonly own: number;
  readonly size: number;
  readonly distance: number;
}

/** The warnings for a nonlinear equation whose solution may not be the one that was meant. */
export function rootWarnings(unknowns: readonly Guessed[]): string[] {
  if (unknowns.every(({ own }) => own === 0))
    return [
      "The solution is 0 everywhere. A nonlinear equation may have others: to look for one, give a guess of about its size and shape.",
    ];
  if (!unknowns.some(({ own, size, distance }) => size > 0 && distance > FAR * Math.max(own, size))) return [];
  return [
    "The solution is far from the guess, and may not be the one that was meant. To look for another, give a closer guess.",
  ];
}
