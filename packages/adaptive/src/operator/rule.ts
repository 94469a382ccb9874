// The Gauss rule of one piece of an integral, with the test of whether it resolves its integrand.

import { unitJacobi, unitLogarithmic } from "@resolvent/core/engine";
import { lagrangePolynomials, lazily, memoise } from "@resolvent/core/toolkit";

/** An integrand is taken at the nodes, and then at this many sentinels: both ends, and one point between two nodes. */
export const SENTINELS = 3;

/** The rule on [0, 1] for the weight r^exponent. */
export interface Rule {
  /** No two rules have the same. */
  readonly id: number;
  readonly count: number;
  /** The nodes, and then the sentinels. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** For each node in turn, its Lagrange polynomial at each sentinel. */
  readonly predictors: Float64Array;
  /** The weights at the same nodes for r^exponent log^k r, which are exact to half the degree. */
  logarithmic(k: number): Float64Array;
}

let rules = 0;

function ruleWith(count: number, exponent: number): Rule {
  const { nodes, weights } = unitJacobi(count, exponent, 0);
  const lagrange = lagrangePolynomials(nodes);
  const basis = new Float64Array(count);
  const middle = Math.floor(0.45 * count);
  const sentinels = [2 ** -50, (nodes[middle - 1] + nodes[middle]) / 2, 1];
  const predictors = new Float64Array(SENTINELS * count);
  sentinels.forEach((r, sentinel) => {
    lagrange(r, basis);
    for (let k = 0; k < count; k++) predictors[SENTINELS * k + sentinel] = basis[k];
  });
  const logarithmic = lazily((logarithms) => {
    if (logarithms === 0) return weights;
    const exact = unitLogarithmic(count, exponent, logarithms);
    const sums = new Float64Array(count);
    exact.nodes.forEach((r, j) => {
      lagrange(r, basis);
      for (let k = 0; k < count; k++) sums[k] += (-1) ** logarithms * exact.weights[j] * basis[k];
    });
    return sums;
  });
  return {
    id: rules++,
    count,
    points: Float64Array.of(...nodes, ...sentinels),
    weights,
    predictors,
    logarithmic,
  };
}

const plainRules = lazily((count) => ruleWith(count, 0));
const weightedRules = memoise((exponent: number) => lazily((count) => ruleWith(count, exponent)));

export function ruleOf(count: number, exponent = 0): Rule {
  return exponent === 0 ? plainRules(count) : weightedRules(exponent)(count);
}

/**
 * The weights for Hadamard's finite part of the integral of F(r) / r. `extent` is dt / dr at the pole: the two sides of a
 * principal value must leave out the same distance in t.
 */
export function finitePartInto({ count, points, weights }: Rule, extent: number, into: Float64Array): void {
  let total = 0;
  for (let k = 0; k < count; k++) total += weights[k] / points[k];
  const rest = Math.log(extent) - total;
  const atPole = polesOf(count);
  for (let k = 0; k < count; k++) into[k] = weights[k] / points[k] + rest * atPole[k];
}

const polesOf = lazily((count) => {
  const basis = new Float64Array(count);
  lagrangePolynomials(unitJacobi(count, 0, 0).nodes)(0, basis);
  return basis;
});

/** The weights for r^exponent (order log r + shift)^logarithms, where the shift is smooth and given at the nodes. */
export function logarithmicInto(
  rule: Rule,
  logarithms: number,
  order: number,
  shifts: Float64Array,
  into: Float64Array,
): void {
  into.fill(0);
  for (let k = 0, binomial = 1; k <= logarithms; binomial *= (order * (logarithms - k)) / ++k) {
    const part = rule.logarithmic(k);
    for (let j = 0; j < rule.count; j++)
      into[j] += binomial * part[j] * (logarithms - k === 1 ? shifts[j] : shifts[j] ** (logarithms - k));
  }
}

/** For a smooth function, the polynomial errs up to this much more at an end than in the middle. */
const END_RATIO = 300;
/** The misfit at one point overstates the error of the whole integral by about this factor, as most of it cancels. */
const CANCELLATION = 8;
/** The part of an integrand that limits its convergence may be this much smaller than the whole. */
const FAINTNESS = 10;
/** On more nodes than this, the solution's own series is too long for Gauss's rule to gain twice the digits. */
const DOUBLING_NODES = 32;

/**
 * The error of a rule, from how far the polynomial through an integrand at its nodes misses it at the sentinels. What
 * it misses at an end alone lies outside the nodes, and counts with the weight of the outermost.
 *
 * @param doubling Whether to trust that the series of the integrand goes on falling as it has, so that Gauss's rule has
 *   twice the digits of that polynomial.
 */
export function errorOf(
  { count, predictors }: Rule,
  weights: Float64Array,
  smooth: Float64Array,
  doubling: boolean,
): number {
  let near = smooth[count];
  let inner = smooth[count + 1];
  let far = smooth[count + 2];
  let total = 0;
  let mass = 0;
  for (let k = 0; k < count; k++) {
    const value = smooth[k];
    const weight = Math.abs(weights[k]);
    near -= predictors[SENTINELS * k] * value;
    inner -= predictors[SENTINELS * k + 1] * value;
    far -= predictors[SENTINELS * k + 2] * value;
    total += weight;
    mass += weight * Math.abs(value);
  }
  const misfit = sizeIfFinite(inner);
  const explained = doubling ? END_RATIO * misfit : 0;
  const layers =
    Math.abs(weights[0]) * Math.max(0, sizeIfFinite(near) - explained) +
    Math.abs(weights[count - 1]) * Math.max(0, sizeIfFinite(far) - explained);
  if (!doubling || misfit === 0) return layers + (total * misfit) / CANCELLATION;
  const gain = Math.min(1, (FAINTNESS * total * misfit) / mass);
  return layers + total * misfit * (count <= DOUBLING_NODES ? gain : gain ** (DOUBLING_NODES / count));
}

/** A kernel need have no value at a sentinel. */
function sizeIfFinite(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}
