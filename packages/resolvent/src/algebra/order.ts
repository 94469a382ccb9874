import { evaluate, type Values } from "./evaluate";
import { apply, divide, type Expression, isApplication, ONE } from "./expression";
import { NEAREST } from "./roots";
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
/** A value is told from 0, and shows its order, once it is this many times its rounding. */
const CLEAR = 16;
/** At this many times its rounding it has shown all that it will: farther off, other terms only take over. */
const SETTLED = 1e6;
/** The distances at which an order is measured, in reaches: from 1e-32 up to about FAR, by factors of 8. */
const DISTANCES = Array.from({ length: 39 }, (_, k) => 2 ** (3 * k - 107));
/** Below this, a number is about to lose digits to underflow. */
export const FAINT = 1e-300;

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
  if (!isApplication(expression, "exp")) return measuredOrder(expression, approach);
  // The heat kernel's exp(-1 / d) vanishes faster than any power.
  const underflows = (distance: number): boolean =>
    [1, -1].some((side) => evaluate(expression, approach.at(side * distance * approach.reach)) === 0);
  return orderOf(expression.args[0], approach) < 0 && DISTANCES.some(underflows) ? FLAT : 0;
}

/** Whether a value is within its own rounding of 0. To be far below the values beside it is not enough. */
export function vanishesOn(expression: Expression, { at, reach }: Approach): boolean {
  const sizeAt = (distance: number): number => Math.abs(evaluate(expression, at(distance)));
  const value = sizeAt(0);
  if (value === 0) return true;
  const isSmall = [reach, -reach, FAR * reach].some((distance) => value < SMALL * sizeAt(distance));
  return isSmall && !(value > CLEAR * Number.EPSILON * evaluate(roundingOf(expression), at(0)));
}

/** It is measured as near as rounding allows, since the formula's own scale may be far below the reach. */
function measuredOrder(expression: Expression, approach: Approach): number {
  const { at, reach } = approach;
  const sizeAt = (distance: number): number => Math.abs(evaluate(expression, at(distance)));
  const noiseAt = (distance: number): number => Number.EPSILON * evaluate(roundingOf(expression), at(distance));
  const value = sizeAt(0);
  if (value < Infinity && !vanishesOn(expression, approach)) return 0;
  for (const side of [reach, -reach]) {
    for (const factor of DISTANCES) {
      const size = sizeAt(side * factor);
      if (size === value || !(size > FAINT)) continue;
      const clearance = size / noiseAt(side * factor);
      if (!(clearance >= CLEAR)) continue;
      const slope = Math.log2(sizeAt(2 * side * factor) / size);
      // At the least distance nothing blurs the slope, so that 0.97 is not taken for 1.
      const blur = factor === DISTANCES[0] ? 1e-3 : 0.05;
      if (Math.abs(slope - Math.round(slope)) < blur) return Math.round(slope);
      if (clearance > SETTLED) break;
    }
  }
  return 0;
}

/** The decimals to which a fractional order is measured. */
const DECIMALS = 12;

/** An order that need not be whole, if two distances far below any scale show the same one. */
export function fractionalOrderOf(expression: Expression, { at, reach }: Approach): number | undefined {
  const sizeAt = (distance: number): number => Math.abs(evaluate(expression, at(distance)));
  for (const side of [reach, -reach]) {
    const [near, far] = [NEAREST, 2 ** 20 * NEAREST].map((factor) =>
      Number(Math.log2(sizeAt(2 * side * factor) / sizeAt(side * factor)).toFixed(DECIMALS)),
    );
    if (near === far && Number.isFinite(near) && !Number.isInteger(near)) return near;
  }
  return undefined;
}
