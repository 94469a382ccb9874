// Whether the samples of a kernel on a skeleton determine it in between.

import { legendreSpace } from "../basis/legendre";
import { pointAlong } from "../interval";
import { memoise } from "../memoise";
import { SKELETON, skeleton } from "./cluster-tree";
import type { PanelMesh } from "./panels";
import { type Integral, weightAt } from "./system";

/** The end of a series may be this fraction of its function. What the interpolation leaves out is less again. */
const TOLERANCE = 1e-13;
/** A kernel that the rounding of its arguments moves by more than this is not excused by it. */
const MAX_NOISE = 1e-10;

/** Two rows that turn values at the skeleton into their last two Legendre coefficients, but for a factor near 1. */
const lastCoefficients: () => Float64Array[] = memoise(() => {
  const { nodes, weights } = skeleton();
  const { evaluate } = legendreSpace([0, 1], { degree: SKELETON - 1 });
  const legendre = new Float64Array(SKELETON);
  return [1, 2].map((back) =>
    weights.map((weight, k) => {
      evaluate(0, nodes[k], legendre);
      return SKELETON * weight * legendre[SKELETON - back];
    }),
  );
});

/** Along one direction of a block. */
export interface Roughness {
  /** The largest of the last coefficients of its lines; NaN if a sample is not finite. */
  readonly tail: number;
  /** The largest total variation of a line. */
  readonly variation: number;
}

/** Line k has the samples `k * across + q * along`. */
export function roughnessOf(block: Float64Array, lines: number, across: number, along: number): Roughness {
  const [last, previous] = lastCoefficients();
  let [tail, variation] = [0, 0];
  for (let line = 0; line < lines; line++) {
    let one = 0;
    let other = 0;
    let change = 0;
    for (let q = 0, at = line * across; q < SKELETON; q++, at += along) {
      one += last[q] * block[at];
      other += previous[q] * block[at];
      if (q > 0) change += Math.abs(block[at] - block[at - along]);
    }
    tail = Math.max(tail, Math.abs(one), Math.abs(other));
    variation = Math.max(variation, change);
  }
  return { tail, variation };
}

/**
 * The longest tail that counts as resolved in a block of some size.
 *
 * @param blur The change in a sample that rounding its arguments may cause.
 */
export function allowedTail(size: number, floor: number, blur: number): number {
  return TOLERANCE * Math.max(size, floor) + Math.min(4 * blur, MAX_NOISE * size) + 1e-290;
}

/** The size below which a kernel need not be followed: its mean, or what gives an integral of 1 if that is less. */
export function kernelFloor(integral: Integral, { domain }: PanelMesh): number {
  const { kernel, reach } = integral;
  const length = domain[1] - domain[0];
  const [rows, columns] = [16, 64];
  let mass = 0;
  for (let row = 0; row < rows; row++) {
    const x = pointAlong(domain, (row + Math.SQRT1_2) / rows);
    const add = (gap: number, weight: number): void => {
      const isReached = reach === "whole" || (reach === "before") === gap > 0;
      if (!isReached || x - gap <= domain[0] || x - gap >= domain[1]) return;
      const value = Math.abs(kernel(x, x - gap, gap) * weightAt(integral, gap));
      if (Number.isFinite(value)) mass += (weight * value) / rows;
    };
    for (const side of [-1, 1]) {
      for (let k = 1; k < columns; k++) add((side * length * (k + row / rows)) / columns, length / columns);
      for (let gap = length / columns / 2; gap > 1e-9 * length; gap /= 2) add(side * gap, Math.LN2 * gap);
    }
  }
  return Math.min(1, mass) / length;
}
