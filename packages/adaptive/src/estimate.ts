import { legendreSpace } from "@resolvent/core";
import { addScaled, maxNorm } from "@resolvent/core/internal";
import { COMPANION_DEGREE, type Job } from "./job";
import { continued, functionsOf, samplesOf, seriesOf } from "./piecewise";
import type { Adapted, Strategy } from "./strategy";
import { smallestScale } from "./verdict";

export interface Estimate {
  /** The largest |error| / max(1, |u|). */
  readonly error: number;
  /** The part of it that no finer mesh would remove. */
  readonly rounding: number;
  /** The error relative to the largest value on its panel, which is less where a large solution crosses 0. */
  readonly overall: number;
  /** Where the error is largest. */
  readonly place: number;
}

/**
 * Estimates the error as the sum of three parts:
 * - the distance to a companion solution, of lower degree and with other nodes both for collocation and for quadrature.
 *   It includes whatever the equation does to local errors, and it is mostly the companion's own error;
 * - the drift that the uncertainty of the equations causes, which both solutions may share;
 * - the residual between the nodes, where both may have missed the same feature.
 */
export function estimate(job: Job, strategy: Strategy, { solved, verdicts }: Adapted): Estimate {
  const { solution, drifts, correction } = solved;
  const { breakpoints } = solution.space;
  const { unknowns } = job.problem;
  const space = legendreSpace(breakpoints, { degree: COMPANION_DEGREE });
  const companion = strategy.repeat(job, continued(space, unknowns.length, functionsOf(solution)));

  let worst: Estimate = { error: 0, rounding: 0, overall: 0, place: breakpoints[0] };
  verdicts.forEach(({ unseen }, panel) => {
    for (const unknown of unknowns.keys()) {
      const values = samplesOf(seriesOf(solution, unknown, panel));
      const distance = maxNorm(addScaled(values, -1, samplesOf(seriesOf(companion, unknown, panel))));
      const largest = Math.max(1, maxNorm(values));
      const drift = Math.max(
        correction * largest,
        ...drifts.map((one) => maxNorm(samplesOf(seriesOf(one, unknown, panel)))),
      );
      const total = distance + drift + unseen;
      const scale = smallestScale(values, total);
      worst = {
        error: Math.max(worst.error, total / scale),
        rounding: Math.max(worst.rounding, drift / scale),
        overall: Math.max(worst.overall, total / largest),
        place:
          total / largest > worst.overall ? (breakpoints[panel] + breakpoints[panel + 1]) / 2 : worst.place,
      };
    }
  });
  return worst;
}
