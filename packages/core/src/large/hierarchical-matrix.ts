// The matrix of product integration as an H^2 matrix. A block that keeps clear of any singularity is the kernel at
// two skeletons, if those samples show it to be smooth; if not, it is divided in the direction in which it is rough. What
// is left at the leaves is kept entry by entry. Time and memory are linear in the number of nodes.

import { SolveError } from "../errors";
import { spacingOf } from "../interval";
import { type Controls, throwIfAborted } from "../method/controls";
import { maxNorm } from "../vector";
import { addProduct } from "./block-product";
import { type Cluster, clustersOf, SKELETON, skeleton, treePasses } from "./cluster-tree";
import { type PanelWeights, panelWeights } from "./panel-weights";
import { isClosed, type PanelMesh, type PanelRule, pointAt, pointOn } from "./panels";
import { allowedTail, kernelFloor, roughnessOf } from "./smoothness";
import { type Integral, weightAt } from "./system";

/** One integral at all nodes. */
export interface HierarchicalMatrix {
  /** The weights that it stands for. */
  readonly exact: PanelWeights;
  /** The numbers that its blocks hold. */
  readonly entries: number;
  /** The size of an integral of the kernel, against which smaller parts of it were neglected. */
  readonly mass: number;
  /** Adds the integral of a factor to some sums. */
  addTo(sums: Float64Array, factor: Float64Array): void;
}

export interface Compression {
  /** No block that is compressed is much wider than this fraction of the domain, so that narrow features are met. */
  readonly widest: number;
  /** The most entries. */
  readonly room: number;
}

/** The rows of a block are nodes or a skeleton, and so are its columns. */
interface Block {
  readonly entries: Float64Array;
  readonly rows: Side;
  readonly columns: Side;
}

interface Side {
  readonly nodal: boolean;
  /** Where it lies in the vector of its kind. */
  readonly first: number;
  readonly count: number;
}

const MAX_SHAPES = 4096;

