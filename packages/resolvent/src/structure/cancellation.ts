// A formula such as 1 - x^2 or sin(x) - sin(t) loses its digits beside its zero, and under a root, a logarithm or a
// fraction bar those digits matter. There it is computed as the remainder of its Taylor series about the zero, which
// Gauss's rule gives without cancellation: at the distance d from a zero of order m,
//
//   f(d) = d^m / (m - 1)! * int((1 - s)^(m - 1) * f^(m)(s d), s, 0, 1).

import { gaussLegendre, type Weight } from "@resolvent/core";
import { meshPoints } from "@resolvent/core/toolkit";
import { compile, stabilised } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { evaluate, type Values } from "../algebra/evaluate";
import {
  apply,
  dependsOnlyOn,
  divide,
  type Expression,
  has,
  isApplication,
  nodesOf,
  ONE,
  power,
  rewrite,
  subtract,
  sum,
  times,
  unique,
  variable,
} from "../algebra/expression";
import { enclose, leastOf } from "../algebra/interval";
import type { Numeric } from "../algebra/limit";
import { asPower, isSteep } from "../algebra/magnitude";
import { type Approach, asRatio, orderOf } from "../algebra/order";
import type { Ranges } from "../algebra/removable";
import { zerosIn } from "../algebra/roots";
import { roundingOf } from "../algebra/rounding";
import { type Factor, factorsOf, slopeOf, termsOf } from "../algebra/sums";
import { switchesAt } from "../algebra/zeros";
import { approachAlong } from "./region";
import { riskyBases } from "./weights";

/** The remainder is tried where the formula may have lost more than this factor of its accuracy. */
const LOSS = 64;
/** It is taken if it is within this many rounding bounds of the plain value, so it is never much worse. */
const AGREEMENT = 4;
const NODES = 8;
const MAX_ORDER = 4;
const MAX_ZEROS = 4;

/** A line on which one variable is constant. */
interface Place {
  readonly name: "x" | "t" | "gap";
  readonly at: number;
  /** Whether it is an image of the diagonal that touches a corner of the square. */
  readonly isPeriod?: boolean;
}

interface Zero extends Place {
  readonly order: number;
}

/** What is left of a kernel after its weights are taken out, accurate up to their places and to the diagonal. */
export function uncancelledKernel(kernel: Expression, weights: readonly Weight[], ranges: Ranges): Expression {
  const bases = riskyBases(kernel);
  if (bases.length === 0) return kernel;
  const moving = bases.filter((base) => has(base, "t", "gap"));
  const isRisky = ({ name, at }: Place): boolean =>
    moving.some((base) => orderOf(base, approachAlong(name, at, ranges)) > 0);
  const diagonal: Place = { name: "gap", at: 0 };
  const periods = ranges.gap.map((at): Place => ({ name: "gap", at, isPeriod: true }));
  const places = [
    ...(isRisky(diagonal) ? [diagonal, ...periods.filter(isRisky)] : []),
    ...weights.flatMap(({ at, lag }): Place[] =>
      lag ? [{ name: "gap", at: lag }] : at === undefined ? [] : [{ name: "t", at }],
    ),
  ];
  return repaired(kernel, [...places, ...placesInX(bases, ranges)], ranges);
}

/** An expression that is accurate up to its singularities in x. */
export function uncancelledInX(expression: Expression, ranges: Ranges): Expression {
  return repaired(expression, placesInX(riskyBases(expression), ranges), ranges);
}

/**
 * Whether a kernel is 0 but for rounding, as log(|x^2 - t^2| / (|x - t| (x + t))) is. Samples settle that only for a
 * formula that cannot hide anything between them: one without exponentials, and without branches but on the diagonal.
 */
export function isRounding(kernel: Expression, ranges: Ranges): boolean {
  const [xs, ts] = [6, 7].map((cells) => Array.from(meshPoints(ranges.x, cells)));
  const points = xs.flatMap((x) => ts.flatMap((t) => (x === t ? [] : { x, t, gap: x - t })));
  const rounding = roundingOf(kernel);
  const ratioAt = (point: Values): number => Math.abs(evaluate(kernel, point)) / evaluate(rounding, point);
  if (points.some((point) => ratioAt(point) > Number.EPSILON)) return false;
  const diagonal = approachAlong("gap", 0, ranges);
  const mayHide = (node: Expression): boolean =>
    isSteep(node) ||
    isApplication(node, "tanh", "erf") ||
    switchesAt(node).some((one) => leastOf(enclose(one, ranges)) === 0 && orderOf(one, diagonal) <= 0);
  return !nodesOf(kernel).some(mayHide) && points.map(ratioAt).some(Number.isFinite);
}

