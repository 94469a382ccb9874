// Bounds on the distance to the fixed point of a contraction, on a closed set that it maps into itself.

import { type Range, requireConstants, requireOptions, SIZE } from "@resolvent/core/toolkit";
import { harmonic, WEIGHT } from "../schemes/averaged";
import { termsOf } from "../schemes/scheme";
import { STEPS } from "../settings";

const CONTRACTION: Range = { atLeast: 0, below: 1 };

/** What the bounds on the iteration of a contraction T need to know. */
export interface ContractionConstants {
  /** The Lipschitz constant q of T, below 1. */
  readonly contraction: number;
  /** |u - T(u)| at the start. */
  readonly residual: number;
  readonly steps: number;
}

const RANGES = { contraction: CONTRACTION, residual: SIZE, steps: STEPS };

/**
 * Banach's bound q^k d / (1 - q) after k steps of Picard's iteration. Krasnoselskij's, with a relaxation r, has
 * 1 - r (1 - q) for the first q. With no steps and the residual of any iterate, it is an a posteriori bound.
 *
 * @example
 * import { banachBound } from "@resolvent/iterative";
 * banachBound({ contraction: 0.5, residual: 1, steps: 3 }); // => 0.25
 */
export function banachBound(constants: ContractionConstants & { readonly relaxation?: number }): number {
  requireOptions("banachBound", constants);
  const { relaxation = 1, ...rest } = constants;
  requireConstants("banachBound", { ...rest, relaxation }, { ...RANGES, relaxation: WEIGHT });
  const { contraction, residual, steps } = rest;
  return ((1 - relaxation * (1 - contraction)) ** steps * residual) / (1 - contraction);
}

/**
 * The bound exp((1 - q) (1 - v)) d / (1 - q) for Mann's iteration, where v is the sum of the weights so far.
 *
 * @example
 * import { mannBound } from "@resolvent/iterative";
 * mannBound({ contraction: 0.5, residual: 1, steps: 1000 }); // => 0.078
 */
export function mannBound(
  constants: ContractionConstants & { readonly weights?: number | ((k: number) => number) },
): number {
  requireOptions("mannBound", constants);
  const { weights = harmonic, ...rest } = constants;
  requireConstants("mannBound", rest, RANGES);
  const { contraction, residual, steps } = rest;
  const weightAt = termsOf("weights", weights, WEIGHT);
  let sum = 0;
  for (let k = 0; k < steps; k++) sum += weightAt(k, residual);
  return (Math.exp((1 - contraction) * (1 - sum)) * residual) / (1 - contraction);
}
