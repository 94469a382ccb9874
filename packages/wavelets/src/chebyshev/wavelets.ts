import type { Basis, Interval, Space } from "@resolvent/core";
import {
  indicesFrom,
  meshPoints,
  pointAlong,
  rejectUnknown,
  requireConstants,
  requireFiniteInterval,
  requireInRange,
  requireOptions,
  SIZE,
} from "@resolvent/core/toolkit";
import { type LegendreWaveletOptions, PIECEWISE_RANGES } from "../legendre";

/** The options of {@link chebyshevWavelets}. */
export type ChebyshevWaveletOptions = LegendreWaveletOptions;

/** The same fractions of every cell. */
export function inEachCell(breakpoints: readonly number[], fractions: readonly number[]): Float64Array {
  return Float64Array.from(
    breakpoints.slice(1).flatMap((end, cell) => fractions.map((s) => pointAlong([breakpoints[cell], end], s))),
  );
}

/** The zeros of a Chebyshev polynomial, as fractions of its interval. */
export function chebyshevZeros(count: number): number[] {
  return indicesFrom(0, count).map((k) => Math.sin((Math.PI * (2 * k + 1)) / (4 * count)) ** 2);
}

function chebyshevSpace(breakpoints: readonly number[], degree: number): Space {
  const count = degree + 1;
  return {
    size: (breakpoints.length - 1) * count,
    breakpoints,
    degree,
    points: inEachCell(breakpoints, chebyshevZeros(count)),
    support: (cell) => indicesFrom(cell * count, count),
    evaluate(cell, x, values) {
      const width = breakpoints[cell + 1] - breakpoints[cell];
      const s = (x - breakpoints[cell] - (breakpoints[cell + 1] - x)) / width;
      const scale = 2 / Math.sqrt(Math.PI * width);
      values[0] = scale / Math.SQRT2;
      for (let k = 1, previous = 1, current = s; k < count; k++) {
        values[k] = scale * current;
        const next = 2 * s * current - previous;
        previous = current;
        current = next;
      }
    },
  };
}

/**
 * Chebyshev wavelets: on each cell the polynomials T_k(s), orthonormal for the weight 1 / sqrt(1 - s^2). They are
 * ordered by cell and then by degree. They span the space of the Legendre wavelets, and like these have one scale
 * and so no transform.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { chebyshevWavelets } from "@resolvent/wavelets";
 * const growth = volterra({ domain: [0, 1], forcing: () => 1 });
 * solve(growth, collocation(chebyshevWavelets({ level: 2, degree: 9 }))).at(1); // => 2.71828182846
 */
export function chebyshevWavelets(options: ChebyshevWaveletOptions = {}): Basis {
  requireOptions("chebyshevWavelets", options);
  const { level = 2, degree = 7, ...rest } = options;
  rejectUnknown("chebyshevWavelets", rest);
  requireInRange("level", level, PIECEWISE_RANGES.level);
  requireInRange("degree", degree, PIECEWISE_RANGES.degree);
  return {
    name: `Chebyshev wavelets of level ${level} and degree ${degree}`,
    on: (interval) => chebyshevSpace(meshPoints(interval, 2 ** (level - 1)), degree),
  };
}

/** What {@link chebyshevBound} needs to know. */
export interface ChebyshevConstants extends Required<ChebyshevWaveletOptions> {
  readonly domain: Interval;
  /** A bound on the derivative of order degree + 1. */
  readonly derivativeBound: number;
}

/**
 * A bound on the error of expanding a function in Chebyshev wavelets, 2 (h / 4)^M max |f^(M)| / M! with
 * M = degree + 1. It is sharp as the cells shrink.
 *
 * @example
 * import { chebyshevBound } from "@resolvent/wavelets";
 * chebyshevBound({ domain: [0, 1], level: 1, degree: 1, derivativeBound: 2 }); // => 0.125
 */
export function chebyshevBound(constants: ChebyshevConstants): number {
  requireConstants("chebyshevBound", constants, { ...PIECEWISE_RANGES, derivativeBound: SIZE }, ["domain"]);
  const { domain, level, degree, derivativeBound } = constants;
  requireFiniteInterval(domain);
  const quarter = (domain[1] - domain[0]) / 2 ** (level + 1);
  return indicesFrom(1, degree + 1).reduce((bound, k) => (bound * quarter) / k, 2 * derivativeBound);
}
