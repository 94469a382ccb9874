// One solve on an interval: what is known of its problem, what it aims at, and what it has spent.

import { type Controls, InputError, SolveError, type Term } from "@resolvent/core";
import { throwIfAborted } from "@resolvent/core/toolkit";
import { breakpointsOf } from "../facts/breakpoints";
import {
  type Direction,
  fewestConditions,
  hasPole,
  isCausal,
  isCompressible,
  isRegular,
  looksBack,
} from "../facts/kind";
import { componentOf, type Model } from "../facts/model";
import { PieceMaker } from "../operator/piece";
import { Shapes } from "../operator/shapes";
import { FIRST_COUNT } from "../space/panel";

/** The integral whose quadrature fell shortest of its tolerance. */
export interface Trouble {
  /** Its error, relative to the integral of the absolute value. */
  readonly share: number;
  readonly x: number;
  readonly t: number;
  /** Whether the trouble is at that one point. */
  readonly narrow: boolean;
}

export interface Goal {
  /** The error that one panel may have. */
  readonly target: number;
  /** The error that an integral may have, relative to that of its absolute value. */
  readonly quadrature: number;
  /** Whether Gauss's rule is trusted with twice the digits of interpolation. */
  readonly doubling: boolean;
  /** Whether errors are held to the size of the solution where they arise, however small that is. */
  readonly local: boolean;
}

export interface Job {
  readonly model: Model;
  /** -1 if the model is the mirror image of the problem that was given. */
  readonly direction: Direction;
  /** Those of the equations. A run of solves changes these alone. */
  readonly forcings: readonly ((x: number) => number)[];
  /** What multiplies the right sides but for their forcing, while a solution is continued from 0 to 1. */
  readonly strength: number;
  /** As in `Breakpoints`. */
  readonly breakpoints: readonly number[];
  readonly scanned: readonly number[];
  readonly length: number;
  /** Whether the equations are imposed at the nodes. If not, they hold at more points by least squares. */
  readonly square: boolean;
  /** Whether the panels are solved one after another. */
  readonly marches: boolean;
  /** Whether nothing but a condition looks towards infinity, so that panels need go no further once the solution is level. */
  readonly settles: boolean;
  /** For each field, the p of the growth d^-p towards a breakpoint that least squares are to allow. */
  readonly growths: readonly number[];
  readonly controls: Controls;
  readonly goal: Goal;
  readonly spent: Spent;
  readonly maker: PieceMaker;
  readonly shapes: Shapes;
  /** The terms whose kernels have been seen to be smoother in a root of x - t, with its order. */
  readonly cusps: Map<Term, number>;
  /** For each term, the largest integral of its absolute value that one rule has resolved. */
  readonly masses: Map<Term, number>;
}

/** What has been spent and seen so far. */
export interface Spent {
  work: number;
  /** The work at which the solve is given up. */
  limit: number;
  iterations: number;
  trouble: Trouble | undefined;
  readonly notes: Set<string>;
  /** The steps that GMRES has taken, and whether it has failed where elimination could take over. */
  gmresSteps: number;
  gmresFailed: boolean;
}

/** The most unknown numbers in one system: square and dense, solved by least squares, and compressed. */
export const MAX_SIZE = { square: 4000, rectangular: 1500, compressed: 2 ** 18 };
/** The most panels of a march. */
export const MAX_PANELS = 20_000;
/** No space is refined after this much work, whose unit is a kernel value. Elimination is charged at equal time. */
export const MAX_WORK = 1e8;
/** What is under way then may take this many times as much in all. */
const GRACE = 3.5;
/** The richer space of the second solve has at most this many times the nodes. */
const ENRICHMENT = 1.3;

export function spend({ spent, controls }: Job, work: number): void {
  throwIfAborted(controls);
  spent.work += work;
  if (spent.work <= spent.limit) return;
  throw new SolveError(
    "not-converged",
    "The limit on work was reached. The kernel or the solution may oscillate too fast; shorten the domain, or " +
      "loosen the tolerance.",
  );
}

export function nothingSpent(): Spent {
  return {
    work: 0,
    limit: GRACE * MAX_WORK,
    iterations: 0,
    trouble: undefined,
    notes: new Set(),
    gmresSteps: 0,
    gmresFailed: false,
  };
}

