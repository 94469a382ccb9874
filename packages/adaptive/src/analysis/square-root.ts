// Under a weight such as Abel's, the solution of a Volterra equation is a smooth function of sqrt(x - a): see Lubich,
// "Runge-Kutta theory for Volterra and Abel integral equations of the second kind" (1983). In that variable it needs no
// graded panels.

import { type Equation, type IntervalProblem, type Solution, solutionOf, type Term } from "@resolvent/core";
import { isLocal, readingsOf } from "@resolvent/core/engine";
import { isFailure } from "@resolvent/core/toolkit";
import { modelOf } from "../equations/model";
import type { Job } from "../job";

/** The sum of the exponents of a term's weights, if it has only powers on the diagonal; otherwise NaN. */
export function diagonalExponent({ weights }: Term): number {
  return weights.reduce(
    (sum, one) => sum + (one.kind === "power" && one.at === undefined ? one.exponent : Number.NaN),
    0,
  );
}

function suits({ domain: [a, b], equations, conditions, history }: IntervalProblem): boolean {
  const terms = equations.flatMap((equation) => equation.terms);
  const isPlain = (term: Term): boolean =>
    term.from === a &&
    term.to === "x" &&
    isLocal(term) &&
    term.splits.length === 0 &&
    Number.isInteger(2 * diagonalExponent(term));
  return (
    Number.isFinite(b - a) &&
    !history &&
    conditions.length === 0 &&
    equations.flatMap(readingsOf).every(({ at }) => at === undefined) &&
    terms.every(isPlain) &&
    terms.some((term) => !Number.isInteger(diagonalExponent(term)))
  );
}

/** The equation for the same unknowns as functions of r = sqrt(x - a). */
function substituted({ forcing, left, terms, outer }: Equation, a: number): Equation {
  const at = (r: number): number => a + r * r;
  const ofPoint =
    (compute: (x: number, ...values: number[]) => number) =>
    (r: number, ...values: number[]): number =>
      compute(at(r), ...values);
  const termOf = (term: Term): Term => {
    const { kernel, nonlinearity, integrand, partials } = term;
    const exponent = diagonalExponent(term);
    const power = (sum: number): number =>
      exponent === -0.5 ? 1 / Math.sqrt(sum) : exponent === 0.5 ? Math.sqrt(sum) : sum ** exponent;
    const ofFactor = (compute: (...args: number[]) => number): ((...args: number[]) => number) =>
      integrand ? (r, s, ...values) => compute(at(r), at(s), ...values) : ofPoint(compute);
    return {
      ...term,
      from: 0,
      convolution: false,
      kernel: (r, s, gap) => 2 * s * power(r + s) * (kernel ? kernel(at(r), at(s), gap * (r + s)) : 1),
      nonlinearity: nonlinearity && ofFactor(nonlinearity),
      integrand: integrand && ofFactor(integrand),
      partials: partials?.map(ofFactor),
    };
  };
  return {
    forcing: ofPoint(forcing),
    left: left.map(({ coefficient, ...reading }) => ({
      ...reading,
      coefficient: typeof coefficient === "number" ? coefficient : ofPoint(coefficient),
    })),
    terms: terms.map(termOf),
    outer: outer && { reads: outer.reads, value: ofPoint(outer.value), partials: outer.partials?.map(ofPoint) },
  };
}

/**
 * The solution of a regular causal job in the variable sqrt(x - a), if the job has that form. A failure or a warning
 * would speak of the wrong variable, so then there is no result either.
 */
export function bySquareRoot(job: Job, solve: (job: Job) => Solution): Solution | undefined {
  const { problem } = job.model;
  if (!suits(problem)) return undefined;
  const [a, b] = problem.domain;
  const root = (x: number): number => Math.sqrt(x - a);
  const model = modelOf({
    ...problem,
    domain: [0, root(b)],
    breakpoints: problem.breakpoints.map(root),
    guess: problem.guess?.map((guess) => (r: number) => guess(a + r * r)),
    equations: problem.equations.map((equation) => substituted(equation, a)),
  });
  try {
    const spent = { work: 0, iterations: 0, notes: new Set<string>() };
    const { at, unknowns: _, ...findings } = solve({ ...job, model, spent, stops: job.stops.map(root) });
    if (findings.warnings.length === 0)
      return solutionOf(problem, (x, unknown) => at(root(x), unknown), findings);
  } catch (error) {
    if (!isFailure(error, "not-converged", "not-finite", "blow-up", "divergent-integral")) throw error;
  }
  return undefined;
}
