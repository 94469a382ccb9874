import type { Interval } from "@resolvent/core";
import {
  bSplineSpace,
  indicesFrom,
  meshPoints,
  rejectUnknown,
  requireFlag,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import { type WaveletBasis, type WaveletSpace, waveletSpace } from "../multilevel/wavelet-space";
import { requireDegree } from "./filters";
import { normalisedSteps } from "./normalise";
import { coarsening, cuttingOff } from "./steps";

/** The options of {@link bSplineWavelets}. */
export interface BSplineWaveletOptions {
  /** From 0 to 9: the literature's order less one. Default 3. */
  readonly degree?: number;
  /** The functions span the splines on 2^level equal cells. Default 5. */
  readonly level?: number;
  /** The level of the scaling functions. Default: the lowest, the first with at least 2 degree + 1 cells. */
  readonly coarsest?: number;
  /** Scales each function to norm 1 in L2. Default true; if false they have the literature's scale. */
  readonly normalised?: boolean;
}

export const MAX_LEVEL = 16;

/**
 * Semi-orthogonal B-spline wavelets on an interval: each level is orthogonal to all others, and so to the
 * polynomials up to the degree. The scaling functions are B-splines that are cut off at the ends, and the wavelets
 * beside the ends are computed for the degree. The order is degree + 1.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { bSplineWavelets } from "@resolvent/wavelets";
 * const growth = volterra({ domain: [0, 1], forcing: () => 1 });
 * solve(growth, collocation(bSplineWavelets({ degree: 5, level: 5 }))).at(1); // => 2.7182818285
 */
export function bSplineWavelets(options: BSplineWaveletOptions = {}): WaveletBasis {
  requireOptions("bSplineWavelets", options);
  const { degree = 3, level = 5, coarsest: given, normalised = true, ...rest } = options;
  rejectUnknown("bSplineWavelets", rest);
  requireDegree(degree);
  const lowest = Math.ceil(Math.log2(2 * degree + 1));
  const coarsest = given ?? lowest;
  requireInRange("level", level, { integer: true, atLeast: lowest, atMost: MAX_LEVEL });
  requireInRange("coarsest", coarsest, { integer: true, atLeast: lowest, atMost: level });
  requireFlag("normalised", normalised);

  function on(interval: Interval): WaveletSpace {
    const splines = bSplineSpace(meshPoints(interval, 2 ** level), degree);
    const levels = indicesFrom(coarsest, level - coarsest).reverse();
    const steps = [
      cuttingOff(degree + 1, 2 ** level),
      ...levels.map((own) => coarsening(degree + 1, 2 ** own)),
    ];
    return waveletSpace(
      splines,
      normalised ? normalisedSteps(steps, degree + 1, interval[1] - interval[0]) : steps,
    );
  }

  return { name: `B-spline wavelets of degree ${degree} and level ${level}`, on };
}
