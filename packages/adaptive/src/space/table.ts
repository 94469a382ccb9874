// Functions by their values at the nodes, and how they are read between the nodes.

import { largestOf, partDot, zeros } from "../arrays";
import { type Element, envelopeOf } from "./element";
import { interpolate, lagrangeInto } from "./nodes";
import { exponentOf, offsetOf, placeOn, stepBetween } from "./panel";
import { between, type Place } from "./place";

export interface Table {
  readonly elements: readonly Element[];
  /** For each element, the values at its nodes of one component after the other. */
  readonly values: readonly Float64Array[];
}

/** A point, as an element sees it. */
export interface Location {
  readonly element: number;
  readonly s: number;
  /** From the panel's anchor. */
  readonly distance: number;
}

/** A condition at a singularity, or at infinity, reads the function at these distances instead. */
const NEAREST = 1e-100;
const FARTHEST = 1e36;

/** The values of a component's polynomial on one element, without its power of the distance. Do not change them. */
export function polynomialOf(element: Element, values: Float64Array, component: number): Float64Array {
  const { count } = element.nodes;
  const envelope = envelopeOf(element, component);
  if (!envelope) return values.subarray(component * count, (component + 1) * count);
  const own = zeros(count);
  for (let k = 0; k < count; k++) own[k] = values[component * count + k] / envelope[k];
  return own;
}

/** The largest of those values. */
export function heightOf(element: Element, values: Float64Array, component: number): number {
  const { count } = element.nodes;
  return envelopeOf(element, component)
    ? largestOf(polynomialOf(element, values, component), 0, count)
    : largestOf(values, component * count, count);
}

/** The last element that starts at or before a place, or else the first. */
export function indexAt(elements: readonly Element[], place: Place): number {
  let low = 0;
  for (let high = elements.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (between(place, elements[middle].panel.from) > 0) high = middle;
    else low = middle;
  }
  return low;
}

/** A place between two elements belongs to the one on its right. */
export function locate(elements: readonly Element[], place: Place): Location {
  const low = indexAt(elements, place);
  // The way from a last panel to its anchor belongs to that panel.
  const next = elements[low + 1]?.panel;
  const element =
    next?.kind === "inward" && next.rate > 0 && next.last && offsetOf(next, place) >= 0 ? low + 1 : low;
  const { panel } = elements[element];
  let s = 0;
  if (between(place, panel.from) < 0)
    s = between(place, panel.to) <= 0 ? 1 : stepBetween(panel, panel.from, place);
  return { element, s, distance: Math.abs(offsetOf(panel, place)) };
}

export function locationOn(elements: readonly Element[], element: number, s: number): Location {
  const { panel } = elements[element];
  return { element, s, distance: Math.abs(offsetOf(panel, placeOn(panel, s))) };
}

/** Writes the factors by which a component's values on an element add up to its value at a point. */
export function basisInto(
  element: Element,
  component: number,
  s: number,
  distance: number,
  basis: Float64Array,
): void {
  lagrangeInto(element.nodes, s, basis);
  const envelope = envelopeOf(element, component);
  if (!envelope) return;
  const exponent = exponentOf(element.panel, component);
  const power = Math.min(exponent < 0 ? Math.max(distance, NEAREST) : distance, FARTHEST) ** exponent;
  for (let k = 0; k < envelope.length; k++) basis[k] *= power / envelope[k];
}

/** A component at a point of an element. */
export function valueOn(
  element: Element,
  values: Float64Array,
  component: number,
  s: number,
  distance: number,
): number {
  const { count } = element.nodes;
  if (!envelopeOf(element, component)) return interpolate(element.nodes, values, component * count, s);
  const basis = zeros(count);
  basisInto(element, component, s, distance, basis);
  return partDot(basis, 0, values, component * count, count);
}

export function read(
  { elements, values }: Table,
  component: number,
  { element, s, distance }: Location,
): number {
  return valueOn(elements[element], values[element], component, s, distance);
}
