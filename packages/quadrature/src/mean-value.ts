import {
  defineMethod,
  InputError,
  type Method,
  maxError,
  type NewtonOptions,
  nystrom,
  type Solution,
  solutionOf,
} from "@resolvent/core";
import {
  meshPoints,
  RESIDUAL_FEATURES,
  rejectUnknown,
  requireDenseSize,
  requireInRange,
  requireOptions,
  seededRandom,
} from "@resolvent/core/toolkit";
import { shiftedRectangles } from "./shifted-rectangles";

/** The options of {@link meanValue}. */
export interface MeanValueOptions extends NewtonOptions {
  /** Default 64. */
  readonly cells?: number;
  /** One entry for each rule: a shift, or a list with a shift for each cell. Default 0, 0.1, ..., 1. */
  readonly shifts?: readonly (number | readonly number[])[];
}

/** The options of {@link randomShifts}. */
export interface RandomShiftOptions {
  /** Default 11. */
  readonly count?: number;
  /** Default 1. */
  readonly seed?: number;
}

const MAX_SHIFTS = 1000;
/** The solutions of the shifts should differ by O(h). Beyond this, relative to their mean, that is worth a warning. */
const NOTABLE_SPREAD = 0.25;
const DISAGREEMENT =
  "The solutions of the shifted rules disagree widely, so their mean cannot be trusted. Take more cells; if that " +
  "does not help, the equation may have no solution.";

/**
 * The mean of the Nyström solutions of several shifted rectangle rules: Li and Huang, "A novel approach to
 * solve nonlinear Fredholm integral equations of the second kind" (2016).
 *
 * One shift errs by (shift - 1/2) h A(x) + O(h^2), so the order is 2 if the shifts' mean is 1/2, and otherwise
 * 1. Averaging buys little: the midpoint rule alone is about as accurate, and a Gauss rule is far more so.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { meanValue } from "@resolvent/quadrature";
 * const problem = fredholm({
 *   domain: [0, 1],
 *   forcing: (x) => Math.E * x,
 *   kernel: (x) => -x,
 *   nonlinearity: (t, u) => Math.exp(u),
 * });
 * solve(problem, meanValue({ cells: 64 })).at(1); // => 1.0000
 */
export function meanValue(options: MeanValueOptions = {}): Method {
  requireOptions("meanValue", options);
  const { cells = 64, shifts = Array.from({ length: 11 }, (_, k) => k / 10), ...newtonOptions } = options;
  if (!Array.isArray(shifts))
    throw new InputError("invalid-option", "shifts must be a list of numbers from 0 to 1.");
  requireInRange("The number of shifts", shifts.length, { atLeast: 1, atMost: MAX_SHIFTS });
  requireInRange("cells", cells, { integer: true, atLeast: 1 });
  requireDenseSize(cells);
  const members = shifts.map((shift) => nystrom(shiftedRectangles({ cells, shift }), newtonOptions));
  const name = `The mean-value method with ${cells} cells and ${shifts.length} shift${shifts.length === 1 ? "" : "s"}`;

  return defineMethod({
    name,
    takes: RESIDUAL_FEATURES.filter((feature) => feature !== "point-values"),
    solve(problem, controls) {
      const solutions: Solution[] = [];
      let { guess } = problem;
      for (const member of members) {
        const solution = member.solve({ ...problem, guess }, controls);
        solutions.push(solution);
        // Starting from the last solution keeps all members on one branch; a mean across branches would be no
        // solution.
        guess = problem.unknowns.map((_, unknown) => (x: number) => solution.at(x, unknown));
      }
      const mean = (x: number, unknown: number): number =>
        solutions.reduce((sum, solution) => sum + solution.at(x, unknown), 0) / solutions.length;
      const worst = solutions.reduce((left, right) =>
        (right.condition ?? 0) > (left.condition ?? 0) ? right : left,
      );
      const probes = meshPoints(problem.domain, 8).slice(1, -1);
      const spread = Math.max(...solutions.map((solution) => maxError(problem, solution, mean, probes)));
      return solutionOf(problem, mean, {
        method: name,
        size: solutions.reduce((sum, { size }) => sum + size, 0),
        iterations: solutions.reduce((sum, { iterations }) => sum + iterations, 0),
        condition: worst.condition,
        warnings: [...worst.warnings, ...(spread > NOTABLE_SPREAD ? [DISAGREEMENT] : [])],
      });
    },
  });
}

/**
 * Repeatable shifts, uniform on [0, 1). Their mean is not 1/2, so they give order 1.
 *
 * @example
 * import { meanValue, randomShifts } from "@resolvent/quadrature";
 * meanValue({ shifts: randomShifts({ count: 11, seed: 7 }) });
 */
export function randomShifts(options: RandomShiftOptions = {}): number[] {
  requireOptions("randomShifts", options);
  const { count = 11, seed = 1, ...rest } = options;
  rejectUnknown("randomShifts", rest);
  requireInRange("count", count, { integer: true, atLeast: 1, atMost: MAX_SHIFTS });
  return Array.from({ length: count }, seededRandom(seed));
}
