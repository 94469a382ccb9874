// Interval arithmetic on the tree. Rounding is monotonic, so the bounds need no outward rounding to hold the values
// that the formula gives in floating point.

import type { Interval } from "@resolvent/core";
import type { Expression } from "./expression";
import { OPERATIONS, type Operation } from "./operations";

/** Bounds on the values of an expression in a box. Both are NaN if it has no value there. */
export interface Enclosure {
  readonly low: number;
  readonly high: number;
  /** Whether it is certain to have a value everywhere in the box, and no jump or pole. */
  readonly continuous: boolean;
}

/** The range of each variable. One that is not named takes every value. */
export type Box = Readonly<Record<string, Interval>>;

type Rule = (first: Enclosure, second: Enclosure) => Enclosure;

const UNBOUNDED: Enclosure = { low: -Infinity, high: Infinity, continuous: false };
const EMPTY: Enclosure = { low: Number.NaN, high: Number.NaN, continuous: false };

function between(one: number, other: number, continuous = true): Enclosure {
  if (one <= other) return { low: one, high: other, continuous };
  return other < one ? { low: other, high: one, continuous } : UNBOUNDED;
}

const UNIT: Enclosure = { low: 1, high: 1, continuous: true };

/** The least modulus of the values. */
export const leastOf = ({ low, high }: Enclosure): number => Math.max(0, low, -high);
/** The greatest modulus of the values. */
export const greatestOf = ({ low, high }: Enclosure): number => Math.max(-low, high);

/** The rule of a function that is monotonic on its domain. */
function monotonic(f: (z: number) => number, from = -Infinity, to = Infinity): (z: Enclosure) => Enclosure {
  return ({ low, high }) =>
    high < from || low > to
      ? EMPTY
      : between(f(Math.max(low, from)), f(Math.min(high, to)), low >= from && high <= to);
}

const named = (name: Operation, from?: number, to?: number): ((z: Enclosure) => Enclosure) =>
  monotonic((z) => (OPERATIONS[name] as (z: number) => number)(z), from, to);

const modulus = (z: Enclosure): Enclosure => between(leastOf(z), greatestOf(z));
const cosh = (z: Enclosure): Enclosure => between(Math.cosh(leastOf(z)), Math.cosh(greatestOf(z)));

function product(left: Enclosure, right: Enclosure): Enclosure {
  // An infinite bound stands for large numbers, whose product with 0 is 0.
  const a = left.low * right.low || 0;
  const b = left.low * right.high || 0;
  const c = left.high * right.low || 0;
  const d = left.high * right.high || 0;
  return between(Math.min(a, b, c, d), Math.max(a, b, c, d));
}

function quotient(left: Enclosure, right: Enclosure): Enclosure {
  if (leastOf(right) === 0) return { ...product(left, reciprocal(right)), continuous: false };
  const corners = [left.low / right.low, left.low / right.high, left.high / right.low, left.high / right.high];
  const low = Math.min(...corners);
  return Number.isNaN(low) ? product(left, reciprocal(right)) : between(low, Math.max(...corners));
}

function reciprocal({ low, high }: Enclosure): Enclosure {
  if (low > 0 || high < 0) return between(1 / low, 1 / high);
  if (low === 0 && high > 0) return between(1 / high, Infinity, false);
  return high === 0 && low < 0 ? between(-Infinity, 1 / low, false) : UNBOUNDED;
}

function power(base: Enclosure, exponent: Enclosure): Enclosure {
  const p = exponent.low;
  if (p !== exponent.high) {
    if (base.low < 0) return UNBOUNDED;
    const corners = [base.low ** p, base.low ** exponent.high, base.high ** p, base.high ** exponent.high];
    return between(Math.min(...corners), Math.max(...corners), base.low > 0 || p > 0);
  }
  const pole = p < 0 && leastOf(base) === 0;
  if (pole && Math.abs(p % 2) === 1) return reciprocal(power(base, between(-p, -p)));
  const values = monotonic((z) => z ** p, Number.isInteger(p) ? -Infinity : 0)(p % 2 ? base : modulus(base));
  return pole ? { ...values, continuous: false } : values;
}

/** Whether some `phase + k * period` lies in an interval, or within rounding of it. */
function meets({ low, high }: Enclosure, phase: number, period: number): boolean {
  const slack = 4 * Number.EPSILON * Math.max(-low, high);
  return !(Math.ceil((low - slack - phase) / period) > (high + slack - phase) / period);
}

function wave(f: (z: number) => number, crest: number): (z: Enclosure) => Enclosure {
  return (z) => {
    const { low, high } = between(f(z.low), f(z.high));
    return between(meets(z, crest + Math.PI, 2 * Math.PI) ? -1 : low, meets(z, crest, 2 * Math.PI) ? 1 : high);
  };
}

