// An integral's range, cut into segments: stretches of one panel that are measured from their most delicate end.

import type { Element } from "../space/element";
import {
  farEndOf,
  offsetOf,
  type Panel,
  plainPanel,
  rootAt,
  spanOf,
  speedAt,
  stepBetween,
} from "../space/panel";
import { between, type Place, placeAt } from "../space/place";
import { isInside, type Range, type Singularity } from "./range";

/** A panel over which integrals run. */
export interface Cell {
  readonly panel: Panel;
  /** The index of the element that holds the unknowns there, or -1 for their history. */
  readonly element: number;
  /** On the way from a last panel to its anchor: the s whose value the element's polynomial keeps. Otherwise -1. */
  readonly held: number;
}

/** An element's own panel, and its way to an anchor if it has one, in increasing order of x. */
export function cellsOf({ panel }: Element, element: number): Cell[] {
  const own = { panel, element, held: -1 };
  if (panel.kind !== "inward" || !panel.last) return [own];
  const { anchor } = panel;
  const held = farEndOf(panel);
  const way = held === 0 ? plainPanel(placeAt(anchor), panel.from) : plainPanel(panel.to, placeAt(anchor));
  const tip = { panel: { ...way, anchor }, element, held };
  return held === 0 ? [tip, own] : [own, tip];
}

/** A singular factor, as a segment sees it. */
export interface Centre extends Pick<Singularity, "kind" | "exponent"> {
  /** Its place, less the origin of the segment. */
  readonly lead: number;
  /** Whether its place is the anchor of a panel that is not linear. */
  readonly anchored: boolean;
}

export interface Segment {
  readonly cell: Cell;
  readonly origin: Place;
  readonly direction: 1 | -1;
  /** In units of the panel's s. */
  readonly length: number;
  /** Whether other rows, elements and solves are likely to have a segment between the same two values of s. */
  readonly recurs: boolean;
  /** At the origin: the panel's s, dt / ds, the offset from the anchor, and x - t. */
  readonly s: number;
  readonly speed: number;
  readonly offset: number;
  readonly gap: number;
  /** On a power panel, how far the origin is from the anchor in s. It is negative if the anchor is on the right. */
  readonly root: number;
  /** The width, in t, of a ridge at or beside the origin; or 0 if none is known. */
  readonly width: number;
  readonly centres: readonly Centre[];
}

/** Adds the segments of the part of a range that lies in a cell. */
export function addSegments(
  segments: Segment[],
  range: Range,
  cell: Cell,
  cuts: readonly Place[],
  singularities: readonly Singularity[] = range.singularities,
): void {
  const { panel } = cell;
  let from = between(range.low, panel.from) >= 0 ? panel.from : range.low;
  const to = between(range.high, panel.to) <= 0 ? panel.to : range.high;
  if (!(between(from, to) > 0)) return;
  const inner = cuts.filter((cut) => isInside(cut, from, to));
  if (inner.length > 1) inner.sort((left, right) => between(right, left));
  inner.push(to);
  for (const cut of inner) {
    if (!(between(from, cut) > 0)) continue;
    addStretch(segments, range, cell, from, cut, singularities);
    from = cut;
  }
}

function widthNear({ cuts }: Range, origin: Place): number {
  let least = Number.POSITIVE_INFINITY;
  for (const { place, width } of cuts)
    if (width > 0) least = Math.min(least, width + Math.abs(between(place, origin)));
  return Number.isFinite(least) ? least : 0;
}

/** On a shorter segment, the rounding of its ends' places would be a notable share of the difference of their s. */
const SLIVER = 1e-4;

/** One segment from the end that is nearer to x; or two from both ends, if a singular factor crowds the other. */
function addStretch(
  segments: Segment[],
  range: Range,
  cell: Cell,
  from: Place,
  to: Place,
  singularities: readonly Singularity[],
): void {
  const { panel } = cell;
  const extent = between(from, to);
  const beyond = between(to, range.place);
  const backwards = beyond >= 0 && (beyond < extent || panel.rate !== 0);
  const near = backwards ? to : from;
  const far = backwards ? from : to;
  const known = (place: Place): number =>
    place === panel.from
      ? 0
      : place === panel.to
        ? 1
        : place === range.place && range.panel === panel
          ? range.s
          : Number.NaN;
  const span = Math.abs(known(far) - known(near));
  const recurs = span > SLIVER;
  const length = recurs ? span : Math.abs(stepBetween(panel, near, far));

  let crowded = false;
  for (const { place } of singularities) {
    const distance = Math.abs(between(place, far));
    crowded ||= panel.rate === 0 && distance < extent / 4 && distance < Math.abs(between(place, near));
  }

  function addFrom(origin: Place, direction: 1 | -1): void {
    const own = known(origin);
    const s = own >= 0 ? own : stepBetween(panel, panel.from, origin);
    const offset = offsetOf(panel, origin);
    const isLinear = panel.rate === 0 && panel.power === 1;
    const side = panel.power > 1 ? Math.sign(spanOf(panel)) : 0;
    const root = side && side * (own >= 0 ? (side > 0 ? own : 1 - own) : rootAt(panel, origin));
    const centres: Centre[] = [];
    for (const { kind, exponent, place } of singularities) {
      const anchored = !isLinear && place.offset === 0 && place.anchor === panel.anchor;
      centres.push({ kind, exponent, lead: -between(place, origin), anchored });
    }
    segments.push({
      cell,
      origin,
      direction,
      length: crowded ? length / 2 : length,
      recurs,
      s,
      speed: root ? (panel.power * offset) / root : speedAt(panel, s, origin),
      offset,
      gap: -between(range.place, origin),
      root,
      width: widthNear(range, origin),
      centres,
    });
  }
  addFrom(near, backwards ? -1 : 1);
  if (crowded) addFrom(far, backwards ? 1 : -1);
}
