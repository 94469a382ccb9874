import {
  type BoxProblem,
  type Controls,
  featuresOf,
  InputError,
  type Solution,
  SolveError,
  solutionOf,
} from "@resolvent/core";
import { firstFeatureBeyond } from "@resolvent/core/engine";
import { brief, isFailure, RESIDUAL_FEATURES, singular } from "@resolvent/core/toolkit";
import { MAGNIFIES, modulusFactor, NAME, shortfall, WORTHLESS } from "../outcome";
import { continued, originsOf } from "./continuation";
import { converge, type Outcome } from "./converge";
import { higher } from "./estimate";
import { functionsOf } from "./field";
import { allowing, type Job, MAX_WORK } from "./job";
import { companionOf, costOf, firstPlan } from "./plan";
import { planForStart } from "./refine";
import { integralsOf } from "./structure";
import type { Coordinates } from "./tensor";

/** Why the adaptive method cannot take a problem on a rectangle or a box, or undefined if it can. */
export function boxRefusal(problem: BoxProblem): string | undefined {
  const regular = RESIDUAL_FEATURES.filter((feature) => feature !== "weakly-singular");
  const feature = firstFeatureBeyond(problem, [...regular, "box", "delay"]);
  if (feature) return `${NAME} does not take ${feature} in several variables.`;
  const split = problem.equations.some(({ terms }) => terms.some(({ splits }) => splits.length > 0));
  return split
    ? `${NAME} does not take splits in several variables; it finds a kink at t = x by itself.`
    : undefined;
}

/**
 * Collocation at a product of Gauss-Legendre nodes, with the panels and their degrees chosen along each axis, and
 * for each integral apart. If the tolerance is out of reach, the solution carries a warning.
 */
export function solveBox(problem: BoxProblem, tolerance: number, controls: Controls): Solution {
  const job: Job = {
    problem,
    controls,
    linear: !featuresOf(problem).has("nonlinear"),
    integrals: integralsOf(problem),
    spent: { work: 0, iterations: 0, levels: 0 },
    budget: [0, MAX_WORK],
  };
  if (!costOf(job, companionOf(firstPlan(job))).fits) {
    throw new InputError(
      "limit-exceeded",
      `${problem.unknowns.length} unknowns and ${job.integrals.length} integrals are too many for a box of this dimension.`,
    );
  }
  try {
    return solutionFrom(job, tolerance, converge(job, tolerance / modulusFactor(problem), planForStart(job)));
  } catch (error) {
    // Steep growth that the first meshes miss looks like a singular system, even in a linear Volterra equation.
    const curable =
      isFailure(error, "singular-system") || (!job.linear && isFailure(error, "not-converged", "not-finite"));
    if (!curable || originsOf(job).every((origin) => origin === undefined)) throw error;
    const left = Math.max(0, MAX_WORK - job.spent.work);
    const rough = continued({ ...allowing(job, 0.4 * MAX_WORK), hasty: !job.linear });
    if (!rough) throw error;
    const again = allowing(job, left + 0.1 * MAX_WORK);
    return solutionFrom(again, tolerance, converge(again, tolerance / modulusFactor(problem), rough, rough));
  }
}

function solutionFrom({ problem, spent }: Job, tolerance: number, outcome: Outcome): Solution {
  const { level, error, rounding, resolved } = outcome;
  const place = placeText(problem, higher(outcome.distance, outcome.residual).place);
  const cause =
    resolved || error < 8 * rounding
      ? MAGNIFIES
      : `The solution or an integrand could not be resolved further near x = ${place}.`;
  const solution = solutionOf(problem, functionsOf(level), {
    method: NAME,
    size: level.values.length,
    iterations: spent.iterations,
    condition: level.gain,
    errorEstimate: error,
    warnings: shortfall(tolerance, error * modulusFactor(problem), cause),
  });
  if (error <= Math.max(WORTHLESS, tolerance)) return solution;
  if (rounding > WORTHLESS / 100) throw singular();
  throw new SolveError(
    "not-converged",
    `The solution could not be resolved near x = ${place}. It may jump, oscillate too fast or cease to exist there, ` +
      "or a kernel may be singular or sharply peaked.",
    solution,
  );
}

/** Errors are sampled just inside the boundary, and such a point is named by the boundary itself. */
function placeText({ domain }: BoxProblem, place: Coordinates): string {
  return brief(
    domain.map(
      ([a, b], axis) => [a, b].find((end) => Math.abs(place[axis] - end) < 1e-12 * (b - a)) ?? place[axis],
    ),
  );
}
