// Reading an expression as a sum, or as a product.

import { coincide } from "./distinct";
import {
  add,
  constant,
  divide,
  type Expression,
  GAP,
  has,
  isApplication,
  mapArguments,
  negate,
  ONE,
  rewrite,
  sum,
  times,
  ZERO,
} from "./expression";

/** The terms of a sum, each with its sign. */
export function termsOf(expression: Expression): Expression[] {
  if (isApplication(expression, "+")) return expression.args.flatMap(termsOf);
  if (isApplication(expression, "negate")) return termsOf(expression.args[0]).map(negate);
  if (!isApplication(expression, "-")) return [expression];
  return [...termsOf(expression.args[0]), ...termsOf(expression.args[1]).map(negate)];
}

export interface Factor {
  readonly base: Expression;
  /** Whether it stands in the denominator. */
  readonly inverted: boolean;
}

export function factorsOf(expression: Expression, inverted = false): Factor[] {
  if (isApplication(expression, "negate"))
    return [{ base: constant(-1), inverted }, ...factorsOf(expression.args[0], inverted)];
  if (!isApplication(expression, "*", "/")) return [{ base: expression, inverted }];
  const [left, right] = expression.args;
  return [...factorsOf(left, inverted), ...factorsOf(right, inverted !== (expression.operation === "/"))];
}

export function productOf(factors: readonly Factor[]): Expression {
  const side = (inverted: boolean): Expression =>
    factors.reduce(
      (product: Expression, factor) => (factor.inverted === inverted ? times(product, factor.base) : product),
      ONE,
    );
  return divide(side(false), side(true));
}

/** Splits a product into the factors that pass a test and the rest. */
export function partition(
  expression: Expression,
  test: (base: Expression) => boolean,
): [Expression, Expression] {
  const factors = factorsOf(expression);
  return [
    productOf(factors.filter(({ base }) => test(base))),
    productOf(factors.filter(({ base }) => !test(base))),
  ];
}

/**
 * `known * rest`, where only the rest holds unknowns or integrals. The rest is 1 in a term that is wholly
 * known.
 */
export interface Summand {
  readonly known: Expression;
  readonly rest: Expression;
}

const isKnown = (expression: Expression): boolean => !has(expression, "unknown", "integral");

/**
 * An expression as a sum with one summand for each distinct rest. Known factors are distributed; nothing else
 * is.
 */
export function summandsOf(expression: Expression): Summand[] {
  const byRest = new Map<string, Summand>();
  for (const { known, rest } of spread(expression)) {
    byRest.set(rest.key, { known: add(byRest.get(rest.key)?.known ?? ZERO, known), rest });
  }
  return [...byRest.values()].filter(({ known }) => known.key !== ZERO.key);
}

function spread(expression: Expression): Summand[] {
  if (isKnown(expression)) return [{ known: expression, rest: ONE }];
  if (isApplication(expression, "+", "-")) {
    const [left, right] = expression.args.map(spread);
    return [...left, ...(expression.operation === "+" ? right : scaled(right, constant(-1)))];
  }
  const [known, rest] = partition(expression, isKnown);
  return isApplication(rest, "+", "-") ? scaled(spread(rest), known) : [{ known, rest }];
}

function scaled(summands: readonly Summand[], factor: Expression): Summand[] {
  return summands.map(({ known, rest }) => ({ known: times(factor, known), rest }));
}

/**
 * Collects the multiples of x and of t in each sum, and drops the numbers that cancel, so that x - (x - t) and
 * (t - 1) + 1 are t. On request, x - t becomes the gap, and (x + c) / L - (t + c) / L a multiple of it.
 */
export function collected(expression: Expression, asGap = false): Expression {
  return rewrite(expression, (node) => {
    if (!isApplication(node, "+", "-") || !has(node, "x", "t")) return undefined;
    const within = (term: Expression): Expression => mapArguments(term, (arg) => collected(arg, asGap));
    const terms = termsOf(node);
    const lines = terms.filter(isLine);
    const [x, t] = ["x", "t"].map((name) => slopeOf(sum(lines), name) ?? 0);
    // Only here are brackets multiplied out: (x + c) / L by itself is exact beside its zero, and x / L + c / L is not.
    if (asGap && x !== 0 && coincide(x, -t)) {
      const numbers = lines.flatMap(scaledTermsOf).flatMap((term) => (has(term, "x", "t") ? [] : term));
      const others = terms.filter((term) => !isLine(term)).map(within);
      return sum([times(constant(x), GAP), ...withoutOpposites(numbers), ...others]);
    }
    const multiples = new Map<string, { multiple: number; of: Expression }>();
    const others: Expression[] = [];
    for (const term of terms) {
      const [multiple, rest] = partition(term, ({ kind }) => kind === "constant");
      if (multiple.kind === "constant" && (rest.key === "x" || rest.key === "t")) {
        multiples.set(rest.key, {
          multiple: (multiples.get(rest.key)?.multiple ?? 0) + multiple.value,
          of: rest,
        });
      } else others.push(within(term));
    }
    const linear = [...multiples.values()].map(({ multiple, of }) => times(constant(multiple), of));
    return sum([...linear, ...withoutOpposites(others)]);
  });
}

/** Whether a term is a x + b t + c, for numbers a, b and c. */
function isLine(term: Expression): boolean {
  return [...term.symbols].every((name) => (name === "x" || name === "t") && slopeOf(term, name) !== undefined);
}

/** The terms of a sum, without the pairs of numbers that cancel but for rounding. */
function withoutOpposites(terms: readonly Expression[]): Expression[] {
  const kept: Expression[] = [];
  for (const term of terms) {
    const opposite = kept.findIndex(
      (one) => one.kind === "constant" && term.kind === "constant" && coincide(one.value, -term.value),
    );
    if (opposite < 0) kept.push(term);
    else kept.splice(opposite, 1);
  }
  return kept;
}

/** The slope of an expression that is a constant multiple of a variable, plus anything free of it. */
export function slopeOf(node: Expression, name: string): number | undefined {
  if (!has(node, name)) return 0;
  if (node.kind === "variable") return 1;
  if (!isApplication(node, "+", "-", "*", "/", "negate")) return undefined;
  const [left, right] = node.args;
  const scaled = (operand: Expression, factor: number): number | undefined => {
    const slope = slopeOf(operand, name);
    return slope && slope * factor;
  };
  if (node.operation === "negate") return scaled(left, -1);
  if (node.operation === "/") return right.kind === "constant" ? scaled(left, 1 / right.value) : undefined;
  if (node.operation === "*") {
    if (left.kind === "constant") return scaled(right, left.value);
    return right.kind === "constant" ? scaled(left, right.value) : undefined;
  }
  const [first, second] = [slopeOf(left, name), scaled(right, node.operation === "+" ? 1 : -1)];
  return first === undefined || second === undefined ? undefined : first + second;
}

/** The terms of a sum, with the constant factors of inner sums multiplied in. */
export function scaledTermsOf(expression: Expression): Expression[] {
  return termsOf(expression).flatMap((term) => {
    if (!isApplication(term, "*", "/", "negate")) return [term];
    const [scale, rest] = partition(term, ({ kind }) => kind === "constant");
    return isApplication(rest, "+", "-") ? scaledTermsOf(rest).map((one) => times(scale, one)) : [term];
  });
}
