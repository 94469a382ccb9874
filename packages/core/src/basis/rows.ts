import { cellOf } from "../interval";
import type { SparseRow } from "../linear-algebra/profile";
import type { Space } from "./basis";

/** The values of the functions at x. */
export function rowAt(space: Space, x: number, cell: number = cellOf(space.breakpoints, x)): SparseRow {
  const support = Array.from(space.support(cell));
  const values = new Float64Array(support.length);
  space.evaluate(cell, x, values);
  const first = Math.min(...support);
  const entries = new Float64Array(Math.max(...support) - first + 1);
  for (const [k, index] of support.entries()) entries[index - first] = values[k];
  return { first, entries };
}

/** A sparse row with its zeros written out. */
export function denseRow({ first, entries }: SparseRow, size: number): Float64Array {
  const row = new Float64Array(size);
  row.set(entries, first);
  return row;
}
