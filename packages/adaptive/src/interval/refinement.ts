// The scheme that solves on all panels at once, and replaces those that do not resolve the solution.

import { isFailure } from "@resolvent/core/toolkit";
import type { Scheme } from "../engine/loop";
import { divergentTail } from "../failure/divergence";
import { unresolved } from "../failure/messages";
import { requireConsistent, singularity } from "../failure/singularity";
import { enriched } from "../space/cuts";
import { type Element, elementOf, nodeCount } from "../space/element";
import { numberOf } from "../space/place";
import { SOLUTION } from "../space/stage";
import { isSetback } from "./continuation";
import { isCrowded, isSingular, isUnsettled } from "./hopeless";
import { type Job, MAX_SIZE, MAX_WORK, mostNodes, sizeLimit } from "./job";
import { compareLevels } from "./level";
import { firstSolution, opening } from "./opening";
import { replaced } from "./replace";
import { isSuspect, jobFor } from "./rounds";
import { startFrom } from "./start";
import { solveWhole, verdictsOn, type Whole } from "./whole";

const MAX_STEPS = 100;
/** The most steps that are spent on the probe alone. */
const MAX_PROBES = 8;
/** Least squares are given up if this many steps have not halved a residual that is far from negligible. */
const PATIENCE = 5;
/** The most work for one system, which bounds the memory that it takes. */
const MAX_SYSTEM_WORK = 4e7;

export function refinement(first: Job, tolerance: number): Scheme<readonly Element[], Whole> {
  const { model, spent, square } = first;
  let [steps, probes, spentBefore] = [0, 0, 0];
  let misfits: number[] = [];

  function solvedFrom(job: Job, elements: readonly Element[], { versions }: Whole): Whole {
    try {
      return solveWhole(job, elements, startFrom(model, versions[SOLUTION]));
    } catch (error) {
      throw isFailure(error, "singular-system")
        ? (divergentTail(job, versions[SOLUTION]) ?? singularity(job, elements))
        : error;
    }
  }

  function solvedOn(job: Job, elements: readonly Element[], coarser: Whole): Whole {
    try {
      return solvedFrom(job, elements, coarser);
    } catch (error) {
      // A space that is too coarse can have a solution that the equation lacks.
      if (isSetback(error) && !model.linear) return firstSolution(job, elements);
      throw error;
    }
  }

  return {
    open(target, earlier) {
      const job = jobFor(first, target, tolerance, earlier);
      [steps, probes, spentBefore, misfits] = [0, 0, spent.work, []];
      if (!earlier) return opening(job);
      const { elements } = earlier.coarse.versions[SOLUTION];
      return solvedOn(
        job,
        elements.map(({ panel }) => elementOf({ ...panel, parent: undefined })),
        earlier.coarse,
      );
    },

    judge(level) {
      const { job, solved, misfit } = level;
      const table = level.versions[SOLUTION];
      const { elements } = table;
      const verdicts = verdictsOn(level, probes < MAX_PROBES);
      const nodes = nodeCount(elements);
      let next = replaced(
        job,
        elements,
        verdicts,
        mostNodes(model, spent.gmresFailed ? MAX_SIZE.square : sizeLimit(job)),
      );
      if (verdicts.some(({ probed }) => probed)) probes++;
      const resolved = verdicts.every((verdict) => verdict.resolved);

      const growth = nodeCount(next ?? elements) / nodes;
      const cost = (spent.work - spentBefore) * (solved.discrete.compressed ? growth : growth ** 2);
      misfits.push(misfit);
      const isStuck = misfit > 1e-6 && misfit > misfits[misfits.length - 1 - PATIENCE] / 2;
      const isEndless = isUnsettled(job, table) || isCrowded(job, table, verdicts);
      if (isStuck || isEndless || ++steps > MAX_STEPS || cost > MAX_SYSTEM_WORK || spent.work + cost > MAX_WORK)
        next = undefined;
      spentBefore = spent.work;

      if (!next && square && isSingular(level)) {
        const worst = verdicts.findIndex((verdict) => !verdict.resolved || verdict.probed);
        const place = numberOf(elements[Math.max(0, worst)].places[0]);
        throw (
          divergentTail(job, table) ?? (worst < 0 ? singularity(job, elements) : unresolved(job, table, place))
        );
      }
      const error = verdicts.reduce((most, { defect }) => Math.max(most, defect), 0);
      return { stage: "refining", size: nodes * model.orders.length, error, resolved, next };
    },

    solve(elements, coarser) {
      try {
        return solvedOn(coarser.job, elements, coarser);
      } catch (failure) {
        // Least squares lose digits as they are refined, and the estimate says whether there were enough before.
        if (square || !isFailure(failure, "singular-system", "no-solution", "not-unique", "not-converged"))
          throw failure;
        return undefined;
      }
    },

    enrich(level) {
      const { job, misfit, versions } = level;
      requireConsistent(job, misfit);
      // Only the quadrature of the final space can be to blame for it.
      spent.trouble = undefined;
      return solvedFrom(
        job,
        versions[SOLUTION].elements.flatMap(({ panel }) => enriched(panel).map(elementOf)),
        level,
      );
    },

    compare: compareLevels,
    repeats: (outcome, improvable) =>
      spent.work < MAX_WORK / 4 && (improvable || isSuspect(outcome, tolerance)),
  };
}
