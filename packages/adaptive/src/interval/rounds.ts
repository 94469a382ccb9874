// What a second round does differently, on an interval.

import type { Outcome } from "../engine/loop";
import { RESIDUE } from "../engine/outcome";
import { endHeight, RANGE } from "../solve/scales";
import { SOLUTION } from "../space/stage";
import type { Table } from "../space/table";
import { aimingAt, type Job } from "./job";
import type { Level } from "./level";

/** An error may have grown from where the solution was so many times below its size. */
const DIP = 1e3;

/** Whether some unknown is somewhere far below its size, so that an error that is allowed there could outgrow it. */
export function dips({ model }: Job, { elements, values }: Table): boolean {
  return model.bases.some((base) => {
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    elements.forEach((element, k) => {
      for (const end of [0, 1] as const) {
        const height = endHeight(element, values[k], base, end);
        if (height > 0) least = Math.min(least, height);
        most = Math.max(most, height);
      }
    });
    return DIP * least < Math.min(1, most) || RANGE * Math.max(1, least) < most;
  });
}

/** Whether errors should now be held to the local size of the solution. */
function needsLocal({ coarse: { job, versions }, estimate }: Outcome<Level>, tolerance: number): boolean {
  const { overall, normwise, error, rounding } = estimate;
  const isResidue = normwise <= Math.min(RESIDUE, overall / DIP) && error < 4 * rounding;
  return !job.goal.local && job.square && overall > tolerance && !isResidue && dips(job, versions[SOLUTION]);
}

/** Whether a second round has a reason of its own: errors may have grown, or Gauss's rule may have been trusted too far. */
export function isSuspect(outcome: Outcome<Level>, tolerance: number): boolean {
  const { elsewhere, rounding } = outcome.estimate;
  const { goal, square } = outcome.coarse.job;
  return (
    needsLocal(outcome, tolerance) || (square && goal.doubling && elsewhere > Math.max(tolerance, 4 * rounding))
  );
}

/** The job of a round. After the first, Gauss's rule is no longer trusted beyond what its sentinels show. */
export function jobFor(first: Job, target: number, tolerance: number, earlier?: Outcome<Level>): Job {
  if (!earlier) return aimingAt(first, target);
  return aimingAt(first, target, {
    doubling: false,
    local: earlier.coarse.job.goal.local || needsLocal(earlier, tolerance),
  });
}
