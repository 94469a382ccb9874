// The solution of the collocation equations of one plan.

import { isFailure, maxNorm, startingFunction } from "@resolvent/core/toolkit";
import { type KrylovLinearisation, krylovAt } from "../engine/krylov";
import { newton } from "../engine/newton";
import { type Equations, type Evaluation, equationsOn } from "./equations";
import { componentsOf, type Field, joined, resample } from "./field";
import { type Job, spend } from "./job";
import { type Mesh, nodesOn } from "./mesh";
import type { Plan } from "./plan";
import { tabulate } from "./tensor";

export interface Level extends Plan, Field, Pick<Evaluation, "magnitudes" | "influences"> {
  /** How far each value moves when every equation is disturbed by its rounding error. */
  readonly drift: Float64Array;
  /** The largest factor by which a disturbance was seen to grow, at least 1. */
  readonly gain: number;
}

const STEPS = { patient: 40, hasty: 10 };
const KRYLOV_STEPS = { patient: 600, hasty: 60 };
/** Once a step is this small, what is left after it is below rounding. */
const LAST_STEP = 1e-13;

/** The guess, or what stands in for it, at the nodes of some meshes. */
export function startingField({ problem }: Job, meshes: readonly Mesh[]): Field {
  const nodes = meshes.map(nodesOn);
  return {
    meshes,
    values: joined(problem.unknowns.map((_, own) => tabulate(nodes, startingFunction(problem, own)))),
  };
}

/** For each unknown, the size below which its errors are absolute. */
export function floorsOf({ problem }: Job, field: Field): number[] {
  const sizes = componentsOf(field).map(maxNorm);
  return sizes.map((size, own) => Math.min(1, Math.max(size, problem.complex ? sizes[own ^ 1] : 0)) || 1);
}

/** @param near An earlier solution to start from. */
export function solveLevel(job: Job, plan: Plan, near: Field | undefined): Level {
  const { meshes } = plan;
  const equations = equationsOn(job, plan);
  const afresh = (): Level => levelFrom(job, plan, equations, startingField(job, meshes).values);
  try {
    return near ? levelFrom(job, plan, equations, joined(resample(near, meshes.map(nodesOn)))) : afresh();
  } catch (failure) {
    // Between its nodes a coarse solution may overshoot to where the nonlinearity is not defined.
    if (!near || !isFailure(failure, "not-finite")) throw failure;
    return afresh();
  }
}

function levelFrom(job: Job, { meshes, quadratures }: Plan, equations: Equations, start: Float64Array): Level {
  const pace = job.hasty ? "hasty" : "patient";
  let latest = { values: start, evaluation: equations(start) };
  let jacobian: ReturnType<Evaluation["linearise"]> | undefined;

  function evaluationAt(values: Float64Array): Evaluation {
    if (values !== latest.values) latest = { values, evaluation: equations(values) };
    return latest.evaluation;
  }

  function linearise(
    values: Float64Array,
  ): KrylovLinearisation & Pick<Evaluation, "magnitudes" | "influences"> {
    job.spent.iterations++;
    const evaluation = evaluationAt(values);
    const { pivots, magnitudes, influences } = evaluation;
    if (!jacobian || !job.linear) jacobian = evaluation.linearise();
    const floors = floorsOf(job, { meshes, values: magnitudes });
    const scales = magnitudes.map((magnitude, k) =>
      Math.max(magnitude, floors[Math.floor((k * floors.length) / values.length)]),
    );
    const products = {
      linear: job.linear,
      times: jacobian,
      pivots,
      scalesAt: () => scales,
      maxSteps: KRYLOV_STEPS[pace],
      onProduct: (taken: number) => spend(job, (20 + 2 * taken) * values.length),
    };
    return { ...krylovAt(products, values), magnitudes, influences };
  }

  const system = {
    linear: job.linear,
    residual: (values: Float64Array) => evaluationAt(values).residual,
    linearise,
  };
  const { z, linearisation, correction } = newton(system, start, LAST_STEP, STEPS[pace]);
  const { scales, magnitudes, influences } = linearisation;
  const gains = linearisation.gains();
  const left = correction > LAST_STEP ? correction : 0;
  const drift = gains.map((gain, k) => Math.max(Number.EPSILON * gain, left) * scales[k]);
  return { meshes, quadratures, values: z.slice(), magnitudes, influences, drift, gain: maxNorm(gains) };
}
