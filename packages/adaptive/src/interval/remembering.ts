// A run of problems that differ in their forcings alone. The factored systems of one solve serve the next forcing, whose
// solution is judged and estimated like any other.

import { type Controls, type IntervalProblem, ResolventError, type Solution } from "@resolvent/core";
import { nearestOf } from "@resolvent/core/engine";
import { isFailure } from "@resolvent/core/toolkit";
import { converge, type Scheme } from "../engine/loop";
import { goalFor } from "../engine/outcome";
import { survey } from "../facts/landmarks";
import { mirrored } from "../facts/mirror";
import { resolve } from "../solve/collocate";
import { enriched } from "../space/cuts";
import { type Element, elementOf, nodeCount } from "../space/element";
import { SOLUTION } from "../space/stage";
import { aimingAt, type Job, MAX_SIZE, mostNodes, nothingSpent } from "./job";
import { compareLevels, type Level } from "./level";
import { solutionOfOutcome, solveInterval } from "./solve-interval";
import { startFrom } from "./start";
import { solveWhole, verdictsOn, type Whole, wholeOf } from "./whole";

/** The two levels that are kept. The first is the richer one of the solve before, which leaves a margin for other forcings. */
type Kept = readonly [coarse: Whole, fine: Whole];

/**
 * A forcing that the kept systems do not serve is solved afresh and gives the next ones. If they keep failing, as under
 * a kink that moves, they are made ever more seldom.
 */
export function remembering(tolerance: number): (problem: IntervalProblem, controls: Controls) => Solution {
  let kept: Kept | undefined;
  let latest: Level | undefined;
  let misses = 0;
  return (problem, controls) => {
    const level = latest;
    latest = undefined;
    if (level) kept = unlessFailing(() => keptFrom(level, controls));
    const quick = unlessFailing(() => kept && onKept(kept, problem, tolerance, controls));
    misses = quick ? 0 : misses + 1;
    if (quick) return quick;
    const { solution, outcome } = solveInterval(problem, tolerance, 0, controls);
    if (solution.warnings.length === 0 && Number.isInteger(Math.log2(misses))) latest = outcome?.fine;
    return solution;
  };
}

/** It is left to the fresh solve to name a failure. */
function unlessFailing<T>(attempt: () => T | undefined): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ResolventError && !isFailure(error, "aborted")) return undefined;
    throw error;
  }
}

function keptFrom({ job: earlier, versions }: Level, controls: Controls): Kept | undefined {
  const { model, square, goal } = earlier;
  const table = versions[SOLUTION];
  if (!model.linear || !square || nodeCount(table.elements) > mostNodes(model, MAX_SIZE.square))
    return undefined;
  const spent = { ...nothingSpent(), gmresFailed: true };
  const job = aimingAt({ ...earlier, marches: false, controls, spent }, goal.target, goal);
  const panels = table.elements.map(({ panel }) => ({ ...panel, parent: undefined }));
  const [coarse, fine] = [panels, panels.flatMap(enriched)].map((own) =>
    solveWhole(job, own.map(elementOf), startFrom(model, table)),
  );
  return [coarse, fine];
}

/** Undefined if the estimate misses the tolerance, or if the forcing has a narrow feature that the panels do not know. */
function onKept(
  [coarse, fine]: Kept,
  given: IntervalProblem,
  tolerance: number,
  controls: Controls,
): Solution | undefined {
  const { breakpoints, direction } = coarse.job;
  const problem = direction > 0 ? given : mirrored(given);
  const { stated, scanned } = survey(
    { ...problem, equations: problem.equations.map(({ forcing }) => ({ forcing, left: [], terms: [] })) },
    breakpoints,
  );
  const isKnown = (at: number, width: number): boolean =>
    Math.abs(breakpoints[nearestOf(breakpoints, at)] - at) <= width;
  if (scanned.length > 0 || !stated.every(({ at, width }) => isKnown(at, width))) return undefined;

  const job: Job = {
    ...coarse.job,
    forcings: problem.equations.map(({ forcing }) => forcing),
    controls,
    spent: nothingSpent(),
  };
  const scheme: Scheme<readonly Element[], Whole> = {
    open: () => wholeOf(job, resolve(job, coarse.solved)),
    judge(level) {
      const verdicts = verdictsOn(level, false);
      const error = Math.max(...verdicts.map(({ defect }) => defect));
      const resolved = verdicts.every((verdict) => verdict.resolved);
      return { stage: "refining", size: level.solved.discrete.rows, error, resolved, next: undefined };
    },
    solve: () => undefined,
    enrich: () => wholeOf(job, resolve(job, fine.solved)),
    compare: compareLevels,
    repeats: () => false,
  };
  const goal = goalFor(problem, tolerance);
  const outcome = converge(scheme, goal, controls);
  return outcome.resolved && outcome.estimate.error <= goal
    ? solutionOfOutcome(outcome, tolerance, [], { reused: 1 })
    : undefined;
}
