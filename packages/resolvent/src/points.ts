// The points at which a solution is reported.

import { InputError, type Interval, type Point } from "@resolvent/core";
import { domainText, meshPoints, pointWith, requireInRange, tensorGrid } from "@resolvent/core/toolkit";
import { readNumber } from "./notation/read";
import { invalidOption, type TypedProblem } from "./request";

const MAX_POINTS = 100_000;
/** The command needs some hundreds of bytes for each value that it prints. */
const MAX_VALUES = 1_000_000;
/** A sweep keeps all its answers, and prints none. */
const MAX_VALUES_OF_SWEEP = 5_000_000;
/** The default grid's cells along each side of an interval, a rectangle and a box. */
const CELLS = [10, 4, 2];
/** On an infinite side, the default points' distances from its finite end, or from 0. */
const DISTANCES = [0.5, 1, 2, 3, 5, 10, 20, 30, 50, 100];

/**
 * @param at In several variables: a list of points, or of their coordinates one point after the other.
 * @param grid In place of `at`, how many equally spaced points to take along each side.
 */
export function pointsOf(at: unknown, { sides, parameters }: TypedProblem, grid?: number): Point[] {
  if (grid !== undefined) requireGrid(grid, at, sides);
  if (at === undefined) return gridOn(sides, grid ? grid - 1 : CELLS[sides.length - 1]).map(pointWith);
  const given: readonly unknown[] = Array.isArray(at) ? at : [at];
  const dimension = sides.length;
  const nested = dimension > 1 && given.some(Array.isArray);
  if (given.length > MAX_POINTS * (nested ? 1 : dimension))
    throw new InputError("limit-exceeded", `at may hold at most ${MAX_POINTS} points.`);
  const lists = nested
    ? given
    : Array.from({ length: Math.ceil(given.length / dimension) }, (_, k) =>
        given.slice(k * dimension, (k + 1) * dimension),
      );
  return lists.map((list) => {
    if (!Array.isArray(list) || list.length !== dimension)
      throw invalidOption(`Each point in at needs ${dimension} coordinates.`);
    const point = list.map((coordinate) => readNumber("A point in at", coordinate, parameters));
    if (sides.every(([a, b], axis) => point[axis] >= a && point[axis] <= b)) return pointWith(point);
    throw new InputError(
      "outside-domain",
      `The point ${point.join(", ")} lies outside the domain ${domainText(sides)}.`,
    );
  });
}

/** Refuses more values than memory is sure to hold: one for each point, function and solve. */
export function requireFewValues(points: number, { problem }: TypedProblem, solves: number): void {
  const [functions, noun] =
    problem.kind === "eigen"
      ? [problem.count, "eigenfunction"]
      : [(problem.complex ?? problem.unknowns).length, "unknown"];
  const asked = `${points} points of ${functions} ${noun}${functions === 1 ? "" : "s"}`;
  if (points * functions > MAX_VALUES) {
    throw new InputError(
      "limit-exceeded",
      `${asked} make ${points * functions} values, and the limit is ${MAX_VALUES}. Ask for at most ` +
        `${Math.floor(MAX_VALUES / functions)} points${problem.kind === "eigen" ? ", or a lower count" : ""}.`,
    );
  }
  if (points * functions * solves > MAX_VALUES_OF_SWEEP) {
    throw new InputError(
      "limit-exceeded",
      `${solves} solves with ${asked} make ${points * functions * solves} values, and the limit of a sweep is ` +
        `${MAX_VALUES_OF_SWEEP}. Ask for fewer points, or sweep in parts.`,
    );
  }
}

function requireGrid(grid: number, at: unknown, sides: readonly Interval[]): void {
  requireInRange("grid", grid, { integer: true, atLeast: 2 });
  if (at !== undefined) throw invalidOption("Give the points by at or by grid, not by both.");
  if (!sides.flat().every(Number.isFinite))
    throw invalidOption("An infinite domain has no equally spaced grid. Give the points by at.");
  if (grid ** sides.length > MAX_POINTS)
    throw new InputError("limit-exceeded", `A grid may have at most ${MAX_POINTS} points in all.`);
}

function gridOn(sides: readonly Interval[], cells: number): number[][] {
  return tensorGrid(sides.map((side) => pointsAlong(side, cells)));
}

function pointsAlong([a, b]: Interval, cells: number): number[] {
  if (Number.isFinite(b - a))
    return meshPoints([a, b], cells).map((x, k) => (k % cells === 0 ? x : tidy(x, b - a)));
  const from = (end: number, direction: number, count: number): number[] =>
    DISTANCES.slice(0, count).map((distance) => end + direction * distance);
  if (Number.isFinite(a)) return [a, ...from(a, 1, cells)];
  if (Number.isFinite(b)) return [...from(b, -1, cells).reverse(), b];
  return [...from(0, -1, cells / 2).reverse(), 0, ...from(0, 1, cells / 2)];
}

/** Rounding to 14 digits makes a point print as it would be typed. */
function tidy(x: number, length: number): number {
  return Math.abs(x) < 1e-14 * length ? 0 : Number(x.toPrecision(14));
}
