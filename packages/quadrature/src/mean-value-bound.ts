import type { Interval } from "@resolvent/core";
import { rejectUnknown, requireFiniteInterval, requireInRange, requireOptions } from "@resolvent/core/toolkit";

/** Constants of the equation u(x) = f(x) + integral of K(x, t) g(u(t)). */
export interface MeanValueConstants {
  readonly domain: Interval;
  readonly cells: number;
  /** max |K|. */
  readonly kernelBound: number;
  /** The Lipschitz constant of K in t. */
  readonly kernelLipschitz: number;
  /** max |g(u)|. */
  readonly nonlinearityBound: number;
  readonly nonlinearityLipschitz: number;
  readonly solutionLipschitz: number;
}

/** What {@link meanValueBound} guarantees. */
export interface MeanValueBound {
  /** A bound on the error of one rule in the integral. */
  readonly quadrature: number;
  /** The Lipschitz constant q of the integral operator. */
  readonly contraction: number;
  /** A bound on the error of the solution, quadrature / (1 - q). There is none if q >= 1. */
  readonly solution?: number;
}

/**
 * The a priori bound of the mean-value method, for any shifts. Li and Huang offer the quadrature bound as a
 * bound on the solution's error; that lacks the stability factor 1 / (1 - q).
 *
 * @example
 * import { meanValueBound } from "@resolvent/quadrature";
 * const constants = { kernelBound: 0.5, kernelLipschitz: 0, nonlinearityBound: 1, nonlinearityLipschitz: 1 };
 * meanValueBound({ domain: [0, 1], cells: 10, solutionLipschitz: 1, ...constants }).solution; // => 0.1
 */
export function meanValueBound(constants: MeanValueConstants): MeanValueBound {
  requireOptions("meanValueBound", constants);
  const { domain, cells, ...others } = constants;
  const { kernelBound, kernelLipschitz, nonlinearityBound, nonlinearityLipschitz, solutionLipschitz, ...rest } =
    others;
  rejectUnknown("meanValueBound", rest);
  requireFiniteInterval(domain);
  requireInRange("cells", cells, { integer: true, atLeast: 1 });
  const given = { kernelBound, kernelLipschitz, nonlinearityBound, nonlinearityLipschitz, solutionLipschitz };
  for (const [name, value] of Object.entries(given)) requireInRange(name, value, { atLeast: 0 });
  const length = domain[1] - domain[0];
  const integrandLipschitz =
    kernelBound * nonlinearityLipschitz * solutionLipschitz + kernelLipschitz * nonlinearityBound;
  const quadrature = (length ** 2 / cells) * integrandLipschitz;
  const contraction = length * kernelBound * nonlinearityLipschitz;
  return { quadrature, contraction, ...(contraction < 1 && { solution: quadrature / (1 - contraction) }) };
}
