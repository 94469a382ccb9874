// The unknown numbers. On each element an unknown of order m has the values of its m-th derivative at the nodes, and
// of each lower one at the left end. The rest follows by integration, so nothing is ever differentiated.

import { lazily } from "@resolvent/core/toolkit";
import { partDot, zeros } from "../arrays";
import type { Model } from "../facts/model";
import type { Element } from "../space/element";
import { integrationOf, resampling } from "../space/nodes";
import { firstOf, lengthOf, type Stage } from "../space/stage";

/** The numbers of one unknown on one element: its values at the nodes, and then its constants of integration. */
export interface Slot {
  readonly element: Element;
  /** That of the element among the stage's own. */
  readonly index: number;
  readonly unknown: number;
  readonly order: number;
  /** The index of its first number, and of the unknown's first value in the stage. */
  readonly first: number;
  readonly at: number;
}

const transposedIntegration = lazily((count) =>
  integrationOf(count).map((_, k, matrix) => matrix[(k % count) * count + Math.floor(k / count)]),
);

export class Coordinates {
  readonly slots: Slot[] = [];
  readonly size: number = 0;

  constructor(
    { orders, bases }: Model,
    private readonly stage: Stage,
  ) {
    const { elements, since } = stage;
    for (let index = since; index < elements.length; index++) {
      const element = elements[index];
      for (let unknown = 0; unknown < orders.length; unknown++) {
        const [order, at] = [orders[unknown], firstOf(stage, index, bases[unknown])];
        this.slots.push({ element, index: index - since, unknown, order, first: this.size, at });
        this.size += element.nodes.count + order;
      }
    }
  }

  /** The numbers of some values. */
  of(values: Float64Array): Float64Array {
    const z = zeros(this.size);
    for (const { element, order, first, at } of this.slots) {
      const { count } = element.nodes;
      for (let k = 0; k < count; k++) z[first + k] = values[at + order * count + k];
      for (let lower = 0; lower < order; lower++)
        z[first + count + lower] = partDot(resampling(count, 0), 0, values, at + lower * count, count);
    }
    return z;
  }

  /** The fields that some numbers stand for. The factors are left 0. */
  expand(z: Float64Array): Float64Array {
    const values = zeros(lengthOf(this.stage));
    for (const { element, order, first, at } of this.slots) {
      const { count } = element.nodes;
      for (let k = 0; k < count; k++) values[at + order * count + k] = z[first + k];
      if (order === 0) continue;
      const [integration, slopes] = [integrationOf(count), zeros(count)];
      for (let lower = order - 1; lower >= 0; lower--) {
        const own = at + lower * count;
        for (let k = 0; k < count; k++) slopes[k] = values[own + count + k] * element.speeds[k];
        for (let k = 0; k < count; k++)
          values[own + k] = z[first + count + lower] + partDot(integration, k * count, slopes, 0, count);
      }
    }
    return values;
  }

  /** Turns derivatives by the fields, which are overwritten, into derivatives by the numbers. */
  pullBack(gradient: Float64Array, row: Float64Array, start: number): void {
    for (const { element, order, first, at } of this.slots) {
      const { count } = element.nodes;
      for (let lower = 0; lower < order; lower++) {
        const own = at + lower * count;
        let sum = 0;
        let entries = 0;
        for (let k = 0; k < count; k++) {
          sum += gradient[own + k];
          if (gradient[own + k] !== 0) entries++;
        }
        const transposed = transposedIntegration(count);
        for (let j = 0; entries > 0 && j < count; j++)
          gradient[own + count + j] += element.speeds[j] * partDot(transposed, j * count, gradient, own, count);
        row[start + first + count + lower] = sum;
      }
      for (let k = 0, from = at + order * count; k < count; k++) row[start + first + k] = gradient[from + k];
    }
  }
}
