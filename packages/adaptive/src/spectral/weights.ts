// One integral at every row of a grid, as weights for the values of its factor at the nodes.

import type { Term } from "@resolvent/core";
import { lagrangePolynomials, lazily } from "@resolvent/core/toolkit";
import { diagonalExponent } from "../analysis/square-root";
import { nodesOf } from "../mesh/nodes";
import type { Grid } from "./grid";
import { isVolterra, type Stretch } from "./stretch";

export interface Weights {
  /** Row by row. */
  readonly matrix: Float64Array;
  /** For each row, the integral of what its kernel does between the outermost points of the rule and its ends. */
  readonly unseen: Float64Array;
}

/** So many nodes predict the value at the end beside them. */
const NEIGHBOURS = 8;

const predictorOf = lazily((count) => {
  const weights = new Float64Array(NEIGHBOURS);
  lagrangePolynomials(nodesOf(count).points.slice(0, NEIGHBOURS))(0, weights);
  return weights;
});

/** How far the value at an end, which follows those at the nodes, is from what its neighbours predict. */
export function misfitAt(end: 0 | 1, values: Float64Array, count: number): number {
  const predictor = predictorOf(count);
  let misfit = values[count + end];
  for (let k = 0; k < NEIGHBOURS; k++) misfit -= predictor[k] * values[end === 0 ? k : count - 1 - k];
  return Math.abs(misfit);
}

/** Nyström's weights for a Fredholm integral, and for a Volterra integral those of collocation. */
export function weightsOf(term: Term, grid: Grid, stretch: Stretch, x: Float64Array): Weights {
  const { count } = grid.nodes;
  const { anchor, span } = stretch;
  const { kernel } = term;
  const volterra = isVolterra(term);
  const { fractions, rests, weights } = volterra ? grid.partial : grid.whole;
  const exponent = diagonalExponent(term);
  const own = exponent === 0 ? weights : weights.map((weight, k) => weight * rests[k] ** exponent);
  const table = volterra ? grid.lagrange() : undefined;

  const matrix = new Float64Array(x.length * count);
  const unseen = new Float64Array(x.length);
  const values = new Float64Array(count + 2);
  // Under a strong stretch the nodes come closer to the anchor than a sentinel would.
  const nearWeight = stretch.power > 2 ? 0 : own[0];
  for (let row = 0; row < x.length; row++) {
    const here = x[row];
    const reach = span * (row < count ? grid.whole.fractions[row] : row - count);
    if (volterra && reach === 0) continue;
    if (!kernel) values.fill(1);
    else if (volterra)
      for (let k = 0; k < count + 2; k++)
        values[k] = kernel(here, anchor + reach * fractions[k], reach * rests[k]);
    else
      for (let k = 0; k < count + 2; k++)
        values[k] = kernel(here, anchor + span * fractions[k], reach - span * fractions[k]);

    const scale = volterra ? reach * reach ** exponent : Math.abs(span);
    const near = nearWeight && nearWeight * misfitAt(0, values, count);
    unseen[row] = scale * (near + own[count - 1] * misfitAt(1, values, count));
    const first = row * count;
    if (table) {
      for (let k = 0; k < count; k++) values[k] *= scale * own[k];
      spread(values, table, count, matrix, first);
    } else for (let k = 0; k < count; k++) matrix[first + k] = scale * own[k] * values[k];
  }
  return { matrix, unseen };
}

/** Passes the weights of one row's points on to the nodes, four of which share each pass. */
function spread(
  weights: Float64Array,
  table: Float64Array,
  count: number,
  matrix: Float64Array,
  first: number,
): void {
  for (let node = 0; node < count; node += 4) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let point = 0, at = first * count + node; point < count; point++, at += count) {
      const weight = weights[point];
      sum0 += weight * table[at];
      sum1 += weight * table[at + 1];
      sum2 += weight * table[at + 2];
      sum3 += weight * table[at + 3];
    }
    matrix[first + node] = sum0;
    matrix[first + node + 1] = sum1;
    matrix[first + node + 2] = sum2;
    matrix[first + node + 3] = sum3;
  }
}
