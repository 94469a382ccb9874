// Recursively blocked LU with partial pivoting, after Toledo, "Locality of Reference in LU Decomposition with
// Partial Pivoting" (1997). Halving the columns puts nearly all of the work into matrix products.

import { multiplyAdd } from "./product";
import { addScaled } from "./vector";

const PANEL: usize = 8;

/** About half of `count`, rounded up to whole panels so that few tiles overhang. */
function halve(count: usize): usize {
  return ((count >> 1) + PANEL - 1) & ~(PANEL - 1);
}

function swap<T>(first: usize, second: usize, count: usize): void {
  for (let at: usize = 0; at < count * sizeof<T>(); at += sizeof<T>()) {
    const held = load<T>(first + at);
    store<T>(first + at, load<T>(second + at));
    store<T>(second + at, held);
  }
}

/** Plain elimination within a narrow panel of columns. A zero pivot is left for the caller to find. */
function eliminate(matrix: usize, size: usize, order: usize, first: usize, count: usize): void {
  const stride = size << 3;
  for (let k = first; k < first + count; k++) {
    const column = matrix + (k << 3);
    let best = k;
    let largest: f64 = 0;
    for (let row = k; row < size; row++) {
      const magnitude = abs(load<f64>(column + row * stride));
      if (magnitude > largest) {
        largest = magnitude;
        best = row;
      }
    }
    if (largest === 0) continue;
    if (best !== k) {
      swap<f64>(matrix + k * stride, matrix + best * stride, size);
      swap<i32>(order + (k << 2), order + (best << 2), 1);
    }
    const pivot = column + k * stride;
    for (let row = k + 1; row < size; row++) {
      const entry = column + row * stride;
      const multiplier = load<f64>(entry) / load<f64>(pivot);
      store<f64>(entry, multiplier);
      inline.always(addScaled(entry + 8, -multiplier, pivot + 8, first + count - k - 1));
    }
  }
}

/** B <- L^-1 B, for L unit lower triangular. */
function solveLower(lower: usize, b: usize, stride: usize, rows: usize, columns: usize): void {
  if (rows <= PANEL) {
    for (let row: usize = 1; row < rows; row++) {
      for (let k: usize = 0; k < row; k++) {
        addScaled(b + row * stride, -load<f64>(lower + row * stride + (k << 3)), b + k * stride, columns);
      }
    }
    return;
  }
  const top = halve(rows);
  const below = top * stride;
  solveLower(lower, b, stride, top, columns);
  multiplyAdd(lower + below, stride, b, b + below, stride, rows - top, top, columns, -1);
  solveLower(lower + below + (top << 3), b + below, stride, rows - top, columns);
}

function factoriseColumns(matrix: usize, size: usize, order: usize, first: usize, count: usize): void {
  if (count <= PANEL) {
    eliminate(matrix, size, order, first, count);
    return;
  }
  const stride = size << 3;
  const left = halve(count);
  const corner = matrix + first * (stride + 8);
  const beside = corner + (left << 3);
  const below = left * stride;
  factoriseColumns(matrix, size, order, first, left);
  solveLower(corner, beside, stride, left, count - left);
  multiplyAdd(
    corner + below,
    stride,
    beside,
    beside + below,
    stride,
    size - first - left,
    left,
    count - left,
    -1,
  );
  factoriseColumns(matrix, size, order, first + left, count - left);
}

/** Overwrites the matrix with L and U. Row k of L U is row `order[k]` of the original. */
export function factorise(matrix: usize, size: usize, order: usize): void {
  for (let row: usize = 0; row < size; row++) store<i32>(order + (row << 2), i32(row));
  factoriseColumns(matrix, size, order, 0, size);
}
