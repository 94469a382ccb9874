import { gaussLegendre } from "@resolvent/core";
import type { SparseRow } from "@resolvent/core/toolkit";
import { unitRows } from "../multilevel/combination";
import type { Step } from "../multilevel/wavelet-space";
import { cardinal } from "./filters";

/** Scales functions to norm 1, from their rows in the cut-off B-splines on some equal cells. */
function toUnitNorm(rows: readonly SparseRow[], order: number, cells: number, length: number): SparseRow[] {
  const { nodes, weights } = gaussLegendre({ points: order }).on([0, 1]);
  const table = Array.from(nodes, (s) => weights.map((_, k) => cardinal(order, s + order - 1 - k)));
  return rows.map(({ first, entries }) => {
    let square = 0;
    for (let cell = Math.max(0, first - order + 1); cell < Math.min(cells, first + entries.length); cell++) {
      table.forEach((values, node) => {
        square +=
          weights[node] * values.reduce((sum, one, k) => sum + one * (entries[cell + k - first] ?? 0), 0) ** 2;
      });
    }
    const norm = Math.sqrt((square * length) / cells);
    return { first, entries: entries.map((entry) => entry / norm) };
  });
}

/** The steps of the spline wavelets on an interval of some length, with each final function of norm 1 in L2. */
export function normalisedSteps(steps: readonly Step[], order: number, length: number): Step[] {
  const count = steps[steps.length - 1].scaling.length;
  return [
    ...steps.map(({ scaling, wavelets }) => ({
      scaling,
      wavelets: toUnitNorm(wavelets, order, 2 * wavelets.length, length),
    })),
    { scaling: toUnitNorm(unitRows(count), order, count - order + 1, length), wavelets: [] },
  ];
}
