import { featuresOf } from "@resolvent/core";
import { addScaled, isFailure, maxNorm } from "@resolvent/core/toolkit";
import { discretise } from "../equations/discrete";
import { residualAt } from "../equations/site";
import type { Job } from "../job";
import type { Table } from "../mesh/mesh";

export const PICARD_STEPS = 12;

/** Whether the sizes of so many steps show convergence. */
export function isSettling(changes: readonly number[]): boolean {
  const last = changes[PICARD_STEPS - 1];
  return last < Math.max(...changes) / 2 && last <= changes[PICARD_STEPS - 3];
}

/**
 * A start moved by Picard's iteration, if that is seen to converge. Newton's method is drawn to any solution, and of
 * several the attracting one is nearly always the one that is meant.
 */
export function attracted(job: Job, start: Table): Table {
  const { problem, linear, orders } = job.model;
  if (linear || problem.guess || !job.square || orders.some(Boolean) || featuresOf(problem).has("coefficient"))
    return start;
  try {
    // Each row is then u - T(u) at the node of the unknown number that has its index.
    const { rows, coordinates, tableOf, start: first } = discretise(job, start, 0, start.mesh.nodes.count);
    const changes: number[] = [];
    let z = first;
    while (changes.length < PICARD_STEPS) {
      const { values } = tableOf(z);
      const step = coordinates.scales.map((scale, row) => residualAt(rows[row].site, values) / scale);
      changes.push(maxNorm(step));
      z = addScaled(z, -1, step);
    }
    return isSettling(changes) ? tableOf(z) : start;
  } catch (error) {
    if (isFailure(error, "not-finite")) return start;
    throw error;
  }
}
