// Before any panels, one polynomial is tried. Most equations with smooth data need no more, and then it costs a tenth.
// Whatever it does not settle beyond doubt, failures included, is left to the panels.

import { type Controls, featuresOf, type IntervalProblem, type Solution, solutionOf } from "@resolvent/core";
import { isFailure, lazily, maxNorm, report, startingFunction } from "@resolvent/core/toolkit";
import { troubledEnd } from "../adaptation/verdict";
import { survey, surveyForcings } from "../analysis/survey";
import { LOOSEST_TARGET } from "../job";
import { seriesOf } from "../mesh/nodes";
import { NAME } from "../outcome";
import { interpolated } from "./grid";
import { type Level, levelOf } from "./level";
import { attracting, byNewton, type Factors, factorsOf, type Rung } from "./rung";
import { firstStretch, isVolterra, type Stretch, stretchedTowards, unstretched } from "./stretch";

/** The first number of nodes. A strong stretch spends most of them beside its anchor. */
const FIRST = { mild: 16, strong: 52 };
/** The most. A Volterra integral costs the cube of its number. */
const MOST = { fredholm: 96, volterra: 48 };
/** A series that calls for this many times its length, and points to an end, shows a singularity there. */
const SLOW = 4;
/** A solution is checked on a grid with this many times its nodes. */
const CHECK = 1.2;
/** The quadrature of that grid shares some of the error of the solution's own. */
const SAFETY = 2;
/** If a check misses by more than this, the trouble is not the degree. */
const NEAR_MISS = 300;

/** The levels of one stretch, which serve any forcing. */
interface Ladder {
  readonly stretch: Stretch;
  readonly linear: boolean;
  level(count: number): Level;
  /** Of a linear equation. */
  factors(count: number): Factors;
  /** Where to begin: at the level that served last. */
  first: number;
}

/** A solution that passed its check, or one that is singular at an end. */
type Verdict =
  | { readonly rung: Rung; readonly errorEstimate: number; readonly condition: number }
  | { readonly rung: Rung; readonly end: 0 | 1 };

const roundedUp = (count: number): number => 4 * Math.ceil(count / 4);

/**
 * A function that tries one polynomial on a problem, and on any that differs from it in the forcing alone. There is none
 * if the problem is not of a kind that this could serve.
 */
export function spectralSolver(
  original: IntervalProblem,
  tolerance: number,
): ((problem: IntervalProblem, controls: Controls) => Solution | undefined) | undefined {
  const plain = firstStretch(original);
  if (!plain) return undefined;
  let ladder = ladderOf(original, plain);
  let served = 0;

  return (problem, controls) => {
    try {
      const start = ladder.first;
      let verdict = climb(ladder, problem, tolerance, controls);
      const stretch = verdict && "end" in verdict && stretchedTowards(problem, verdict.end);
      const used = stretch ? ladderOf(problem, stretch) : ladder;
      if (stretch) verdict = climb(used, problem, tolerance, controls, verdict?.rung);
      if (!verdict || "end" in verdict) return undefined;

      if ((served > 0 ? surveyForcings : survey)(problem, problem.domain).length > 0) return undefined;
      const { rung, errorEstimate, condition } = verdict;
      const { nodes } = rung.level.grid;
      const reused = served++ > 0 && used === ladder && nodes.count === start && used.linear;
      ladder = used;
      ladder.first = nodes.count;
      return solutionOf(problem, functionOf(rung), {
        method: NAME,
        size: nodes.count,
        iterations: rung.iterations,
        condition,
        errorEstimate,
        warnings: [],
        ...(reused && { details: { reused: 1 } }),
      });
    } catch (error) {
      if (isFailure(error, "not-finite", "singular-system")) return undefined;
      throw error;
    }
  };
}

function ladderOf(problem: IntervalProblem, stretch: Stretch): Ladder {
  const first = stretch.power > 2 ? FIRST.strong : FIRST.mild;
  const level = lazily((count) => levelOf(problem.equations[0], stretch, count));
  const linear = !featuresOf(problem).has("nonlinear");
  return { stretch, linear, level, factors: lazily((count) => factorsOf(level(count), level(count).x)), first };
}

