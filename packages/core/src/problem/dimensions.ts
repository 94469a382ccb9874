// An interval seen as a box with one side, so that code for any dimension is written once.

import { InputError } from "../errors";
import { type Interval, within } from "../interval";
import type { Equation, EquationProblem, Point } from "./types";

/** The range of each variable. */
export function sidesOf(problem: EquationProblem): readonly Interval[] {
  return problem.kind === "box" ? problem.domain : [problem.domain];
}

/** A point as a list, also in one dimension. */
export function coordinatesOf(point: Point): readonly number[] {
  return typeof point === "number" ? [point] : point;
}

/** The point as a problem's functions take it: a number on an interval, and a list in a box. */
export function pointWith(coordinates: readonly number[]): Point {
  return coordinates.length === 1 ? coordinates[0] : coordinates;
}

/** The point, brought back if it overshoots by rounding; undefined if it is not a point of the domain. */
export function pointWithin(sides: readonly Interval[], point: Point): Point | undefined {
  if (sides.length === 1) return typeof point === "number" ? within(sides[0], point) : undefined;
  if (!Array.isArray(point) || point.length !== sides.length) return undefined;
  const inside = sides.map((side, axis) => pointWithin([side], point[axis]));
  return inside.includes(undefined) ? undefined : (inside as number[]);
}

/**
 * A point of an interval or a box, brought back if it overshoots by rounding; or else an `outside-domain` error.
 *
 * @param what The function whose domain it is, as in "The spline".
 */
export function requireInside<P extends Point>(
  what: string,
  domain: Interval | readonly Interval[],
  point: P,
): P {
  const sides = (typeof domain[0] === "number" ? [domain] : domain) as readonly Interval[];
  const inside = pointWithin(sides, point);
  if (inside !== undefined) return inside as P;
  throw new InputError(
    "outside-domain",
    `${what} is defined on ${domainText(sides)}, which does not hold ${point}.`,
  );
}

/** The sides of a domain, for use in a message: "[0, 1] x [0, 2]". */
export function domainText(sides: readonly Interval[]): string {
  return sides.map(([a, b]) => `[${a}, ${b}]`).join(" x ");
}

/** The equations of a problem, whose functions the caller must give points of the problem's own dimension. */
export function equationsIn(problem: EquationProblem): readonly Equation<Point>[] {
  return problem.equations as readonly Equation<Point>[];
}

/** Every choice of one coordinate along each axis, with the last running fastest. */
export function tensorGrid(axes: readonly ArrayLike<number>[]): number[][] {
  return axes.reduce<number[][]>(
    (heads, axis) => heads.flatMap((head) => Array.from(axis, (x) => [...head, x])),
    [[]],
  );
}
