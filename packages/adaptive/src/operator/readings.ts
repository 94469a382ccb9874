// A component at a list of points: on the stage's own elements, in the past, or in the history.

import { InputError, type Reading } from "@resolvent/core";
import { notFinite, within } from "@resolvent/core/engine";
import { brief, finite } from "@resolvent/core/toolkit";
import { absoluteDot, partDot, zeros } from "../arrays";
import type { Model } from "../facts/model";
import type { Element } from "../space/element";
import { placeAt } from "../space/place";
import { firstOf, SOLUTION, type Stage, VERSIONS } from "../space/stage";
import { basisInto, type Location, locate } from "../space/table";
import type { Argument, Derivative } from "./argument";

/** Where a reading comes from: a place in the space, or a value of the history. */
export type Origin = Location | number;

export function originOf(
  { problem }: Model,
  elements: readonly Element[],
  reading: Reading,
  at: number,
  x: number,
): Origin {
  const { domain, history, unknowns } = problem;
  if (Number.isNaN(at)) throw notFinite(`The argument of ${unknowns[reading.unknown]}`, at, { x });
  if (history && at < domain[0]) return pastValue(history[reading.unknown], reading.derivative, at, domain[0]);
  const inside = within(domain, at);
  if (inside !== undefined) return locate(elements, placeAt(inside));
  throw new InputError(
    "outside-domain",
    `At x = ${brief(x)} the equation takes ${unknowns[reading.unknown]} at ${brief(at)}, outside the domain ` +
      `[${domain.map(brief).join(", ")}]. ${at < domain[0] ? "Give its history" : "Widen the domain"}.`,
  );
}

function pastValue(history: (x: number) => number, derivative: number, at: number, start: number): number {
  if (derivative === 0) return finite("The history", history(at), { x: at });
  throw new InputError(
    "outside-domain",
    `The equation takes a derivative at ${brief(at)}, before the domain starts at ${brief(start)}, and a history ` +
      "gives values alone. Make the derivative an unknown of its own, with its own history.",
  );
}

/** Each point is a known number, or a weighted sum of some values of the stage in a run. */
export class Readings implements Argument, Derivative {
  /** For each point: where that run begins, its length, and where its weights begin; or -1 for the one weight 1. */
  private readonly firsts: number[] = [];
  private readonly counts: number[] = [];
  private readonly starts: number[] = [];
  private weights: Float64Array = zeros(0);
  private used = 0;
  /** For each known point in turn, each version and then the size of the terms that it was summed from. */
  private readonly known: number[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly component: number,
  ) {}

  addNode(element: number, node: number): void {
    const { stage, component } = this;
    if (stage.past && element < stage.since) {
      const at = component * stage.elements[element].nodes.count + node;
      this.push(this.known.length, 0, -1);
      for (const version of stage.past.versions) this.known.push(version[element][at]);
      this.known.push(Math.abs(stage.past.versions[SOLUTION][element][at]));
    } else this.push(firstOf(stage, element, component) + node, 1, -1);
  }

  add(origin: Origin): void {
    if (typeof origin === "number") {
      this.push(this.known.length, 0, -1);
      this.known.push(origin, 0, 0, 0, Math.abs(origin));
      return;
    }
    const element = this.stage.elements[origin.element];
    const basis = this.room(element.nodes.count);
    basisInto(element, this.component, origin.s, origin.distance, basis);
    this.commit(origin.element, basis);
  }

  /** A point that is any weighted sum of the values on an element. */
  addSum(element: number, weights: ArrayLike<number>): void {
    const basis = this.room(weights.length);
    basis.set(weights);
    this.commit(element, basis);
  }

  private room(count: number): Float64Array {
    if (this.used + count > this.weights.length) {
      const longer = zeros(2 * (this.used + count));
      longer.set(this.weights);
      this.weights = longer;
    }
    return this.weights.subarray(this.used, this.used + count);
  }

  private commit(element: number, basis: Float64Array): void {
    const { stage, component } = this;
    const { length } = basis;
    if (stage.past && element < stage.since) {
      const { versions } = stage.past;
      this.push(this.known.length, 0, -1);
      for (const version of versions)
        this.known.push(partDot(basis, 0, version[element], component * length, length));
      this.known.push(absoluteDot(basis, 0, versions[SOLUTION][element], component * length, length));
      return;
    }
    this.push(firstOf(stage, element, component), length, this.used);
    this.used += length;
  }

  private push(first: number, count: number, start: number): void {
    this.firsts.push(first);
    this.counts.push(count);
    this.starts.push(start);
  }

  valuesAt(values: Float64Array): Float64Array {
    return this.times(values, SOLUTION);
  }

  derivativeAt(): Derivative {
    return this;
  }

  times(values: Float64Array, version?: number): Float64Array {
    const { firsts, counts, starts, weights, known } = this;
    const read = zeros(firsts.length);
    for (let k = 0; k < read.length; k++) {
      if (counts[k] > 0)
        read[k] = starts[k] < 0 ? values[firsts[k]] : partDot(weights, starts[k], values, firsts[k], counts[k]);
      else if (version !== undefined) read[k] = known[firsts[k] + version];
    }
    return read;
  }

  uncertaintyAt(values: Float64Array): Float64Array {
    const { firsts, counts, starts, weights, known } = this;
    const sizes = zeros(firsts.length);
    for (let k = 0; k < sizes.length; k++) {
      if (counts[k] === 0) sizes[k] = known[firsts[k] + VERSIONS.length];
      else
        sizes[k] =
          starts[k] < 0
            ? Math.abs(values[firsts[k]])
            : absoluteDot(weights, starts[k], values, firsts[k], counts[k]);
      sizes[k] *= Number.EPSILON;
    }
    return sizes;
  }

  addRow(point: number, factor: number, gradient: Float64Array): void {
    const first = this.firsts[point];
    const count = this.counts[point];
    const start = this.starts[point];
    if (start >= 0) for (let k = 0; k < count; k++) gradient[first + k] += factor * this.weights[start + k];
    else if (count > 0) gradient[first] += factor;
  }
}
