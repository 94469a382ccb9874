import { between, type Place } from "./place";

/**
 * A stretch of the domain with its own coordinate s, from 0 to 1. On it a function is a polynomial in s times
 * d^exponent, where d is the distance from the anchor.
 *
 * - "plain": s is linear in x, and the exponents are 0.
 * - "power": the anchor is one of the ends, and s is linear in a root of d. That makes d^a a high power of s.
 * - "inward" and "outward": s is linear in log d, on the way to the anchor or to infinity. Every d^a log^k d is an
 *   entire function of log d, so a few such panels hold any algebraic singularity or tail, whatever its exponents.
 */
export interface Panel {
  readonly kind: "plain" | "power" | "inward" | "outward";
  readonly from: Place;
  readonly to: Place;
  readonly anchor: number;
  /** d(log d) / ds on a logarithmic panel, and otherwise 0. */
  readonly rate: number;
  /** The whole power of s to which d is in proportion on a power panel, and otherwise 1. */
  readonly power: number;
  /** The number of nodes. */
  readonly count: number;
  /** One for each component; a missing one is 0. */
  readonly exponents: readonly number[];
  /** Whether the panel is the last on its way. Its polynomial then keeps its end value for the rest of the way. */
  readonly last: boolean;
  /** Whether it is a last panel whose exponents have not been fitted yet. */
  readonly fresh: boolean;
  readonly parent: Parent | undefined;
}

/** What is remembered of the panel that another replaced. */
export interface Parent {
  readonly defect: number;
  readonly truncation: number;
  /** How many refinements in a row have gained nothing. */
  readonly stalls: number;
  /** Whether it was the same stretch, with fewer nodes. */
  readonly raised: boolean;
}

/** The parent of a panel whose defect is not to be compared with an earlier one. */
export const UNJUDGED: Parent = {
  defect: Number.POSITIVE_INFINITY,
  truncation: Number.POSITIVE_INFINITY,
  stalls: 0,
  raised: false,
};

/** The nodes of a new panel. With fewer, the fall of a series says too little of the number that is needed. */
export const FIRST_COUNT = 20;

export function plainPanel(from: Place, to: Place, count: number = FIRST_COUNT): Panel {
  return {
    kind: "plain",
    from,
    to,
    anchor: from.anchor,
    rate: 0,
    power: 1,
    count,
    exponents: [],
    last: false,
    fresh: false,
    parent: undefined,
  };
}

/** The panel between two offsets of one sign from an anchor. */
export function logarithmicPanel(
  kind: "inward" | "outward",
  anchor: number,
  one: number,
  other: number,
): Panel {
  const [from, to] = [Math.min(one, other), Math.max(one, other)];
  return { ...plainPanel({ anchor, offset: from }, { anchor, offset: to }), kind, rate: Math.log(to / from) };
}

export function exponentOf({ exponents }: Panel, component: number): number {
  return component < exponents.length ? exponents[component] : 0;
}

export function offsetOf({ anchor }: Panel, place: Place): number {
  return place.anchor - anchor + place.offset;
}

/** The value of s at the end that faces the anchor, or infinity. */
export function farEndOf(panel: Panel): 0 | 1 {
  const growing = Math.abs(offsetOf(panel, panel.to)) > Math.abs(offsetOf(panel, panel.from));
  return growing === (panel.kind === "outward") ? 1 : 0;
}

/** The offset from its anchor of the other end of a power panel. */
export function spanOf(panel: Panel): number {
  return offsetOf(panel, panel.from) + offsetOf(panel, panel.to);
}

/** base^power for a whole power, which is several times quicker than the operator. */
export function wholePower(base: number, power: number): number {
  let result = 1;
  for (let rest = power, square = base; rest > 0; rest >>= 1, square *= square) if (rest & 1) result *= square;
  return result;
}

/** The root of d / span that is linear in s on a power panel. */
export function rootAt(panel: Panel, place: Place): number {
  const share = Math.abs(offsetOf(panel, place) / spanOf(panel));
  return panel.power === 2 ? Math.sqrt(share) : share ** (1 / panel.power);
}

export function placeOn(panel: Panel, s: number): Place {
  const { from, to, anchor, rate, power } = panel;
  if (power > 1) {
    const span = spanOf(panel);
    return { anchor, offset: span * wholePower(span > 0 ? s : 1 - s, power) };
  }
  const end = s <= 0.5 ? from : to;
  const step = s <= 0.5 ? s : s - 1;
  return rate === 0
    ? { anchor: end.anchor, offset: end.offset + between(from, to) * step }
    : { anchor, offset: end.offset * Math.exp(rate * step) };
}

/** dx / ds at a point, which is given both ways. */
export function speedAt(panel: Panel, s: number, place: Place): number {
  const { from, to, rate, power } = panel;
  if (rate !== 0) return rate * offsetOf(panel, place);
  return power === 1
    ? between(from, to)
    : power * between(from, to) * wholePower(spanOf(panel) > 0 ? s : 1 - s, power - 1);
}

/** The change in s from one place to another, without cancellation however close they are. */
export function stepBetween(panel: Panel, start: Place, end: Place): number {
  const { rate, power } = panel;
  if (rate === 0 && power === 1) return between(start, end) / between(panel.from, panel.to);
  const offset = offsetOf(panel, start);
  const change = between(start, end) / offset;
  if (rate !== 0) return (change > -0.5 ? Math.log1p(change) : Math.log(offsetOf(panel, end) / offset)) / rate;
  const root = rootAt(panel, start);
  const step =
    Math.abs(change) < 0.5 ? root * Math.expm1(Math.log1p(change) / power) : rootAt(panel, end) - root;
  return spanOf(panel) > 0 ? step : -step;
}

/** The distance of a point of the panel from its anchor. */
export function distanceAt(panel: Panel, s: number): number {
  return Math.abs(offsetOf(panel, placeOn(panel, s)));
}