function placesInX(bases: readonly Expression[], ranges: Ranges): Place[] {
  return bases
    .filter((base) => isApplication(base, "+", "-") && dependsOnlyOn(base, "x") && !slopeOf(base, "x"))
    .flatMap((base) => {
      const zeros = zerosIn([base], "x", ranges.x);
      return zeros.length > MAX_ZEROS ? [] : zeros.map((at): Place => ({ name: "x", at }));
    });
}

/** Repairs the outermost parts that are no products or powers, and that cancel at any of these places. */
function repaired(expression: Expression, places: readonly Place[], ranges: Ranges): Expression {
  if (places.length === 0) return expression;
  return rewrite(stabilised(expression), (node) => {
    if (node.kind !== "application" || isApplication(node, "*", "/") || asPower(node)) return undefined;
    const own = places.filter(({ name }) => (name === "x" ? dependsOnlyOn(node, "x") : has(node, "t", "gap")));
    if (own.some((place) => polesCancel(node, place, ranges)))
      return repaired(overOneDenominator(node), places, ranges);
    const zeros = own.flatMap((place) => {
      const order = orderOfCancellation(node, place, ranges);
      return order > 0 ? [{ ...place, order }] : [];
    });
    return zeros.length > 0 ? withRemainders(node, zeros, ranges) : undefined;
  });
}

/** Whether a sum in several variables has a weaker pole at a place than its terms have. */
function polesCancel(node: Expression, { name, at }: Place, ranges: Ranges): boolean {
  if (!isApplication(node, "+", "-") || node.symbols.size === 1) return false;
  const approach = approachAlong(name, at, ranges);
  const hasPole = ({ base, inverted }: Factor): boolean => inverted && orderOf(base, approach) > 0;
  const terms = termsOf(node);
  if (!terms.flatMap(fractionOf).some(hasPole)) return false;
  const lowest = Math.min(...terms.map((term) => orderOf(term, approach)));
  return lowest < 0 && orderOf(node, approach) > lowest;
}

/** The factors of a term, with negative powers and the poles of circular functions in the denominator. */
function fractionOf(term: Expression): Factor[] {
  return factorsOf(term).flatMap(({ base, inverted }) => {
    const raised = asPower(base);
    if (raised && raised.exponent < 0)
      return { base: power(raised.base, -raised.exponent), inverted: !inverted };
    return factorsOf(asRatio(base) ?? base, inverted);
  });
}

function overOneDenominator(node: Expression): Expression {
  const fractions = termsOf(node).map(fractionOf);
  const sideOf = (factors: readonly Factor[], below: boolean): Expression =>
    factors.reduce(
      (product: Expression, { base, inverted }) => (inverted === below ? times(product, base) : product),
      ONE,
    );
  const denominators = unique(fractions.map((factors) => sideOf(factors, true)));
  const numerators = fractions.map((factors) =>
    denominators.filter(({ key }) => key !== sideOf(factors, true).key).reduce(times, sideOf(factors, false)),
  );
  return divide(sum(numerators), denominators.reduce(times));
}

/** The order of a smooth formula's zero at a place, if it loses digits there, and otherwise 0. */
function orderOfCancellation(node: Expression, { name, at, isPeriod }: Place, ranges: Ranges): number {
  // The difference of a variable and a number is exact where it is small.
  if (dependsOnlyOn(node, name) && Math.abs(slopeOf(node, name) ?? 0) === 1) return 0;
  const approach = approachAlong(name, at, ranges);
  const vanishes = (part: Expression, along: Approach): boolean => orderOf(part, along) > 0;
  const order = orderOf(node, approach);
  if (!(order > 0 && order <= MAX_ORDER) || riskyBases(node).some((base) => vanishes(base, approach))) return 0;
  if (isPeriod && !vanishes(node, approachAlong("gap", 0, ranges))) return 0;
  // The sine of the gap is as accurate as the gap is.
  if (dependsOnlyOn(node, "gap") && isApplication(node, "sin", "tan")) return 0;
  const near = approach.at(approach.reach / LOSS);
  return evaluate(roundingOf(node), near) > LOSS * Math.abs(evaluate(node, near)) ? order : 0;
}

