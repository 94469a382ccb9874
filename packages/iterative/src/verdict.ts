import type { SolveError, SolveErrorCode } from "@resolvent/core";
import { brief } from "@resolvent/core/internal";
import type { IterationSettings } from "./settings";
import { hasStagnated, hasStalled } from "./trend";

/** Where an iteration stands, in its own norm. */
export interface Standing {
  /** The size of the residual at the start and after each step. */
  readonly residuals: readonly number[];
  /** The length of the last step. */
  readonly change: number;
  /** From the start. */
  readonly distance: number;
  /** max(1, |u|), by which the tolerance is multiplied. */
  readonly scale: number;
  /** A residual below this may be rounding alone. */
  readonly floor: number;
}

interface Failure {
  readonly code: SolveErrorCode;
  readonly message: string;
}

/** Growth by this factor leaves too few digits, even where it would pass, as on a Volterra equation. */
const MAX_GROWTH = 1e12;
/** An iteration that ends for another reason after growing by this factor has diverged. */
const CLEAR_GROWTH = 1e3;

const ADVICE =
  "Try a guess nearer to the solution, or another scheme: Anderson's and Newton's need no contraction. For a " +
  "Volterra equation, try marching or a shorter domain. The equation may also have no solution.";

function course(residuals: readonly number[]): string {
  const steps = residuals.length - 1;
  return `in ${steps} step(s) its residual went from ${brief(residuals[0])} to ${brief(residuals[steps])}`;
}

function divergence(scheme: string, residuals: readonly number[]): Failure {
  return { code: "diverged", message: `${scheme} diverges: ${course(residuals)}. ${ADVICE}` };
}

function isGrowing(residuals: readonly number[]): boolean {
  const [before, last] = residuals.slice(-2);
  return last > before && last > CLEAR_GROWTH * residuals[0];
}

/** How an iteration ends, or undefined if it goes on. */
export function verdictOn(
  standing: Standing,
  settings: IterationSettings,
): Failure | { warnings: string[] } | undefined {
  const { residuals, distance, scale, floor } = standing;
  const { scheme, steps, maxSteps, tolerance } = settings;
  const taken = residuals.length - 1;
  const last = residuals[taken];
  if (steps !== undefined) {
    if (taken < steps) return undefined;
    const warning = `The iteration was stopped after ${steps} step(s), as asked: ${course(residuals)}.`;
    return { warnings: last <= tolerance * scale ? [] : [warning] };
  }
  // Far enough away, the residual of an equation without a solution is lost in the rounding of the iterate.
  const escaped = settings.stopOn === "residual" && distance > MAX_GROWTH * residuals[0];
  if (escaped || last > Math.max(MAX_GROWTH * residuals[0], floor)) return divergence(scheme.name, residuals);
  if (hasConverged(standing, settings)) return { warnings: [] };
  if (last <= floor && hasStalled(residuals, 5)) {
    return { warnings: [`Rounding stopped the iteration short of its tolerance: ${course(residuals)}.`] };
  }
  if (hasStagnated(residuals)) {
    return {
      code: "stagnated",
      message: `${scheme.name} stagnates: ${course(residuals)}, and no longer falls. ${ADVICE}`,
    };
  }
  if (taken < maxSteps) return undefined;
  if (isGrowing(residuals)) return divergence(scheme.name, residuals);
  return {
    code: "not-converged",
    message: `${scheme.name} did not converge: ${course(residuals)}. Raise maxSteps or the tolerance, or try a faster scheme.`,
  };
}

function hasConverged(
  { residuals, change, scale }: Standing,
  { stopOn, tolerance }: IterationSettings,
): boolean {
  const [first, last] = [residuals[0], residuals[residuals.length - 1]];
  // A short step proves nothing by itself, as a damped one shows.
  if (stopOn === "change")
    return last === 0 || (change <= tolerance * scale && last <= 1e3 * tolerance * Math.max(scale, first));
  // Nor does a residual that has not fallen, and is small only beside an iterate that has grown.
  return last <= tolerance * scale && (residuals.length === 1 || last <= Math.max(tolerance, first / 2));
}

/** What to report of an error inside a step. An overflow after long growth is a symptom, not the cause. */
export function interruption(
  { code, message }: SolveError,
  residuals: readonly number[],
  scheme: string,
): Failure {
  if (isGrowing(residuals)) return divergence(scheme, residuals);
  return { code, message: `${scheme} failed at step ${residuals.length}. ${message}` };
}
