// One Gauss rule on a part of a segment, with an estimate of its error.

import type { Term } from "@resolvent/core";
import { notFinite } from "@resolvent/core/engine";
import { UNDERFLOW, zeros } from "../arrays";
import { roundedCount } from "../space/nodes";
import { FIRST_COUNT, wholePower } from "../space/panel";
import { MOST_POINTS, Points } from "./points";
import { multiplyBySingular } from "./range";
import { errorOf, finitePartInto, logarithmicInto, type Rule, ruleOf, SENTINELS } from "./rule";
import type { Segment } from "./segments";

export interface Piece {
  readonly segment: Segment;
  /** Its ends, as distances in s from the origin of the segment. */
  readonly near: number;
  readonly far: number;
  readonly rule: Rule;
  /** The power of the rule's variable with which that distance goes. */
  readonly stretch: number;
  /** Where its nodes begin in the store. */
  readonly first: number;
  /** The integral of the absolute value. */
  readonly mass: number;
  /** What rounding the nodes does to the integral. */
  readonly noise: number;
  readonly error: number;
}

/** What stands under one integral sign at one x. */
export interface Integrand {
  readonly term: Term;
  readonly x: number;
  /** Whether a value that is not finite is an error. If not, it makes the integral NaN. */
  readonly imposed: boolean;
  /** As in `errorOf`. */
  readonly doubling: boolean;
  /** What multiplies the kernel, if the element's polynomials cannot stand for it. */
  readonly factor:
    | ((segment: Segment, step: number, t: number, offset: number, optional: boolean) => number)
    | undefined;
}

/** A piece that is this short, for its distance from the origin, may be closing in on a kink, at which nothing doubles. */
const SHORTEST_DOUBLING = 0.2;
/** A logarithmic rule is exact to half the degree of the others, and takes this many nodes more. */
const SPARE = 8;

/** Whether a kernel takes x - t as it is given, and so is not troubled by the rounding of t near the diagonal. */
export function readsGap({ kernel, convolution, separable }: Term, gap: number): boolean {
  return !kernel || ((convolution || (gap === 0 && !separable)) && kernel.length === 3);
}

/** On a short part of its panel, a polynomial is like one of lower degree. */
function countFor({ cell: { panel } }: Segment, length: number): number {
  return Math.max(FIRST_COUNT, Math.min(panel.count, roundedCount(8 + 1.2 * panel.count * Math.sqrt(length))));
}

/** The singular factors at the near end of a piece, which its rule absorbs. */
interface Absorbed {
  readonly exponent: number;
  readonly logarithms: number;
  readonly pole: boolean;
}

function absorbedBy({ centres }: Segment): Absorbed | undefined {
  let exponent = 0;
  let logarithms = 0;
  let pole = false;
  let touching = 0;
  for (const centre of centres) {
    if (centre.lead !== 0) continue;
    exponent += centre.exponent;
    pole ||= centre.kind === "cauchy";
    if (centre.kind === "log") logarithms++;
    touching++;
  }
  return touching > 0 && exponent > -1 && (!pole || touching === 1)
    ? { exponent, logarithms, pole }
    : undefined;
}

/** Makes pieces, and keeps the nodes of all that belong to one integral. */
export class PieceMaker {
  used = 0;
  /** At each node: weight times kernel, the step in s from the origin of its segment, t, and t less the panel's anchor. */
  weights: Float64Array = zeros(MOST_POINTS);
  readonly steps: number[] = [];
  readonly t: number[] = [];
  readonly offsets: number[] = [];

  private readonly points = new Points();
  /** At each point: x - t, the kernel, the factor, all else that the rule does not absorb, and their product. */
  private readonly gaps = zeros(MOST_POINTS);
  private readonly kernels = zeros(MOST_POINTS);
  private readonly factors = zeros(MOST_POINTS);
  private readonly rest = zeros(MOST_POINTS);
  private readonly smooth = zeros(MOST_POINTS);
  /** What is left of a logarithm that the rule absorbs, and the weights that follow from it. */
  private readonly logShifts = zeros(MOST_POINTS);
  private readonly leads = zeros(MOST_POINTS);
  private readonly special = zeros(MOST_POINTS);
  /** Weights that are 0 but for the first. */
  private readonly innermost = zeros(MOST_POINTS);

