import type { Complex } from "../complex";
import { InputError, notFinite } from "../errors";
import { pointAlong } from "../interval";
import { rejectUnknown, requireArgument, requireOptions } from "../options";
import { pointWith, sidesOf } from "../problem/dimensions";
import type { EquationProblem, Point, PointOf } from "../problem/types";
import { requireProblem } from "../problem/validation";
import { type Method, solve } from "./method";
import type { Solution } from "./solution";

/** A function to compare with, for each unknown by its index; in a complex problem, for each of their parts. */
export type Reference<P extends Point = number> = (x: P, unknown: number) => number;

/** The options of {@link convergenceStudy}. */
export interface ConvergenceOptions<P extends Point = number> {
  /** The method at each resolution. */
  readonly method: (resolution: number) => Method;
  /** Increasing, and proportional to 1 / h: for instance the number of cells. */
  readonly resolutions: readonly number[];
  /**
   * The exact solution. Without it each error is the distance to the next finer solution, so the last
   * resolution gets no row, and the orders are right if the resolutions grow by a constant factor.
   */
  readonly exact?: Reference<P>;
  /** Where errors are measured. Default: the lowest and the highest corner, and 99 points that avoid regular grids. */
  readonly points?: readonly P[];
}

/** The outcome of {@link convergenceStudy} at one resolution. */
export interface ConvergenceRow {
  readonly resolution: number;
  readonly size: number;
  readonly error: number;
  /**
   * The observed order between the previous row and this one; absent in the first row and where an error is 0.
   */
  readonly order?: number;
}

/** Irrational strides, one for each axis. */
export const STRIDES: readonly number[] = [(Math.sqrt(5) - 1) / 2, Math.SQRT2 - 1, Math.sqrt(3) - 1];

/** The largest |solution - reference| / max(1, |reference|) over some points and all unknowns. */
export function maxError<P extends EquationProblem>(
  problem: P,
  solution: Solution<number | Complex>,
  reference: Reference<PointOf<P>>,
  points?: readonly PointOf<P>[],
): number {
  requireProblem(problem);
  requireArgument("maxError", "a solution", solution, typeof solution?.at === "function");
  requireArgument("maxError", "a function to compare with", reference, typeof reference === "function");
  requireArgument(
    "maxError",
    "a list of points",
    points,
    points === undefined || Symbol.iterator in Object(points),
  );
  const joined = problem.complex !== undefined && solution.unknowns.length === problem.complex.length;
  const valueAt = (x: Point, k: number): number =>
    joined ? (solution.at(x, k >> 1) as Complex)[k % 2] : (solution.at(x, k) as number);
  let largest = 0;
  for (const x of points ?? scatteredPoints(problem)) {
    problem.unknowns.forEach((_, unknown) => {
      const expected = reference(x, unknown);
      if (!Number.isFinite(expected)) throw notFinite("The exact solution", expected, { x });
      largest = Math.max(largest, Math.abs(valueAt(x, unknown) - expected) / Math.max(1, Math.abs(expected)));
    });
  }
  return largest;
}

function scatteredPoints<P extends EquationProblem>(problem: P): PointOf<P>[] {
  return Array.from({ length: 101 }, (_, k) =>
    pointWith(sidesOf(problem).map((side, axis) => pointAlong(side, k === 100 ? 1 : (k * STRIDES[axis]) % 1))),
  ) as PointOf<P>[];
}

/**
 * The errors and observed orders of a method as it is refined.
 *
 * @example
 * import { composite, convergenceStudy, gaussLobatto, nystrom, volterra } from "@resolvent/core";
 * const rows = convergenceStudy(volterra({ domain: [0, 1], forcing: () => 1 }), {
 *   method: (cells) => nystrom(composite(gaussLobatto({ points: 2 }), cells)),
 *   resolutions: [16, 32],
 *   exact: Math.exp,
 * });
 * rows[1].order; // => 2.00
 */
export function convergenceStudy<P extends EquationProblem>(
  problem: P,
  options: ConvergenceOptions<PointOf<P>>,
): ConvergenceRow[] {
  requireOptions("convergenceStudy", options);
  const { method, resolutions, exact, points, ...rest } = options;
  rejectUnknown("convergenceStudy", rest);
  if (typeof method !== "function")
    throw new InputError("invalid-option", "method must be a function that makes a method from a resolution.");
  if (
    !(resolutions?.length >= 2) ||
    !resolutions.every((resolution, k) => resolution > (resolutions[k - 1] ?? 0))
  ) {
    throw new InputError("invalid-option", "resolutions must be two or more positive numbers that increase.");
  }
  const real: EquationProblem = problem.complex ? { ...problem, complex: undefined } : problem;
  const solutions = resolutions.map((resolution) => solve(real, method(resolution)));
  const errors = (exact ? solutions : solutions.slice(0, -1)).map((solution, k) =>
    maxError(problem, solution, exact ?? solutions[k + 1].at, points),
  );
  return errors.map((error, k) => {
    const order = Math.log(errors[k - 1] / error) / Math.log(resolutions[k] / resolutions[k - 1]);
    return {
      resolution: resolutions[k],
      size: solutions[k].size,
      error,
      ...(Number.isFinite(order) && { order }),
    };
  });
}
