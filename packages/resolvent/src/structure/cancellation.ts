// A sum such as 1 - x^2 loses its digits beside its zero, and under a root or a fraction bar those digits matter.

import { gaussLegendre, type Weight } from "@resolvent/core";
import { zerosOf } from "@resolvent/core/toolkit";
import { derivative } from "../algebra/derivative";
import { functionOf } from "../algebra/evaluate";
import {
  add,
  apply,
  constant,
  dependsOnlyOn,
  type Expression,
  GAP,
  has,
  isApplication,
  rewrite,
  substitute,
  subtract,
  sum,
  T,
  times,
  variable,
  X,
} from "../algebra/expression";
import { orderOf } from "../algebra/order";
import type { Ranges } from "../algebra/removable";
import { termsOf } from "../algebra/sums";
import { approachTo } from "./region";
import { riskyBases } from "./weights";

/** A sum is replaced where it is below this fraction of its terms, and within this fraction of the domain of its zero. */
const CLOSE = 0.01;
const MAX_ZEROS = 4;

const isSum = (expression: Expression): boolean => isApplication(expression, "+", "-");

/** What is left of a kernel after its weights are taken out, accurate up to their places. */
export function uncancelledKernel(kernel: Expression, weights: readonly Weight[], ranges: Ranges): Expression {
  const vanishes = (base: Expression, at: number | undefined): boolean =>
    has(base, "t") && orderOf(base, approachTo(at, ranges)) === 1;
  return replaced(uncancelledInX(kernel, ranges), "t", ranges, (base) =>
    weights.flatMap(({ at }) =>
      vanishes(base, at) ? (at === undefined ? GAP : subtract(constant(at), T)) : [],
    ),
  );
}

/** An expression that is accurate up to its singularities in x. */
export function uncancelledInX(expression: Expression, ranges: Ranges): Expression {
  return replaced(expression, "x", ranges, (base) => {
    const zeros = dependsOnlyOn(base, "x") ? zerosOf(functionOf(base, "x"), ranges.x) : [];
    return zeros.length > MAX_ZEROS ? [] : zeros.map((zero) => subtract(constant(zero), X));
  });
}

/**
 * Close to a zero, a sum is the distance times its mean slope, which Gauss's rule gives without cancellation.
 *
 * @param leadsOf For each zero of a sum, its place less the variable.
 */
function replaced(
  expression: Expression,
  name: string,
  ranges: Ranges,
  leadsOf: (base: Expression) => Expression[],
): Expression {
  const sums = riskyBases(expression).filter(isSum);
  const { nodes, weights } = gaussLegendre({ points: 4 }).on([0, 1]);
  const size = (one: Expression): Expression => apply("abs", one);
  return rewrite(expression, (node) => {
    if (!sums.some(({ key }) => key === node.key)) return undefined;
    const slope = derivative(substitute(node, "gap", subtract(X, T)), name);
    if (!has(slope, name)) return undefined;
    const smallness = subtract(times(constant(CLOSE), sum(termsOf(node).map(size))), size(node));
    return leadsOf(node).reduce((elsewhere, lead) => {
      const parts = Array.from(nodes, (s, k) =>
        times(constant(-weights[k]), substitute(slope, name, add(variable(name), times(constant(s), lead)))),
      );
      const nearness = subtract(constant(CLOSE * (ranges[name][1] - ranges[name][0])), size(lead));
      return apply("select", apply("min", smallness, nearness), times(lead, sum(parts)), elsewhere);
    }, node);
  });
}
