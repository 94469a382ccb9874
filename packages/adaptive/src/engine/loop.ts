// The loop of every solve: solve, judge and refine until the space resolves the solution; solve once more on a richer
// space; estimate the error from the two; and begin again with a higher aim if the equation has magnified local errors.

import { type Controls, type Progress, SolveError } from "@resolvent/core";
import { isFailure, report } from "@resolvent/core/toolkit";
import { type Comparison, type Estimate, estimateOf } from "./estimate";
import { WORTHLESS } from "./outcome";

export interface Judgement<Space> extends Omit<Progress, "step"> {
  /** Whether every panel meets the target. */
  readonly resolved: boolean;
  /** The space to solve on next, if any would do better and can be afforded. */
  readonly next: Space | undefined;
}

export interface Outcome<Level> {
  readonly coarse: Level;
  readonly fine: Level;
  readonly resolved: boolean;
  readonly comparisons: readonly Comparison[];
  readonly estimate: Estimate;
}

/** One way to discretise a problem. A level is a space with the solution on it. */
export interface Scheme<Space, Level> {
  /** The first level of a round, in which one panel may err by the target. */
  open(target: number, earlier?: Outcome<Level>): Level;
  judge(level: Level): Judgement<Space>;
  /** Undefined if the coarser level is to stand. */
  solve(space: Space, coarser: Level): Level | undefined;
  /** The solution on a space that is a little richer, and shares no node with that of a level. */
  enrich(level: Level): Level;
  compare(fine: Level, coarse: Level): Comparison[];
  /**
   * Whether another round is worth its work.
   *
   * @param improvable Whether the estimate shows that a lower target would lower the error.
   */
  repeats(outcome: Outcome<Level>, improvable: boolean): boolean;
}

/** However loose the tolerance, a panel is resolved this far: before that, series and estimates are not yet asymptotic. */
const LOOSEST_TARGET = 1e-6;
const ROUNDS = 3;
/** A round that has not lowered the error by this factor has met something that no target changes. */
const LEAST_GAIN = 2;

/** The errors of panels add up, and the end of a series understates them. */
function targetFor(tolerance: number): number {
  return Math.min(tolerance / 4, LOOSEST_TARGET);
}

/** Refines from a level until its scheme has nothing better to offer. */
export function adapt<Space, Level>(
  scheme: Pick<Scheme<Space, Level>, "judge" | "solve">,
  first: Level,
  onStep: (progress: Omit<Progress, "step">) => void,
): { level: Level; resolved: boolean } {
  for (let level = first; ; ) {
    const { stage, size, error, resolved, next } = scheme.judge(level);
    onStep({ stage, size, error });
    const finer = next && scheme.solve(next, level);
    if (!finer) return { level, resolved };
    level = finer;
  }
}

export function converge<Space, Level>(
  scheme: Scheme<Space, Level>,
  tolerance: number,
  controls: Controls,
  { firstTarget = targetFor(tolerance), rounds = ROUNDS } = {},
): Outcome<Level> {
  let step = 0;
  const onStep = (progress: Omit<Progress, "step">): void => report(controls, { ...progress, step: ++step });
  function round(target: number, earlier?: Outcome<Level>): Outcome<Level> {
    const { level: coarse, resolved } = adapt(scheme, scheme.open(target, earlier), onStep);
    const fine = scheme.enrich(coarse);
    const comparisons = scheme.compare(fine, coarse);
    return { coarse, fine, resolved, comparisons, estimate: estimateOf(comparisons) };
  }

  let target = firstTarget;
  let latest = round(target);
  let best = latest;
  let gain = Number.POSITIVE_INFINITY;
  for (let done = 1; done < rounds; done++) {
    const { elsewhere: error, rounding } = latest.estimate;
    const improvable =
      latest.resolved && error > tolerance && (error > 4 * rounding || rounding < tolerance / 2);
    if (!scheme.repeats(latest, improvable && gain > LEAST_GAIN)) break;
    if (improvable) target = Math.max(Number.EPSILON, target * Math.max(1e-4, tolerance / error / 10));
    const before = latest;
    try {
      latest = round(target, latest);
    } catch (failure) {
      if (failure instanceof SolveError && !isFailure(failure, "aborted") && best.estimate.overall < WORTHLESS)
        break;
      throw failure;
    }
    gain = before.estimate.error / latest.estimate.error;
    // A round that meets the tolerance is repeated only if its scheme distrusts it.
    if (latest.estimate.error < best.estimate.error || before.estimate.error <= tolerance) best = latest;
  }
  return best;
}
