// Banded matrices, and their action along the axes of an array. That action takes the place of Kronecker products.

import {
  accumulate,
  denseRow,
  FlatMatrix,
  flatProduct,
  type SparseRow,
  sumNorm,
} from "@resolvent/core/toolkit";

export interface Banded {
  readonly rows: readonly SparseRow[];
  readonly columns: number;
}

/** Each row is asked for its entries in the columns that `band` names, and loses the zeros at its ends. */
export function banded(
  rows: number,
  columns: number,
  band: (row: number) => readonly [first: number, last: number],
  entry: (row: number, column: number) => number,
): Banded {
  return {
    columns,
    rows: Array.from({ length: rows }, (_, row) => {
      const [from, to] = band(row);
      const first = Math.max(0, from);
      const entries = new Float64Array(Math.min(columns - 1, to) - first + 1);
      return trimmed({ first, entries: entries.map((_, k) => entry(row, first + k)) });
    }),
  };
}

export function trimmed({ first, entries }: SparseRow): SparseRow {
  const start = Math.max(0, entries.findIndex(Boolean));
  return { first: first + start, entries: entries.subarray(start, entries.findLastIndex(Boolean) + 1) };
}

/** Picks consecutive entries of a vector. */
export function selection(first: number, count: number, columns: number): Banded {
  const entries = Float64Array.of(1);
  return { columns, rows: Array.from({ length: count }, (_, k) => ({ first: first + k, entries })) };
}

export function combination(factors: ArrayLike<number>, rows: readonly SparseRow[]): SparseRow {
  const filled = rows.filter(({ entries }) => entries.length > 0);
  if (filled.length === 0) return { first: 0, entries: new Float64Array(0) };
  const first = Math.min(...filled.map((row) => row.first));
  const entries = new Float64Array(Math.max(...filled.map((row) => row.first + row.entries.length)) - first);
  for (const [k, row] of rows.entries()) accumulate(entries, factors[k], row.entries, row.first - first);
  return { first, entries };
}

export function product(...factors: readonly Banded[]): Banded {
  return factors.reduce((left, { rows, columns }) => ({
    columns,
    rows: left.rows.map(({ first, entries }) =>
      combination(entries, rows.slice(first, first + entries.length)),
    ),
  }));
}

export function transposed({ rows, columns }: Banded): Banded {
  const bands = Array.from({ length: columns }, (): [number, number] => [0, -1]);
  for (const [row, { first, entries }] of rows.entries()) {
    for (let column = first; column < first + entries.length; column++)
      bands[column] = [bands[column][1] < 0 ? row : bands[column][0], row];
  }
  return banded(
    columns,
    rows.length,
    (column) => bands[column],
    (column, row) => rows[row].entries[column - rows[row].first] ?? 0,
  );
}

export function dense({ rows, columns }: Banded): FlatMatrix {
  const matrix = new FlatMatrix(rows.length, columns);
  for (const [k, row] of rows.entries()) matrix.rowView(k).set(denseRow(row, columns));
  return matrix;
}

export function rowSumNormOf({ rows }: Banded): number {
  return rows.reduce((largest, { entries }) => Math.max(largest, sumNorm(entries)), 0);
}

/** Consecutive rows of a banded matrix, with the columns from `first` on that hold their entries. */
interface Block {
  readonly first: number;
  readonly matrix: FlatMatrix;
}

const BLOCK_ROWS = 24;
/** From this many lines and entries in a row, dense products in WebAssembly make up for the zeros in the blocks. */
const WIDE = 8;
const knownBlocks = new WeakMap<Banded, Block[]>();

function blocksOf(whole: Banded): Block[] {
  let blocks = knownBlocks.get(whole);
  if (blocks) return blocks;
  const count = Math.max(1, Math.round(whole.rows.length / BLOCK_ROWS));
  // The kernel takes four rows at a time.
  const size = 4 * Math.ceil(whole.rows.length / count / 4);
  blocks = [];
  for (let start = 0; start < whole.rows.length; start += size) {
    const rows = whole.rows.slice(start, start + size);
    const first = Math.min(...rows.map((row) => row.first));
    const columns = Math.max(...rows.map((row) => row.first + row.entries.length)) - first;
    blocks.push({
      first,
      matrix: dense({ columns, rows: rows.map((row) => ({ ...row, first: row.first - first })) }),
    });
  }
  knownBlocks.set(whole, blocks);
  return blocks;
}

/** Applies a multiple of a matrix along the last axis of an array, and moves that axis to the front. */
export function alongLastAxis(matrix: Banded, array: Float64Array, factor = 1): Float64Array {
  const { rows, columns } = matrix;
  const wide = array.length >= WIDE * columns && rows[rows.length >> 1]?.entries.length >= WIDE;
  return (wide ? byBlocks : byRows)(matrix, array, factor);
}

/** Room for the transposed array, which is too short-lived to be worth an allocation. */
let scratch = new Float64Array(0);

function byBlocks(whole: Banded, array: Float64Array, factor: number): Float64Array {
  const { rows, columns } = whole;
  const lines = array.length / columns;
  if (scratch.length < array.length) scratch = new Float64Array(array.length);
  const turned = scratch;
  for (let column = 0, to = 0; column < columns; column++)
    for (let from = column; from < array.length; from += columns) turned[to++] = array[from];
  const result = new Float64Array(rows.length * lines);
  let filled = 0;
  for (const { first, matrix } of blocksOf(whole)) {
    const part = turned.subarray(first * lines, (first + matrix.columns) * lines);
    const { storage } = flatProduct(matrix, new FlatMatrix(matrix.columns, lines, part));
    for (let k = 0; k < storage.length; k++) result[filled++] = factor * storage[k];
  }
  return result;
}

function byRows({ rows, columns }: Banded, array: Float64Array, factor: number): Float64Array {
  const lines = array.length / columns;
  const result = new Float64Array(rows.length * lines);
  for (let row = 0; row < rows.length; row++) {
    const { first, entries } = rows[row];
    let line = 0;
    // Four lines share each load of an entry, and their sums do not wait for each other.
    for (; line + 4 <= lines; line += 4) {
      let sum0 = 0;
      let sum1 = 0;
      let sum2 = 0;
      let sum3 = 0;
      for (let k = 0, at = line * columns + first; k < entries.length; k++, at++) {
        const entry = entries[k];
        sum0 += entry * array[at];
        sum1 += entry * array[at + columns];
        sum2 += entry * array[at + 2 * columns];
        sum3 += entry * array[at + 3 * columns];
      }
      const target = row * lines + line;
      result[target] = factor * sum0;
      result[target + 1] = factor * sum1;
      result[target + 2] = factor * sum2;
      result[target + 3] = factor * sum3;
    }
    for (; line < lines; line++) {
      let sum = 0;
      for (let k = 0; k < entries.length; k++) sum += entries[k] * array[line * columns + first + k];
      result[row * lines + line] = factor * sum;
    }
  }
  return result;
}

/** Applies one matrix along each axis: A u for a vector, and A U B' for a matrix. */
export function alongAxes(matrices: readonly Banded[], array: Float64Array): Float64Array {
  return matrices.reduceRight((partial, matrix) => alongLastAxis(matrix, partial), array);
}
