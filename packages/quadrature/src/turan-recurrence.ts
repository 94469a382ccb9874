import { dot } from "@resolvent/core/toolkit";
import { type GaussTuranOptions, gaussTuran } from "./gauss-turan";

/** psi_(k+1) = (x - alpha_k) psi_k - beta_k psi_(k-1), with the total mass for beta_0. */
export interface Recurrence {
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
}

/**
 * The recurrence of the monic polynomials on [-1, 1] that are orthogonal under the measure of a Gauss-Turán rule:
 * its weight times the power 2s of its node polynomial. Their Jacobi matrix has the nodes as eigenvalues. That is a
 * check, and no way to find them, since the measure depends on the nodes.
 *
 * @example
 * import { turanRecurrence } from "@resolvent/quadrature";
 * Math.sqrt(turanRecurrence({ points: 2, s: 1 }).beta[1]); // => 0.62921112834991
 */
export function turanRecurrence(options: GaussTuranOptions): Recurrence {
  const rule = gaussTuran(options);
  const zeros = rule.withDerivatives([-1, 1]).nodes;
  // The rule's plain form is exact for every product below. The factors 2 keep them from underflowing.
  const { nodes, weights } = rule.on([-1, 1]);
  const measure = nodes.map(
    (x, k) => weights[k] * zeros.reduce((product, zero) => product * 2 * (x - zero), 1) ** (2 * options.s),
  );
  const [alpha, beta] = [zeros.slice(), zeros.slice()];
  let [previous, current] = [nodes.map(() => 0), nodes.map(() => 1)];
  let normBefore = 4 ** (options.s * zeros.length);
  for (let degree = 0; degree < zeros.length; degree++) {
    const squares = current.map((value, k) => measure[k] * value * value);
    const norm = squares.reduce((sum, square) => sum + square);
    [alpha[degree], beta[degree]] = [dot(squares, nodes) / norm, norm / normBefore];
    const next = current.map((value, k) => (nodes[k] - alpha[degree]) * value - beta[degree] * previous[k]);
    [previous, current, normBefore] = [current, next, norm];
  }
  return { alpha, beta };
}
