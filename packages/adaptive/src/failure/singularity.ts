// Fredholm's alternative: a singular linear equation has no solution, or many.

import { linearOperator, SolveError } from "@resolvent/core";
import { addScaled, maxNorm, singular } from "@resolvent/core/toolkit";
import { hasPole } from "../analysis/kind";
import { pointsFor } from "../equations/collocate";
import { discretise } from "../equations/discrete";
import { pivotedQr } from "../equations/pivoted-qr";
import type { Job } from "../job";
import { sizeOf, type Table } from "../mesh/mesh";
import { MAX_SIZE } from "../work";

/** A pivot below this counts as 0, if the one before it is larger by the gap. */
const NULL = 1e-8;
const GAP = 1e4;
/** A residual below this, relative to the data, shows that the equations are consistent. */
const CONSISTENT = 1e-6;

/** Tells apart the two, if the equations on a table's mesh have a few null vectors that stand clear of the rest. */
export function singularity(job: Job, table: Table): SolveError {
  const { model } = job;
  if (!model.linear || sizeOf(table.mesh) * model.orders.length > MAX_SIZE.rectangular) return singular();
  const zero = { mesh: table.mesh, values: table.values.map((track) => track.map(() => 0)) };
  const discrete = discretise(job, zero, 0, pointsFor(job, table.mesh.nodes.count));
  const { jacobian, residual } = discrete.linearise(discrete.start);
  const { pivots, solve } = pivotedQr(jacobian);
  const rank = pivots.findIndex((pivot) => pivot < NULL);
  if (rank < 0 || pivots[rank - 1] < GAP * pivots[rank] || (!job.square && pivots.length - rank > 4))
    return singular();
  const left = addScaled(residual, -1, linearOperator(jacobian).apply(solve(residual, rank)));
  return maxNorm(left) > CONSISTENT * maxNorm(residual) ? noSolution(job) : notUnique(job);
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
