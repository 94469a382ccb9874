// The weights of one integral from one source element to the targets of another. A row is in the far field, where the
// source's own Gauss rule serves, unless its range ends or is cut there, or that rule is seen to fall short.

import { notFinite } from "@resolvent/core/engine";
import type { Integral } from "../facts/model";
import { type Job, spend } from "../interval/job";
import { type Element, remembered } from "../space/element";
import { exponentOf, offsetOf, placeOn, speedAt } from "../space/panel";
import { between, numberOf, type Place } from "../space/place";
import { nearFieldInto } from "./near-field";
import { readsGap } from "./piece";
import { MOST_POINTS } from "./points";
import { isPlainOn, multiplyBySingular, pointsInside, type Range } from "./range";
import { errorOf, type Rule, ruleOf, SENTINELS } from "./rule";
import type { Block } from "./shapes";

/** A source's nodes and sentinels. */
interface Sources {
  readonly rule: Rule;
  readonly places: readonly Place[];
  readonly anchors: readonly number[];
  readonly offsets: readonly number[];
  readonly t: readonly number[];
  readonly speeds: readonly number[];
}

const sourcesOf = remembered((element: Element): Sources => {
  const { panel, nodes } = element;
  const rule = ruleOf(nodes.count);
  const [places, t, speeds] = [[...element.places], [...element.x], [...element.speeds]];
  const room = between(panel.from, panel.to) / 1024;
  for (let k = 0; k < SENTINELS; k++) {
    const s = rule.points[nodes.count + k];
    const place = placeOn(panel, s);
    const own = numberOf(place);
    places.push(place);
    // A jump at the very end belongs to the neighbour.
    t.push(own + (1 - k) * Math.min(room, 4 * Number.EPSILON * Math.abs(own)));
    speeds.push(speedAt(panel, s, place));
  }
  return {
    rule,
    places,
    anchors: places.map(({ anchor }) => anchor),
    offsets: places.map(({ offset }) => offset),
    t,
    speeds,
  };
});

let scratch: { readonly smooth: Float64Array; readonly leads: Float64Array } | undefined;

/**
 * Computes the rows of a block up to `end`.
 *
 * @param doubling As in `errorOf`.
 */
export function fill(
  job: Job,
  integral: Integral,
  ranges: readonly Range[],
  source: Element,
  block: Block,
  end: number = ranges.length,
  doubling: boolean = job.goal.doubling,
): void {
  const { masses, errors, noises, sought } = block;
  if (masses.length >= end) return;
  const { panel, nodes } = source;
  const fixed = pointsInside(integral.cuts, panel);
  const hasTip = panel.last && panel.kind === "inward";
  const sources = sourcesOf(source);
  const exponent = exponentOf(panel, integral.component ?? 0);
  const envelope =
    exponent === 0 ? undefined : sources.places.map((place) => Math.abs(offsetOf(panel, place)) ** exponent);
  spend(job, (end - masses.length) * nodes.count * (1 + integral.term.weights.length));

  for (let row = masses.length; row < end; row++) {
    const range = ranges[row];
    masses.push(0);
    errors.push(0);
    noises.push(0);
    sought.push(Number.POSITIVE_INFINITY);
    if (!hasTip && fixed.length === 0 && isPlainOn(range, panel))
      farRow(integral, range, sources, envelope, block, row, doubling);
    else if (hasTip || (between(range.low, panel.to) > 0 && between(panel.from, range.high) > 0))
      refine(job, integral, range, source, block, row, 0, fixed);
  }
}

/** Moves a row to the near field. An error below `negligible` does not matter, however small the row. */
export function refine(
  job: Job,
  integral: Integral,
  range: Range,
  source: Element,
  block: Block,
  row: number,
  negligible: number,
  fixed: readonly Place[] = pointsInside(integral.cuts, source.panel),
): void {
  const found = nearFieldInto(
    job,
    integral,
    range,
    source,
    fixed,
    negligible,
    block.weights,
    row * source.nodes.count,
  );
  block.masses[row] = found.mass;
  block.errors[row] = found.error;
  block.noises[row] = found.unresolved;
  block.sought[row] = negligible;
}

function farRow(
  { term }: Integral,
  range: Range,
  { rule, anchors, offsets, t, speeds }: Sources,
  envelope: readonly number[] | undefined,
  block: Block,
  row: number,
  doubling: boolean,
): void {
  scratch ??= { smooth: new Float64Array(MOST_POINTS), leads: new Float64Array(MOST_POINTS) };
  const { smooth, leads } = scratch;
  const { kernel } = term;
  const { x, factor, place } = range;
  const { anchor, offset } = place;
  const { count, weights } = rule;
  const size = count + SENTINELS;

  if (kernel)
    for (let k = 0; k < size; k++) smooth[k] = kernel(x, t[k], anchor - anchors[k] + offset - offsets[k]);
  else smooth.fill(1, 0, size);
  // The kernel moves with the rounding of its argument, by about its variation times the size of that.
  const origin = readsGap(term, Number.NaN) ? x : 0;
  let variation = 0;
  let height = weights[0] * Math.abs(smooth[0]) * speeds[0];
  for (let k = 1; k < count; k++) {
    variation += Math.abs((smooth[k] - smooth[k - 1]) * (t[k] - origin));
    height += weights[k] * Math.abs(smooth[k]) * speeds[k];
  }
  if (!Number.isFinite(variation) && range.imposed) {
    const bad = smooth.subarray(0, count).findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw notFinite("The kernel", smooth[bad], { x, t: t[bad] });
  }

  for (const singularity of range.singularities) {
    const centre = singularity.place;
    for (let k = 0; k < size; k++) leads[k] = centre.anchor - anchors[k] + centre.offset - offsets[k];
    multiplyBySingular(singularity, leads, size, smooth);
  }
  const first = row * count;
  let mass = 0;
  for (let k = 0; k < size; k++) smooth[k] *= speeds[k];
  for (let k = 0; k < count; k++) block.weights[first + k] = factor * weights[k] * smooth[k];
  if (envelope) for (let k = 0; k < size; k++) smooth[k] *= envelope[k];
  for (let k = 0; k < count; k++) mass += weights[k] * Math.abs(smooth[k]);

  const noise = height > 0 ? ((mass / height) * variation * Number.EPSILON) / Math.sqrt(count) / 2 : 0;
  const error = errorOf(rule, weights, smooth, doubling);
  block.masses[row] = mass;
  block.errors[row] = error > 8 * noise ? error : 0;
  block.noises[row] = noise;
}
