// From a problem on an interval to its solution.

import { type Controls, InputError, type IntervalProblem, type Solution } from "@resolvent/core";
import { undeclaredSingularity } from "@resolvent/core/engine";
import { isFailure, startingFunction } from "@resolvent/core/toolkit";
import { converge, type Outcome } from "../engine/loop";
import { goalFor, isWorthless, MAGNIFIES, rootWarnings, shortfall } from "../engine/outcome";
import { type Direction, fewestConditions, isCausal, isFirstKind, isIllPosed, isRegular } from "../facts/kind";
import { isFromText } from "../facts/landmarks";
import { mirrored } from "../facts/mirror";
import { type Model, modelOf, type Relation } from "../facts/model";
import { requireBoundedAtConditions, requireEnoughConditions, surplusWarnings } from "../failure/conditions";
import { divergentTail } from "../failure/divergence";
import { blowUp, magnified, openLimitWarnings, unresolved } from "../failure/messages";
import { placeOf } from "../failure/places";
import { singularity } from "../failure/singularity";
import { regularise } from "../first-kind/regularise";
import { SOLUTION } from "../space/stage";
import { type Job, jobOf } from "./job";
import type { ElementComparison, Level } from "./level";
import { marching } from "./marching";
import { refinement } from "./refinement";
import { detached, errorsOf, solutionFrom } from "./solution";

const SQUARE_INTEGRABLE =
  "An equation with a principal value and no condition may have other solutions, which grow faster towards an end. " +
  "This is the one whose square is integrable; give a condition for another.";

/** Above this condition number a worthless solution may be that of a singular equation. */
const NEARLY_SINGULAR = 1e10;

export interface IntervalSolution {
  readonly solution: Solution;
  /** Absent if the equation was regularised. */
  readonly outcome?: Outcome<Level>;
}

export function solveInterval(
  problem: IntervalProblem,
  tolerance: number,
  noise: number,
  controls: Controls,
): IntervalSolution {
  requireEnoughConditions(problem);
  const regularised = (): IntervalSolution => ({ solution: regularise(modelOf(problem), noise, controls) });
  if (noise > 0 || isIllPosed(problem)) return regularised();
  try {
    return backwards(problem, tolerance, controls) ?? along(1, problem, tolerance, controls);
  } catch (error) {
    // A Volterra kernel that vanishes on the diagonal to every order smooths as much as a Fredholm kernel.
    const isSmoothing =
      problem.equations.some(isFirstKind) &&
      problem.equations.every(({ terms }) => terms.every(({ weights }) => weights.length === 0));
    if (isSmoothing && isFailure(error, "singular-system")) return regularised();
    throw error;
  }
}

/** Undefined unless the problem runs from right to left; or if its data have a fault, to be named at its true place. */
function backwards(
  problem: IntervalProblem,
  tolerance: number,
  controls: Controls,
): IntervalSolution | undefined {
  if (problem.history || !isCausal(problem, -1) || isCausal(problem)) return undefined;
  try {
    return along(-1, mirrored(problem), tolerance, controls);
  } catch (error) {
    if (error instanceof InputError || isFailure(error, "not-finite")) return undefined;
    throw error;
  }
}

function along(
  direction: Direction,
  problem: IntervalProblem,
  tolerance: number,
  controls: Controls,
): IntervalSolution {
  const whole = modelOf(problem);
  const needed =
    problem.conditions.length > 0 && isRegular(whole) ? fewestConditions(problem) : problem.conditions.length;
  const job = jobOf(withConditions(whole, needed), controls, { direction });
  const firstKind = problem.equations.some(isFirstKind);
  if (!firstKind && problem.conditions.length === 0 && job.growths.some(Boolean))
    job.spent.notes.add(SQUARE_INTEGRABLE);
  const goal = goalFor(problem, tolerance);
  const outcome = job.marches
    ? converge(marching(job, goal), goal, controls)
    : converge(refinement(job, goal), goal, controls);
  return { solution: solutionOfOutcome(outcome, tolerance, whole.conditions.slice(needed)), outcome };
}

