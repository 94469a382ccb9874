// The bounds in L2 for `projectedIteration`. They are proved for its orthogonal variant alone, since the other
// two operators have norms above 1.

import { gaussLegendre, type Interval, integrate } from "@resolvent/core";
import {
  requireBelow,
  requireConstants,
  requireFiniteInterval,
  requireFunction,
  SIZE,
} from "@resolvent/core/toolkit";
import { STEPS } from "../settings";

/** What {@link projectionBounds} needs to know. */
export interface ProjectionConstants {
  /** See `volterraKernelNorm`. */
  readonly kernelNorm: number;
  /** The Lipschitz constant of the nonlinearity g in u. */
  readonly lipschitz: number;
  /** The norm of g(t, f(t)), where f is the forcing. */
  readonly startNorm: number;
  /** The distance of g(t, u(t)) from the polynomials, where u is the solution. */
  readonly projectionError: number;
  readonly steps: number;
}

/**
 * The norm in L2 of a smooth kernel over the triangle t <= x, by a Gauss rule of 64 points each way.
 *
 * @example
 * import { volterraKernelNorm } from "@resolvent/iterative";
 * volterraKernelNorm(() => 1, [0, 2]); // => 1.4142135623731
 */
export function volterraKernelNorm(kernel: (x: number, t: number) => number, domain: Interval): number {
  requireFunction("The kernel", kernel);
  requireFiniteInterval(domain);
  const [a, b] = domain;
  const rule = gaussLegendre({ points: 64 });
  return Math.sqrt(integrate((x) => integrate((t) => kernel(x, t) ** 2, rule.on([a, x])), rule.on([a, b])));
}

/**
 * Bounds on the distance of an iterate from the limit, and of the limit from the solution.
 *
 * @example
 * import { projectionBounds } from "@resolvent/iterative";
 * projectionBounds({ kernelNorm: 0.5, lipschitz: 1, startNorm: 1, projectionError: 1e-9, steps: 3 }).iteration; // => 0.125
 */
export function projectionBounds(constants: ProjectionConstants): {
  readonly iteration: number;
  readonly projection: number;
} {
  const ranges = { kernelNorm: SIZE, lipschitz: SIZE, startNorm: SIZE, projectionError: SIZE, steps: STEPS };
  requireConstants("projectionBounds", constants, ranges);
  const { kernelNorm, lipschitz, startNorm, projectionError, steps } = constants;
  const contraction = kernelNorm * lipschitz;
  requireBelow("kernelNorm * lipschitz", contraction, 1);
  const gain = kernelNorm / (1 - contraction);
  return { iteration: gain * contraction ** steps * startNorm, projection: gain * projectionError };
}
