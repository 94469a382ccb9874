import {
  type Controls,
  type Eigenproblem,
  type Eigensolution,
  eigensolutionOf,
  InputError,
  SolveError,
} from "@resolvent/core";
import { converge } from "../engine/loop";
import { NAME, shortfall, WORTHLESS } from "../engine/outcome";
import { hasPole, isCausal } from "../facts/kind";
import { modelOf, ordersOf } from "../facts/model";
import { jobOf, MAX_SIZE, mostNodes } from "../interval/job";
import { detached, valueAt } from "../interval/solution";
import { nodeCount } from "../space/element";
import { FIRST_COUNT } from "../space/panel";
import { placeAt } from "../space/place";
import { locate } from "../space/table";
import { eigenfunctionErrors } from "./errors";
import { leads, partsProblem } from "./pencil";
import { eigenScheme } from "./scheme";

/**
 * Gauss's rule gives an eigenvalue about twice the digits of its function, so the first target is the tolerance to
 * this power.
 */
const FIRST_DIGITS = 2 / 3;

export function eigenRefusal(problem: Eigenproblem): string | undefined {
  const parts = partsProblem(problem);
  const [order] = ordersOf(parts);
  if (parts.equations.some(({ terms }) => terms.some(hasPole)))
    return `${NAME} does not take principal values in an eigenvalue problem.`;
  if (leads(problem.mass, order) || leads(problem.operator, order)) return undefined;
  return `${NAME} needs the unknown, or its highest derivative, outside the integrals of an eigenvalue problem.`;
}

/** The eigenvalues of largest modulus; or of smallest, if lambda multiplies the more smoothing side. */
export function solveEigenproblem(problem: Eigenproblem, tolerance: number, controls: Controls): Eigensolution {
  const model = modelOf(partsProblem(problem));
  requireSpectrum(problem, model.orders[0], isCausal(model.problem));
  // Each side and part has a matrix of its own.
  const most = mostNodes(model, MAX_SIZE.square / 2);
  const job = jobOf(model, controls, { square: true, mostPanels: Math.floor(most / FIRST_COUNT) });
  const firstTarget = Math.min(1e-6, tolerance ** FIRST_DIGITS);
  const outcome = converge(eigenScheme(job, problem, tolerance, most), tolerance, controls, { firstTarget });
  const { fine, coarse, estimate, resolved, comparisons } = outcome;
  if (!(estimate.overall < Math.max(WORTHLESS, tolerance))) throw unsettled();

  const modes = fine.modes.slice(0, problem.count);
  const [{ distances, drifts }] = comparisons;
  const functionErrors = eigenfunctionErrors(modes, coarse.modes);
  const pairs = modes.map(({ value, parts }, k) => {
    const [re, im] = parts.map(detached);
    const errorAt = (x: number): number => functionErrors[k].bounds[locate(re.elements, placeAt(x)).element];
    return {
      value,
      at: (x: number) => [valueAt(re, x, 0), valueAt(im, x, 0) || 0] as const,
      errors: { value: distances[k] + drifts[k], at: errorAt },
    };
  });
  const cause = resolved
    ? "The eigenvalues are that sensitive to rounding."
    : "The eigenfunctions could not be resolved further.";
  const few = `Only ${modes.length} eigenvalue(s) could be told from rounding error; the kernel has no more of any size.`;
  return eigensolutionOf(problem, pairs, {
    method: NAME,
    size: nodeCount(fine.elements),
    iterations: job.spent.iterations,
    errorEstimate: estimate.error,
    details: { eigenfunctionError: Math.max(0, ...functionErrors.map(({ norm }) => norm)) },
    warnings: [
      ...job.spent.notes,
      ...(modes.length < problem.count ? [few] : []),
      ...shortfall(problem, tolerance, { ...estimate, overall: estimate.error }, () => cause),
    ],
  });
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
    "The eigenvalues do not settle as the panels are refined. The spectrum may be continuous, or the eigenfunctions may " +
      "oscillate too fast. Ask for fewer with count, or shorten the domain.",
  );
}
