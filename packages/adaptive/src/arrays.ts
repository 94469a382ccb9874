// The short vectors and small matrices of a solve.

/** Below this, doubles lose digits. It also stands for the size of a function that is 0. */
export const UNDERFLOW = 1e-290;

const SLAB = 2 ** 14;

let slab = new Float64Array(0);
let used = 0;

/**
 * An array of zeros in a shared buffer, since a buffer of its own would cost a short array more than its use. It keeps
 * that whole buffer alive, so take a `slice` of what is to be kept for long.
 */
export function zeros(length: number): Float64Array {
  if (length > SLAB / 4) return new Float64Array(length);
  if (used + length > slab.length) {
    slab = new Float64Array(SLAB);
    used = 0;
  }
  used += length;
  return slab.subarray(used - length, used);
}

/** The inner product of `count` entries of two arrays. Four running sums keep the adder busy. */
export function partDot(
  left: Float64Array,
  at: number,
  right: Float64Array,
  first: number,
  count: number,
): number {
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  let k = 0;
  for (; k + 3 < count; k += 4) {
    sum0 += left[at + k] * right[first + k];
    sum1 += left[at + k + 1] * right[first + k + 1];
    sum2 += left[at + k + 2] * right[first + k + 2];
    sum3 += left[at + k + 3] * right[first + k + 3];
  }
  for (; k < count; k++) sum0 += left[at + k] * right[first + k];
  return sum0 + sum1 + (sum2 + sum3);
}

/** The same with every product taken positive. */
export function absoluteDot(
  left: Float64Array,
  at: number,
  right: Float64Array,
  first: number,
  count: number,
): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += Math.abs(left[at + k] * right[first + k]);
  return sum;
}

/** The largest absolute value among `count` entries. */
export function largestOf(values: Float64Array, first: number, count: number): number {
  let largest = 0;
  for (let k = first; k < first + count; k++) {
    const size = Math.abs(values[k]);
    if (!(size <= largest)) largest = size;
  }
  return largest;
}

/** A matrix, stored row by row, times `columns` entries of an array. */
export function matrixTimes(
  matrix: Float64Array,
  columns: number,
  values: Float64Array,
  first = 0,
): Float64Array {
  const product = zeros(matrix.length / columns);
  for (let row = 0; row < product.length; row++)
    product[row] = partDot(matrix, row * columns, values, first, columns);
  return product;
}

/** `base + factor * step`. */
export function moved(base: Float64Array, factor: number, step: Float64Array): Float64Array {
  const sum = zeros(base.length);
  for (let k = 0; k < sum.length; k++) sum[k] = base[k] + factor * step[k];
  return sum;
}

/** The product of two arrays, entry by entry. */
export function times(left: Float64Array, right: Float64Array): Float64Array {
  const product = zeros(left.length);
  for (let k = 0; k < product.length; k++) product[k] = left[k] * right[k];
  return product;
}

/** The largest |entry| / scale; NaN if there is a NaN. */
export function scaledNorm(vector: Float64Array, scales: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) largest = Math.max(largest, Math.abs(vector[k]) / scales[k]);
  return largest;
}
