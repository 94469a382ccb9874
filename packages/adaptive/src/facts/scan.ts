import type { Interval } from "@resolvent/core";
import { maxNorm, pointAlong, spacingOf } from "@resolvent/core/toolkit";

export type Profile = (at: number) => number;

export interface Feature {
  readonly at: number;
  /** How closely it was located. */
  readonly spread: number;
}

const SCAN = 1000;
/**
 * A bump that is ten times as wide as that scan's step looks smooth to it. If it is also faint, its flanks are too low
 * for the nodes to notice, so a coarser scan looks for differences below this fraction of the function's size.
 */
const COARSE = { scan: 200, ceiling: 1e-6 };
/** The points of each closer look. */
const ZOOM = 40;
/** The points of an eighth difference, which all but annihilates what a scan resolves. */
const STENCIL = 9;
/** A feature is narrow if it has faded this many scan points away. */
const NEIGHBOURHOOD = 30;
const MAX_PEAKS = 32;
/** Where terms cancel, their rounding leaves differences of up to this fraction of the function's size elsewhere. */
const FAINT = 1e-12;

/** An irrational offset keeps a scan off round numbers, where data are apt to be 0 / 0. */
function pointOf(range: Interval, count: number, k: number): number {
  return pointAlong(range, Math.max(0, Math.min(1, (k + Math.SQRT1_2) / count)));
}

/** The eighth differences of a scan, where they are above rounding. Entry k is centred on point k + 4. */
function roughnessOf(profile: Profile, range: Interval, count: number): Float64Array {
  const values = new Float64Array(2 * count);
  const first = pointOf(range, count, 0);
  const step = (range[1] - range[0]) / count;
  for (let k = 0; k < count; k++) values[k] = profile(first + k * step);
  const roughness = values.subarray(count + STENCIL - 1);
  for (let k = 0; k < roughness.length; k++) {
    const even = values[k] + values[k + 8] + 28 * (values[k + 2] + values[k + 6]) + 70 * values[k + 4];
    const odd = 8 * (values[k + 1] + values[k + 7]) + 56 * (values[k + 3] + values[k + 5]);
    const size = Math.abs(values[k + 3]) + Math.abs(values[k + 4]) + Math.abs(values[k + 5]);
    const difference = Math.abs(even - odd);
    if (!(difference > 8500 * Number.EPSILON * size)) continue;
    // Near a zero of the function, it is the rounding of the points that counts.
    const rise = Math.min(Math.abs(values[k + 1] - values[k]), Math.abs(values[k + 8] - values[k + 7]));
    if (difference > 256 * Number.EPSILON * Math.abs(first / step + k) * rise) roughness[k] = difference;
  }
  return roughness;
}

/** The points at which the eighth difference of a function peaks, above rounding and above its level farther off. */
export function narrowFeatures(profile: Profile, range: Interval, wanted?: (at: number) => boolean): Feature[] {
  let size = 0;
  for (const s of [0.1, 0.3, 0.5, 0.7, 0.9])
    size = Math.max(size, Math.abs(profile(pointOf(range, SCAN, s * SCAN))) || 0);
  const floor = FAINT * Math.min(100, size);
  const features: Feature[] = [];
  function scan(count: number, ceiling: number): void {
    const roughness = roughnessOf(profile, range, count);
    for (let k = 0; k < roughness.length && features.length < MAX_PEAKS; k++) {
      const height = roughness[k];
      if (height <= floor || height > ceiling || height < roughness[k + 1] || height < roughness[k - 1])
        continue;
      const around = roughness.subarray(Math.max(0, k - NEIGHBOURHOOD), k + NEIGHBOURHOOD);
      if (height < maxNorm(around) || height < 1000 * around.slice().sort()[around.length >> 3]) continue;
      if (wanted?.(pointOf(range, count, k + 4)) !== false)
        features.push(...located(profile, range, count, k, height));
      k += STENCIL;
    }
  }
  scan(SCAN, Number.POSITIVE_INFINITY);
  scan(COARSE.scan, COARSE.ceiling * size);
  return features;
}

/**
 * Closes in on a peak for as long as the function stays rough there: to the last bits for a jump or a kink, and to
 * its own width for a spike. The result is the shortest decimal in what is left, or nothing if the peak was noise.
 */
function located(profile: Profile, range: Interval, scan: number, peak: number, height: number): Feature[] {
  const around = (window: Interval, count: number, k: number): Interval => [
    pointOf(window, count, k - 1),
    pointOf(window, count, k + 9),
  ];
  let window = around(range, scan, peak);
  const finest = Math.max(64 * spacingOf(...window), 1e-17 * (range[1] - range[0]));
  for (let before = height; window[1] - window[0] > finest; ) {
    const roughness = roughnessOf(profile, window, ZOOM);
    const highest = maxNorm(roughness);
    // What is smooth loses a factor 4^8 with each look, and noise is rough everywhere.
    const isNoise = highest > before / 20 && roughness.slice().sort()[ZOOM >> 2] > highest / 30;
    if (isNoise && before === height) return [];
    if (isNoise || !(highest > before / 5000)) break;
    [window, before] = [around(window, ZOOM, roughness.indexOf(highest)), highest];
  }
  const [middle, spread] = [(window[0] + window[1]) / 2, window[1] - window[0]];
  const candidates = [0, ...Array.from({ length: 15 }, (_, k) => Number(middle.toPrecision(k + 1)))];
  return [{ at: candidates.find((x) => Math.abs(x - middle) < spread / 4) ?? middle, spread }];
}
