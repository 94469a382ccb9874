// Where a solution is evaluated for its picture.

import type { Range } from "../problem/pieces";

/** The values of all the curves at a point. */
export type Curves = (x: number) => readonly number[];

const CELLS = 200;
const MAX_HALVINGS = 10;
const MAX_POINTS = 4000;
/** How far a curve may stray from its chord, as a share of its height: about half a pixel. */
const FLATNESS = 2e-3;
const ROUNDING = 1e-13;
/** Where a cell is tested. Its middle would miss a wave whose period divides the cell. */
const PROBE = (3 - Math.sqrt(5)) / 2;

export function equallySpaced([from, to]: Range, cells: number): number[] {
  const inner = Array.from({ length: cells - 1 }, (_, k) => (from * (cells - k - 1) + to * (k + 1)) / cells);
  return [from, ...inner, to];
}

/** The last coordinate varies fastest. */
export function tensorGrid(axes: readonly (readonly number[])[]): number[][] {
  return axes.reduce<number[][]>(
    (starts, axis) => starts.flatMap((start) => axis.map((x) => [...start, x])),
    [[]],
  );
}

function heights(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, k) => {
    const finite = rows.map((row) => row[k]).filter(Number.isFinite);
    return Math.max(...finite) - Math.min(...finite);
  });
}

/**
 * Equal cells, halved until straight lines follow every curve. So layers, jumps and waves are drawn as they are.
 *
 * @param noise For each curve: differences below this are error, and are not followed.
 */
export function traced(
  curves: Curves,
  range: Range,
  noise: readonly number[],
): { points: number[]; rows: (readonly number[])[]; complete: boolean } {
  const found = new Map<number, readonly number[]>();
  const sample = (x: number): readonly number[] => {
    const row = found.get(x) ?? curves(x);
    found.set(x, row);
    return row;
  };
  const coarse = equallySpaced(range, CELLS);
  const allowed = heights(coarse.map(sample)).map((height, k) => Math.max(FLATNESS * height, noise[k]));
  const isBent = ([a, b]: Range): boolean => {
    const [left, right] = [sample(a), sample(b)];
    return curves(a + PROBE * (b - a)).some(
      (value, k) =>
        Math.abs(value - (1 - PROBE) * left[k] - PROBE * right[k]) > allowed[k] + ROUNDING * Math.abs(value),
    );
  };

  let cells = coarse.slice(1).map((b, k): Range => [coarse[k], b]);
  let complete = true;
  for (let halving = 0; halving < MAX_HALVINGS && complete; halving++) {
    const bent = cells.filter(isBent);
    complete = found.size + bent.length <= MAX_POINTS;
    if (!complete) break;
    cells = bent.flatMap(([a, b]): Range[] => [
      [a, (a + b) / 2],
      [(a + b) / 2, b],
    ]);
    for (const [a] of cells) sample(a);
  }
  const points = [...found.keys()].sort((a, b) => a - b);
  return { points, rows: points.map(sample), complete };
}

const DISTANCES = [-2, -1, 0, 1, 2, 3, 4].flatMap((power) =>
  [1, 1.5, 2, 3, 5, 7].map((step) => Number(`${step}e${power}`)),
);
/** How much is shown of a solution that never settles. */
const USUAL_REACH = 20;

/** A finite part of a domain: as far as the curves differ from their distant values by 1% of their height. */
export function finitePart(curves: Curves, [from, to]: Range): Range {
  const origin = [from, to].find(Number.isFinite) ?? 0;
  const reach = (direction: number): number => {
    const rows = DISTANCES.map((distance) => curves(origin + direction * distance));
    const [height, distant] = [heights(rows), rows[rows.length - 1]];
    const last = rows.findLastIndex((row) =>
      row.some((value, k) => Math.abs(value - distant[k]) > 0.01 * height[k] + 1e-9 * Math.abs(value)),
    );
    return origin + direction * (last < 0 || last > rows.length - 4 ? USUAL_REACH : DISTANCES[last + 1]);
  };
  return [Number.isFinite(from) ? from : reach(-1), Number.isFinite(to) ? to : reach(1)];
}
