// The data of a problem at places that doubles do not represent.

import type { Interval, Term } from "@resolvent/core";
import { between, numberOf, type Place } from "./place";

/** Closer to the anchor than this, relative to its size, the rounding of x is undone. */
export const CLOSE: number = 2 ** -8;
/** This close, x holds only half the digits of the distance. */
export const BLURRED: number = 2 ** -26;

/** Two fitted powers within this share of each other differ by the function's further terms alone. */
const SAME_POWER = 0.1;

/**
 * A function at a place that no double represents, such as 1 - 1e-30. Data like sqrt(1 - x) turn on the digits that
 * rounding drops. So the function is taken at three doubles, at distances m, 2m and 4m from the anchor, and the curve
 * c0 + c1 d^p through them is followed to the true distance.
 *
 * @param x The first of the three doubles.
 */
export function valueAtPlace(
  compute: (x: number) => number,
  place: Place,
  domain: Interval,
  x: number = numberOf(place),
): number {
  const { anchor, offset } = place;
  const value = compute(x);
  const distance = x - anchor;
  // The function may be undefined beyond this multiple of the distance.
  const room = (domain[offset < 0 ? 0 : 1] - anchor) / distance;
  if (distance === offset || Math.abs(offset) > CLOSE * Math.abs(anchor) || room < 8) return value;
  const [second, third] = [2, 4].map((factor) => compute(anchor + factor * distance));
  const ratio = (third - second) / (second - value);
  const isClean = Math.abs(second - value) > 64 * Number.EPSILON * Math.abs(value) && ratio > 0 && ratio < 1e3;
  // Noise about 0 can pass for any power, but a singularity keeps falling farther off.
  const isReal = (): boolean =>
    Math.abs(compute(anchor + Math.min(64, 0.9 * room) * distance)) < Math.abs(third) &&
    Math.abs(third) < Math.abs(value);
  const power = isClean && (ratio > 1.001 || isReal()) ? Math.log2(ratio) : 1;
  const span = Math.log(offset / distance);
  // A constant that is only nearly the limit would pass for a jump, so the value at the anchor is taken if it fits.
  const limit = isClean && power > 0 ? compute(anchor) : Number.NaN;
  const rate = Math.log2((second - limit) / (value - limit));
  if (Math.abs(rate - power) < SAME_POWER * power) return limit + (value - limit) * Math.exp(rate * span);
  const share =
    Math.abs(power) < 1e-12 ? span / Math.LN2 : Math.expm1(power * span) / Math.expm1(power * Math.LN2);
  return Number.isFinite(second) ? value + (second - value) * share : value;
}

/** The error of that value at a place that is nearer to its anchor than any double, by a curve from twice as far off. */
export function errorAtPlace(compute: (x: number) => number, place: Place, domain: Interval): number {
  const { anchor, offset } = place;
  const distance = numberOf(place) - anchor;
  if (!(Math.abs(offset) < Math.abs(distance) / 2)) return 0;
  const farther = valueAtPlace(compute, place, domain, anchor + 2 * distance);
  return Math.abs(valueAtPlace(compute, place, domain) - farther) || 0;
}

/** What undoes the rounding of x in a kernel that has a factor such as sqrt(1 - x); otherwise 1. */
export function kernelCorrection(
  { kernel, convolution }: Term,
  low: Place,
  high: Place,
  place: Place,
  domain: Interval,
): number {
  if (!kernel || convolution || Math.abs(place.offset) > CLOSE * Math.abs(place.anchor)) return 1;
  const x = numberOf(place);
  const [first, second] = [0.381966, Math.SQRT1_2].map((fraction) => {
    const t = numberOf(low) + fraction * Math.min(1e3, between(low, high));
    return valueAtPlace((near) => kernel(near, t, x - t), place, domain) / kernel(x, t, x - t);
  });
  return Math.abs(first - second) < 1e-3 * Math.abs(first - 1) + 1e-14 && Math.abs(first - 1) > 2e-15
    ? first
    : 1;
}

/**
 * The rounding noise in a function, which cancellation can raise far above epsilon times its value. A fourth difference
 * over a tiny step holds nothing else; see Moré and Wild, "Estimating Computational Noise" (2011). Independent errors of
 * size s give it a size of about 8 s.
 *
 * @param at The function, so many steps from a point.
 * @param size That of the terms beside which the function stands.
 */
export function noiseAt(at: (steps: number) => number, size: number): number {
  const centre = at(0);
  const noise = Math.abs(at(-2) + at(2) - 4 * (at(-1) + at(1)) + 6 * centre) / 8;
  // More than this is no rounding, but a function that varies faster still than the step.
  return noise < 1e-6 * Math.max(size, Math.abs(centre)) ? noise : 0;
}
