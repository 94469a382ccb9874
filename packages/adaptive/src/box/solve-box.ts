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
import { addScaled, brief, isFailure, maxNorm, RESIDUAL_FEATURES, singular } from "@resolvent/core/toolkit";
import { converge } from "../engine/loop";
import { goalFor, MAGNIFIES, NAME, rootWarnings, shortfall, WORTHLESS } from "../engine/outcome";
import { continued, originsOf } from "./continuation";
import { componentsOf, type Field, functionsOf } from "./field";
import { allowing, type Job, MAX_WORK } from "./job";
import { type Level, startingField } from "./level";
import { companionOf, costOf, firstPlan, type Plan } from "./plan";
import { planForStart } from "./refine";
import { boxScheme, isHidden } from "./scheme";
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
    spent: { work: 0, iterations: 0 },
    budget: [0, MAX_WORK],
  };
  if (!costOf(job, companionOf(firstPlan(job))).fits) {
    throw new InputError(
      "limit-exceeded",
      `${problem.unknowns.length} unknowns and ${job.integrals.length} integrals are too many for a box of this dimension.`,
    );
  }
  try {
    return solvedFrom(job, tolerance, planForStart(job));
  } catch (error) {
    // Steep growth that the first meshes miss looks like a singular system, even in a linear Volterra equation.
    const curable =
      isFailure(error, "singular-system") || (!job.linear && isFailure(error, "not-converged", "not-finite"));
    if (!curable || originsOf(job).every((origin) => origin === undefined)) throw error;
    const left = Math.max(0, MAX_WORK - job.spent.work);
    const rough = continued({ ...allowing(job, 0.4 * MAX_WORK), hasty: !job.linear });
    if (!rough) throw error;
    const again = allowing(job, left + 0.1 * MAX_WORK);
    return solvedFrom(again, tolerance, rough, rough);
  }
}

/** However loose the tolerance, panels are resolved this far: before that, estimates are not yet asymptotic. */
const LOOSEST_TARGET = 1e-5;
/** A feature that the nodes miss is closed in on by one halving in each round. */
const ROUNDS = 10;

function solvedFrom(job: Job, tolerance: number, plan: Plan, start?: Field): Solution {
  const { problem, spent, controls } = job;
  const goal = goalFor(problem, tolerance);
  const scheme = boxScheme(job, goal, plan, start);
  const firstTarget = Math.max(Number.EPSILON, Math.min(goal / 4, LOOSEST_TARGET));
  const outcome = converge(scheme, goal, controls, { firstTarget, rounds: ROUNDS });
  const { fine, estimate, comparisons } = outcome;
  const { error, rounding, overall } = estimate;
  const hidden = isHidden(scheme.unseen(), outcome, goal);
  const place = placeText(problem, hidden ? scheme.unseen().place : (estimate.place as Coordinates));
  const cause =
    (outcome.resolved && !hidden) || error < 8 * rounding
      ? MAGNIFIES
      : `The solution or an integrand could not be resolved further near x = ${place}.`;

  const valueAt = functionsOf(fine);
  const bounds = comparisons.map(({ distances, drifts }) => maxNorm(addScaled(distances, 1, drifts)));
  const errorAt = (x: Coordinates, part: number): number => {
    const modulus = Math.hypot(valueAt(x, part), problem.complex ? valueAt(x, part ^ 1) : 0);
    return Math.min(
      bounds[part],
      error * Math.max(estimate.scales[problem.complex ? part >> 1 : part], modulus),
    );
  };
  const findings = {
    method: NAME,
    size: fine.values.length,
    iterations: spent.iterations,
    condition: fine.gain,
    errorEstimate: error,
    warnings: [
      ...(job.linear ? [] : nonlinearWarnings(job, fine)),
      ...shortfall(problem, tolerance, estimate, () => cause),
    ],
  };
  const solution = solutionOf(problem, valueAt, findings, errorAt);
  // A large solution that passes through 0 has lost nothing there. One that grows may have, where it is small.
  if (error <= Math.max(WORTHLESS, tolerance) || overall <= tolerance) return solution;
  if (rounding > WORTHLESS / 100) throw singular();
  throw new SolveError(
    "not-converged",
    `The solution could not be resolved near x = ${place}. It may jump, oscillate too fast or cease to exist there, ` +
      "or a kernel may be singular or sharply peaked.",
    solution,
  );
}

/** An equation that evolves along some axis has one solution, so a guess chooses nothing there. */
function nonlinearWarnings(job: Job, level: Level): string[] {
  const chooses = job.problem.guess && originsOf(job).every((origin) => origin === undefined);
  const guesses = chooses ? componentsOf(startingField(job, level.meshes)) : undefined;
  return rootWarnings(
    componentsOf(level).map((values, own) => ({
      own: maxNorm(values),
      size: guesses ? maxNorm(guesses[own]) : 0,
      distance: guesses ? maxNorm(addScaled(values, -1, guesses[own])) : 0,
    })),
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
