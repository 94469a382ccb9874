// A run of elements that acts as one. Where a kernel is a polynomial across the run, an integral needs of a function only
// its projection on those polynomials, so a far field costs the logarithm of the number of elements.

import { largestOf, partDot } from "../arrays";
import { type Element, elementOf } from "../space/element";
import { lagrangeInto } from "../space/nodes";
import { plainPanel } from "../space/panel";
import { between } from "../space/place";

/** The nodes of a cluster. It needs this many to be smooth from about its own length away. */
const NODES = 32;

/** The elements from `first` up to `end`. Their number is a power of 2, and divides `first`. */
export interface Cluster {
  readonly first: number;
  readonly end: number;
  /** The element itself, or a plain one that spans them all. There is none unless they are all plain. */
  readonly element: Element | undefined;
  readonly children: readonly Cluster[];
}

/** The values of all components at the nodes of a cluster, and the largest that each has on its elements. */
export interface Projection {
  readonly values: Float64Array;
  readonly heights: readonly number[];
}

/** The clusters of a list of elements, which may grow. */
export class ClusterTree {
  private readonly clusters = new Map<number, Cluster>();
  private readonly matrices = new Map<Cluster, Float64Array>();

  constructor(private readonly elements: readonly Element[]) {}

  /** The fewest clusters that make up the elements from `first` up to `end`, which must not change later. */
  cover(first: number, end: number): Cluster[] {
    const clusters: Cluster[] = [];
    for (let start = first; start < end; ) {
      let size = 1;
      while (start % (2 * size) === 0 && start + 2 * size <= end) size *= 2;
      clusters.push(this.clusterOf(start, size));
      start += size;
    }
    return clusters;
  }

  private clusterOf(first: number, size: number): Cluster {
    const key = 2 * first + size;
    let cluster = this.clusters.get(key);
    if (cluster) return cluster;
    const children =
      size === 1 ? [] : [first, first + size / 2].map((start) => this.clusterOf(start, size / 2));
    const [left, right] = children.map(({ element }) =>
      element?.panel.kind === "plain" ? element.panel : undefined,
    );
    const spanning = left && right && elementOf(plainPanel(left.from, right.to, NODES));
    cluster = { first, end: first + size, element: size === 1 ? this.elements[first] : spanning, children };
    this.clusters.set(key, cluster);
    return cluster;
  }

  /**
   * The projection of some functions on a cluster.
   *
   * @param valuesOn Gives them on an element, one after the other.
   * @param known Those that were found before.
   */
  project(
    cluster: Cluster,
    valuesOn: (element: number) => Float64Array,
    known: Map<Cluster, Projection>,
  ): Projection {
    let projection = known.get(cluster);
    if (projection) return projection;
    if (cluster.children.length === 0) {
      const values = valuesOn(cluster.first);
      const { count } = this.elements[cluster.first].nodes;
      const heights: number[] = [];
      for (let first = 0; first < values.length; first += count) heights.push(largestOf(values, first, count));
      return { values, heights };
    }
    const parts = cluster.children.map((child) => this.project(child, valuesOn, known));
    const components = parts[0].heights.length;
    const values = new Float64Array(components * NODES);
    cluster.children.forEach((child, side) => {
      const matrix = this.restriction(cluster, child);
      const count = matrix.length / NODES;
      for (let component = 0; component < components; component++)
        for (let k = 0; k < NODES; k++)
          values[component * NODES + k] += partDot(
            matrix,
            k * count,
            parts[side].values,
            component * count,
            count,
          );
    });
    projection = {
      values,
      heights: parts[0].heights.map((height, k) => Math.max(height, parts[1].heights[k])),
    };
    known.set(cluster, projection);
    return projection;
  }

  /** Lets go of the matrices, once no further functions are to be projected on the clusters so far. */
  release(): void {
    this.matrices.clear();
  }

  /** From values on a child to its share of the projection: the moments against the parent's nodes, over their weights. */
  private restriction(parent: Cluster, child: Cluster): Float64Array {
    let matrix = this.matrices.get(child);
    if (matrix) return matrix;
    const [whole, part] = [parent.element as Element, child.element as Element];
    const { count, weights } = part.nodes;
    const length = whole.speeds[0];
    const basis = new Float64Array(NODES);
    matrix = new Float64Array(NODES * count);
    for (let j = 0; j < count; j++) {
      lagrangeInto(whole.nodes, between(whole.panel.from, part.places[j]) / length, basis);
      const share = (weights[j] * part.speeds[j]) / length;
      for (let k = 0; k < NODES; k++) matrix[k * count + j] = (share * basis[k]) / whole.nodes.weights[k];
    }
    this.matrices.set(child, matrix);
    return matrix;
  }
}
