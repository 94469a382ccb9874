// The cells of a mesh, and the legs of a term's range at one x.

import type { IntervalProblem, Limit, Term } from "@resolvent/core";
import { limitAt, valueOfLimit } from "@resolvent/core/toolkit";
import { graded } from "../mesh/cuts";
import type { Mesh } from "../mesh/mesh";
import { exponentOf, farEndOf, plainPanel } from "../mesh/panel";
import { between, numberOf, type Place, placeAt } from "../mesh/place";
import { addLegs, type Cell, cellOf, type Leg, type Singularity, singularitiesOf } from "./legs";

/** The lengths, in log d, of the cells in which a history is followed back. */
const PAST_LENGTHS = [2, 2, 4, 8, 16, 24];

/** The cells in increasing order of x: the history, if there is one, and each element with its way to an anchor. */
export function cellsOf({ domain: [a], history }: IntervalProblem, length: number, { elements }: Mesh): Cell[] {
  const earlier =
    history && Number.isFinite(a)
      ? [...graded("outward", a, -length, PAST_LENGTHS), plainPanel({ anchor: a, offset: -length }, placeAt(a))]
      : [];
  const cells: Cell[] = earlier.map((panel) => cellOf(panel, -1));
  elements.forEach(({ panel }, element) => {
    if (panel.kind !== "inward" || !panel.last) {
      cells.push(cellOf(panel, element));
      return;
    }
    const { anchor, exponents } = panel;
    const held = farEndOf(panel);
    const way = held === 0 ? plainPanel(placeAt(anchor), panel.from) : plainPanel(panel.to, placeAt(anchor));
    const tip = cellOf({ ...way, anchor, exponents }, element, held);
    cells.push(...(held === 0 ? [tip, cellOf(panel, element)] : [cellOf(panel, element), tip]));
  });
  return cells;
}

export interface Range {
  readonly low: Place;
  readonly high: Place;
  /** What multiplies the integral: -1 if it runs from the higher limit to the lower. */
  readonly factor: number;
}

/** A limit or a split. One that rounds to x is x, since a singular weight would feel the difference. */
function placeOf(t: number, x: Place): Place {
  return t === numberOf(x) ? x : placeAt(t);
}

export function rangeOf({ domain, history }: IntervalProblem, { from, to }: Term, x: Place): Range {
  function placed(limit: Limit): Place {
    if (typeof limit !== "function") return limit === "x" ? x : placeAt(limit);
    const t = limit(numberOf(x));
    return placeOf(history && t < domain[0] ? t : limitAt(limit, numberOf(x), domain), x);
  }
  const start = placed(from);
  const end = placed(to);
  return between(start, end) < 0 ? { low: end, high: start, factor: -1 } : { low: start, high: end, factor: 1 };
}

/** The places at which an integrand is not smooth, as far as its term tells. */
export function cutsOf({ splits, weights }: Term, x: Place): Place[] {
  const cuts = [x];
  for (const split of splits)
    cuts.push(typeof split === "number" ? placeAt(split) : placeOf(valueOfLimit(split, numberOf(x)), x));
  for (const { at } of weights) if (at !== undefined) cuts.push(placeAt(at));
  return cuts;
}

/** @param track If given, its power of the distance on each panel becomes one more singular factor. */
export function legsAlong(
  cells: readonly Cell[],
  { low, high }: Range,
  cuts: readonly Place[],
  term: Term,
  x: Place,
  track?: number,
): Leg[] {
  const weights = singularitiesOf(term.weights, x);
  const inner = cuts.filter((cut) => between(cut, low) < 0 && between(cut, high) > 0);
  if (inner.length > 1) inner.sort((left, right) => between(right, left));
  const legs: Leg[] = [];
  let next = 0;
  for (const cell of cells) {
    const { panel } = cell;
    if (between(low, panel.to) <= 0) continue;
    if (between(high, panel.from) >= 0) break;
    const exponent = track === undefined ? 0 : exponentOf(panel, track);
    const singularities: Singularity[] =
      exponent === 0 ? weights : [...weights, { kind: "power", exponent, place: placeAt(panel.anchor) }];
    let from = between(low, panel.from) >= 0 ? panel.from : low;
    const to = between(high, panel.to) <= 0 ? panel.to : high;
    for (; next < inner.length && between(inner[next], to) > 0; next++) {
      if (between(inner[next], from) >= 0) continue;
      addLegs(legs, cell, from, inner[next], x, singularities);
      from = inner[next];
    }
    if (between(from, to) > 0) addLegs(legs, cell, from, to, x, singularities);
  }
  return legs;
}
