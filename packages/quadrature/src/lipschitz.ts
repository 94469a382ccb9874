// The optimal rules for integrands that are only Lipschitz or Hölder continuous: Kazemi and Doostdar, "Optimal
// Quadrature Rules for Numerical Solution of the Nonlinear Fredholm Integral Equations" (2022).

import { InputError, type Interval, type Rule } from "@resolvent/core";
import {
  joinCells,
  MAX_NODES,
  meshPoints,
  pointAlong,
  rejectUnknown,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import { nodesOf } from "./nodes";
import { shiftedRectangles } from "./shifted-rectangles";

/** The options of {@link optimalRule}. */
export interface OptimalRuleOptions {
  /** Increasing fractions of the interval, from 0 to 1; or their number, for the best nodes. */
  readonly nodes: number | readonly number[];
}

/** The integrands with |f(s) - f(t)| <= constant * |s - t|^exponent on a domain. */
export interface HolderClass {
  readonly domain: Interval;
  readonly constant: number;
  /** Above 0 and at most 1. Default 1. */
  readonly exponent?: number;
}

/**
 * The rule with the least worst-case error on Hölder continuous integrands: each node weighs the part of the
 * interval that is nearest to it. The best n nodes are the midpoints of n equal cells. On a smooth integrand
 * that rule has order 2, and a Gauss rule is far better.
 *
 * @example
 * import { optimalRule } from "@resolvent/quadrature";
 * optimalRule({ nodes: [0.1, 0.4, 0.9] }).on([0, 1]).weights[2]; // => 0.35000000000000
 */
export function optimalRule(options: OptimalRuleOptions): Rule {
  requireOptions("optimalRule", options);
  const { nodes: given, ...rest } = options;
  rejectUnknown("optimalRule", rest);
  if (typeof given === "number") {
    requireInRange("nodes", given, { integer: true, atLeast: 1, atMost: MAX_NODES });
    return { ...shiftedRectangles({ cells: given }), name: `midpoint rule on ${given} cells` };
  }
  const nodes = nodesOf(given, MAX_NODES);
  const borders = [0, ...nodes.subarray(1).map((node, k) => (nodes[k] + node) / 2), 1];
  return {
    name: `optimal rule on ${nodes.length} given nodes`,
    degree: 0,
    on: (interval) =>
      joinCells(meshPoints(interval, borders), ([from, to], k) => ({
        nodes: Float64Array.of(pointAlong(interval, nodes[k])),
        weights: Float64Array.of(to - from),
      })),
  };
}

/**
 * A bound on the error of a rule with positive weights over a whole Hölder class. The weights cut the domain
 * into consecutive parts, and each part errs by at most the integral of constant * |t - node|^exponent. The
 * bound is attained if each part is the one nearest to its node, as in the optimal and trapezoidal rules.
 *
 * @example
 * import { optimalRule, worstCaseError } from "@resolvent/quadrature";
 * worstCaseError(optimalRule({ nodes: 10 }), { domain: [0, 2], constant: 3 }); // => 0.30000000000000
 */
export function worstCaseError(rule: Rule, constants: HolderClass): number {
  requireOptions("worstCaseError", constants);
  const { domain, constant, exponent = 1, ...rest } = constants;
  rejectUnknown("worstCaseError", rest);
  requireInRange("constant", constant, { atLeast: 0 });
  requireInRange("exponent", exponent, { above: 0, atMost: 1 });
  const { nodes, weights } = rule.on(domain);
  if (rule.jacobiWeight || rule.degree < 0 || weights.some((weight) => weight < 0)) {
    throw new InputError(
      "invalid-option",
      `This bound needs positive weights that add up to the length, which the ${rule.name} does not have.`,
    );
  }
  const primitive = (distance: number): number => Math.sign(distance) * Math.abs(distance) ** (exponent + 1);
  let [border, sum] = [domain[0], 0];
  nodes.forEach((node, k) => {
    sum += primitive(border + weights[k] - node) - primitive(border - node);
    border += weights[k];
  });
  return (constant * sum) / (exponent + 1);
}
