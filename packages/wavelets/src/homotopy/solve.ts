import { type Controls, InputError, type Point } from "@resolvent/core";
import {
  brief,
  pointWith,
  rejectUnknown,
  requireControls,
  requireInRange,
  requireOneOf,
  spacingOf,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { type Equations, equationsOf } from "./equations";
import { newtonKrylov } from "./newton-krylov";
import type { BoundaryValueProblem, Derivative, PlanePoint } from "./problem";
import { type BoundaryValueSolution, solutionOn } from "./solution";
import type { BoundaryValueSolver } from "./solver";
import { datumOf, type Orders, type Statement, statementOf } from "./statement";
import {
  COARSEST,
  compareLevels,
  errorEstimateOf,
  type LevelComparison,
  levelWarnings,
  sensitivityAt,
  UNCONFIRMED,
} from "./two-levels";

/** The grid of a boundary value problem, and what solves its equations. */
export interface GridOptions extends Controls {
  /** There are 2^level equal cells along each axis. From 3; default 6. */
  readonly level?: number;
  /** Default `newtonKrylov()`. */
  readonly solver?: BoundaryValueSolver;
}

/** The options of {@link solveBoundaryValues}. */
export interface BoundaryValueOptions<P extends Point = number> extends GridOptions {
  /** Each derivative of a function that meets the conditions. It then carries them in place of the boundary functions. */
  readonly lifting?: (x: P, derivative: Derivative<P>) => number;
  /** "published" leaves out the terms at a corner where two derivative conditions meet. Default "repaired". */
  readonly variant?: "repaired" | "published";
}

/** How one use of the solver speaks of its own problem. */
export interface Wording {
  /** How far a continuation came, by the weight of the quadratic terms. */
  weight(share: number): string;
  warnings(comparison: LevelComparison): string[];
}

const GENERAL: Wording = {
  weight: (share) => `with the quadratic terms at ${brief(100 * share)}% of their size`,
  warnings: levelWarnings,
};

/** The nodes must be this many doubles apart, and a cell's width within this factor of 1. */
const [LEAST_SPACINGS, WIDEST] = [1e4, 1e40];

function requireLevel(level: number, { sides, order }: Statement): void {
  requireInRange("level", level, { integer: true, atLeast: COARSEST });
  // On an interval the limit is rounding, which grows as 2^(level order).
  const [highest, where] =
    sides.length === 2 ? [9, "on a rectangle"] : [order === 2 ? 14 : 10, `at order ${order}`];
  if (level > highest)
    throw new InputError("limit-exceeded", `level is limited to ${highest} ${where}, but it is ${level}.`);
  for (const [a, b] of sides) {
    const width = (b - a) / 2 ** level;
    if (width < WIDEST && width > Math.max(1 / WIDEST, LEAST_SPACINGS * spacingOf(a, b))) continue;
    throw new InputError(
      "limit-exceeded",
      `Double precision cannot take cells of width ${brief(width)} on [${a}, ${b}]. Shift or rescale the variable.`,
    );
  }
}

export function solveInWords(
  problem: BoundaryValueProblem<Point>,
  options: BoundaryValueOptions<Point>,
  wording: Wording,
): BoundaryValueSolution<Point> {
  const {
    level = 6,
    solver = newtonKrylov(),
    lifting,
    variant = "repaired",
    signal,
    onProgress,
    ...rest
  } = options ?? {};
  rejectUnknown("solveBoundaryValues", rest);
  const statement = statementOf(problem);
  requireLevel(level, statement);
  requireOneOf("variant", variant, ["repaired", "published"]);
  if (typeof solver?.run !== "function")
    throw new InputError("invalid-option", "solver must be made by newtonKrylov() or homotopy().");
  if (lifting !== undefined && typeof lifting !== "function")
    throw new InputError("invalid-option", "lifting must be a function of a point and a derivative.");
  requireControls({ signal, onProgress });
  throwIfAborted({ signal });

  const scheme = {
    signal,
    describeWeight: wording.weight,
    cornerTerms: variant === "repaired",
    lifting:
      lifting &&
      ((orders: Orders) => datumOf("The lifting", (x) => lifting(x, pointWith(orders) as Derivative<Point>))),
  };
  const equationsAt = (at: number): Equations => equationsOf(statement, at, scheme);
  const equations = equationsAt(level);
  const { grid } = equations;
  const guess = statement.guess === undefined ? undefined : equations.unknownsOf(grid.sample(statement.guess));
  const { unknowns, history, details, unfinished } = solver.run(equations, guess, { signal, onProgress });
  const gmresSteps = equations.work.steps;

  const values = equations.valuesOf(unknowns);
  const sensitivity = unfinished ? undefined : sensitivityAt(equations, unknowns);
  const comparison = sensitivity && compareLevels(grid, values, sensitivity, equationsAt);
  return solutionOn(statement, grid, values, equations.fieldOf(unknowns), {
    method: `Coiflet Galerkin at level ${level}, ${solver.name}`,
    size: grid.size,
    nodes: grid.nodes.map((nodes) => [...nodes]),
    iterations: history.length,
    condition: sensitivity?.condition,
    errorEstimate: comparison && errorEstimateOf(comparison),
    history,
    details: { level, gmresSteps, ...details },
    warnings: comparison ? wording.warnings(comparison) : [unfinished ?? UNCONFIRMED],
  });
}

/**
 * Solves a boundary value problem of order 2 or 4, on an interval or a rectangle, by Galerkin's method with
 * Coiflets. The error has order 4 with values alone on the boundary, and 2 or 3 with derivatives.
 *
 * @example
 * import { solveBoundaryValues } from "@resolvent/wavelets/homotopy";
 * // u'' = 6 u^2 has the solution 1 / x^2.
 * const u = solveBoundaryValues({
 *   domain: [1, 2],
 *   linear: [{ derivative: 2 }],
 *   quadratic: [{ derivatives: [0, 0], coefficient: -6 }],
 *   conditions: { left: { value: 1 }, right: { value: 0.25 } },
 * });
 * u.at(1.25); // => 0.640000
 */
export function solveBoundaryValues(
  problem: BoundaryValueProblem,
  options?: BoundaryValueOptions,
): BoundaryValueSolution;
export function solveBoundaryValues(
  problem: BoundaryValueProblem<PlanePoint>,
  options?: BoundaryValueOptions<PlanePoint>,
): BoundaryValueSolution<PlanePoint>;
export function solveBoundaryValues(problem: unknown, options: unknown = {}): BoundaryValueSolution<Point> {
  return solveInWords(problem as BoundaryValueProblem<Point>, options as BoundaryValueOptions<Point>, GENERAL);
}
