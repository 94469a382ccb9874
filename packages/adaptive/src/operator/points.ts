// Where a piece of a segment takes its integrand. Every distance is found without cancellation, however small it is.

import { zeros } from "../arrays";
import { spanOf, wholePower } from "../space/panel";
import { rounded } from "../space/place";
import { type Rule, SENTINELS } from "./rule";
import type { Segment } from "./segments";

/** The most nodes and sentinels of a piece. */
export const MOST_POINTS = 192;

/** Far out, a ridge on the diagonal is this much narrower than its panel. */
const RIDGE = 1e-60;

/** (1 + change)^power - 1, by squaring. */
function growthOf(change: number, power: number): number {
  let growth = 0;
  for (let rest = power, square = change; rest > 0; rest >>= 1, square *= 2 + square)
    if (rest & 1) growth += square + growth * square;
  return growth;
}

export class Points {
  /** The rule's own variable r, and the distance in s from the origin of the segment. */
  readonly r: Float64Array = zeros(MOST_POINTS);
  readonly steps: Float64Array = zeros(MOST_POINTS);
  /** t less the origin of the segment, and t less the anchor of the panel. */
  readonly shifts: Float64Array = zeros(MOST_POINTS);
  readonly offsets: Float64Array = zeros(MOST_POINTS);
  readonly t: Float64Array = zeros(MOST_POINTS);
  /** |dt / dr|. */
  readonly extents: Float64Array = zeros(MOST_POINTS);
  /** How far t was moved into the piece at its two ends, since a jump at the very end belongs to the neighbour. */
  nearInset = 0;
  farInset = 0;

  /**
   * Places a rule on the part of a segment between two distances from its origin.
   *
   * @param stretch The power of r with which that distance goes.
   */
  place(segment: Segment, near: number, far: number, { count, points }: Rule, stretch: number): void {
    const { r, steps, t, extents } = this;
    const { direction, cell } = segment;
    const length = far - near;
    const size = count + SENTINELS;
    for (let k = 0; k < size; k++) r[k] = points[k];
    if (cell.panel.kind === "outward") r[count] = RIDGE ** (1 / stretch);
    for (let k = 0; k < size; k++) {
      const slope = stretch === 1 ? length : length * wholePower(r[k], stretch - 1);
      steps[k] = direction * (near + slope * r[k]);
      extents[k] = stretch * slope;
    }
    if (cell.panel.rate !== 0) this.onLogarithmic(segment, size);
    else if (cell.panel.power > 1) this.onPower(segment, size);
    else this.onLinear(segment, size);
    const room = Math.abs(this.shifts[size - 1] - this.shifts[count]) / 1024;
    this.nearInset = direction * Math.min(room, 4 * Number.EPSILON * Math.abs(t[count]));
    this.farInset = -direction * Math.min(room, 4 * Number.EPSILON * Math.abs(t[size - 1]));
    t[count] += this.nearInset;
    t[size - 1] += this.farInset;
  }

  private onLinear({ origin: { anchor, offset: start }, speed, offset }: Segment, size: number): void {
    const { steps, shifts, offsets, t, extents } = this;
    for (let k = 0; k < size; k++) {
      const shift = speed * steps[k];
      shifts[k] = shift;
      offsets[k] = offset + shift;
      t[k] = rounded(anchor, start + shift);
      extents[k] *= speed;
    }
  }

  private onPower({ cell: { panel }, root, offset }: Segment, size: number): void {
    const { steps, shifts, offsets, t, extents } = this;
    const { power, anchor } = panel;
    const span = spanOf(panel);
    const side = Math.sign(span);
    for (let k = 0; k < size; k++) {
      const here = Math.max(0, side * (root + steps[k]));
      const lower = span * wholePower(here, power - 1);
      offsets[k] = lower * here;
      shifts[k] =
        Math.abs(steps[k]) < Math.abs(root) / 2
          ? offset * growthOf(steps[k] / root, power)
          : offsets[k] - offset;
      t[k] = rounded(anchor, offsets[k]);
      extents[k] *= power * side * lower;
    }
  }

  private onLogarithmic({ cell: { panel }, offset }: Segment, size: number): void {
    const { steps, shifts, offsets, t, extents } = this;
    const { rate, anchor } = panel;
    for (let k = 0; k < size; k++) {
      const logarithm = rate * steps[k];
      const factor = logarithm < -0.7 ? Math.exp(logarithm) : 0;
      const growth = factor > 0 ? factor - 1 : Math.expm1(logarithm);
      shifts[k] = offset * growth;
      offsets[k] = offset * (factor > 0 ? factor : 1 + growth);
      t[k] = rounded(anchor, offsets[k]);
      extents[k] *= rate * offsets[k];
    }
  }
}
