// Too few conditions, and too many.

import { InputError, type IntervalProblem, SolveError } from "@resolvent/core";
import { readingsOf } from "@resolvent/core/engine";
import { brief, sumNorm } from "@resolvent/core/toolkit";
import type { Estimate } from "../engine/estimate";
import { fewestConditions } from "../facts/kind";
import { componentOf, type Relation } from "../facts/model";
import type { Job } from "../interval/job";
import { rowAt } from "../solve/row";
import { distanceAt, exponentOf } from "../space/panel";
import type { Table } from "../space/table";
import { placeOf } from "./places";

const counted = (count: number): string => `${count || "no"} condition${count === 1 ? "" : "s"}`;

export function requireEnoughConditions(problem: IntervalProblem): void {
  const [needed, given] = [fewestConditions(problem), problem.conditions.length];
  if (given >= needed) return;
  const [name] = problem.unknowns;
  throw new InputError(
    "invalid-problem",
    `There are too few conditions for the solution to be unique: the derivatives call for ${counted(needed)}, and ` +
      `the problem has ${given || "none"}. Add ${needed - given}, such as a value of ${name} at an end.`,
  );
}

/**
 * Checks the conditions that a regular equation has beyond its order, and returns a warning if they hold.
 *
 * @param surplus Those conditions.
 */
export function surplusWarnings(
  job: Job,
  surplus: readonly Relation[],
  table: Table,
  { error, scales }: Estimate,
): string[] {
  if (surplus.length === 0) return [];
  const used = job.model.conditions.length;
  const counts = `it takes ${counted(used)}, and has ${used + surplus.length}`;
  surplus.forEach((condition, k) => {
    const { residual: value, forcing, gradient } = rowAt(job, table, condition);
    const size = gradient.values.reduce(
      (sum, own) => sum + Math.max(...scales) * sumNorm(own),
      Math.abs(forcing),
    );
    if (Math.abs(value) <= Math.max(1e-9, 1000 * error) * size) return;
    throw new InputError(
      "invalid-problem",
      `The equation has too many conditions: ${counts}. The solution misses condition ${used + k + 1} by ` +
        `${brief(Math.abs(value))}, so none meets them all. Leave ${surplus.length} out.`,
    );
  });
  return [`The equation has too many conditions: ${counts}. The solution happens to meet the rest.`];
}

/** Least squares can meet a condition at a singularity by a dip that is too narrow to cost anything. */
export function requireBoundedAtConditions(job: Job, { elements }: Table): void {
  const { model, length } = job;
  for (const reading of model.problem.conditions.flatMap(readingsOf)) {
    const grows = elements.some(
      ({ panel }) =>
        panel.kind === "inward" &&
        panel.anchor === reading.at &&
        exponentOf(panel, componentOf(model, reading)) < -0.05 &&
        Math.min(distanceAt(panel, 0), distanceAt(panel, 1)) < 1e-8 * length,
    );
    if (!grows) continue;
    throw new SolveError(
      "no-solution",
      `The equation has no solution that meets its conditions: it forces the solution to be unbounded at x = ` +
        `${placeOf(job, reading.at as number)}, where a condition gives it a value. There may be too many conditions.`,
    );
  }
}
