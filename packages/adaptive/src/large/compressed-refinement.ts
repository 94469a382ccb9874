// All panels at once, with hierarchical matrices and GMRES.

import { SolveError } from "@resolvent/core";
import {
  type CompressedEquations,
  type CompressedRoot,
  compressedEquations,
  type Frame,
  frameOf,
  type HammersteinSystem,
  halvesOf,
  holderExponent,
  listedPanels,
  MAX_COMPRESSED_SIZE,
  type Panel,
  type PanelSolution,
  sampledOn,
} from "@resolvent/core/engine";
import { addScaled, isFailure, maxNorm, report, startingFunction } from "@resolvent/core/toolkit";
import { type Judge, judgeOn, type LargeJob, type OnPanel } from "./judge";
import { functionOf, type Passes } from "./passes";
import { gaussRule, POINTS, steadySampler } from "./series";

const MAX_ITERATIONS = 40;
const MAX_ROUNDS = 40;
/** No mesh is refined after this many nodes have been solved for in all. */
const MAX_NODES_SOLVED = 1e6;
/** The most halvings towards an end at the outset, and those that are added when the panel there fails. */
const GRADING = { most: 300, further: 16 };
/** The numbers that the blocks of one integral may hold. A kernel that needs more is no quicker than a dense one. */
const ROOM = { least: 4e6, perNode: 500 };
/** The most multiplications in all steps of GMRES. */
const MAX_GMRES_WORK = 1e10;
const MAX_PICARD_STEPS = 20;

export function mostCompressedPanels({ forcings, integrals }: HammersteinSystem): number {
  return Math.floor(MAX_COMPRESSED_SIZE / POINTS.final / Math.max(forcings.length, integrals.length));
}

export function compressedRefinement(job: LargeJob, steps: number): Passes {
  const { system, controls } = job;
  const frame = frameOf(system.problem.domain, steps);
  const judge = judgeOn(job, frame);
  const most = mostCompressedPanels(system);
  let panels = firstPanels(job, frame, judge, most);
  let trial: PanelSolution | undefined;
  let spent = 0;
  function spend(work: number): void {
    spent += work;
    if (spent <= MAX_GMRES_WORK) return;
    throw new SolveError(
      "not-converged",
      "The limit on work was reached: on so many nodes the equation is too near to a singular one, or to the first " +
        "kind. Shorten the domain, and check the factor of each integral.",
    );
  }
  for (let step = 1, solved = 0; ; step++) {
    const size = panels.length * POINTS.trial * system.forcings.length;
    solved += size;
    if (panels.length > most || step > MAX_ROUNDS || solved > MAX_NODES_SOLVED) throw tooManyPanels(most);
    const latest = solveOn(job, frame, panels, POINTS.trial, spend, trial).solution;
    const next = panels.flatMap((panel, index) =>
      judge.resolves(panel, partOf(latest, index)) ? [panel] : graded(frame, panel, GRADING.further),
    );
    report(controls, { stage: "refining", step, size, error: (next.length - panels.length) / next.length });
    trial = latest;
    if (next.length === panels.length) break;
    panels = next;
  }
  const final = solveOn(job, frame, panels, POINTS.final, spend, trial);
  const drift = final.drift();
  const details = { ...final.details, panels: panels.length };
  return { trial, final: final.solution, drift, noise: drift + judge.noise(), details };
}

function tooManyPanels(most: number): SolveError {
  return new SolveError(
    "not-converged",
    `The limit on work, or that of ${most} panels, was reached. The kernel or the solution oscillates too fast, or is ` +
      "not smooth; shorten the domain, or loosen the tolerance.",
  );
}

/** The steps, cut until they follow the forcings, and graded towards the ends under a singular weight. */
function firstPanels(
  { system, target }: LargeJob,
  frame: Frame,
  { followsForcings }: Judge,
  most: number,
): Panel[] {
  const exponent = holderExponent(system);
  const isSingular = system.integrals.some(({ singularities }) => singularities.length > 0);
  const depth = Math.min(GRADING.most, Math.log2(frame.unit) - Math.log2(100 * target) / exponent);
  const panels: Panel[] = [];
  function add(panel: Panel): void {
    if (panels.length > most) throw tooManyPanels(most);
    if (panel.to - panel.from < 2 ** -GRADING.most || followsForcings(panel)) panels.push(panel);
    else halvesOf(panel).forEach(add);
  }
  for (let anchor = 0; anchor < frame.span; anchor++) {
    const step = { anchor, from: 0, to: 1 };
    (isSingular && isAtEnd(frame, step) ? graded(frame, step, depth) : [step]).forEach(add);
  }
  return panels;
}

function isAtEnd({ span }: Frame, { anchor, from, to }: Panel): boolean {
  return (anchor === 0 && from === 0) || anchor - span + to === 0;
}

/** The halves of a panel, of which one at an end of the domain is halved again and again. */
function graded(frame: Frame, panel: Panel, depth: number): Panel[] {
  return halvesOf(panel).flatMap((half) =>
    depth > 1 && isAtEnd(frame, half) ? graded(frame, half, depth - 1) : [half],
  );
}

function partOf({ rule: { size }, ...solution }: PanelSolution, index: number): OnPanel {
  const joined = (tracks: readonly Float64Array[]): Float64Array => {
    const blocks = new Float64Array(tracks.length * size);
    for (const [k, track] of tracks.entries())
      blocks.set(track.subarray(index * size, (index + 1) * size), k * size);
    return blocks;
  };
  return { values: joined(solution.values), sums: joined(solution.sums), factors: joined(solution.factors) };
}

function solveOn(
  { system, controls }: LargeJob,
  frame: Frame,
  panels: readonly Panel[],
  points: number,
  spend: (work: number) => void,
  earlier?: PanelSolution,
): CompressedRoot {
  const [mesh, rule] = [listedPanels(frame, panels), gaussRule(points)];
  const room = system.integrals.length * (ROOM.least + ROOM.perNode * panels.length * points);
  const equations = compressedEquations(system, mesh, rule, controls, {
    sample: steadySampler(frame, rule),
    room,
    spend,
  });
  const before = earlier && functionOf(system, earlier);
  const start = equations.forcing.slice();
  for (const own of before || !system.linear ? system.forcings.keys() : []) {
    const valueAt = before ? (x: number) => before(x, own) : startingFunction(system.problem, own);
    start.set(sampledOn(mesh, rule, valueAt), own * panels.length * points);
  }
  const attracts = !earlier && !system.linear && !system.problem.guess;
  const root = equations.solve(attracts ? attracted(equations, start) : start, MAX_ITERATIONS);
  const iterations = root.solution.iterations + (earlier?.iterations ?? 0);
  return { ...root, solution: { ...root.solution, iterations } };
}

/** Of several solutions the one that attracts Picard's iteration is meant, so its steps are taken while they shrink. */
function attracted({ forcing, integrals }: CompressedEquations, start: Float64Array): Float64Array {
  let [best, values, change] = [start, start, Number.POSITIVE_INFINITY];
  try {
    for (let step = 0; step < MAX_PICARD_STEPS && change > 1e-2 * maxNorm(values); step++) {
      const next = addScaled(forcing, 1, integrals(values));
      const distance = maxNorm(addScaled(next, -1, values));
      if (!(distance < change)) break;
      [best, values, change] = [values, next, distance];
    }
  } catch (error) {
    if (!isFailure(error, "not-finite")) throw error;
  }
  return best;
}
