// The singular weights of a kernel, read from its tree.

import type { Interval, Weight } from "@resolvent/core";
import { zerosOf } from "@resolvent/core/toolkit";
import { distinct } from "../algebra/distinct";
import { evaluate, functionOf } from "../algebra/evaluate";
import {
  apply,
  constant,
  dependsOnlyOn,
  divide,
  type Expression,
  GAP,
  has,
  isApplication,
  isConstant,
  nodesOf,
  ONE,
  power,
  rewrite,
  subtract,
  T,
  times,
  unique,
} from "../algebra/expression";
import { type Approach, FLAT, orderOf } from "../algebra/order";
import { denominatorOf, type Ranges } from "../algebra/removable";
import { factorsOf, partition, productOf, termsOf } from "../algebra/sums";
import { vanishingFactors } from "../algebra/zeros";
import { approachTo } from "./region";

/** `weights * kernel`, where the kernel is smooth on each side of the weights' places. */
export interface WeightedKernel {
  readonly weights: readonly Weight[];
  readonly kernel: Expression;
}

/** What is known of the integral in which a kernel stands. */
export interface Surroundings {
  readonly ranges: Ranges;
  /** The values that t takes, for all x together. */
  readonly span: Interval;
  /** Those for the x at which the diagonal is probed, unless the limits meet there. */
  readonly section?: Interval;
  readonly principal: boolean;
  /** The sign of x - t, if the limits fix it. */
  readonly side?: 1 | -1;
}

/** A place where a kernel may be singular: a value of t, or the diagonal if `at` is absent. */
interface Centre {
  readonly at?: number;
  readonly approach: Approach;
  /** at - t, or x - t. */
  readonly offset: Expression;
}

/** A kernel that is not integrable as it stands. */
export class Divergence {
  constructor(
    readonly at: number | undefined,
    readonly exponent: number,
    /** The x for which the place holds, if it moves. */
    readonly x?: number,
  ) {}
}

/** More pieces than this are not split further. */
const MAX_PIECES = 32;

/** A kernel as a sum of weighted smooth ones. */
export function weightedKernels(kernel: Expression, surroundings: Surroundings): WeightedKernel[] | Divergence {
  const pole = movingPole(kernel, surroundings);
  if (pole) return pole;
  const centres = centresOf(kernel, surroundings);
  const pieces: WeightedKernel[] = [];
  for (const product of expanded(kernel, centres, surroundings.principal)) {
    let parts: WeightedKernel[] = [{ weights: [], kernel: product }];
    for (const centre of centres) {
      const exponent = Math.round(orderOf(product, centre.approach) * 2 ** 50) / 2 ** 50;
      if (exponent > FLAT / 8) continue;
      const cauchy = exponent === -1 && surroundings.principal;
      if (exponent <= -1 && !cauchy) return new Divergence(centre.at, exponent);
      parts = parts.flatMap((part) => withoutLogarithm(part, centre, surroundings));
      if (cauchy)
        parts = parts.map((part) =>
          weighted(part, { kind: "cauchy" }, centre, times(part.kernel, centre.offset)),
        );
      else if (!Number.isInteger(exponent))
        parts = parts.map((part) => withoutPower(part, centre, exponent, surroundings));
    }
    pieces.push(...parts.filter((part) => !isConstant(part.kernel, 0)));
  }
  return pieces;
}

/** Whatever stands under a root, a logarithm or a fraction bar. */
export function riskyBases(kernel: Expression): Expression[] {
  const risky = nodesOf(kernel).flatMap((node) => {
    const fractional =
      isApplication(node, "^") && node.args[1].kind === "constant" && !Number.isInteger(node.args[1].value);
    if (fractional || isApplication(node, "sqrt", "cbrt", "log")) return [node.args[0]];
    return denominatorOf(node)?.base ?? [];
  });
  return unique(risky.flatMap(vanishingFactors));
}

/**
 * A pole that moves with x but not along the diagonal, as that of 1 / (x + t - 1) does. No weight describes
 * one.
 */
function movingPole(kernel: Expression, { ranges, section }: Surroundings): Divergence | undefined {
  if (!section) return undefined;
  const { x } = approachTo(undefined, ranges).at(0);
  const zeros = riskyBases(kernel)
    .filter((base) => has(base, "gap") || (has(base, "x") && has(base, "t")))
    .flatMap((base) => zerosOf((t) => evaluate(base, { x, t, gap: x - t }), section));
  for (const t of zeros.filter((zero) => Math.abs(zero - x) > 1e-6 * (section[1] - section[0]))) {
    const exponent = orderOf(kernel, approachTo(t, ranges));
    if (exponent <= -1) return new Divergence(t, exponent, x);
  }
  return undefined;
}

