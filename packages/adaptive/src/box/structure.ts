// Finds from samples where an integrand has a kink, along which axes it is constant, and whether its kernel factors.

import type { BoxProblem, Term } from "@resolvent/core";
import { pointAlong, seededRandom, startingFunction } from "@resolvent/core/toolkit";
import { compressionsOf } from "./compression";
import { type AxisKernel, type Course, gapOf, type Integral, kernelAt, limitsAt, placeOf } from "./integral";
import { gaussOn, halves, type Panel } from "./mesh";
import type { Coordinates } from "./tensor";

/** A point x, and a point t between its limits. */
type Pair = readonly [x: Coordinates, t: Coordinates];
type PairFunction = (x: Coordinates, t: Coordinates) => number;

const PAIRS = 2048;
const KINK_PAIRS = 24;

export function integralsOf(problem: BoxProblem): Integral[] {
  return problem.equations.flatMap(({ terms }, equation) =>
    terms.map((term) => {
      const pairs = pairsOf(problem, term);
      const integrand = trialIntegrand(problem, term);
      const courses = problem.domain.map((_, axis): Course => {
        if (isIdle(term, integrand, pairs, axis)) return "idle";
        const kinked = pairs.slice(0, KINK_PAIRS).some((pair) => hasKink(problem, term, integrand, pair, axis));
        return kinked ? "kinked" : "smooth";
      });
      const local = term.reads.every((reading) =>
        pairs.every(([x, t]) =>
          placeOf(problem, reading, x, t).every(
            (place, axis) => place === (courses[axis] === "idle" ? x : t)[axis],
          ),
        ),
      );
      const factors = factorsOf(term, pairs);
      const compressions = factors || courses.includes("idle") ? undefined : compressionsOf(problem, term);
      return { term, equation, courses, local, trial: integrand, factors, compressions };
    }),
  );
}

function pairsOf(problem: BoxProblem, term: Term<Coordinates>): Pair[] {
  const random = seededRandom(1);
  return Array.from({ length: PAIRS }, () => {
    const x = problem.domain.map((side) => pointAlong(side, random()));
    return [x, x.map((_, axis) => pointAlong(limitsAt(problem, term, axis, x), random()))];
  });
}

/** The integrand, with each unknown replaced by a sloping plane near its starting value. */
function trialIntegrand(problem: BoxProblem, term: Term<Coordinates>): PairFunction {
  const { domain } = problem;
  const inside = domain.map((side) => pointAlong(side, 0.381966));
  const levels = term.reads.map(({ unknown }) => startingFunction(problem, unknown)(inside));
  return (x, t) => {
    const values = term.reads.map((reading, k) =>
      placeOf(problem, reading, x, t).reduce((sum, place, axis) => {
        const [a, b] = domain[axis];
        return sum + ((1 + Math.abs(levels[k])) * (place - a)) / (b - a) / (7 + axis);
      }, levels[k]),
    );
    const factor = term.integrand?.(x, t, ...values) ?? term.nonlinearity?.(t, ...values) ?? values[0] ?? 1;
    return kernelAt(term, x, t, gapOf(x, t)) * factor;
  };
}

function isIdle(
  term: Term<Coordinates>,
  integrand: PairFunction,
  pairs: readonly Pair[],
  axis: number,
): boolean {
  const { reads, from, to } = term;
  if (typeof from[axis] !== "number" || typeof to[axis] !== "number") return false;
  if (reads.length === 0 || reads.some(({ at }) => at === undefined)) return false;
  return pairs.every(([x, t]) => {
    const moved = t.with(axis, pairs[0][1][axis]);
    const stays = reads.every(({ at }) => typeof at !== "function" || `${at(x, t)}` === `${at(x, moved)}`);
    return stays && Object.is(integrand(x, t), integrand(x, moved));
  });
}

/** Whether a Gauss rule does far worse across t = x than on a stretch of the same length on either side. */
function hasKink(
  problem: BoxProblem,
  term: Term<Coordinates>,
  integrand: PairFunction,
  [x, t]: Pair,
  axis: number,
): boolean {
  const limits = limitsAt(problem, term, axis, x);
  const [own, low, high] = [x[axis], Math.min(...limits), Math.max(...limits)];
  const width = Math.min((high - low) / 8, own - low, high - own);
  if (!(width > (high - low) / 64)) return false;
  let mass = 0;
  const sumOn = (panel: Panel): number => {
    const { nodes, weights } = gaussOn(panel);
    const summands = nodes.map((node, k) => weights[k] * integrand(x, t.with(axis, node)));
    return summands.reduce((sum, summand) => {
      mass += Math.abs(summand);
      return sum + summand;
    }, 0);
  };
  const [left, across, right] = [-1, -0.4, 0].map((shift) => {
    const panel = { from: own + shift * width, to: own + (shift + 1) * width, count: 8 };
    return Math.abs(halves(panel).reduce((rest, half) => rest - sumOn(half), sumOn(panel)));
  });
  return across > 100 * Math.max(left, right) + 4 * Number.EPSILON * mass;
}

/** If K is a product over the axes, each factor is K along that axis through one pair, up to a constant. */
function factorsOf(term: Term<Coordinates>, pairs: readonly Pair[]): AxisKernel[] | undefined {
  if ([...term.from, ...term.to].some((limit) => typeof limit === "function")) return undefined;
  const kernel: PairFunction = (x, t) => kernelAt(term, x, t, gapOf(x, t));
  const values = pairs.map(([x, t]) => kernel(x, t));
  const pivot = values.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best));
  if (pivot === 0) return undefined;
  const [x0, t0] = pairs[values.indexOf(pivot)];
  const factors = x0.map(
    (_, axis): AxisKernel =>
      (x, t) =>
        kernel(x0.with(axis, x), t0.with(axis, t)) / (axis === 0 ? 1 : pivot),
  );
  const holds = pairs.every(([x, t], k) => {
    const product = factors.reduce((partial, factor, axis) => partial * factor(x[axis], t[axis]), 1);
    return Math.abs(product - values[k]) <= 3e-14 * Math.abs(values[k]) + 1e-16 * Math.abs(pivot);
  });
  return holds ? factors : undefined;
}
