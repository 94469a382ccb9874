// What to tell the user when no solution can be given.

import { type Solution, SolveError } from "@resolvent/core";
import { isFromText } from "../facts/landmarks";
import type { Job } from "../interval/job";
import { detached, solutionFrom, valueAt } from "../interval/solution";
import { SLOW_GROWTH } from "../judge/defects";
import type { Panel } from "../space/panel";
import { between, numberOf, placeAt } from "../space/place";
import { locate, type Table } from "../space/table";
import { divergence } from "./divergence";
import { leaveOut, placeOf } from "./places";

function reachOf({ elements }: Table): number {
  return numberOf(elements[elements.length - 1].panel.to);
}

/** An unfinished solution, on the part of the domain that it covers. */
export function attemptOf(job: Job, table: Table): Solution {
  const covered = [job.model.problem.domain[0], reachOf(table)] as const;
  return solutionFrom(
    job,
    detached(table),
    { warnings: ["This attempt did not converge."] },
    undefined,
    covered,
  );
}

/**
 * The error for a solution that grows without bound towards x, if it does. The panels have shrunk towards x, and the
 * solution is read at three distances a hundredfold apart: the increments of a bounded function die away, while even
 * those of a logarithm stay level.
 */
export function blowUp(job: Job, table: Table, x: number): SolveError | undefined {
  const { model } = job;
  const [a] = model.problem.domain;
  const { panel } = table.elements[locate(table.elements, placeAt(x)).element];
  const grows = (points: readonly number[], component: number): boolean => {
    if (points[2] < a || points[2] > reachOf(table)) return false;
    const [near, middle, far] = points.map((point) => Math.abs(valueAt(table, point, component)));
    return near - middle > Math.max(0.8 * (middle - far), 1e-3 * near) && middle > far;
  };
  const growsAlong = (pointAt: (factor: number) => number): boolean =>
    model.bases.some((component) => grows([1, 1e2, 1e4].map(pointAt), component));

  if (panel.kind === "outward" && Math.abs(x) > 1e5 * job.length && growsAlong((factor) => x / 3 / factor)) {
    const message = "The solution grows without bound towards infinity. Solve on a finite domain.";
    return new SolveError("blow-up", message, attemptOf(job, table));
  }
  const centre = panel.kind === "inward" && Math.abs(x - panel.anchor) < 1e-4 * job.length ? panel.anchor : x;
  const nearest =
    centre === x ? 100 * between(panel.from, panel.to) : Math.max(Math.abs(x - centre), 1e-12 * job.length);
  if (
    ![-1, 1].some((side) =>
      growsAlong(
        (factor) =>
          centre + side * factor * Math.min(nearest, panel.kind === "inward" ? 1e-6 * job.length : nearest),
      ),
    )
  )
    return undefined;
  const advice = leaveOut(job, centre - a < nearest ? -1 : 1);
  return new SolveError(
    "blow-up",
    `The solution blows up near x = ${placeOf(job, centre)}; ${advice}.`,
    attemptOf(job, table),
  );
}

/** A warning for each point with a finite forcing towards which the solution still creeps up where the panels end. */
export function openLimitWarnings(job: Job, { elements }: Table): string[] {
  const { model } = job;
  const isOpen = ({ kind, last, exponents, anchor }: Panel): boolean =>
    kind === "inward" &&
    last === true &&
    model.bases.some((component) => exponents[component] < 0 && exponents[component] > SLOW_GROWTH / 4) &&
    model.problem.equations.every(({ forcing }) => Number.isFinite(forcing(anchor)));
  return elements
    .map(({ panel }) => panel)
    .filter(isOpen)
    .map(
      ({ anchor }) =>
        `The solution grows too slowly towards x = ${placeOf(job, anchor)} to tell whether it has a limit. It is given as infinite ` +
        "there, and the estimate does not cover that one point.",
    );
}

export function unresolved(job: Job, table: Table | undefined, x: number): SolveError {
  const far = Math.abs(x) > 100 * job.length && !job.model.problem.domain.every(Number.isFinite);
  const advice = isFromText(job.model.problem)
    ? "Check the equation at that point, shorten the domain, or loosen the tolerance."
    : "Declare a jump as a breakpoint, and a singular kernel as a weight.";
  const message = far
    ? `The solution does not settle towards infinity: it could not be resolved near x = ${placeOf(job, x)}. It may oscillate ` +
      "or grow there, or an integral may diverge. Solve on a finite domain."
    : `The solution could not be resolved near x = ${placeOf(job, x)}. It may jump, oscillate too fast or cease to ` +
      `exist there. ${advice}`;
  return divergence(job) ?? new SolveError("not-converged", message, table && attemptOf(job, table));
}

export function magnified(job: Job, table: Table, x: number): SolveError {
  const message =
    `Towards x = ${placeOf(job, x)} the equation magnifies the errors of rounding and quadrature until they swamp the ` +
    `solution. Check that its integrals converge, or ${leaveOut(job)}, with a margin.`;
  return divergence(job) ?? new SolveError("not-converged", message, attemptOf(job, table));
}
