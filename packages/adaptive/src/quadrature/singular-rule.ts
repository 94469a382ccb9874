import { unitLogarithmic } from "@resolvent/core/engine";
import { lazily, memoise } from "@resolvent/core/toolkit";
import { lagrangeAt, nodesOf } from "../mesh/nodes";

/**
 * The weights at the Gauss-Legendre nodes that integrate s^exponent log^k s times a polynomial over [0, 1]. With the
 * nodes in common, one test of resolution serves singular and regular pieces alike.
 */
const productWeights: (count: number, exponent: number, logarithms: number) => Float64Array = memoise(
  (count: number, exponent: number, logarithms: number) => {
    const nodes = nodesOf(count);
    const rule = unitLogarithmic(count, exponent, logarithms);
    const rows = Array.from(rule.nodes, (s) => lagrangeAt(nodes, s));
    return nodes.points.map((_, k) =>
      rows.reduce((sum, row, j) => sum + (-1) ** logarithms * rule.weights[j] * row[k], 0),
    );
  },
);

/** The same for s^exponent times a polynomial in sqrt(s), at the squares of the nodes. */
export const rootedWeights: (count: number, exponent: number) => Float64Array = memoise(
  (count: number, exponent: number) => productWeights(count, 2 * exponent + 1, 0).map((weight) => 2 * weight),
);

/**
 * The weights for Hadamard's finite part of the integral of F(s) / s from a pole over a piece. `extent` is dt / ds at
 * the pole: the two sides of a principal value must leave out the same distance in t.
 */
export function finitePartWeights(count: number, extent: number): Float64Array {
  const { quotients, atPole, total } = poleRuleOf(count);
  const rest = Math.log(extent) - total;
  const weights = new Float64Array(count);
  for (let k = 0; k < count; k++) weights[k] = quotients[k] + rest * atPole[k];
  return weights;
}

const poleRuleOf = lazily((count) => {
  const nodes = nodesOf(count);
  const quotients = nodes.weights.map((weight, k) => weight / nodes.points[k]);
  return { quotients, atPole: lagrangeAt(nodes, 0), total: quotients.reduce((sum, one) => sum + one) };
});

/** The weights for s^exponent (log s + shift)^logarithms, where the shift is smooth and given at the nodes. */
export function singularWeights(
  count: number,
  exponent: number,
  logarithms: number,
  shifts: Float64Array,
): Float64Array {
  if (logarithms === 0) return productWeights(count, exponent, 0);
  const weights = new Float64Array(count);
  for (let k = 0, binomial = 1; k <= logarithms; binomial *= (logarithms - k) / ++k) {
    const part = productWeights(count, exponent, k);
    for (let j = 0; j < count; j++) weights[j] += binomial * part[j] * shifts[j] ** (logarithms - k);
  }
  return weights;
}
