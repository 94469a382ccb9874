// Piecewise polynomials on a product of meshes, held as their values at the nodes.

import { accumulate } from "@resolvent/core/toolkit";
import { countOf, type Mesh, type Stencil, stencilOn } from "./mesh";
import { type Band, type Coordinates, type Grid, kronecker, type Run, volumeOf } from "./tensor";

export interface Field {
  readonly meshes: readonly Mesh[];
  /** One unknown after the other. */
  readonly values: Float64Array;
}

/** The values of each unknown, sharing their storage. */
export function componentsOf({ meshes, values }: Field): Float64Array[] {
  const size = volumeOf(meshes.map(countOf));
  return Array.from({ length: values.length / size }, (_, k) => values.subarray(k * size, (k + 1) * size));
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.length * parts[0].length);
  for (const [k, part] of parts.entries()) whole.set(part, k * part.length);
  return whole;
}

/** The matrices that take values at the nodes to values on a grid. */
export function interpolation(meshes: readonly Mesh[], grid: Grid): Band[] {
  return meshes.map(stencilOn).map((stencil, axis) => Array.from(grid[axis], (x) => stencil(x)));
}

/** Each unknown on a grid. */
export function resample(field: Field, grid: Grid): Float64Array[] {
  const bands = interpolation(field.meshes, grid);
  return componentsOf(field).map((values) => kronecker(bands, values, field.meshes.map(countOf)));
}

/**
 * Interpolation at scattered points, or its transpose; one object does only one of the two. The sums along the
 * leading axes are kept while those coordinates stay, so a further point on the same line costs one panel's nodes.
 */
export class Interpolant {
  /** The multiplications so far. */
  work = 0;
  private readonly stencils: readonly Stencil[];
  /** Entry k is the array summed along the axes before k. */
  private readonly slabs: readonly Float64Array[];
  private readonly held: number[];
  private readonly runs: Run[] = [];
  private readonly last: number;
  private readonly recent: { x: number; run: Run }[] = [];

  constructor(meshes: readonly Mesh[], values: Float64Array) {
    const shape = meshes.map(countOf);
    this.stencils = meshes.map(stencilOn);
    this.slabs = shape.map((_, axis) => (axis === 0 ? values : new Float64Array(volumeOf(shape.slice(axis)))));
    this.held = shape.map(() => Number.NaN);
    this.last = shape.length - 1;
  }

  /** @param slot Points that are likely to share their last coordinate should share this. */
  at(point: Coordinates, slot = 0): number {
    for (let axis = this.firstMoved(point); axis < this.last; axis++) {
      const { first, weights } = this.hold(axis, point[axis]);
      const [whole, slab] = [this.slabs[axis], this.slabs[axis + 1].fill(0)];
      for (let k = 0, at = first * slab.length; k < weights.length; k++) {
        const weight = weights[k];
        for (let j = 0; j < slab.length; j++) slab[j] += weight * whole[at++];
      }
    }
    const { first, weights } = this.lastRun(point[this.last], slot);
    const line = this.slabs[this.last];
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * line[first + k];
    return sum;
  }

  /** Adds to the values a multiple of the derivatives of `at` by them. It takes effect with `flush`. */
  spread(point: Coordinates, factor: number, slot = 0): void {
    const moved = this.firstMoved(point);
    this.flush(moved);
    for (let axis = moved; axis < this.last; axis++) this.hold(axis, point[axis]);
    const { first, weights } = this.lastRun(point[this.last], slot);
    accumulate(this.slabs[this.last], factor, weights, first);
  }

  flush(downTo = 0): void {
    for (let axis = this.last - 1; axis >= downTo; axis--) {
      if (Number.isNaN(this.held[axis])) continue;
      const [{ first, weights }, slab] = [this.runs[axis], this.slabs[axis + 1]];
      for (let k = 0; k < weights.length; k++)
        accumulate(this.slabs[axis], weights[k], slab, (first + k) * slab.length);
      slab.fill(0);
      this.held[axis] = Number.NaN;
    }
  }

  private firstMoved(point: Coordinates): number {
    let axis = 0;
    while (axis < this.last && point[axis] === this.held[axis]) axis++;
    return axis;
  }

  private hold(axis: number, x: number): Run {
    this.held[axis] = x;
    this.runs[axis] = this.stencils[axis](x, this.runs[axis]);
    this.work += this.runs[axis].weights.length * (this.slabs[axis + 1].length + 6);
    return this.runs[axis];
  }

  private lastRun(x: number, slot: number): Run {
    let entry = this.recent[slot];
    if (entry?.x !== x) {
      entry = { x, run: this.stencils[this.last](x, entry?.run) };
      this.recent[slot] = entry;
      this.work += 6 * entry.run.weights.length;
    }
    this.work += entry.run.weights.length;
    return entry.run;
  }
}

/** The unknowns as functions. */
export function functionsOf(field: Field): (x: Coordinates, unknown: number) => number {
  const interpolants = componentsOf(field).map((values) => new Interpolant(field.meshes, values));
  return (x, unknown) => interpolants[unknown].at(x);
}
