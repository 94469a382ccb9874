// What a solve carries along, and its limits.

import { type BoxProblem, type Controls, type Interval, SolveError } from "@resolvent/core";
import { throwIfAborted } from "@resolvent/core/toolkit";
import type { Integral } from "./integral";

/** The most unknown numbers. */
export const MAX_SIZE: number = 2 ** 17;
/** The most weights and derivatives that are kept at once: 540 MB. */
export const MAX_STORED: number = 2 ** 26;
/** The work of a solve, in multiplications. Continuation in the domain may add half as much again. */
export const MAX_WORK = 1e10;
/** What a call of a user's function counts as. */
export const CALL = 25;

export interface Job {
  readonly problem: BoxProblem;
  readonly controls: Controls;
  readonly linear: boolean;
  /** The terms of all equations, in order. */
  readonly integrals: readonly Integral[];
  readonly spent: { work: number; iterations: number };
  /** The values of `spent.work` at which this attempt began, and at which it is given up. */
  readonly budget: Interval;
  /** Whether Newton's method gives up early, as a failure only shortens a step of continuation. */
  readonly hasty?: boolean;
}

/** A further attempt, with its own allowance of work. */
export function allowing(job: Job, work: number): Job {
  return { ...job, budget: [job.spent.work, job.spent.work + work] };
}

export function spend({ spent, budget, controls }: Job, work: number): void {
  throwIfAborted(controls);
  spent.work += work;
  if (spent.work <= budget[1]) return;
  throw new SolveError(
    "not-converged",
    "The equation was not solved within the limit on work. Try a smaller domain, a looser tolerance or a guess.",
  );
}
