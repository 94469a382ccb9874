import { maxError, solve } from "@resolvent/core";
import { meshPoints } from "@resolvent/core/toolkit";
import { expect } from "vitest";
import { adaptive } from "../src";

/** Solves, and insists that the estimate holds and that a warning goes with any shortfall. */
export function solved(problem, exact, tolerance = 1e-12, points = meshPoints(problem.domain, 997)) {
  const solution = solve(problem, adaptive({ tolerance }));
  const error = maxError(problem, solution, exact, points);
  expect(error).toBeLessThan(10 * solution.errorEstimate + 2e-15);
  const shortfalls = solution.warnings.filter((warning) => warning.includes("was not reached"));
  expect(shortfalls.length).toBe(solution.errorEstimate > tolerance ? 1 : 0);
  return { ...solution, error };
}
