// The number of equal steps that the data of an equation call for. It is a power of 2.

import { fractionOn, frameOf, type Panel } from "@resolvent/core/engine";
import { judgeOn, type LargeJob } from "./judge";

const SAMPLES = 8;
/** A kernel is followed towards the diagonal through at most this many halvings of a step. */
const DEEPEST = 60;

const stepAt = (anchor: number): Panel => ({ anchor, from: 0, to: 1 });

/**
 * The fewest steps, from `least` to `most`, of which three in four resolve the forcings or hold a stop; undefined
 * if none do.
 */
export function stepsForForcings(
  job: Omit<LargeJob, "controls">,
  least: number,
  most: number,
): number | undefined {
  for (let steps = least; steps <= most; steps *= 2) {
    const frame = frameOf(job.system.problem.domain, steps);
    const { followsForcings } = judgeOn(job, frame);
    const holdsStop = (anchor: number): boolean =>
      job.stops.some((stop) => Math.abs(fractionOn(frame, stepAt(anchor), stop) - 0.5) <= 0.5);
    const places = Array.from({ length: SAMPLES }, (_, k) =>
      Math.floor((steps * (k + Math.SQRT1_2)) / SAMPLES),
    );
    if (places.filter((anchor) => !followsForcings(stepAt(anchor)) && !holdsStop(anchor)).length <= SAMPLES / 4)
      return steps;
  }
  return undefined;
}

/**
 * Whether so many steps resolve the kernels of convolutions, from one step off the diagonal on. If so, `finest` is the
 * fraction of a step on which they are smooth at the diagonal, unless it is the whole.
 */
export function kernelScaleOn({ system, target }: LargeJob, steps: number): { finest?: number } | undefined {
  const [a, b] = system.problem.domain;
  const { follows } = judgeOn({ system, target, stops: [] }, frameOf([0, b - a], steps));
  const isSmoothOn = (panel: Panel): boolean =>
    system.integrals.every(({ kernel }) => follows((gap) => kernel(a + gap, a, gap), panel, 1 / (b - a)));
  for (let lag = 1; lag < steps; lag++) if (!isSmoothOn(stepAt(lag))) return undefined;
  let finest = 1;
  for (; finest > 2 ** -DEEPEST && !isSmoothOn({ anchor: 0, from: 0, to: finest }); finest /= 2) {
    if (!isSmoothOn({ anchor: 0, from: finest / 2, to: finest })) return undefined;
  }
  return finest < 1 ? { finest } : {};
}
