// The largest distance between two solutions over a whole domain, by a search of the places where errors peak.

import { clearanceOn } from "../breakpoints/pieces";
import { isFailure, ResolventError } from "../errors";
import { type Interval, pointAlong } from "../interval";
import { coordinatesOf, pointWith, sidesOf, tensorGrid } from "../problem/dimensions";
import type { EquationProblem, Point } from "../problem/types";
import { STRIDES } from "./convergence";
import type { Solution } from "./solution";

/** How far a solution is from a reference, for each unknown. */
export interface Distance {
  /** The largest |solution - reference| / max(s, |reference|) that was found, where s is the scale below. */
  readonly errors: readonly number[];
  /** The largest |reference| that was found. */
  readonly sizes: readonly number[];
  /**
   * That size, or 1 if that is less. The parts of a complex unknown share a scale. A reference that is zero within its
   * own error has no size to measure by, and its scale is 1.
   */
  readonly scales: readonly number[];
}

/** The two values of one unknown at one point. */
interface Sample {
  readonly at: readonly number[];
  readonly unknown: number;
  readonly value: number;
  readonly expected: number;
}

/** Scattered points on an interval: enough to meet the crest of an error that swings once for each unknown number. */
const POINTS_PER_UNKNOWN = 4;
const FEWEST_POINTS = 256;
/** Beyond this many, the points still meet the envelope of such an error. */
const MOST_POINTS = 2048;
/** In a box each value may cost a sum over all nodes. */
const BOX_POINTS = 192;
/** Ends and breakpoints are approached by factors of 4, down to 1e-12 of the domain. */
const APPROACH = Array.from({ length: 18 }, (_, k) => 4 ** -(k + 3));
/** Of a reference's own mesh, this many of the shortest cells are searched. */
const SHORTEST_CELLS = 128;
const WITHIN_CELL = [0.03, 0.27, 0.5, 0.73, 0.97];
/** The search closes in on the worst point by halving its step this often. */
const HALVINGS = 8;

/**
 * Searches a domain for the largest distance between two solutions: at scattered points, towards ends and breakpoints,
 * in the shortest cells of the reference's `mesh`, at any further `points`, and then around the worst of all these.
 */
export function largestDistance(
  problem: EquationProblem,
  solution: Solution,
  reference: Solution,
  points: readonly Point[] = [],
): Distance {
  const sides = sidesOf(problem);
  const samplesAt = (at: readonly number[]): Sample[] =>
    isOnBreakpoint(problem, at[0])
      ? []
      : problem.unknowns.flatMap((_, unknown) => {
          const [value, expected] = [solution, reference].map((one) => valueIfAny(one, at, unknown));
          return value === undefined || expected === undefined ? [] : { at, unknown, value, expected };
        });

  const wanted = POINTS_PER_UNKNOWN * Math.max(solution.size, reference.size);
  const count = sides.length > 1 ? BOX_POINTS : Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, wanted));
  const special =
    problem.kind === "box"
      ? tensorGrid(sides)
      : suspects(problem.domain, problem.breakpoints, reference.mesh).map((x) => [x]);
  const spread = scattered(sides, count).flatMap(samplesAt);
  const samples = [...spread, ...[...special, ...points.map(coordinatesOf)].flatMap(samplesAt)];
  const largest = spread.reduce((most, { expected }) => Math.max(most, Math.abs(expected) || 0), 0);
  const scales = problem.unknowns.map((_, unknown) => {
    const isOwn = (sample: Sample): boolean =>
      problem.complex ? sample.unknown >> 1 === unknown >> 1 : sample.unknown === unknown;
    // The values beside a pole say nothing of the size of an unbounded unknown.
    const isUnbounded = samples.some((sample) => isOwn(sample) && Math.abs(sample.expected) === Infinity);
    return scaleOf((isUnbounded ? spread : samples).filter(isOwn), reference, largest);
  });

  const errors = problem.unknowns.map(() => 0);
  const sizes = problem.unknowns.map(() => 0);
  let worst = { error: 0, at: sides.map((side) => placeOn(side, 0.5)) as readonly number[] };
  function measure({ at, unknown, value, expected }: Sample): void {
    const error = errorOf(value, expected, scales[unknown]);
    errors[unknown] = Math.max(errors[unknown], error);
    sizes[unknown] = Math.max(sizes[unknown], Math.abs(expected));
    if (error > worst.error) worst = { error, at };
  }
  samples.forEach(measure);

  for (let halvings = 0; halvings < HALVINGS; halvings++) {
    for (const [axis, [a, b]] of sides.entries()) {
      const { at } = worst;
      const length = Number.isFinite(b - a) ? b - a : Math.max(1, Math.abs(at[axis]));
      const step = length / count ** (1 / sides.length) / 2 ** halvings;
      for (const x of [at[axis] - step, at[axis] + step])
        if (x >= a && x <= b) samplesAt(at.map((own, k) => (k === axis ? x : own))).forEach(measure);
    }
  }
  return { errors, sizes, scales };
}

