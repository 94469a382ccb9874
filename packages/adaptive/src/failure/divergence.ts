// Integrals that have no value.

import { SolveError } from "@resolvent/core";
import { DECLARE_WEIGHT } from "@resolvent/core/engine";
import { dot } from "@resolvent/core/toolkit";
import { whereDefined } from "../engine/newton";
import { WORTHLESS } from "../engine/outcome";
import { isFromText } from "../facts/landmarks";
import type { Job } from "../interval/job";
import { rowAt } from "../solve/row";
import { distanceAt, farEndOf } from "../space/panel";
import type { Table } from "../space/table";
import { oscillating, placeOf } from "./places";

/** The error for an integral that no quadrature could pin down, if there was one. */
export function divergence(job: Job): SolveError | undefined {
  const { trouble } = job.spent;
  if (!trouble || trouble.share < WORTHLESS) return undefined;
  if (!trouble.narrow) return oscillating(job, trouble.x);
  const place =
    Math.abs(trouble.x - trouble.t) < 1e-9 * job.length ? "t = x" : `t = ${placeOf(job, trouble.t)}`;
  const advice = isFromText(job.model.problem)
    ? "If it converges, write its singular factor by itself, as a power or a logarithm of the distance."
    : DECLARE_WEIGHT;
  return new SolveError(
    "divergent-integral",
    `An integral diverges at ${place}, or is too singular there to compute. ${advice}`,
  );
}

/** A last panel this many factors of e from the problem's own length should hold next to nothing of an integral. */
const REMOTE = 18;

/** The error for an integral that still draws on a remote last panel, since the solution is not integrable there. */
export function divergentTail(job: Job, table: Table): SolveError | undefined {
  const { elements, values } = table;
  const remoteness = elements.map(({ panel }) =>
    panel.rate === 0 ? 0 : Math.abs(Math.log(distanceAt(panel, farEndOf(panel)) / job.length)),
  );
  if (!remoteness.some((one) => one > REMOTE)) return undefined;
  const home = remoteness.lastIndexOf(Math.min(...remoteness));
  for (const relation of job.model.equations) {
    const row = whereDefined(() => rowAt(job, table, relation, home));
    if (!row) continue;
    // The share of the row's own element is mostly that of the left side.
    const shares = values.map((own, k) => (k === home ? 0 : Math.abs(dot(own, row.gradient.values[k]))));
    const total = shares.reduce((sum, share) => sum + share);
    const found = elements.find(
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
