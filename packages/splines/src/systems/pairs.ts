import { InputError } from "@resolvent/core";
import { brief, requireArgument, requireOneOf } from "@resolvent/core/toolkit";
import { cannotInterpolate, type FunctionSystem } from "./function-system";
import { requireRate } from "./products";

const { sin, sinh, expm1, abs } = Math;

/** Each function as its value at 0 and its excess over that, which is free of cancellation. */
const ELEMENTARY = {
  cos: { start: 1, excess: (z: number) => -2 * sin(z / 2) ** 2 },
  sin: { start: 0, excess: sin },
  cosh: { start: 1, excess: (z: number) => 2 * sinh(z / 2) ** 2 },
  sinh: { start: 0, excess: sinh },
  exp: { start: 1, excess: expm1 },
  "exp-": { start: 1, excess: (z: number) => expm1(-z) },
};

/**
 * One function of a {@link Pair}. "exp-" stands for exp(-z).
 *
 * @useDeclaredType
 */
export type Elementary = keyof typeof ELEMENTARY;
/** The two functions that a non-polynomial spline has beside its polynomials. */
export type Pair = readonly [Elementary, Elementary];

/** A name for the span of a pair. Any two of the exponential functions have one span. */
export function spanOf(pair: Pair): string {
  if (!Array.isArray(pair) || pair.length !== 2 || pair[0] === pair[1]) {
    throw new InputError(
      "invalid-option",
      "pair must be a system of two functions, or the names of two different ones.",
    );
  }
  for (const name of pair) requireOneOf("A function of the pair", name, Object.keys(ELEMENTARY));
  return pair.some((name) => name === "cos" || name === "sin") ? pair.toSorted().join() : "cosh,sinh";
}

/** The span of two elementary functions of frequency * z, where z is the distance from the first node. */
export function pairSystem(pair: Pair, frequency: number): FunctionSystem {
  requireArgument(
    "A nonpolynomial spline",
    'a pair of names, such as ["cos", "sin"]',
    pair,
    Array.isArray(pair) && pair.length === 2 && pair.every((name) => name in ELEMENTARY),
  );
  requireRate("frequency", frequency);
  const name = `functions ${pair.join(" and ")} of frequency ${brief(frequency)}`;
  const exponential = spanOf(pair) === "cosh,sinh";
  const [main, other] = pair.map((one) => ELEMENTARY[one]).sort((left, right) => right.start - left.start);
  /** The member of the span that vanishes at 0. */
  const vanishing = exponential ? sinh : (z: number): number => other.excess(z) - other.start * main.excess(z);
  // The other cardinal function is built from the member that does not grow, if there is one.
  const bounded = pair.includes("cos") ? ELEMENTARY.cos : main;
  return {
    name,
    size: 2,
    cardinals(nodes) {
      const theta = frequency * (nodes[1] - nodes[0]);
      const end = vanishing(theta);
      const condition = Math.max(1, abs(vanishing(theta / 2) / end), abs(vanishing(theta * 0.618) / end));
      if (main.start === 0 || !Number.isFinite(end) || !(condition < 1e10))
        throw cannotInterpolate(name, nodes);
      return {
        condition,
        evaluate(x, values) {
          const z = frequency * (x - nodes[0]);
          values[1] = vanishing(z) / end;
          values[0] = exponential
            ? sinh(theta - z) / end
            : 1 + bounded.excess(z) - (1 + bounded.excess(theta)) * values[1];
        },
      };
    },
  };
}
