// One Gauss rule on a part of a leg, with a measure of how far it can be trusted.

import type { Term } from "@resolvent/core";
import { notFinite } from "@resolvent/core/engine";
import { lazily } from "@resolvent/core/toolkit";
import { lagrangeAt, nodesOf, type PieceRule } from "../mesh/nodes";
import type { Centre, Leg } from "./legs";
import { Samples, SENTINELS } from "./samples";
import { finitePartWeights, rootedWeights, singularWeights } from "./singular-rule";

export interface Piece {
  readonly leg: Leg;
  /** Its ends, as distances in s from the origin of the leg. */
  readonly near: number;
  readonly far: number;
  /** If these are the nodes of the element, the piece is all of it. */
  readonly nodes: PieceRule;
  /** Where its nodes begin in the store. */
  readonly first: number;
  /** The t of its first node. */
  readonly t: number;
  /** The integral of the absolute value. */
  readonly mass: number;
  /** What rounding the nodes does to the integral. */
  readonly noise: number;
  readonly error: number;
}

/** For the nodes of all pieces of one integral: weight times kernel and, under a factor, t and its offset. */
export interface Store {
  used: number;
  readonly t: number[];
  readonly offsets: number[];
  readonly weights: number[];
}

/** A quadrature is made for a larger function than there is, if that keeps the equations stable. */
export interface Magnitude {
  readonly assumed: number;
  readonly actual: number;
}

/** What stands under one integral sign at one x. */
export interface Integrand {
  readonly term: Term;
  readonly x: number;
  /** The size of what multiplies the kernel on an element. */
  magnitude(element: number): Magnitude;
  /** That factor itself, if the element's polynomials cannot stand for it. */
  readonly factor?: (leg: Leg, step: number, t: number, offset: number, optional: boolean) => number;
}

const predictorsOf = lazily((count) => {
  const [toNear, toInner, toFar] = SENTINELS.map((s) => lagrangeAt(nodesOf(count), s));
  return { toNear, toInner, toFar };
});

function factorOf({ kind, exponent }: Centre, lead: number): number {
  if (kind === "cauchy") return 1 / lead;
  const distance = Math.abs(lead);
  if (kind === "log") return Math.log(distance);
  if (exponent === 0.5) return Math.sqrt(distance);
  return exponent === -0.5 ? 1 / Math.sqrt(distance) : distance ** exponent;
}

/** Whether a kernel takes x - t as it is given, and so is not troubled by the rounding of t near the diagonal. */
export function readsGap({ kernel, convolution }: Term, { gap }: Leg): boolean {
  return !kernel || ((convolution || gap === 0) && kernel.length === 3);
}

interface Touching {
  exponent: number;
  logarithms: number;
  pole: boolean;
}

/** The singular factors at the origin of a leg, if a rule can absorb them. */
function touching({ centres }: Leg): Touching | undefined {
  let found: Touching | undefined;
  let here = 0;
  for (const { lead, kind, exponent } of centres) {
    if (lead !== 0) continue;
    found ??= { exponent: 0, logarithms: 0, pole: false };
    found.exponent += exponent;
    found.pole ||= kind === "cauchy";
    if (kind === "log") found.logarithms++;
    here++;
  }
  return found && found.exponent > -1 && (!found.pole || here === 1) ? found : undefined;
}

/**
 * Makes pieces. One is trusted as far as the polynomial through its smooth part at the nodes predicts that part at
 * the sentinels. This asks for twice the degree that a Gauss rule needs, and the margin covers the polynomial that
 * the kernel will multiply.
 */
export class PieceMaker {
  readonly store: Store = { used: 0, t: [], offsets: [], weights: [] };
  private readonly scratch: Samples;
  /** At each sample: x - t, the singular factors, the kernel, the factor, and all that the rule does not absorb. */
  private readonly gaps: Float64Array;
  private readonly singular: Float64Array;
  private readonly values: Float64Array;
  private readonly factors: Float64Array;
  private readonly smooth: Float64Array;
  /** log |lead| - log s, for a logarithm that the rule absorbs. */
  private readonly logShifts: Float64Array;

  /** @param most The most nodes of a piece. */
  constructor(most: number) {
    this.scratch = new Samples(most);
    const { fractions, shifts, offsets, t, extents } = new Samples(most);
    [this.gaps, this.singular, this.values, this.factors, this.smooth] = [
      fractions,
      shifts,
      offsets,
      t,
      extents,
    ];
    this.logShifts = new Float64Array(fractions.length);
  }

  /** The piece that is a whole element. Its points are the same for every x. */
  whole(integrand: Integrand, leg: Leg, nodes: PieceRule): Piece {
    const { samples } = leg.cell;
    const side = leg.direction > 0 ? 0 : 1;
    samples[side] ??= new Samples(nodes.count).place(leg, 0, 1, nodes);
    return this.make(integrand, leg, 0, 1, nodes, samples[side]);
  }

  part(integrand: Integrand, leg: Leg, near: number, far: number, nodes: PieceRule): Piece {
    return this.make(integrand, leg, near, far, nodes, this.scratch.place(leg, near, far, nodes));
  }

