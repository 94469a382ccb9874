import { legendreSpace } from "@resolvent/core";
import { rowTimes, unitJacobi } from "@resolvent/core/engine";
import { dot, lagrangePolynomials, lazily } from "@resolvent/core/toolkit";

/** The Gauss nodes on [0, 1], and the polynomial through values at them. */
export interface Nodes {
  readonly count: number;
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** Writes the Lagrange polynomials at s. */
  readonly lagrange: (s: number, values: Float64Array) => void;
  /** 1 over the product of the distances to the other nodes, for loops that cannot afford the call. */
  readonly barycentric: Float64Array;
  /** Row k turns values into the coefficient of the Legendre polynomial of degree k. */
  readonly analysis: readonly Float64Array[];
  /** Row k turns values into the integral from 0 to node k. */
  readonly integration: readonly Float64Array[];
}

export const nodesOf: (count: number) => Nodes = lazily((count): Nodes => {
  const { nodes: points, weights } = unitJacobi(count, 0, 0);
  const space = legendreSpace([0, 1], { degree: count });
  const legendre = Array.from(points, (s) => {
    const values = new Float64Array(count + 1);
    space.evaluate(0, s, values);
    return values;
  });
  const analysis = legendre.map((_, k) => weights.map((weight, j) => (2 * k + 1) * weight * legendre[j][k]));
  const byNode = legendre.map((_, j) => analysis.map((row) => row[j]));
  const integration = legendre.map((at, node) => {
    const integrals = points.map((_, k) => (k === 0 ? points[node] : (at[k + 1] - at[k - 1]) / (4 * k + 2)));
    return points.map((_, j) => dot(integrals, byNode[j]));
  });
  return {
    count,
    points,
    weights,
    lagrange: lagrangePolynomials(points),
    barycentric: barycentricWeights(points),
    analysis,
    integration,
  };
});

/** In whole numbers, since an error in these weights would bias every integral in the same way. */
function barycentricWeights(points: Float64Array): Float64Array {
  const whole = Array.from(points, (s) => BigInt(s * 2 ** 80));
  return points.map((_, k) => {
    // Each distance is taken four times, which keeps the product near 1.
    const product = whole.reduce(
      (partial, other, j) => (j === k ? partial : (partial * (whole[k] - other)) >> 78n),
      1n << 700n,
    );
    return (2 ** 700 / Number(product)) * 4 ** (points.length - 1);
  });
}

/** The points and weights of a rule on [0, 1]. */
export interface PieceRule extends Pick<Nodes, "count" | "points" | "weights"> {
  /** Whether it is Gauss's rule in the square root of s. */
  readonly rooted?: boolean;
}

export const rootedRuleOf: (count: number) => PieceRule = lazily((count) => {
  const { points, weights } = nodesOf(count);
  return {
    count,
    points: points.map((root) => root * root),
    weights: weights.map((weight, k) => 2 * points[k] * weight),
    rooted: true,
  };
});

export function lagrangeAt({ count, lagrange }: Nodes, s: number): Float64Array {
  const values = new Float64Array(count);
  lagrange(s, values);
  return values;
}

export function seriesOf({ analysis }: Nodes, values: Float64Array): Float64Array {
  return values.map((_, k) => rowTimes(analysis[k], 0, values, 0, values.length));
}

/** The derivative by s, at the nodes, of the polynomial through these values. */
export function slopesOf({ points, barycentric }: Nodes, values: Float64Array): Float64Array {
  return points.map((s, k) =>
    values.reduce(
      (sum, value, j) =>
        j === k ? sum : sum + (barycentric[j] * (value - values[k])) / (barycentric[k] * (s - points[j])),
      0,
    ),
  );
}
