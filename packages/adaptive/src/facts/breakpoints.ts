// The points at which a solution may jump, have a kink, peak or be singular. No panel crosses one.

import type { Equation, Interval, IntervalProblem, Limit, Term } from "@resolvent/core";
import { type Landmark, readingsOf } from "@resolvent/core/engine";
import { cellOf, ordersOfUnknowns, spacingOf, valueOfLimit, zerosOf } from "@resolvent/core/toolkit";
import { isFromText, survey, windowOf } from "./landmarks";
import { layersOf } from "./layers";

export interface Breakpoints {
  /** In increasing order, with the finite ends of the domain. */
  readonly points: readonly number[];
  /** Those among them that a scan found. */
  readonly scanned: readonly number[];
  /** Whether there was room for every landmark. */
  readonly complete: boolean;
  /** The length of the domain; or on an infinite one, that on which the problem has structure. */
  readonly length: number;
}

/** A point t that moves with x, and at which the equation takes the unknown. */
type Curve = (x: number) => number;

/** Each passage through an integral gains a derivative, and after this many no panel notices the kink. */
const GENERATIONS = 16;
/** A bump has all but died away this many widths from its peak, and so far one panel can follow it. */
const FLANK = 8;

function curvesOf(equation: Equation): Curve[] {
  const curves: Curve[] = [];
  for (const { at } of readingsOf(equation)) if (typeof at === "function") curves.push((x) => at(x, x));
  for (const { from, to, splits, reads, weights } of equation.terms) {
    const edges: Limit[] = [from, to, ...splits];
    for (const { lag } of weights) if (lag) edges.push((x) => x - lag);
    for (const { at } of reads) {
      if (typeof at === "function")
        curves.push(
          ...edges.map(
            (edge): Curve =>
              (x) =>
                at(x, valueOfLimit(edge, x)),
          ),
        );
      else if (at === undefined) curves.push(...edges.filter((edge) => typeof edge === "function"));
    }
  }
  return curves;
}

/** The fixed values of t at which a term is not smooth, if the solution or a tabulated factor will feel it. */
function fixedPlacesOf({ from, to, splits, weights, nonlinearity, reads }: Term): Limit[] {
  const isTabulated = nonlinearity || reads.some(({ at }) => at !== undefined);
  const isFelt = weights.length > 0 || isTabulated || typeof from !== "number" || typeof to !== "number";
  return isFelt ? [from, to, ...splits, ...weights.map(({ at }) => at ?? "x")] : [];
}

/** The first few zeros of the factor of an equation's highest derivative, where the solution may have a pole. */
function turningPointsOf(problem: IntervalProblem, { left }: Equation, window: Interval): number[] {
  if (left.every(({ coefficient }) => typeof coefficient === "number")) return [];
  const orders = ordersOfUnknowns(problem);
  const leading = left.filter(
    ({ unknown, derivative, at }) => at === undefined && derivative === orders[unknown],
  );
  const { coefficient } = leading[0] ?? {};
  return leading.length === 1 && typeof coefficient === "function"
    ? zerosOf(coefficient, window).slice(0, 4)
    : [];
}

/**
 * The finite ends of the domain, the problem's own breakpoints, the landmarks of its data, and the points to which
 * delays and moving limits carry all these.
 *
 * @param room The most points that may be added to those that the problem states.
 */
export function breakpointsOf(problem: IntervalProblem, room: number): Breakpoints {
  const { domain, equations, conditions } = problem;
  const window = windowOf(domain);
  const points = domain.filter(Number.isFinite);
  let most = Number.POSITIVE_INFINITY;

  /** The distance to the nearest point, on one side of x or on both. */
  function clearance(x: number, side = 0): number {
    const cell = points.length > 1 ? cellOf(points, x) : 0;
    const gaps = points.slice(Math.max(0, cell - 1), cell + 3).map((point) => point - x);
    return Math.min(...gaps.filter((gap) => side === 0 || gap * side > 0).map(Math.abs));
  }

  /** @param blur How far the point may be from where it should be. */
  function added(x: number, blur = 0): boolean {
    const isInside = x > domain[0] && x < domain[1];
    if (!isInside || points.length >= most || !(clearance(x) > Math.max(2 ** 14 * spacingOf(x, x), blur)))
      return false;
    points.splice(points.findLastIndex((point) => point < x) + 1, 0, x);
    return true;
  }

  const tiny = 1e-14 * (window[1] - window[0]);
  const places: Limit[] = [...problem.breakpoints];
  for (const { terms } of [...equations, ...conditions])
    for (const term of terms) places.push(...fixedPlacesOf(term));
  for (const equation of equations) places.push(...turningPointsOf(problem, equation, window));
  for (const x of places) if (typeof x === "number") added(x);

  most = points.length + room;
  const { stated, scanned } = room > 0 ? survey(problem, points) : { stated: [], scanned: [] };
  const landmarks: Landmark[] = [...stated, ...(room > 0 ? layersOf(problem) : [])].sort(
    (left, right) => left.width - right.width,
  );
  for (const { at, width } of landmarks) added(at, width / 2);
  for (const x of scanned) added(x, tiny);
  const complete = points.length < most || landmarks.length === 0;

  const curves = equations.flatMap(curvesOf);
  // A delay outside the integrals gains no derivative.
  const neutral = equations.some((equation) => readingsOf(equation).some(({ at }) => typeof at === "function"));
  let latest = curves.length > 0 ? [...points] : [];
  for (
    let generation = 0;
    latest.length > 0 && points.length < most && (neutral || generation < GENERATIONS);
    generation++
  ) {
    const images = latest.flatMap((point) =>
      curves.flatMap((curve) => zerosOf((x) => curve(x) - point, window).slice(0, 4)),
    );
    latest = images.filter((x) => added(x, tiny));
  }

  for (const { at, width } of landmarks)
    for (const side of width > 0 ? [-1, 1] : [])
      if (clearance(at + (side * width) / 2, side) > 2 * FLANK * width) added(at + side * FLANK * width);

  if (points.length === 0) points.push(0);
  const extent = points[points.length - 1] - points[0];
  // Without landmarks nothing tells the unit of an infinite domain.
  const hasUnit =
    domain.every(Number.isFinite) || (isFromText(problem) && landmarks.some(({ width }) => width > 0));
  return { points, scanned, complete, length: (hasUnit ? extent : Math.max(1, extent)) || 1 };
}
