import { vanishesAt } from "@resolvent/core/toolkit";
import { evaluate, type Values } from "./evaluate";
import { apply, divide, type Expression, isApplication, ONE, ZERO } from "./expression";
import { roundingOf } from "./rounding";

/** A path through a place where expressions may vanish or blow up. */
export interface Approach {
  /** The variables at a signed distance from that place. */
  readonly at: (distance: number) => Values;
  /** A distance that is small for the problem, yet far above rounding. */
  readonly reach: number;
}

/** The order that stands for a zero of every order. */
export const FLAT = 1024;

/** What is not below SMALL times its size at FAR reaches is no zero, and its rounding need not be bounded. */
const SMALL = 1e-3;
const FAR = 100;
/** A value shows its order once it is this many times its rounding. */
const CLEAR = 16;

const ROOTS = { sqrt: 1 / 2, cbrt: 1 / 3, abs: 1, negate: 1 } as const;

/**
 * A circular function with poles, as a fraction that shows them. In floating point tan(pi / 2) is merely large.
 */
export function asRatio(expression: Expression): Expression | undefined {
  if (!isApplication(expression, "tan", "cot", "sec", "csc")) return undefined;
  const [sine, cosine] = [apply("sin", expression.args[0]), apply("cos", expression.args[0])];
  const parts = { tan: [sine, cosine], cot: [cosine, sine], sec: [ONE, cosine], csc: [ONE, sine] }[
    expression.operation
  ];
  return divide(parts[0], parts[1]);
}

/**
 * The p for which an expression behaves like |distance|^p. Products and powers are read from the tree, so a
 * fractional p is exact. Anything else has a zero or a pole of whole order, which is measured, or counts as
 * regular.
 */
export function orderOf(expression: Expression, approach: Approach): number {
  if (expression.kind === "constant") return 0;
  if (isApplication(expression, "*", "/")) {
    const [left, right] = expression.args.map((arg) => orderOf(arg, approach));
    return expression.operation === "*" ? left + right : left - right;
  }
  if (isApplication(expression, "sqrt", "cbrt", "abs", "negate")) {
    return ROOTS[expression.operation] * orderOf(expression.args[0], approach);
  }
  if (isApplication(expression, "^") && expression.args[1].kind === "constant") {
    return expression.args[1].value * orderOf(expression.args[0], approach);
  }
  const ratio = asRatio(expression);
  if (ratio) return orderOf(ratio, approach);
  // The heat kernel's exp(-1 / d) vanishes faster than any power.
  if (isApplication(expression, "exp") && orderOf(expression.args[0], approach) < 0) {
    const sides = [1e-9, -1e-9].map((factor) => evaluate(expression, approach.at(factor * approach.reach)));
    if (sides.includes(0)) return FLAT;
  }
  const along = (distance: number): number => evaluate(expression, approach.at(distance));
  const value = Math.abs(along(0));
  const isPlain = !Number.isFinite(value) || vanishesAt(along, 0, approach.reach);
  if (!isPlain && !(value < SMALL * Math.abs(along(FAR * approach.reach)))) return 0;
  const rounding = isApplication(expression, "+", "-") || !isPlain ? roundingOf(expression) : ZERO;
  const noiseAt = (distance: number): number => Number.EPSILON * evaluate(rounding, approach.at(distance));
  if (!isPlain && !(value <= noiseAt(0))) return 0;
  // The first distance suits a zero that cancels, like 1 - cos; the second one a function on a finer scale; and the
  // last ones a zero of high order, which is lost in rounding nearer by.
  for (const distance of [1, -1, 1e-3, -1e-3, 10, -10, FAR, -FAR].map((factor) => factor * approach.reach)) {
    if (Math.abs(along(distance)) < CLEAR * noiseAt(distance)) continue;
    const slope = Math.log2(Math.abs(along(2 * distance) / along(distance)));
    if (Math.abs(slope - Math.round(slope)) < 0.05) return Math.round(slope);
  }
  return 0;
}
