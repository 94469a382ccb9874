// The adaptive solution as a yardstick for the answers of other methods.

import { adaptive } from "@resolvent/adaptive";
import {
  type Controls,
  type EquationProblem,
  featuresOf,
  type Point,
  ResolventError,
  type Solution,
} from "@resolvent/core";
import { type Distance, isFailure, largestDistance } from "@resolvent/core/toolkit";

export interface ReferenceSettings {
  /** The error in the forcing of an equation of the first kind. */
  readonly noise?: number;
  /** The least tolerance that measured data support. */
  readonly leastTolerance?: number;
  /** Points that the search for the largest error must visit. */
  readonly points: readonly Point[];
}

/** A solution beside a better one. */
export interface Comparison extends Distance {
  readonly reference: Solution;
  /** The estimate of the better one's own error. */
  readonly uncertainty: number;
  /** What the check learnt of the equation. */
  readonly warnings: readonly string[];
}

export interface Reference {
  /** Why the adaptive method, from the problem's own guess, gives no solution; or undefined. */
  failure(): ResolventError | undefined;
  compare(solution: Solution): Comparison | ResolventError;
}

/** Most answers have few right digits, so a rough reference is tried first. */
const TOLERANCES = [1e-5, 1e-9, 1e-13];
/** A reference is good enough once its error is this fraction of the distance to it. */
const NEGLIGIBLE = 0.01;
/** More points than this are a table of the whole solution, and add little to the search but time. */
const MOST_POINTS = 2000;
/** An answer farther than this from the reference may be near another solution. */
const FAR = 1e-3;

const ANOTHER_SOLUTION =
  "The equation has more than one solution, and the adaptive method finds another. The error estimate is for the one " +
  "nearest to this answer. Choose among them with a guess.";

/** Solves when it is first needed, and then as finely as the solutions that it is shown call for. */
export function referenceFor(
  problem: EquationProblem,
  settings: ReferenceSettings,
  controls: Controls,
): Reference {
  const own = branchOf(problem, settings, controls);
  const features = featuresOf(problem);
  const mayBranch = features.has("nonlinear") && (features.has("fredholm") || features.has("conditions"));
  return {
    failure: own.failure,
    compare(solution) {
      const first = own.compare(solution);
      if (!mayBranch || errorOf(first) <= FAR) return first;
      const guess = problem.unknowns.map((_, unknown) => (x: Point) => solution.at(x, unknown));
      const second = branchOf({ ...problem, guess }, settings, controls).compare(solution);
      if (second instanceof ResolventError) return first;
      if (first instanceof ResolventError) return second;
      // On one branch the two distances would be nearly equal.
      const isOtherBranch = errorOf(second) + second.uncertainty < (errorOf(first) - first.uncertainty) / 2;
      return isOtherBranch ? { ...second, warnings: [...second.warnings, ANOTHER_SOLUTION] } : first;
    },
  };
}

function errorOf(outcome: Comparison | ResolventError): number {
  return outcome instanceof ResolventError ? Infinity : Math.max(...outcome.errors);
}

/** The reference that the problem's guess leads to. */
function branchOf(
  problem: EquationProblem,
  { noise, leastTolerance = 0, points }: ReferenceSettings,
  controls: Controls,
): Reference {
  const tolerances = [...new Set(TOLERANCES.map((tolerance) => Math.max(tolerance, leastTolerance)))];
  const outcomes: (Solution | ResolventError)[] = [];
  function solveTo(level: number): Solution | ResolventError {
    outcomes[level] ??= outcomeOf(() =>
      adaptive({ tolerance: tolerances[level], noise }).solve(problem, controls),
    );
    return outcomes[level];
  }

  return {
    failure() {
      const rough = solveTo(0);
      return rough instanceof ResolventError ? rough : undefined;
    },
    compare(solution) {
      const rough = solveTo(0);
      if (rough instanceof ResolventError) return rough;
      const warnings = rough.warnings
        .filter((warning) => !solution.warnings.includes(warning))
        .map((warning) => `The check by the adaptive method adds: ${warning}`);
      const against = (reference: Solution): Comparison => ({
        ...largestDistance(problem, solution, reference, points.length <= MOST_POINTS ? points : []),
        reference,
        uncertainty: reference.errorEstimate ?? Infinity,
        warnings,
      });

      let comparison = against(rough);
      for (let level = 1; level < tolerances.length; level++) {
        const { uncertainty } = comparison;
        const isOutOfReach = uncertainty > tolerances[level - 1];
        if (isOutOfReach || uncertainty <= NEGLIGIBLE * errorOf(comparison)) break;
        if (uncertainty <= tolerances[level]) continue;
        const finer = solveTo(level);
        // A solve to few digits can pass over what a finer one shows.
        if (finer instanceof ResolventError) return isDiagnosis(finer) ? finer : comparison;
        if ((finer.errorEstimate ?? Infinity) < uncertainty) comparison = against(finer);
      }
      return comparison;
    },
  };
}

/** Whether a failure is a finding about the equation, and not a limit of the solver. */
export function isDiagnosis(error: ResolventError | undefined): boolean {
  return isFailure(error, "no-solution", "not-unique", "singular-system", "blow-up", "divergent-integral");
}

/** The solution, or the error that stands in its place. An abort passes through. */
export function outcomeOf(solve: () => Solution): Solution | ResolventError {
  try {
    return solve();
  } catch (error) {
    if (error instanceof ResolventError && !isFailure(error, "aborted")) return error;
    throw error;
  }
}
