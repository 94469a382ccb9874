// The points at which a solution may jump, have a kink or be singular.

import type { Equation, Interval, IntervalProblem, Limit, Term } from "@resolvent/core";
import { isLocal, readingsOf } from "@resolvent/core/engine";
import { ordersOfUnknowns, spacingOf, valueOfLimit, zerosOf } from "@resolvent/core/toolkit";
import { survey, windowOf } from "./survey";

/** A point t that moves with x, and at which the equation takes the unknown. */
export type Curve = (x: number) => number;

/** Each passage through an integral gains a derivative, and after this many no panel notices the kink. */
const GENERATIONS = 16;

function curvesOf({ terms, ...rest }: Equation): Curve[] {
  const outside = readingsOf({ terms, ...rest }).flatMap(({ at }) =>
    typeof at === "function" ? (x: number) => at(x, x) : [],
  );
  const inside = terms.flatMap(({ from, to, splits, reads }) => {
    const edges = [from, to, ...splits];
    return reads.flatMap(({ at }): Curve[] =>
      typeof at === "function"
        ? edges.map((edge) => (x) => at(x, valueOfLimit(edge, x)))
        : at === undefined
          ? edges.filter((edge) => typeof edge === "function")
          : [],
    );
  });
  return [...outside, ...inside];
}

/** The fixed values of t at which a term is not smooth, if the solution or a tabulated factor will feel it. */
function fixedPlacesOf(term: Term): Limit[] {
  const { from, to, splits, weights, nonlinearity } = term;
  const felt = weights.length > 0 || (nonlinearity && isLocal(term));
  return felt ? [from, to, ...splits, ...weights.map(({ at }) => at ?? "x")] : [];
}

/** The first few zeros of the factor of an equation's highest derivative, where the solution may have a pole. */
function turningPointsOf(problem: IntervalProblem, { left }: Equation, window: Interval): number[] {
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
 * The finite ends of the domain, its breakpoints, the features that a scan of the data finds, and the points to which
 * delays and moving limits carry all these.
 *
 * @param room The most stops that may be added to those that the problem states.
 */
export function stopsOf(problem: IntervalProblem, room: number): number[] {
  const { domain, breakpoints, equations, conditions } = problem;
  const window = windowOf(domain);
  const stops = domain.filter(Number.isFinite);
  const tiny = 1e-14 * (window[1] - window[0]);
  function added(x: number): boolean {
    const isApart = (stop: number): boolean =>
      Math.abs(x - stop) > Math.max(2 ** 14 * spacingOf(x, stop), stop === 0 ? 0 : tiny);
    return x > domain[0] && x < domain[1] && stops.every(isApart) && stops.push(x) > 0;
  }

  const places = [...equations, ...conditions].flatMap(({ terms }) => terms.flatMap(fixedPlacesOf));
  const turns = problem.equations.flatMap((equation) => turningPointsOf(problem, equation, window));
  for (const x of [...breakpoints, ...places, ...turns]) if (typeof x === "number") added(x);
  const most = stops.length + room;
  if (room > 0) for (const x of survey(problem, stops)) if (stops.length < most) added(x);

  const curves = equations.flatMap(curvesOf);
  // A delay outside the integrals gains no derivative.
  const neutral = equations.flatMap(readingsOf).some(({ at }) => typeof at === "function");
  let latest = [...stops];
  for (let generation = 0; latest.length > 0 && (neutral || generation < GENERATIONS); generation++) {
    const images = latest.flatMap((stop) =>
      curves.flatMap((curve) => zerosOf((x) => curve(x) - stop, window).slice(0, 4)),
    );
    latest = images.filter(
      (x) => stops.length < most && stops.every((stop) => Math.abs(x - stop) > tiny) && added(x),
    );
  }
  return stops.length > 0 ? stops.sort((left, right) => left - right) : [0];
}
