import { type Nodes, nodesOf } from "./nodes";
import { offsetOf, type Panel, placeOn, speedAt } from "./panel";
import { numberOf, type Place } from "./place";

/** A panel with its nodes. A finer space keeps the elements that did not change, and so all that was computed for them. */
export interface Element extends Remembering {
  readonly panel: Panel;
  readonly nodes: Nodes;
  readonly places: readonly Place[];
  /** At each node: the double for its place, and dx / ds. */
  readonly x: readonly number[];
  readonly speeds: readonly number[];
  /** For each component whose exponent is not 0, d^exponent at each node. */
  readonly envelopes: readonly (readonly number[] | undefined)[];
}

export function elementOf(panel: Panel): Element {
  const nodes = nodesOf(panel.count);
  const places: Place[] = [];
  const x: number[] = [];
  const speeds: number[] = [];
  for (const s of nodes.points) {
    const place = placeOn(panel, s);
    places.push(place);
    x.push(numberOf(place));
    speeds.push(speedAt(panel, s, place));
  }
  const envelopes = panel.exponents.map((exponent) =>
    exponent === 0 ? undefined : places.map((place) => Math.abs(offsetOf(panel, place)) ** exponent),
  );
  return { panel, nodes, places, x, speeds, envelopes, memo: [] };
}

export function envelopeOf({ envelopes }: Element, component: number): readonly number[] | undefined {
  return component < envelopes.length ? envelopes[component] : undefined;
}

export function nodeCount(elements: readonly Element[]): number {
  return elements.reduce((sum, { nodes }) => sum + nodes.count, 0);
}

/** Holds what other modules have derived from it. A weak map would cost more than most of that. */
export interface Remembering {
  readonly memo: unknown[];
}

let slots = 0;

/** A function of an element, or of any such object, that computes each result once. */
export function remembered<Key extends Remembering, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  let slot: number | undefined;
  return (key) => {
    slot ??= slots++;
    key.memo[slot] ??= compute(key);
    return key.memo[slot] as Result;
  };
}
