import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { memoise } from "../memoise";
import { dot, euclideanNorm } from "../vector";
import { unitJacobi } from "./gauss";
import type { Quadrature } from "./rule";

/**
 * The Gauss rule on [0, 1] for the weight s^exponent (-log s)^logarithms. The result is shared: do not change
 * it.
 *
 * With k logarithms, the integral of f is k times that of f(y z) over the unit square, with k - 1 logarithms in
 * y and none in z. The product of those two rules is exact to the same degree and has positive weights, so it
 * determines the Gauss rule stably, which the moments do not.
 */
export const unitLogarithmic: (points: number, exponent: number, logarithms: number) => Quadrature = memoise(
  (points: number, exponent: number, logarithms: number) => {
    const plain = unitJacobi(points, exponent, 0);
    if (logarithms === 0) return plain;
    const fewer = unitLogarithmic(points, exponent, logarithms - 1);
    const product = (field: "nodes" | "weights", factor: number): Float64Array =>
      Float64Array.from(
        { length: points * points },
        (_, k) => factor * plain[field][k % points] * fewer[field][Math.floor(k / points)],
      );
    return gaussRuleOf({ nodes: product("nodes", 1), weights: product("weights", logarithms) }, points);
  },
);

/**
 * The Gauss rule of a discrete measure: Stieltjes's procedure gives its Jacobi matrix, whose eigenvalues are
 * the nodes.
 */
function gaussRuleOf({ nodes, weights }: Quadrature, points: number): Quadrature {
  const mass = weights.reduce((sum, weight) => sum + weight);
  const jacobi = new Matrix(points, points);
  let previous = new Float64Array(nodes.length);
  let current = weights.map((weight) => Math.sqrt(weight / mass));
  let coupling = 0;
  for (let k = 0; k < points; k++) {
    const raised = current.map((entry, j) => nodes[j] * entry - coupling * previous[j]);
    const centre = dot(raised, current);
    jacobi.set(k, k, centre);
    if (k > 0) jacobi.set(k, k - 1, coupling).set(k - 1, k, coupling);
    const next = raised.map((entry, j) => entry - centre * current[j]);
    coupling = euclideanNorm(next);
    [previous, current] = [current, next.map((entry) => entry / coupling)];
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true });
  return {
    nodes: Float64Array.from(realEigenvalues),
    weights: Float64Array.from(eigenvectorMatrix.getRow(0), (entry) => mass * entry * entry),
  };
}
