import { type Basis, legendreSpace } from "@resolvent/core";
import { meshPoints, rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";

/** The options of {@link legendreWavelets}. */
export interface LegendreWaveletOptions {
  /** The interval is cut into 2^(level - 1) equal cells; the literature's k. Default 2. */
  readonly level?: number;
  /** The highest degree on each cell; the literature's M - 1. Default 7. */
  readonly degree?: number;
}

export const PIECEWISE_RANGES = {
  level: { integer: true, atLeast: 1, atMost: 16 },
  degree: { integer: true, atLeast: 0, atMost: 100 },
};

/**
 * Legendre wavelets: on each cell, the orthonormal Legendre polynomials. They are ordered by cell and then by
 * degree, and a point where two cells meet belongs to the right one.
 *
 * The order is degree + 1, and on a smooth solution the error falls faster than any power as the degree grows.
 * The result jumps between cells, by about its error, and equal cells do not suit a solution that is singular
 * at an end.
 *
 * @example
 * import { fredholm, galerkin, solve } from "@resolvent/core";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, galerkin(legendreWavelets({ level: 2, degree: 7 }))).at(0.5); // => 1.84238
 */
export function legendreWavelets(options: LegendreWaveletOptions = {}): Basis {
  requireOptions("legendreWavelets", options);
  const { level = 2, degree = 7, ...rest } = options;
  rejectUnknown("legendreWavelets", rest);
  requireInRange("level", level, PIECEWISE_RANGES.level);
  requireInRange("degree", degree, PIECEWISE_RANGES.degree);
  return {
    name: `Legendre wavelets of level ${level} and degree ${degree}`,
    on: (interval) => legendreSpace(meshPoints(interval, 2 ** (level - 1)), { degree, orthonormal: true }),
  };
}