/** The most nodes of a space whose second solve stays within a limit on the size of a system. */
export function mostNodes(model: Model, size: number): number {
  return Math.floor(
    size / ENRICHMENT / (model.orders.length + (model.fields.length - model.orders.length) / FIRST_COUNT),
  );
}

/** The limit on the size of a system for all panels at once. */
export function sizeLimit({ model, square }: Pick<Job, "model" | "square">): number {
  return !square ? MAX_SIZE.rectangular : isCompressible(model) ? MAX_SIZE.compressed : MAX_SIZE.square;
}

const CROWDED =
  "The data have more narrow features than the solver has room for, so the estimate may miss some. Shorten the domain.";

export interface JobOptions {
  readonly direction?: Direction;
  /** For a solve that has limits of its own: whether it is square, and the most panels that it can start with. */
  readonly square?: boolean;
  readonly mostPanels?: number;
  /** Whether to leave out the landmarks and images that the problem does not state as breakpoints. */
  readonly statedOnly?: boolean;
}

/** A job that has no target yet. */
export function jobOf(model: Model, controls: Controls, options: JobOptions = {}): Job {
  const { problem } = model;
  const { square = isRegular(model) } = options;
  // Under a principal value a condition chooses among the integrable solutions. Without one, L2 leaves a single one.
  const poles = problem.equations.flatMap(({ terms }) => terms.filter(hasPole).flatMap(({ reads }) => reads));
  const growth = poles.length > 0 && problem.conditions.length > fewestConditions(problem) ? 0.9 : 0.5;
  const growths = model.fields.map((_, field) =>
    poles.some((one) => componentOf(model, one) === field) ? growth : 0,
  );
  const fits = mostNodes(model, square ? MAX_SIZE.square : MAX_SIZE.rectangular) >= FIRST_COUNT;
  const marches = options.mostPanels === undefined && poles.length === 0 && fits && isCausal(problem);

  const most =
    options.mostPanels ??
    (marches ? MAX_PANELS : Math.floor(mostNodes(model, sizeLimit({ model, square })) / FIRST_COUNT));
  const pieces =
    problem.breakpoints.length + 1 + 3 * problem.domain.filter((end) => !Number.isFinite(end)).length;
  if (pieces > most) {
    throw new InputError(
      "limit-exceeded",
      `The breakpoints cut the domain into ${pieces} pieces, and for this equation the limit is ${most}.`,
    );
  }
  const { points, scanned, complete, length } = breakpointsOf(
    problem,
    options.statedOnly ? 0 : Math.floor((most - pieces) / 2),
  );
  const spent = nothingSpent();
  if (!complete) spent.notes.add(CROWDED);
  return {
    model,
    direction: options.direction ?? 1,
    forcings: problem.equations.map(({ forcing }) => forcing),
    strength: 1,
    breakpoints: points,
    scanned,
    length,
    square,
    marches,
    settles:
      !marches &&
      problem.domain[1] === Number.POSITIVE_INFINITY &&
      problem.conditions.every(({ terms }) => terms.length === 0) &&
      Number.isFinite(problem.domain[0]) &&
      looksBack(problem),
    growths,
    controls,
    goal: { target: 1, quadrature: 8 * Number.EPSILON, doubling: false, local: false },
    spent,
    maker: new PieceMaker(),
    shapes: new Shapes(),
    cusps: new Map(),
    masses: new Map(),
  };
}

/** The terms of an equation are often this many times the size of their sum. */
const CANCELLATION = 32;

/** Least squares magnify the errors of quadrature far more than an equation of the second kind does. */
export function quadratureFor({ square }: Job, target: number): number {
  return Math.max(square ? Math.min(target, 1e-9) / CANCELLATION : 0, 8 * Number.EPSILON);
}

/** The job with a target. Weights that were made for another goal are not kept. */
export function aimingAt(
  job: Job,
  target: number,
  { doubling = true, local = false, quadrature = quadratureFor(job, target) } = {},
): Job {
  return {
    ...job,
    goal: { target: Math.max(target, 16 * Number.EPSILON), quadrature, doubling, local },
    shapes: new Shapes(),
  };
}
