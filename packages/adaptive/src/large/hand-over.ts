// When a solve leaves its dense matrices for a fast path.

import { type IntervalProblem, type Progress, type Solution, SolveError } from "@resolvent/core";
import { hammersteinSystemOf } from "@resolvent/core/engine";
import { isFailure, memoise } from "@resolvent/core/toolkit";
import { isCausal } from "../analysis/kind";
import { type Job, NODES } from "../job";
import { MAX_WORK } from "../work";
import { type LargeOutcome, mostLargeSteps, solveLarge } from "./solve-large";
import { stepsForForcings } from "./steps";

/**
 * Counts of equal steps. A fast path takes at least `few`. On more than `many` a dense solve would gain no digits over
 * it in good time, and on more than `hopeless` it would not finish.
 */
const STEPS = { few: 64, many: 256, hopeless: 1024 };
/**
 * The unknown numbers of a dense solve, beyond two panels for each stop, from which a fast path is tried: if the forcing
 * needs more than a few steps; if the dense solve has failed; and in any case.
 */
const SIZE = { foreseen: 400, failed: 1500, outgrown: 2000 };
/** The same for its work. */
const WORK = { failed: MAX_WORK / 10, outgrown: MAX_WORK / 4 };
/** A solution that misses the tolerance by this factor counts as a failure. */
const FAR_SHORT = 1000;
/** A march whose panels have shrunk to this fraction of their mean is closing in on a singularity, not running long. */
const CORNERED = 1e-3;

type Outcome = Solution | SolveError;

/** Ends the dense solve from within. */
class Overtaken extends Error {}

/**
 * Solves by `dense`, and tries a fast path, once, if the problem has the structure and proves to need the size. Where
 * that fails the dense solve goes on, since it follows more kinds of singularity and names more causes.
 *
 * @param problem The problem with all its conditions, of which the job may have fewer.
 */
export function withHandOver(job: Job, problem: IntervalProblem, dense: (job: Job) => Solution): Solution {
  const { target, tolerance, controls, spent, stops } = job;
  // Nothing is planned for data that no mesh resolves. The dense solver says where.
  const plan = memoise(() => {
    const system = hammersteinSystemOf(problem);
    const steps = system && stepsForForcings({ system, target, stops }, STEPS.few, mostLargeSteps(system));
    return system && steps ? { system, steps } : undefined;
  });
  let fast: Outcome | undefined;
  const pace = { latest: 1 };
  let latest: Progress | undefined;
  const size = (): number => (latest?.size ?? 0) - 2 * NODES * problem.unknowns.length * (stops.length - 2);
  const isForeseen = (): boolean => (plan()?.steps ?? 0) > STEPS.few;

  /** Tries the fast path, and tells whether a dense solve could add nothing to it. */
  function isDecisive(): boolean {
    const planned = pace.latest > CORNERED && plan();
    if (!planned) return false;
    const { system, steps } = planned;
    const large = outcomeOf<LargeOutcome>(() =>
      solveLarge({ system, target, controls, stops }, steps, tolerance),
    );
    fast = large instanceof SolveError ? large : large.solution;
    if (steps > STEPS.hopeless) return true;
    if (large instanceof SolveError) return steps > STEPS.few && namesCause(large);
    return large.solution.warnings.length === 0 || (large.isBest && large.steps > STEPS.many);
  }

  function onProgress(progress: Progress): void {
    controls.onProgress?.(progress);
    if (fast || progress.stage === "iterating") return;
    latest = progress;
    // A dense march is cheap for its size, so only a march by transforms beats it early.
    const isLarge = size() > SIZE.outgrown && (progress.stage === "refining" || plan()?.system.convolution);
    const isDue = isLarge || spent.work > WORK.outgrown || (size() > SIZE.foreseen && isForeseen());
    if (isDue && isDecisive()) throw new Overtaken();
  }

  let small: Outcome;
  try {
    small = outcomeOf(() => dense({ ...job, pace, controls: { ...controls, onProgress } }));
  } catch (error) {
    if (error instanceof Overtaken && fast) return settled(fast);
    throw error;
  }
  const fellShort =
    small instanceof SolveError ? small.code === "not-converged" : errorOf(small) > FAR_SHORT * tolerance;
  if (fellShort && !fast) {
    // A march fails early only for a true cause, but a mesh for the whole domain may just have been too coarse.
    const wasCoarse = !isCausal(job.model.problem) && isForeseen();
    if (wasCoarse || size() > SIZE.failed || spent.work > WORK.failed) isDecisive();
  }
  if (!fast) return settled(small);
  const isBetter = errorOf(fast) < errorOf(small) || (isFailure(small, "not-converged") && namesCause(fast));
  return settled(isBetter ? fast : small);
}

function namesCause(outcome: Outcome): boolean {
  return isFailure(outcome, "blow-up", "not-finite", "singular-system");
}

function errorOf(outcome: Outcome): number {
  return outcome instanceof SolveError ? Number.POSITIVE_INFINITY : (outcome.errorEstimate ?? 0);
}

function outcomeOf<T>(solve: () => T): T | SolveError {
  try {
    return solve();
  } catch (error) {
    if (error instanceof SolveError && !isFailure(error, "aborted")) return error;
    throw error;
  }
}

function settled(outcome: Outcome): Solution {
  if (outcome instanceof SolveError) throw outcome;
  return outcome;
}
