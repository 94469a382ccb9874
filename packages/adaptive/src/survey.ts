// A feature that is narrower than the spacing of the nodes can escape both the solve and every check on it. The
// data are cheap to evaluate, so they are scanned once, far more densely, for anything that stands out from its
// surroundings.

import type { Equation, Interval, IntervalProblem, Term } from "@resolvent/core";
import { maxNorm, pointAlong, valueOfLimit } from "@resolvent/core/internal";

export interface Survey {
  /** The problem, with each integral split at the narrow features of its integrand. */
  readonly problem: IntervalProblem;
  /** The values of x at which the data have narrow features. The residual is checked there. */
  readonly checkpoints: readonly number[];
}

const SCAN = 1000;
/** The weights of an eighth difference, which all but annihilates what the scan resolves. */
const DIFFERENCE = [1, -8, 28, -56, 70, -56, 28, -8, 1];
/** A feature is narrow if it has faded this many scan points away. */
const NEIGHBOURHOOD = 30;
const MAX_FEATURES = 32;
/** Where t is held while an integrand is scanned along x, as fractions of its range. */
const SECTIONS = [0.381966, Math.SQRT1_2];
/** Any value of the unknowns will do to see how a nonlinearity depends on x and t. */
const TYPICAL = 0.618034;

export function survey(problem: IntervalProblem): Survey {
  const { domain, equations } = problem;
  const checkpoints = equations.flatMap(profilesOf).flatMap((profile) => narrowFeatures(profile, domain));
  const surveyed = equations.map((equation) => ({
    ...equation,
    terms: equation.terms.map((term) => ({
      ...term,
      splits: [...term.splits, ...fixedFeatures(term, domain)],
    })),
  }));
  return { problem: { ...problem, equations: surveyed }, checkpoints: [...new Set(checkpoints)] };
}

type Profile = (at: number) => number;

/** Everything in an equation that varies with x. */
function profilesOf({ forcing, left, terms, outer }: Equation): Profile[] {
  const typical = new Array(terms.length + (outer?.reads.length ?? 0)).fill(TYPICAL);
  const sections = terms.flatMap((term) =>
    SECTIONS.map((fraction) => {
      const integrand = integrandOf(term);
      return (x: number) => integrand(x, pointAlong(rangeOf(term, x), fraction));
    }),
  );
  return [
    forcing,
    ...left.flatMap(({ coefficient }) => (typeof coefficient === "function" ? [coefficient] : [])),
    ...(outer ? [(x: number) => outer.value(x, ...typical)] : []),
    ...sections,
  ];
}

/** The narrow features in t, other than those that follow the diagonal, where the integral is split anyway. */
function fixedFeatures(term: Term, domain: Interval): number[] {
  const integrand = integrandOf(term);
  const length = domain[1] - domain[0];
  const features = [0.001, SECTIONS[0], 0.999].flatMap((fraction) => {
    const x = pointAlong(domain, fraction);
    const [from, to] = rangeOf(term, x);
    if (Math.abs(to - from) < length / 100) return [];
    return narrowFeatures((t) => integrand(x, t), [from, to]).filter((t) => Math.abs(t - x) > length / 200);
  });
  const declared = term.splits.filter((split) => typeof split === "number");
  return [...new Set(features)].filter((t) => declared.every((split) => Math.abs(split - t) > length / SCAN));
}

function rangeOf({ from, to }: Term, x: number): Interval {
  return [valueOfLimit(from, x), valueOfLimit(to, x)];
}

function integrandOf({ kernel, nonlinearity, integrand, reads }: Term): (x: number, t: number) => number {
  const values = reads.map(() => TYPICAL);
  return (x, t) =>
    (kernel?.(x, t, x - t) ?? 1) * (integrand?.(x, t, ...values) ?? nonlinearity?.(t, ...values) ?? 1);
}

/**
 * The points of a scan at which the eighth difference peaks, above rounding and above its level farther off.
 */
function narrowFeatures(profile: Profile, range: Interval): number[] {
  // An irrational offset keeps the scan off round numbers, where data are apt to be 0 / 0.
  const pointAt = (k: number): number => pointAlong(range, (k + Math.SQRT1_2) / SCAN);
  const values = new Float64Array(SCAN).map((_, k) => profile(pointAt(k)));
  const roughness = new Float64Array(SCAN + 1 - DIFFERENCE.length);
  for (let k = 0; k < roughness.length; k++) {
    let difference = 0;
    let magnitude = 0;
    for (let j = 0; j < DIFFERENCE.length; j++) {
      difference += DIFFERENCE[j] * values[k + j];
      magnitude += Math.abs(DIFFERENCE[j] * values[k + j]);
    }
    if (Math.abs(difference) > 100 * Number.EPSILON * magnitude) roughness[k] = Math.abs(difference);
  }
  const peaks: number[] = [];
  for (let k = 0; k < roughness.length && peaks.length < MAX_FEATURES; k++) {
    if (roughness[k] === 0 || roughness[k] < roughness[k + 1]) continue;
    const around = roughness.subarray(Math.max(0, k - NEIGHBOURHOOD), k + NEIGHBOURHOOD);
    if (roughness[k] < maxNorm(around)) continue;
    const background = around.slice().sort()[around.length >> 3];
    if (roughness[k] < 1000 * background) continue;
    peaks.push(pointAt(k + (DIFFERENCE.length >> 1)));
    k += DIFFERENCE.length;
  }
  return peaks;
}