/** A node with the same value, but for rounding. Far from the zeros it costs one comparison. */
function withRemainders(node: Expression, zeros: readonly Zero[], ranges: Ranges): Expression {
  const names = [...new Set([...node.symbols, ...zeros.map(({ name }) => name)])];
  const rounding = roundingOf(node);
  const threshold = thresholdOf(node, rounding, zeros, ranges);
  const [a, b] = ranges[names[0]];
  const axes = zeros.map(({ name }) => names.indexOf(name));
  const remainders: Numeric[] = [];
  let roundingAt: Numeric | undefined;

  function close(direct: number, point: readonly number[]): number {
    roundingAt ??= compile(rounding, names);
    const noise = roundingAt(point[0], point[1], point[2]);
    if (!(LOSS * Math.abs(direct) < noise)) return direct;
    const distanceTo = (k: number): number => Math.abs(point[axes[k]] - zeros[k].at);
    const nearest = zeros.reduce((best, _, k) => (distanceTo(k) < distanceTo(best) ? k : best), 0);
    remainders[nearest] ??= remainderOf(node, zeros[nearest], names);
    const value = remainders[nearest](point[0], point[1], point[2]);
    return Math.abs(value - direct) <= AGREEMENT * Number.EPSILON * noise ? value : direct;
  }

  const operation = {
    name: "a remainder",
    key: `uncancelled${JSON.stringify(zeros)}`,
    // The threshold holds on the stretch that was examined.
    at: (direct: number, first: number, second: number, third: number): number =>
      Math.abs(direct) > threshold && first >= a && first <= b ? direct : close(direct, [first, second, third]),
  };
  return apply(operation, node, ...names.map(variable));
}

/** A size above which the formula has lost little, judged by its rounding bound along its zeros. */
function thresholdOf(node: Expression, rounding: Expression, zeros: readonly Zero[], ranges: Ranges): number {
  const points = zeros.flatMap(({ name, at, isPeriod }): Values[] => {
    if (name === "x") return [{ x: at }];
    const { reach } = approachAlong(name, at, ranges);
    // The bound for a square vanishes with it, so it is taken a little way off.
    const place = at + (isPeriod ? 0 : LOSS * reach);
    return Array.from(meshPoints(ranges.x, 3), (x) =>
      name === "t" ? { x, t: place, gap: x - place } : { x, t: x - place, gap: place },
    );
  });
  const sizes = points.map((point) => evaluate(rounding, point) + Math.abs(evaluate(node, point)));
  return sizes.every(Number.isNaN) ? Infinity : Math.max(...sizes.filter((size) => size >= 0)) / LOSS;
}

/** The remainder of a formula about one zero, as a function of the named variables. */
function remainderOf(node: Expression, { name, at, order, isPeriod }: Zero, names: readonly string[]): Numeric {
  // As t moves, x stays and the gap moves the other way.
  const opposite = { x: "", t: "gap", gap: "t" }[name];
  let formula = node;
  let factorial = 1;
  for (let k = 0; k < order; k++) {
    formula = subtract(derivative(formula, name), derivative(formula, opposite));
    factorial *= Math.max(1, k);
  }
  const slope = compile(formula, names);
  const { nodes, weights } = gaussLegendre({ points: NODES }).on([0, 1]);
  const moments = weights.map((weight, k) => (weight * (1 - nodes[k]) ** (order - 1)) / factorial);
  const [p, q, r] = [0, 1, 2].map((k) => (names[k] === name ? -1 : names[k] === opposite ? 1 : 0));
  const axis = names.indexOf(name);
  // A period is known only to rounding, so a corner counts as that far inside it, and a logarithm there is finite.
  const least = isPeriod ? (-Number.EPSILON * at) / 4 : 0;
  return (first, second, third) => {
    const distance = (axis === 0 ? first : axis === 1 ? second : third) - at || least;
    let total = 0;
    for (let k = 0; k < NODES; k++) {
      const back = (1 - nodes[k]) * distance;
      total += moments[k] * slope(first + p * back, second + q * back, third + r * back);
    }
    return total * distance ** order;
  };
}
