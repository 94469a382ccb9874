import type { Interval } from "@resolvent/core";
import {
  type APosterioriBounds,
  aPosterioriBounds,
  COUNT,
  requireBelow,
  requireConstants,
  requireFiniteInterval,
  requireInRange,
  requireOptions,
  SIZE,
} from "@resolvent/core/toolkit";
import { STEPS } from "../settings";

/** Constants of u(x) = f(x) + integral of K(x, t) g(t, u(t)). A factor before the integral belongs to K. */
export interface MidpointConstants {
  readonly domain: Interval;
  readonly cells: number;
  /** max |f|. */
  readonly forcingBound: number;
  readonly forcingLipschitz: number;
  /** max |K|. */
  readonly kernelBound: number;
  readonly kernelLipschitzInX: number;
  readonly kernelLipschitzInT: number;
  /** max |g(t, f(t))|. */
  readonly startBound: number;
  /** max |g(t, u)| over the values that the iterates take, which lie within `radius` of 0. */
  readonly nonlinearityBound: number;
  readonly nonlinearityLipschitzInT: number;
  /** Its Lipschitz constant in u. */
  readonly nonlinearityLipschitz: number;
}

/** What {@link midpointBounds} guarantees. */
export interface MidpointBounds extends APosterioriBounds {
  /** The Lipschitz constant q of the operator. */
  readonly contraction: number;
  /** A bound on every iterate. */
  readonly radius: number;
  /** The Lipschitz constant in t of the integrand, for every x and every iterate. */
  readonly integrandLipschitz: number;
  /** A bound on the error of the rule in one step. */
  readonly quadrature: number;
  /** A bound on the error after some steps from f. */
  aPriori(steps: number): number;
  /** How far apart two runs can be after some steps, per unit of difference in their starts or their forcings. */
  sensitivity(steps: number): { readonly start: number; readonly forcing: number };
}

const RANGES = {
  forcingBound: SIZE,
  forcingLipschitz: SIZE,
  kernelBound: SIZE,
  kernelLipschitzInX: SIZE,
  kernelLipschitzInT: SIZE,
  startBound: SIZE,
  nonlinearityBound: SIZE,
  nonlinearityLipschitzInT: SIZE,
  nonlinearityLipschitz: SIZE,
  cells: COUNT,
};

/**
 * The bounds of Kazemi and Doostdar for Picard's iteration with the midpoint rule, on data that are only
 * Lipschitz. They have order 1, and so lie far above the error on smooth data.
 *
 * @example
 * import { midpointBounds } from "@resolvent/iterative";
 * // u(x) = x + integral of u / 2 over [0, 1]
 * const bounds = midpointBounds({
 *   domain: [0, 1],
 *   cells: 10,
 *   ...{ forcingBound: 1, forcingLipschitz: 1, kernelBound: 0.5, kernelLipschitzInX: 0, kernelLipschitzInT: 0 },
 *   ...{ startBound: 1, nonlinearityBound: 2, nonlinearityLipschitzInT: 0, nonlinearityLipschitz: 1 },
 * });
 * bounds.aPriori(3); // => 0.15000000000000
 */
export function midpointBounds(constants: MidpointConstants): MidpointBounds {
  requireOptions("midpointBounds", constants);
  const { domain, cells, forcingBound, forcingLipschitz, kernelBound, kernelLipschitzInX, kernelLipschitzInT } =
    constants;
  const { startBound, nonlinearityBound, nonlinearityLipschitzInT, nonlinearityLipschitz } = constants;
  requireConstants("midpointBounds", constants, RANGES, ["domain"]);
  requireFiniteInterval(domain);
  const length = domain[1] - domain[0];
  const q = nonlinearityLipschitz * kernelBound * length;
  requireBelow("the operator's Lipschitz constant", q, 1);
  const reach = (kernelBound * length * startBound) / (1 - q);
  const iterateLipschitz = forcingLipschitz + length * nonlinearityBound * kernelLipschitzInX;
  const integrandLipschitz =
    kernelBound * (nonlinearityLipschitzInT + nonlinearityLipschitz * iterateLipschitz) +
    nonlinearityBound * kernelLipschitzInT;
  const quadrature = (integrandLipschitz * length ** 2) / (4 * cells);
  const discretisation = ((1 + q) * quadrature) / (1 - q) ** 2;
  return {
    contraction: q,
    radius: forcingBound + reach,
    integrandLipschitz,
    quadrature,
    aPriori(steps) {
      requireInRange("steps", steps, STEPS);
      return q ** steps * reach + quadrature / (1 - q);
    },
    ...aPosterioriBounds(q, discretisation, cells),
    sensitivity(steps) {
      requireInRange("steps", steps, STEPS);
      return { start: q ** steps, forcing: (1 - q ** (steps + 1)) / (1 - q) };
    },
  };
}
