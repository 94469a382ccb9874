import type { Space } from "@resolvent/core";
import { type FlatMatrix, NOTABLE_LOSS } from "@resolvent/core/toolkit";

/** What a threshold did to the matrices of the kernels. */
export type Sparsity = {
  readonly entries: number;
  readonly kept: number;
  /** A bound on the change in the integral operators, in the maximum norm. */
  readonly droppedNorm: number;
};

/** Sets the small coefficients of a kernel in the Chebyshev wavelets to 0. */
export function dropSmall(coefficients: FlatMatrix, threshold: number, { degree, size }: Space): Sparsity {
  const { storage } = coefficients;
  const droppedOnCell = new Float64Array(size / (degree + 1));
  let kept = 0;
  storage.forEach((entry, index) => {
    if (Math.abs(entry) >= threshold) kept++;
    else {
      droppedOnCell[Math.floor(index / size / (degree + 1))] += Math.abs(entry);
      storage[index] = 0;
    }
  });
  // A function is at most 2 / sqrt(pi h) in size, on a cell of width h.
  return { entries: storage.length, kept, droppedNorm: (4 / Math.PI) * Math.max(...droppedOnCell) };
}

export function totalOf(parts: readonly Sparsity[]): Sparsity {
  const sum = (name: keyof Sparsity): number => parts.reduce((total, part) => total + part[name], 0);
  return { entries: sum("entries"), kept: sum("kept"), droppedNorm: sum("droppedNorm") };
}

export function thresholdWarnings({ droppedNorm }: Sparsity): string[] {
  if (droppedNorm <= NOTABLE_LOSS) return [];
  return [
    `The threshold changes the integral operator by up to ${droppedNorm.toExponential(0)}, and by more on finer ` +
      "cells. Lower it, or leave it at 0.",
  ];
}
