import { InputError, isFailure, ResolventError, SolveError } from "../errors";
import { isIncreasing } from "../interval";
import { rejectUnknown, requireInRange, requireOptions } from "../options";
import { sidesOf } from "../problem/dimensions";
import type { EquationProblem } from "../problem/types";
import { type Controls, report } from "./controls";
import { type Distance, largestDistance } from "./distance";
import { accept, type Method } from "./method";
import { guarded, type Solution } from "./solution";
import { errorFromDistances } from "./successive-errors";

/** The options of {@link refining}. */
export interface RefiningOptions {
  /** The method at each resolution. */
  readonly method: (resolution: number) => Method;
  /** The largest |error| / max(s, |u|) to accept, where s is the size of the unknown, or 1 if that is less. */
  readonly tolerance: number;
  /** Those to try in turn, each about twice as fine as the one before. Default 4, 8, 16 and so on. */
  readonly resolutions?: readonly number[];
  /** No solve is begun that is expected to have more unknown numbers. Default 10000. */
  readonly maxSize?: number;
  /** Measures a solution's error, if you can, in place of a comparison with the coarser ones. It may give up. */
  readonly errorOf?: (solution: Solution) => number | undefined;
}

/** The outcome at one resolution. */
interface Attempt {
  readonly solution: Solution;
  readonly error: number;
  /** The scale of each unknown in that error, if the error comes from distances. */
  readonly scales?: readonly number[];
  /** The unknowns that tend to zero, and so have the scale 1. */
  readonly vanishing?: readonly string[];
}

const DOUBLINGS = Array.from({ length: 20 }, (_, k) => 2 ** (k + 2));
/** A coarse mesh may fail where a finer one will not, as on a stiff equation. So many failures in a row end the search. */
const MOST_FAILURES = 3;
/** Above this error a solution is not resolved yet, and its trend says nothing of finer ones. */
const UNRESOLVED = 0.01;
/** Two observed orders within this factor of each other are trusted to go on. */
const STEADY = 1.2;
/** The search ends early only if the size that the order predicts is this many times the limit. */
const HOPELESS = 4;
/** An unknown that is smaller than another by this factor may be no more than the rounding of that one. */
const ROUNDING = 64 * Number.EPSILON;

/**
 * Raises the resolution of any method until it meets a tolerance. The `errorEstimate` comes from the distances between
 * successive solutions, so it takes three, and misses a feature that all of them miss alike. If the tolerance is out of
 * reach, the solution carries a warning that says why.
 *
 * @example
 * import { composite, gaussLegendre, nystrom, refining, solve, volterra } from "@resolvent/core";
 * const method = (cells: number) => nystrom(composite(gaussLegendre({ points: 4 }), cells));
 * const tangent = volterra({ domain: [0, 1.2], nonlinearity: (t, u) => 1 + u * u });
 * solve(tangent, refining({ method, tolerance: 1e-8 })).at(1.2); // => 2.5721516
 */
export function refining(options: RefiningOptions): Method {
  requireOptions("refining", options);
  const { method, tolerance, resolutions = DOUBLINGS, maxSize = 10_000, errorOf, ...rest } = options;
  rejectUnknown("refining", rest);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("maxSize", maxSize, { atLeast: 1 });
  if (!Array.isArray(resolutions) || !Number.isFinite(resolutions[0]) || !isIncreasing(resolutions))
    throw new InputError("invalid-option", "resolutions must be a list of numbers that increase.");
  if (errorOf !== undefined && typeof errorOf !== "function")
    throw new InputError("invalid-option", "errorOf must be a function of a solution.");
  const coarsest = typeof method === "function" ? method(resolutions[0]) : undefined;
  if (typeof coarsest?.solve !== "function")
    throw new InputError("invalid-option", "method must be a function that makes a method from a resolution.");
  const name = `Refinement, from ${coarsest.name}`;

  const refusal: Method["refusal"] = (problem) =>
    coarsest.refusal(problem) ??
    (problem.kind === "interval" || problem.kind === "box"
      ? undefined
      : `${name} takes equations for real or complex functions alone.`);

  function solve(problem: EquationProblem, controls: Controls): Solution {
    // The error of a complex value is up to sqrt(2) times that of its parts.
    const goal = problem.complex ? tolerance / Math.SQRT2 : tolerance;
    const attempts: Attempt[] = [];
    const distances: Distance[] = [];
    let failures: ResolventError[] = [];
    let best: Attempt | undefined;
    let obstacle: string | undefined;

    for (const resolution of resolutions) {
      let solution: Solution;
      try {
        solution = method(resolution).solve(problem, controls);
      } catch (error) {
        if (!(error instanceof ResolventError) || isFailure(error, "aborted")) throw error;
        failures.push(error);
        if (mayPassWhenFiner(error) && failures.length < MOST_FAILURES) continue;
        break;
      }
      failures = [];
      const measured = errorOf?.(solution);
      const coarser = attempts.at(-1)?.solution;
      if (measured === undefined && coarser) distances.push(largestDistance(problem, coarser, solution));
      const attempt =
        measured === undefined
          ? judgedByDistances(problem, solution, distances)
          : { solution, error: measured };
      const { error } = attempt;
      attempts.push(attempt);
      // An estimate from distances is overturned by the next, and a measured error is not.
      if (measured === undefined || !best || error <= best.error) best = attempt;
      report(controls, { stage: "refining", step: attempts.length, size: solution.size, error });
      obstacle = error <= goal ? undefined : obstacleAfter(problem, attempts, { goal, maxSize });
      if (error <= goal || obstacle) break;
    }

    if (!best) throw failures[0];
    const { solution, error, vanishing = [] } = best;
    const cause = failures[0] ? causeOf(failures[0]) : obstacle;
    const warnings = error <= goal ? [] : [shortfall(tolerance, (error * tolerance) / goal, cause)];
    for (const name of vanishing)
      warnings.push(
        `${name} cannot be told from zero, so its error is absolute, and not relative to its size.`,
      );
    return Object.freeze({
      ...solution,
      errorEstimate: error,
      errorAt: errorsOf(problem, best),
      warnings: [...solution.warnings, ...warnings],
    });
  }

  return {
    name,
    refusal,
    solve: (problem, controls = {}) => solve(accept<EquationProblem>({ refusal }, problem), controls),
  };
}

