// Where data jump or have kinks, read from abs, sign, step, min and max.

import type { Limit } from "@resolvent/core";
import { vanishesAt, zerosOf } from "@resolvent/core/toolkit";
import { compile } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { distinct } from "../algebra/distinct";
import { evaluate, functionOf } from "../algebra/evaluate";
import {
  constant,
  dependsOnlyOn,
  divide,
  type Expression,
  has,
  isApplication,
  negate,
  nodesOf,
  substitute,
  subtract,
  T,
  unique,
  X,
  ZERO,
} from "../algebra/expression";
import type { Ranges } from "../algebra/removable";
import { collected } from "../algebra/sums";
import { vanishingFactors } from "../algebra/zeros";
import { approachTo } from "./region";

/** The expressions whose signs choose between the branches of an expression. */
function switchesOf(expression: Expression): Expression[] {
  const switches = nodesOf(expression).flatMap((node) => {
    if (isApplication(node, "abs", "sign", "step")) return vanishingFactors(node.args[0]);
    return isApplication(node, "min", "max") ? [subtract(node.args[0], node.args[1])] : [];
  });
  return unique(switches).filter((one) => !has(one, "unknown", "integral"));
}

function zerosIn(name: string, switches: readonly Expression[], ranges: Ranges): number[] {
  const own = switches.filter((one) => dependsOnlyOn(one, name));
  const [a, b] = ranges[name];
  const zeros = distinct(
    own.flatMap((one) => zerosOf(functionOf(one, name), [a, b])),
    [a, b],
  );
  return zeros.filter((zero) => zero > a && zero < b);
}

/** The values of x at which any of these expressions changes branch. */
export function breakpointsOf(expressions: readonly Expression[], ranges: Ranges): number[] {
  return zerosIn("x", expressions.flatMap(switchesOf), ranges);
}

/**
 * The values of t at which an integrand changes branch, as far as they are constant, x plus a constant, or
 * explicit. With a history, an unknown changes branch where its argument enters the domain.
 */
export function splitsOf(integrand: Expression, ranges: Ranges, history: boolean): Limit[] {
  const entries = nodesOf(integrand).flatMap((use) =>
    history && use.kind === "unknown" && has(use, "t") ? subtract(use.args[0], constant(ranges.t[0])) : [],
  );
  const switches = [...switchesOf(integrand), ...entries].map((one) => collected(one, true));
  const gaps = zerosIn("gap", switches, ranges);
  const moving = switches
    .filter(({ symbols }) => symbols.size > 1)
    .map((one) => substitute(one, "gap", subtract(X, T)));
  const { at, reach } = approachTo(undefined, ranges);
  const onDiagonal = moving.filter((one) => vanishesAt((distance) => evaluate(one, at(distance)), 0, reach));
  const solved = moving
    .filter((one) => !onDiagonal.includes(one) && !has(derivative(one, "t"), "t"))
    .map((one) => compile(negate(divide(substitute(one, "t", ZERO), derivative(one, "t"))), ["x"]));
  return [
    ...zerosIn("t", switches, ranges),
    ...(gaps.includes(0) || onDiagonal.length > 0 ? ["x" as const] : []),
    ...gaps.filter((gap) => gap !== 0).map((gap) => (x: number) => x - gap),
    ...solved,
  ];
}
