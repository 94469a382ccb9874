import type { Space } from "@resolvent/core";
import { accumulate, recombined, type SparseRow, type Uses } from "@resolvent/core/toolkit";

/** The sum of some rows times the entries of another. Their `first` must not decrease. */
export function combine(rows: readonly SparseRow[], { first, entries }: SparseRow): SparseRow {
  const used = rows.slice(first, first + entries.length);
  const start = used[0].first;
  const sum = new Float64Array(
    used.reduce((end, row) => Math.max(end, row.first + row.entries.length), 0) - start,
  );
  for (const [k, row] of used.entries()) accumulate(sum, entries[k], row.entries, row.first - start);
  return { first: start, entries: sum };
}

/** The sum of all rows times some coefficients. */
export function synthesis(
  rows: readonly SparseRow[],
  coefficients: ArrayLike<number>,
  size: number,
): Float64Array {
  const sum = new Float64Array(size);
  for (const [k, { first, entries }] of rows.entries()) accumulate(sum, coefficients[k], entries, first);
  return sum;
}

export function unitRows(size: number): SparseRow[] {
  return Array.from({ length: size }, (_, first) => ({ first, entries: Float64Array.of(1) }));
}

/**
 * The space whose functions have some rows of coefficients in another, and one of the given points each.
 *
 * @param functionsOf It is called once, when a function is first evaluated.
 */
export function combinations(
  parts: Space,
  points: ArrayLike<number>,
  functionsOf: () => readonly SparseRow[],
): Space {
  let uses: Uses[] | undefined;
  function transposed(): Uses[] {
    const lists = Array.from({ length: parts.size }, (): [number, number][] => []);
    for (const [own, { first, entries }] of functionsOf().entries()) {
      for (const [k, share] of entries.entries()) if (share !== 0) lists[first + k].push([own, share]);
    }
    return lists;
  }
  return recombined(parts, points, (part) => {
    uses ??= transposed();
    return uses[part];
  });
}
