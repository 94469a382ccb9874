// Failures that name a place, and nothing else of the solution.

import { SolveError } from "@resolvent/core";
import { brief } from "@resolvent/core/toolkit";
import type { Job } from "../interval/job";

export function placeOf({ length }: Job, x: number): string {
  return brief(Math.abs(x) < 1e-12 * length ? 0 : x);
}

export function oscillating(job: Job, x: number): SolveError {
  return new SolveError(
    "not-converged",
    `An integral could not be computed at x = ${placeOf(job, x)}. Its integrand may oscillate too fast, or be noisy. ` +
      "Shorten the domain.",
  );
}
