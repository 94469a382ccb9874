import { isFailure, maxNorm, spacingOf } from "@resolvent/core/internal";
import type { Collocated } from "./collocate";
import { COMPANION_DEGREE, type Job } from "./job";
import { samplesOf, seriesOf } from "./piecewise";

/** Whether a panel resolves the solution. */
export interface Verdict {
  readonly resolved: boolean;
  /** The evidence of error beyond rounding noise, relative to max(1, |u|) on the panel. */
  readonly defect: number;
  /** The part of it seen between the nodes, which a comparison of two solutions can miss. It is absolute. */
  readonly unseen: number;
}

/** Noise at the nodes grows by up to about this factor on its way to the ends of a panel. */
const NOISE_GROWTH = 16;

/**
 * A panel resolves the solution if the end of each series is negligible and the equations hold at points that
 * the solve did not use. Negligible means below `target` times max(1, |u|), or at the level of the noise.
 */
export function judge(job: Job, collocated: Collocated, panel: number, target: number): Verdict {
  const { solved, noise } = collocated;
  const tailOf = (series: Float64Array): number => maxNorm(series.subarray(COMPANION_DEGREE + 1));
  let verdict: Verdict = { resolved: true, defect: 0, unseen: 0 };
  for (const unknown of job.problem.unknowns.keys()) {
    const series = seriesOf(solved.solution, unknown, panel);
    const samples = samplesOf(series);
    const largest = Math.max(1, maxNorm(samples));
    const smallest = smallestScale(samples);
    const tail = tailOf(series) > 3 * tailOf(seriesOf(noise, unknown, panel)) ? tailOf(series) : 0;
    const unseen = unseenError(job, collocated, unknown, panel);
    // A series errs by epsilon times its largest value throughout, which may be too much where the solution is
    // small.
    const smallerEnd = Math.max(1, Math.min(Math.abs(samples[0]), Math.abs(samples[samples.length - 1])));
    const lopsided = largest > smallerEnd * Math.max(16, target / (16 * Number.EPSILON));
    verdict = {
      resolved: verdict.resolved && !lopsided && Math.max(tail, unseen) <= target * smallest,
      defect: Math.max(verdict.defect, tail / largest, unseen / largest),
      unseen: Math.max(verdict.unseen, unseen),
    };
  }
  return verdict;
}

/** The least value of max(1, |u|) on a panel, if u is within `error` of these samples. */
export function smallestScale(samples: Float64Array, error = 0): number {
  return Math.max(1, Math.min(...samples) - error, -Math.max(...samples) - error);
}

/** The residual beyond noise, just inside both ends of a panel and at its checkpoints. */
function unseenError({ checkpoints }: Job, collocated: Collocated, equation: number, panel: number): number {
  const { solved, residual } = collocated;
  const [left, right] = solved.solution.space.breakpoints.slice(panel, panel + 2);
  const inset = Math.max(2 ** -46 * (right - left), 4 * spacingOf(left, right));
  const floor = NOISE_GROWTH * collocated.uncertainty(equation, panel);
  const points = [left + inset, right - inset, ...checkpoints.filter((x) => x > left && x < right)];
  return Math.max(
    ...points.map((x, k) => {
      try {
        const { value, uncertainty, localScale } = residual.evaluate(residual.site(equation, x));
        return Math.max(0, Math.abs(value) - floor - uncertainty) / (localScale || 1);
      } catch (error) {
        // So close to an end, rounding alone can take an argument out of a function's domain.
        if (k < 2 && isFailure(error, "not-finite")) return 0;
        throw error;
      }
    }),
  );
}