export function hierarchicalMatrix(
  integral: Integral,
  mesh: PanelMesh,
  rule: PanelRule,
  { widest, room }: Compression,
  controls: Controls,
): HierarchicalMatrix {
  const { kernel, reach } = integral;
  const { size } = rule;
  const exact = panelWeights(integral, mesh, rule);
  const clusters = clustersOf(mesh, rule);
  /** Without a singular factor, a limit or a split on the diagonal, the kernel may well be smooth across it. */
  const mayTouch =
    reach === "whole" && integral.singularities.length === 0 && integral.term.splits.length === 0;
  const floor = kernelFloor(integral, mesh);
  const { nodes: fractions } = skeleton();
  const blocks: Block[] = [];
  let entries = 0;

  const isLeaf = ({ children }: Cluster): boolean => children.length === 0;
  const sideOf = ({ index, first, end }: Cluster, nodal: boolean): Side =>
    nodal
      ? { nodal, first: first * size, count: (end - first) * size }
      : { nodal, first: index * SKELETON, count: SKELETON };

  /** The singular factor in the blocks of each shape, which recur on equal panels. */
  const singularParts = new Map<string, Float64Array>();

  function singularPartOf(
    target: Cluster,
    source: Cluster,
  ): { part: Float64Array; known: boolean } | undefined {
    if (integral.singularities.length === 0) return undefined;
    const shape = [target.anchor - source.anchor, target.width, source.width];
    for (let index = target.first; isLeaf(target) && index < target.end; index++)
      shape.push(mesh.panel(index).width);
    const key = shape.join();
    const known = singularParts.get(key);
    if (known) return { part: known, known: true };
    const part = new Float64Array(sideOf(target, isLeaf(target)).count * SKELETON);
    if (singularParts.size < MAX_SHAPES) singularParts.set(key, part);
    return { part, known: false };
  }

  const sharesNode = isClosed(rule);
  const [offsets, points] = [fractions.slice(), fractions.slice()];

  function blockOf(target: Cluster, rows: Side, source: Cluster, columns: Side): Block {
    const block = new Float64Array(rows.count * columns.count);
    const singular = columns.nodal ? undefined : singularPartOf(target, source);
    for (let q = 0; q < SKELETON; q++) {
      offsets[q] = source.width * fractions[q];
      points[q] = pointAt(mesh, source.anchor, offsets[q]);
    }
    for (let row = 0; row < rows.count; row++) {
      const at = row * columns.count;
      if (rows.nodal && sharesNode && row > 0 && row % size === 0) {
        block.copyWithin(at, at - columns.count, at);
        continue;
      }
      const panel = rows.nodal ? mesh.panel(target.first + Math.floor(row / size)) : target;
      const offset = panel.width * (rows.nodal ? rule.nodes[row % size] : fractions[row]);
      if (columns.nodal) {
        for (let index = source.first; index < source.end; index++)
          exact.write(panel.anchor, offset, mesh.panel(index), block, at + (index - source.first) * size);
        continue;
      }
      const x = pointAt(mesh, panel.anchor, offset);
      for (let q = 0; q < SKELETON; q++) {
        const gap = mesh.unit * (panel.anchor - source.anchor + (offset - offsets[q]));
        if (singular?.known === false) singular.part[at + q] = weightAt(integral, gap);
        block[at + q] = kernel(x, points[q], gap) * (singular ? singular.part[at + q] : 1);
      }
    }
    return { entries: block, rows, columns };
  }

  /** Whether the rows, and the columns, fail to follow the kernel. */
  function roughSides(
    target: Cluster,
    source: Cluster,
    { entries: block, rows, columns }: Block,
  ): [boolean, boolean] {
    const none = { tail: 0, variation: 0 };
    const inX = rows.nodal ? none : roughnessOf(block, columns.count, 1, columns.count);
    const inT = columns.nodal ? none : roughnessOf(block, rows.count, SKELETON, 1);
    const grainOf = (one: Cluster): number =>
      spacingOf(pointOn(mesh, one, 0), pointOn(mesh, one, 1)) / (mesh.unit * one.width);
    const allowed = allowedTail(
      maxNorm(block),
      columns.nodal ? (floor * mesh.unit * source.width) / columns.count : floor,
      inX.variation * grainOf(target) + inT.variation * grainOf(source),
    );
    const isRough = (tail: number): boolean => !(tail <= allowed && Number.isFinite(allowed));
    return [!rows.nodal && isRough(inX.tail), !columns.nodal && isRough(inT.tail)];
  }

  function keep(block: Block): void {
    blocks.push(block);
    entries += block.entries.length;
    if (blocks.length % 256 === 0) throwIfAborted(controls);
    if (entries <= room) return;
    throw new SolveError(
      "unsupported-problem",
      `The kernel oscillates too fast, or is rough in too many places, to be compressed on ${mesh.count * size} nodes. ` +
        "Take fewer nodes, or shorten the domain.",
    );
  }

  function cover(target: Cluster, source: Cluster, nodalColumns = false): void {
    const ahead = source.anchor - target.anchor - target.width;
    const behind = target.anchor - source.anchor - source.width;
    if (reach === "before" ? source.first >= target.end : reach === "after" && source.end <= target.first)
      return;
    // A side that is kept entry by entry may be as wide, and as near, as it likes.
    const most = Math.min(
      mayTouch ? mesh.span : 1.001 * Math.max(ahead, behind),
      Math.SQRT2 * widest * mesh.span,
    );
    let roughRows = !isLeaf(target) && target.width > most;
    let roughColumns = !nodalColumns && source.width > most;
    if (roughRows && roughColumns && !isLeaf(source)) {
      if (target.width > 1.5 * source.width) roughColumns = false;
      else if (source.width > 1.5 * target.width) roughRows = false;
    }
    if (!roughRows && !roughColumns) {
      const block = blockOf(target, sideOf(target, isLeaf(target)), source, sideOf(source, nodalColumns));
      [roughRows, roughColumns] = roughSides(target, source, block);
      if (!roughRows && !roughColumns) {
        keep(block);
        return;
      }
    }
    for (const rows of roughRows ? target.children : [target]) {
      if (!roughColumns || isLeaf(source)) cover(rows, source, nodalColumns || roughColumns);
      else for (const columns of source.children) cover(rows, columns);
    }
  }
  const [root] = clusters;
  cover(root, root);

  const used = new Set<number>();
  for (const { rows, columns } of blocks) {
    for (const { nodal, first } of [rows, columns]) if (!nodal) used.add(first / SKELETON);
  }
  const tree = treePasses(root, used, mesh, rule, exact.distant);
  const [moments, polynomials] = [0, 1].map(() => new Float64Array(clusters.length * SKELETON));
  return {
    exact,
    entries,
    mass: floor * mesh.unit * mesh.span,
    addTo(sums, factor) {
      tree.gather(factor, moments);
      polynomials.fill(0);
      for (const { entries: block, rows, columns } of blocks) {
        const from = columns.nodal ? factor : moments;
        addProduct(
          block,
          rows.count,
          columns.count,
          from,
          columns.first,
          rows.nodal ? sums : polynomials,
          rows.first,
        );
      }
      tree.scatter(polynomials, sums);
    },
  };
}
