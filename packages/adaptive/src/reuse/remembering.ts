import { type Controls, type IntervalProblem, ResolventError, type Solution } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import { marching } from "../adaptation/march";
import { refinement } from "../adaptation/refine";
import { fewestConditions, isCausal } from "../analysis/kind";
import { modelOf } from "../equations/model";
import { aimingAt } from "../job";
import { jobOf, withStops } from "../plan";
import { spectralSolver } from "../spectral/ladder";
import { MAX_SIZE, mostPanels } from "../work";
import { onKeptMesh } from "./kept-mesh";

export type IntervalSolver = (problem: IntervalProblem, controls: Controls) => Solution;
type Kept = ReturnType<typeof onKeptMesh>;

/** A mesh that is to be kept is made this much more accurate than need be, so that it serves similar forcings. */
const MARGIN = 4;

/**
 * Solves problems that differ in their forcings alone. One that the kept mesh does not serve is solved afresh and gives
 * the next mesh. If meshes keep failing, as under a kink that moves, they are made ever more seldom.
 */
export function remembering(afresh: IntervalSolver, tolerance: number): IntervalSolver {
  let kept: Kept | undefined;
  let latest: IntervalProblem | undefined;
  let misses = 0;
  let spectral: ReturnType<typeof spectralSolver>;
  return (problem, controls) => {
    spectral ??= spectralSolver(problem, tolerance);
    const smooth = spectral?.(problem, controls);
    if (smooth) return smooth;
    if (latest) kept = unlessFailing(() => keptFor(latest as IntervalProblem, tolerance, controls));
    latest = undefined;
    const quick = unlessFailing(() => kept?.(problem));
    misses = quick ? 0 : misses + 1;
    if (quick) return quick;
    const solution = afresh(problem, controls);
    const isSmall = solution.size * problem.unknowns.length <= MAX_SIZE.square;
    if (isSmall && solution.warnings.length === 0 && Number.isInteger(Math.log2(misses))) latest = problem;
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

function keptFor(problem: IntervalProblem, tolerance: number, controls: Controls): Kept | undefined {
  const plain = jobOf(modelOf(problem), tolerance, controls);
  if (!plain.model.linear || !plain.square || problem.conditions.length !== fewestConditions(problem))
    return undefined;
  const most = mostPanels(plain);
  const job = aimingAt(withStops(plain, most), plain.target / MARGIN);
  const { table } = (isCausal(problem) ? marching : refinement).adapt(job).solved;
  if (table.mesh.elements.length > most) return undefined;
  const equations = problem.equations.map((equation) => ({ ...equation, forcing: () => 0 }));
  return onKeptMesh(
    { ...job, model: modelOf({ ...problem, equations }), spent: { ...job.spent, iterations: 1 } },
    table,
  );
}
