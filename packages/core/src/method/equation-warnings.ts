import { cordialWarnings } from "../discretisation/cordial";
import { singularPointWarnings } from "../discretisation/singular-points";
import { ignoredArgumentWarnings } from "../problem/ignored-arguments";
import { undeclaredSingularity } from "../problem/singular-kernels";
import type { Problem } from "../problem/types";
import type { Solution } from "./solution";

/** Adds the warnings that are due to the equation, whichever method solved it. */
export function withEquationWarnings(problem: Problem, solution: Solution): Solution {
  if (problem.kind !== "interval" && problem.kind !== "box") return solution;
  const warnings = ignoredArgumentWarnings(problem);
  if (problem.kind === "interval") {
    warnings.push(...singularPointWarnings(problem), ...cordialWarnings(problem, solution.at));
    // A method that estimates its error knows whether digits were lost.
    const singularity = solution.errorEstimate === undefined && undeclaredSingularity(problem);
    if (singularity) warnings.push(singularity);
  }
  if (warnings.length === 0) return solution;
  return Object.freeze({ ...solution, warnings: [...new Set([...solution.warnings, ...warnings])] });
}
