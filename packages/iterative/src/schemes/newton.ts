// The schemes that solve with the Jacobian J of F = I - T. They need the memory of a matrix.

import { addScaled, isFailure, maxNorm, rejectUnknown, requireOptions } from "@resolvent/core/toolkit";
import { fromColumns, type Operator, shifted, solverFor } from "../operator";
import { WEIGHT } from "./averaged";
import { type Scheme, type Sequence, termsOf } from "./scheme";

/** The options of {@link dampedNewton}. */
export interface DampedNewtonOptions {
  /** Each above 0 and at most 1. By default the step is halved until the residual falls. */
  readonly damping?: Sequence;
}

/** The options of {@link shiftedNewton}. */
export interface ShiftedNewtonOptions {
  /** At least 0. Default: the residual relative to max(1, |u|), which keeps order 2. */
  readonly shift?: Sequence;
}

const SMALLEST_DAMPING = 2 ** -20;

export function jacobianSolver(operator: Operator, u: Float64Array): (rhs: ArrayLike<number>) => Float64Array {
  const { jacobian, rowScales } = operator.linearise(u);
  return solverFor(jacobian, rowScales);
}

/**
 * The Newton-Kantorovich iteration u <- u - J^-1 F, of order 2. It finds repelling solutions too, but only from
 * nearby.
 *
 * @example
 * import { iterate, newtonKantorovich } from "@resolvent/iterative";
 * iterate({ residual: ([u]) => [u * u - 2] }, [1], { scheme: newtonKantorovich() }).point[0]; // => 1.41421356237310
 */
export function newtonKantorovich(): Scheme {
  return {
    name: "The Newton-Kantorovich iteration",
    dense: true,
    order: 2,
    begin: (operator) => (u, residual) => addScaled(u, -1, jacobianSolver(operator, u)(residual)),
    derivative(operator, u) {
      const solve = jacobianSolver(operator, u);
      const curvature = operator.curvature(u, solve(operator.residual(u)));
      return fromColumns(u.length, (index) => solve(curvature.getColumn(index)));
    },
  };
}

/**
 * Newton's iteration with the Jacobian of the start throughout: order 1, for one factorisation in all.
 *
 * @example
 * import { frozenNewton, iterate } from "@resolvent/iterative";
 * iterate({ residual: ([u]) => [u * u - 2] }, [1.5], { scheme: frozenNewton() }).point[0]; // => 1.414213562373
 */
export function frozenNewton(): Scheme {
  return {
    name: "Newton's iteration with a frozen derivative",
    dense: true,
    begin(operator) {
      let solve: ReturnType<typeof jacobianSolver> | undefined;
      return (u, residual) => {
        solve ??= jacobianSolver(operator, u);
        return addScaled(u, -1, solve(residual));
      };
    },
  };
}

/**
 * Newton's iteration with a shortened step, which converges from farther away. It has order 2 once the steps
 * are whole.
 *
 * @example
 * import { dampedNewton, iterate } from "@resolvent/iterative";
 * iterate({ residual: ([u]) => [Math.atan(u - 1)] }, [9], { scheme: dampedNewton() }).point[0]; // => 1.0000000000000
 */
export function dampedNewton(options: DampedNewtonOptions = {}): Scheme {
  requireOptions("dampedNewton", options);
  const { damping, ...rest } = options;
  rejectUnknown("dampedNewton", rest);
  const dampingAt = damping === undefined ? undefined : termsOf("damping", damping, WEIGHT);
  return {
    name: "The damped Newton iteration",
    dense: true,
    begin: (operator) => (u, residual, k) => {
      const step = jacobianSolver(operator, u)(residual);
      const size = maxNorm(residual);
      let factor = dampingAt?.(k, size) ?? 1;
      if (!dampingAt) {
        while (factor > SMALLEST_DAMPING && !(residualSize(operator, addScaled(u, -factor, step)) < size))
          factor /= 2;
      }
      return addScaled(u, -factor, step);
    },
  };
}

/** A trial point outside the domain of the equation counts as the worst. */
function residualSize(operator: Operator, u: Float64Array): number {
  try {
    return maxNorm(operator.residual(u));
  } catch (error) {
    if (isFailure(error, "not-finite")) return Infinity;
    throw error;
  }
}

/**
 * The step u <- u - (c I + J)^-1 F, for a Jacobian that is nearly singular. Micula and Milovanović name it
 * after Levenberg and Marquardt, though it is not their least-squares method. A fixed shift c gives order 1.
 *
 * @example
 * import { iterate, shiftedNewton } from "@resolvent/iterative";
 * iterate({ residual: ([u]) => [u ** 3 - 8] }, [0], { scheme: shiftedNewton() }).point[0]; // => 2.0000000000000
 */
export function shiftedNewton(options: ShiftedNewtonOptions = {}): Scheme {
  requireOptions("shiftedNewton", options);
  const { shift, ...rest } = options;
  rejectUnknown("shiftedNewton", rest);
  const shiftAt = shift === undefined ? undefined : termsOf("shift", shift, { atLeast: 0 });
  return {
    name: "The shifted Newton iteration",
    dense: true,
    begin: (operator) => (u, residual, k) => {
      const { jacobian, rowScales } = operator.linearise(u);
      const amount = shiftAt?.(k, maxNorm(residual)) ?? maxNorm(residual) / Math.max(1, maxNorm(u));
      return addScaled(u, -1, solverFor(shifted(amount, 1, jacobian), rowScales)(residual));
    },
  };
}
