// A convolution equation on equal steps, any of which may be cut into panels where the solution needs it.

import { SolveError } from "@resolvent/core";
import {
  convolutionWeights,
  frameOf,
  type HammersteinSystem,
  MAX_CONVOLUTION_WEIGHTS,
  marchConvolution,
  type Panel,
  type PanelSolution,
  pointOn,
} from "@resolvent/core/engine";
import { brief, maxNorm } from "@resolvent/core/toolkit";
import { type Judge, judgeOn, type LargeJob } from "./judge";
import type { Passes } from "./passes";
import { gaussRule, POINTS, steadySampler } from "./series";
import { kernelScaleOn } from "./steps";

const MAX_ITERATIONS = 30;
/** The most cuts in one step. Their cost grows with their square. */
const MAX_CUTS = 400;
/** A march starts again on shorter steps once it has cut this many, and one in 64 more; or else it ends at the second. */
const CUT_STEPS = { usual: 32, last: 4096 };
/** A solution that grows by this factor within a step that cannot be finished has no bound. */
const EXPLOSION = 1e4;

class TooCoarse extends Error {}

export function mostSteps({ integrals }: HammersteinSystem): number {
  return 2 ** Math.floor(Math.log2(MAX_CONVOLUTION_WEIGHTS / POINTS.final ** 2 / integrals.length));
}

export function longMarch(job: LargeJob, fewest: number): Passes {
  const { system, controls } = job;
  const most = mostSteps(system);
  for (let steps = fewest; steps <= most; steps *= 2) {
    const scale = kernelScaleOn(job, steps);
    if (!scale) continue;
    const frame = frameOf(system.problem.domain, steps);
    const judge = judgeOn(job, frame);
    const march = (
      points: number,
      options: Omit<Parameters<typeof marchConvolution>[1], "maxSteps">,
    ): PanelSolution => {
      const rule = gaussRule(points);
      const weights = convolutionWeights(system, frame, rule, controls, scale.finest);
      return marchConvolution(
        weights,
        { ...options, maxSteps: MAX_ITERATIONS, sample: steadySampler(frame, rule) },
        controls,
      );
    };
    try {
      const allowed = steps < most ? CUT_STEPS.usual + steps / 64 : CUT_STEPS.last;
      const rejects = cutting(judge, allowed, (panel) => pointOn(frame, panel, 0));
      const trial = march(POINTS.trial, { rejects, disturbed: true });
      const panels = Array.from({ length: trial.mesh.count }, (_, index) => trial.mesh.panel(index));
      const final = march(POINTS.final, { panels });
      const noise = judge.noise() + steps * Number.EPSILON;
      return { trial, final, drift: 0, noise, details: { convolutionSteps: steps, panels: panels.length } };
    } catch (error) {
      if (!(error instanceof TooCoarse)) throw error;
    }
  }
  throw new SolveError(
    "not-converged",
    `The limit of ${most} steps was reached. The kernel or the solution oscillates too fast, or is not smooth; shorten ` +
      "the domain, or loosen the tolerance.",
  );
}

/** Tells a march which panels to halve, and stops it if they are too many. */
function cutting(
  judge: Judge,
  allowed: number,
  startOf: (panel: Panel) => number,
): Parameters<typeof marchConvolution>[1]["rejects"] {
  let [cutSteps, cuts] = [0, 0];
  /** The size of the solution when the present step began, and at the latest. */
  let [before, latest] = [1, 1];
  /** The latest value that was not finite in the present step. */
  let fault: SolveError | undefined;
  return (panel, solved) => {
    if (!(solved instanceof SolveError) && judge.resolves(panel, solved) && judge.followsForcings(panel)) {
      latest = Math.max(1, maxNorm(solved.values));
      return false;
    }
    if (panel.to - panel.from === 1) [cutSteps, cuts, before, fault] = [cutSteps + 1, 0, latest, undefined];
    if (solved instanceof SolveError && solved.code === "not-finite") fault = solved;
    if (cutSteps > allowed) throw new TooCoarse();
    if (++cuts <= MAX_CUTS && panel.to - panel.from > 2 ** -48 * Math.abs(panel.from)) return true;
    const place = brief(startOf(panel));
    if (latest > EXPLOSION * before)
      throw new SolveError("blow-up", `The solution blows up near x = ${place}; end the domain before it.`);
    throw (
      fault ??
      new SolveError(
        "not-converged",
        `The solution could not be resolved near x = ${place}. It may blow up or cease to exist there; ` +
          "end the domain before it.",
      )
    );
  };
}