  make(integrand: Integrand, segment: Segment, near: number, far: number, stretch = 1): Piece {
    const { points, kernels, factors, rest, smooth } = this;
    const absorbed = near === 0 ? absorbedBy(segment) : undefined;
    const { panel } = segment.cell;
    // The distance from the origin goes with r^order, and all that is absorbed, dt included, with r^exponent.
    const order = stretch * (segment.root === 0 ? panel.power : 1);
    const exponent = absorbed && !absorbed.pole ? order * (absorbed.exponent + 1) - 1 : 0;
    const whole = Math.max(0, Math.floor(exponent + 1e-9));
    const isProduct = absorbed !== undefined && (absorbed.pole || absorbed.logarithms > 0);
    const count = countFor(segment, far - near) + (isProduct ? SPARE : 0);
    const rule = ruleOf(count, Math.abs(exponent - whole) < 1e-9 ? 0 : exponent - whole);
    const size = count + SENTINELS;

    points.place(segment, near, far, rule, stretch);
    this.takeKernel(integrand, segment, count);
    this.takeWeights(segment, size, absorbed ? order : 0, whole);
    let { weights } = rule;
    if (absorbed && isProduct) {
      weights = this.special;
      const extent = order === 1 ? far * segment.speed : Math.abs(points.shifts[size - 1]) ** (1 / order);
      if (absorbed.pole) finitePartInto(rule, extent, weights);
      else logarithmicInto(rule, absorbed.logarithms, order, this.logShifts, weights);
    }

    const first = this.reserve(count);
    const rounding = readsGap(integrand.term, segment.gap) ? this.gaps : points.t;
    let mass = 0;
    let jitter = 0;
    for (let k = 0; k < size; k++) smooth[k] = kernels[k] * rest[k];
    for (let k = 0; k < count; k++) {
      const weight = weights[k] * smooth[k];
      this.weights[first + k] = weight;
      mass += Math.abs(weight);
      if (k > 0)
        jitter += Math.abs(
          (weights[k] * rest[k] * (kernels[k] - kernels[k - 1]) * rounding[k]) /
            (points.extents[k] * (points.r[k] - points.r[k - 1])),
        );
    }
    if (!Number.isFinite(mass) && integrand.imposed) {
      const bad = kernels.subarray(0, count).findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw notFinite("The kernel", kernels[bad], { x: integrand.x, t: points.t[bad] });
    }

    let height = 1;
    if (integrand.factor) {
      height = Math.max(UNDERFLOW, this.takeFactor(integrand.factor, segment, first, count, integrand.imposed));
      for (let k = 1; k < count; k++)
        jitter += Math.abs(
          (this.weights[first + k] * ((factors[k] - factors[k - 1]) / height) * points.t[k]) /
            (points.extents[k] * (points.r[k] - points.r[k - 1])),
        );
      // The factor is lifted clear of 0, so that the kernel is resolved for the corrections to it as well.
      for (let k = 0; k < size; k++) smooth[k] *= 2 + factors[k] / height;
    }
    const noise = Number.isFinite(jitter) ? (height * jitter * Number.EPSILON) / Math.sqrt(count) / 2 : 0;
    const doubling = integrand.doubling && !isProduct && far - near > SHORTEST_DOUBLING * far;
    let error = height * errorOf(rule, weights, smooth, doubling);
    // Where the rest of the integrand vanishes at the origin, only the kernel itself shows a layer there.
    if (near === 0 && (order > 1 || whole > 0)) {
      this.innermost[0] = weights[0] * rest[0];
      error += height * errorOf(rule, this.innermost, kernels, true);
    }
    return {
      segment,
      near,
      far,
      rule,
      stretch,
      first,
      mass: height * mass,
      noise,
      error: error > 8 * noise ? error : 0,
    };
  }

  private reserve(count: number): number {
    this.used += count;
    if (this.used > this.weights.length) {
      const longer = new Float64Array(2 * this.used);
      longer.set(this.weights);
      this.weights = longer;
    }
    return this.used - count;
  }

  private takeKernel({ term: { kernel, splits }, x }: Integrand, { gap }: Segment, count: number): void {
    const { gaps, kernels } = this;
    const { shifts, t, nearInset, farInset } = this.points;
    const size = count + SENTINELS;
    for (let k = 0; k < size; k++) gaps[k] = gap - shifts[k];
    const moves = splits.length > 0 && splits.some((split) => typeof split === "function");
    if (gap !== 0) gaps[count] = inset(gaps[count], nearInset, moves);
    gaps[size - 1] = inset(gaps[size - 1], farInset, moves);
    if (kernel) for (let k = 0; k < size; k++) kernels[k] = kernel(x, t[k], gaps[k]);
    else kernels.fill(1, 0, size);
  }

  /**
   * @param order The power of r with which the distance from the origin goes, or 0 if the rule absorbs nothing.
   * @param whole The whole power of r that the rule leaves to the integrand.
   */
  private takeWeights({ centres }: Segment, size: number, order: number, whole: number): void {
    const { rest, logShifts, leads } = this;
    const { r, shifts, offsets, extents } = this.points;
    for (let k = 0; k < size; k++) rest[k] = extents[k];
    const surplus = order > 0 ? whole - (order - 1) : 0;
    if (surplus > 0) for (let k = 0; k < size; k++) rest[k] *= wholePower(r[k], surplus);
    if (surplus < 0) for (let k = 0; k < size; k++) rest[k] /= wholePower(r[k], -surplus);
    for (const centre of centres) {
      const isAbsorbed = order > 0 && centre.lead === 0;
      for (let k = 0; k < size; k++) leads[k] = centre.anchored ? -offsets[k] : centre.lead - shifts[k];
      if (isAbsorbed) for (let k = 0; k < size; k++) leads[k] /= order === 1 ? r[k] : wholePower(r[k], order);
      multiplyBySingular(
        centre,
        leads,
        size,
        isAbsorbed && centre.kind === "log" ? logShifts.fill(1, 0, size) : rest,
      );
    }
  }

  /** Returns the largest size of the factor at a node. */
  private takeFactor(
    factor: NonNullable<Integrand["factor"]>,
    segment: Segment,
    first: number,
    count: number,
    imposed: boolean,
  ): number {
    const { factors } = this;
    const { steps, t, offsets } = this.points;
    let largest = 0;
    for (let k = 0; k < count + SENTINELS; k++)
      factors[k] = factor(segment, steps[k], t[k], offsets[k], k >= count || !imposed);
    for (let k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(factors[k]));
      this.steps[first + k] = steps[k];
      this.t[first + k] = t[k];
      this.offsets[first + k] = offsets[k];
    }
    return largest;
  }
}

/** x - t at an end of a piece, moved inwards as t was. A split that moves with x is known only as closely as t is. */
function inset(gap: number, shift: number, moves: boolean): number {
  return gap - (moves ? shift : 0) - Math.sign(shift) * 4 * Number.EPSILON * Math.abs(gap);
}
