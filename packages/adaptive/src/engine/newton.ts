// Newton's method, damped by the natural monotonicity test of Deuflhard, "Newton Methods for Nonlinear Problems" (2004):
// a step is halved until the next correction is the shorter. That test does not depend on how the equations are scaled.

import { SolveError } from "@resolvent/core";
import { brief, isFailure, maxNorm, singular } from "@resolvent/core/toolkit";
import { moved, scaledNorm, zeros } from "../arrays";
import { overflow } from "./balance";

/** The inverse of the Jacobian at some numbers. It outlives the solve, and tells how any change moves the root. */
export interface Linearisation {
  /** Whether it is factored. If not, each solve iterates. */
  readonly direct: boolean;
  /** @param accuracy The relative error that an iteration may leave. By default it leaves only rounding. */
  solve(residual: Float64Array, accuracy?: number): Float64Array;
  /** A quick measure of the correction that a residual calls for. If the inverse is direct, it is that correction. */
  correctionFor(residual: Float64Array): Float64Array;
  /** What a change in each number is compared with. */
  scalesAt(z: Float64Array): Float64Array;
  /** Whether its rows and columns are still well scaled for these numbers. */
  suits(z: Float64Array): boolean;
  condition(): number;
}

export interface System<L extends Linearisation> {
  readonly linear: boolean;
  residual(z: Float64Array): Float64Array;
  linearise(z: Float64Array): L;
}

export interface Root<L extends Linearisation> {
  readonly z: Float64Array;
  readonly linearisation: L;
  /** The last correction, relative to the scales. */
  readonly correction: number;
}

const SMALLEST_DAMPING = 2 ** -20;
/** Below this a full step should square the error, so one that fails to help has met rounding noise. */
const NOISE = 1e-9;
/** Near a double root that happens sooner, but never above this. */
const LOUDEST_NOISE = 1e-3;
/** Factors are kept while each step is this much shorter than the last. */
const FAST = 100;
/** The error that GMRES may leave in a step far from the root. */
const INEXACT = 1e-4;
/** A step that shrinks all the numbers by this factor is on its way to the root 0, if that is one. */
const COLLAPSE = 1e6;

export function newton<L extends Linearisation>(
  system: System<L>,
  start: Float64Array,
  tolerance: number,
  maxSteps: number,
): Root<L> {
  let z = start;
  let residual = system.residual(z);
  let linearisation = system.linearise(z);
  if (system.linear && linearisation.direct)
    return refinedRoot(system, linearisation, moved(z, -1, linearisation.solve(residual)));

  let kept: Float64Array | undefined;
  for (let steps = 1; steps <= maxSteps; steps++) {
    let scales = linearisation.scalesAt(z);
    const rough = kept ?? linearisation.correctionFor(residual);
    const accuracy = system.linear ? 0 : Math.min(INEXACT, scaledNorm(rough, scales));
    const step = linearisation.direct ? rough : linearisation.solve(residual, accuracy);
    const full = moved(z, -1, step);
    // A start of 0 has no size of its own.
    if (scaledNorm(step, scales) <= NOISE) scales = linearisation.scalesAt(full);
    const size = scaledNorm(step, scales);
    if (!Number.isFinite(size)) throw overflow();
    if (size <= tolerance) return { z: full, linearisation, correction: size };
    if (maxNorm(full) * COLLAPSE < maxNorm(z) && isRoot(system, zeros(z.length)))
      return { z: zeros(z.length), linearisation, correction: 0 };

    const length = scaledNorm(rough, scales);
    const next = damped(
      system,
      linearisation,
      z,
      step,
      size <= NOISE ? 1 : SMALLEST_DAMPING,
      (correction, damping) => {
        const isFree = system.linear && size > NOISE && steps <= FREE_STEPS;
        return isFree || scaledNorm(correction, scales) <= (1 - damping / 4) * length;
      },
    );
    if (!next || (next.damping < 1 && size < LOUDEST_NOISE)) {
      const noise = Math.max(NOISE, Math.min(LOUDEST_NOISE, 10 * Number.EPSILON * linearisation.condition()));
      if (size <= noise) return { z, linearisation, correction: size };
    }
    if (!next)
      throw system.linear
        ? singular()
        : noRoot(`stalled at step ${steps}, with a correction of size ${brief(size)}`);

    // Old factors approach the root 0 by a steady ratio, and never reach it.
    const shrinks = maxNorm(next.z) * FAST < maxNorm(z);
    ({ z, residual } = next);
    const isFast = linearisation.direct && !shrinks && scaledNorm(next.correction, scales) * FAST <= length;
    kept = isFast && linearisation.suits(z) ? next.correction : undefined;
    if (!kept) linearisation = system.linearise(z);
  }
  throw system.linear ? singular() : noRoot(`did not converge in ${maxSteps} steps`);
}

/** An iterative solve of a linear system changes its scales, so the residual need not fall in the first few. */
const FREE_STEPS = 3;
/** The sizes of the solution show only once it is found, and may change again when the equations are scaled to them. */
const RESCALINGS = 4;

/** Iterative refinement leaves the equations' own uncertainty as the only rounding to account for. */
function refinedRoot<L extends Linearisation>(system: System<L>, first: L, rough: Float64Array): Root<L> {
  let [z, linearisation] = [rough, first];
  for (let rescalings = 0; ; rescalings++) {
    if (!Number.isFinite(maxNorm(z))) throw overflow();
    const isScaled = rescalings === RESCALINGS || linearisation.suits(z);
    if (!isScaled) linearisation = system.linearise(z);
    z = moved(z, -1, linearisation.solve(system.residual(z)));
    if (isScaled) return { z, linearisation, correction: 0 };
  }
}

/** What `compute` gives, or undefined if it takes a function where that has no value. */
export function whereDefined<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isFailure(error, "not-finite")) return undefined;
    throw error;
  }
}

function isRoot(system: System<Linearisation>, z: Float64Array): boolean {
  return whereDefined(() => maxNorm(system.residual(z))) === 0;
}

/** The longest of the steps 1, 1/2, 1/4, ... that is accepted and stays where the equations are defined. */
function damped(
  system: System<Linearisation>,
  linearisation: Linearisation,
  from: Float64Array,
  step: Float64Array,
  smallest: number,
  accepts: (correction: Float64Array, damping: number) => boolean,
): { z: Float64Array; residual: Float64Array; correction: Float64Array; damping: number } | undefined {
  for (let damping = 1; damping >= smallest; damping /= 2) {
    const z = moved(from, -damping, step);
    const residual = damping === SMALLEST_DAMPING ? system.residual(z) : whereDefined(() => system.residual(z));
    const correction = residual && linearisation.correctionFor(residual);
    if (residual && correction && accepts(correction, damping)) return { z, residual, correction, damping };
  }
  return undefined;
}

export function noRoot(what: string): SolveError {
  return new SolveError(
    "not-converged",
    `Newton's method ${what}. The equation may have no real solution; if it has one, give a guess nearer to it.`,
  );
}
