import {
  type GaussJacobiOptions,
  gaussJacobi,
  InputError,
  type Interval,
  type Rule,
  type Series,
} from "@resolvent/core";
import {
  finite,
  pointAlong,
  rejectUnknown,
  requireFiniteInterval,
  requireInRange,
  requireOptions,
  variableAt,
  weighSeries,
} from "@resolvent/core/toolkit";
import { standardTuran } from "./turan-construction";

/** The options of {@link gaussTuran} and {@link turanRecurrence}. */
export interface GaussTuranOptions extends GaussJacobiOptions {
  /** The rule takes the derivatives up to order 2s at each node. 0 gives the Gauss rule. */
  readonly s: number;
}

/** A rule that uses derivatives. */
export type HermiteRule = Rule & Required<Pick<Rule, "withDerivatives">>;

/** The construction is tested up to these sizes and exponents. */
const MAX_POINTS = 100;
const MAX_S = 20;
const MAX_EXPONENT = 1;

/**
 * The Gauss-Turán rule: n nodes, each with its derivatives up to order 2s, exact to degree 2 (s + 1) n - 1.
 * `collocation` and `galerkin` use the derivatives of a term that has a `series`, as a typed equation's terms
 * have. Where there are none, the Gauss rule of (s + 1) n points stands in, which has the same degree.
 *
 * @example
 * import { gaussTuran } from "@resolvent/quadrature";
 * gaussTuran({ points: 2, s: 1 }).withDerivatives([-1, 1]).nodes[1]; // => 0.62921112834991
 */
export function gaussTuran(options: GaussTuranOptions): HermiteRule {
  requireOptions("gaussTuran", options);
  const { points, s, alpha = 0, beta = 0, ...rest } = options;
  rejectUnknown("gaussTuran", rest);
  requireInRange("points", points, { integer: true, atLeast: 1, atMost: MAX_POINTS });
  requireInRange("s", s, { integer: true, atLeast: 0, atMost: MAX_S });
  for (const [name, exponent] of Object.entries({ alpha, beta }))
    requireInRange(name, exponent, { above: -1, atMost: MAX_EXPONENT });
  return {
    ...gaussJacobi({ points: (s + 1) * points, alpha, beta }),
    name: `${points}-point Gauss-Turán rule with s = ${s}`,
    withDerivatives(interval) {
      requireFiniteInterval(interval);
      const { nodes, weights } = standardTuran(points, s, alpha, beta);
      const half = (interval[1] - interval[0]) / 2;
      return {
        nodes: nodes.map((node) => pointAlong(interval, (1 + node) / 2)),
        weights: weights.map((own) => own.map((weight, order) => weight * half ** (order + 1 + alpha + beta))),
      };
    },
  };
}

/**
 * Applies a rule with derivatives to an integrand that is written in Taylor arithmetic.
 *
 * @example
 * import { gaussTuran, integrateSeries, taylor } from "@resolvent/quadrature";
 * const rule = gaussTuran({ points: 4, s: 2 });
 * integrateSeries((t) => taylor.exp(taylor.multiply(t, t)), rule, [0, 1]); // => 1.46265174590718
 */
export function integrateSeries(integrand: (t: Series) => Series, rule: Rule, interval: Interval): number {
  if (!rule?.withDerivatives) {
    throw new InputError(
      "invalid-option",
      "integrateSeries needs a rule with derivatives, such as gaussTuran.",
    );
  }
  const { nodes, weights } = rule.withDerivatives(interval);
  return weights.reduce((sum, own, k) => {
    const part = weighSeries(own, integrand(variableAt(nodes[k], own.length)));
    return sum + finite("The integrand or one of its derivatives", part, { t: nodes[k] });
  }, 0);
}
