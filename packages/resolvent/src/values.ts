// The values of a solution at the points that are reported.

import type { Complex, Point, Solution } from "@resolvent/core";
import { coordinatesOf } from "@resolvent/core/toolkit";

/** The value of one unknown at one point. */
export interface Value<V = number> {
  readonly unknown: string;
  /** Which eigenfunction this is, from 1, in an eigenproblem. */
  readonly mode?: number;
  readonly at: Point;
  readonly value: V;
}

type Scalar = number | Complex;

/** Each unknown, or each eigenfunction, at all the points in turn. */
export function valuesOf(solution: Solution<Scalar>, points: readonly Point[]): Value<Scalar>[] {
  const { unknowns, eigenfunctions } = solution;
  if (!eigenfunctions)
    return unknowns.flatMap((unknown) =>
      points.map((at) => ({ unknown, at, value: solution.at(at, unknown) })),
    );
  return eigenfunctions.flatMap((eigenfunction, k) =>
    points.map((at) => ({ unknown: unknowns[0], mode: k + 1, at, value: eigenfunction(at as number) })),
  );
}

/** A number as the notation has it. */
export function written(x: number): string {
  return String(x).replace("Infinity", "inf");
}

/** One warning for each unknown and point with an infinite value. */
export function unboundedWarnings(values: readonly Value<Scalar>[], variables: readonly string[]): string[] {
  const warnings = values
    .filter(({ value }) => [value].flat().some((part) => Math.abs(part) === Infinity))
    .map(({ unknown, at }) => {
      const place = coordinatesOf(at).map((x, axis) => `${variables[axis]} = ${written(x)}`);
      return `${unknown} is unbounded at ${place.join(", ")}.`;
    });
  return [...new Set(warnings)];
}
