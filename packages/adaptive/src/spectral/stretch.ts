// The variable s in which one polynomial is to hold the solution: x = anchor + span s^power, for s from 0 to 1.

import type { IntervalProblem, Term } from "@resolvent/core";
import { firstFeatureBeyond } from "@resolvent/core/engine";
import { diagonalExponent } from "../analysis/square-root";

export interface Stretch {
  readonly anchor: number;
  /** Negative if the anchor is the right end. */
  readonly span: number;
  readonly power: number;
}

/** This power turns x log x into a function whose series falls as the 17th power of the degree. */
const STRONG = 8;

export const isVolterra = ({ to }: Term): boolean => to === "x";

/**
 * The stretch to try first, if the problem is of the plainest kind: one equation of the second kind, whose integrals run
 * over the domain, or from its start to x under a whole or half power of x - t, and whose data state no kink.
 */
export function firstStretch(problem: IntervalProblem): Stretch | undefined {
  const { domain, equations, breakpoints } = problem;
  const [a, b] = domain;
  const { terms, outer } = equations[0];
  const isPlain = (term: Term): boolean =>
    term.from === a &&
    term.reads.length === 1 &&
    term.splits.length === 0 &&
    (isVolterra(term)
      ? Number.isInteger(2 * diagonalExponent(term))
      : term.to === b && term.weights.length === 0);
  if (breakpoints.length > 0 || !terms.every(isPlain) || (outer?.reads.length ?? 0) > 1) return undefined;
  if (firstFeatureBeyond(problem, ["fredholm", "volterra", "weakly-singular", "nonlinear", "outer"]))
    return undefined;
  if (terms.some((term) => diagonalExponent(term) <= -1)) return undefined;
  return {
    anchor: a,
    span: b - a,
    power: terms.every((term) => Number.isInteger(diagonalExponent(term))) ? 1 : 2,
  };
}

/** The stretch that smooths a mild singularity at an end. The rule of a Volterra integral allows only the square. */
export function stretchedTowards({ domain, equations }: IntervalProblem, end: 0 | 1): Stretch | undefined {
  const [anchor, span] = [domain[end], domain[1 - end] - domain[end]];
  if (!equations[0].terms.some(isVolterra)) return { anchor, span, power: STRONG };
  return end === 0 ? { anchor, span, power: 2 } : undefined;
}

/** The s of a point. */
export function unstretched({ anchor, span, power }: Stretch, x: number): number {
  const fraction = Math.abs((x - anchor) / span);
  return power === 1 ? fraction : fraction ** (1 / power);
}
