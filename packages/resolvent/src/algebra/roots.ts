// All the zeros of a formula in one variable. Bisection goes on until interval arithmetic shows that the formula, or
// one of its first derivatives, keeps its sign on each piece; Rolle's theorem then separates the zeros.

import type { Interval } from "@resolvent/core";
import { vanishesAt, zerosOf } from "@resolvent/core/toolkit";
import { derivative } from "./derivative";
import { coincide, distinct } from "./distinct";
import { evaluate, functionOf } from "./evaluate";
import { type Expression, has, isApplication, nodesOf, unique } from "./expression";
import { enclose, leastOf } from "./interval";
import { roundingOf } from "./rounding";
import { slopeOf } from "./sums";

/** What is nearer to 0 than this is at 0, and what is beyond its reciprocal is at infinity. Fifth powers still fit. */
export const NEAREST = 1e-60;
export const FARTHEST: number = 1 / NEAREST;
/** The search on each side of 0 goes outwards, and ends at this many zeros. */
export const MAX_ROOTS = 2000;
/** It also ends after so many pieces, and so many more for each zero: a jump takes two for each bit of its place. */
const PIECES = { atFirst: 1500, perRoot: 120 };
/** The second derivative separates a double zero. */
const MAX_DERIVATIVE = 2;

export interface Roots {
  /** In increasing order: the zeros, the changes of sign, and one point of each stretch of zeros. */
  readonly points: readonly number[];
  /** Whether there is certain to be no other. */
  readonly complete: boolean;
}

/** The zeros of several formulas in one variable, on an interval that may be infinite. */
export function rootsOf(formulas: readonly Expression[], name: string, range: Interval): Roots {
  const found = unique(formulas.flatMap(signFactors)).map((factor) => rootsOfFactor(factor, name, range));
  const sorted = found.flatMap(({ points }) => points).sort((left, right) => left - right);
  return {
    points: sorted.filter((point, k) => k === 0 || !coincide(point, sorted[k - 1])),
    complete: found.every(({ complete }) => complete),
  };
}

/** The zeros on a finite interval. Where they cannot all be isolated, as with sampled data, a scan adds to them. */
export function zerosIn(formulas: readonly Expression[], name: string, range: Interval): number[] {
  const zeros = formulas.flatMap((formula) => {
    const { points, complete } = rootsOf([formula], name, range);
    return complete ? points : [...points, ...zerosOf(functionOf(formula, name), range)];
  });
  return distinct(zeros, range);
}

/** The simplest formulas that vanish where this one vanishes or changes sign. */
function signFactors(node: Expression): Expression[] {
  if (node.kind === "constant" || isApplication(node, "exp", "cosh", "sech")) return [];
  if (isApplication(node, "*", "/")) return node.args.flatMap(signFactors);
  const keepsZeros = isApplication(
    node,
    "negate",
    "abs",
    "sign",
    "sqrt",
    "cbrt",
    "sinh",
    "tanh",
    "atan",
    "erf",
    "expm1",
    "^",
  );
  return keepsZeros ? signFactors(node.args[0]) : [node];
}

function holdsSamples(formula: Expression): boolean {
  return nodesOf(formula).some((node) => node.kind === "application" && typeof node.operation !== "string");
}

function rootsOfFactor(formula: Expression, name: string, [a, b]: Interval): Roots {
  const compute = functionOf(formula, name);
  const snapped = (point: number): number => [a, b].find((end) => coincide(point, end)) ?? point;
  const slope = slopeOf(formula, name);
  if (slope !== undefined) {
    // The second step of Newton's method removes the rounding of the first.
    const estimate = -compute(0) / slope;
    const root = snapped(estimate - compute(estimate) / slope + 0);
    return { points: root >= a && root <= b && Number.isFinite(root) ? [root] : [], complete: true };
  }
  const atEnds = [a, b].filter((end) => Number.isFinite(end) && vanishesAt(compute, end, Math.abs(end) / 512));
  const bounds = enclose(formula, { [name]: [a, b] });
  if (leastOf(bounds) > 0) return { points: atEnds, complete: true };
  if (holdsSamples(formula)) return { points: [], complete: false };

  const levels = [formula];
  const level = (order: number): Expression => (levels[order] ??= derivative(level(order - 1), name));
  const sides = [
    ...(a < 0 ? [searched(level, name, Math.min(b, -NEAREST), Math.max(a, -FARTHEST))] : []),
    ...(b > 0 ? [searched(level, name, Math.max(a, NEAREST), Math.min(b, FARTHEST))] : []),
  ];
  const points = sides.flatMap((side) => side.points).map(snapped);
  const [left, middle, right] = [a < 0 ? -NEAREST : 0, 0, b > 0 ? NEAREST : 0].map(compute);
  if (a <= 0 && b >= 0 && (middle === 0 || Math.sign(left) * Math.sign(right) < 0)) points.push(0);
  return { points: [...points, ...atEnds], complete: sides.every(({ complete }) => complete) };
}

