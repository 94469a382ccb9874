import { isFailure, report } from "@resolvent/core/toolkit";
import { type Collocated, collocate } from "../equations/collocate";
import { divergentTail } from "../failure/divergence";
import { singularity } from "../failure/singularity";
import { type Job, NODES } from "../job";
import { meshOf, panelsOf, type Table } from "../mesh/mesh";
import type { Panel } from "../mesh/panel";
import { MAX_SYSTEM_WORK, MAX_WORK } from "../work";
import { isSetback } from "./continuation";
import { firstSolution, opening } from "./first-solution";
import { replaced } from "./replace";
import { probed } from "./resonance";
import { startFrom, tabulate } from "./start";
import type { Strategy } from "./strategy";
import { judge } from "./verdict";

const MAX_ROUNDS = 100;
/** The most rounds that are spent on looking for a resonance. */
const MAX_PROBES = 6;
/** Least squares are given up if this many rounds have not halved a residual that is far from negligible. */
const PATIENCE = 5;

/** Solves on all panels at once, and replaces those that do not resolve the solution. */
export const refinement: Strategy = {
  adapt(job, earlier) {
    const { spent, square } = job;
    let spentBefore = spent.work;
    const coarse = earlier?.solved.table;
    let collocated = coarse ? onPanels(job, coarse, panelsOf(coarse.mesh)) : opening(job);
    const misfits: number[] = [];
    let probes = earlier ? MAX_PROBES : 0;
    for (let step = 1; ; step++) {
      const { solved } = collocated;
      const panels = panelsOf(solved.table.mesh);
      let verdicts = panels.map((_, element) => judge(job, collocated, element));
      if (square && verdicts.every(({ replacement }) => !replacement))
        verdicts = panels.map((_, element) => judge(job, collocated, element, collocated));
      const error = Math.max(...verdicts.map(({ defect }) => defect));
      report(job.controls, {
        stage: "refining",
        step,
        size: panels.length * NODES * job.model.orders.length,
        error,
      });

      let next = replaced(job, panels, verdicts);
      if (!next && square && job.model.linear && probes++ < MAX_PROBES)
        next = replaced(job, panels, probed(job, collocated));
      const cost = (spent.work - spentBefore) * ((next?.length ?? 0) / panels.length) ** 2;
      const isStuck =
        solved.misfit > 1e-6 && solved.misfit > misfits[misfits.push(solved.misfit) - 1 - PATIENCE] / 2;
      if (!next || isStuck || step > MAX_ROUNDS || cost > MAX_SYSTEM_WORK || spent.work + cost > MAX_WORK)
        return { solved, verdicts };
      spentBefore = spent.work;
      try {
        collocated = onPanels(job, solved.table, next);
      } catch (failure) {
        // Least squares lose digits as they are refined, and the estimate says whether there were enough before.
        if (square || !isFailure(failure, "singular-system", "no-solution", "not-unique", "not-converged"))
          throw failure;
        return { solved, verdicts };
      }
    }
  },

  repeat: (job, mesh, start) => solvedFrom(job, tabulate(job.model, mesh, startFrom(start))).solved,
};

function solvedFrom(job: Job, start: Table): Collocated {
  try {
    return collocate(job, start);
  } catch (error) {
    throw isFailure(error, "singular-system") ? (divergentTail(job, start) ?? singularity(job, start)) : error;
  }
}

function onPanels(job: Job, earlier: Table, panels: readonly Panel[]): Collocated {
  try {
    return solvedFrom(job, tabulate(job.model, meshOf(panels, NODES), startFrom(earlier)));
  } catch (error) {
    // A mesh that is too coarse can have a solution that the equation lacks.
    if (isSetback(error) && !job.model.linear) return firstSolution(job, panels);
    throw error;
  }
}
