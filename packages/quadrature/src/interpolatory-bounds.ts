import { InputError } from "@resolvent/core";
import { maxNorm, rejectUnknown, requireInRange, requireOptions, sumNorm } from "@resolvent/core/toolkit";
import { integrationMatrix } from "./integration-matrix";

/** Constants of one integral of K(x, t, u(t)). */
export interface IntegrandConstants {
  /** The Lipschitz constant of K in u. */
  readonly lipschitz: number;
  /** A bound on its N-th derivative in t along the solution, over the whole square, for N nodes. */
  readonly derivative: number;
}

/** What {@link interpolatoryBounds} needs to know. */
export interface InterpolatoryConstants {
  /** Increasing fractions of the domain, the last of which is 1. */
  readonly nodes: ArrayLike<number>;
  readonly length: number;
  readonly volterra?: IntegrandConstants;
  readonly fredholm?: IntegrandConstants;
}

/** What {@link interpolatoryBounds} guarantees. */
export interface InterpolatoryBounds {
  /** The Lipschitz constant of the discrete operator. */
  readonly discreteContraction: number;
  /** A bound on the error of the rule in one step. */
  readonly quadrature: number;
  /** A bound on the nodal error of the limit. There is none if the discrete operator may not contract. */
  readonly error?: number;
}

const ABSENT: IntegrandConstants = { lipschitz: 0, derivative: 0 };

/**
 * The error bound for a Volterra-Fredholm equation whose integrals take the weights of `integrationMatrix`.
 *
 * @example
 * import { interpolatoryBounds } from "@resolvent/quadrature";
 * interpolatoryBounds({ nodes: [0, 1], length: 1, fredholm: { lipschitz: 0.5, derivative: 6 } }).error; // => 1.0000000000000
 */
export function interpolatoryBounds(constants: InterpolatoryConstants): InterpolatoryBounds {
  requireOptions("interpolatoryBounds", constants);
  const { nodes, length, volterra = ABSENT, fredholm = ABSENT, ...rest } = constants;
  rejectUnknown("interpolatoryBounds", rest);
  requireInRange("length", length, { above: 0 });
  for (const { lipschitz, derivative } of [volterra, fredholm]) {
    for (const [name, value] of Object.entries({ lipschitz, derivative }))
      requireInRange(name, value, { atLeast: 0 });
  }
  const { weights, remainders } = integrationMatrix(nodes);
  const last = nodes.length - 1;
  if (nodes[last] !== 1) throw new InputError("invalid-option", "The last node must be 1.");
  const sums = weights.to2DArray().map(sumNorm);
  const discreteContraction = length * (volterra.lipschitz * maxNorm(sums) + fredholm.lipschitz * sums[last]);
  // length^(N + 1) / N!
  const scale = remainders.reduce((product, _, k) => (product * length) / (k + 1), length);
  const quadrature = scale * remainders[last] * (volterra.derivative + fredholm.derivative);
  return {
    discreteContraction,
    quadrature,
    ...(discreteContraction < 1 && { error: quadrature / (1 - discreteContraction) }),
  };
}
