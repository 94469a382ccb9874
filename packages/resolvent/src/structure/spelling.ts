// Exact identities that bring the spellings of a kernel to the one that shows its structure.

import { derivative } from "../algebra/derivative";
import {
  type Application,
  add,
  apply,
  constant,
  divide,
  type Expression,
  GAP,
  has,
  isApplication,
  mapArguments,
  negate,
  nodesOf,
  ONE,
  power,
  rewrite,
  substitute,
  subtract,
  sum,
  T,
  times,
  X,
  ZERO,
} from "../algebra/expression";
import { asPower } from "../algebra/magnitude";
import { orderOf } from "../algebra/order";
import type { Ranges } from "../algebra/removable";
import { collected, factorsOf, partition, productOf, scaledTermsOf } from "../algebra/sums";
import { switchesOf } from "../algebra/zeros";
import { approachAlong } from "./region";
import { riskyBases } from "./weights";

const HALF = constant(0.5);

/** A kernel in which the gap stands wherever it can. */
export function respelt(kernel: Expression, ranges: Ranges): Expression {
  const plain = withCancellingTerms(collected(kernel, true));
  const lines = riskyBases(plain).filter(
    (base) => isApplication(base, "+", "-") && has(base, "x") && has(base, "t"),
  );
  if (lines.length === 0) return plain;
  // What is linear in t and vanishes on the diagonal, as 1 - t / x does, is a multiple of the gap.
  return rewrite(plain, (node) => {
    if (!lines.some(({ key }) => key === node.key) || switchesOf(node).length > 0) return undefined;
    if (orderOf(node, approachAlong("gap", 0, ranges)) !== 1) return undefined;
    const slope = derivative(substitute(node, "gap", subtract(X, T)), "t");
    return has(slope, "t") ? undefined : times(negate(slope), GAP);
  });
}

/** A function as a sum of simpler ones, which may cancel against its neighbours in a sum. */
function expansionOf(node: Expression): Expression | undefined {
  if (isApplication(node, "max", "min")) {
    const [left, right] = node.args[0].key > node.args[1].key ? node.args : node.args.toReversed();
    const distance = apply("abs", collected(subtract(left, right), true));
    return times(HALF, apply(node.operation === "max" ? "+" : "-", add(left, right), distance));
  }
  if (!isApplication(node, "cosh", "sinh")) return undefined;
  const [z] = node.args;
  return times(HALF, apply(node.operation === "cosh" ? "+" : "-", apply("exp", z), apply("exp", negate(z))));
}

/**
 * Expands the terms of each sum if that leaves fewer of them, or only the gap: max(x, t) - min(x, t) is |gap|, and
 * cosh(z) - sinh(z) is exp(-z).
 */
function withCancellingTerms(expression: Expression): Expression {
  if (!nodesOf(expression).some((node) => isApplication(node, "max", "min", "cosh", "sinh"))) return expression;
  return rewrite(expression, (outer) => {
    if (!isApplication(outer, "+", "-")) return undefined;
    const node = mapArguments(outer, withCancellingTerms);
    const terms = scaledTermsOf(node).map(apart);
    const expanded = terms.map(([scale, rest]) => times(scale, expansionOf(rest) ?? rest));
    if (terms.every(([, rest]) => !expansionOf(rest))) return node;
    const like = new Map<string, [scale: Expression, rest: Expression]>();
    for (const [scale, rest] of expanded.flatMap(scaledTermsOf).map(apart))
      like.set(rest.key, [add(like.get(rest.key)?.[0] ?? ZERO, scale), rest]);
    const result = collected(sum([...like.values()].map(([scale, rest]) => times(scale, rest))), true);
    const isBetter =
      scaledTermsOf(result).length < terms.length || (has(node, "x", "t") && !has(result, "x", "t"));
    return isBetter ? result : node;
  });
}

const apart = (term: Expression): [scale: Expression, rest: Expression] =>
  partition(term, ({ kind }) => kind === "constant");

/** The z for which a factor is exp(z), if it is written as an exponential. */
function exponentOf(node: Expression): Expression | undefined {
  if (isApplication(node, "exp")) return node.args[0];
  if (isApplication(node, "^") && node.args[0].kind === "constant" && node.args[0].value > 0)
    return times(apply("log", node.args[0]), node.args[1]);
  const raised = isApplication(node, "negate") ? undefined : asPower(node);
  const inner = raised && exponentOf(raised.base);
  return inner && times(constant(raised.exponent), inner);
}

const LOGARITHMS = { log: 1, log2: Math.LN2, log10: Math.LN10 } as const;
/** A higher power is no weight, and may have been written as an exponential so that it does not overflow. */
const MAX_POWER = 8;

/** Writes exp(a log(E) + z) as E^a exp(z), for a number a and a known E. */
export function withPowers(expression: Expression): Expression {
  const isLogarithm = (node: Expression): node is Application<keyof typeof LOGARITHMS> =>
    isApplication(node, "log", "log2", "log10") && !has(node, "unknown", "integral");
  function powerOf(term: Expression): Expression | undefined {
    const [scale, rest] = apart(term);
    if (scale.kind !== "constant" || !isLogarithm(rest)) return undefined;
    const exponent = scale.value / LOGARITHMS[rest.operation];
    return Math.abs(exponent) <= MAX_POWER ? power(withPowers(rest.args[0]), exponent) : undefined;
  }
  if (!nodesOf(expression).some(isLogarithm)) return expression;
  return rewrite(expression, (node) => {
    const exponent = exponentOf(node);
    const terms = exponent ? scaledTermsOf(exponent) : [];
    const powers = terms.map(powerOf);
    if (!powers.some(Boolean)) return undefined;
    const rest = withPowers(sum(terms.filter((_, k) => !powers[k])));
    return times(powers.filter((one) => one !== undefined).reduce(times), apply("exp", rest));
  });
}

/** Joins the exponentials of a product into one, if that is a function of the gap, as exp(t) / exp(x) is. */
export function withJoinedExponentials(kernel: Expression): Expression {
  if (!has(kernel, "x") || !has(kernel, "t")) return kernel;
  const factors = factorsOf(kernel).map((factor) => ({ ...factor, exponent: exponentOf(factor.base) }));
  const exponents = factors.flatMap(({ exponent, inverted }) =>
    exponent ? divide(exponent, inverted ? constant(-1) : ONE) : [],
  );
  if (exponents.length === 0) return kernel;
  const total = withCancellingTerms(collected(sum(exponents.flatMap(scaledTermsOf)), true));
  if (has(total, "x", "t")) return kernel;
  return times(productOf(factors.filter(({ exponent }) => !exponent)), apply("exp", total));
}
