import { composite, gaussLegendre, type Rule } from "@resolvent/core";
import { rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import type { WaveletBasis } from "../multilevel/wavelet-space";
import { bSplineWavelets, MAX_LEVEL } from "../spline/wavelets";

/** The options of {@link haarRule} and {@link haarWavelets}. */
export interface HaarOptions {
  /** There are 2^level equal cells. Default 5. */
  readonly level?: number;
}

/**
 * Haar's orthonormal wavelets, which are the B-spline wavelets of degree 0. The order is 1, and 2 at the middles of
 * the cells or with `iterated`.
 *
 * @example
 * import { haarWavelets } from "@resolvent/wavelets";
 * haarWavelets({ level: 2 }).on([0, 1]).forward([1, 3, 5, 7])[0]; // => 4.00000000000000
 */
export function haarWavelets(options: HaarOptions = {}): WaveletBasis {
  requireOptions("haarWavelets", options);
  const { level = 5, ...rest } = options;
  rejectUnknown("haarWavelets", rest);
  return { ...bSplineWavelets({ degree: 0, level }), name: `Haar wavelets of level ${level}` };
}

/**
 * The integral of the Haar interpolant at the middles of the cells. Every wavelet integrates to 0, so this is the
 * midpoint rule: it has order 2, and an error in even powers of h.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { haarRule } from "@resolvent/wavelets";
 * integrate((t) => t * t, haarRule({ level: 1 }).on([0, 1])); // => 0.3125
 */
export function haarRule(options: HaarOptions = {}): Rule {
  requireOptions("haarRule", options);
  const { level = 5, ...rest } = options;
  rejectUnknown("haarRule", rest);
  requireInRange("level", level, { integer: true, atLeast: 0, atMost: MAX_LEVEL });
  return { ...composite(gaussLegendre({ points: 1 }), 2 ** level), name: `Haar rule of level ${level}` };
}
