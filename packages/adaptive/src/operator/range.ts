// One integral at one x: its limits, and the places between them at which its integrand is not smooth.

import type { Limit, Term, Weight } from "@resolvent/core";
import { nearestOf } from "@resolvent/core/engine";
import { cellOf, limitAt, spacingOf } from "@resolvent/core/toolkit";
import type { Integral } from "../facts/model";
import type { Job } from "../interval/job";
import { remembered } from "../space/element";
import { kernelCorrection } from "../space/near-anchor";
import type { Panel } from "../space/panel";
import { between, numberOf, type Place, placeAt } from "../space/place";
import type { Targets } from "./targets";

/** A singular factor, whose argument is the distance from t to its place. */
export interface Singularity {
  readonly kind: Weight["kind"];
  readonly exponent: number;
  readonly place: Place;
}

interface Cut {
  readonly place: Place;
  readonly width: number;
}

export interface Range {
  /** The panel that holds x, and x both as its s and as a place. */
  readonly panel: Panel;
  readonly s: number;
  readonly place: Place;
  readonly x: number;
  /** Whether the equation is imposed there. If it is only checked, a function need have no value. */
  readonly imposed: boolean;
  readonly low: Place;
  readonly high: Place;
  /** What multiplies the integral: -1 if it runs from the higher limit to the lower. */
  readonly factor: number;
  readonly singularities: readonly Singularity[];
  /** Those that move with x. */
  readonly cuts: readonly Cut[];
}

/** A ridge that is wider than this share of a panel is seen by the panel's own nodes. */
const NARROW = 1 / 16;

/** The value of a singular factor, given its place less t. */
function singularFactor({ kind, exponent }: Pick<Singularity, "kind" | "exponent">, lead: number): number {
  if (kind === "cauchy") return 1 / lead;
  const distance = Math.abs(lead);
  if (kind === "log") return Math.log(distance);
  if (exponent === 0.5) return Math.sqrt(distance);
  return exponent === -0.5 ? 1 / Math.sqrt(distance) : distance ** exponent;
}

/**
 * The same for a list of leads, multiplied into as many values. A power is slow, and the rounding of a logarithm grows with
 * its size, so each is taken relative to one in the middle.
 */
export function multiplyBySingular(
  singularity: Pick<Singularity, "kind" | "exponent">,
  leads: Float64Array,
  size: number,
  values: Float64Array,
): void {
  const { kind, exponent } = singularity;
  if (kind !== "power" || exponent === 0.5 || exponent === -0.5) {
    for (let k = 0; k < size; k++) values[k] *= singularFactor(singularity, leads[k]);
    return;
  }
  const middle = Math.abs(leads[size >> 1]);
  const power = middle ** exponent;
  for (let k = 0; k < size; k++) {
    const ratio = Math.abs(leads[k]) / middle;
    if (Math.abs(ratio - 1) <= 2 * Number.EPSILON) values[k] *= power;
    else
      values[k] *=
        ratio > 1e-3 && ratio < 1e3
          ? power * Math.exp(exponent * Math.log(ratio))
          : Math.abs(leads[k]) ** exponent;
  }
}

const known = remembered((_: Targets) => new Map<Term, Range[]>());

/** One for each of the targets. */
export function rangesOf(job: Job, integral: Integral, targets: Targets): Range[] {
  const ranges = known(targets).get(integral.term) ?? newRanges(job, integral, targets);
  known(targets).set(integral.term, ranges);
  return ranges;
}

function newRanges(job: Job, { term, ridges, kinked }: Integral, targets: Targets): Range[] {
  const { problem } = job.model;
  const { domain, history } = problem;
  const { panel } = targets.element;
  const isGraded = panel.kind === "inward" || panel.kind === "power";

  return targets.places.map((place, row) => {
    const x = targets.x[row];
    /** A point that rounds to x is x, since a singular weight would feel the difference. */
    const placeOf = (t: number): Place => (t === x ? place : placeAt(t));
    function limitOf(limit: Limit): Place {
      if (typeof limit !== "function") return limit === "x" ? place : placeAt(limit);
      const t = limit(x);
      return placeOf(history && t < domain[0] ? t : limitAt(limit, x, domain));
    }

    const cuts: Cut[] = kinked ? [{ place, width: 0 }] : [];
    for (const { at, width } of ridges) cuts.push({ place: placeOf(at(x)), width });
    const singularities: Singularity[] = [];
    for (const weight of term.weights) {
      const centre = weight.lag
        ? lagged(job, place, weight.lag)
        : weight.at === undefined
          ? place
          : placeAt(weight.at);
      singularities.push({
        kind: weight.kind,
        exponent: weight.kind === "power" ? weight.exponent : 0,
        place: centre,
      });
      if (weight.lag) cuts.push({ place: centre, width: 0 });
    }

    const start = limitOf(term.from);
    const end = limitOf(term.to);
    const isReversed = between(start, end) < 0;
    const low = isReversed ? end : start;
    const high = isReversed ? start : end;
    const correction = isGraded ? kernelCorrection(term, low, high, place, domain) : 1;
    const factor = isReversed ? -correction : correction;
    return {
      panel,
      s: targets.s[row],
      place,
      x,
      imposed: row < targets.imposed,
      low,
      high,
      factor,
      singularities,
      cuts,
    };
  });
}

/** x - lag. A breakpoint that was carried forward by the lag is carried back to the very one that it came from. */
function lagged({ breakpoints }: Job, { anchor, offset }: Place, lag: number): Place {
  const source = breakpoints[nearestOf(breakpoints, anchor - lag)];
  return {
    anchor: Math.abs(anchor - lag - source) <= 4 * spacingOf(anchor, lag) ? source : anchor - lag,
    offset,
  };
}

export function isInside(place: Place, from: Place, to: Place): boolean {
  return between(from, place) > 0 && between(place, to) > 0;
}

/** Whether a range covers a panel, and its integrand has no cut there that moves with x. */
export function isPlainOn({ low, high, cuts }: Range, { from, to }: Panel): boolean {
  if (!(between(low, from) >= 0 && between(to, high) >= 0)) return false;
  for (const { place, width } of cuts)
    if (isInside(place, from, to) && width < NARROW * between(from, to)) return false;
  return true;
}

/** Those of some increasing points that lie inside a panel. */
export function pointsInside(points: readonly number[], { from, to }: Panel): Place[] {
  const inside: Place[] = [];
  const end = numberOf(to);
  for (
    let k = points.length > 1 ? cellOf(points, numberOf(from)) : 0;
    k < points.length && points[k] <= end;
    k++
  )
    if (isInside(placeAt(points[k]), from, to)) inside.push(placeAt(points[k]));
  return inside;
}

/** All places at which a range is cut on a panel, given the fixed ones there. The diagonal always is one. */
export function cutsOn({ place, cuts }: Range, { from, to }: Panel, fixed: readonly Place[]): Place[] {
  const all = [place, ...fixed];
  for (const cut of cuts)
    if (cut.place !== place && cut.width < NARROW * between(from, to)) all.push(cut.place);
  return all;
}
