// The Gauss nodes on [0, 1], and the polynomial through values at them. A matrix here is stored row by row.

import { unitJacobi } from "@resolvent/core/engine";
import { lazily } from "@resolvent/core/toolkit";

export interface Nodes {
  readonly count: number;
  readonly points: Float64Array;
  readonly weights: Float64Array;
  /** 1 over the product of the distances to the other nodes, up to a common factor. */
  readonly barycentric: Float64Array;
}

export const nodesOf: (count: number) => Nodes = lazily((count) => {
  const { nodes: points, weights } = unitJacobi(count, 0, 0);
  const barycentric = points.map((s, k) => {
    // Each distance is taken four times, which keeps the product near 1.
    let product = 1;
    for (let j = 0; j < count; j++) if (j !== k) product *= 4 * (s - points[j]);
    return 1 / product;
  });
  return { count, points, weights, barycentric };
});

/** Writes the Lagrange polynomials at s, by the barycentric formula. */
export function lagrangeInto(
  { count, points, barycentric }: Nodes,
  s: number,
  values: Float64Array,
  first = 0,
): void {
  let sum = 0;
  for (let k = 0; k < count; k++) {
    if (s === points[k]) {
      values.fill(0, first, first + count)[first + k] = 1;
      return;
    }
    const share = barycentric[k] / (s - points[k]);
    values[first + k] = share;
    sum += share;
  }
  const scale = 1 / sum;
  for (let k = 0; k < count; k++) values[first + k] *= scale;
}

/** The polynomial through the values from `first` on, at s. */
export function interpolate(
  { count, points, barycentric }: Nodes,
  values: Float64Array,
  first: number,
  s: number,
): number {
  let above = 0;
  let below = 0;
  for (let k = 0; k < count; k++) {
    if (s === points[k]) return values[first + k];
    const share = barycentric[k] / (s - points[k]);
    above += share * values[first + k];
    below += share;
  }
  return above / below;
}

/** The matrix from values at the nodes to values at some points. */
function lagrangeMatrix(nodes: Nodes, points: ArrayLike<number>): Float64Array {
  const matrix = new Float64Array(points.length * nodes.count);
  for (let row = 0; row < points.length; row++) lagrangeInto(nodes, points[row], matrix, row * nodes.count);
  return matrix;
}

const resamplings = lazily((from) =>
  lazily((to) => lagrangeMatrix(nodesOf(from), [0, ...(to > 0 ? nodesOf(to).points : []), 1])),
);

/** The matrix from values at so many nodes to values at 0, at so many others, and at 1. */
export function resampling(from: number, to: number): Float64Array {
  return resamplings(from)(to);
}

/** For each node, the Legendre polynomials up to the degree `count`. */
function legendreAt({ count, points }: Nodes): Float64Array[] {
  return Array.from(points, (s) => {
    const values = new Float64Array(count + 1);
    values.set([1, 2 * s - 1]);
    for (let k = 1; k < count; k++)
      values[k + 1] = ((2 * k + 1) * values[1] * values[k] - k * values[k - 1]) / (k + 1);
    return values;
  });
}

/** The matrix from values to Legendre coefficients. */
export const analysisOf: (count: number) => Float64Array = lazily((count) => {
  const nodes = nodesOf(count);
  const matrix = new Float64Array(count * count);
  legendreAt(nodes).forEach((legendre, node) => {
    for (let k = 0; k < count; k++) matrix[k * count + node] = (2 * k + 1) * nodes.weights[node] * legendre[k];
  });
  return matrix;
});

/** The matrix from values to the integrals from 0 to each node. */
export const integrationOf: (count: number) => Float64Array = lazily((count) => {
  const [nodes, analysis] = [nodesOf(count), analysisOf(count)];
  const matrix = new Float64Array(count * count);
  legendreAt(nodes).forEach((legendre, node) => {
    for (let k = 0; k < count; k++) {
      const integral = k === 0 ? nodes.points[node] : (legendre[k + 1] - legendre[k - 1]) / (4 * k + 2);
      for (let j = 0; j < count; j++) matrix[node * count + j] += integral * analysis[k * count + j];
    }
  });
  return matrix;
});

/** The derivative by s, at the nodes, of the polynomial through these values. */
export function slopesOf({ count, points, barycentric }: Nodes, values: Float64Array, first = 0): Float64Array {
  const slopes = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    let sum = 0;
    for (let j = 0; j < count; j++)
      if (j !== k) sum += (barycentric[j] * (values[first + j] - values[first + k])) / (points[k] - points[j]);
    slopes[k] = sum / barycentric[k];
  }
  return slopes;
}

/** Numbers of nodes are multiples of 4, so that few tables are ever made. */
export function roundedCount(count: number): number {
  return 4 * Math.ceil(count / 4);
}
