import { InputError } from "@resolvent/core";
import { euclideanNorm } from "@resolvent/core/toolkit";
import type { Decomposition } from "../multilevel/decomposition";

/** Estimates in L2 of the error of leaving out levels. Neither sees the error of a quadrature. */
export interface TruncationEstimates {
  /** The norm of each level of wavelets. */
  readonly norms: readonly number[];
  /** For each level but the finest, the norm of the levels above it: the error of stopping there. */
  readonly tails: readonly number[];
  /**
   * The finest norm over 1 - r, where r is the largest ratio of the squared norms of two consecutive levels. It
   * measures the error of the level before, and so is pessimistic. Absent unless there are two levels and r < 1.
   */
  readonly decay?: number;
}

/**
 * The two error estimates of Kumari, Bin and others, for a function in orthonormal wavelets.
 *
 * @example
 * import { decompose, polynomialWavelets, truncationEstimates } from "@resolvent/wavelets";
 * const exponential = decompose(polynomialWavelets({ level: 3 }), [-1, 1], Math.exp);
 * truncationEstimates(exponential).tails[0]; // => 0.00047
 */
export function truncationEstimates(decomposition: Pick<Decomposition, "blocks">): TruncationEstimates {
  if (!Array.isArray(decomposition?.blocks))
    throw new InputError(
      "invalid-option",
      "truncationEstimates needs the result of decompose or estimateSource.",
    );
  const norms = decomposition.blocks.slice(1).map(euclideanNorm);
  const tails = norms.slice(1).map((_, level) => euclideanNorm(norms.slice(level + 1)));
  const ratio = Math.max(...norms.slice(1).map((norm, level) => (norm / norms[level]) ** 2));
  return {
    norms,
    tails,
    ...(tails.length > 0 && ratio < 1 && { decay: norms[norms.length - 1] / (1 - ratio) }),
  };
}
