// The singular weights of a kernel, read from its tree.

import type { Interval, Weight } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";
import { stabilised } from "../algebra/compile";
import { coincide, distinct } from "../algebra/distinct";
import {
  apply,
  constant,
  dependsOnlyOn,
  type Expression,
  GAP,
  has,
  isApplication,
  isConstant,
  nodesOf,
  power,
  rewrite,
  substitute,
  subtract,
  T,
  times,
  unique,
  X,
} from "../algebra/expression";
import { enclose, leastOf } from "../algebra/interval";
import { asPower } from "../algebra/magnitude";
import { type Approach, FLAT, fractionalOrderOf, orderOf } from "../algebra/order";
import { denominatorOf, type Ranges } from "../algebra/removable";
import { zerosIn } from "../algebra/roots";
import { factorsOf, partition, productOf, slopeOf, termsOf } from "../algebra/sums";
import { vanishingFactors } from "../algebra/zeros";
import { approachAlong, SAME_LAG, sectionOf } from "./region";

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
  /** The values that x - t takes, and those that it keeps along a limit. */
  readonly gaps: Interval;
  readonly edges: readonly number[];
  readonly principal: boolean;
  /** The sign of x - t, if the limits fix it. */
  readonly side?: 1 | -1;
}

/** A place where a kernel may be singular: a value of t, a constant gap, or the diagonal. */
interface Centre {
  readonly place: { readonly at?: number; readonly lag?: number };
  /** The sign of the offset, if the limits fix it. */
  readonly side?: number;
  readonly approach: Approach;
  /** at - t, or x - lag - t. */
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
/** Each piece carries a weight for each lag, so more lags than this are left to the solver. */
const MAX_LAGS = 16;

/** A kernel as a sum of weighted smooth ones. */
export function weightedKernels(kernel: Expression, surroundings: Surroundings): WeightedKernel[] | Divergence {
  const pole = movingPole(kernel, surroundings);
  if (pole) return pole;
  const centres = centresOf(kernel, surroundings);
  const pieces: WeightedKernel[] = [];
  for (const product of expanded(kernel, centres, surroundings.principal)) {
    let parts: WeightedKernel[] = [{ weights: [], kernel: product }];
    for (const centre of centres) {
      const exponent = exponentAt(product, centre);
      if (exponent > FLAT / 8) continue;
      const { at, lag } = centre.place;
      // Few methods take a weight with a lag. A kernel that vanishes there needs none, since its facts split the range.
      if (lag && exponent > 0) continue;
      const cauchy = exponent === -1 && surroundings.principal && !lag;
      if (exponent <= -1 && !cauchy) {
        const x = lag && pointAlong(surroundings.ranges.x, 0.5) + lag / 2;
        return x === undefined ? new Divergence(at, exponent) : new Divergence(x - (lag ?? 0), exponent, x);
      }
      parts = parts.flatMap((part) => withoutLogarithm(part, centre));
      if (cauchy)
        parts = parts.map((part) =>
          weighted(part, { kind: "cauchy" }, centre, times(part.kernel, centre.offset)),
        );
      else if (!Number.isInteger(exponent)) parts = parts.map((part) => withoutPower(part, centre, exponent));
    }
    pieces.push(...parts.filter((part) => !isConstant(part.kernel, 0)));
  }
  return pieces;
}

/** A pole in the tree may be weakened by a zero of fractional order that the tree hides, as in erf(sqrt(d)) / d. */
function exponentAt(product: Expression, { approach }: Centre): number {
  const exponent = snapped(orderOf(product, approach));
  const measured = exponent <= -1 ? fractionalOrderOf(stabilised(product), approach) : undefined;
  return measured !== undefined && measured > -1 ? measured : exponent;
}

/** A sum of exponents that is whole or a half but for rounding, as 0.7 - 0.2 is, becomes exactly so. */
function snapped(exponent: number): number {
  const nearest = Math.round(2 * exponent) / 2;
  return Math.abs(exponent - nearest) <= 4 * Number.EPSILON ? nearest : exponent;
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
  const { x } = approachAlong("gap", 0, ranges).at(0);
  const zeros = riskyBases(kernel)
    .filter((base) => isMoving(base) && base.key !== GAP.key)
    .flatMap((base) =>
      zerosIn([substitute(substitute(base, "gap", subtract(X, T)), "x", constant(x))], "t", section),
    );
  for (const t of zeros.filter((zero) => Math.abs(zero - x) > 1e-6 * (section[1] - section[0]))) {
    const exponent = orderOf(kernel, approachAlong("t", t, ranges));
    if (exponent <= -1) return new Divergence(t, exponent, x);
  }
  return undefined;
}

/** The diagonal, the lines beside it on which a risky base vanishes, and the fixed zeros of those bases. */
function centresOf(kernel: Expression, surroundings: Surroundings): Centre[] {
  const { ranges, span, side } = surroundings;
  const bases = riskyBases(kernel);
  const places = zerosIn(
    bases.filter((base) => dependsOnlyOn(base, "t")),
    "t",
    span,
  ).slice(0, MAX_PIECES);
  const [least, greatest] = surroundings.gaps;
  return [
    { place: {}, approach: approachAlong("gap", 0, ranges), offset: GAP, side },
    ...lagsOf(bases.filter(isMoving), surroundings).map((lag) => ({
      place: { lag },
      approach: approachAlong("gap", lag, ranges),
      offset: subtract(GAP, constant(lag)),
      side: coincide(lag, least) ? 1 : coincide(lag, greatest) ? -1 : undefined,
    })),
    ...places.map((at) => ({
      place: { at },
      approach: approachAlong("t", at, ranges),
      offset: subtract(constant(at), T),
    })),
  ];
}

const isMoving = (base: Expression): boolean => has(base, "gap") || (has(base, "x") && has(base, "t"));

/** The constant gaps other than 0 at which a base vanishes, inside the region of integration or along a limit. */
function lagsOf(bases: readonly Expression[], { ranges, gaps, edges }: Surroundings): number[] {
  const range: Interval = [Math.max(gaps[0], ranges.gap[0]), Math.min(gaps[1], ranges.gap[1])];
  const margin = SAME_LAG * (range[1] - range[0]);
  if (!(margin > 0)) return [];
  const lags = bases.flatMap((base) => {
    const isExact = dependsOnlyOn(base, "gap");
    if (base.key === GAP.key || leastOf(enclose(base, { ...ranges, gap: range })) > 0) return [];
    return zerosIn([sectionOf(base, ranges)], "gap", range).filter(
      (lag) =>
        (isExact ? lag !== 0 : Math.abs(lag) > margin) &&
        ((lag > gaps[0] + margin && lag < gaps[1] - margin) || isExact) &&
        (edges.some((edge) => coincide(edge, lag)) || !gaps.some((end) => coincide(end, lag))) &&
        orderOf(base, approachAlong("gap", lag, ranges)) > 0,
    );
  });
  return lags.length > MAX_LAGS ? [] : distinct(lags, range);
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

function weighted(part: WeightedKernel, weight: Weight, { place }: Centre, kernel: Expression): WeightedKernel {
  return { weights: [...part.weights, { ...weight, ...place } as Weight], kernel };
}

/** log g = m log |d| + log(g / |d|^m), where g vanishes to order m. */
function withoutLogarithm(part: WeightedKernel, centre: Centre): WeightedKernel[] {
  const factors = factorsOf(part.kernel);
  const found = factors.find(({ base, inverted }) => !inverted && logarithmOrder(base, centre) !== 0);
  if (!found || !isApplication(found.base, "log")) return [part];
  const order = logarithmOrder(found.base, centre);
  const rest = productOf(factors.filter((factor) => factor !== found));
  const regular = apply("log", dividedByPower(found.base.args[0], centre, order));
  return [
    weighted(part, { kind: "log" }, centre, times(constant(order), rest)),
    { ...part, kernel: times(rest, regular) },
  ].flatMap((piece) => withoutLogarithm(piece, centre));
}

function withoutPower(part: WeightedKernel, centre: Centre, exponent: number): WeightedKernel {
  return weighted(part, { kind: "power", exponent }, centre, dividedByPower(part.kernel, centre, exponent));
}

/**
 * expression / |d|^exponent. Beside a line of constant gap, factors that are pure powers of d cancel in the tree, and
 * leave only their sign.
 */
function dividedByPower(expression: Expression, centre: Centre, exponent: number): Expression {
  const { place, offset, side, approach } = centre;
  const slopeIn = (node: Expression): number | undefined =>
    place.at === undefined && dependsOnlyOn(node, "gap") && slopeOf(node, "gap") && orderOf(node, approach) > 0
      ? slopeOf(node, "gap")
      : undefined;
  const isPure = (node: Expression): boolean => {
    if (node.kind === "constant" || slopeIn(node)) return true;
    const raised = asPower(node);
    return raised ? isPure(raised.base) : isApplication(node, "*", "/") && node.args.every(isPure);
  };
  const [pure, rest] = partition(expression, (base) => has(base, "gap") && isPure(base));
  const sign = side ? constant(side) : apply("sign", offset);
  const unit = rewrite(pure, (node) => {
    const slope = slopeIn(isApplication(node, "abs") ? node.args[0] : node);
    if (!slope) return undefined;
    return isApplication(node, "abs") ? constant(Math.abs(slope)) : times(constant(slope), sign);
  });
  const remaining = exponent - orderOf(pure, approach);
  const scaled = apply(remaining < 0 ? "*" : "/", rest, power(apply("abs", offset), Math.abs(remaining)));
  return times(unit, Math.abs(remaining) < 1e-14 ? rest : scaled);
}