function functionOf({ level: { grid, stretch }, u }: Rung): (x: number) => number {
  return (x) => interpolated(grid.nodes, u, unstretched(stretch, x));
}

/**
 * Solves on ever more nodes, as many as the fall of the series calls for, until a check is passed.
 *
 * @param earlier A solution on another stretch, from which to start.
 */
function climb(
  ladder: Ladder,
  problem: IntervalProblem,
  tolerance: number,
  controls: Controls,
  earlier?: Rung,
): Verdict | undefined {
  const [{ forcing, terms }] = problem.equations;
  const allowed = Math.min(tolerance, LOOSEST_TARGET);
  const forcingOn = lazily((count) => ladder.level(count).x.map((x) => forcing(x)));
  function movedTo(rung: Rung, count: number): Float64Array {
    const { grid, x } = ladder.level(count);
    // Beside its anchor, s tells points apart that x cannot.
    return rung === earlier
      ? x.map(functionOf(rung))
      : grid.points.map((s) => interpolated(rung.level.grid.nodes, rung.u, s));
  }

  function solveOn(count: number, before?: Rung): Rung | undefined {
    const level = ladder.level(count);
    const right = forcingOn(count);
    if (ladder.linear) {
      const factors = ladder.factors(count);
      return { level, u: factors.solve(right), factors, iterations: 1 };
    }
    const given = before ? movedTo(before, count) : level.x.map(startingFunction(problem, 0));
    const start = before || problem.guess ? given : attracting(level, right, given);
    return start && byNewton(level, right, start, Math.max(allowed / 100, 1e-14));
  }

  const most = terms.some(isVolterra) ? MOST.volterra : MOST.fredholm;
  let rung = earlier;
  for (let count = ladder.first, step = 1; ; step++) {
    rung = solveOn(count, rung);
    if (!rung) return undefined;
    const u = rung.u.subarray(0, count);
    const series = seriesOf(rung.level.grid.nodes, u);
    const scale = leastSize(u);
    const tail = maxNorm(series.subarray(-2)) / scale;
    if (!Number.isFinite(tail)) return undefined;
    report(controls, { stage: "refining", step, size: count, error: tail });
    const finer = roundedUp(CHECK * count);
    let next = Math.max(count + 4, roundedUp(nodesNeeded(series, (allowed * scale) / 8)));

    if (tail <= allowed) {
      const stability = rung.factors.stability();
      if (!stability) return undefined;
      // The error is the inverse applied to the residual, and a finer grid shows the residual with both its ends.
      const [check, moved, right] = [ladder.level(finer), movedTo(rung, finer), forcingOn(finer)];
      const residual = SAFETY * maxNorm(check.residual(moved, right)) + check.uncertainty(moved, right);
      const errorEstimate = (stability.norm * residual) / scale;
      if (errorEstimate <= allowed) return { rung, errorEstimate, condition: stability.condition };
      if (!(errorEstimate <= NEAR_MISS * allowed) || step > 3) return undefined;
      next = finer;
    }
    const isSlow = ladder.stretch.power === 1 && next > Math.min(most, SLOW * count);
    const end = isSlow ? troubledEnd(series) : undefined;
    if (end !== undefined) return { rung, end };
    if (!(next <= most)) return undefined;
    // The series of an entire function falls ever faster, so a long leap is apt to overshoot.
    count = Math.min(next, 2 * count);
  }
}

/** The least of max(1, |u|), against which errors are measured. */
function leastSize(u: Float64Array): number {
  let least = Number.POSITIVE_INFINITY;
  for (let k = 0; k < u.length; k++) least = Math.min(least, u[k] * u[0] > 0 ? Math.abs(u[k]) : 0);
  // The ends lie a little beyond the nodes.
  return Math.max(1, 0.9 * least);
}

/** The degree at which a series would reach a size if it went on falling as it does in its second half. */
function nodesNeeded(series: Float64Array, size: number): number {
  const { length } = series;
  const [middle, last] = [length / 2, length].map((end) => maxNorm(series.subarray(end - 2, end)));
  return last < middle ? length + ((length / 2) * Math.log(size / last)) / Math.log(last / middle) : Infinity;
}