/** The diagonal, and the fixed zeros of the risky bases. */
function centresOf(kernel: Expression, { ranges, span }: Surroundings): Centre[] {
  const bases = riskyBases(kernel).filter((base) => dependsOnlyOn(base, "t"));
  const places = distinct(
    bases.flatMap((base) => zerosOf(functionOf(base, "t"), span)),
    span,
  ).slice(0, MAX_PIECES);
  return [
    { approach: approachTo(undefined, ranges), offset: GAP },
    ...places.map((at) => ({ at, approach: approachTo(at, ranges), offset: subtract(constant(at), T) })),
  ];
}

function logarithmOrder(factor: Expression, { approach }: Centre): number {
  return isApplication(factor, "log") ? orderOf(factor.args[0], approach) : 0;
}

/** Multiplies out the sums in which some term has a weight of its own, as in (1 + log|x - t|) cos(t). */
function expanded(kernel: Expression, centres: readonly Centre[], principal: boolean): Expression[] {
  const isWeighted = (term: Expression): boolean =>
    centres.some((centre) => {
      const order = orderOf(term, centre.approach);
      if (!Number.isInteger(order) || (principal && order === -1)) return true;
      return factorsOf(term).some(
        ({ base, inverted }) => !inverted && (logarithmOrder(base, centre) !== 0 || isWeightedSum(base)),
      );
    });
  const isWeightedSum = (base: Expression): boolean =>
    isApplication(base, "+", "-") && termsOf(base).some(isWeighted);

  const products = [kernel];
  for (let k = 0; k < products.length && products.length < MAX_PIECES; ) {
    const factors = factorsOf(products[k]);
    const found = factors.find(({ base, inverted }) => !inverted && isWeightedSum(base));
    if (found) {
      const rest = productOf(factors.filter((factor) => factor !== found));
      products.splice(k, 1, ...termsOf(found.base).map((term) => times(rest, term)));
    } else k++;
  }
  return products;
}

function weighted(part: WeightedKernel, weight: Weight, { at }: Centre, kernel: Expression): WeightedKernel {
  return { weights: [...part.weights, at === undefined ? weight : { ...weight, at }], kernel };
}

/** log g = m log |d| + log(g / |d|^m), where g vanishes to order m. */
function withoutLogarithm(part: WeightedKernel, centre: Centre, surroundings: Surroundings): WeightedKernel[] {
  const factors = factorsOf(part.kernel);
  const found = factors.find(({ base, inverted }) => !inverted && logarithmOrder(base, centre) !== 0);
  if (!found || !isApplication(found.base, "log")) return [part];
  const order = logarithmOrder(found.base, centre);
  const rest = productOf(factors.filter((factor) => factor !== found));
  const regular = apply("log", dividedByPower(found.base.args[0], centre, order, surroundings));
  return [
    weighted(part, { kind: "log" }, centre, times(constant(order), rest)),
    { ...part, kernel: times(rest, regular) },
  ].flatMap((piece) => withoutLogarithm(piece, centre, surroundings));
}

function withoutPower(
  part: WeightedKernel,
  centre: Centre,
  exponent: number,
  surroundings: Surroundings,
): WeightedKernel {
  return weighted(
    part,
    { kind: "power", exponent },
    centre,
    dividedByPower(part.kernel, centre, exponent, surroundings),
  );
}

/**
 * expression / |d|^exponent. Factors that are pure powers of the gap cancel in the tree, and leave only their
 * sign.
 */
function dividedByPower(
  expression: Expression,
  centre: Centre,
  exponent: number,
  { side }: Surroundings,
): Expression {
  const [pure, rest] = centre.at === undefined ? partition(expression, isPowerOfGap) : [ONE, expression];
  const sign = side ? constant(side) : apply("sign", GAP);
  const unit = rewrite(pure, (node) => {
    if (isApplication(node, "abs") && node.args[0].key === GAP.key) return ONE;
    return node.key === GAP.key ? sign : undefined;
  });
  const remaining = exponent - orderOf(pure, centre.approach);
  return times(
    unit,
    Math.abs(remaining) < 1e-14 ? rest : divide(rest, power(apply("abs", centre.offset), remaining)),
  );
}

function isPowerOfGap(expression: Expression): boolean {
  return (
    has(expression, "gap") &&
    nodesOf(expression).every((node) => {
      if (isApplication(node, "^")) return node.args[1].kind === "constant";
      return (
        node.kind === "constant" ||
        node.key === GAP.key ||
        isApplication(node, "*", "/", "negate", "abs", "sqrt", "cbrt")
      );
    })
  );
}
