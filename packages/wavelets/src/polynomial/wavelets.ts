import { legendreSpace } from "@resolvent/core";
import {
  indicesFrom,
  meshPoints,
  rejectUnknown,
  requireInRange,
  requireOptions,
  type SparseRow,
} from "@resolvent/core/toolkit";
import { unitRows } from "../multilevel/combination";
import { type Step, type WaveletBasis, waveletSpace } from "../multilevel/wavelet-space";

/** The options of {@link polynomialWavelets}. */
export interface PolynomialWaveletOptions {
  /** The finest level of wavelets, at most 7. They span the polynomials of degree 2^(level + 1). Default 4. */
  readonly level?: number;
  /** The level of the scaling functions and of the first wavelets. Default 1, or 0 if `level` is. */
  readonly coarsest?: number;
}

/** An orthogonal sine transform of some consecutive degrees. Each row is large near one point of the interval. */
function localised(first: number, count: number): SparseRow[] {
  return indicesFrom(0, count).map((own) => {
    // The angle is reduced in whole numbers, so that no digits are lost at high degree.
    const sine = (k: number): number =>
      Math.sin((Math.PI * (((k + 1) * (count - own)) % (2 * count + 2))) / (count + 1));
    return {
      first,
      entries: Float64Array.from(indicesFrom(first, count), (k) => Math.sqrt(2 / (count + 1)) * sine(k)),
    };
  });
}

/**
 * The orthonormal polynomial wavelets of Fischer and Prestin, "Wavelets based on orthogonal polynomials" (1997).
 * Level j mixes the Legendre polynomials of the degrees above 2^j, up to twice that. The error falls geometrically
 * with the degree on an analytic solution, and like a low power of it on one that is singular at an end.
 *
 * @example
 * import { polynomialWavelets } from "@resolvent/wavelets";
 * polynomialWavelets({ level: 3 }).on([0, 1]).blocks.join(); // => "3,2,4,8"
 */
export function polynomialWavelets(options: PolynomialWaveletOptions = {}): WaveletBasis {
  requireOptions("polynomialWavelets", options);
  const { level = 4, coarsest = Math.min(1, level), ...rest } = options;
  rejectUnknown("polynomialWavelets", rest);
  requireInRange("level", level, { integer: true, atLeast: 0, atMost: 7 });
  requireInRange("coarsest", coarsest, { integer: true, atLeast: 0, atMost: level });
  const steps: Step[] = indicesFrom(coarsest, level + 1 - coarsest).map((own) => {
    const lower = 2 ** own + 1;
    return {
      scaling: own > coarsest ? unitRows(lower) : localised(0, lower),
      wavelets: localised(lower, lower - 1),
    };
  });
  return {
    name: `polynomial wavelets of level ${level}`,
    on: (interval) =>
      waveletSpace(
        legendreSpace(meshPoints(interval, 1), { degree: 2 ** (level + 1), orthonormal: true }),
        steps.toReversed(),
      ),
  };
}
