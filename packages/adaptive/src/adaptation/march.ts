import { SolveError } from "@resolvent/core";
import { brief, dot, maxNorm, report } from "@resolvent/core/toolkit";
import { type Collocated, collocate, type Solved } from "../equations/collocate";
import { unknownTracks } from "../equations/model";
import { attemptOf, blowUp, magnified, unresolved } from "../failure/messages";
import { type Job, NODES } from "../job";
import { halves, isDivisible } from "../mesh/cuts";
import { elementOf, type Mesh, partOf, type Table } from "../mesh/mesh";
import { lagrangeAt, type Nodes, nodesOf } from "../mesh/nodes";
import type { Panel } from "../mesh/panel";
import { between, numberOf } from "../mesh/place";
import { WORTHLESS } from "../outcome";
import { MAX_PANELS, MAX_WORK } from "../work";
import { isSetback } from "./continuation";
import { constantStart, firstPanels, naturalStart, type Start, startFrom, tabulate } from "./start";
import type { Strategy } from "./strategy";
import { judge, type Verdict } from "./verdict";

/** On a short panel Newton's method converges at once, so a slow start is better spent on a shorter one. */
const NEWTON = { maxSteps: 12 };
/** The pace of a march is measured over this many panels. */
const PACE_PANELS = 40;

/** Solves a causal equation panel by panel, and replaces each that does not resolve the solution before going on. */
export const marching: Strategy = {
  adapt(job) {
    const pending = firstPanels(job).reverse();
    const verdicts: Verdict[] = [];
    let past: Solved | undefined;
    for (let panel = pending.pop(); panel; panel = pending.pop()) {
      requireBudget(job, past);
      const outcome = tryPanel(job, past, panel);
      const failed = outcome instanceof SolveError;
      const replacement = failed
        ? isDivisible(panel, job.model.length) && halves(panel)
        : outcome.verdict.replacement;
      if (replacement) {
        pending.push(...[...replacement].reverse());
        continue;
      }
      if (failed || outcome.verdict.defect > WORTHLESS)
        throw obstacle(job, past, outcome, numberOf(panel.from));
      past = outcome.solved;
      verdicts.push(outcome.verdict);
      const size = verdicts.length * NODES * job.model.orders.length;
      const x = numberOf(panel.to);
      if (job.pace)
        job.pace.latest = (verdicts.length * between(panel.from, panel.to)) / (x - job.model.problem.domain[0]);
      report(job.controls, { stage: "marching", step: verdicts.length, size, error: outcome.verdict.defect });
      if (hasDrifted(job, past)) throw blowUp(job, past.table, x) ?? magnified(job, past.table, x);
      if (isCrawling(job, past.table.mesh)) throw unresolved(job, past.table, x);
    }
    return { solved: past as Solved, verdicts };
  },

  repeat(job, { nodes, elements }, earlier) {
    const start = startFrom(earlier);
    let past: Solved | undefined;
    for (const { panel } of elements) past = step(job, past, panel, nodes, start).solved;
    return past as Solved;
  },
};

function step(job: Job, past: Solved | undefined, panel: Panel, nodes: Nodes, start: Start): Collocated {
  const mesh = { nodes, elements: [...(past?.table.mesh.elements ?? []), elementOf(panel, nodes)] };
  return collocate(job, tabulate(job.model, mesh, start, past?.table), past, NEWTON);
}

type Outcome = { solved: Solved; verdict: Verdict } | SolveError;

function tryPanel(job: Job, past: Solved | undefined, panel: Panel): Outcome {
  try {
    const start = past ? lastValues(job, past.table) : naturalStart(job.model);
    const collocated = step(job, past, panel, nodesOf(NODES), start);
    return {
      solved: collocated.solved,
      verdict: judge(job, collocated, past?.table.mesh.elements.length ?? 0, collocated),
    };
  } catch (error) {
    if (isSetback(error)) return error;
    throw error;
  }
}

/** Continues each unknown as a constant. Extrapolating a series of high degree would be a far wilder start. */
function lastValues({ model }: Job, { mesh, values }: Table): Start {
  const atEnd = lagrangeAt(mesh.nodes, 1);
  const levels = values.map((track) => dot(atEnd, partOf(mesh, track, mesh.elements.length - 1)));
  return constantStart(model, (track) => levels[track]);
}

/** Whether rounding errors have grown to the size of the solution on the latest panel. */
function hasDrifted({ model }: Job, { table, drifts }: Solved): boolean {
  const latest = table.mesh.elements.length - 1;
  const sizeOf = ({ mesh, values }: Table, track: number): number =>
    maxNorm(partOf(mesh, values[track], latest));
  return unknownTracks(model).some((track) =>
    drifts.some((drift) => sizeOf(drift, track) > WORTHLESS * Math.max(1, sizeOf(table, track))),
  );
}

/** Whether the panels have long been so short, without a trend, that the limit on their number is sure to be met. */
function isCrawling({ model }: Job, { elements }: Mesh): boolean {
  if (elements.length <= 2 * PACE_PANELS) return false;
  const [first, middle, last] = [2, 1, 0].map((k) =>
    numberOf(elements[elements.length - 1 - k * PACE_PANELS].panel.to),
  );
  const trend = (last - middle) / (middle - first);
  const rest = Number.isFinite(model.problem.domain[1]) ? model.problem.domain[1] - last : 0;
  return trend > 0.25 && trend < 2 && (rest / (last - middle)) * PACE_PANELS > 10 * MAX_PANELS;
}

/** Why no panel, however short, can be added at x. */
function obstacle(job: Job, past: Solved | undefined, outcome: Outcome, x: number): SolveError {
  const explosion = past && blowUp(job, past.table, x);
  if (explosion) return explosion;
  return outcome instanceof SolveError && outcome.code === "not-finite"
    ? outcome
    : unresolved(job, past?.table, x);
}

function requireBudget(job: Job, past?: Solved): void {
  const elements = past?.table.mesh.elements ?? [];
  if (job.spent.work <= MAX_WORK && elements.length < MAX_PANELS) return;
  const reached = past ? numberOf(elements[elements.length - 1].panel.to) : job.model.problem.domain[0];
  throw new SolveError(
    "not-converged",
    `The limit on work was reached at x = ${brief(reached)}, after ${elements.length} panels. ` +
      "End the domain before that point, or loosen the tolerance.",
    past && attemptOf(job, past.table),
  );
}
