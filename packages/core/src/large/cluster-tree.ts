// The tree of a hierarchical matrix, with nested interpolation bases: Börm, "Efficient Numerical Methods for Non-local
// Operators" (2010).

import { memoise } from "../memoise";
import { gaussLobatto } from "../rules/gauss";
import { addProduct, addTransposedProduct } from "./block-product";
import type { Resampled } from "./panel-weights";
import { lagrangeTable, type Panel, type PanelMesh, type PanelRule, panelRule } from "./panels";

/** The points at which a kernel is sampled on a cluster. They include its ends, so that no jump hides beside one. */
export const SKELETON = 20;
export const skeleton: () => PanelRule = memoise(() =>
  panelRule(gaussLobatto({ points: SKELETON }).on([0, 1])),
);

/** A cluster with no more nodes than this is not divided. */
const LEAF = 32;

/** The panels from `first` up to `end`, and the stretch that they cover. */
export interface Cluster extends Panel {
  /** Its place in the list of all, in which it comes before its children. */
  readonly index: number;
  readonly first: number;
  readonly end: number;
  readonly children: readonly Cluster[];
}

/** All clusters of a mesh, the root first. */
export function clustersOf(mesh: PanelMesh, { size }: PanelRule): Cluster[] {
  const clusters: Cluster[] = [];

  function clusterOf(first: number, end: number): Cluster {
    const { anchor } = mesh.panel(first);
    const last = mesh.panel(end - 1);
    const width = last.anchor - anchor + last.width;
    const children: Cluster[] = [];
    const cluster = { anchor, width, first, end, children, index: clusters.length };
    clusters.push(cluster);
    if (end - first === 1 || (end - first) * size <= LEAF) return cluster;
    const centreOf = (index: number): number => mesh.panel(index).anchor - anchor + mesh.panel(index).width / 2;
    let middle = first + 1;
    while (middle < end - 1 && centreOf(middle) < width / 2) middle++;
    children.push(clusterOf(first, middle), clusterOf(middle, end));
    return cluster;
  }
  clusterOf(0, mesh.count);
  return clusters;
}

/** The passes through a tree. Each cluster has a block in a vector of moments, or of values at its skeleton. */
export interface TreePasses {
  /** Writes the integrals of a function, given at the nodes, against each cluster's Lagrange polynomials. */
  gather(nodal: Float64Array, moments: Float64Array): void;
  /** Adds the polynomials of all clusters to the nodes. It overwrites them on the way. */
  scatter(polynomials: Float64Array, nodal: Float64Array): void;
}

/** The clusters that a pass must visit, and for each the children that it must: none, unless one below it is used. */
function pruned(cluster: Cluster, used: ReadonlySet<number>): Cluster[] {
  const below = cluster.children.flatMap((child) => pruned(child, used));
  const descends = below.length > 2 || below.some(({ index }) => used.has(index));
  return descends ? [cluster].concat(below) : [{ ...cluster, children: [] }];
}

/**
 * @param used The indices of the clusters whose blocks are read or written.
 * @param distant The quadrature of a panel, for the moments.
 */
export function treePasses(
  root: Cluster,
  used: ReadonlySet<number>,
  mesh: PanelMesh,
  rule: PanelRule,
  distant: Resampled,
): TreePasses {
  const { size } = rule;
  const clusters = pruned(root, used);

  /** A cluster's Lagrange polynomials at some points of a part of it. */
  const tableOn = ({ anchor, width }: Cluster, part: Panel, points: Float64Array): Float64Array =>
    lagrangeTable(
      skeleton(),
      points.map((s) => (part.anchor - anchor + s * part.width) / width),
    );

  function leafMatrices(leaf: Cluster): [values: Float64Array, moments: Float64Array] {
    const values = new Float64Array((leaf.end - leaf.first) * size * SKELETON);
    const moments = new Float64Array(values.length);
    for (let index = leaf.first, first = 0; index < leaf.end; index++, first += size * SKELETON) {
      const panel = mesh.panel(index);
      values.set(tableOn(leaf, panel, rule.nodes), first);
      const table = tableOn(leaf, panel, distant.nodes);
      distant.weights.forEach((weight, k) => {
        for (let node = 0; node < size; node++) {
          const share = distant.table ? distant.table[k * size + node] : Number(k === node);
          const mass = mesh.unit * panel.width * weight * share;
          for (let q = 0; q < SKELETON; q++)
            moments[first + node * SKELETON + q] += mass * table[k * SKELETON + q];
        }
      });
    }
    return [values, moments];
  }

  /** On equal panels, clusters of equally many have the same matrices. */
  const shared = new Map<number, Float64Array[]>();
  const matrices = clusters.map((cluster) => {
    const { first, end, children } = cluster;
    const key = mesh.count === mesh.span ? (end - first) * (children.length === 0 ? 1 : -1) : 0;
    const own =
      shared.get(key) ??
      (children.length === 0
        ? leafMatrices(cluster)
        : children.map((child) => tableOn(cluster, child, skeleton().nodes)));
    if (key !== 0) shared.set(key, own);
    return own;
  });

  return {
    gather(nodal, moments) {
      moments.fill(0);
      for (let place = clusters.length - 1; place >= 0; place--) {
        const { index, first, end, children } = clusters[place];
        const [own, into] = [matrices[place], index * SKELETON];
        if (children.length === 0)
          addTransposedProduct(own[1], (end - first) * size, SKELETON, nodal, first * size, moments, into);
        children.forEach((child, k) => {
          addTransposedProduct(own[k], SKELETON, SKELETON, moments, child.index * SKELETON, moments, into);
        });
      }
    },
    scatter(polynomials, nodal) {
      for (let place = 0; place < clusters.length; place++) {
        const { index, first, end, children } = clusters[place];
        const [own, from] = [matrices[place], index * SKELETON];
        if (children.length === 0)
          addProduct(own[0], (end - first) * size, SKELETON, polynomials, from, nodal, first * size);
        children.forEach((child, k) => {
          addProduct(own[k], SKELETON, SKELETON, polynomials, from, polynomials, child.index * SKELETON);
        });
      }
    },
  };
}
