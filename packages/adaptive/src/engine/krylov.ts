// A Jacobian that is known by its products, inverted by GMRES. For an equation of the second kind the number of steps does
// not grow with the number of nodes. Newton's method forms each residual anew, so a root never rests on GMRES's own word.

import { SolveError } from "@resolvent/core";
import { addScaled, gmres, maxNorm, seededRandom, singular } from "@resolvent/core/toolkit";
import { scaledNorm, times } from "../arrays";
import { type Linearisation, noRoot } from "./newton";

/** Equations of which each has its own number outside the integrals. */
export interface Products {
  readonly linear: boolean;
  /** The Jacobian times a change, as a new array. */
  times(change: Float64Array): Float64Array;
  /** The factor of each equation's own number. */
  readonly pivots: Float64Array;
  /** What each number is measured against, so that where u is large it hides nothing elsewhere. */
  scalesAt(z: Float64Array): Float64Array;
  /** The most steps of one solve. */
  readonly maxSteps: number;
  /** Is called before each product, with the number that this solve has taken. */
  onProduct(taken: number): void;
}

export interface KrylovLinearisation extends Linearisation {
  readonly scales: Float64Array;
  /**
   * For each number, at least 1: how many of its scales it moves when every equation errs by its own. Finding them also
   * shows a solution that is not unique, on which GMRES converges without complaint.
   */
  gains(): Float64Array;
}

/** GMRES keeps a vector for each step: at most 270 MB. */
const MAX_ENTRIES = 2 ** 25;
/** An equation that magnifies errors by this much leaves no three digits, and cannot be told from a singular one. */
const SINGULAR_GAIN = 1e-3 / Number.EPSILON;
/** One solve gains at most this factor, since GMRES's own rounding sets in there. */
const FINEST = 1e-13;
/** A solve that ran out of steps is of use if it has gained this factor. */
const USEFUL = 1e-4;

export function krylovAt(products: Products, z: Float64Array): KrylovLinearisation {
  const { linear, pivots, scalesAt, onProduct } = products;
  const scales = scalesAt(z);
  const weights = scales.map((scale, k) => 1 / (scale * pivots[k]));
  const maxSteps = Math.min(products.maxSteps, Math.floor(MAX_ENTRIES / scales.length));

  /** In units of the scales. */
  function solveScaled(rhs: Float64Array, tolerance: number): Float64Array {
    let taken = 0;
    function apply(vector: Float64Array): Float64Array {
      onProduct(taken++);
      return times(products.times(times(vector, scales)), weights);
    }
    const { solution, converged, steps } = gmres(apply, rhs, { tolerance, maxSteps, maxGain: SINGULAR_GAIN });
    if (converged || maxNorm(addScaled(apply(solution), -1, rhs)) <= USEFUL * maxNorm(rhs)) return solution;
    if (steps < maxSteps || !(maxNorm(solution) < SINGULAR_GAIN * maxNorm(rhs)))
      throw linear ? singular() : noRoot("met a singular linearisation");
    throw new SolveError(
      "not-converged",
      "The integrals outweigh the rest of the equation so far that it is nearly of the first kind, or it has no " +
        "solution. Check the factor of each integral, and whether the coefficient of the unknown vanishes.",
    );
  }

  /** The equations are disturbed all one way, and then with the signs of the response: a step of inverse iteration. */
  function findGains(): Float64Array {
    const random = seededRandom(1);
    const push = scales.map(() => 0.5 + random() / 2);
    const first = solveScaled(push, 1e-6);
    const second = solveScaled(
      first.map((response, k) => (response < push[k] ? -1 : 1)),
      USEFUL,
    );
    const found = first.map((response, k) => Math.max(1, Math.abs(response), Math.abs(second[k])));
    if (!(maxNorm(found) < SINGULAR_GAIN)) throw singular();
    return found;
  }

  let known: Float64Array | undefined;
  const gains = (): Float64Array => (known ??= findGains());
  const correctionFor = (residual: Float64Array): Float64Array => residual.map((entry, k) => entry / pivots[k]);
  return {
    direct: false,
    scales,
    solve(residual, accuracy = 0) {
      // What is below the rounding of the equations need not be solved for, unless that is what was asked.
      const rounding = accuracy > USEFUL ? 0 : Number.EPSILON / 4 / scaledNorm(correctionFor(residual), scales);
      return times(solveScaled(times(residual, weights), Math.max(accuracy, FINEST, rounding)), scales);
    },
    correctionFor,
    scalesAt: (other) => (other === z ? scales : scalesAt(other)),
    suits: () => false,
    gains,
    condition: () => maxNorm(gains()),
  };
}
