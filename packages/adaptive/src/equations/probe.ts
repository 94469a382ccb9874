// Reading an unknown at a point that is not a node.

import { InputError, type Reading } from "@resolvent/core";
import { notFinite, within } from "@resolvent/core/engine";
import { brief, finite } from "@resolvent/core/toolkit";
import { basisAt, type Mesh, type Tap, tapAt } from "../mesh/mesh";
import { placeAt } from "../mesh/place";
import type { Model } from "./model";

/** The values of all tracks, or the derivatives of something by them. */
export type Tracks = readonly Float64Array[];

/** A value with an estimate of its error. */
export interface Sum {
  readonly value: number;
  readonly uncertainty: number;
}

/** A number that depends on the tracks: a reading, or an integral. */
export interface Probe {
  at(values: Tracks): Sum;
  /** Adds `scale` times its derivatives to a gradient. Those by nodes before `since` may be left out. */
  differentiate(values: Tracks, scale: number, gradient: Tracks, since: number): void;
}

/** A long sum is taken in blocks of this many terms, which are added by Kahan's summation. */
const BLOCK = 32;

/** The sum of weights times a track's values, from some node on. */
export class LinearProbe implements Probe {
  private readonly split: number;
  private past: Sum | undefined;

  /**
   * @param fixed The nodes before this one have their final values, so their part is summed once.
   * @param error That of the weights, in the units of the sum.
   */
  constructor(
    private readonly track: number,
    private readonly first: number,
    private readonly weights: Float64Array,
    fixed = 0,
    private readonly error = 0,
  ) {
    this.split = Math.max(0, Math.min(weights.length, fixed - first));
  }

  at(values: Tracks): Sum {
    const own = values[this.track];
    this.past ??= this.continued({ value: 0, uncertainty: this.error }, own, 0, this.split);
    return this.continued(this.past, own, this.split, this.weights.length);
  }

  differentiate(_: Tracks, scale: number, gradient: Tracks, since: number): void {
    const { first, weights } = this;
    const slopes = gradient[this.track];
    for (let k = Math.max(0, since - first); k < weights.length; k++) slopes[first + k] += scale * weights[k];
  }

  private continued({ value, uncertainty }: Sum, values: Float64Array, from: number, to: number): Sum {
    const { first, weights } = this;
    let lost = 0;
    let magnitude = 0;
    for (let k = from; k < to; ) {
      let even = 0;
      let odd = 0;
      for (const stop = Math.min(to, k + BLOCK); k < stop; k += 2) {
        const left = weights[k] * values[first + k];
        const right = k + 1 < stop ? weights[k + 1] * values[first + k + 1] : 0;
        even += left;
        odd += right;
        magnitude += Math.abs(left) + Math.abs(right);
      }
      const block = even + odd - lost;
      const sum = value + block;
      lost = sum - value - block;
      value = sum;
    }
    return { value, uncertainty: uncertainty + Number.EPSILON * magnitude };
  }
}

export function constantProbe(value: number): Probe {
  return { at: () => ({ value, uncertainty: Number.EPSILON * Math.abs(value) }), differentiate: () => {} };
}

export function sumProbe(...parts: [Probe, Probe]): Probe {
  return {
    at(values) {
      const [left, right] = parts.map((part) => part.at(values));
      return { value: left.value + right.value, uncertainty: left.uncertainty + right.uncertainty };
    },
    differentiate(...args) {
      for (const part of parts) part.differentiate(...args);
    },
  };
}

export function tapProbe(mesh: Mesh, track: number, tap: Tap): Probe {
  const basis = new Float64Array(mesh.nodes.count);
  basisAt(mesh, track, tap, basis);
  return new LinearProbe(track, tap.element * basis.length, basis);
}

/** Where an unknown is found at an argument; or its value, if the argument lies in its history. */
export function locate({ problem }: Model, mesh: Mesh, reading: Reading, at: number, x: number): Tap | number {
  const { domain, history, unknowns } = problem;
  if (Number.isNaN(at)) throw notFinite(`The argument of ${unknowns[reading.unknown]}`, at, { x });
  if (history && at < domain[0]) return pastValue(history[reading.unknown], reading.derivative, at, domain[0]);
  const inside = within(domain, at);
  if (inside !== undefined) return tapAt(mesh, placeAt(inside));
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
