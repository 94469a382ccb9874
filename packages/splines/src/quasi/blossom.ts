import { dot } from "@resolvent/core/toolkit";

/** The coefficients of the product of z + shift, from the highest power down: the elementary symmetric functions. */
function symmetricFunctions(shifts: readonly number[]): number[] {
  const sums = [1, ...shifts.map(() => 0)];
  for (const shift of shifts) for (let k = shifts.length; k > 0; k--) sums[k] += shift * sums[k - 1];
  return sums;
}

/**
 * The weights that give the coefficient of a B-spline from values at degree + 1 nodes, so that polynomials are
 * reproduced: the blossoms, at its inner knots, of the Lagrange polynomials of those nodes.
 */
export function blossomWeights(nodes: ArrayLike<number>, innerKnots: readonly number[]): Float64Array {
  const degree = innerKnots.length;
  const centre = innerKnots[degree >> 1];
  const scale = nodes[degree] - nodes[0];
  const local = Array.from(nodes, (x) => (x - centre) / scale);
  // The blossom of z^k is the k-th symmetric function of the knots, over its number of terms.
  let terms = 1;
  const ofPowers = symmetricFunctions(innerKnots.map((knot) => (knot - centre) / scale)).map((sum, k) => {
    if (k > 0) terms *= (degree - k + 1) / k;
    return sum / terms;
  });
  return Float64Array.from(local, (own, j) => {
    const others = local.toSpliced(j, 1);
    const powers = symmetricFunctions(others.map((other) => -other)).reverse();
    return dot(powers, ofPowers) / others.reduce((product, other) => product * (own - other), 1);
  });
}
