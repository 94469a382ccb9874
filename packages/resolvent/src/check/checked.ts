// Gives a method of fixed size an error estimate, and the size that a tolerance calls for.

import {
  type Controls,
  type EquationProblem,
  type Method,
  ResolventError,
  refining,
  type Solution,
} from "@resolvent/core";
import { largestDistance } from "@resolvent/core/toolkit";
import type { Sizes } from "../catalogue/sizes";
import { isDiagnosis, outcomeOf, type Reference, type ReferenceSettings, referenceFor } from "./reference";
import { digitWarnings, estimateOf, type Verdict, verdictOf } from "./verdict";

export interface CheckSettings extends ReferenceSettings {
  /** Whether the answer is compared with that of the adaptive method. */
  readonly check: boolean;
  readonly tolerance?: number;
  /** The method at other sizes, if it is from the catalogue. */
  readonly sizes?: Sizes;
}

/** More doublings than the limit on the size allows. */
const DOUBLINGS = Array.from({ length: 16 }, (_, k) => k);
/** Without the adaptive solution, an answer is compared with two finer ones, or failing that with two coarser. */
const NEIGHBOURS = [
  [0, 1, 2],
  [-2, -1, 0],
];

export function checked(method: Method, settings: CheckSettings): Method {
  return {
    name: method.name,
    refusal: (problem) => method.refusal(problem),
    solve: (problem, controls = {}) =>
      problem.kind === "interval" || problem.kind === "box"
        ? solveChecked(method, problem, settings, controls)
        : method.solve(problem, controls),
    ...(method.remembering && { remembering: () => checked(method.remembering?.() ?? method, settings) }),
  };
}

function solveChecked(
  method: Method,
  problem: EquationProblem,
  settings: CheckSettings,
  controls: Controls,
): Solution {
  const { check, tolerance, sizes } = settings;
  const reference = check ? referenceFor(problem, settings, controls) : undefined;
  // No size helps an equation that has no solution.
  if (tolerance !== undefined && sizes && !sizes.isGiven && !isDiagnosis(reference?.failure()))
    return solveToTolerance(problem, { tolerance, sizes, reference }, controls);

  const solution = method.solve(problem, controls);
  const outcome = reference?.compare(solution);
  const verdict =
    outcome instanceof ResolventError
      ? verdictOnFailure(outcome, () => verdictByNeighbours(problem, solution, settings, controls))
      : outcome && verdictOf(problem, solution, outcome);
  const judged = withVerdict(solution, verdict);
  const missed =
    outcome instanceof ResolventError && isDiagnosis(outcome)
      ? []
      : toleranceWarnings(problem, judged, settings);
  return { ...judged, warnings: [...judged.warnings, ...missed] };
}

function solveToTolerance(
  problem: EquationProblem,
  { tolerance, sizes, reference }: { tolerance: number; sizes: Sizes; reference?: Reference },
  controls: Controls,
): Solution {
  // The solution that comes back is a copy of one that was measured, and has its function.
  const outcomes = new Map<Solution["at"], ReturnType<Reference["compare"]> | undefined>();
  function errorOf(solution: Solution): number | undefined {
    const outcome = reference?.compare(solution);
    outcomes.set(solution.at, outcome);
    return outcome === undefined || outcome instanceof ResolventError ? undefined : estimateOf(outcome);
  }
  const method = refining({ method: sizes.doubled, resolutions: DOUBLINGS, tolerance, errorOf });
  const solution = method.solve(problem, controls);
  const outcome = outcomes.get(solution.at);
  if (outcome instanceof ResolventError)
    return withVerdict(
      solution,
      verdictOnFailure(outcome, () => ownVerdict(solution)),
    );
  return withVerdict(solution, outcome ? verdictOf(problem, solution, outcome) : ownVerdict(solution));
}

/** What a solution says of itself. */
function ownVerdict({ errorEstimate = Infinity, errorAt }: Solution): Verdict {
  return { errorEstimate, errorAt, warnings: digitWarnings(errorEstimate) };
}

function withVerdict(solution: Solution, verdict?: Verdict): Solution {
  return verdict
    ? { ...solution, ...verdict, warnings: [...solution.warnings, ...verdict.warnings] }
    : solution;
}

function verdictOnFailure(failure: ResolventError, otherwise: () => Verdict): Verdict {
  if (isDiagnosis(failure)) {
    const warning = `No digit of this answer can be trusted. The check by the adaptive method says: ${failure.message}`;
    return { errorEstimate: Infinity, errorAt: undefined, warnings: [warning] };
  }
  const verdict = otherwise();
  const basis = Number.isFinite(verdict.errorEstimate)
    ? ", so the estimate rests on this method at other sizes"
    : "";
  const warning = `The adaptive method could not check this answer${basis}. It says: ${failure.message}`;
  return { ...verdict, warnings: [warning, ...verdict.warnings] };
}

function verdictByNeighbours(
  problem: EquationProblem,
  solution: Solution,
  { sizes, points }: CheckSettings,
  controls: Controls,
): Verdict {
  if (!sizes) return ownVerdict(solution);
  for (const resolutions of NEIGHBOURS) {
    const finest = outcomeOf(() =>
      refining({ method: sizes.doubled, resolutions, tolerance: Number.EPSILON }).solve(problem, controls),
    );
    if (finest instanceof ResolventError) continue;
    const { errorEstimate: uncertainty = Infinity } = finest;
    if (!Number.isFinite(uncertainty)) continue;
    const distance = largestDistance(problem, solution, finest, points);
    return verdictOf(problem, solution, { ...distance, reference: finest, uncertainty, warnings: [] });
  }
  return ownVerdict(solution);
}

function toleranceWarnings(
  { complex }: EquationProblem,
  { errorEstimate }: Solution,
  { tolerance, sizes }: CheckSettings,
): string[] {
  if (tolerance === undefined) return [];
  // The estimate is still that of the real and the imaginary part.
  if ((errorEstimate ?? Infinity) * (complex ? Math.SQRT2 : 1) <= tolerance) return [];
  const finding =
    errorEstimate === undefined
      ? `and no error estimate, so the tolerance ${tolerance} is not ensured`
      : `and its error estimate is above the tolerance ${tolerance}`;
  const advice = sizes
    ? `Leave out ${sizes.option}, and it is raised as far as need be.`
    : "To raise the size as far as need be, wrap the method in core's refining.";
  return [`This method has a fixed size, ${finding}. ${advice}`];
}
