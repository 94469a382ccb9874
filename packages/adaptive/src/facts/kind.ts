// What the structure of a problem says of how it must be solved.

import type { Equation, IntervalProblem, Term } from "@resolvent/core";
import { leadingUnknowns, readingsOf } from "@resolvent/core/engine";
import { allReadingsOf, meshPoints, ordersOfUnknowns, spacingOf, valueOfLimit } from "@resolvent/core/toolkit";
import { windowOf } from "./landmarks";
import type { Model } from "./model";

const SAMPLES = 64;

export function hasPole({ weights }: Term): boolean {
  return weights.some(({ kind, at }) => kind === "cauchy" && at === undefined);
}

/** Whether a kernel is infinite at x = t = a and not beside it, as that of a corner is. */
export function hasCornerAt({ equations }: IntervalProblem, a: number, beside: number): boolean {
  return equations.some(({ terms }) =>
    terms.some(
      ({ kernel }) =>
        kernel &&
        Math.abs(kernel(a, a, 0)) === Number.POSITIVE_INFINITY &&
        Number.isFinite(kernel(beside, beside, 0)),
    ),
  );
}

export function isFirstKind(equation: Equation): boolean {
  return readingsOf(equation).every(({ at }) => typeof at === "number");
}

/**
 * Whether the equations give the highest derivative of each unknown at x, up to a compact operator. Collocation at as
 * many points as there are nodes is then stable.
 */
export function isRegular({ problem, orders }: Model): boolean {
  const { equations } = problem;
  const local = ordersOfUnknowns(problem);
  const leads = equations.map((equation) =>
    readingsOf(equation).filter(
      ({ unknown, derivative, at }) => at === undefined && derivative === orders[unknown],
    ),
  );
  return (
    orders.every((order, own) => order === local[own] && leads.flat().some(({ unknown }) => unknown === own)) &&
    leads.every(({ length }) => length > 0) &&
    leadingUnknowns(problem) !== undefined &&
    !equations.some(({ terms }) => terms.some(hasPole))
  );
}

/** Whether each equation is its own unknown times a coefficient, less integrals. GMRES then needs no preconditioner. */
export function isCompressible({ problem: { equations, conditions }, orders }: Model): boolean {
  return (
    conditions.length === 0 &&
    orders.every((order) => order === 0) &&
    equations.every(({ left }, own) => left.length === 1 && left[0].unknown === own && left[0].at === undefined)
  );
}

/** Whether some equation has the unknowns only under integrals with fixed limits and no singularity on the diagonal. */
export function isIllPosed({ equations }: IntervalProblem): boolean {
  const smooths = ({ from, to, weights }: Term): boolean =>
    typeof from === "number" && typeof to === "number" && weights.every(({ at }) => at !== undefined);
  return equations.some(
    (equation) =>
      isFirstKind(equation) && equation.terms.every((term) => term.reads.length === 0 || smooths(term)),
  );
}

/** The number of conditions below which the solution is surely not unique. */
export function fewestConditions(problem: IntervalProblem): number {
  // A derivative under a singular kernel is a derivative of fractional order, and needs its initial value as well.
  const isSingular = ({ weights }: Term): boolean =>
    weights.some((weight) => weight.at === undefined && (weight.kind !== "power" || weight.exponent < 0));
  const fractional = problem.equations.flatMap(({ terms }) =>
    terms.filter(isSingular).flatMap(({ reads }) => reads),
  );
  return ordersOfUnknowns(problem).reduce(
    (sum, order, own) =>
      sum +
      Math.max(
        order,
        ...fractional.filter(({ unknown }) => unknown === own).map(({ derivative }) => derivative),
      ),
    0,
  );
}

/** Forwards or backwards along x. */
export type Direction = 1 | -1;

/** Whether the equations at x read nothing ahead of x, as far as samples of the moving arguments show. */
export function looksBack({ domain, equations }: IntervalProblem, direction: Direction = 1): boolean {
  const window = windowOf(domain);
  const slack = 8 * spacingOf(...window);
  const holdsAt = (equation: Equation, x: number): boolean => {
    const isPast = (t: number): boolean => !(direction * (t - x) > slack);
    const outside = readingsOf(equation).every(({ at = x }) => isPast(typeof at === "number" ? at : at(x, x)));
    return (
      outside &&
      equation.terms.every(({ from, to, reads }) => {
        const [low, high] = [valueOfLimit(from, x), valueOfLimit(to, x)];
        const samples = [low, (2 * low + high) / 3, (low + 2 * high) / 3, high];
        return (
          samples.every(isPast) &&
          reads.every(({ at = x }) =>
            typeof at === "number" ? isPast(at) : samples.every((t) => isPast(at(x, t))),
          )
        );
      })
    );
  };
  const moves = (equation: Equation): boolean =>
    equation.terms.some(({ from, to }) => typeof from === "function" || typeof to === "function") ||
    allReadingsOf(equation).some(({ at }) => typeof at === "function");
  return equations.every((equation) =>
    (moves(equation) ? meshPoints(window, SAMPLES) : window).every((x) => holdsAt(equation, x)),
  );
}

/** Whether the solution at x depends on its values behind x alone. */
export function isCausal(problem: IntervalProblem, direction: Direction = 1): boolean {
  const start = problem.domain[direction > 0 ? 0 : 1];
  const isInitial = (condition: Equation): boolean =>
    condition.terms.length === 0 && allReadingsOf(condition).every(({ at }) => at === start);
  return problem.conditions.every(isInitial) && looksBack(problem, direction);
}
