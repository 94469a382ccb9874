import type { Solution } from "@resolvent/core";
import { undeclaredSingularity } from "@resolvent/core/engine";
import { brief } from "@resolvent/core/toolkit";
import { type Estimate, estimate } from "./adaptation/estimate";
import type { Adapted, Strategy } from "./adaptation/strategy";
import { bySquareRoot } from "./analysis/square-root";
import type { Solved } from "./equations/collocate";
import type { Model } from "./equations/model";
import { requireBoundedAtConditions, surplusWarnings } from "./failure/conditions";
import { divergentTail } from "./failure/divergence";
import { blowUp, magnified, openLimitWarnings, unresolved } from "./failure/messages";
import { noSolution, singularity } from "./failure/singularity";
import { aimingAt, FINAL_NODES, type Job } from "./job";
import { furthered } from "./mesh/cuts";
import { meshOf, panelsOf } from "./mesh/mesh";
import { MAGNIFIES, modulusFactor, shortfall, WORTHLESS } from "./outcome";
import { solutionFrom } from "./result";
import { MAX_WORK } from "./work";

/** The mesh is remade at most this often for an equation that magnifies local errors. */
const ROUNDS = 3;
/** A residual of least squares above this, on the best mesh that was found, is no error of the mesh. */
const INCONSISTENT = 1e-5;

interface Outcome {
  readonly adapted: Adapted;
  readonly final: Solved;
  readonly found: Estimate;
}

/**
 * Adapts a mesh, solves once more on it at a higher degree, and estimates the error from the two.
 *
 * @param surplus Conditions beyond those of the job, which the solution must meet as well.
 */
export function solveOnInterval(
  first: Job,
  strategy: Strategy,
  surplus: Model["conditions"],
  notes: readonly string[],
): Solution {
  const solve = (job: Job): Solution => solveJob(job, strategy, surplus, notes);
  return (first.square && surplus.length === 0 && bySquareRoot(first, solve)) || solve(first);
}

function solveJob(
  first: Job,
  strategy: Strategy,
  surplus: Model["conditions"],
  notes: readonly string[],
): Solution {
  const { tolerance } = first;
  let job = first;
  let outcome = attempt(job, strategy);
  for (let round = 1; round < ROUNDS && canImprove(job, outcome); round++) {
    job = aimingAt(job, job.target * Math.min(0.01, tolerance / outcome.found.error / 10));
    const next = attempt(job, strategy, outcome.adapted);
    if (!(next.found.error < outcome.found.error)) break;
    outcome = next;
  }

  const { final, found } = outcome;
  const { table, condition } = final;
  if (!(found.overall <= Math.max(WORTHLESS, tolerance))) throw failureOf(job, outcome);
  if (!job.square) requireBoundedAtConditions(job, table);

  return solutionFrom(job, table, {
    condition,
    errorEstimate: found.error,
    warnings: [
      ...notes,
      ...job.spent.notes,
      ...openLimitWarnings(job, table),
      ...surplusWarnings(job, surplus, table, found.error),
      ...shortfall(tolerance, found.error * modulusFactor(job.model.problem), causeOf(job, outcome)),
    ],
  });
}

function attempt(job: Job, strategy: Strategy, earlier?: Adapted): Outcome {
  const adapted = strategy.adapt(job, earlier);
  // Only the quadrature of the final mesh can be to blame for it.
  job.spent.doubt = undefined;
  const { table, misfit } = adapted.solved;
  if (misfit > INCONSISTENT && job.model.linear) throw noSolution(job);
  const panels = furthered(panelsOf(table.mesh));
  const final = strategy.repeat(job, meshOf(panels, FINAL_NODES), table);
  return { adapted, final, found: estimate(job, adapted, final) };
}

function isResolved({ verdicts }: Adapted): boolean {
  return verdicts.every(({ resolved }) => resolved);
}

function causeOf(job: Job, { adapted, found: { error, elsewhere, rounding, place } }: Outcome): string {
  if (error > 100 * elsewhere)
    return `That is at a singular point, where the solution is slow to reach its limit; elsewhere it is ${elsewhere.toExponential(1)}.`;
  return isResolved(adapted) || error < 10 * rounding
    ? (undeclaredSingularity(job.model.problem, job.model.problem.domain) ?? MAGNIFIES)
    : `The solution could not be resolved further near x = ${brief(place)}.`;
}

function canImprove(job: Job, { adapted, found: { elsewhere: error, rounding } }: Outcome): boolean {
  const tolerance = job.tolerance / modulusFactor(job.model.problem);
  return (
    error > tolerance &&
    (error > 4 * rounding || rounding < tolerance / 2) &&
    isResolved(adapted) &&
    job.spent.work < MAX_WORK / 4
  );
}

function failureOf(job: Job, { adapted, final: { table, condition }, found: { place } }: Outcome): Error {
  const explosion = divergentTail(job, table) ?? blowUp(job, table, place);
  if (explosion) return explosion;
  if (condition > 1e10 && !job.spent.doubt?.narrow) return singularity(job, adapted.solved.table);
  return isResolved(adapted) && job.square ? magnified(job, table, place) : unresolved(job, table, place);
}