const sine = wave(Math.sin, Math.PI / 2);
const cosine = wave(Math.cos, 0);

function jumping(name: "sign" | "step"): Rule {
  return (z) => {
    const [low, high] = [OPERATIONS[name](z.low), OPERATIONS[name](z.high)];
    return { low, high, continuous: low === high };
  };
}

const meetsPoleOfGamma = ({ low, high }: Enclosure): boolean => Math.ceil(low) <= Math.min(high, 0);
/** Just below the least value of gamma on the positive axis. */
const LEAST_GAMMA = 0.8856;

/** Between two poles, the modulus of gamma is convex. */
function gamma(z: Enclosure): Enclosure {
  if (meetsPoleOfGamma(z)) return UNBOUNDED;
  const ends = named("gamma")(z);
  if (leastOf(named("digamma")(z)) > 0) return ends;
  return ends.low > 0 ? between(z.low > 0 ? LEAST_GAMMA : 0, ends.high) : between(ends.low, 0);
}

/** Neither J_n nor its slope exceeds 1. */
function bessel(order: Enclosure, z: Enclosure): Enclosure {
  const radius = (z.high - z.low) / 2;
  if (order.low !== order.high || !(radius < 2)) return between(-1, 1);
  const middle = OPERATIONS.besselj(order.low, z.low + radius);
  return between(Math.max(-1, middle - radius), Math.min(1, middle + radius));
}

const RULES: Record<Operation, Rule> = {
  "+": (left, right) => between(left.low + right.low, left.high + right.high),
  "-": (left, right) => between(left.low - right.high, left.high - right.low),
  "*": product,
  "/": quotient,
  "^": power,
  negate: (z) => between(-z.high, -z.low),
  sin: sine,
  cos: cosine,
  tan: (z) => (meets(z, Math.PI / 2, Math.PI) ? UNBOUNDED : named("tan")(z)),
  cot: (z) => (meets(z, 0, Math.PI) ? UNBOUNDED : named("cot")(z)),
  sec: (z) => reciprocal(cosine(z)),
  csc: (z) => reciprocal(sine(z)),
  asin: named("asin", -1, 1),
  acos: named("acos", -1, 1),
  atan: named("atan"),
  sinh: named("sinh"),
  cosh,
  tanh: named("tanh"),
  coth: (z) => reciprocal(named("tanh")(z)),
  sech: (z) => quotient(UNIT, cosh(z)),
  csch: (z) => reciprocal(named("sinh")(z)),
  asinh: named("asinh"),
  acosh: named("acosh", 1),
  atanh: named("atanh", -1, 1),
  exp: named("exp"),
  expm1: named("expm1"),
  log: named("log", 0),
  log1p: named("log1p", -1),
  log10: named("log10", 0),
  log2: named("log2", 0),
  sqrt: named("sqrt", 0),
  cbrt: named("cbrt"),
  abs: modulus,
  sign: jumping("sign"),
  step: jumping("step"),
  min: (left, right) => between(Math.min(left.low, right.low), Math.min(left.high, right.high)),
  max: (left, right) => between(Math.max(left.low, right.low), Math.max(left.high, right.high)),
  erf: named("erf"),
  erfc: named("erfc"),
  gamma,
  digamma: (z) => (meetsPoleOfGamma(z) ? UNBOUNDED : named("digamma")(z)),
  besselj: bessel,
  expint: (n, z) => (n.low === n.high ? monotonic((at) => OPERATIONS.expint(n.low, at), 0)(z) : UNBOUNDED),
  ei: (z) => (leastOf(z) > 0 ? named("ei")(z) : UNBOUNDED),
  re: (z) => z,
  im: () => between(0, 0),
  conj: (z) => z,
  arg: (re, im) => (re.low > 0 ? named("atan")(quotient(im, re)) : between(-Math.PI, Math.PI, leastOf(im) > 0)),
};

/** Bounds an expression in a box. Nothing is known of sampled data, an unknown or an integral. */
export function enclose(node: Expression, box: Box): Enclosure {
  if (node.kind === "constant") return between(node.value, node.value);
  if (node.kind === "variable") {
    const range = box[node.name];
    return range ? between(range[0], range[1]) : UNBOUNDED;
  }
  if (node.kind !== "application" || typeof node.operation !== "string") return UNBOUNDED;
  const first = enclose(node.args[0], box);
  const second = node.args.length > 1 ? enclose(node.args[1], box) : first;
  if (Number.isNaN(first.low) || Number.isNaN(second.low)) return EMPTY;
  const isSquare = node.operation === "*" && node.args[0].key === node.args[1].key;
  const result = isSquare ? product(modulus(first), modulus(first)) : RULES[node.operation](first, second);
  return result.continuous && !(first.continuous && second.continuous)
    ? { low: result.low, high: result.high, continuous: false }
    : result;
}
