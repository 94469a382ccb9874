// A solution with no earlier one to start from.

import { isFailure } from "@resolvent/core/toolkit";
import { exponentAtEnd } from "../analysis/end-behaviour";
import { type Collocated, collocate } from "../equations/collocate";
import { singularity } from "../failure/singularity";
import { type Job, NODES } from "../job";
import { gradedTowards, halves } from "../mesh/cuts";
import { meshOf } from "../mesh/mesh";
import type { Panel } from "../mesh/panel";
import { attempt, byContinuation, isSetback } from "./continuation";
import { attracted } from "./picard";
import { constantStart, firstPanels, naturalStart, tabulate } from "./start";
import { judge } from "./verdict";

/** A mesh with fewer panels than this may fail only because it is coarse. */
const FEW_PANELS = 4;
/** Least squares leave a residual below this on the first mesh if the solution is smooth. */
const SMOOTH = 1e-7;

const NOT_FROM_GUESS =
  "Newton's method did not converge from the guess. This solution was followed from the equation without its " +
  "integrals, and may not be the one that was meant.";

/** The solution on the first panels; or on those that hold the likely singularity at each end, if it is better. */
export function opening(job: Job): Collocated {
  const plain = firstPanels(job);
  const exponents = job.square
    ? [0, 0]
    : ([0, 1] as const).map((end) => exponentAtEnd(job, meshOf(plain, NODES), end));
  if (exponents.every((exponent) => exponent === 0)) {
    const found = firstSolution(job, plain);
    // Under a principal value the two ends act on each other, and neither can be resolved alone.
    const isSingular = job.growths.some(Boolean) && found.solved.misfit > SMOOTH;
    return isSingular ? firstSolution(job, gradedAtEnds(plain)) : found;
  }

  const weighted = plain.length > 1 || exponents.includes(0) ? [...plain] : halves(plain[0]);
  exponents.forEach((exponent, end) => {
    const k = end * (weighted.length - 1);
    const anchor = job.model.problem.domain[end];
    if (exponent !== 0) weighted[k] = { ...weighted[k], kind: "power", anchor, exponents: [exponent] };
  });
  const failures: unknown[] = [];
  const candidates = [weighted, plain].flatMap((panels) => {
    try {
      const found = firstSolution(job, panels);
      return {
        found,
        defect: Math.max(found.solved.misfit, ...panels.map((_, k) => judge(job, found, k).defect)),
      };
    } catch (error) {
      if (!isSetback(error) && !isFailure(error, "no-solution")) throw error;
      failures.push(error);
      return [];
    }
  });
  if (candidates.length === 0) throw failures[0];
  return candidates.reduce((best, one) => (one.defect < best.defect ? one : best)).found;
}

function gradedAtEnds(panels: readonly Panel[]): Panel[] {
  const outermost = (k: number, { length }: readonly Panel[]): boolean => k === 0 || k === length - 1;
  const halved = panels.flatMap((panel, k) =>
    panel.kind === "plain" && outermost(k, panels) ? halves(panel) : panel,
  );
  return halved.flatMap((panel, k) =>
    panel.kind === "plain" && outermost(k, halved) ? gradedTowards(panel, k === 0 ? 0 : 1) : panel,
  );
}

/** By Newton's method, then on a finer mesh, by continuation, or from a constant. */
export function firstSolution(job: Job, panels: readonly Panel[]): Collocated {
  const { model } = job;
  const start = naturalStart(model);
  const coarse = meshOf(panels, NODES);
  try {
    return collocate(job, attracted(job, tabulate(model, coarse, start)));
  } catch (error) {
    if (model.linear && isFailure(error, "singular-system"))
      throw singularity(job, tabulate(model, coarse, start));
    if (!isSetback(error) || model.linear) throw error;
    let finer = panels;
    while (finer.length * model.orders.length < FEW_PANELS) finer = finer.flatMap(halves);
    const mesh = meshOf(finer, NODES);
    let found = attempt(job, mesh, start);
    if (found) return found;
    if (job.square) found = byContinuation(job, mesh, start);
    // A guess names the solution that is wanted, and any other start might lead to another.
    if (model.problem.guess) job.spent.notes.add(NOT_FROM_GUESS);
    else
      for (const level of [0, 1])
        found ??= attempt(
          job,
          mesh,
          constantStart(model, () => level),
        );

    if (found) return found;
    throw error;
  }
}
