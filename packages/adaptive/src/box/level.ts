import { isFailure, report, startingFunction } from "@resolvent/core/toolkit";
import { equationsOn } from "./equations";
import { type Field, joined, resample } from "./field";
import type { Job } from "./job";
import { type Mesh, nodesOn } from "./mesh";
import { newtonGmres, type Root } from "./newton-gmres";
import type { Plan } from "./plan";
import { tabulate } from "./tensor";

/** The solution of the collocation equations of one plan. */
export interface Level extends Plan, Root {}

/** The guess, or what stands in for it, at the nodes of some meshes. */
export function startingField({ problem }: Job, meshes: readonly Mesh[]): Field {
  const nodes = meshes.map(nodesOn);
  return {
    meshes,
    values: joined(problem.unknowns.map((_, own) => tabulate(nodes, startingFunction(problem, own)))),
  };
}

/**
 * @param near An earlier solution to start from.
 * @param error Its error, for the report of progress.
 */
export function solveLevel(job: Job, plan: Plan, near: Field | undefined, error: number): Level {
  const { meshes, quadratures } = plan;
  const equations = equationsOn(job, plan);
  const afresh = (): Root => newtonGmres(job, equations, startingField(job, meshes).values);
  let root: Root;
  try {
    root = near ? newtonGmres(job, equations, joined(resample(near, meshes.map(nodesOn)))) : afresh();
  } catch (failure) {
    // Between its nodes a coarse solution may overshoot to where the nonlinearity is not defined.
    if (!near || !isFailure(failure, "not-finite")) throw failure;
    root = afresh();
  }
  report(job.controls, { stage: "refining", step: ++job.spent.levels, size: root.values.length, error });
  return { meshes, quadratures, ...root };
}
