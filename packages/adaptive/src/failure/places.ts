// Failures that name a place, and nothing else of the solution.

import { SolveError } from "@resolvent/core";
import { brief } from "@resolvent/core/toolkit";
import type { Job } from "../interval/job";

/** A place as the user knows it. */
export function placeOf({ length, direction }: Job, x: number): string {
  return brief(Math.abs(x) < 1e-12 * length ? 0 : direction * x);
}

/** How to leave out a place with all that comes after it in a march; or, for the side -1, with all before it. */
export function leaveOut({ direction }: Job, side = 1): string {
  return direction * side > 0 ? "end the domain before it" : "start the domain after it";
}

export function oscillating(job: Job, x: number): SolveError {
  return new SolveError(
    "not-converged",
    `An integral could not be computed at x = ${placeOf(job, x)}. Its integrand may oscillate too fast, or be noisy. ` +
      "Shorten the domain.",
  );
}
