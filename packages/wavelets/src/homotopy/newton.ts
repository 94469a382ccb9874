// Newton's method for one stage of a continuation.

import { addScaled, isFailure, maxNorm } from "@resolvent/core/toolkit";
import type { Equations } from "./equations";
import { isNoise, relative } from "./solver";

/** The equations F(U) = offset, with a weight on their quadratic terms. */
interface Stage {
  readonly weight: number;
  readonly offset?: Float64Array;
}

/** A correction that is longer than this times the one before may be on its way to another solution. */
const CONTRACTION = 0.5;

/** The root, or undefined as soon as the steps stop contracting. */
export function correct(
  equations: Equations,
  start: Float64Array,
  { weight, offset }: Stage,
  tolerance: number,
  onStep: (change: number) => void,
): Float64Array | undefined {
  // GMRES need not be more accurate than Newton's step, nor than the root is asked to be.
  const forcing = Math.max(equations.linear ? 1e-8 : 1e-3, tolerance / 2);
  const startSize = equations.sizeOf(start);
  for (let unknowns = start, previous = Infinity; ; ) {
    const field = equations.fieldOf(unknowns);
    const residual = equations.residual(field, weight);
    const inverse = equations.invert(equations.linearised(field, weight));
    const step = inverse.solve(offset ? addScaled(residual, -1, offset) : residual, forcing);
    unknowns = addScaled(unknowns, -1, step);
    const length = maxNorm(step);
    const change = relative(length, Math.max(startSize, equations.sizeOf(unknowns)));
    onStep(change);
    if (change <= tolerance) return unknowns;
    if (!(length <= CONTRACTION * previous)) return isNoise(change, inverse) ? unknowns : undefined;
    previous = length;
  }
}

/** The same, for a start that may be too far away for anything to work. */
export function attempt(...args: Parameters<typeof correct>): Float64Array | undefined {
  try {
    return correct(...args);
  } catch (error) {
    if (isFailure(error, "stagnated", "singular-system", "not-finite")) return undefined;
    throw error;
  }
}
