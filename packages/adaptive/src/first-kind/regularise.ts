import { type Solution, SolveError } from "@resolvent/core";
import { addScaled, isFailure, maxNorm, memoise, report } from "@resolvent/core/toolkit";
import { samplesOf } from "../adaptation/estimate";
import { firstPanels, naturalStart, startFrom, tabulate } from "../adaptation/start";
import { stopsOf } from "../analysis/stops";
import { type Discrete, discretise, emptyTracks } from "../equations/discrete";
import { unknownTracks } from "../equations/model";
import { noSolution } from "../failure/singularity";
import type { Job } from "../job";
import { type Mesh, meshOf, readerOn, type Table } from "../mesh/mesh";
import { solutionFrom } from "../result";
import { spend } from "../work";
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

/** The most panels that leave room for two levels. */
export function mostRegularisedPanels({ model }: Job): number {
  return Math.floor(MAX_REGULARISED / (LADDER[1] * model.orders.length));
}

/**
 * Solves an ill-posed equation by Tikhonov's regularisation.
 *
 * @param noise The size of the error in the forcing, or 0 if it is exact up to rounding.
 */
export function regularise(job: Job, noise: number): Solution {
  const { chosen, other } = bestFit(job, noise);
  const { table, step } = chosen;
  const errorEstimate = errorOf(job, chosen, other.table);
  if (!step.fitted && step.noise > POOR_FIT * step.signal) throw noSolution(job);
  if (!(errorEstimate < 1e3)) throw undetermined();
  const source =
    noise > 0 && step.fitted ? "the stated noise" : step.fitted ? "rounding" : "the scatter of the data";
  const warning =
    "This equation of the first kind is ill-posed. It was solved by Tikhonov regularisation, with the parameter " +
    `chosen by the discrepancy principle for an error of ${step.noise.toExponential(0)} in the forcing (${source}). ` +
    "The error estimate assumes that the solution is as smooth as it looks: the data cannot show a fast wiggle.";
  const many = "The solution is not unique, since the kernel has finite rank. This is the one of least norm.";
  return solutionFrom(job, table, {
    errorEstimate,
    details: { parameter: step.parameter, residual: step.noise },
    warnings: [warning, ...(step.finiteRank ? [many] : [])],
  });
}

/**
 * A kink that a scan finds in the forcing may be a trace of measurement, such as the knot of a spline. A cut there costs
 * the smoothness that determines the solution, so it is kept only if it gives a far better fit.
 */
function bestFit(job: Job, noise: number): Fit {
  const cut = memoise(() => fitOn(job, noise));
  const stops = stopsOf(job.model.problem, 0);
  // Data that the cuts fit to rounding were not measured.
  if (stops.length === job.stops.length || (noise === 0 && cut().chosen.step.fitted)) return cut();
  try {
    const uncut = fitOn({ ...job, stops }, noise);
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
    const start = before ? startFrom(before.table) : naturalStart(model);
    const level = solveLevel(job, tabulate(model, meshOf(panels, count), start), noise);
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
function solveLevel(job: Job, start: Table, noise: number): Level {
  const { mesh }: { mesh: Mesh } = start;
  const discrete = discretise(job, start, 0, 2 * mesh.nodes.count);
  let z = discrete.start;
  for (let steps = 1, before = Number.POSITIVE_INFINITY; steps <= MAX_STEPS; steps++) {
    job.spent.iterations++;
    spend(job, 4 * z.length ** 3);
    const least = job.model.linear ? 0 : 30 ** -steps;
    const step = regularisedStep(discrete, mesh, z, noise, least);
    const change = maxNorm(addScaled(step.z, -1, z));
    const isSettled =
      step.parameter > 1.001 * least && (change < 1e-9 || (change < 1e-2 && change > before / 2));
    if (job.model.linear || isSettled) return { table: discrete.tableOf(step.z), discrete, step };
    [z, before] = [step.z, change];
  }
  throw new SolveError(
    "not-converged",
    "This nonlinear equation of the first kind is ill-posed, and its regularised iteration did not settle. Give a " +
      "guess nearer to the solution.",
  );
}

/** What the data leave open, plus the distance from the solution of another degree. */
function errorOf({ model }: Job, { table, discrete, step }: Level, other: Table): number {
  const { mesh } = table;
  const [read, readOther] = [mesh, other.mesh].map(readerOn);
  const doubts = step.doubts().map((doubt) => {
    const values = emptyTracks(model, mesh);
    discrete.coordinates.expand(doubt, values);
    return values;
  });
  const errors = mesh.elements.flatMap((_, element) =>
    samplesOf(table, other, element).flatMap(({ tap, other: there }) =>
      unknownTracks(model).map((track) => {
        const value = read(table.values, track, tap);
        const open = Math.hypot(...doubts.map((values) => read(values, track, tap)));
        const distance = Math.abs(value - readOther(other.values, track, there));
        return (open + distance) / Math.max(1, Math.abs(value) - open - distance);
      }),
    ),
  );
  return maxNorm(errors);
}
