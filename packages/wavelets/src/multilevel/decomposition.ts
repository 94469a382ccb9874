import { expansion, InputError, type Interval } from "@resolvent/core";
import { finite, requireBasis, requireInside } from "@resolvent/core/toolkit";
import { orthogonalProjector } from "../projector";
import type { WaveletBasis, WaveletSpace } from "./wavelet-space";

/** A function in a wavelet space. */
export interface Decomposition {
  readonly coefficients: Float64Array;
  /** The same, cut into those of the scaling functions and then those of each level. */
  readonly blocks: readonly Float64Array[];
  at(x: number): number;
}

/** @param singleScale The function's coefficients in the single scale of the space. */
export function decompositionOf(space: WaveletSpace, singleScale: Float64Array): Decomposition {
  const { breakpoints } = space;
  const interval: Interval = [breakpoints[0], breakpoints[breakpoints.length - 1]];
  const coefficients = space.forward(singleScale);
  const value = expansion(space.singleScale, singleScale);
  let end = 0;
  return {
    coefficients,
    blocks: space.blocks.map((count) => {
      end += count;
      return coefficients.slice(end - count, end);
    }),
    at: (x) => value(requireInside("The function", interval, x)),
  };
}

/**
 * The best approximation of a function in L2, level by level. With Haar and spline wavelets its cost is linear in
 * their number.
 *
 * @example
 * import { decompose, haarWavelets } from "@resolvent/wavelets";
 * decompose(haarWavelets({ level: 3 }), [0, 1], (x) => x).blocks[1][0]; // => -0.25000000000000
 */
export function decompose(basis: WaveletBasis, interval: Interval, f: (x: number) => number): Decomposition {
  requireBasis("decompose", basis);
  const space = basis.on(interval);
  if (!space.singleScale || typeof f !== "function") {
    throw new InputError(
      "invalid-option",
      "decompose needs Haar, B-spline or polynomial wavelets, and a function.",
    );
  }
  const { points, fit } = orthogonalProjector(space.singleScale);
  return decompositionOf(space, fit(points.map((x) => finite("The function", f(x), { x }))));
}