/** @param largest The size of the largest unknown. */
function scaleOf(samples: readonly Sample[], reference: Solution, largest: number): number {
  const finite = samples.filter(({ expected }) => Number.isFinite(expected));
  if (finite.length === 0) return 1;
  const peak = finite.reduce((highest, sample) =>
    Math.abs(sample.expected) > Math.abs(highest.expected) ? sample : highest,
  );
  const size = Math.abs(peak.expected);
  if (size === 0 || size >= 1) return 1;
  if (reference.errorAt) return size > reference.errorAt(pointWith(peak.at), peak.unknown) ? size : 1;
  // Without such errors, zero is what is lost in the error of the largest unknown, and has no digit that both agree on.
  const isLost = size <= (reference.errorEstimate ?? 0) * Math.min(1, largest);
  return isLost && finite.some(({ value, expected }) => Math.abs(value - expected) > size / 2) ? 1 : size;
}

function errorOf(value: number, expected: number, scale: number): number {
  if (value === expected) return 0;
  // That is the limit of the ratio as the reference grows.
  if (Number.isFinite(value) && Math.abs(expected) === Infinity) return 1;
  const error = Math.abs(value - expected) / Math.max(scale, Math.abs(expected));
  return Number.isNaN(error) ? Infinity : error;
}

/** A solution that throws at a point, as it may where the data are singular, gives no wrong number there. */
function valueIfAny(solution: Solution, at: readonly number[], unknown: number): number | undefined {
  try {
    return solution.at(pointWith(at), unknown);
  } catch (error) {
    if (error instanceof ResolventError && !isFailure(error, "aborted")) return undefined;
    throw error;
  }
}

/** At a jump, the value from either side is right. */
function isOnBreakpoint(problem: EquationProblem, x: number): boolean {
  if (problem.kind !== "interval") return false;
  return problem.breakpoints.some((point) => {
    const [a, b] = problem.domain.map((end) => (Number.isFinite(end) ? end : point));
    return Math.abs(x - point) <= clearanceOn([a, b]);
  });
}

/** The point some fraction of the way along a side, which may be infinite. */
function placeOn([a, b]: Interval, fraction: number): number {
  if (Number.isFinite(b - a)) return pointAlong([a, b], fraction);
  const [fromStart, toEnd] = [fraction / (1 - fraction), (1 - fraction) / fraction];
  if (Number.isFinite(a)) return a + fromStart;
  return Number.isFinite(b) ? b - toEnd : fromStart - toEnd;
}

/** Points that avoid regular grids. In a box a quarter of their coordinates lie on its faces, where errors peak. */
function scattered(sides: readonly Interval[], count: number): number[][] {
  const overhang = sides.length > 1 ? 1 / 6 : 0;
  const fractionOf = (index: number, axis: number): number => {
    const stretched = (((index + 1) * STRIDES[axis]) % 1) * (1 + 2 * overhang) - overhang;
    return Math.min(1, Math.max(0, stretched));
  };
  return Array.from({ length: count }, (_, index) =>
    sides.map((side, axis) => placeOn(side, fractionOf(index, axis))),
  );
}

/** The places on an interval where an error may peak too narrowly for scattered points. */
function suspects(domain: Interval, breakpoints: readonly number[], mesh: readonly number[] = []): number[] {
  const [a, b] = domain;
  const length = Number.isFinite(b - a) ? b - a : 1;
  const beside = [a, ...breakpoints, b].flatMap((x) =>
    APPROACH.flatMap((fraction) => [x - fraction * length, x + fraction * length]),
  );
  const withinCells = mesh
    .slice(1)
    .map((end, k): Interval => [mesh[k], end])
    .filter(([from, to]) => Number.isFinite(to - from))
    .sort((left, right) => left[1] - left[0] - (right[1] - right[0]))
    .slice(0, SHORTEST_CELLS)
    .flatMap((cell) => WITHIN_CELL.map((fraction) => pointAlong(cell, fraction)));
  return [a, b, ...beside, ...withinCells].filter((x) => x >= a && x <= b);
}
