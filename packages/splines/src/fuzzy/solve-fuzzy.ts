import {
  type Controls,
  type Discretisation,
  type Findings,
  type FuzzyProblem,
  featuresOf,
  InputError,
  type IntervalProblem,
  integralEquation,
  newton,
  SolveError,
  type Term,
} from "@resolvent/core";
import {
  brief,
  conditionWarnings,
  finite,
  memoise,
  rejectUnknown,
  requireInRange,
  requireInside,
  requireOptions,
} from "@resolvent/core/toolkit";
import { absoluteTerm } from "./absolute";
import { type Branches, type Disorder, disorderOf } from "./order";

export interface FuzzySolution extends Findings {
  /** The two ends of the solution at x, at a level of membership from 0 to 1. */
  at(x: number, level: number): Branches;
}

/** A disorder up to the first is rounding, and up to the second it may be the error of the discretisation. */
const ROUNDING = 1e-10;
const DISCRETISATION = 1e-2;

const placeOf = ({ x, level }: Disorder): string => `near x = ${brief(x)} and level ${level}`;

/** One crisp equation for every level. The matrix is the same for all, and is factorised once. */
function crispFamily(
  { domain }: FuzzyProblem,
  terms: readonly Term[],
  forcing: (x: number, level: number) => number,
  method: Discretisation,
  controls: Controls,
): Pick<Findings, "size" | "warnings"> & { condition: number; atLevel(level: number): (x: number) => number } {
  const problemAt = (level: number): IntervalProblem => {
    const bare = integralEquation({ domain, forcing: (x) => forcing(x, level) });
    return { ...bare, equations: [{ ...bare.equations[0], terms }] };
  };
  const first = method.discretise(problemAt(0), controls);
  const { root, solve, condition } = newton(first, first.start(), {}, controls);
  const atLevel = memoise((level: number) => {
    const discrete = method.discretise(problemAt(level));
    const functions = discrete.functionOf(solve(discrete.residual(discrete.start())).map((entry) => -entry));
    return (x: number): number => functions(x, 0);
  });
  return { size: first.size, condition, warnings: first.warnings?.(root) ?? [], atLevel };
}

/**
 * Solves a linear fuzzy equation by any discretisation. A negative factor swaps the branches of a fuzzy number, so
 * their mean solves the equation with the kernel K, and half their distance solves that with |K|.
 *
 * The result is sure to be a fuzzy number only if the integral of |K| is below 1. It is checked at five levels,
 * and the error `not-fuzzy` says that it is none.
 *
 * @example
 * import { collocation, fuzzyEquation } from "@resolvent/core";
 * import { nonpolynomialSplines, solveFuzzy } from "@resolvent/splines";
 * const problem = fuzzyEquation({ domain: [0, 1], forcing: (x, r) => [r - 1, 1 - r], terms: [{ kernel: () => -0.5 }] });
 * solveFuzzy(problem, collocation(nonpolynomialSplines({ cells: 4 }))).at(0.3, 0)[1]; // => 2.000000000000
 */
export function solveFuzzy(
  problem: FuzzyProblem,
  method: Discretisation,
  controls: Controls = {},
): FuzzySolution {
  requireOptions("solveFuzzy", controls);
  const { signal, onProgress, ...rest } = controls;
  rejectUnknown("solveFuzzy", rest);
  if (problem?.kind !== "fuzzy")
    throw new InputError("invalid-problem", "Make the problem with fuzzyEquation.");
  if (typeof method?.discretise !== "function") {
    throw new InputError("invalid-option", "solveFuzzy needs a discretisation, such as collocation(basis).");
  }
  if (featuresOf(problem).has("derivatives")) {
    throw new SolveError("unsupported-problem", "solveFuzzy does not take derivatives of the unknown.");
  }
  const { domain, terms } = problem;
  const branchOf = (side: number, x: number, level: number): number =>
    finite("A branch of the forcing", problem.forcing(x, level)?.[side], { x, level });
  const half = (sign: number) => (x: number, level: number) =>
    (branchOf(1, x, level) + sign * branchOf(0, x, level)) / 2;

  const mean = crispFamily(problem, terms, half(1), method, { signal, onProgress });
  const given = disorderOf((x, level) => [branchOf(0, x, level), branchOf(1, x, level)], domain);
  if (given.size > ROUNDING) {
    throw new InputError(
      "invalid-problem",
      `The forcing is no fuzzy number ${placeOf(given)}: its lower branch must rise with the level, and its upper ` +
        "branch fall, without crossing.",
    );
  }
  const absolute = terms.map((term) => absoluteTerm(term, domain, Math.max(256, 2 * mean.size)));
  const radius = crispFamily(problem, absolute, half(-1), method, { signal, onProgress });

  function at(point: number, level: number): Branches {
    requireInRange("level", level, { atLeast: 0, atMost: 1 });
    const x = requireInside("The spline", domain, point);
    const [centre, reach] = [mean, radius].map(({ atLevel }) => atLevel(level)(x));
    return [centre - reach, centre + reach];
  }

  const disorder = disorderOf(at, domain);
  if (disorder.size > DISCRETISATION) {
    throw new SolveError(
      "not-fuzzy",
      `The branches of the solution are out of order ${placeOf(disorder)}, so it is no fuzzy number. The integral of ` +
        "the absolute kernel is too large for one to exist, or else the cells are too few.",
    );
  }
  const condition = Math.max(mean.condition, radius.condition);
  const slight =
    `The branches are out of order by ${disorder.size.toExponential(0)} of their distance ${placeOf(disorder)}. If more ` +
    "cells do not shrink that, the equation has no fuzzy solution.";
  const warnings = [
    ...mean.warnings,
    ...conditionWarnings(condition),
    ...(disorder.size > ROUNDING ? [slight] : []),
  ];
  return Object.freeze({ method: method.name, size: 2 * mean.size, iterations: 1, condition, warnings, at });
}
