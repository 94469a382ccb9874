import { type Controls, type Solution, SolveError } from "@resolvent/core";
import { isFailure, memoise, report } from "@resolvent/core/toolkit";
import { moved, scaledNorm, zeros } from "../arrays";
import { estimateOf, leastModuli } from "../engine/estimate";
import type { Model } from "../facts/model";
import { noSolution } from "../failure/singularity";
import { aimingAt, type Job, jobOf, spend } from "../interval/job";
import { type ElementComparison, samplesOf } from "../interval/level";
import { detached, errorsOf, solutionFrom } from "../interval/solution";
import { fieldsOn, firstPanels, naturalStart, type Start, startFrom } from "../interval/start";
import { targetsOn } from "../operator/targets";
import { type Discrete, discretise } from "../solve/discrete";
import { Equations } from "../solve/equations";
import { Factors } from "../solve/factors";
import { sizeOn } from "../solve/scales";
import { type Element, elementOf } from "../space/element";
import { stageOf, tableOn } from "../space/stage";
import type { Table } from "../space/table";
import { regularisedStep, type Step } from "./regularised-step";

/** The nodes on each panel are raised through these numbers. More panels would lose the smoothness between them. */
const LADDER = [6, 10, 16, 24, 36, 54, 80, 120, 180];
const USUAL = 16;
/** The most unknown numbers, since each step takes several singular value decompositions. */
const MAX_REGULARISED = 260;
const MAX_STEPS = 40;
/** A residual above this, relative to the data, is more than a mesh explains that resolves them. */
const POOR_FIT = 1e-3;
/** The factor by which cuts that the problem does not state must lessen the residual. */
const BETTER_FIT = 3;

interface Level {
  readonly table: Table;
  readonly discrete: Discrete;
  readonly step: Step;
}

/** A solution, and one of another degree to compare it with. */
interface Fit {
  readonly chosen: Level;
  readonly other: Level;
}

/** A job with no more panels than leave room for two levels. */
function regularisedJob(model: Model, controls: Controls, statedOnly: boolean): Job {
  const mostPanels = Math.floor(MAX_REGULARISED / (LADDER[1] * model.orders.length));
  // Every singular value counts, so quadrature must be right for polynomials of every degree.
  return aimingAt(jobOf(model, controls, { square: false, mostPanels, statedOnly }), 0, { doubling: false });
}

/**
 * Solves an ill-posed equation by Tikhonov's regularisation.
 *
 * @param noise The size of the error in the forcing, or 0 if it is exact up to rounding.
 */
export function regularise(model: Model, noise: number, controls: Controls): Solution {
  const job = regularisedJob(model, controls, false);
  const { chosen, other } = bestFit(job, noise);
  const { step } = chosen;
  const table = detached(chosen.table);
  const comparisons = compared(job, chosen, other.table);
  const estimate = estimateOf(comparisons);
  const errorEstimate = estimate.error;
  if (!step.fitted && step.noise > POOR_FIT * step.signal) throw noSolution(job);
  if (!(errorEstimate < 1e3)) throw undetermined();
  const source =
    noise > 0 && step.fitted ? "the stated noise" : step.fitted ? "rounding" : "the scatter of the data";
  const warning =
    "This equation of the first kind is ill-posed. It was solved by Tikhonov regularisation, with the parameter " +
    `chosen by the discrepancy principle for an error of ${step.noise.toExponential(0)} in the forcing (${source}). ` +
    "The error estimate assumes that the solution is as smooth as it looks: the data cannot show a fast wiggle.";
  const many = "The solution is not unique, since the kernel has finite rank. This is the one of least norm.";
  return solutionFrom(
    job,
    table,
    {
      errorEstimate,
      details: { parameter: step.parameter, residual: step.noise },
      warnings: [warning, ...(step.finiteRank ? [many] : [])],
    },
    errorsOf(table, model.bases, comparisons, estimate),
  );
}

/**
 * A kink that a scan finds in the forcing may be a trace of measurement, such as the knot of a spline. A cut there costs
 * the smoothness that determines the solution, so it is kept only if it gives a far better fit.
 */
function bestFit(job: Job, noise: number): Fit {
  const cut = memoise(() => fitOn(job, noise));
  const stated = { ...regularisedJob(job.model, job.controls, true), spent: job.spent };
  // Data that the cuts fit to rounding were not measured.
  if (stated.breakpoints.length === job.breakpoints.length || (noise === 0 && cut().chosen.step.fitted))
    return cut();
  try {
    const uncut = fitOn(stated, noise);
    const least = uncut.chosen.step.noise / BETTER_FIT;
    if (least < noise || least < cut().chosen.step.noise) return uncut;
  } catch (error) {
    if (!isFailure(error, "not-converged")) throw error;
  }
  return cut();
}

