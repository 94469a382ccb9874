// Two theorems on Newton's iteration for F(u) = 0. Their constants must hold on the ball that they return.

import { requireBelow, requireConstants, SIZE } from "@resolvent/core/toolkit";
import { STEPS } from "../settings";

/** What {@link kantorovichBound} needs to know. */
export interface KantorovichConstants {
  /** The length of the first step. */
  readonly firstStep: number;
  /** A bound on |F'(start)^-1 F''|. */
  readonly curvature: number;
  readonly steps: number;
}

/** What {@link mysovskikhBound} needs to know. */
export interface MysovskikhConstants {
  /** |F(start)|. */
  readonly residual: number;
  /** A bound on |F'^-1|. */
  readonly inverse: number;
  /** A bound on |F''|. */
  readonly curvature: number;
  readonly steps: number;
}

/** What a theorem on Newton's method guarantees. */
export interface NewtonBound {
  /** The theorem's number h, which must be small. */
  readonly h: number;
  /** The ball of this radius about the start holds a root. */
  readonly radius: number;
  /** A bound on the distance to it after the steps. */
  readonly error: number;
}

/**
 * Kantorovich's theorem, for h = curvature * firstStep below 1/2.
 *
 * @example
 * import { kantorovichBound } from "@resolvent/iterative";
 * kantorovichBound({ firstStep: 0.5, curvature: 0.5, steps: 2 }).error; // => 0.03125
 */
export function kantorovichBound(constants: KantorovichConstants): NewtonBound {
  requireConstants("kantorovichBound", constants, { firstStep: SIZE, curvature: SIZE, steps: STEPS });
  const { firstStep, curvature, steps } = constants;
  const h = curvature * firstStep;
  requireBelow("curvature * firstStep", h, 0.5);
  return {
    h,
    radius: (2 * firstStep) / (1 + Math.sqrt(1 - 2 * h)),
    error: (2 * firstStep * (2 * h) ** (2 ** steps - 1)) / 2 ** steps,
  };
}

/**
 * Mysovskikh's theorem, for h = curvature * inverse^2 * residual below 2.
 *
 * @example
 * import { mysovskikhBound } from "@resolvent/iterative";
 * mysovskikhBound({ residual: 1, inverse: 1, curvature: 1, steps: 2 }).error; // => 0.13333333333333
 */
export function mysovskikhBound(constants: MysovskikhConstants): NewtonBound {
  requireConstants("mysovskikhBound", constants, {
    residual: SIZE,
    inverse: SIZE,
    curvature: SIZE,
    steps: STEPS,
  });
  const { residual, inverse, curvature, steps } = constants;
  const h = curvature * inverse ** 2 * residual;
  requireBelow("curvature * inverse^2 * residual", h, 2);
  /** A bound on the length of step k. */
  const stepLength = (k: number): number => inverse * residual * (h / 2) ** (2 ** k - 1);
  let radius = 0;
  for (let k = 0; stepLength(k) > Number.EPSILON * radius; k++) radius += stepLength(k);
  return { h, radius, error: stepLength(steps) / (1 - (h / 2) ** (2 ** steps)) };
}
