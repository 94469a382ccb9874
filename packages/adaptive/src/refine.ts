import { legendreSpace } from "@resolvent/core";
import { isFailure, report } from "@resolvent/core/internal";
import { type Collocated, collocate } from "./collocate";
import { firstSolution } from "./first-solution";
import { DEGREE, isDivisible, type Job, MAX_SIZE, MAX_SYSTEM_WORK, MAX_WORK, stopsOf } from "./job";
import { continued, functionsOf, type Piecewise, panelCount } from "./piecewise";
import type { Strategy } from "./strategy";
import { judge, type Verdict } from "./verdict";

/** Solves on all panels at once, and cuts those that do not resolve the solution. */
export const refinement: Strategy = {
  adapt(job, target, earlier) {
    const { problem, spent } = job;
    let spentBefore = spent.work;
    const coarse = earlier?.solved.solution;
    let collocated = coarse
      ? onMesh(job, coarse, coarse.space.breakpoints)
      : firstSolution(job, stopsOf(problem));
    for (let step = 1; ; step++) {
      const { solved } = collocated;
      const { breakpoints } = solved.solution.space;
      const panels = panelCount(solved.solution);
      const verdicts = Array.from({ length: panels }, (_, panel) => judge(job, collocated, panel, target));
      const error = Math.max(...verdicts.map(({ defect }) => defect));
      report(job.controls, { stage: "refining", step, size: solved.solution.coefficients.length, error });

      const room = Math.floor(MAX_SIZE / (problem.unknowns.length * (DEGREE + 1))) - panels;
      const cuts = [...verdicts.keys()]
        .filter((panel) => !verdicts[panel].resolved)
        .sort((left, right) => verdicts[right].defect - verdicts[left].defect)
        .flatMap((panel) => cutsOf(job, breakpoints, verdicts, panel))
        .slice(0, Math.max(0, room));
      const cost = (spent.work - spentBefore) * (1 + cuts.length / panels) ** 2;
      if (cuts.length === 0 || cost > MAX_SYSTEM_WORK || spent.work + cost > MAX_WORK)
        return { solved, verdicts };
      spentBefore = spent.work;
      collocated = onMesh(
        job,
        solved.solution,
        [...breakpoints, ...cuts].sort((left, right) => left - right),
      );
    }
  },

  repeat: (job, start) => collocate(job, start).solved.solution,
};

/**
 * Where to cut a panel: at its middle. A short one that fails beside a stop while its neighbour passes is
 * closing in on a singularity there, and is cut several times towards it.
 */
function cutsOf(
  { problem }: Job,
  breakpoints: readonly number[],
  verdicts: readonly Verdict[],
  panel: number,
): number[] {
  const { domain } = problem;
  const stops = stopsOf(problem);
  let [left, right] = breakpoints.slice(panel, panel + 2);
  const towardsLeft = stops.includes(left) && verdicts[panel + 1]?.resolved;
  const towardsRight = stops.includes(right) && verdicts[panel - 1]?.resolved;
  const depth = Math.log2((domain[1] - domain[0]) / (right - left));
  const count = towardsLeft || towardsRight ? Math.max(1, Math.min(6, depth / 2 - 1)) : 1;
  const cuts: number[] = [];
  while (cuts.length < count && isDivisible([left, right], domain)) {
    const middle = (left + right) / 2;
    cuts.push(middle);
    [left, right] = towardsLeft ? [left, middle] : [middle, right];
  }
  return cuts;
}

function onMesh(job: Job, earlier: Piecewise, breakpoints: readonly number[]): Collocated {
  const space = legendreSpace(breakpoints, { degree: DEGREE });
  try {
    return collocate(job, continued(space, job.problem.unknowns.length, functionsOf(earlier)));
  } catch (error) {
    // A mesh that is too coarse can have a solution that the equation lacks.
    if (isFailure(error, "not-converged")) return firstSolution(job, breakpoints);
    throw error;
  }
}
