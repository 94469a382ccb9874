import { gaussLegendre, integrate, Matrix } from "@resolvent/core";
import { addScaled } from "@resolvent/core/toolkit";
import { lagrangeIntegrals } from "./interpolatory";
import { nodesOf } from "./nodes";

/** The matrix costs the cube of the number of nodes. */
const MAX_POINTS = 500;

/** The rules that integrate from 0 to each of some nodes, with their error constants. */
export interface IntegrationMatrix {
  /** Row j holds the weights, on all N nodes, of the integral from 0 to node j. It is exact to degree N - 1. */
  readonly weights: Matrix;
  /** The integral W_j of |(t - t_1) ... (t - t_N)| up to node j. Row j errs by at most W_j max |f^(N)| / N!. */
  readonly remainders: Float64Array;
}

/**
 * The interpolatory weights of every integral from 0 to a node, for nodes in [0, 1]. On an interval of length
 * l, multiply the weights by l and the remainders by l^(N + 1).
 *
 * @example
 * import { integrationMatrix } from "@resolvent/quadrature";
 * integrationMatrix([0, 0.5, 1]).weights.get(1, 2); // => -0.041666666666667
 */
export function integrationMatrix(fractions: ArrayLike<number>): IntegrationMatrix {
  const nodes = nodesOf(fractions, MAX_POINTS);
  const integralsOver = lagrangeIntegrals(nodes);
  const gauss = gaussLegendre({ points: Math.floor(nodes.length / 2) + 1 });
  const nodePolynomial = (t: number): number => nodes.reduce((product, node) => product * (t - node), 1);
  const weights = new Matrix(nodes.length, nodes.length);
  let row: Float64Array = new Float64Array(nodes.length);
  let remainder = 0;
  const remainders = nodes.map((to, j) => {
    const from = nodes[j - 1] ?? 0;
    if (from < to) {
      row = addScaled(row, 1, integralsOver([from, to]));
      // Between two nodes the polynomial keeps its sign.
      remainder += Math.abs(integrate(nodePolynomial, gauss.on([from, to])));
    }
    weights.setRow(j, row);
    return remainder;
  });
  return { weights, remainders };
}