function judgedByDistances(
  problem: EquationProblem,
  solution: Solution,
  distances: readonly Distance[],
): Attempt {
  const vanishes = problem.unknowns.map((_, unknown) => tendsToZero(distances, unknown));
  const largest = distances.map(({ errors, scales }) =>
    Math.max(...errors.map((error, unknown) => (vanishes[unknown] ? error * scales[unknown] : error))),
  );
  const names = problem.unknowns.map((name, unknown) => problem.complex?.[unknown >> 1] ?? name);
  return {
    solution,
    error: Math.max(errorFromDistances(largest), solution.errorEstimate ?? 0),
    scales: distances.at(-1)?.scales.map((scale, unknown) => (vanishes[unknown] ? 1 : scale)),
    vanishing: [...new Set(names.filter((_, unknown) => vanishes[unknown]))],
  };
}

/**
 * An unknown that is zero is all error, and no resolution gives it a right digit. It shows by changing by more than its
 * size, twice in a row, while it shrinks or stays at the rounding of the others.
 */
function tendsToZero(distances: readonly Distance[], unknown: number): boolean {
  if (distances.length < 2) return false;
  const [before, last] = distances.slice(-2);
  const hasNoDigit = [before, last].every(({ errors, scales }) => scales[unknown] < 1 && errors[unknown] > 0.5);
  const shrinks = last.scales[unknown] < before.scales[unknown] / 2;
  return hasNoDigit && (shrinks || last.scales[unknown] < ROUNDING * Math.max(...last.sizes));
}

/** The error at each point that the estimate allows. It replaces the method's own, which the estimate may contradict. */
function errorsOf(problem: EquationProblem, { solution, error, scales }: Attempt): Solution["errorAt"] {
  let known = scales;
  return guarded(sidesOf(problem), problem.unknowns, (point, unknown) => {
    known ??= largestDistance(problem, solution, solution).scales;
    return error * Math.max(known[unknown], Math.abs(solution.at(point, unknown)));
  });
}

function mayPassWhenFiner(error: ResolventError): boolean {
  return error instanceof SolveError && error.code !== "unsupported-problem";
}

/** The first sentence alone, since the advice after it is for a caller who chose that resolution. */
function causeOf({ message }: ResolventError): string {
  return `The next resolution failed. ${message.replace(/(?<=\.) [A-Z].*/s, "")}`;
}

/** Why a finer resolution is not worth trying, if it is not. */
function obstacleAfter(
  problem: EquationProblem,
  attempts: readonly Attempt[],
  { goal, maxSize }: { goal: number; maxSize: number },
): string | undefined {
  const [last, before, earlier] = [...attempts].reverse();
  const { size } = last.solution;
  if (earlier && earlier.error < UNRESOLVED) {
    if (Math.min(last.error, before.error) >= earlier.error)
      return "The error has stopped falling: rounding, or another setting of the method, bounds it.";
    const [order, orderBefore] = [orderBetween(before, last), orderBetween(earlier, before)];
    const needed = size * (last.error / goal) ** (1 / order);
    const isSteady = order > 0 && order < STEADY * orderBefore && orderBefore < STEADY * order;
    if (isSteady && needed > HOPELESS * maxSize) {
      return (
        `The error falls as the number of unknowns to the power -${order.toFixed(1)}, so it would take about ` +
        `${needed.toExponential(0)} of them, and the limit is ${maxSize}. Take a method of higher order, or a looser tolerance.`
      );
    }
  }
  const growth = before ? size / before.solution.size : 2 ** sidesOf(problem).length;
  if (size * growth <= maxSize) return undefined;
  const trend =
    last.error < UNRESOLVED || !earlier
      ? "Take a method of higher order, or a looser tolerance."
      : "The solutions do not converge so far: the equation may have no solution, or one that the method cannot follow.";
  return `After ${size} unknowns, the next size would pass the limit of ${maxSize}. ${trend}`;
}

function orderBetween(coarse: Attempt, fine: Attempt): number {
  return Math.log(coarse.error / fine.error) / Math.log(fine.solution.size / coarse.solution.size);
}

function shortfall(tolerance: number, error: number, cause = "There is no finer resolution to try."): string {
  const reached = Number.isFinite(error) ? `estimated as ${error.toExponential(1)}` : "not known";
  return `The tolerance ${tolerance} was not reached: the error is ${reached}. ${cause}`;
}
