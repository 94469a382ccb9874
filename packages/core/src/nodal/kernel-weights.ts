import { notFinite } from "../errors";
import { pointWith } from "../problem/dimensions";
import type { Kernel, Point } from "../problem/types";
import type { AxisRule } from "./axis-rule";
import type { Axis } from "./lattice";

/**
 * The kernel at x, integrated by a product of rules against the Lagrange polynomials of the nodes on which they
 * depend. The last axis runs fastest. Each axis is summed before the one outside it, so a resampled cell costs
 * its samples and no more. In a box the kernel is given the same two lists again and again.
 */
export function kernelWeights(
  kernel: Kernel<Point> | undefined,
  axes: readonly Axis[],
  x: Point,
  rules: readonly AxisRule[],
): Float64Array {
  const last = rules.length - 1;
  const strides = rules.map((_, axis) => rules.slice(axis + 1).reduce((size, { count }) => size * count, 1));
  const [t, gap] = [rules.map(() => 0), rules.map(() => 0)];

  function kernelAt(own: number, ownGap: number): number {
    if (!kernel) return 1;
    t[last] = own;
    gap[last] = ownGap;
    const value = last === 0 ? kernel(x, own, ownGap) : kernel(x, t, gap);
    if (!Number.isFinite(value)) throw notFinite("The kernel", value, { x, t: pointWith(t) });
    return value;
  }

  const coordinate = (axis: number): number => (typeof x === "number" ? x : x[axis]);

  function addLine(factor: number, sums: Float64Array, offset: number): void {
    const { runs, resamplings, orientation, first: base } = rules[last];
    const [{ nodes }, own, scale] = [axes[last], coordinate(last), orientation * factor];
    for (const { first, weights } of runs) {
      for (let k = 0, at = offset + first - base; k < weights.length; k++) {
        const node = nodes[first + k];
        sums[at + k] += scale * weights[k] * kernelAt(node, own - node);
      }
    }
    for (const { patch, weights, gapOf } of resamplings) {
      const values = weights.slice();
      for (let k = 0; k < values.length; k++) values[k] *= scale * kernelAt(patch.nodes[k], gapOf(k));
      patch.spread(values, 0, sums, offset - base);
    }
  }

  function add(axis: number, factor: number, sums: Float64Array, offset: number): void {
    if (axis === last) {
      addLine(factor, sums, offset);
      return;
    }
    const { runs, resamplings, orientation, first: base } = rules[axis];
    const { nodes, cells, grid } = axes[axis];
    const stride = strides[axis];
    for (const { first, weights } of runs) {
      weights.forEach((weight, k) => {
        t[axis] = nodes[first + k];
        gap[axis] = coordinate(axis) - t[axis];
        add(axis + 1, orientation * factor * weight, sums, offset + (first + k - base) * stride);
      });
    }
    for (const { cell, patch, weights, gapOf } of resamplings) {
      const [slab, lagrange] = [new Float64Array(stride), new Float64Array(cells[cell].weights.length)];
      weights.forEach((weight, k) => {
        t[axis] = patch.nodes[k];
        gap[axis] = gapOf(k);
        add(axis + 1, orientation * factor * weight, slab.fill(0), 0);
        grid.space.evaluate(cell, t[axis], lagrange);
        lagrange.forEach((share, node) => {
          const start = offset + (cells[cell].first + node - base) * stride;
          for (let j = 0; j < stride; j++) sums[start + j] += share * slab[j];
        });
      });
    }
  }

  const sums = new Float64Array(rules[0].count * strides[0]);
  add(0, 1, sums, 0);
  return sums;
}
