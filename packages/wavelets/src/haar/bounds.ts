import { InputError, type Interval } from "@resolvent/core";
import {
  type APosterioriBounds,
  aPosterioriBounds,
  COUNT,
  requireBelow,
  requireConstants,
  requireFiniteInterval,
  requireInRange,
  SIZE,
} from "@resolvent/core/toolkit";

/**
 * Constants of u(x) = f(x) + integral of K(x, t) g(u(t)) over a box. A factor before the integral belongs to K, and
 * distances in the box are sums over its axes.
 */
export interface HaarConstants {
  readonly domain: readonly Interval[];
  /** On each side. */
  readonly cells: number;
  readonly forcingLipschitz: number;
  /** max |K|. */
  readonly kernelBound: number;
  readonly kernelLipschitzInX: number;
  readonly kernelLipschitzInT: number;
  /** max |g(f)|. */
  readonly startBound: number;
  /** max |g| over the values that the iterates take. */
  readonly nonlinearityBound: number;
  /** The Lipschitz constant of g there. */
  readonly nonlinearityLipschitz: number;
}

/** What {@link haarBounds} guarantees. */
export interface HaarBounds extends APosterioriBounds {
  /** The Lipschitz constant of the operator. */
  readonly contraction: number;
  /** The Lipschitz constant in t of the integrand, for every x and every iterate. */
  readonly integrandLipschitz: number;
  /** A bound on what the rule adds to the error of any iterate. */
  readonly discretisation: number;
  /** A bound on the error after some steps from f. */
  aPriori(steps: number): number;
  /** How far apart two runs on one grid can be, if their forcings differ by at most this. */
  sensitivity(difference: number): number;
}

const RANGES = {
  cells: COUNT,
  forcingLipschitz: SIZE,
  kernelBound: SIZE,
  kernelLipschitzInX: SIZE,
  kernelLipschitzInT: SIZE,
  startBound: SIZE,
  nonlinearityBound: SIZE,
  nonlinearityLipschitz: SIZE,
};

/**
 * The bounds of Kazemi, Torkashvand and Ezzati (2021) for Picard's iteration with the Haar rule on a box. They need
 * only Lipschitz data and have order 1, so they lie far above the error on smooth data.
 *
 * @example
 * import { haarBounds } from "@resolvent/wavelets";
 * // u(x, y) = x + integral of u / 2 over the unit square
 * const bounds = haarBounds({
 *   domain: [[0, 1], [0, 1]],
 *   cells: 16,
 *   ...{ forcingLipschitz: 1, kernelBound: 0.5, kernelLipschitzInX: 0, kernelLipschitzInT: 0 },
 *   ...{ startBound: 1, nonlinearityBound: 1.5, nonlinearityLipschitz: 1 },
 * });
 * bounds.aPriori(3); // => 0.25
 */
export function haarBounds(constants: HaarConstants): HaarBounds {
  requireConstants("haarBounds", constants, RANGES, ["domain"]);
  const { domain, cells, forcingLipschitz, kernelBound, kernelLipschitzInX, kernelLipschitzInT } = constants;
  const { startBound, nonlinearityBound, nonlinearityLipschitz } = constants;
  if (!Array.isArray(domain) || domain.length === 0)
    throw new InputError("invalid-option", "domain must be a list of intervals.");
  for (const side of domain) requireFiniteInterval(side);
  const lengths = domain.map(([a, b]) => b - a);
  const volume = lengths.reduce((product, length) => product * length);
  const diameter = lengths.reduce((sum, length) => sum + length) / cells;
  const q = nonlinearityLipschitz * kernelBound * volume;
  requireBelow("the operator's Lipschitz constant", q, 1);

  const alongIterate = (lipschitz: number, bound: number): number =>
    nonlinearityLipschitz * kernelBound * lipschitz + kernelLipschitzInT * bound;
  const integrandLipschitz = Math.max(
    alongIterate(forcingLipschitz, startBound),
    alongIterate(forcingLipschitz + volume * kernelLipschitzInX * nonlinearityBound, nonlinearityBound),
  );
  const discretisation = (integrandLipschitz * volume * diameter) / (1 - q);
  const floor = (discretisation * (1 + q)) / (1 - q);
  return {
    contraction: q,
    integrandLipschitz,
    discretisation,
    aPriori(steps) {
      requireInRange("steps", steps, { integer: true, atLeast: 0 });
      return (q ** steps * kernelBound * volume * startBound) / (1 - q) + discretisation;
    },
    ...aPosterioriBounds(q, floor, cells),
    sensitivity(difference) {
      requireInRange("difference", difference, SIZE);
      return difference / (1 - q);
    },
  };
}
