// From a problem on an interval to the way in which it is solved.

import { type Controls, InputError, type IntervalProblem, type Solution } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import { marching } from "./adaptation/march";
import { refinement } from "./adaptation/refine";
import { fewestConditions, hasPole, isCausal, isFirstKind, isIllPosed, isRegular } from "./analysis/kind";
import { stopsOf } from "./analysis/stops";
import { type Model, modelOf } from "./equations/model";
import { requireEnoughConditions } from "./failure/conditions";
import { mostRegularisedPanels, regularise } from "./first-kind/regularise";
import { aimingAt, type Job, LOOSEST_TARGET } from "./job";
import { withHandOver } from "./large/hand-over";
import { solveOnInterval } from "./solve-interval";
import { spectralSolver } from "./spectral/ladder";
import { MAX_PANELS, mostPanels } from "./work";

const SQUARE_INTEGRABLE =
  "An equation with a principal value and no condition may have other solutions, which grow faster towards an end. " +
  "This is the one whose square is integrable; give a condition for another.";

/** A job without its stops. */
export function jobOf(model: Model, tolerance: number, controls: Controls): Job {
  const { equations, conditions } = model.problem;
  // Under a principal value a condition chooses among the integrable solutions. Without one, L2 leaves a single one.
  const growth = conditions.length > fewestConditions(model.problem) ? 0.9 : 0.5;
  const poles = equations.flatMap(({ terms }) =>
    terms.filter(hasPole).flatMap(({ reads }) => reads.map(model.trackOf)),
  );
  const growths = model.fields.map((_, track) => (poles.includes(track) ? growth : 0));
  const job = {
    model,
    stops: [],
    square: isRegular(model),
    growths,
    controls,
    tolerance,
    spent: { work: 0, iterations: 0, notes: new Set<string>() },
  };
  return aimingAt(job, Math.min(tolerance / 4, LOOSEST_TARGET));
}

/** @param most The most panels that the solve can take. */
export function withStops(job: Job, most: number): Job {
  const { problem } = job.model;
  const pieces =
    problem.breakpoints.length + 1 + 3 * problem.domain.filter((end) => !Number.isFinite(end)).length;
  if (pieces > most) {
    throw new InputError(
      "limit-exceeded",
      `The breakpoints cut the domain into ${pieces} pieces, and for this equation the limit is ${most}.`,
    );
  }
  return { ...job, stops: stopsOf(problem, Math.floor((most - pieces) / 2)) };
}

export function solveInterval(
  problem: IntervalProblem,
  tolerance: number,
  noise: number,
  controls: Controls,
): Solution {
  const spectral = spectralSolver(problem, tolerance)?.(problem, controls);
  if (spectral) return spectral;
  requireEnoughConditions(problem);
  const whole = jobOf(modelOf(problem), tolerance, controls);
  const { model, square } = whole;
  const regularised = (): Solution => regularise(withStops(whole, mostRegularisedPanels(whole)), noise);
  const firstKind = problem.equations.some(isFirstKind);
  if (isIllPosed(problem) || noise > 0) return regularised();

  if (square) {
    const needed = fewestConditions(problem);
    const used = { ...problem, conditions: problem.conditions.slice(0, needed) };
    const job = { ...whole, model: { ...model, problem: used, conditions: model.conditions.slice(0, needed) } };
    const causal = isCausal(used);
    const most = causal && mostPanels(job) > 0 ? MAX_PANELS : mostPanels(job);
    const strategy = causal ? marching : refinement;
    return withHandOver(withStops(job, most), model.problem, (watched) =>
      solveOnInterval(watched, strategy, model.conditions.slice(needed), []),
    );
  }
  const isOpen = !firstKind && problem.conditions.length === 0 && whole.growths.some(Boolean);
  try {
    return solveOnInterval(
      withStops(whole, mostPanels(whole)),
      refinement,
      [],
      isOpen ? [SQUARE_INTEGRABLE] : [],
    );
  } catch (error) {
    // A Volterra kernel that vanishes on the diagonal to every order smooths as much as a Fredholm kernel.
    if (firstKind && isFailure(error, "singular-system")) return regularised();
    throw error;
  }
}
