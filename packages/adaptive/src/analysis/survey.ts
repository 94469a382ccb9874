// A feature that is narrower than the spacing of the nodes can escape both the solve and every check on it. The
// data are cheap to evaluate, so they are scanned once, far more densely, for anything that stands out from its
// surroundings.

import type { Equation, Interval, IntervalProblem, Term } from "@resolvent/core";
import { call } from "@resolvent/core/engine";
import { pointAlong, type Variadic, valueOfLimit } from "@resolvent/core/toolkit";
import { type Feature, narrowFeatures, type Profile } from "./narrow-features";

/** An infinite domain is scanned evenly this far from its finite part, and then in log x up to the second distance. */
const WINDOWS = [50, 1e7];
const MAX_FEATURES = 32;
/** Where t is held while an integrand is scanned along x, as fractions of its range. */
const SECTIONS = [0.381966, Math.SQRT1_2];
/** Any value of the unknowns will do to see how a nonlinearity depends on x and t. */
const TYPICAL = 0.618034;

/** The finite part of a domain in which structure is sought. */
export function windowOf([a, b]: Interval): Interval {
  return [
    Number.isFinite(a) ? a : Math.min(b, 0) - WINDOWS[0],
    Number.isFinite(b) ? b : Math.max(a, 0) + WINDOWS[0],
  ];
}

/** The places of the jumps, kinks and spikes of the data, other than those that are known. */
export function survey({ domain, equations }: IntervalProblem, known: readonly number[]): number[] {
  const window = windowOf(domain);
  const features = equations.flatMap((equation) => [
    ...profilesOf(equation).flatMap((profile) => narrowFeatures(profile, window)),
    ...equation.terms.flatMap((term) => featuresOf(term, window)),
    ...distantPeaks(equation.forcing, domain, window),
  ]);
  const found: number[] = [];
  for (const { at, spread } of features.sort((left, right) => left.spread - right.spread)) {
    const isNew = [...known, ...found].every((x) => Math.abs(x - at) > spread);
    if (isNew && found.length < MAX_FEATURES) found.push(at);
  }
  return found;
}

/** The same for the forcings alone, where all else has been surveyed before. */
export function surveyForcings(problem: IntervalProblem, known: readonly number[]): number[] {
  const equations = problem.equations.map(({ forcing }) => ({ forcing, left: [], terms: [] }));
  return survey({ ...problem, equations }, known);
}

/** What varies with x in an equation, outside its integrals. */
function profilesOf({ forcing, left, terms, outer }: Equation): Profile[] {
  const args: number[] = new Array(1 + terms.length + (outer?.reads.length ?? 0)).fill(TYPICAL);
  const outerAt = (x: number): number => {
    args[0] = x;
    return call(outer?.value as Variadic, args);
  };
  return [
    forcing,
    ...left.flatMap(({ coefficient }) => (typeof coefficient === "function" ? [coefficient] : [])),
    ...(outer ? [outerAt] : []),
  ];
}

/** The features of an integrand that stay at one x or one t. One that moves is left to the quadrature. */
function featuresOf(term: Term, window: Interval): Feature[] {
  const { kernel, nonlinearity, integrand, reads, from, to } = term;
  if (!nonlinearity && !integrand && (term.convolution || !kernel)) return [];
  const values = reads.map(() => TYPICAL);
  const valueAt = (x: number, t: number): number => {
    const linear = kernel ? kernel(x, t, x - t) : 1;
    if (integrand) return linear * integrand(x, t, ...values);
    return nonlinearity ? linear * nonlinearity(t, ...values) : linear;
  };
  const clamp = (t: number): number => (Number.isFinite(t) ? t : window[t < 0 ? 0 : 1]);
  const rangeAt = (x: number): Interval => [clamp(valueOfLimit(from, x)), clamp(valueOfLimit(to, x))];
  const length = window[1] - window[0];
  const isFixed = (x: number, t: number): boolean =>
    ["x" as const, ...term.splits].every((split) => Math.abs(valueOfLimit(split, x) - t) > length / 200);

  const alongX = SECTIONS.flatMap((fraction) => {
    const section = (x: number): number => pointAlong(rangeAt(x), fraction);
    const held = typeof from === "number" && typeof to === "number" ? section(0) : undefined;
    return narrowFeatures(
      (x) => valueAt(x, held ?? section(x)),
      window,
      (x) => isFixed(x, section(x)),
    );
  });
  const alongT = [0.001, SECTIONS[0], 0.999].flatMap((fraction) => {
    const x = pointAlong(window, fraction);
    const ends = rangeAt(x);
    const range: Interval = [Math.max(window[0], Math.min(...ends)), Math.min(window[1], Math.max(...ends))];
    if (range[1] - range[0] < length / 100) return [];
    return narrowFeatures(
      (t) => valueAt(x, t),
      range,
      (t) => isFixed(x, t),
    );
  });
  return [...alongX, ...alongT];
}

/** The first few peaks of the forcing beyond the window, which the solver might otherwise never reach. */
function distantPeaks(forcing: Profile, domain: Interval, window: Interval): Feature[] {
  const count = 1000;
  return [-1, 1].flatMap((side, end) => {
    if (Number.isFinite(domain[end])) return [];
    const pointAt = (k: number): number =>
      window[end] + side * (WINDOWS[0] * (WINDOWS[1] / WINDOWS[0]) ** (k / count) - 1.02 * WINDOWS[0]);
    const sizes = Array.from({ length: count }, (_, k) => Math.abs(forcing(pointAt(k))));
    const peaks = sizes.flatMap((size, k) =>
      size > 1e-15 && size > 1.001 * sizes[k - 1] && size >= sizes[k + 1] && size > 1.001 * sizes[k + 2]
        ? { at: pointAt(k), spread: Math.abs(pointAt(k + 1) - pointAt(k)) }
        : [],
    );
    return peaks.length <= 4 ? peaks : [];
  });
}
