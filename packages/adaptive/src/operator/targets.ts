// The points of an element at which an equation is taken.

import { spacingOf } from "@resolvent/core/toolkit";
import type { Element, Remembering } from "../space/element";
import { nodesOf } from "../space/nodes";
import { farEndOf, placeOn, speedAt } from "../space/panel";
import { numberOf, type Place } from "../space/place";

export interface Targets extends Remembering {
  readonly element: Element;
  readonly s: readonly number[];
  readonly places: readonly Place[];
  readonly x: readonly number[];
  /** The equation is imposed at this many. Any others lie at the two ends, and only check the solution. */
  readonly imposed: number;
}

/** How far from its end a check lies, in s. They are few, so that tables for them can be kept. */
const INSETS = [2 ** -46, 2 ** -38, 2 ** -30, 2 ** -22, 2 ** -10];
/** A scan places a jump within this many doubles, and a check must stay on its own side of it. */
const MARGIN = 256;

/** Just inside an end, where a jump or a layer could hide from the nodes. */
function checkAt({ panel, nodes }: Element, end: 0 | 1): number {
  if (panel.kind === "power" && end === farEndOf(panel)) return Math.abs(end - nodes.points[0] / 4);
  const place = end === 0 ? panel.from : panel.to;
  const least = (MARGIN * spacingOf(numberOf(place), 0)) / speedAt(panel, end, place);
  return Math.abs(end - (INSETS.find((inset) => inset >= least) ?? INSETS[INSETS.length - 1]));
}

/** So many Gauss points, and if asked the two checks. */
export function targetsOn(element: Element, imposed: number, checked: boolean): Targets {
  const { panel, nodes } = element;
  const s = Array.from(nodesOf(imposed).points);
  const places = imposed === nodes.count ? [...element.places] : s.map((own) => placeOn(panel, own));
  if (checked) s.push(checkAt(element, 0), checkAt(element, 1));
  for (let k = imposed; k < s.length; k++) places.push(placeOn(panel, s[k]));
  return { element, s, places, x: places.map(numberOf), imposed, memo: [] };
}

export function targetAt(element: Element, s: number, place: Place = placeOn(element.panel, s)): Targets {
  return { element, s: [s], places: [place], x: [numberOf(place)], imposed: 1, memo: [] };
}