/** The point that halves an interval on one side of 0: in the exponent, while its ends differ in that. */
export function middleOf(near: number, far: number): number {
  const ratio = far / near;
  return ratio > 4 || ratio < 1 / 4 ? near * Math.sqrt(ratio) : (near + far) / 2;
}

/** The zeros between two points on one side of 0, from the nearer one outwards. */
function searched(level: (order: number) => Expression, name: string, start: number, end: number): Roots {
  const functions: ((at: number) => number)[] = [];
  function valueAt(order: number, at: number): number {
    functions[order] ??= functionOf(level(order), name);
    return functions[order](at);
  }
  let rounding: Expression | undefined;
  function noiseAt(at: number): number {
    rounding ??= roundingOf(level(0));
    return Number.EPSILON * evaluate(rounding, { [name]: at });
  }

  /** The stretches of zeros. Most are single points. */
  const stretches: [near: number, far: number][] = [];
  function record(near: number, far: number): void {
    const last = stretches.at(-1);
    if (last && coincide(last[1], near)) last[1] = far;
    else stretches.push([near, far]);
  }

  /** The lowest derivative that keeps its sign on a piece, or -1. */
  function orderOfOneSign(near: number, far: number): number {
    const box = { [name]: near < far ? ([near, far] as const) : ([far, near] as const) };
    for (let order = 0; order <= MAX_DERIVATIVE; order++) {
      const { low, high, continuous } = enclose(level(order), box);
      if (order === 0 ? !(low <= 0 && high >= 0) : low >= 0 || high <= 0) return order;
      if (order === 0 && low === high) return 1;
      if (!continuous || !has(level(order), name)) break;
    }
    return -1;
  }

  /** Where a derivative changes sign, given that it is monotonic between these points. */
  function crossings(order: number, points: readonly number[]): number[] {
    return points.slice(1).flatMap((far, k) => {
      const near = points[k];
      const changes = Math.sign(valueAt(order, near)) * Math.sign(valueAt(order, far)) < 0;
      return changes ? [bisected((at) => valueAt(order, at), near, far)] : [];
    });
  }

  function collect(near: number, far: number, order: number): void {
    let turns: number[] = [];
    for (let k = order - 1; k > 0; k--) turns = crossings(k, [near, ...turns, far]);
    const points = [near, ...turns, far];
    // A turning point within rounding of 0 is a double zero.
    const isZero = points.map((at) => {
      const size = Math.abs(valueAt(0, at));
      return size === 0 || (turns.includes(at) && size < noiseAt(at));
    });
    points.forEach((at, k) => {
      if (isZero[k]) record(k > 0 && isZero[k - 1] ? points[k - 1] : at, at);
      else if (k + 1 < points.length && !isZero[k + 1])
        for (const root of crossings(0, [at, points[k + 1]])) record(root, root);
    });
  }

  const pending: [near: number, far: number][] = [[start, end]];
  for (let pieces = 0; pieces < PIECES.atFirst + PIECES.perRoot * stretches.length; pieces++) {
    const piece = stretches.length < MAX_ROOTS && pending.pop();
    if (!piece) break;
    const [near, far] = piece;
    const order = orderOfOneSign(near, far);
    const middle = middleOf(near, far);
    if (order < 0 && middle !== near && middle !== far) pending.push([middle, far], [near, middle]);
    else if (order !== 0) collect(near, far, order);
  }
  // Zeros that reach to infinity are an underflow.
  const points = stretches.flatMap(([near, far]) => {
    if (Math.abs(far) === FARTHEST) return [];
    if (near === start) return Math.abs(near) === NEAREST ? 0 : near;
    return far === end ? far : (near + far) / 2;
  });
  return { points, complete: pending.length === 0 };
}

/** The place of a change of sign, to the last bit. */
function bisected(compute: (at: number) => number, from: number, to: number): number {
  const sign = Math.sign(compute(from));
  let [near, far] = [from, to];
  for (let middle = middleOf(near, far); middle !== near && middle !== far; middle = middleOf(near, far)) {
    if (Math.sign(compute(middle)) === sign) near = middle;
    else far = middle;
  }
  return Math.abs(compute(near)) < Math.abs(compute(far)) ? near : far;
}
