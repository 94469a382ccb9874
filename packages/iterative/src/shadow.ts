import type { Root } from "@resolvent/core";
import { addScaled, isFailure, maxNorm, type NodalState, relativeTo } from "@resolvent/core/toolkit";
import { type Block, blockSystem, entriesOf } from "./march-block";

/** Small enough to stay linear, and large enough to stand clear of rounding. */
const DISTURBANCE = 1e-12;

/**
 * A second march, of slightly disturbed equations, which shows how much the past magnifies errors. No single
 * cell can show that. It follows the first march by one step with that march's Jacobians.
 */
export class Shadow {
  /** The largest relative deviation so far, per unit of disturbance. */
  magnification = 1;
  private readonly vector: Float64Array;
  private readonly state: NodalState;

  constructor(size: number, along: (vector: Float64Array) => NodalState) {
    this.vector = new Float64Array(size);
    this.state = along(this.vector);
  }

  follow(block: Block, { root, solve }: Root): void {
    // Once the two have parted, nothing more is to be learnt.
    if (this.magnification * DISTURBANCE > 0.1) return;
    const sizes = root.map(Math.abs);
    for (const [k, entry] of entriesOf(block).entries()) this.vector[entry] = root[k];
    try {
      const system = blockSystem(
        this.state,
        this.vector,
        block,
        sizes.map((size) => DISTURBANCE * size),
      );
      const deviation = solve(system.residual(root));
      system.store(addScaled(root, -1, deviation));
      this.magnification = Math.max(this.magnification, maxNorm(relativeTo(sizes, deviation)) / DISTURBANCE);
    } catch (error) {
      // The disturbance has left the domain of a function, on whose edge the solution lies. The root stands.
      if (!isFailure(error, "not-finite")) throw error;
    }
  }
}
