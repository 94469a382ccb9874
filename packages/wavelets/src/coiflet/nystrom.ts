import {
  type Controls,
  type Discretisation,
  type IntervalProblem,
  type NewtonOptions,
  nystrom,
  type Rule,
} from "@resolvent/core";
import {
  type DiscreteDefinition,
  expansions,
  requireFlag,
  requireOneOf,
  requireOptions,
  wholeDomainRefusal,
  withNewton,
} from "@resolvent/core/toolkit";
import { advising } from "../advice";
import { coifletRule, coiflets } from "./basis";
import { type CoifletOptions, coifletSettings, translatesOn } from "./translates";

/** The options of {@link coifletNystrom}. */
export interface CoifletNystromOptions extends CoifletOptions, NewtonOptions {
  /**
   * "extrapolated", the default, stays inside the domain and has order 5. "overhanging" has order 7, but needs the
   * equation to be smooth up to nine cells left of the domain and six right of it.
   */
  readonly ends?: "extrapolated" | "overhanging";
  /** Default true: Nyström's formula gives the solution between the nodes. If false, their Coiflet expansion does. */
  readonly iterated?: boolean;
}

const OUTSIDE = 'Overhanging ends take the equation outside its domain too; "extrapolated" ones do not.';

/**
 * The Coiflet method of Wang, Zhang and Zhou (2014) for Urysohn equations with smooth kernels. A Coiflet's moments
 * make one point a quadrature of high order, and Galerkin's equations then reduce to Nyström's on equal cells.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { coifletNystrom } from "@resolvent/wavelets";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, coifletNystrom({ level: 7, ends: "overhanging" })).at(0); // => 1.91903199313
 */
export function coifletNystrom(options: CoifletNystromOptions = {}): Discretisation {
  requireOptions("coifletNystrom", options);
  const { level, order, ends = "extrapolated", iterated = true, ...rest } = options;
  const settings = coifletSettings("coifletNystrom", { level, order });
  requireOneOf("ends", ends, ["extrapolated", "overhanging"]);
  requireFlag("iterated", iterated);
  const overhanging = ends === "overhanging";
  const name = `Nyström's method with ${coiflets(settings).name}, ${ends} at the ends`;
  const overhangingRule: Rule = {
    name,
    degree: settings.order,
    on(interval) {
      const { points, integrals } = translatesOn(interval, settings);
      return { nodes: points, weights: integrals(interval[1], 1) };
    },
  };
  const onRule = nystrom(overhanging ? overhangingRule : coifletRule(settings));

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const discrete = onRule.discretise(problem, controls);
    const space = overhanging ? translatesOn(problem.domain, settings) : coiflets(settings).on(problem.domain);
    const { guess, residual, linearise, functionOf } = discrete;
    return {
      ...discrete,
      ...(overhanging && {
        guess: advising(OUTSIDE, guess),
        residual: advising(OUTSIDE, residual),
        linearise: advising(OUTSIDE, linearise),
      }),
      functionOf: iterated ? functionOf : (z) => expansions(space, z),
    };
  }

  return withNewton(
    {
      name,
      takes: ["fredholm", "nonlinear", "urysohn", "outer", "coefficient", "system"],
      refusal: (problem) => wholeDomainRefusal(name, problem),
      discretise,
    },
    rest,
  );
}
