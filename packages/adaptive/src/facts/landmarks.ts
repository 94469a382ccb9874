// A feature that is narrower than the spacing of the nodes can escape both the solve and every check on it. A function
// that was compiled from text states where it has any. Any other is scanned once, far more densely than it is solved.

import type { Equation, Interval, IntervalProblem, Term } from "@resolvent/core";
import { call, factsOf, type Landmark } from "@resolvent/core/engine";
import { pointAlong, type Variadic, valueOfLimit } from "@resolvent/core/toolkit";
import { type Feature, narrowFeatures, type Profile } from "./scan";

/** An infinite domain is scanned evenly this far from its finite part, and then in log x up to the second distance. */
const WINDOWS = [50, 1e7];
const MAX_SCANNED = 32;
/** Where t is held while an integrand is scanned along x, as fractions of its range. */
const SECTIONS = [0.381966, Math.SQRT1_2];
/** Any value of the unknowns will do to see how a nonlinearity depends on x and t. */
const TYPICAL = 0.618034;

export interface Survey {
  /** Those that the functions state. */
  readonly stated: readonly Landmark[];
  /** The places of the jumps, kinks and spikes that a scan found. */
  readonly scanned: readonly number[];
}

/** The finite part of a domain in which structure is sought. */
export function windowOf([a, b]: Interval): Interval {
  return [
    Number.isFinite(a) ? a : Math.min(b, 0) - WINDOWS[0],
    Number.isFinite(b) ? b : Math.max(a, 0) + WINDOWS[0],
  ];
}

/** Whether a problem was made from text, so that its author cannot add hints to it. */
export function isFromText({ equations }: IntervalProblem): boolean {
  return equations.some(
    ({ forcing, terms }) => factsOf(forcing) || terms.some(({ kernel }) => kernel && factsOf(kernel)),
  );
}

/** @param known Places that a scan need not report. */
export function survey({ domain, equations, conditions }: IntervalProblem, known: readonly number[]): Survey {
  const window = windowOf(domain);
  const stated: Landmark[] = [];
  const features: Feature[] = [];

  /** Collects what a function states, and tells whether it must be scanned as well. */
  function needsScan(part: object | undefined): boolean {
    const facts = part && factsOf(part);
    if (facts) stated.push(...facts.alongX, ...facts.alongT);
    return part !== undefined && !facts?.complete;
  }

  for (const equation of equations) {
    const { forcing, left, terms, outer } = equation;
    if (needsScan(forcing))
      features.push(...narrowFeatures(forcing, window), ...distantPeaks(forcing, domain, window));
    for (const { coefficient } of left)
      if (typeof coefficient === "function" && needsScan(coefficient))
        features.push(...narrowFeatures(coefficient, window));
    if (needsScan(outer?.value)) features.push(...narrowFeatures(outerProfile(equation), window));
    for (const term of terms)
      if ([term.kernel, term.nonlinearity, term.integrand].map(needsScan).includes(true))
        features.push(...featuresOf(term, window));
  }
  for (const { terms } of conditions) for (const { nonlinearity } of terms) needsScan(nonlinearity);

  const scanned: number[] = [];
  for (const { at, spread } of features.sort((left, right) => left.spread - right.spread)) {
    const isNew = [...known, ...scanned].every((x) => Math.abs(x - at) > spread);
    if (isNew && scanned.length < MAX_SCANNED) scanned.push(at);
  }
  return { stated, scanned };
}

/** How an outer function varies with x. */
function outerProfile({ terms, outer }: Equation): Profile {
  const args: number[] = new Array(1 + terms.length + (outer?.reads.length ?? 0)).fill(TYPICAL);
  return (x) => {
    args[0] = x;
    return call(outer?.value as Variadic, args);
  };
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
