// An equation's integrals at one x, for the methods that build their own matrices.

import {
  type Equation,
  type IntervalProblem,
  legendreSpace,
  type Rule,
  type Space,
  type Term,
} from "@resolvent/core";
import { meshPoints, residualOn } from "@resolvent/core/toolkit";

function alongZero(
  { domain }: IntervalProblem,
  equation: Equation,
  space: Space,
  rule?: Rule,
): (x: number, gradient?: Float64Array) => number {
  const problem: IntervalProblem = {
    kind: "interval",
    domain,
    unknowns: ["u"],
    equations: [equation],
    conditions: [],
    breakpoints: [],
  };
  const { site, evaluate } = residualOn(problem, space, { rule })(new Float64Array(space.size));
  return (x, gradient) => evaluate(site(0, x), gradient).value;
}

/**
 * For each function of a space, the sum of some integrals at x with that function in place of their factors. Their
 * limits, weights and splits are all respected.
 */
export function momentsOf(
  problem: IntervalProblem,
  terms: readonly Term[],
  space: Space,
  rule?: Rule,
): (x: number) => Float64Array {
  const reads = [{ unknown: 0, derivative: 0 }];
  const linear = terms.map(({ from, to, weights, kernel, splits, convolution }) => {
    // Limits in reverse order cancel the sign that the integrals have in the residual.
    return { from: to, to: from, weights, kernel, splits, convolution, reads };
  });
  const residual = alongZero(problem, { left: [], forcing: () => 0, terms: linear }, space, rule);
  return (x) => {
    const moments = new Float64Array(space.size);
    residual(x, moments);
    return moments;
  };
}

/** The integrals of an equation that hold an unknown. */
export function unknownTerms({ terms }: Equation): Term[] {
  return terms.filter(({ reads }) => reads.length > 0);
}

/** The forcing of an equation, with the other integrals, each by 20 Gauss points on 16 cells. */
export function dataOf(problem: IntervalProblem, { forcing, terms }: Equation): (x: number) => number {
  const space = legendreSpace(meshPoints(problem.domain, 16), { degree: 13 });
  const known = terms.filter(({ reads }) => reads.length === 0).map((term) => ({ ...term, series: undefined }));
  const residual = alongZero(problem, { left: [], forcing, terms: known }, space);
  return (x) => -residual(x);
}
