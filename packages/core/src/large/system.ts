// The structure that both fast paths need.

import { forcingAt } from "../discretisation/balance";
import { finite } from "../errors";
import { type Interval, pointAlong } from "../interval";
import { featuresOf, firstFeatureBeyond } from "../problem/features";
import type { Equation, IntervalProblem, Kernel, Problem, Term } from "../problem/types";
import { type Singularity, singularFactor } from "../rules/singular";

/** The integral of a singular factor of x - t, times a kernel, times a factor g(t, u(t)). */
export interface Integral {
  readonly equation: number;
  readonly term: Term;
  /** The t that it covers: all, those before x, or those after. */
  readonly reach: "whole" | "before" | "after";
  /** The term's kernel, divided by the coefficient of its equation. */
  readonly kernel: Kernel;
  readonly singularities: readonly Omit<Singularity, "at">[];
}

/** Linear or Hammerstein equations u = f + integrals on a finite interval, smooth in t but on the diagonal. */
export interface HammersteinSystem {
  readonly problem: IntervalProblem;
  readonly forcings: readonly ((x: number) => number)[];
  readonly integrals: readonly Integral[];
  readonly linear: boolean;
  /** Whether every integral is a convolution from the left end to x. */
  readonly convolution: boolean;
}

export const HAMMERSTEIN_FEATURES = [
  "fredholm",
  "volterra",
  "weakly-singular",
  "nonlinear",
  "system",
  "coefficient",
] as const;

/** The problem in that form, if it has it. */
export function hammersteinSystemOf(problem: Problem): HammersteinSystem | undefined {
  if (problem.kind !== "interval" || firstFeatureBeyond(problem, HAMMERSTEIN_FEATURES)) return undefined;
  const { domain, equations } = problem;
  const fits = ({ left, terms }: Equation, own: number): boolean =>
    left.length === 1 && left[0].unknown === own && terms.every((term) => reachOf(term, domain));
  if (!equations.every(fits)) return undefined;

  const integrals = equations.flatMap(({ left: [{ coefficient }], terms }, equation) =>
    terms.map((term) => ({
      equation,
      term,
      reach: reachOf(term, domain) as Integral["reach"],
      kernel: divided(term.kernel ?? (() => 1), coefficient),
      singularities: term.weights.map((weight) =>
        weight.kind === "power" ? { exponent: weight.exponent } : { logarithmic: true },
      ),
    })),
  );
  if (integrals.length === 0 || integrals.some((integral) => isUnboundedAtCorner(integral, domain)))
    return undefined;
  return {
    problem,
    integrals,
    forcings: equations.map(forcingOf),
    linear: !featuresOf(problem).has("nonlinear"),
    convolution:
      equations.every(({ left }) => typeof left[0].coefficient === "number") &&
      integrals.every(({ reach, term }) => reach === "before" && isConvolution(term, domain)),
  };
}

function reachOf(
  { from, to, weights, splits, integrand }: Term,
  [a, b]: Interval,
): Integral["reach"] | undefined {
  if (integrand || weights.some(({ at }) => at !== undefined) || splits.some((split) => split !== "x"))
    return undefined;
  if (from === a) return to === b ? "whole" : to === "x" ? "before" : undefined;
  return from === "x" && to === b ? "after" : undefined;
}

/** Under a kernel such as 1 / x, an integral need not vanish with its range. */
function isUnboundedAtCorner({ kernel, reach }: Integral, [a, b]: Interval): boolean {
  const [end, inward] = reach === "before" ? [a, b - a] : [b, a - b];
  const sizeAt = (gap: number): number => Math.abs(kernel(end + 2 * gap, end + gap, gap));
  return reach !== "whole" && sizeAt(1e-8 * inward) > 10 * sizeAt(1e-4 * inward) && !Number.isFinite(sizeAt(0));
}

function divided(kernel: Kernel, coefficient: number | ((x: number) => number)): Kernel {
  if (coefficient === 1) return kernel;
  return typeof coefficient === "number"
    ? (x, t, gap) => kernel(x, t, gap) / coefficient
    : (x, t, gap) => kernel(x, t, gap) / coefficient(x);
}

function forcingOf(equation: Equation): (x: number) => number {
  const [{ coefficient }] = equation.left;
  return (x) => {
    const value = equation.forcing(x) / (typeof coefficient === "number" ? coefficient : coefficient(x));
    if (Number.isFinite(value)) return value;
    forcingAt(equation, x);
    return finite("The forcing, divided by the coefficient of the unknown,", value, { x });
  };
}

/** The hint is tried at a few places, since a wrong one would change the equation. */
export function isConvolution({ kernel, convolution }: Term, [a, b]: Interval): boolean {
  if (!kernel) return true;
  const holdsAt = (gap: number, fraction: number): boolean => {
    const t = pointAlong([a, b - gap], fraction);
    const [here, first] = [kernel(t + gap, t, gap), kernel(a + gap, a, gap)];
    return Math.abs(here - first) <= 1e-6 * Math.abs(first);
  };
  return (
    convolution && [0.37, 0.013, 1.1e-4].every((gap) => [0.41, 0.97].every((s) => holdsAt(gap * (b - a), s)))
  );
}

/** The product of an integral's singular factors at x - t = gap. */
export function weightAt({ singularities }: Integral, gap: number): number {
  let product = 1;
  for (let k = 0; k < singularities.length; k++) product *= singularFactor(singularities[k], gap);
  return product;
}

/** The q, at most 1, for which the integral of every kernel over a short length h is about h^q. */
export function holderExponent({ integrals }: HammersteinSystem): number {
  const exponentOf = ({ singularities }: Integral): number =>
    singularities.reduce((sum, { exponent = 0 }) => sum + exponent, 1) *
    (singularities.some(({ logarithmic }) => logarithmic) ? 0.9 : 1);
  return Math.min(1, ...integrals.map(exponentOf));
}
