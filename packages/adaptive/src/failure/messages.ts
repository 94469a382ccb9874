// What to tell the user when no solution can be given.

import { type Solution, SolveError } from "@resolvent/core";
import { brief } from "@resolvent/core/toolkit";
import { SLOW_GROWTH } from "../adaptation/defects";
import { unknownTracks } from "../equations/model";
import type { Job } from "../job";
import { panelsOf, type Table, tapAt } from "../mesh/mesh";
import type { Panel } from "../mesh/panel";
import { between, numberOf, placeAt } from "../mesh/place";
import { functionOf, solutionFrom } from "../result";
import { divergence, placeOf } from "./divergence";

function reachOf({ mesh: { elements } }: Table): number {
  return numberOf(elements[elements.length - 1].panel.to);
}

/** An unfinished solution, on the part of the domain that it covers. */
export function attemptOf(job: Job, table: Table): Solution {
  const covered = [job.model.problem.domain[0], reachOf(table)] as const;
  return solutionFrom(job, table, { warnings: ["This attempt did not converge."] }, covered);
}

/**
 * The error for a solution that grows without bound towards x, if it does. The panels have shrunk towards x, and the
 * solution is read at three distances a hundredfold apart: the increments of a bounded function die away, while even
 * those of a logarithm stay level.
 */
export function blowUp(job: Job, table: Table, x: number): SolveError | undefined {
  const { model } = job;
  const [a] = model.problem.domain;
  const { panel } = table.mesh.elements[tapAt(table.mesh, placeAt(x)).element];
  const valueAt = functionOf(table);
  const grows = (points: readonly number[], track: number): boolean => {
    if (points[2] < a || points[2] > reachOf(table)) return false;
    const [near, middle, far] = points.map((point) => Math.abs(valueAt(point, track)));
    return near - middle > Math.max(0.8 * (middle - far), 1e-3 * near) && middle > far;
  };
  const growsAlong = (pointAt: (factor: number) => number): boolean =>
    unknownTracks(model).some((track) => grows([1, 1e2, 1e4].map(pointAt), track));

  if (panel.kind === "outward" && Math.abs(x) > 1e5 * model.length && growsAlong((factor) => x / 3 / factor)) {
    const message = "The solution grows without bound towards infinity. Solve on a finite domain.";
    return new SolveError("blow-up", message, attemptOf(job, table));
  }
  const centre = panel.kind === "inward" && Math.abs(x - panel.anchor) < 1e-4 * model.length ? panel.anchor : x;
  const nearest =
    centre === x ? 100 * between(panel.from, panel.to) : Math.max(Math.abs(x - centre), 1e-12 * model.length);
  if (
    ![-1, 1].some((side) =>
      growsAlong(
        (factor) =>
          centre + side * factor * Math.min(nearest, panel.kind === "inward" ? 1e-6 * model.length : nearest),
      ),
    )
  )
    return undefined;
  const advice = centre - a < nearest ? "start the domain after it" : "end the domain before it";
  return new SolveError(
    "blow-up",
    `The solution blows up near x = ${placeOf(job, centre)}; ${advice}.`,
    attemptOf(job, table),
  );
}

/** A warning for each point with a finite forcing towards which the solution still creeps up where the panels end. */
export function openLimitWarnings({ model }: Job, { mesh }: Table): string[] {
  const isOpen = ({ kind, last, exponents, anchor }: Panel): boolean =>
    kind === "inward" &&
    last === true &&
    unknownTracks(model).some((track) => exponents[track] < 0 && exponents[track] > SLOW_GROWTH / 4) &&
    model.problem.equations.every(({ forcing }) => Number.isFinite(forcing(anchor)));
  return panelsOf(mesh)
    .filter(isOpen)
    .map(
      ({ anchor }) =>
        `The solution grows too slowly towards x = ${brief(anchor)} to tell whether it has a limit. It is given as infinite ` +
        "there, and the estimate does not cover that one point.",
    );
}

export function unresolved(job: Job, table: Table | undefined, x: number): SolveError {
  const far = Math.abs(x) > 100 * job.model.length && !job.model.problem.domain.every(Number.isFinite);
  const message = far
    ? `The solution does not settle towards infinity: it could not be resolved near x = ${brief(x)}. It may oscillate ` +
      "or grow there, or an integral may diverge. Solve on a finite domain."
    : `The solution could not be resolved near x = ${placeOf(job, x)}. It may jump, oscillate too fast or cease to ` +
      "exist there. Declare a jump as a breakpoint, and a singular kernel as a weight.";
  return divergence(job) ?? new SolveError("not-converged", message, table && attemptOf(job, table));
}

export function magnified(job: Job, table: Table, x: number): SolveError {
  const message =
    `Towards x = ${placeOf(job, x)} the equation magnifies the errors of rounding and quadrature until they swamp the ` +
    "solution. End the domain well before that point, and check that its integrals converge.";
  return divergence(job) ?? new SolveError("not-converged", message, attemptOf(job, table));
}
