// Fredholm's alternative: a singular linear equation has no solution, or many.

import { linearOperator, SolveError } from "@resolvent/core";
import { addScaled, maxNorm, singular } from "@resolvent/core/toolkit";
import { times, zeros } from "../arrays";
import { hasPole } from "../facts/kind";
import { type Job, MAX_SIZE } from "../interval/job";
import { discreteOn } from "../solve/collocate";
import { Equations } from "../solve/equations";
import { equilibrate } from "../solve/linearise";
import { pivotedQr } from "../solve/pivoted-qr";
import { type Element, nodeCount } from "../space/element";
import { lengthOf, stageOf } from "../space/stage";

/** A pivot below this counts as 0, if the one before it is larger by the gap. */
const NULL = 1e-8;
const GAP = 1e4;
/** A residual below this, relative to the data, shows that the equations are consistent. */
const CONSISTENT = 1e-6;

/** Tells apart the two, if the equations on some elements have a few null vectors that stand clear of the rest. */
export function singularity(job: Job, elements: readonly Element[]): SolveError {
  const { model } = job;
  if (!model.linear || nodeCount(elements) * model.orders.length > MAX_SIZE.rectangular) return singular();
  const stage = stageOf(elements, model.components);
  const equations = new Equations(job, discreteOn(job, stage, zeros(lengthOf(stage))));
  const zero = zeros(equations.discrete.coordinates.size);
  const { matrix: jacobian, weights } = equilibrate(equations, zero);
  const residual = times(equations.residual(zero), weights);
  const { pivots, solve } = pivotedQr(jacobian);
  const rank = pivots.findIndex((pivot) => pivot < NULL);
  if (rank < 0 || pivots[rank - 1] < GAP * pivots[rank] || (!job.square && pivots.length - rank > 4))
    return singular();
  const left = addScaled(residual, -1, linearOperator(jacobian).apply(solve(residual, rank)));
  return maxNorm(left) > CONSISTENT * maxNorm(residual) ? noSolution(job) : notUnique(job);
}

/** A residual of least squares above this, on a space that is not to be refined, is no error of the space. */
const INCONSISTENT = 1e-5;

export function requireConsistent(job: Job, misfit: number): void {
  if (misfit > INCONSISTENT && job.model.linear) throw noSolution(job);
}

export function noSolution({ model: { problem }, square }: Job): SolveError {
  const count = problem.conditions.length;
  const cause = square
    ? `without its forcing it has a solution other than 0${count > 0 ? " that meets the conditions" : ""}, as at a ` +
      "characteristic value of the kernel, and this forcing resonates with it. Change a factor, or the forcing"
    : count > 0
      ? `no function meets both it and its ${count > 1 ? `${count} conditions` : "condition"}. There may be too many conditions`
      : "no integrable function gives this forcing. Check the forcing";
  return new SolveError("no-solution", `The equation has no solution, to working precision: ${cause}.`);
}

function notUnique({ model: { problem, orders } }: Job): SolveError {
  const needsConditions = orders.some(Boolean) || problem.equations.some(({ terms }) => terms.some(hasPole));
  const advice = needsConditions
    ? "It has too few conditions, or they do not rule that one out. Give another, such as a value or an integral of the unknown"
    : "A factor may be a characteristic value of the kernel. Change it; or, for an eigenvalue problem, write it as lambda";
  return new SolveError(
    "not-unique",
    "The solution is not unique, to working precision: without its forcing the equation has a solution other than 0, " +
      `and any multiple of that can be added. ${advice}.`,
  );
}
