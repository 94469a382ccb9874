import {
  type Controls,
  type Eigenproblem,
  type Eigensolution,
  eigensolutionOf,
  InputError,
  SolveError,
} from "@resolvent/core";
import { report } from "@resolvent/core/toolkit";
import { replaced } from "../adaptation/replace";
import { constantStart, firstPanels, type Start, startFrom, tabulate } from "../adaptation/start";
import { judge, type Verdict } from "../adaptation/verdict";
import { hasPole, isCausal } from "../analysis/kind";
import { emptyTracks } from "../equations/discrete";
import { modelOf } from "../equations/model";
import { aimingAt, FINAL_NODES, type Job, NODES } from "../job";
import { furthered, halves } from "../mesh/cuts";
import { meshOf, sizeOf } from "../mesh/mesh";
import type { Panel } from "../mesh/panel";
import { NAME, shortfall, WORTHLESS } from "../outcome";
import { jobOf, withStops } from "../plan";
import { functionOf } from "../result";
import { MAX_WORK, mostPanels } from "../work";
import { eigenfunctionError, eigenvalueErrors } from "./errors";
import { type Mode, modesOn } from "./modes";
import { leads, partsProblem } from "./pencil";

/**
 * Gauss's rule gives an eigenvalue about twice the digits of its function, so the first target is the tolerance to
 * this power.
 */
const FIRST_DIGITS = 2 / 3;
const ROUNDS = 3;
const MAX_STEPS = 40;

export function eigenRefusal(problem: Eigenproblem): string | undefined {
  const parts = partsProblem(problem);
  const [order] = modelOf(parts).orders;
  if (parts.equations.some(({ terms }) => terms.some(hasPole)))
    return `${NAME} does not take principal values in an eigenvalue problem.`;
  if (leads(problem.mass, order) || leads(problem.operator, order)) return undefined;
  return `${NAME} needs the unknown, or its highest derivative, outside the integrals of an eigenvalue problem.`;
}

/** The eigenvalues of largest modulus; or of smallest, if lambda multiplies the more smoothing side. */
export function solveEigenproblem(problem: Eigenproblem, tolerance: number, controls: Controls): Eigensolution {
  const model = modelOf(partsProblem(problem));
  requireSpectrum(problem, model.orders[0], isCausal(model.problem));
  const plain = { ...jobOf(model, tolerance, controls), square: true };
  // Each side and part has a matrix of its own.
  const most = Math.floor(mostPanels(plain) / 2);
  let job = aimingAt(withStops(plain, most), Math.min(1e-6, tolerance ** FIRST_DIGITS));
  let panels = firstPanels(job);
  while (panels.length * NODES < 3 * problem.count) panels = panels.flatMap(halves);
  let start = constantStart(model, () => 1);

  for (let round = 1; ; round++) {
    const adapted = adapt(job, problem, panels, start, most);
    [panels, start] = [adapted.panels, sizesOf(adapted.modes)];
    const mesh = meshOf(furthered(panels), FINAL_NODES);
    const modes = modesOn(job, problem, tabulate(model, mesh, start)).slice(0, problem.count);
    const { error, rounding, relative } = eigenvalueErrors(modes, adapted.modes);
    const canImprove =
      adapted.resolved && error > Math.max(tolerance, 4 * rounding) && job.spent.work < MAX_WORK / 2;
    if (canImprove && round < ROUNDS) {
      job = aimingAt(job, job.target * Math.min(0.01, tolerance / error / 10));
      continue;
    }
    if (!(relative < Math.max(WORTHLESS, tolerance))) throw unsettled();
    const cause = adapted.resolved
      ? "The eigenvalues are that sensitive to rounding."
      : "The eigenfunctions could not be resolved further.";
    const few = `Only ${modes.length} eigenvalue(s) could be told from rounding error; the kernel has no more of any size.`;
    const pairs = modes.map(({ value, parts }) => {
      const [re, im] = parts.map(functionOf);
      return { value, at: (x: number) => [re(x, 0), im(x, 0) || 0] as const };
    });
    return eigensolutionOf(problem, pairs, {
      method: NAME,
      size: sizeOf(mesh),
      iterations: round,
      errorEstimate: error,
      details: { eigenfunctionError: eigenfunctionError(modes, adapted.modes) },
      warnings: [...(modes.length < problem.count ? [few] : []), ...shortfall(tolerance, error, cause)],
    });
  }
}

function requireSpectrum({ conditions, operator, mass }: Eigenproblem, order: number, causal: boolean): void {
  if (conditions.length !== order) {
    throw new InputError(
      "invalid-problem",
      `The eigenvalue problem has too ${conditions.length < order ? "few" : "many"} conditions: its derivatives call ` +
        `for ${order || "none"}, and it has ${conditions.length || "none"}.`,
    );
  }
  if (!causal || (order === 0 && leads(operator, 0) && leads(mass, 0))) return;
  throw new SolveError(
    "no-solution",
    "The equation has no eigenvalues: it is of Volterra's type, and only the solution 0 starts from 0.",
  );
}

function unsettled(): SolveError {
  return new SolveError(
    "not-converged",
    "The eigenvalues do not settle as the mesh is refined. The spectrum may be continuous, or the eigenfunctions may " +
      "oscillate too fast. Ask for fewer with count, or shorten the domain.",
  );
}

/** Functions as large as the eigenfunctions, for which the next quadrature is made. */
function sizesOf(modes: readonly Mode[]): Start {
  const parts = modes.slice(0, 8).flatMap((mode) => mode.parts.map(startFrom));
  return (track, place) => Math.min(1, Math.max(0, ...parts.map((part) => Math.abs(part(track, place) ?? 0))));
}

function adapt(
  job: Job,
  problem: Eigenproblem,
  first: Panel[],
  sizes: Start,
  most: number,
): { panels: Panel[]; modes: Mode[]; resolved: boolean } {
  let [panels, start] = [first, sizes];
  for (let step = 1; ; step++) {
    const mesh = meshOf(panels, NODES);
    const modes = modesOn(job, problem, tabulate(job.model, mesh, start));
    const noise = { mesh, values: emptyTracks(job.model, mesh) };
    // An eigenfunction is known only as far as its eigenvalue stands above rounding.
    const tables = modes.slice(0, problem.count).flatMap(({ parts, strength }) => {
      const weight = Math.min(1, (strength * job.target) / (100 * Number.EPSILON));
      return parts.map(({ values }) => ({
        mesh,
        values: values.map((track) => track.map((value) => weight * value)),
      }));
    });
    const verdicts = panels.map((_, element) =>
      tables
        .map((table) => judge(job, { table, noise }, element))
        .reduce((worst, one): Verdict => (one.defect > worst.defect ? one : worst), {
          resolved: true,
          defect: 0,
          unseen: 0,
        }),
    );
    report(job.controls, {
      stage: "refining",
      step,
      size: sizeOf(mesh),
      error: Math.max(...verdicts.map(({ defect }) => defect)),
    });
    const next = replaced(job, panels, verdicts, most);
    if (!next || step === MAX_STEPS || job.spent.work > MAX_WORK)
      return { panels, modes, resolved: verdicts.every(({ resolved }) => resolved) };
    [panels, start] = [next, sizesOf(modes)];
  }
}
