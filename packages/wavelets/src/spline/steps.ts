import { indicesFrom, type SparseRow } from "@resolvent/core/toolkit";
import { unitRows } from "../multilevel/combination";
import type { Step } from "../multilevel/wavelet-space";
import { splineFilters } from "./filters";

/** The row of the mirror image of a function, times a sign. */
function mirrored({ first, entries }: SparseRow, size: number, sign = 1): SparseRow {
  return { first: size - first - entries.length, entries: entries.toReversed().map((entry) => sign * entry) };
}

/** From the cut-off B-splines on twice `cells` cells to those on `cells` cells, and the wavelets. */
export function coarsening(order: number, cells: number): Step {
  const { scaling, wavelet, boundary } = splineFilters(order);
  const size = 2 * cells + order - 1;
  const left = boundary.map((entries) => ({ first: 0, entries }));
  return {
    scaling: indicesFrom(1 - order, cells + order - 1).map((k) => {
      const first = 2 * k + order - 1;
      return { first: Math.max(0, first), entries: scaling.subarray(Math.max(0, -first), size - first) };
    }),
    wavelets: [
      ...left,
      ...indicesFrom(0, cells - 2 * order + 2).map((k) => ({ first: 2 * k + order - 1, entries: wavelet })),
      ...left.map((row) => mirrored(row, size, (-1) ** order)).reverse(),
    ],
  };
}

/** From the B-splines with repeated end knots to the cut-off ones, by de Boor's insertion of the knot at each end. */
export function cuttingOff(order: number, cells: number): Step {
  const degree = order - 1;
  const size = cells + degree;
  const left = indicesFrom(0, degree).map((own) => {
    const points = new Float64Array(order).fill(1, own, own + 1);
    const entries = new Float64Array(order);
    for (let round = 1; round <= degree; round++) {
      for (let k = degree; k >= round; k--) {
        const share = (degree - k) / (order - round);
        points[k] = (1 - share) * points[k - 1] + share * points[k];
      }
      entries[degree - round] = points[degree];
    }
    return { first: 0, entries: entries.subarray(0, own + 1) };
  });
  const right = left.map((row) => mirrored(row, size)).reverse();
  return { scaling: [...left, ...unitRows(size).slice(degree, cells), ...right], wavelets: [] };
}
