/** The largest absolute entry; NaN if there is a NaN. */
export function maxNorm(vector: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) largest = Math.max(largest, Math.abs(vector[k]));
  return largest;
}

/** The sum of the absolute entries. */
export function sumNorm(vector: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < vector.length; k++) sum += Math.abs(vector[k]);
  return sum;
}

/** The inner product of two vectors of one length. */
export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < left.length; k++) sum += left[k] * right[k];
  return sum;
}

/** The new vector `base + factor * step`. */
export function addScaled(base: ArrayLike<number>, factor: number, step: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(base.length);
  for (let k = 0; k < sum.length; k++) sum[k] = base[k] + factor * step[k];
  return sum;
}

/** The square root of the sum of squares. */
export function euclideanNorm(vector: ArrayLike<number>): number {
  return Math.sqrt(dot(vector, vector));
}

/** Adds `factor * step` to the entries of a vector from `first` on. */
export function accumulate(sum: Float64Array, factor: number, step: Float64Array, first = 0): void {
  for (let k = 0; k < step.length; k++) sum[first + k] += factor * step[k];
}

/** Part of a row times the same part of a vector. Four running sums keep the adder busy. */
export function rowTimes(
  storage: Float64Array,
  start: number,
  vector: Float64Array,
  from: number,
  to: number,
): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let k = from;
  for (; k + 3 < to; k += 4) {
    first += storage[start + k] * vector[k];
    second += storage[start + k + 1] * vector[k + 1];
    third += storage[start + k + 2] * vector[k + 2];
    fourth += storage[start + k + 3] * vector[k + 3];
  }
  for (; k < to; k++) first += storage[start + k] * vector[k];
  return first + second + (third + fourth);
}
