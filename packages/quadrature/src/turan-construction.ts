// The Gauss-Turán rule on [-1, 1], with n nodes of multiplicity 2s + 1. Every integral here is of a polynomial,
// and is taken exactly by the measure's Gauss rule of (s + 1) n points.

import {
  gaussJacobi,
  type HermiteQuadrature,
  type Linearisation,
  legendreSpace,
  newton,
  type Quadrature,
} from "@resolvent/core";
import { FlatMatrix, memoise, taylor } from "@resolvent/core/toolkit";

/** The result is shared: do not change it. */
export const standardTuran: (n: number, s: number, alpha: number, beta: number) => HermiteQuadrature = memoise(
  (n: number, s: number, alpha: number, beta: number) => {
    const gauss = (points: number): Quadrature => gaussJacobi({ points, alpha, beta }).on([-1, 1]);
    let { nodes } = gauss(n);
    // The nodes move little from one s to the next, so each stage starts Newton's method for the next.
    for (let stage = 1; stage <= s; stage++) {
      const linearise = orthogonality(n, stage, gauss((stage + 1) * n));
      nodes = newton({ linearise, residual: (trial) => linearise(trial).residual }, nodes).root;
    }
    const settled = alpha === beta ? nodes.map((node, k) => (node - nodes[n - 1 - k]) / 2) : nodes;
    const measure = gauss((s + 1) * n);
    return { nodes: settled, weights: Array.from(settled, (_, k) => weightsAt(k, settled, s, measure)) };
  },
);

/**
 * The conditions on the nodes: the power 2s + 1 of their polynomial, the product of 2 (x - node), is orthogonal
 * to the Legendre polynomials below degree n. The 2 keeps that product near 1.
 */
function orthogonality(n: number, s: number, measure: Quadrature): (nodes: Float64Array) => Linearisation {
  const space = legendreSpace([-1, 1], { degree: n - 1 });
  const [legendre, others] = [new Float64Array(n), new Float64Array(n)];
  return (nodes) => {
    const residual = new Float64Array(n);
    const jacobian = new FlatMatrix(n, n);
    measure.nodes.forEach((x, sample) => {
      // The products without one factor each, formed without dividing, since x may be a node.
      let product = 1;
      for (let node = 0; node < n; product *= 2 * (x - nodes[node++])) others[node] = product;
      for (let node = n - 1, tail = 1; node >= 0; tail *= 2 * (x - nodes[node--])) others[node] *= tail;
      space.evaluate(0, x, legendre);
      const common = measure.weights[sample] * product ** (2 * s);
      for (let k = 0; k < n; k++) {
        residual[k] += common * product * legendre[k];
        const row = jacobian.rowView(k);
        for (let node = 0; node < n; node++) row[node] -= 2 * (2 * s + 1) * common * others[node] * legendre[k];
      }
    });
    return { residual, jacobian };
  };
}

/**
 * The integrals of the Hermite basis at one node. With w the power 2s + 1 of its Lagrange polynomial, they are
 * the moments of w combined with the Taylor coefficients of 1 / w. This closed form keeps the digits that back
 * substitution in the triangular system for the weights loses.
 */
function weightsAt(own: number, nodes: Float64Array, s: number, measure: Quadrature): Float64Array {
  const multiplicity = 2 * s + 1;
  const centre = nodes[own];
  const others = nodes.filter((_, k) => k !== own);
  const moments = new Float64Array(multiplicity);
  measure.nodes.forEach((x, sample) => {
    const lagrange = others.reduce((product, node) => (product * (x - node)) / (centre - node), 1);
    let term = measure.weights[sample] * lagrange ** multiplicity;
    for (let k = 0; k < multiplicity; k++, term *= x - centre) moments[k] += term;
  });
  const logarithm = moments.map((_, k) =>
    k === 0 ? 0 : (multiplicity / k) * others.reduce((sum, node) => sum + (node - centre) ** -k, 0),
  );
  const reciprocal = taylor.exp(logarithm);
  let factorial = 1;
  return moments.map((_, order) => {
    factorial *= Math.max(order, 1);
    return moments.subarray(order).reduce((sum, moment, k) => sum + reciprocal[k] * moment, 0) / factorial;
  });
}
