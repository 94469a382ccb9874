import { brief, isFailure, SolveError } from "../errors";
import { type LinearSolver, lu } from "../linear-algebra/lu";
import { type Controls, report } from "../method/controls";
import type { Solution } from "../method/solution";
import { rejectUnknown, requireArgument, requireInRange, requireOptions, requireVector } from "../options";
import { addScaled, maxNorm } from "../vector";
import { type ConditionedInverse, invert } from "./invert";
import { amplitudes, magnitudes, relativeTo } from "./scales";
import type { AlgebraicSystem } from "./system";

/** How Newton's method solves the discrete equations, and when it stops. */
export interface NewtonOptions {
  /** Stop when the correction is below this times max(1, |z|), or is rounding noise. Default 1e-14. */
  readonly tolerance?: number;
  /** Default 50. */
  readonly maxSteps?: number;
  /** Default: the system's own, or else `lu`. */
  readonly linearSolver?: LinearSolver;
}

export interface NewtonControls extends Controls {
  /** Makes the best attempt that an error carries. */
  readonly attempt?: (z: Float64Array, iterations: number) => Solution;
}

/** The root that {@link newton} found, and what it learnt on the way. */
export interface Root {
  readonly root: Float64Array;
  /** Newton steps, or for a linear system the steps of its solver. */
  readonly iterations: number;
  /** An estimate of the condition number of the last Jacobian, in the maximum norm. */
  readonly condition: number;
  /** The size of the last correction, relative to max(1, |z|); 0 for a linear system. */
  readonly correction: number;
  /** Solves with the last Jacobian, which tells how a change in the equations moves the root. */
  solve(rhs: ArrayLike<number>): Float64Array;
}

const SMALLEST_DAMPING = 2 ** -20;

/** Checks Newton's options and fills in their defaults. */
export function newtonSettings(owner: string, options: NewtonOptions): Required<NewtonOptions> {
  requireOptions(owner, options);
  const { tolerance = 1e-14, maxSteps = 50, linearSolver = lu, ...rest } = options;
  rejectUnknown(owner, rest);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("maxSteps", maxSteps, { integer: true, atLeast: 1 });
  return { tolerance, maxSteps, linearSolver };
}

/**
 * Newton's method, damped by the natural monotonicity test of Deuflhard, "Newton Methods for Nonlinear
 * Problems" (2004): a step is halved until the next correction, with the same Jacobian, is the shorter. That
 * test does not depend on how the equations are scaled. A step that leaves the domain of F is halved too.
 *
 * @example
 * import { Matrix, newton } from "@resolvent/core";
 * const residual = ([z]: Float64Array) => Float64Array.of(z * z - 2);
 * const linearise = (z: Float64Array) => ({ residual: residual(z), jacobian: new Matrix([[2 * z[0]]]) });
 * newton({ residual, linearise }, [1]).root[0]; // => 1.41421356237310
 */
export function newton(
  system: AlgebraicSystem,
  start: ArrayLike<number>,
  options: NewtonOptions = {},
  controls: NewtonControls = {},
): Root {
  const isSystem = typeof system?.residual === "function" && typeof system.linearise === "function";
  requireArgument("newton", "a system with the functions residual and linearise", system, isSystem);
  requireVector("newton", start);
  requireOptions("newton", options);
  requireOptions("newton", controls);
  const { tolerance, maxSteps, linearSolver } = newtonSettings("newton", {
    ...options,
    linearSolver: options.linearSolver ?? system.linearSolver,
  });
  let z: Float64Array = Float64Array.from(start);
  const failure = (iterations: number, what: string): SolveError =>
    new SolveError(
      "not-converged",
      `Newton's method ${what}. The equation may have no real solution; if it has one, give a guess nearer to it.`,
      controls.attempt?.(z, iterations),
    );

  for (let iterations = 1; iterations <= maxSteps; iterations++) {
    const linearisation = system.linearise(z);
    const inverse = invert(linearisation, linearSolver);
    if (!inverse) {
      if (system.linear || maxNorm(linearisation.residual) === 0) throw singular();
      throw failure(iterations, `met a singular linearisation at step ${iterations}`);
    }
    const { condition, solve } = inverse;
    const step = solve(linearisation.residual);
    const [own, whole] = [magnitudes(z, system), amplitudes(z, system)];
    const size = maxNorm(relativeTo(own, step));
    if (!Number.isFinite(size)) {
      throw new SolveError(
        "not-finite",
        "The solution overflows, or its equations are NaN. Rescale the equation.",
      );
    }
    report(controls, { stage: "iterating", step: iterations, size: z.length, error: size });
    const full = addScaled(z, -1, step);
    if (system.linear) return { root: full, iterations: inverse.steps ?? 1, condition, solve, correction: 0 };
    if (size <= tolerance) return { root: full, iterations, condition, solve, correction: size };

    // Rounding in one value of a function is in proportion to the largest.
    const mayBeNoise = maxNorm(relativeTo(whole, step)) <= noiseLevel(condition);
    const lengthOf = (vector: Float64Array): number => maxNorm(relativeTo(mayBeNoise ? own : whole, vector));
    const trial = damp(system, inverse, z, step, lengthOf, mayBeNoise ? 1 : SMALLEST_DAMPING);
    if (!trial) {
      if (mayBeNoise) return { root: z, iterations, condition, solve, correction: size };
      throw failure(iterations, `stalled at step ${iterations}, with a correction of size ${brief(size)}`);
    }
    z = trial.z;
    const correction = maxNorm(relativeTo(magnitudes(z, system), trial.next));
    if (correction <= tolerance)
      return { root: addScaled(z, -1, trial.next), iterations, condition, solve, correction };
  }
  throw failure(maxSteps, `did not converge in ${maxSteps} steps (maxSteps)`);
}

/** Below this a full step should square the error, so one that fails to help has met rounding noise. */
function noiseLevel(condition: number): number {
  return Math.max(1e-9, 10 * condition * Number.EPSILON);
}

/**
 * The longest of the steps 1, 1/2, 1/4, ... that passes the monotonicity test, with the correction after it.
 */
function damp(
  system: AlgebraicSystem,
  inverse: ConditionedInverse,
  from: Float64Array,
  step: Float64Array,
  lengthOf: (vector: Float64Array) => number,
  smallest: number,
): { z: Float64Array; next: Float64Array } | undefined {
  for (let damping = 1; damping >= smallest; damping /= 2) {
    const z = addScaled(from, -damping, step);
    try {
      const next = inverse.solve(system.residual(z));
      if (lengthOf(next) <= (1 - damping / 4) * lengthOf(step)) return { z, next };
    } catch (error) {
      if (!isFailure(error, "not-finite") || damping === SMALLEST_DAMPING) throw error;
    }
  }
  return undefined;
}

/** The error for discrete equations that are singular. */
export function singular(): SolveError {
  return new SolveError(
    "singular-system",
    "The equation is singular to working precision: it has no solution, more than one, or one too sensitive to compute. " +
      "Check whether the factor of an integral is a characteristic value of its kernel, whether the coefficient of u " +
      "vanishes, and whether the solution grows enormously across the domain.",
  );
}
