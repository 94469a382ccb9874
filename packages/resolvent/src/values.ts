// The values of a solution at the points that are reported.

import type { Complex, Point, Solution } from "@resolvent/core";
import { coordinatesOf } from "@resolvent/core/toolkit";
import { modulus } from "./value-errors";

/** The value of one unknown at one point. */
export interface Value<V = number> {
  readonly unknown: string;
  /** Which eigenfunction this is, from 1, in an eigenproblem. */
  readonly mode?: number;
  readonly at: Point;
  readonly value: V;
  /** An estimate of the absolute error of the value. It is absent if nothing is known, or the value is infinite. */
  readonly error?: number;
}

type Scalar = number | Complex;

/** Each unknown, or each eigenfunction, at all the points in turn. */
export function valuesOf(solution: Solution<Scalar>, points: readonly Point[]): Value<Scalar>[] {
  const { unknowns, eigenfunctions, eigenfunctionErrors } = solution;
  if (!eigenfunctions) {
    return unknowns.flatMap((unknown) =>
      points.map((at) =>
        withError({ unknown, at, value: solution.at(at, unknown) }, solution.errorAt?.(at, unknown)),
      ),
    );
  }
  return eigenfunctions.flatMap((eigenfunction, k) =>
    points.map((at) =>
      withError(
        { unknown: unknowns[0], mode: k + 1, at, value: eigenfunction(at as number) },
        eigenfunctionErrors?.[k](at as number),
      ),
    ),
  );
}

function withError(entry: Value<Scalar>, error: number | undefined): Value<Scalar> {
  if (error === undefined || !Number.isFinite(modulus(entry.value))) return entry;
  return Object.assign(entry, { error: Number.isNaN(error) ? Infinity : error });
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
