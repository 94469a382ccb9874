import type { SolveError, SolveErrorCode } from "@resolvent/core";
import { brief, maxNorm } from "@resolvent/core/toolkit";
import type { Readings } from "./gauge";
import type { IterationSettings } from "./settings";
import { hasSettled, hasStagnated, isRising, ROUNDING } from "./trend";

/** Where an iteration stands. */
export interface Standing extends Readings {
  /** The plain size of the residual at the start and after each step. */
  readonly residuals: readonly number[];
  /** Whether that may have any scale. */
  readonly unscaled: boolean;
}

interface Failure {
  readonly code: SolveErrorCode;
  readonly message: string;
}

/** The iterates of a Volterra equation may grow by almost this factor, and then converge. */
const MAX_GROWTH = 1e30;
/** An iteration that ends for another reason while growing past this factor has diverged. */
const CLEAR_GROWTH = 1e3;
/** The error that the residual implies may exceed the tolerance by this factor. */
const SLACK = 1e3;
/** A residual above the first is not put down to rounding, and an error above the second is no answer. */
const [MAX_ROUNDING, MAX_ERROR] = [1e-6, 1e-3];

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

function hasGrown(residuals: readonly number[], factor: number): boolean {
  return isRising(residuals) && residuals[residuals.length - 1] > factor * residuals[0];
}

/** The error that the residual implies. That of u - T(u) is never known to be below rounding. */
function impliedError({ residual, amplification, unscaled }: Standing): number {
  const known = unscaled ? residual : Math.max(residual, Number.EPSILON);
  return known === 0 ? 0 : amplification * known;
}

/** How an iteration ends, or undefined if it goes on. */
export function verdictOn(
  standing: Standing,
  settings: IterationSettings,
): Failure | { warnings: string[] } | undefined {
  const { residuals } = standing;
  const {
    steps,
    maxSteps,
    scheme: { name },
  } = settings;
  const taken = residuals.length - 1;
  if (steps !== undefined) {
    if (taken < steps) return undefined;
    const warning = `The iteration was stopped after ${steps} step(s), as asked: ${course(residuals)}.`;
    return { warnings: hasConverged(standing, settings) ? [] : [warning] };
  }
  if (hasConverged(standing, settings)) return { warnings: [] };
  if (hasGrown(residuals, MAX_GROWTH)) return divergence(name, residuals);
  if (isAtRounding(standing)) return atRounding(name, standing);
  if (hasStagnated(residuals)) {
    return {
      code: "stagnated",
      message: `${name} stagnates: ${course(residuals)}, and no longer falls. ${ADVICE}`,
    };
  }
  if (taken < maxSteps) return undefined;
  if (hasGrown(residuals, CLEAR_GROWTH)) return divergence(name, residuals);
  return {
    code: "not-converged",
    message: `${name} did not converge: ${course(residuals)}. Raise maxSteps or the tolerance, or try a faster scheme.`,
  };
}

function hasConverged(standing: Standing, { stopOn, tolerance }: IterationSettings): boolean {
  const { residuals, residual, strictResidual, change, unscaled } = standing;
  if ((stopOn === "change" && residual > 0 ? change : residual) > tolerance) return false;
  // Neither proves anything alone: a damped step is short, and the residual of u + exp(-u) is small far out.
  const allowed = Math.min(SLACK * tolerance, 0.1);
  if (impliedError(standing) > allowed) return false;
  // A small unknown may be a seed that has yet to grow; or else it is noise, and settles.
  return unscaled || strictResidual <= allowed || hasSettled(residuals);
}

/** Rounding is in proportion to the largest numbers that were added, which a passing growth shows too. */
function isAtRounding(standing: Standing): boolean {
  const { residuals, residual, amplitude, unscaled } = standing;
  const floor = Math.min(MAX_ROUNDING, ROUNDING * Math.max(1, amplitude, unscaled ? 0 : maxNorm(residuals)));
  return Math.min(impliedError(standing), unscaled ? Infinity : residual) <= floor && hasSettled(residuals);
}

function atRounding(scheme: string, standing: Standing): Failure | { warnings: string[] } {
  const error = Math.max(impliedError(standing), standing.unscaled ? 0 : standing.residual);
  if (error <= MAX_ERROR) {
    return {
      warnings: [
        `Rounding stopped the iteration short of its tolerance, with an error of about ${error.toExponential(0)}.`,
      ],
    };
  }
  return {
    code: "singular-system",
    message:
      `${scheme} has reached a point where the residual is small, but hardly depends on the unknown. The equation ` +
      "has no solution there, or one too sensitive to compute. Try another guess.",
  };
}

/** What to report of an error inside a step. An overflow after long growth is a symptom, not the cause. */
export function interruption(
  { code, message }: SolveError,
  residuals: readonly number[],
  scheme: string,
): Failure {
  if (hasGrown(residuals, CLEAR_GROWTH)) return divergence(scheme, residuals);
  return { code, message: `${scheme} failed at step ${residuals.length}. ${message}` };
}
