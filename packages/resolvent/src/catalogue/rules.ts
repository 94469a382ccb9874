// The options that choose a composite rule.

import {
  composite,
  gaussLegendre,
  gaussLobatto,
  InputError,
  type Method,
  type Problem,
  type Rule,
} from "@resolvent/core";
import { MAX_AXIS_NODES, requireInRange } from "@resolvent/core/toolkit";
import { clenshawCurtis, closedChebyshev, newtonCotes, tanhSinh } from "@resolvent/quadrature";

const RULES: Readonly<Record<string, (options: { points: number }) => Rule>> = {
  "gauss-legendre": gaussLegendre,
  "gauss-lobatto": gaussLobatto,
  "newton-cotes": newtonCotes,
  "clenshaw-curtis": clenshawCurtis,
  "closed-chebyshev": closedChebyshev,
  "tanh-sinh": ({ points }) => tanhSinh({ level: Math.ceil(Math.log2(points)) }),
};

export const RULE_OPTIONS = {
  rule: { summary: "The rule on each cell", default: "gauss-legendre", choices: Object.keys(RULES) },
  points: { summary: "Nodes in each cell; for tanh-sinh, about a sixth of them", default: 6 },
  cells: {
    summary: "Equal cells on each side: one number, or one each for 1, 2 and 3 variables",
    default: [16, 4, 2],
  },
};

export function cellRule(name: string, points: number): Rule {
  requireInRange("points", points, { integer: true, atLeast: 1, atMost: 6000 });
  return RULES[name]({ points });
}

/** Refuses too many nodes before it builds them. */
export function compositeRule(rule: Rule, cells: number): Rule {
  const { nodes } = rule.on([0, 1]);
  const shared = nodes[0] === 0 && nodes[nodes.length - 1] === 1 ? 1 : 0;
  if ((nodes.length - shared) * cells + shared <= MAX_AXIS_NODES) return composite(rule, cells);
  throw new InputError(
    "limit-exceeded",
    `A side may have at most ${MAX_AXIS_NODES} nodes. Take fewer cells or points.`,
  );
}

/** A method whose number of cells depends on the number of variables. The last number serves for the rest. */
export function byDimension(cells: readonly number[], create: (cells: number) => Method): Method {
  requireInRange("The number of entries in cells", cells.length, { atLeast: 1, atMost: 3 });
  for (const count of cells) requireInRange("cells", count, { integer: true, atLeast: 1 });
  const methods = cells.map((count) => create(count));
  const methodFor = ({ kind, domain }: Problem): Method =>
    methods[Math.min(kind === "box" ? domain.length : 1, methods.length) - 1];
  return {
    name: methods[0].name,
    refusal: (problem) => methodFor(problem).refusal(problem),
    solve: (problem, controls) => methodFor(problem).solve(problem, controls),
  };
}
