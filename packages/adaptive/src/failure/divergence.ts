// Integrals that have no value.

import { SolveError } from "@resolvent/core";
import { brief, dot } from "@resolvent/core/toolkit";
import { emptyTracks } from "../equations/discrete";
import { linearisedAt, sitesAlong } from "../equations/site";
import type { Job } from "../job";
import { partOf, type Table } from "../mesh/mesh";
import { distanceAt, farEndOf, placeOn } from "../mesh/panel";
import { WORTHLESS } from "../outcome";

export function placeOf({ model }: Job, x: number): string {
  return brief(Math.abs(x) < 1e-12 * model.length ? 0 : x);
}

/** The error for an integral that no quadrature could pin down, if there was one. */
export function divergence(job: Job): SolveError | undefined {
  const { doubt } = job.spent;
  if (!doubt || doubt.share < WORTHLESS) return undefined;
  if (!doubt.narrow) {
    const cause = "Its integrand may oscillate too fast, or be noisy. Shorten the domain.";
    return new SolveError(
      "not-converged",
      `An integral could not be computed at x = ${placeOf(job, doubt.x)}. ${cause}`,
    );
  }
  const place =
    Math.abs(doubt.x - doubt.t) < 1e-9 * job.model.length ? "t = x" : `t = ${placeOf(job, doubt.t)}`;
  return new SolveError(
    "divergent-integral",
    `An integral diverges at ${place}, or is too singular there to compute. If it converges, state its singular ` +
      "factor as the term's `weight`.",
  );
}

/** A last panel this many factors of e from the problem's own length should hold next to nothing of an integral. */
const REMOTE = 18;

/** The error for an integral that still draws on a remote last panel, since the solution is not integrable there. */
export function divergentTail(job: Job, table: Table): SolveError | undefined {
  const { model } = job;
  const { mesh, values } = table;
  const remoteness = mesh.elements.map(({ panel }) =>
    panel.rate === 0 ? 0 : Math.abs(Math.log(distanceAt(panel, farEndOf(panel)) / model.length)),
  );
  const element = remoteness.lastIndexOf(Math.min(...remoteness));
  const spot = { element, s: 0.45, place: placeOn(mesh.elements[element].panel, 0.45) };
  const sites = sitesAlong(job, table, 0);
  const gradient = emptyTracks(model, mesh);
  for (const plan of model.equations) {
    linearisedAt(sites.of(plan, spot), values, gradient, 0);
    const shares = mesh.elements.map((_, k) =>
      values.reduce(
        (sum, track, j) => sum + Math.abs(dot(partOf(mesh, track, k), partOf(mesh, gradient[j], k))),
        0,
      ),
    );
    const total = shares.reduce((sum, share) => sum + share);
    const found = mesh.elements.find(
      ({ panel }, k) => panel.last && remoteness[k] > REMOTE && shares[k] > 10 * WORTHLESS * total,
    );
    if (!found) continue;
    const { kind, anchor } = found.panel;
    const cause =
      kind === "outward"
        ? "at infinity: the solution does not decay fast enough for its kernel"
        : `at t = ${placeOf(job, anchor)}: the solution blows up there, too fast to be integrable`;
    return new SolveError(
      "divergent-integral",
      `An integral diverges ${cause}. Check the forcing, or leave that end out of the domain.`,
    );
  }
  return undefined;
}
