import {
  defineMethod,
  InputError,
  type IntervalProblem,
  type Method,
  type Solution,
  solutionOf,
} from "@resolvent/core";
import { brief, RESIDUAL_FEATURES, rejectUnknown, requireInRange, singular } from "@resolvent/core/internal";
import { type Estimate, estimate } from "./estimate";
import { blowUp, magnified, unresolved } from "./failure";
import { DEGREE, type Job, MAX_SIZE, MAX_WORK, NAME, WORTHLESS } from "./job";
import { isCausal, marching } from "./march";
import { functionsOf } from "./piecewise";
import { refinement } from "./refine";
import type { Adapted } from "./strategy";
import { survey } from "./survey";

export interface AdaptiveOptions {
  /** The largest |error| / max(1, |u|) to accept. Default 1e-12. */
  readonly tolerance?: number;
}

/**
 * However loose the tolerance, a panel is resolved this far: before that, series and estimates are not yet
 * asymptotic.
 */
const LOOSEST_TARGET = 1e-6;
/** The mesh is remade at most this often for an equation that magnifies local errors. */
const ROUNDS = 3;

/**
 * Solves to a tolerance and estimates the error, with no other settings: piecewise Legendre collocation on
 * panels that split where the solution is unresolved, with adaptive quadrature for the kernel. A causal
 * equation is solved panel by panel. If the tolerance is out of reach, the solution carries a warning and the
 * estimate that was reached.
 *
 * It takes equations and systems of the second kind on a finite interval, linear or not, without singular
 * weights.
 *
 * @example
 * import { adaptive } from "@resolvent/adaptive";
 * import { solve, volterra } from "@resolvent/core";
 * const tangent = volterra({ domain: [0, 1.5], nonlinearity: (t, u) => 1 + u * u });
 * solve(tangent, adaptive({ tolerance: 1e-12 })).at(1.5); // => 14.1014199472
 */
export function adaptive({ tolerance = 1e-12, ...rest }: AdaptiveOptions = {}): Method {
  rejectUnknown("adaptive", rest);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  return defineMethod({
    name: NAME,
    takes: RESIDUAL_FEATURES.filter((feature) => feature !== "weakly-singular"),
    solve(problem, controls) {
      requireRoom(problem);
      return run({ ...survey(problem), controls, tolerance, spent: { work: 0, iterations: 0 } });
    },
  });
}

function run(job: Job): Solution {
  const { problem, tolerance, spent } = job;
  const causal = isCausal(problem);
  const strategy = causal ? marching : refinement;

  let target = Math.min(tolerance / 8, LOOSEST_TARGET);
  let adapted = strategy.adapt(job, target);
  let found = estimate(job, strategy, adapted);
  for (let round = 1; round < ROUNDS && canImprove(job, adapted, found); round++) {
    target *= Math.min(0.01, tolerance / found.error / 10);
    adapted = strategy.adapt(job, target, adapted);
    found = estimate(job, strategy, adapted);
  }

  const { solution, condition } = adapted.solved;
  if (found.overall > Math.max(WORTHLESS, tolerance)) {
    const explosion = blowUp(job, solution, found.place);
    if (explosion) throw explosion;
    if (causal && isResolved(adapted)) throw magnified(job, solution, found.place);
    throw condition * Number.EPSILON > WORTHLESS / 100 ? singular() : unresolved(job, solution, found.place);
  }
  return solutionOf(problem, functionsOf(solution), {
    method: NAME,
    size: solution.coefficients.length,
    iterations: spent.iterations,
    condition,
    errorEstimate: found.error,
    warnings: found.error > tolerance ? [shortfall(tolerance, adapted, found)] : [],
  });
}

function requireRoom(problem: IntervalProblem): void {
  const series = problem.unknowns.length * (isCausal(problem) ? 1 : problem.breakpoints.length + 1);
  const most = Math.floor(MAX_SIZE / (DEGREE + 1));
  if (series <= most) return;
  throw new InputError(
    "limit-exceeded",
    `The number of unknown functions times the number of pieces between breakpoints is ${series}; the limit is ${most}.`,
  );
}

function isResolved({ verdicts }: Adapted): boolean {
  return verdicts.every(({ resolved }) => resolved);
}

function canImprove({ tolerance, spent }: Job, adapted: Adapted, { error, rounding }: Estimate): boolean {
  return (
    error > tolerance &&
    (error > 4 * rounding || rounding < tolerance / 2) &&
    isResolved(adapted) &&
    spent.work < MAX_WORK / 8
  );
}

function shortfall(tolerance: number, adapted: Adapted, { error, place }: Estimate): string {
  const cause = isResolved(adapted)
    ? "The equation magnifies the errors of rounding and quadrature to that size."
    : `The solution could not be resolved further near x = ${brief(place)}.`;
  return `The tolerance ${tolerance} was not reached: the error is estimated as ${error.toExponential(1)}. ${cause}`;
}