/** On ever higher degrees, until the residual is down to the noise. */
function fitOn(job: Job, noise: number): Fit {
  const { model } = job;
  const panels = firstPanels(job);
  const counts = LADDER.filter((count) => count * panels.length * model.orders.length <= MAX_REGULARISED);
  const levels: Level[] = [];
  for (const count of counts.slice(Math.max(0, Math.min(LADDER.indexOf(USUAL), counts.length - 2)))) {
    const before = levels.at(-1);
    const start = before ? startFrom(model, before.table) : naturalStart(model);
    const level = solveLevel(
      job,
      panels.map((panel) => elementOf({ ...panel, count })),
      start,
      noise,
    );
    levels.push(level);
    report(job.controls, {
      stage: "refining",
      step: levels.length,
      size: level.step.z.length,
      error: level.step.noise,
    });
    if (
      before &&
      (before.step.fitted ||
        (levels.length > 2 &&
          level.step.noise > before.step.noise / 1.5 &&
          level.step.noise < POOR_FIT * level.step.signal))
    )
      break;
  }

  const [coarse, fine] = levels.slice(-2);
  // Once the residual is down to the noise, a higher degree has nothing more to learn from the data.
  return coarse.step.fitted ? { chosen: coarse, other: fine } : { chosen: fine, other: coarse };
}

function undetermined(): SolveError {
  return new SolveError(
    "no-solution",
    "This equation of the first kind is ill-posed, and no solution of moderate size fits its forcing. If the forcing " +
      "holds measured data, state their noise.",
  );
}

/** A nonlinear equation takes the iteratively regularised Gauss-Newton method of Bakushinskii (1992). */
function solveLevel(job: Job, elements: readonly Element[], start: Start, noise: number): Level {
  const stage = stageOf(elements, job.model.components);
  const factors = new Factors(job, stage);
  const values = factors.tabulate(fieldsOn(stage, start));
  const targets = elements.map((element) => targetsOn(element, 2 * element.nodes.count, false));
  const discrete = discretise(job, stage, factors, values, targets);
  const equations = new Equations(job, discrete);
  let z = job.model.linear ? zeros(discrete.coordinates.size) : discrete.coordinates.of(values);
  for (let steps = 1, before = Number.POSITIVE_INFINITY; steps <= MAX_STEPS; steps++) {
    job.spent.iterations++;
    spend(job, 4 * z.length ** 3);
    const least = job.model.linear ? 0 : 30 ** -steps;
    const step = regularisedStep(equations, z, noise, least);
    const change = scaledNorm(moved(step.z, -1, z), step.scales);
    const isSettled =
      step.parameter > 1.001 * least && (change < 1e-9 || (change < 1e-2 && change > before / 2));
    if (job.model.linear || isSettled)
      return { table: tableOn(stage, discrete.coordinates.expand(step.z)), discrete, step };
    [z, before] = [step.z, change];
  }
  throw new SolveError(
    "not-converged",
    "This nonlinear equation of the first kind is ill-posed, and its regularised iteration did not settle. Give a " +
      "guess nearer to the solution.",
  );
}

/** What the data leave open, plus the distance from the solution of another degree. */
function compared(job: Job, { table, discrete, step }: Level, other: Table): ElementComparison[] {
  const { bases, problem } = job.model;
  const open = step
    .undetermined()
    .map((change) => tableOn(discrete.stage, discrete.coordinates.expand(change)));
  return table.elements.flatMap((element, index) =>
    bases.map((base, part) => {
      const [values, companions, ...changes] = [table, other, ...open].map((one) =>
        samplesOf(one, base, element, index),
      );
      const distances = Array.from(
        values,
        (value, k) => Math.abs(value - companions[k]) + Math.hypot(...changes.map((one) => one[k])),
      );
      return {
        element: index,
        part,
        unknown: problem.complex ? part >> 1 : part,
        moduli: leastModuli(values, undefined, [values.length]),
        distances,
        drifts: distances.map(() => 0),
        bound: Math.max(...distances),
        height: sizeOn(job, element, table.values[index], base),
        remote: false,
        placeOf: () => element.x[0],
      };
    }),
  );
}
