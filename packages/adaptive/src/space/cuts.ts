// The ways in which one panel is replaced by others.

import { CLOSE } from "./near-anchor";
import { roundedCount } from "./nodes";
import {
  distanceAt,
  FIRST_COUNT,
  farEndOf,
  logarithmicPanel,
  offsetOf,
  type Panel,
  placeOn,
  plainPanel,
  spanOf,
} from "./panel";
import { between, numberOf, placeAt } from "./place";

/** The lengths, in log d, of the panels that first replace one beside a singularity. */
const FIRST_LENGTHS = [1.5, 3, 6, 12];
const LONGEST = 36;
/** Panels reach from this fraction of the problem's length to this multiple, where a cube is still a double. */
const REACH = [1e-70, 1e24];
/** A power panel keeps this share of its length. The rest is then far enough from the anchor for a plain one. */
const INNER_SHARE = 1 / 4;

/** Whether the nodes of both halves of a panel would be well apart in floating point. */
export function isDivisible(panel: Panel, length: number): boolean {
  if (panel.rate !== 0) return Math.abs(panel.rate) > 1e-10;
  const size = Math.max(Math.abs(numberOf(panel.from)), Math.abs(numberOf(panel.to)));
  return between(panel.from, panel.to) > Math.max(2 ** -38 * size, 1e-28 * length);
}

/** Whether the halves of an inward panel are so far from its anchor, for their length, that they may as well be plain. */
function isNearlyPlain(panel: Panel): boolean {
  const { kind, rate, last, exponents, anchor } = panel;
  const isClear = distanceAt(panel, farEndOf(panel)) > CLOSE * Math.abs(anchor);
  return (
    kind === "inward" &&
    Math.abs(rate) <= FIRST_LENGTHS[0] + 1e-9 &&
    !last &&
    !exponents.some(Boolean) &&
    isClear
  );
}

/** Two panels in the place of one. */
export function halves(panel: Panel, count: number = panel.count): Panel[] {
  const { kind, from, to, anchor, exponents, last, power } = panel;
  const far = farEndOf(panel);
  if (kind === "inward" || kind === "outward") {
    const middle = placeOn(panel, 0.5);
    if (isNearlyPlain(panel)) return [plainPanel(from, middle, count), plainPanel(middle, to, count)];
    return [from, to].map(({ offset }, end) => ({
      ...logarithmicPanel(kind, anchor, offset, middle.offset),
      count,
      exponents,
      last: last && end === far,
    }));
  }
  // A length of few bits is halved exactly from then on, which gives a convolution many panels of one shape.
  const half = Math.fround(between(from, to) / 2);
  const middle = half > 1e-30 && half < 1e30 ? numberOf(from) + half : numberOf(placeOn(panel, 0.5));
  const cut = placeAt(power > 1 ? anchor + INNER_SHARE * spanOf(panel) : middle);
  return [plainPanel(from, cut, count), plainPanel(cut, to, count)].map((part, end) =>
    kind === "power" && end === far ? { ...part, kind, anchor, exponents, power, count: panel.count } : part,
  );
}

/** The same stretch as a power panel, with its anchor at one end. A high power spends most of its nodes there. */
export function mapped(panel: Panel, end: 0 | 1, power: number, exponents: readonly number[]): Panel {
  const { anchor } = end === 0 ? panel.from : panel.to;
  const count = power === 1 ? FIRST_COUNT : roundedCount(24 + 2 * Math.min(20, power));
  return { ...plainPanel(panel.from, panel.to, count), kind: "power", anchor, power, exponents };
}

/** Logarithmic panels that start at an offset from an anchor, in increasing order of x. */
export function graded(
  kind: "inward" | "outward",
  anchor: number,
  start: number,
  lengths: readonly number[],
  exponents: readonly number[] = [],
): Panel[] {
  const sense = kind === "inward" ? -1 : 1;
  let offset = start;
  const panels = lengths.map((length, k) => {
    const near = offset;
    offset *= Math.exp(sense * length);
    return { ...logarithmicPanel(kind, anchor, near, offset), exponents, last: k === lengths.length - 1 };
  });
  return sense * start > 0 ? panels : panels.reverse();
}

/** Logarithmic panels that close in on one end of a panel, and take its place. */
export function gradedTowards({ from, to, exponents, power }: Panel, end: 0 | 1): Panel[] {
  const [target, other] = end === 0 ? [from, to] : [to, from];
  const unbounded = power > 1 ? [] : exponents.map((exponent) => Math.min(exponent, 0));
  const panels = graded("inward", target.anchor, between(target, other), FIRST_LENGTHS, unbounded);
  return panels.map((panel) => ({ ...panel, fresh: panel.last }));
}

export function canExtend(panel: Panel, length: number): boolean {
  const reach = distanceAt(panel, farEndOf(panel)) / length;
  return reach > REACH[0] && reach < REACH[1];
}

/** A last panel, and a further one that takes over from it. */
export function extended(panel: Panel, growth = 2): Panel[] {
  const { kind, anchor, exponents, rate } = panel;
  if (kind !== "inward" && kind !== "outward") return [panel];
  const far = farEndOf(panel);
  const length = Math.min(LONGEST, Math.max(1, growth * Math.abs(rate)));
  const [further] = graded(kind, anchor, offsetOf(panel, placeOn(panel, far)), [length], exponents);
  const kept = { ...panel, last: false };
  return far === 0 ? [further, kept] : [kept, further];
}

/** A series that has begun to fall gains digits from this many more nodes, however long it is. */
const MOST_ADDED = 16;

/** The panels of a second solve: a fifth more nodes, and a further panel after a last one, to see what it was worth. */
export function enriched(panel: Panel): Panel[] {
  const count = panel.count + Math.min(MOST_ADDED, roundedCount(panel.count / 5));
  return (panel.last ? extended(panel, 0.5) : [panel]).map((one) => ({ ...one, count }));
}
