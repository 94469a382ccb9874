// The error of a solution, as the sum of three parts:
// - its distance from the solution for which the space was made. That has a lower degree, other nodes both for
//   collocation and for quadrature, and less reach towards singularities and infinity. The distance includes whatever
//   the equation does to local errors, and it is mostly that solution's own error;
// - the drift that the uncertainty of the equations causes, which both solutions may share;
// - the residual between the nodes, where both may have missed the same feature.

import type { Point } from "@resolvent/core";

/** Some samples of one unknown that lie close together. Errors are absolute. */
export interface Comparison {
  /** The two parts of a complex unknown count as one. */
  readonly unknown: number;
  /** The least |u| between each sample and its neighbours. */
  readonly moduli: ArrayLike<number>;
  /** The distance between the solutions, with what the residual adds to it. */
  readonly distances: ArrayLike<number>;
  readonly drifts: ArrayLike<number>;
  /** The size of u here. Where u is unbounded, it is the size that u would have far from the singularity. */
  readonly height: number;
  /** Whether it is known that u is not 0 by cancellation, so that a drift of its own size is all error. */
  readonly genuine?: boolean;
  /** Whether the samples are within rounding of a singularity, where a limit may be hard to find. */
  readonly remote: boolean;
  placeOf(sample: number): Point;
}

export interface Estimate {
  /** For each unknown, its scale s: its own size, or 1 if that is less. */
  readonly scales: readonly number[];
  /** The largest |error| / max(s, |u|). */
  readonly error: number;
  /** The same without the remote samples. */
  readonly elsewhere: number;
  /** The part of it that no finer space would remove. */
  readonly rounding: number;
  /** The error relative to the size of u nearby, which is less where a large solution crosses 0. */
  readonly overall: number;
  /** Where that is largest. */
  readonly place: Point;
  /** The error relative to the largest value of u. */
  readonly normwise: number;
}

/** An unknown that is at most this many times its drift is 0 but for rounding. */
export const VANISHING = 30;

/** An unknown that vanishes has no size, and is measured against the terms from whose rounding its values come. */
function scaleOf(comparisons: readonly Comparison[]): number {
  let height = 0;
  const drifts = comparisons.map((one) => {
    height = Math.max(height, one.height);
    let drift = 0;
    for (let k = 0; k < one.drifts.length; k++) drift = Math.max(drift, one.drifts[k]);
    return drift;
  });
  const typical = drifts.sort((left, right) => left - right)[(drifts.length - 1) >> 1];
  const hasSize = height > VANISHING * typical || comparisons.every(({ genuine }) => genuine);
  return Math.min(1, hasSize ? height : typical / Number.EPSILON) || 1;
}

export function estimateOf(comparisons: readonly Comparison[]): Estimate {
  const groups: Comparison[][] = [];
  for (const one of comparisons) {
    groups[one.unknown] ??= [];
    groups[one.unknown].push(one);
  }
  const scales = groups.map(scaleOf);

  const heights = groups.map((group) => group.reduce((most, { height }) => Math.max(most, height), 0));

  let [error, elsewhere, rounding, overall, normwise] = [0, 0, 0, 0, 0];
  let worst = { comparison: comparisons[0], sample: 0 };
  for (const comparison of comparisons) {
    const { unknown, moduli, distances, drifts, height, remote } = comparison;
    for (let sample = 0; sample < moduli.length; sample++) {
      const total = distances[sample] + drifts[sample];
      const scale = Math.max(scales[unknown], moduli[sample] - total);
      error = Math.max(error, total / scale);
      rounding = Math.max(rounding, drifts[sample] / scale);
      if (remote) continue;
      elsewhere = Math.max(elsewhere, total / scale);
      normwise = Math.max(normwise, total / Math.max(scale, heights[unknown]));
      const relative = total / Math.max(scale, height);
      if (relative <= overall) continue;
      overall = Number.isNaN(relative) ? Number.POSITIVE_INFINITY : relative;
      worst = { comparison, sample };
    }
  }
  return {
    scales,
    error,
    elsewhere,
    rounding,
    overall,
    normwise,
    place: worst.comparison.placeOf(worst.sample),
  };
}

/**
 * The least modulus on the straight lines from each sample to the next along each axis, where u may pass through 0.
 *
 * @param shape The numbers of samples along the axes, of which the last runs fastest.
 */
export function leastModuli(
  real: ArrayLike<number>,
  imaginary: ArrayLike<number> | undefined,
  shape: readonly number[],
): number[] {
  const moduli: number[] = [];
  for (let k = 0; k < real.length; k++)
    moduli.push(imaginary ? Math.hypot(real[k], imaginary[k]) : Math.abs(real[k]));
  for (let axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
    for (let k = stride; k < real.length; k++) {
      const before = k - stride;
      const turns =
        real[k] * Math.sign(real[before]) < 0 || (imaginary && imaginary[k] * Math.sign(imaginary[before]) < 0);
      if (!turns || Math.floor(k / stride) % shape[axis] === 0) continue;
      const least = imaginary ? distanceFromChord(real[before], imaginary[before], real[k], imaginary[k]) : 0;
      moduli[k] = Math.min(moduli[k], least);
      moduli[before] = Math.min(moduli[before], least);
    }
  }
  return moduli;
}

/** From 0 to the segment between a + ib and c + id. */
function distanceFromChord(a: number, b: number, c: number, d: number): number {
  const length = Math.hypot(c - a, d - b);
  const [cosine, sine] = [(c - a) / length, (d - b) / length];
  const along = Math.max(0, Math.min(length, -(a * cosine + b * sine)));
  return Math.hypot(a + along * cosine, b + along * sine);
}