function withConditions(model: Model, count: number): Model {
  const { problem, conditions } = model;
  if (count === conditions.length) return model;
  return {
    ...model,
    problem: { ...problem, conditions: problem.conditions.slice(0, count) },
    conditions: conditions.slice(0, count),
  };
}

/** @param surplus Conditions beyond those of the job, which the solution must meet as well. */
export function solutionOfOutcome(
  outcome: Outcome<Level>,
  tolerance: number,
  surplus: readonly Relation[] = [],
  details: Record<string, number> = {},
): Solution {
  const { fine, estimate, comparisons } = outcome;
  const { job } = fine;
  const { model, spent } = job;
  const table = detached(fine.versions[SOLUTION]);
  if (isWorthless(estimate, tolerance)) throw failureOf(outcome);
  if (!job.square) requireBoundedAtConditions(job, table);
  const figures = { ...fine.details?.(), ...details };
  const findings = {
    condition: fine.condition(),
    errorEstimate: estimate.error,
    ...(Object.keys(figures).length > 0 && { details: figures }),
    warnings: [
      ...spent.notes,
      ...(model.linear ? [] : nonlinearWarnings(fine)),
      ...openLimitWarnings(job, table),
      ...surplusWarnings(job, surplus, table, estimate),
      ...shortfall(model.problem, tolerance, estimate, () => causeOf(outcome)),
    ],
  };
  return solutionFrom(
    job,
    table,
    findings,
    errorsOf(table, model.bases, comparisons as ElementComparison[], estimate),
  );
}

/** A causal equation has one solution, so a guess chooses nothing there. */
function nonlinearWarnings({ job: { model, marches }, versions }: Level): string[] {
  const { problem, bases } = model;
  const { elements, values } = versions[SOLUTION];
  const each = bases.map((base, unknown) => {
    const guess = problem.guess && !marches ? startingFunction(problem, unknown) : undefined;
    const sizes = { own: 0, size: 0, distance: 0 };
    elements.forEach(({ x, panel }, k) => {
      // Towards infinity and singularities a guess need not behave as the solution does.
      for (let node = 0; node < x.length; node++) {
        const value = values[k][base * x.length + node];
        const guessed = guess && panel.rate === 0 && !panel.exponents[base] ? guess(x[node]) : undefined;
        sizes.own = Math.max(sizes.own, Math.abs(value));
        sizes.size = Math.max(sizes.size, Math.abs(guessed ?? 0));
        sizes.distance = Math.max(sizes.distance, Math.abs(value - (guessed ?? value)));
      }
    });
    return sizes;
  });
  return rootWarnings(each);
}

function causeOf({ fine: { job }, resolved, estimate: { error, rounding, place } }: Outcome<Level>): string {
  const { problem } = job.model;
  if (!resolved && error >= 10 * rounding)
    return `The solution could not be resolved further near x = ${placeOf(job, place as number)}.`;
  const given = job.direction > 0 ? problem : mirrored(problem);
  return (!isFromText(problem) && undeclaredSingularity(given, given.domain)) || MAGNIFIES;
}

function failureOf({ coarse, fine, resolved, estimate }: Outcome<Level>): Error {
  const job: Job = fine.job;
  const [table, place] = [fine.versions[SOLUTION], estimate.place as number];
  const explosion = divergentTail(job, table) ?? blowUp(job, table, place);
  if (explosion) return explosion;
  const mayBeSingular =
    fine.condition() > NEARLY_SINGULAR &&
    !job.spent.trouble?.narrow &&
    (job.square ? resolved && !job.marches : true);
  if (mayBeSingular) return singularity(job, coarse.versions[SOLUTION].elements);
  return resolved && job.square ? magnified(job, table, place) : unresolved(job, table, place);
}
