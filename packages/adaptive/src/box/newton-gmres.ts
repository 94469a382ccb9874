// The equations of a box, solved by Newton's method with GMRES for its steps.

import { type KrylovState, newtonKrylov } from "@resolvent/core/engine";
import { maxNorm } from "@resolvent/core/toolkit";
import type { Equations, Evaluation } from "./equations";
import { type Job, spend } from "./job";

export interface Root {
  readonly values: Float64Array;
  /** As in the evaluation at the root. */
  readonly magnitudes: Float64Array;
  readonly influences: readonly number[];
  /** How far each value moves when every equation is disturbed by its rounding error. */
  readonly drift: Float64Array;
  /** The largest factor by which a disturbance was seen to grow, at least 1. */
  readonly gain: number;
}

const STEPS = { patient: 40, hasty: 10 };
const KRYLOV_STEPS = { patient: 600, hasty: 60 };

export function newtonGmres(job: Job, equations: Equations, start: Float64Array): Root {
  const pace = job.hasty ? "hasty" : "patient";
  const { values, state, scales, gains } = newtonKrylov((at) => stateOf(equations(at)), start, {
    linear: job.linear,
    maxSteps: STEPS[pace],
    maxGmresSteps: KRYLOV_STEPS[pace],
    rounding: 2 * Number.EPSILON,
    onStep: () => job.spent.iterations++,
    onProduct: (taken) => spend(job, (20 + 2 * taken) * start.length),
  });
  const each = gains();
  return {
    values,
    magnitudes: state.evaluation.magnitudes,
    influences: state.evaluation.influences,
    gain: maxNorm(each),
    drift: each.map((gain, k) => Number.EPSILON * gain * scales[k]),
  };
}

/** The equations divided by their pivots. */
function stateOf(evaluation: Evaluation): KrylovState & { evaluation: Evaluation } {
  const { residual, pivots, magnitudes } = evaluation;
  return {
    evaluation,
    residual: residual.map((r, k) => r / pivots[k]),
    scales() {
      const floor = Math.min(1, maxNorm(magnitudes)) || 1;
      return magnitudes.map((magnitude) => Math.max(floor, magnitude));
    },
    linearise() {
      const jacobian = evaluation.linearise();
      return (change) => {
        const product = jacobian(change);
        for (let k = 0; k < product.length; k++) product[k] /= pivots[k];
        return product;
      };
    },
  };
}
