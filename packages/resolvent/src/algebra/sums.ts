// Reading an expression as a sum, or as a product.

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
 * Collects the multiples of x and of t in each sum, so that x - (x - t) is t. On request, x - t becomes the
 * gap.
 */
export function collected(expression: Expression, asGap = false): Expression {
  return rewrite(expression, (node) => {
    if (!isApplication(node, "+", "-") || !has(node, "x", "t")) return undefined;
    const multiples = new Map<string, { multiple: number; of: Expression }>();
    const others: Expression[] = [];
    for (const term of termsOf(node)) {
      const [multiple, rest] = partition(term, ({ kind }) => kind === "constant");
      if (multiple.kind === "constant" && (rest.key === "x" || rest.key === "t")) {
        multiples.set(rest.key, {
          multiple: (multiples.get(rest.key)?.multiple ?? 0) + multiple.value,
          of: rest,
        });
      } else others.push(mapArguments(term, (arg) => collected(arg, asGap)));
    }
    const [x, t] = [multiples.get("x"), multiples.get("t")];
    const linear =
      asGap && x && t && x.multiple === -t.multiple
        ? [{ multiple: x.multiple, of: GAP }]
        : [...multiples.values()];
    return sum([...linear.map(({ multiple, of }) => times(constant(multiple), of)), ...others]);
  });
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
