// The solve on one stage, and all that its linearisation then tells of the solution's errors.

import { isFailure, maxNorm } from "@resolvent/core/toolkit";
import { moved, zeros } from "../arrays";
import { newton, whereDefined } from "../engine/newton";
import { isCompressible } from "../facts/kind";
import { type Job, MAX_SIZE } from "../interval/job";
import { type Targets, targetsOn } from "../operator/targets";
import { type Element, remembered } from "../space/element";
import { lengthOf, type Stage } from "../space/stage";
import { type Discrete, discretise } from "./discrete";
import { Equations } from "./equations";
import { Factors } from "./factors";
import { type Linearised, linearise } from "./linearise";
import { type Solved, solvedAt } from "./responses";

export interface CollocationOptions {
  readonly maxSteps?: number;
  /** Whether Picard's iteration may move the start first. */
  readonly attracted?: boolean;
}

/** Up to this many unknown numbers, elimination is quicker than GMRES. */
const SMALL = 1000;
const MAX_STEPS = 50;

function newTargets({ square }: Job, element: Element): Targets {
  const { count } = element.nodes;
  return targetsOn(element, square ? count : Math.ceil(1.25 * count), square);
}

/** An element that a finer space keeps has the same targets, and so keeps its weights from the other such elements. */
const keptTargets = remembered((_: Element): { targets?: Targets } => ({}));

function targetsFor(job: Job, element: Element): Targets {
  if (job.marches) return newTargets(job, element);
  const kept = keptTargets(element);
  kept.targets ??= newTargets(job, element);
  return kept.targets;
}

/** @param fields Values that are like the solution. Their factors are written here. */
export function discreteOn(job: Job, stage: Stage, fields: Float64Array, compressed = false): Discrete {
  const factors = new Factors(job, stage);
  const targets = stage.elements.slice(stage.since).map((element) => targetsFor(job, element));
  return discretise(job, stage, factors, factors.tabulate(fields), targets, compressed);
}

/** Solves the equations at the Gauss points of a stage's own elements, starting from some values of the fields. */
export function collocate(
  job: Job,
  stage: Stage,
  start: Float64Array,
  options: CollocationOptions = {},
): Solved {
  const { model, spent } = job;
  const size = (lengthOf(stage) / model.components) * model.orders.length;
  const hasChoice = size <= MAX_SIZE.square;
  const compressed =
    !job.marches && size > SMALL && isCompressible(model) && job.square && !(hasChoice && spent.gmresFailed);
  const discrete = discreteOn(job, stage, start, compressed);
  try {
    return solveDiscrete(job, discrete, discrete.coordinates.of(start), options);
  } catch (error) {
    if (!compressed || !hasChoice || !isFailure(error, "not-converged", "singular-system")) throw error;
    spent.gmresFailed = true;
    return collocate(job, stage, start, options);
  }
}

/** Solves a linear system again, for the job's own forcings. */
export function resolve(job: Job, { discrete, linearisation }: Solved): Solved {
  const kept = linearisation.direct ? { ...linearisation, suits: () => true } : undefined;
  job.spent.iterations = 1;
  return solveDiscrete(job, discrete, zeros(discrete.coordinates.size), {}, kept);
}

function solveDiscrete(
  job: Job,
  discrete: Discrete,
  start: Float64Array,
  options: CollocationOptions,
  kept?: Linearised,
): Solved {
  const { linear } = job.model;
  const equations = new Equations(job, discrete);
  // A start that is far larger than the solution of a linear system would only add its rounding, so it serves as a scale.
  const fromZero = linear && !discrete.compressed;
  const first = fromZero
    ? zeros(start.length)
    : (options.attracted && whereDefined(() => attracting(equations, start))) || start;
  const system = {
    linear,
    residual: (z: Float64Array) => equations.residual(z),
    linearise: (z: Float64Array) => kept ?? linearise(equations, fromZero && z === first ? start : z),
  };
  const tolerance = Math.max(1e-14, Math.min(job.goal.target / 8, 1e-10));
  return solvedAt(equations, newton(system, first, tolerance, options.maxSteps ?? MAX_STEPS));
}

const PICARD_STEPS = 12;

/**
 * Where Picard's iteration leads, if it is seen to converge. Newton's method is drawn to any solution, and of several the
 * attracting one is nearly always the one that is meant. Each row must be u - T(u) at the node of its own number.
 */
function attracting(equations: Equations, start: Float64Array): Float64Array | undefined {
  const changes: number[] = [];
  let z = start;
  while (changes.length < PICARD_STEPS) {
    const step = equations.residual(z);
    changes.push(maxNorm(step));
    z = moved(z, -1, step);
  }
  const last = changes[PICARD_STEPS - 1];
  return last < Math.max(...changes) / 2 && last <= changes[PICARD_STEPS - 3] ? z : undefined;
}
