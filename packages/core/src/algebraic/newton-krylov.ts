// Newton's method with GMRES for its steps: Kelley, "Iterative Methods for Linear and Nonlinear Equations" (1995). For an
// equation of the second kind the number of GMRES steps does not grow with the number of nodes. The residual is always
// formed anew, so a root never rests on GMRES's own word.

import { isFailure, SolveError } from "../errors";
import { gmres } from "../linear-algebra/gmres";
import { seededRandom } from "../random";
import { addScaled, euclideanNorm, maxNorm } from "../vector";
import { singular } from "./newton";

/** The derivative of a residual, as its action on a change. It returns a new array. */
type Jacobian = (change: Float64Array) => Float64Array;

/** Equations at some values. Each has the factor 1 on its own unknown, apart from its integrals. */
export interface KrylovState {
  readonly residual: Float64Array;
  /** What each equation and each value is measured against, so that where u is large it hides nothing elsewhere. */
  scales(): Float64Array;
  linearise(): Jacobian;
}

export interface KrylovOptions {
  readonly linear: boolean;
  readonly maxSteps: number;
  /** Is called before each of Newton's steps, with the scaled residual. */
  onStep(step: number, residual: number): void;
  /** Is called before each product with the Jacobian. */
  onProduct(): void;
}

export interface KrylovRoot<State extends KrylovState = KrylovState> {
  readonly values: Float64Array;
  readonly state: State;
  readonly scales: Float64Array;
  readonly iterations: number;
  /** What is left of the equations, relative to the scales. */
  readonly residual: number;
  /**
   * For each value, at least 1: how many of its scales it moves when every equation errs by its own. Finding them also
   * shows a solution that is not unique, on which GMRES converges without complaint.
   */
  gains(): Float64Array;
}

/** A scaled residual of this size is taken for 0. */
const ROUNDING = 8 * Number.EPSILON;
const MAX_GMRES_STEPS = 300;
const SMALLEST_DAMPING = 2 ** -10;
/** GMRES keeps a vector for each step: at most 270 MB. */
const MAX_KRYLOV_ENTRIES = 2 ** 25;
/** Below this a full step should square the residual, so one that does not halve it has met rounding noise. */
const NOISE = 1e-9;
/** An equation that magnifies errors by this much leaves no three digits, and cannot be told from a singular one. */
const SINGULAR_GAIN = 1e-3 / Number.EPSILON;
/** After this many solves of a linear system, each further one must halve the residual. */
const FREE_SOLVES = 3;

export function newtonKrylov<State extends KrylovState>(
  equations: (values: Float64Array) => State,
  start: Float64Array,
  options: KrylovOptions,
): KrylovRoot<State> {
  const { linear, maxSteps } = options;
  let [values, state] = [start, equations(start)];
  let jacobian: Jacobian | undefined;
  for (let iterations = 0; ; iterations++) {
    const scales = state.scales();
    const scaled = ({ residual }: State): Float64Array => residual.map((r, k) => r / scales[k]);
    const rhs = scaled(state);
    const residual = maxNorm(rhs);
    if (!Number.isFinite(residual))
      throw new SolveError("not-finite", "The solution overflows. Rescale the equation, or shrink the domain.");
    if (!jacobian || (!linear && residual > NOISE)) jacobian = state.linearise();
    const solve = scaledSolver(jacobian, scales, options);
    const root = { values, state, scales, iterations, residual, gains: () => gainsOf(solve, scales.length) };
    if (residual <= ROUNDING) return root;
    if (iterations >= maxSteps) {
      if (linear && residual <= NOISE) return root;
      throw linear ? singular() : noRoot(`did not converge in ${maxSteps} steps`);
    }

    options.onStep(iterations + 1, residual);
    const tolerance = Math.max(linear ? 1e-13 : Math.min(1e-3, residual), Number.EPSILON / 4 / residual);
    const correction = solve(rhs, tolerance).map((change, k) => change * scales[k]);
    const length = euclideanNorm(rhs);
    const isFree = linear && residual > NOISE && iterations < FREE_SOLVES;
    const isFull = linear || residual <= NOISE;
    const next = damp(
      equations,
      values,
      correction,
      isFull ? 1 : SMALLEST_DAMPING,
      (trial, damping) => isFree || euclideanNorm(scaled(trial)) <= (isFull ? 0.5 : 1 - damping / 4) * length,
    );
    if (next) [values, state] = next;
    else if (residual <= NOISE) return root;
    else throw linear ? singular() : noRoot("stalled");
  }
}

function noRoot(what: string): SolveError {
  return new SolveError(
    "not-converged",
    `Newton's method ${what}. The equation may have no real solution; if it has one, give a guess nearer to it.`,
  );
}

/** The longest of the steps 1, 1/2, 1/4, ... that is accepted and stays where the equations are defined. */
function damp<State>(
  equations: (values: Float64Array) => State,
  from: Float64Array,
  correction: Float64Array,
  smallest: number,
  accept: (next: State, damping: number) => boolean,
): [Float64Array, State] | undefined {
  for (let damping = 1; damping >= smallest; damping /= 2) {
    const values = addScaled(from, -damping, correction);
    try {
      const next = equations(values);
      if (accept(next, damping)) return [values, next];
    } catch (error) {
      if (!isFailure(error, "not-finite") || damping === SMALLEST_DAMPING) throw error;
    }
  }
  return undefined;
}

type Solver = (rhs: Float64Array, tolerance: number) => Float64Array;

/** Solves with the Jacobian, in units of the scales. */
function scaledSolver(jacobian: Jacobian, scales: Float64Array, options: KrylovOptions): Solver {
  const maxGmresSteps = Math.min(MAX_GMRES_STEPS, Math.floor(MAX_KRYLOV_ENTRIES / scales.length));
  return (rhs, tolerance) => {
    function apply(vector: Float64Array): Float64Array {
      options.onProduct();
      const change = vector.slice();
      for (let k = 0; k < change.length; k++) change[k] *= scales[k];
      const product = jacobian(change);
      for (let k = 0; k < product.length; k++) product[k] /= scales[k];
      return product;
    }
    const { solution, converged, steps } = gmres(apply, rhs, {
      tolerance,
      maxSteps: maxGmresSteps,
      maxGain: SINGULAR_GAIN,
    });
    if (converged || maxNorm(addScaled(apply(solution), -1, rhs)) <= 1e-4 * maxNorm(rhs)) return solution;
    if (steps < maxGmresSteps || !(maxNorm(solution) < SINGULAR_GAIN * maxNorm(rhs)))
      throw options.linear ? singular() : noRoot("met a singular linearisation");
    throw new SolveError(
      "not-converged",
      "The integrals outweigh the rest of the equation so far that it is nearly of the first kind, or it has no " +
        "solution. Check the factor of each integral, and whether the coefficient of the unknown vanishes.",
    );
  };
}

/** The equations are disturbed all one way, and then with the signs of the response: a step of inverse iteration. */
function gainsOf(solve: Solver, size: number): Float64Array {
  const random = seededRandom(1);
  const push = new Float64Array(size).map(() => 0.5 + random() / 2);
  const first = solve(push, 1e-6);
  const signs = first.map((response, k) => (response < push[k] ? -1 : 1));
  const second = solve(signs, 1e-4);
  const gains = first.map((response, k) => Math.max(1, Math.abs(response), Math.abs(second[k])));
  if (!(maxNorm(gains) < SINGULAR_GAIN)) throw singular();
  return gains;
}
