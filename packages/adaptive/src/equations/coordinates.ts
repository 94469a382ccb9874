// The unknown numbers. On each element an unknown of order m has the values of its m-th derivative at the nodes, and
// of each lower one at the left end. The rest follows by integration, so nothing is ever differentiated.

import { dot } from "@resolvent/core/toolkit";
import { partOf, type Table } from "../mesh/mesh";
import { lagrangeAt } from "../mesh/nodes";
import type { Model } from "./model";
import type { Tracks } from "./probe";

export interface Coordinates {
  readonly size: number;
  /** The numbers of a table, each divided by its scale. */
  of(values: Tracks): Float64Array;
  /** Writes the fields that some numbers stand for. */
  expand(z: Float64Array, values: Tracks): void;
  /** Turns derivatives by the fields, which are overwritten, into derivatives by the numbers. */
  pullBack(gradient: Tracks, row: Float64Array): void;
  /** What each number is: an element's value at a node, or a constant of integration. */
  readonly blocks: readonly Block[];
  readonly scales: Float64Array;
}

export interface Block {
  readonly element: number;
  /** The tracks of the unknown, and of its highest derivative. */
  readonly base: number;
  readonly top: number;
  /** The index of its first number. The constants follow the values. */
  readonly first: number;
}

/**
 * @param since The first element that has unknown numbers.
 * @param sizes For each track and element, the scale at each node.
 */
export function coordinatesOf(
  { orders, trackOf }: Model,
  { mesh }: Table,
  since: number,
  sizes: (track: number, element: number) => Float64Array,
): Coordinates {
  const { count, integration } = mesh.nodes;
  const blocks: Block[] = [];
  const scaleList: number[] = [];
  for (let element = since; element < mesh.elements.length; element++) {
    orders.forEach((order, unknown) => {
      const base = trackOf({ unknown, derivative: 0 });
      blocks.push({ element, base, top: base + order, first: scaleList.length });
      scaleList.push(...sizes(base + order, element));
      for (let track = base; track < base + order; track++) scaleList.push(sizes(track, element)[0]);
    });
  }
  const scales = Float64Array.from(scaleList);
  const atLeft = lagrangeAt(mesh.nodes, 0);

  return {
    size: scales.length,
    blocks,
    scales,
    of(values) {
      const z = new Float64Array(scales.length);
      for (const { element, base, top, first } of blocks) {
        z.set(partOf(mesh, values[top], element), first);
        for (let track = base; track < top; track++)
          z[first + count + track - base] = dot(atLeft, partOf(mesh, values[track], element));
      }
      return z.map((value, k) => value / scales[k]);
    },
    expand(z, values) {
      for (const { element, base, top, first } of blocks) {
        for (let k = 0; k < count; k++) values[top][element * count + k] = z[first + k] * scales[first + k];
        const { speeds } = mesh.elements[element];
        for (let track = top - 1; track >= base; track--) {
          const slopes = partOf(mesh, values[track + 1], element).map((value, k) => value * speeds[k]);
          const constant = first + count + track - base;
          for (let k = 0; k < count; k++)
            values[track][element * count + k] = z[constant] * scales[constant] + dot(integration[k], slopes);
        }
      }
    },
    pullBack(gradient, row) {
      for (const { element, base, top, first } of blocks) {
        const start = element * count;
        for (let track = base; track < top; track++) {
          const { speeds } = mesh.elements[element];
          const [lower, higher] = [gradient[track], gradient[track + 1]];
          let sum = 0;
          for (let k = 0; k < count; k++) {
            const slope = lower[start + k];
            if (slope === 0) continue;
            sum += slope;
            const weights = integration[k];
            for (let j = 0; j < count; j++) higher[start + j] += slope * weights[j] * speeds[j];
          }
          row[first + count + track - base] = sum * scales[first + count + track - base];
        }
        const highest = gradient[top];
        for (let k = 0; k < count; k++) row[first + k] = highest[start + k] * scales[first + k];
      }
    },
  };
}