  private make(
    integrand: Integrand,
    leg: Leg,
    near: number,
    far: number,
    nodes: PieceRule,
    samples: Samples,
  ): Piece {
    const { store, singular, values, factors, smooth, gaps } = this;
    const { count } = nodes;
    const { t, extents } = samples;
    const absorbed = near === 0 ? touching(leg) : undefined;
    this.takeKernel(integrand, leg, samples, count);
    this.takeWeights(leg, samples, count, absorbed !== undefined);
    for (let k = 0; k < count + SENTINELS.length; k++) smooth[k] = values[k] * singular[k] * extents[k];

    const rule = !absorbed
      ? nodes.weights
      : absorbed.pole
        ? finitePartWeights(count, (far - near) * leg.speed)
        : nodes.rooted
          ? rootedWeights(count, absorbed.exponent)
          : singularWeights(count, absorbed.exponent, absorbed.logarithms, this.logShifts);
    const first = store.used;
    store.used += count;
    const { weights } = store;
    const rounding = readsGap(integrand.term, leg) ? gaps : t;
    let mass = 0;
    let ruleMass = 0;
    let jitter = 0;
    for (let k = 0; k < count; k++) {
      const weight = rule[k] * smooth[k];
      weights[first + k] = weight;
      mass += Math.abs(weight);
      ruleMass += Math.abs(rule[k]);
      if (k > 0) jitter += Math.abs((values[k] - values[k - 1]) * singular[k] * rounding[k]);
    }
    if (!Number.isFinite(mass)) {
      const bad = values.subarray(0, count).findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw notFinite("The kernel", values[bad], { x: integrand.x, t: t[bad] });
    }

    const largest = integrand.factor ? this.takeFactor(integrand.factor, leg, near, far, samples, count) : 0;
    if (largest > 0) {
      for (let k = 1; k < count; k++)
        jitter += Math.abs((values[k] * singular[k] * (factors[k] - factors[k - 1]) * t[k]) / largest);
      // The factor is lifted clear of 0, so that the kernel is resolved for the corrections to it as well.
      for (let k = 0; k < count + SENTINELS.length; k++) smooth[k] *= 2 + factors[k] / largest;
    }
    const size = largest > 0 ? largest : integrand.magnitude(leg.cell.element).assumed;
    const noise = (size * jitter * Number.EPSILON) / Math.sqrt(count) / 2;
    const error = (size * ruleMass * misfitOf(smooth, count)) / count;
    return {
      leg,
      near,
      far,
      nodes,
      first,
      t: t[0],
      mass: size * mass,
      noise,
      error: error > 8 * noise ? error : 0,
    };
  }

  private takeKernel({ term, x }: Integrand, { gap }: Leg, samples: Samples, count: number): void {
    const { gaps, values } = this;
    const { kernel, splits } = term;
    const { shifts, t, nearInset, farInset } = samples;
    const size = count + SENTINELS.length;
    for (let k = 0; k < size; k++) gaps[k] = gap - shifts[k];
    const moves = splits.length > 0 && splits.some((split) => typeof split === "function");
    if (gap !== 0) gaps[count] = inset(gaps[count], nearInset, moves);
    gaps[size - 1] = inset(gaps[size - 1], farInset, moves);
    if (kernel) for (let k = 0; k < size; k++) values[k] = kernel(x, t[k], gaps[k]);
    else for (let k = 0; k < size; k++) values[k] = 1;
  }

  /** @param absorbs Whether the rule holds the singular part of the factors that touch the origin. */
  private takeWeights(
    { centres }: Leg,
    { fractions, shifts, offsets }: Samples,
    count: number,
    absorbs: boolean,
  ): void {
    const { singular, logShifts } = this;
    const size = count + SENTINELS.length;
    for (let k = 0; k < size; k++) singular[k] = 1;
    for (const centre of centres) {
      const isAbsorbed = absorbs && centre.lead === 0;
      for (let k = 0; k < size; k++) {
        const lead = centre.anchored ? -offsets[k] : centre.lead - shifts[k];
        const factor = factorOf(centre, isAbsorbed ? lead / fractions[k] : lead);
        if (isAbsorbed && centre.kind === "log") logShifts[k] = factor;
        else singular[k] *= factor;
      }
    }
  }

  /** Returns the largest size of the factor at a node. */
  private takeFactor(
    factor: NonNullable<Integrand["factor"]>,
    leg: Leg,
    near: number,
    far: number,
    { fractions, t, offsets }: Samples,
    count: number,
  ): number {
    const { factors, store } = this;
    let largest = 0;
    for (let k = 0; k < count + SENTINELS.length; k++)
      factors[k] = factor(
        leg,
        leg.direction * (near + (far - near) * fractions[k]),
        t[k],
        offsets[k],
        k >= count,
      );
    for (let k = 0, at = store.used - count; k < count; k++, at++) {
      largest = Math.max(largest, Math.abs(factors[k]));
      store.t[at] = t[k];
      store.offsets[at] = offsets[k];
    }
    return largest;
  }
}

/** x - t at an end of a piece, moved inwards as t was. A split that moves with x is known only as closely as t is. */
function inset(gap: number, shift: number, moves: boolean): number {
  return gap - (moves ? shift : 0) - Math.sign(shift) * 4 * Number.EPSILON * Math.abs(gap);
}

function misfitOf(samples: Float64Array, count: number): number {
  const { toNear, toInner, toFar } = predictorsOf(count);
  let near = samples[count];
  let inner = samples[count + 1];
  let far = samples[count + 2];
  for (let k = 0; k < count; k++) {
    near -= toNear[k] * samples[k];
    inner -= toInner[k] * samples[k];
    far -= toFar[k] * samples[k];
  }
  return Math.max(sizeIfFinite(near), sizeIfFinite(inner), sizeIfFinite(far));
}

function sizeIfFinite(value: number): number {
  return Number.isFinite(value) ? Math.abs(value) : 0;
}
