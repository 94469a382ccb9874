import { brief, overrunWarning } from "@resolvent/core/toolkit";

/** The fraction of the stability limit from which errors decay too slowly to be trusted. */
const NEAR = 0.8;
/** At a feedback of -1 the equation of a step is singular. */
const FASTEST_GROWTH = -0.5;

/** Notes where the steps of a march are too long for its equation. */
export class StiffnessWatch {
  private stiffest = { x: Number.NaN, stiffness: 0 };
  private outrunAt?: number;

  constructor(private readonly limit: number) {}

  /** @param weight The integral of the newest node's function, over h. The feedback is that times h |dK/du|. */
  note(x: number, feedback: number, weight: number): void {
    if (feedback / weight > this.stiffest.stiffness) this.stiffest = { x, stiffness: feedback / weight };
    if (feedback < FASTEST_GROWTH) this.outrunAt ??= x;
  }

  warnings(): string[] {
    const { x, stiffness } = this.stiffest;
    const warnings: string[] = [];
    if (stiffness > NEAR * this.limit) {
      warnings.push(
        `Near x = ${brief(x)} the step times the kernel's slope in u is ${stiffness.toPrecision(2)}, and this march is ` +
          `stable only below ${this.limit.toPrecision(2)}. Take more cells, or B-spline collocation.`,
      );
    }
    if (this.outrunAt !== undefined) warnings.push(overrunWarning(this.outrunAt));
    return warnings;
  }
}
