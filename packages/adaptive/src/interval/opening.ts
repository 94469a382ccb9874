// A solution on all elements at once, with no earlier one to start from.

import { featuresOf } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import { whereDefined } from "../engine/newton";
import { singularity } from "../failure/singularity";
import { judge } from "../judge/verdict";
import { Factors } from "../solve/factors";
import { floorsOf, sizesOf } from "../solve/scales";
import { gradedTowards, halves } from "../space/cuts";
import { type Element, elementOf } from "../space/element";
import type { Panel } from "../space/panel";
import { stageOf, tableOn } from "../space/stage";
import { attempt, byContinuation, isSetback } from "./continuation";
import { fittedToEnds } from "./ends";
import { aimingAt, type Job } from "./job";
import { replaced } from "./replace";
import { constantStart, fieldsOn, firstPanels, naturalStart, type Start } from "./start";
import { solveWhole, verdictsOn, type Whole } from "./whole";

/** A space with fewer panels than this may fail only because it is coarse. */
const FEW_PANELS = 4;
/** Least squares leave a residual below this on the first space if the solution is smooth. */
const SMOOTH = 1e-7;
/** A guess and its nonlinearities are resolved this far, on at most so many nodes and in so many rounds. */
const GUESS = { target: 1e-6, nodes: 600, rounds: 40 };

const NOT_FROM_GUESS =
  "Newton's method did not converge from the guess. This solution was followed from the equation without its " +
  "integrals, and may not be the one that was meant.";

/** The solution on the first panels; or on those that hold the likely singularity at each end, if it is better. */
export function opening(job: Job): Whole {
  const plain = firstPanels(job);
  const fitted = fittedToEnds(job, plain);
  const solveOn = (panels: readonly Panel[]): Whole => firstSolution(job, panels.map(elementOf));
  if (job.square) return firstSolution(job, resolvingGuess(job, (fitted ?? plain).map(elementOf)));
  if (!fitted) {
    const found = solveOn(plain);
    // Under a principal value the two ends act on each other, and neither can be resolved alone.
    return job.growths.some(Boolean) && found.misfit > SMOOTH ? solveOn(gradedAtEnds(plain)) : found;
  }
  const failures: unknown[] = [];
  let best: { found: Whole; defect: number } | undefined;
  for (const panels of [fitted, plain]) {
    try {
      const found = solveOn(panels);
      const defect = Math.max(found.misfit, ...verdictsOn(found, false).map((verdict) => verdict.defect));
      if (!best || defect < best.defect) best = { found, defect };
    } catch (error) {
      if (!isSetback(error) && !isFailure(error, "no-solution")) throw error;
      failures.push(error);
    }
  }
  if (!best) throw failures[0];
  return best.found;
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

/** A space that misses what the equation does at the guess may have no root near it, and Newton's method would leave. */
function resolvingGuess(whole: Job, first: readonly Element[]): readonly Element[] {
  const { model } = whole;
  if (model.linear || !model.problem.guess) return first;
  const [job, start] = [aimingAt(whole, GUESS.target), naturalStart(model)];
  let elements = first;
  for (let round = 0; round < GUESS.rounds; round++) {
    const stage = stageOf(elements, model.components);
    const values = whereDefined(() => new Factors(job, stage).tabulate(fieldsOn(stage, start)));
    if (!values) break;
    const table = tableOn(stage, values);
    const floors = floorsOf(job, sizesOf(job, table));
    // Towards infinity and singularities a guess need not behave as the solution does.
    const verdicts = elements
      .map((_, k) => judge(job, { table, floors }, k))
      .map((verdict, k) =>
        elements[k].panel.rate === 0 && verdict.replacement?.every(({ rate }) => rate === 0)
          ? verdict
          : { ...verdict, replacement: undefined },
      );
    const next = replaced(job, elements, verdicts, GUESS.nodes / model.orders.length);
    if (!next) break;
    elements = next;
  }
  return elements.map(({ panel }) => elementOf({ ...panel, parent: undefined }));
}

/** Whether each equation is u = T(u), and nothing but its attraction chooses among the solutions. */
function mayAttract({ model: { problem, linear, orders }, square }: Job): boolean {
  return (
    !linear && !problem.guess && square && !orders.some(Boolean) && !featuresOf(problem).has("coefficient")
  );
}

/** By Newton's method, then on a finer space, by continuation, or from a constant. */
export function firstSolution(job: Job, elements: readonly Element[]): Whole {
  const { model } = job;
  const start: Start = naturalStart(model);
  try {
    return solveWhole(job, elements, start, { attracted: mayAttract(job) });
  } catch (error) {
    if (model.linear && isFailure(error, "singular-system")) throw singularity(job, elements);
    if (!isSetback(error) || model.linear) throw error;
    let finer = elements;
    while (finer.length * model.orders.length < FEW_PANELS)
      finer = finer.flatMap(({ panel }) => halves(panel).map(elementOf));
    let found = attempt(job, finer, start);
    if (found) return found;
    if (job.square) found = byContinuation(job, finer, start);
    // A guess names the solution that is wanted, and any other start might lead to another.
    if (model.problem.guess) job.spent.notes.add(NOT_FROM_GUESS);
    else
      for (const level of [0, 1])
        found ??= attempt(
          job,
          finer,
          constantStart(model, () => level),
        );
    if (found) return found;
    throw error;
  }
}
