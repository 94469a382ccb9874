// The samples from which a matrix is compressed can miss a narrow feature. A ridge, or a feature that is narrow in one
// variable alone, crosses every row or every column, and so some of those are computed in full.

import { SolveError } from "../errors";
import type { Controls } from "../method/controls";
import { seededRandom } from "../random";
import { dot } from "../vector";
import { type HierarchicalMatrix, hierarchicalMatrix } from "./hierarchical-matrix";
import type { PanelMesh, PanelRule } from "./panels";
import type { Integral } from "./system";

/** The fewest blocks along the domain in the first attempt, unless they would hold fewer nodes than so many. */
const BLOCKS = { along: 64, nodes: 128 };
/** Where the rows and columns lie, as fractions of the panels. */
const WITNESSES = [0, 0.13, 0.382, 0.618, 0.87, 1];
/** A row or a column may differ by this fraction of its size. */
const MISFIT = 1e-10;

/** A hierarchical matrix that agrees with some whole rows and columns. */
export function checkedMatrix(
  integral: Integral,
  mesh: PanelMesh,
  rule: PanelRule,
  room: number,
  controls: Controls,
): HierarchicalMatrix {
  const random = seededRandom(1);
  const probe = new Float64Array(mesh.count * rule.size).map(() => 0.5 + random());
  const first = Math.max(1 / BLOCKS.along, BLOCKS.nodes / probe.length);
  for (const widest of [first, first / 4]) {
    const matrix = hierarchicalMatrix(integral, mesh, rule, { widest, room }, controls);
    const rows = rowMisfits(matrix, mesh, rule, probe);
    const typical = Math.min(1, Math.max(matrix.mass, ...rows.map(({ size }) => size)));
    const fits = rows.every(({ misfit, size }) => misfit <= MISFIT * Math.max(size, typical));
    if (fits && columnsFit(matrix, mesh, rule, typical)) return matrix;
  }
  throw new SolveError(
    "unsupported-problem",
    "The kernel has a ridge or a spike off the diagonal that is too narrow to be compressed. Take at most 6000 nodes, " +
      "for which nothing need be compressed.",
  );
}

/** One row of a product with the true matrix. */
export interface RowMisfit {
  readonly node: number;
  /** Its distance from the product with the compressed matrix. */
  readonly misfit: number;
  /** The sum of the sizes of its terms. */
  readonly size: number;
}

export function rowMisfits(
  { exact, addTo }: HierarchicalMatrix,
  mesh: PanelMesh,
  { size: order, nodes }: PanelRule,
  factor: Float64Array,
): RowMisfit[] {
  const product = new Float64Array(factor.length);
  addTo(product, factor);
  const row = new Float64Array(factor.length);
  return WITNESSES.map((fraction) => {
    const node = Math.round(fraction * (factor.length - 1));
    const panel = mesh.panel(Math.floor(node / order));
    const offset = panel.width * nodes[node % order];
    for (let index = 0; index < mesh.count; index++)
      exact.write(panel.anchor, offset, mesh.panel(index), row, index * order);
    let [sum, size] = [0, 0];
    // A sum in blocks keeps its own rounding small.
    for (let first = 0; first < row.length; first += 512)
      sum += dot(row.subarray(first, first + 512), factor.subarray(first, first + 512));
    for (let k = 0; k < row.length; k++) size += Math.abs(row[k] * factor[k]);
    return { node, size, misfit: Math.abs(sum - product[node]) };
  });
}

function columnsFit(
  { exact, addTo }: HierarchicalMatrix,
  mesh: PanelMesh,
  rule: PanelRule,
  typical: number,
): boolean {
  const { size, nodes } = rule;
  const indices = [1, 2, 4].map((k) => Math.round(WITNESSES[k] * (mesh.count - 1)));
  const sources = [...new Set(indices)].map((index) => mesh.panel(index));
  const [factor, product] = [0, 1].map(() => new Float64Array(mesh.count * size));
  for (const index of indices) factor.fill(1, index * size, (index + 1) * size);
  addTo(product, factor);
  const floor = (typical * sources.reduce((sum, { width }) => sum + width, 0)) / mesh.span;
  const row = new Float64Array(size);
  let [misfit, largest] = [0, floor];
  for (let node = 0; node < product.length; node++) {
    const panel = mesh.panel(Math.floor(node / size));
    let rest = product[node];
    for (const source of sources) {
      exact.write(panel.anchor, panel.width * nodes[node % size], source, row, 0);
      for (let k = 0; k < size; k++) {
        rest -= row[k];
        largest = Math.max(largest, Math.abs(row[k]));
      }
    }
    misfit = Math.max(misfit, Math.abs(rest));
  }
  return misfit <= MISFIT * size * largest;
}
