import {
  addScaled,
  dot,
  euclideanNorm,
  rejectUnknown,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import { WEIGHT } from "./averaged";
import type { Remembered } from "./memory";
import type { Scheme } from "./scheme";

/** The options of {@link anderson}. */
export interface AndersonOptions {
  /** How many earlier steps are combined. 0 gives Krasnoselskij's iteration. Default 8. */
  readonly memory?: number;
  /** Above 0 and at most 1. Default 1. */
  readonly relaxation?: number;
}

/** A step whose change of the residual is this close to the span of newer ones would only magnify rounding. */
const DEPENDENT = 1e-7;

/**
 * Anderson acceleration: Picard's step, taken from that combination of the latest iterates whose linearised
 * residual is least. It needs no derivative and keeps a few vectors. On a linear equation it is a form of
 * GMRES, so it also converges where T is no contraction; from a poor start a nonlinear one may go astray.
 *
 * @example
 * import { anderson, iterate } from "@resolvent/iterative";
 * iterate({ map: ([u]) => [3 * u - 4] }, [0], { scheme: anderson() }).point[0]; // => 2.0000000000000
 */
export function anderson(options: AndersonOptions = {}): Scheme {
  requireOptions("anderson", options);
  const { memory = 8, relaxation = 1, ...rest } = options;
  rejectUnknown("anderson", rest);
  requireInRange("memory", memory, { integer: true, atLeast: 0, atMost: 100 });
  requireInRange("relaxation", relaxation, WEIGHT);
  return {
    name: `Anderson acceleration with memory ${memory}`,
    begin() {
      let latest: Remembered[] = [];
      return (point, residual) => {
        latest = [{ point, residual }, ...latest.slice(0, memory)];
        const best = orthonormalSteps(latest).reduce(withoutComponent, latest[0]);
        return addScaled(best.point, -relaxation, best.residual);
      };
    },
  };
}

/** Moves along a step until the residual is orthogonal to that step's, which has length 1. */
function withoutComponent({ point, residual }: Remembered, step: Remembered): Remembered {
  const amount = -dot(residual, step.residual);
  return { point: addScaled(point, amount, step.point), residual: addScaled(residual, amount, step.residual) };
}

/** Gram-Schmidt on the changes of the residual, newest first, with the changes of the point carried along. */
function orthonormalSteps(latest: readonly Remembered[]): Remembered[] {
  const steps: Remembered[] = [];
  for (const [k, older] of latest.slice(1).entries()) {
    const step = {
      point: addScaled(latest[k].point, -1, older.point),
      residual: addScaled(latest[k].residual, -1, older.residual),
    };
    const { point, residual } = steps.reduce(withoutComponent, step);
    const length = euclideanNorm(residual);
    const rounding = 4 * Number.EPSILON * (euclideanNorm(older.point) + euclideanNorm(older.residual));
    if (length <= Math.max(DEPENDENT * euclideanNorm(step.residual), rounding)) break;
    steps.push({
      point: point.map((entry) => entry / length),
      residual: residual.map((entry) => entry / length),
    });
  }
  return steps;
}
