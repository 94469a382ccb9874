import type { Equation, SolveError } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import { type Collocated, collocate } from "../equations/collocate";
import { modelOf } from "../equations/model";
import { type Job, NODES } from "../job";
import { type Mesh, meshOf, panelsOf } from "../mesh/mesh";
import { MAX_WORK } from "../work";
import { replaced } from "./replace";
import { type Start, startFrom, tabulate } from "./start";
import { judge } from "./verdict";

const SMALLEST_INCREMENT = 2 ** -9;
const MAX_STEPS = 50;
const MAX_PANELS = 24;

/** Whether an error says only that Newton's method failed from one start, on one mesh. */
export function isSetback(error: unknown): error is SolveError {
  return isFailure(error, "not-converged", "not-finite", "singular-system");
}

/** Newton's method from one start; undefined if it fails. */
export function attempt(job: Job, mesh: Mesh, start: Start, maxSteps = 15): Collocated | undefined {
  if (job.spent.work > MAX_WORK / 4) return undefined;
  try {
    return collocate(job, tabulate(job.model, mesh, start), undefined, { maxSteps });
  } catch (error) {
    if (isSetback(error)) return undefined;
    throw error;
  }
}

/**
 * Follows the solution as the right sides, but for their forcing, are turned up from 0 to their full strength. A step
 * may fail because it is long, or because the mesh no longer resolves the solution.
 */
export function byContinuation(job: Job, first: Mesh, start: Start): Collocated | undefined {
  const { problem } = job.model;
  const jobAt = (strength: number): Job =>
    strength === 1
      ? job
      : {
          ...job,
          model: modelOf({ ...problem, equations: problem.equations.map((one) => weakened(one, strength)) }),
        };
  let [reached, increment, mesh] = [0, 0.25, first];
  let last: Collocated | undefined;
  for (let step = 0; step < MAX_STEPS && increment >= SMALLEST_INCREMENT; step++) {
    const strength = Math.min(1, reached + increment);
    const from = last ? startFrom(last.table) : start;
    // At a fold Newton's method only halves the error in each step.
    const found = attempt(jobAt(strength), mesh, from, strength === 1 ? 40 : 15);
    if (found && strength === 1) return found;
    if (found) {
      [reached, increment, last] = [strength, 1.5 * increment, found];
      continue;
    }
    const known = last;
    const panels = panelsOf(mesh);
    const finer =
      known &&
      replaced(
        job,
        panels,
        panels.map((_, k) => judge(job, known, k)),
        MAX_PANELS,
      );
    const again = finer && attempt(jobAt(reached), meshOf(finer, NODES), from);
    if (again) [mesh, last] = [again.table.mesh, again];
    else increment = (strength - reached) / 4;
  }
  return undefined;
}

function weakened(equation: Equation, strength: number): Equation {
  const { outer, terms } = equation;
  if (outer)
    return { ...equation, outer: { reads: outer.reads, value: (...args) => strength * outer.value(...args) } };
  return {
    ...equation,
    terms: terms.map(({ kernel = () => 1, ...term }) => ({
      ...term,
      kernel: (x: number, t: number, gap: number) => strength * kernel(x, t, gap),
    })),
  };
}
