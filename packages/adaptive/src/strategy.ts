import type { Solved } from "./collocate";
import type { Job } from "./job";
import type { Piecewise } from "./piecewise";
import type { Verdict } from "./verdict";

/** A solution on a mesh that was made for it, with the verdict on each panel. */
export interface Adapted {
  readonly solved: Solved;
  readonly verdicts: readonly Verdict[];
}

/** One way to arrange the collocation: all panels at once, or one after another. */
export interface Strategy {
  /** Chooses panels until each resolves the solution to `target`, or a limit is reached. */
  adapt(job: Job, target: number, earlier?: Adapted): Adapted;
  /** Solves again on the panels of `start`, at its degree. */
  repeat(job: Job, start: Piecewise): Piecewise;
}
