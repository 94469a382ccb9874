import { maxNorm } from "../vector";
import type { Layout } from "./system";

/** For each entry of a vector, the largest size among the entries of its own unknown. */
export function amplitudes(z: Float64Array, { unknowns = 1 }: Layout): Float64Array {
  const length = z.length / unknowns;
  const sizes = new Float64Array(z.length);
  for (let first = 0; first < z.length; first += length) {
    sizes.fill(maxNorm(z.subarray(first, first + length)), first, first + length);
  }
  return sizes;
}

/**
 * For each entry, the size that an error in it is compared with. With one size for the whole vector, a large
 * unknown would hide any error in a small one.
 */
export function magnitudes(z: Float64Array, layout: Layout): Float64Array {
  return layout.nodal ? z.map(Math.abs) : amplitudes(z, layout);
}

/** Each entry divided by its size, or by 1 if that is larger. */
export function relativeTo(sizes: Float64Array, vector: ArrayLike<number>): Float64Array {
  return sizes.map((size, k) => vector[k] / Math.max(1, size));
}
