import { featuresOf, type IntervalProblem, legendreSpace, type SolveError } from "@resolvent/core";
import { isFailure, meshPoints, startingFunction } from "@resolvent/core/internal";
import { type Collocated, collocate } from "./collocate";
import { DEGREE, type Job, MAX_WORK } from "./job";
import { continued, type Functions, type Piecewise } from "./piecewise";

/** A mesh with fewer panels than this may fail only because it is coarse. */
const FEW_PANELS = 4;
const SMALLEST_INCREMENT = 2 ** -7;
const CONTINUATION_STEPS = 40;

export function startingFunctions(problem: IntervalProblem): Functions {
  const each = problem.unknowns.map((_, unknown) => startingFunction(problem, unknown));
  return (x, unknown) => each[unknown](x);
}

/** Whether an error says only that Newton's method failed from one start, on one mesh. */
export function isSetback(error: unknown): error is SolveError {
  return isFailure(error, "not-converged", "not-finite", "singular-system");
}

/**
 * A solution with no earlier one to start from: by Newton's method, on a finer mesh, by continuation, or from a
 * constant.
 */
export function firstSolution(job: Job, breakpoints: readonly number[]): Collocated {
  const { problem } = job;
  const startOn = (mesh: readonly number[], functions: Functions = startingFunctions(problem)): Piecewise =>
    continued(legendreSpace(mesh, { degree: DEGREE }), problem.unknowns.length, functions);
  try {
    return collocate(job, startOn(breakpoints));
  } catch (error) {
    if (!isSetback(error) || !featuresOf(problem).has("nonlinear")) throw error;
    const parts = Math.ceil(FEW_PANELS / (problem.unknowns.length * (breakpoints.length - 1)));
    const finer = [
      breakpoints[0],
      ...breakpoints.slice(1).flatMap((end, k) => meshPoints([breakpoints[k], end], parts).slice(1)),
    ];
    let found = attempt(job, startOn(finer));
    // A guess names the solution that is wanted, and any other start might lead to another.
    if (!problem.guess) {
      found ??= byContinuation(job, startOn(finer));
      for (const level of [0, 1])
        found ??= attempt(
          job,
          startOn(finer, () => level),
        );
    }
    if (found) return found;
    throw error;
  }
}

function attempt(job: Job, start: Piecewise): Collocated | undefined {
  if (job.spent.work > MAX_WORK) return undefined;
  try {
    return collocate(job, start, undefined, { maxIterations: 15 });
  } catch (error) {
    if (isSetback(error)) return undefined;
    throw error;
  }
}

/** Follows the solution as the integrals are turned up from 0 to their full strength. */
function byContinuation(job: Job, start: Piecewise): Collocated | undefined {
  let [reached, increment, current] = [0, 0.25, start];
  for (let step = 0; step < CONTINUATION_STEPS && increment >= SMALLEST_INCREMENT; step++) {
    const strength = Math.min(1, reached + increment);
    const found = attempt(strength === 1 ? job : { ...job, problem: weakened(job.problem, strength) }, current);
    if (found && strength === 1) return found;
    if (found) [reached, current] = [strength, found.solved.solution];
    increment *= found ? 1.5 : 0.25;
  }
  return undefined;
}

function weakened(problem: IntervalProblem, strength: number): IntervalProblem {
  const equations = problem.equations.map((equation) => ({
    ...equation,
    terms: equation.terms.map(({ kernel = () => 1, ...term }) => ({
      ...term,
      kernel: (x: number, t: number, gap: number) => strength * kernel(x, t, gap),
    })),
  }));
  return { ...problem, equations };
}
