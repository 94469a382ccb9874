import type { SolveError } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import type { Element } from "../space/element";
import { SOLUTION } from "../space/stage";
import { type Job, MAX_WORK } from "./job";
import { replaced } from "./replace";
import { type Start, startFrom } from "./start";
import { solveWhole, verdictsOn, type Whole } from "./whole";

const SMALLEST_INCREMENT = 2 ** -9;
const MAX_STEPS = 50;
const MAX_NODES = 480;

/** Whether an error says only that Newton's method failed from one start, on one space. */
export function isSetback(error: unknown): error is SolveError {
  return isFailure(error, "not-converged", "not-finite", "singular-system");
}

/** Newton's method from one start; undefined if it fails. */
export function attempt(
  job: Job,
  elements: readonly Element[],
  start: Start,
  maxSteps = 20,
): Whole | undefined {
  if (job.spent.work > MAX_WORK / 4) return undefined;
  try {
    return solveWhole(job, elements, start, { maxSteps });
  } catch (error) {
    if (isSetback(error)) return undefined;
    throw error;
  }
}

/**
 * Follows the solution as the right sides, but for their forcing, are turned up from 0 to their full strength. A step
 * may fail because it is long, or because the space no longer resolves the solution.
 */
export function byContinuation(job: Job, first: readonly Element[], start: Start): Whole | undefined {
  let [reached, increment, elements] = [0, 0.25, first];
  let last: Whole | undefined;
  for (let step = 0; step < MAX_STEPS && increment >= SMALLEST_INCREMENT; step++) {
    const strength = Math.min(1, reached + increment);
    const from = last ? startFrom(job.model, last.versions[SOLUTION]) : start;
    // At a fold Newton's method only halves the error in each step.
    const found = attempt({ ...job, strength }, elements, from, strength === 1 ? 40 : 20);
    if (found && strength === 1) return found;
    if (found) {
      [reached, increment, last] = [strength, 1.5 * increment, found];
      continue;
    }
    const finer = last && replaced(job, elements, verdictsOn(last, false), MAX_NODES);
    const again = finer && attempt({ ...job, strength: reached }, finer, from);
    if (finer && again) [elements, last] = [finer, again];
    else increment = (strength - reached) / 4;
  }
  return undefined;
}
