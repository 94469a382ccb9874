// What the Legendre series of a polynomial says of the function that it stands for.

import { largestOf, partDot, zeros } from "../arrays";
import { analysisOf, nodesOf } from "../space/nodes";

/** A function that is even or odd has every other coefficient 0, so they are taken in pairs. */
const PAIR = 2;

/** The coefficients from some degree on, of values at the nodes. The mean is left out, and its rounding with it. */
export function seriesOf(values: Float64Array, from = 0): Float64Array {
  const count = values.length;
  const [analysis, centred, series] = [analysisOf(count), zeros(count), zeros(count)];
  const middle = values[count >> 1];
  for (let k = 0; k < count; k++) centred[k] = values[k] - middle;
  for (let k = from; k < count; k++) series[k] = partDot(analysis, k * count, centred, 0, count);
  return series;
}

/** The size of a series just before a degree. */
export function sizeBefore(series: Float64Array, degree: number): number {
  return largestOf(series, degree - PAIR, PAIR);
}

/** The size of the end of the series of some values. */
export function tailOf(values: Float64Array): number {
  return sizeBefore(seriesOf(values, values.length - PAIR), values.length);
}

/** The length at which a series would reach a size if it went on falling as it does in its second half or last quarter. */
export function lengthFor(series: Float64Array, size: number): number {
  const { length } = series;
  const last = sizeBefore(series, length);
  const rates = [length / 2, length / 4].map(
    (back) => Math.log(sizeBefore(series, length - back) / last) / back,
  );
  return rates[0] > 0 ? length + Math.log(last / size) / Math.max(...rates) : Number.POSITIVE_INFINITY;
}

/** The length of a series without the coefficients at its end that are below a size. */
export function choppedLength(series: Float64Array, size: number): number {
  return series.findLastIndex((coefficient) => Math.abs(coefficient) > size) + 1;
}

/**
 * The end towards which a series points: its coefficients keep one sign for the right, and alternate for the left. If it
 * points to both, the larger of every two keep their sign.
 */
export function troubledEnd(series: Float64Array): 0 | 1 | "both" | undefined {
  const [first, end] = [series.length >> 1, series.length - PAIR];
  const changesOf = (from: number, stride: number): number => {
    let changes = 0;
    for (let k = from + stride; k < end; k += stride) if (series[k] < 0 !== series[k - stride] < 0) changes++;
    return changes;
  };
  const changes = changesOf(first, 1);
  const larger = Math.abs(series[first]) > Math.abs(series[first + 1]) ? first : first + 1;
  const isBalanced = (k: number): boolean =>
    Math.abs(series[k + 1]) > LOPSIDED * Math.min(Math.abs(series[k]), Math.abs(series[k + 2]));
  if (isBalanced(larger) && changes <= 1) return 1;
  if (isBalanced(larger) && changes >= end - first - 2) return 0;
  return changesOf(larger, 2) === 0 ? "both" : undefined;
}

/** A coefficient below this share of both its neighbours is what the two ends leave of each other. */
const LOPSIDED = 0.1;

/** Whether values turn so often that they are, or hide, waves. */
export function isWavy(values: Float64Array): boolean {
  let turns = 0;
  for (let k = 2; k < values.length; k++)
    if (values[k] > values[k - 1] !== values[k - 1] > values[k - 2]) turns++;
  return 4 * turns > values.length;
}

/** Waves have at least this share of their height at half of the nodes. The ripples of a jump die away sooner. */
const SPREAD = 0.25;

/** Whether the second half of a series is spread over the panel, as waves are, and not gathered about a point. */
export function isSpread(series: Float64Array): boolean {
  const count = series.length;
  const [analysis, { points, weights }] = [analysisOf(count), nodesOf(count)];
  const heights = points.map((s, node) => {
    let sum = 0;
    for (let k = count >> 1; k < count; k++) sum += (series[k] * analysis[k * count + node]) / (2 * k + 1);
    // Legendre's polynomials grow towards the ends by the inverse of this root.
    return (Math.abs(sum) / weights[node]) * Math.sqrt(Math.sqrt(s * (1 - s)));
  });
  heights.sort();
  return heights[count >> 1] > SPREAD * heights[count - 1];
}
