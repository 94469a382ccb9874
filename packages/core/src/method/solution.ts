import type { Complex } from "../complex";
import { InputError } from "../errors";
import type { Interval } from "../interval";
import { requireInside, sidesOf } from "../problem/dimensions";
import type { ComplexProblem, EquationProblem, Point, PointOf } from "../problem/types";
import { requireFunction, requireProblem } from "../problem/validation";

/** One step of an iteration for u = T(u), in the norm that the iteration was given. */
export interface IterationStep {
  /** The distance from the iterate before. */
  readonly change: number;
  /** The size of u - T(u) after the step. */
  readonly residual: number;
}

/** What a method learnt on the way to a solution. */
export interface Findings {
  /** The method's name, with its settings. */
  readonly method: string;
  /** The number of unknown numbers. */
  readonly size: number;
  /** The steps of the algebraic solver: 1 for a linear problem solved directly. */
  readonly iterations: number;
  /** An estimate of the condition number of the discrete equations, in the maximum norm. */
  readonly condition?: number;
  /**
   * An estimate of the largest |error| / max(s, |u|) over the domain, if the method has one. The scale s of an unknown is
   * its own size on the domain, or 1 if that is less.
   */
  readonly errorEstimate?: number;
  /** The ends of the cells, if the method chose them itself on an interval. They crowd where the solution varies fast. */
  readonly mesh?: readonly number[];
  /** Every step, if the method is an iteration. */
  readonly history?: readonly IterationStep[];
  /** The factor by which such an iteration's residual shrank per step, just before rounding set in. */
  readonly contractionRate?: number;
  /** Figures that are the method's own, such as a rank or a regularisation parameter. Its docs name them. */
  readonly details?: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

/** A function on the whole domain of a problem, with values of type V. */
export interface Solution<V = number> extends Findings {
  readonly unknowns: readonly string[];
  /** The value at a point. In a system, name the unknown or give its index; the default is the first. */
  at(point: Point, unknown?: string | number): V;
  /** An estimate of the absolute error of that value, if the method has one for each point. */
  errorAt?(point: Point, unknown?: string | number): number;
  /** The eigenvalues, if the problem is an eigenproblem. */
  readonly eigenvalues?: readonly (number | Complex)[];
  /** One for each eigenvalue. `at` is the first. */
  readonly eigenfunctions?: readonly ((x: number) => number | Complex)[];
  /** An estimate of the absolute error of each eigenvalue, if the method has them. */
  readonly eigenvalueErrors?: readonly number[];
  /** The same for the values of each eigenfunction. `errorAt` is the first. */
  readonly eigenfunctionErrors?: readonly ((x: number) => number)[];
}

/**
 * Makes a solution from its values, and guards it against points outside the domain and misnamed unknowns.
 *
 * @param error The absolute error of each value, if it is known.
 */
export function solutionOf<P extends EquationProblem>(
  problem: P,
  value: (x: PointOf<P>, unknown: number) => number,
  findings: Findings,
  error?: (x: PointOf<P>, unknown: number) => number,
): Solution {
  requireProblem(problem);
  requireFunction("The value of a solution", value);
  const { unknowns } = problem;
  const guard = (compute: typeof value): Solution["at"] =>
    guarded(sidesOf(problem), unknowns, compute as (x: Point, unknown: number) => number);
  return Object.freeze({ ...findings, unknowns, at: guard(value), ...(error && { errorAt: guard(error) }) });
}

/** The solution of a complex problem, from that of its real system. */
export function complexSolutionOf(problem: ComplexProblem, parts: Solution): Solution<Complex> {
  const { complex: unknowns } = problem;
  const value = (x: Point, k: number): Complex => [parts.at(x, 2 * k), parts.at(x, 2 * k + 1)];
  const { errorAt } = parts;
  return Object.freeze({
    ...parts,
    ...(errorAt && {
      errorAt: guarded(sidesOf(problem), unknowns, (x, k) =>
        Math.hypot(errorAt(x, 2 * k), errorAt(x, 2 * k + 1)),
      ),
    }),
    // Each part is within e max(s, |u|), so the modulus of the error is within sqrt(2) times that.
    ...(parts.errorEstimate !== undefined && { errorEstimate: Math.SQRT2 * parts.errorEstimate }),
    unknowns,
    at: guarded(sidesOf(problem), unknowns, value),
  });
}

/** The `at` of a solution, which passes on only points of the domain and indices of unknowns. */
export function guarded<V>(
  sides: readonly Interval[],
  unknowns: readonly string[],
  value: (x: Point, unknown: number) => V,
): Solution<V>["at"] {
  return (point, given = 0, list?: unknown) => {
    // `points.map(u.at)` passes each point's index, and then the list.
    const unknown = typeof list === "object" ? 0 : given;
    const index = typeof unknown === "string" ? unknowns.indexOf(unknown) : unknown;
    if (unknowns[index] === undefined) {
      throw new InputError(
        "invalid-option",
        `There is no unknown ${unknown}; choose among ${unknowns.join(", ")}.`,
      );
    }
    return value(requireInside("The solution", sides, point), index);
  };
}
