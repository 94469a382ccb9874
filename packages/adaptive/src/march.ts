import { type IntervalProblem, legendreSpace, SolveError } from "@resolvent/core";
import { brief, maxNorm, report } from "@resolvent/core/internal";
import { type Collocated, collocate, type Solved } from "./collocate";
import { attemptOf, blowUp, magnified, unresolved } from "./failure";
import { isSetback, startingFunctions } from "./first-solution";
import { DEGREE, isDivisible, type Job, MAX_PANELS, MAX_WORK, stopsOf, WORTHLESS } from "./job";
import {
  continued,
  type Functions,
  functionsOf,
  type Piecewise,
  panelCount,
  samplesOf,
  seriesOf,
} from "./piecewise";
import type { Strategy } from "./strategy";
import { judge, type Verdict } from "./verdict";

/** On a short panel Newton's method converges at once, so a slow start is better spent on a shorter one. */
const NEWTON = { maxIterations: 12 };
/** The pace of a march is measured over this many panels. */
const PACE_PANELS = 40;

/** Whether the solution at x depends on values to the left of x alone. */
export function isCausal({ domain: [a], equations }: IntervalProblem): boolean {
  return equations.every(({ left, terms, outer }) => {
    const readings = [...left, ...(outer?.reads ?? []), ...terms.flatMap(({ reads }) => reads)];
    const limits = terms.flatMap(({ from, to }) => [from, to]);
    return readings.every(({ at = a }) => at === a) && limits.every((limit) => limit === a || limit === "x");
  });
}

/**
 * Solves a causal equation panel by panel, halving a panel until it resolves the solution and then trying a
 * longer one.
 */
export const marching: Strategy = {
  adapt(job, target) {
    const { domain } = job.problem;
    const stops = stopsOf(job.problem);
    const verdicts: Verdict[] = [];
    let past: Solved | undefined;
    let left = domain[0];
    let width = domain[1] - left;
    let smooth = true;
    for (;;) {
      const stop = stops.find((x) => x > left) ?? domain[1];
      const right = stop - left < 1.25 * width ? stop : left + width;
      const outcome = tryPanel(job, past, right, target);
      width = right - left;
      if ((outcome instanceof SolveError || !outcome.verdict.resolved) && isDivisible([left, right], domain)) {
        requireBudget(job, past);
        [width, smooth] = [width / 2, false];
        continue;
      }
      if (outcome instanceof SolveError || outcome.verdict.defect > WORTHLESS)
        throw obstacle(job, past, outcome, left);
      past = outcome.solved;
      verdicts.push(outcome.verdict);
      const size = past.solution.coefficients.length;
      report(job.controls, { stage: "marching", step: verdicts.length, size, error: outcome.verdict.defect });
      if (hasDrifted(job, past))
        throw blowUp(job, past.solution, right) ?? magnified(job, past.solution, right);
      if (right === domain[1]) return { solved: past, verdicts };
      requireBudget(job, past);
      if (isCrawling(job, past.solution)) throw unresolved(job, past.solution, right);
      [left, width, smooth] = [right, smooth ? 2 * width : width, true];
    }
  },

  repeat(job, start) {
    const { breakpoints, degree } = start.space;
    const functions = functionsOf(start);
    const first = step(job, undefined, breakpoints[1], degree, functions).solved;
    return breakpoints.slice(2).reduce((past, right) => step(job, past, right, degree, functions).solved, first)
      .solution;
  },
};

function step(job: Job, past: Solved | undefined, right: number, degree: number, start: Functions): Collocated {
  const { domain, unknowns } = job.problem;
  const space = legendreSpace([...(past?.solution.space.breakpoints ?? [domain[0]]), right], { degree });
  return collocate(job, continued(space, unknowns.length, start, past?.solution), past, NEWTON);
}

type Outcome = { solved: Solved; verdict: Verdict } | SolveError;

function tryPanel(job: Job, past: Solved | undefined, right: number, target: number): Outcome {
  try {
    const start = past ? lastValues(past.solution) : startingFunctions(job.problem);
    const collocated = step(job, past, right, DEGREE, start);
    return {
      solved: collocated.solved,
      verdict: judge(job, collocated, past ? panelCount(past.solution) : 0, target),
    };
  } catch (error) {
    if (isSetback(error)) return error;
    throw error;
  }
}

/** Continues each unknown as a constant. Extrapolating a series of high degree would be a far wilder start. */
function lastValues(solution: Piecewise): Functions {
  return (_, unknown) =>
    seriesOf(solution, unknown, panelCount(solution) - 1).reduce((sum, term) => sum + term);
}

/** Whether rounding errors have grown to the size of the solution on the latest panel. */
function hasDrifted({ problem }: Job, { solution, drifts }: Solved): boolean {
  const sizeOf = (piecewise: Piecewise, unknown: number): number =>
    maxNorm(samplesOf(seriesOf(piecewise, unknown, panelCount(solution) - 1)));
  return problem.unknowns.some((_, unknown) =>
    drifts.some((drift) => sizeOf(drift, unknown) > WORTHLESS * Math.max(1, sizeOf(solution, unknown))),
  );
}

/**
 * Whether the panels have long been so short, without a trend, that the limit on their number is sure to be
 * met.
 */
function isCrawling({ problem }: Job, { space }: Piecewise): boolean {
  if (space.breakpoints.length <= 2 * PACE_PANELS) return false;
  const [first, middle, last] = [2, 1, 0].map(
    (k) => space.breakpoints[space.breakpoints.length - 1 - k * PACE_PANELS],
  );
  const trend = (last - middle) / (middle - first);
  return (
    trend > 0.25 && trend < 2 && ((problem.domain[1] - last) / (last - middle)) * PACE_PANELS > 10 * MAX_PANELS
  );
}

/** Why no panel, however short, can be added at x. */
function obstacle(job: Job, past: Solved | undefined, outcome: Outcome, x: number): SolveError {
  const explosion = past && blowUp(job, past.solution, x);
  if (explosion) return explosion;
  return outcome instanceof SolveError && outcome.code === "not-finite"
    ? outcome
    : unresolved(job, past?.solution, x);
}

function requireBudget(job: Job, past?: Solved): void {
  if (!past || (job.spent.work <= MAX_WORK && panelCount(past.solution) < MAX_PANELS)) return;
  const reached = past.solution.space.breakpoints[panelCount(past.solution)];
  throw new SolveError(
    "not-converged",
    `The limit on work was reached at x = ${brief(reached)}, after ${panelCount(past.solution)} panels. ` +
      "End the domain before that point, or loosen the tolerance.",
    attemptOf(job, past.solution),
  );
}
