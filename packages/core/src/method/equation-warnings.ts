import { cordialWarnings } from "../discretisation/cordial";
import { singularPointWarnings } from "../discretisation/singular-points";
import type { Problem } from "../problem/types";
import type { Solution } from "./solution";

/** Adds the warnings that are due to the equation, whichever method solved it. */
export function withEquationWarnings(problem: Problem, solution: Solution): Solution {
  if (problem.kind !== "interval") return solution;
  const warnings = [...singularPointWarnings(problem), ...cordialWarnings(problem, solution.at)];
  if (warnings.length === 0) return solution;
  return Object.freeze({ ...solution, warnings: [...new Set([...solution.warnings, ...warnings])] });
}
