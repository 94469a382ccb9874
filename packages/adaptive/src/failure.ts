// What to tell the user when no solution can be given.

import { type Solution, SolveError, solutionOf } from "@resolvent/core";
import { brief, cellOf } from "@resolvent/core/internal";
import { type Job, NAME } from "./job";
import { functionsOf, type Piecewise } from "./piecewise";

/** An unfinished solution, on the part of the domain that it covers. */
export function attemptOf({ problem, spent }: Job, solution: Piecewise): Solution {
  const { breakpoints } = solution.space;
  return solutionOf(
    { ...problem, domain: [breakpoints[0], breakpoints[breakpoints.length - 1]] },
    functionsOf(solution),
    {
      method: NAME,
      size: solution.coefficients.length,
      iterations: spent.iterations,
      warnings: ["This attempt did not converge."],
    },
  );
}

/**
 * The error for a solution that grows without bound towards x, if it does. The panels have shrunk towards x,
 * and the solution is read at three distances a hundredfold apart: the increments of a bounded function die
 * away, while even those of a logarithm stay level.
 */
export function blowUp(job: Job, solution: Piecewise, x: number): SolveError | undefined {
  const { breakpoints } = solution.space;
  const panel = cellOf(breakpoints, x);
  const nearest = 100 * (breakpoints[panel + 1] - breakpoints[panel]);
  const values = functionsOf(solution);
  const growsFrom = (side: number, unknown: number): boolean => {
    const points = [1, 1e2, 1e4].map((factor) => x + side * factor * nearest);
    if (points[2] < breakpoints[0] || points[2] > breakpoints[breakpoints.length - 1]) return false;
    const [near, middle, far] = points.map((point) => Math.abs(values(point, unknown)));
    return near - middle > Math.max(0.8 * (middle - far), 1e-3 * near) && middle > far;
  };
  if (!job.problem.unknowns.some((_, unknown) => growsFrom(-1, unknown) || growsFrom(1, unknown)))
    return undefined;
  const advice = x - breakpoints[0] < nearest ? "start the domain after it" : "end the domain before it";
  return new SolveError(
    "blow-up",
    `The solution blows up near x = ${placeOf(job, x)}; ${advice}.`,
    attemptOf(job, solution),
  );
}

export function unresolved(job: Job, solution: Piecewise | undefined, x: number): SolveError {
  return new SolveError(
    "not-converged",
    `The solution could not be resolved near x = ${placeOf(job, x)}. It may jump, oscillate too fast or cease to exist ` +
      "there, or an integral may diverge. Declare a jump as a breakpoint, and a singular kernel as a weight.",
    solution && attemptOf(job, solution),
  );
}

export function magnified(job: Job, solution: Piecewise, x: number): SolveError {
  return new SolveError(
    "not-converged",
    `Towards x = ${placeOf(job, x)} the equation magnifies the errors of rounding and quadrature until they swamp the ` +
      "solution. End the domain well before that point, and check that its integrals converge.",
    attemptOf(job, solution),
  );
}

function placeOf({ problem: { domain } }: Job, x: number): string {
  return brief(Math.abs(x) < 1e-12 * (domain[1] - domain[0]) ? 0 : x);
}
