import type { Complex } from "../complex";
import { SolveError } from "../errors";
import { finiteStretch, type Interval, pointAlong } from "../interval";
import { requireArgument } from "../options";
import type { Eigenproblem } from "../problem/types";
import { type Findings, guarded, type Solution } from "./solution";

/** An eigenvalue with its eigenfunction. */
export interface Eigenpair {
  readonly value: Complex;
  at(x: number): Complex;
  /** Estimates of the absolute error of the value, and of the function at a point. */
  readonly errors?: { readonly value: number; at(x: number): number };
}

/** The solution of an eigenproblem, whose `at` is the first eigenfunction. It is all real or all `Complex`. */
export interface Eigensolution extends Solution<number | Complex> {
  readonly eigenvalues: readonly (number | Complex)[];
  readonly eigenfunctions: readonly ((x: number) => number | Complex)[];
}

/** The number of points at which an eigenfunction must be real to count as real. */
const PROBES = 12;

/**
 * Makes a solution from eigenpairs: in plain numbers if the problem and the pairs have no imaginary part.
 *
 * @example
 * import { eigenproblem, eigensolutionOf } from "@resolvent/core";
 * const mean = eigenproblem({ domain: [0, 1], terms: [{}], count: 1 });
 * const findings = { method: "inspection", size: 1, iterations: 1, warnings: [] };
 * eigensolutionOf(mean, [{ value: [1, 0], at: () => [1, 0] }], findings).eigenvalues; // => [1]
 */
export function eigensolutionOf(
  problem: Eigenproblem,
  pairs: readonly Eigenpair[],
  findings: Findings,
): Eigensolution {
  requireArgument("eigensolutionOf", "an eigenproblem", problem, problem?.kind === "eigen");
  const arePairs = Array.isArray(pairs) && pairs.every((pair) => typeof pair?.at === "function" && pair.value);
  requireArgument("eigensolutionOf", "a list of eigenpairs", pairs, arePairs);
  if (pairs.length === 0) throw new SolveError("not-converged", `${findings.method} found no eigenvalue.`);
  const { domain, unknowns, operator, mass } = problem;
  const probes = probesOf(domain);
  const real =
    !operator.imaginary &&
    !mass.imaginary &&
    pairs.every(({ value }) => value[1] === 0) &&
    pairs.every((pair) => probes.every((x) => pair.at(x)[1] === 0));
  const shown = (z: Complex): number | Complex => (real ? z[0] : z);
  const functions = pairs.map((pair) => guarded([domain], unknowns, (x) => shown(pair.at(x as number))));
  const errors = pairs.flatMap((pair) => pair.errors ?? []);
  const errorFunctions = errors.map(({ at }) => guarded([domain], unknowns, (x) => at(x as number)));
  return Object.freeze({
    ...findings,
    ...(errors.length === pairs.length && {
      errorAt: errorFunctions[0],
      eigenvalueErrors: errors.map(({ value }) => value),
      eigenfunctionErrors: errorFunctions.map((at) => (x: number) => at(x)),
    }),
    unknowns,
    at: functions[0],
    eigenvalues: pairs.map(({ value }) => shown(value)),
    // Only x is passed on, so that an eigenfunction can be given to `map`.
    eigenfunctions: functions.map((at) => (x: number) => at(x)),
  });
}

/** Inner points that avoid regular grids. */
function probesOf(domain: Interval): number[] {
  const stretch = finiteStretch(domain);
  return Array.from({ length: PROBES }, (_, k) => pointAlong(stretch, (k + Math.SQRT1_2) / PROBES));
}
