// Where data jump or have kinks, read from abs, sign, step, min and max.

import type { Limit } from "@resolvent/core";
import { compile } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { distinct } from "../algebra/distinct";
import {
  constant,
  dependsOnlyOn,
  divide,
  type Expression,
  has,
  negate,
  nodesOf,
  substitute,
  subtract,
  T,
  X,
  ZERO,
} from "../algebra/expression";
import { vanishesOn } from "../algebra/order";
import { rootsOf, zerosIn } from "../algebra/roots";
import { collected } from "../algebra/sums";
import { switchesOf } from "../algebra/zeros";
import { approachAlong, type Region } from "./region";

/** The zeros of the switches in one variable, inside its range. Of endless ones, those on a finite stretch. */
function switchingPoints(name: string, switches: readonly Expression[], { domain, ranges }: Region): number[] {
  const own = switches.filter((one) => dependsOnlyOn(one, name));
  if (own.length === 0) return [];
  const [a, b] = name === "gap" ? [domain[0] - domain[1], domain[1] - domain[0]] : domain;
  const zeros = own.flatMap((one) => {
    const whole = Number.isFinite(b - a) ? undefined : rootsOf([one], name, [a, b]);
    return whole?.complete ? whole.points : zerosIn([one], name, ranges[name]);
  });
  return distinct(zeros, Number.isFinite(b - a) ? [a, b] : [0, 0]).filter((zero) => zero > a && zero < b);
}

/** The values of x at which any of these expressions changes branch. */
export function breakpointsOf(expressions: readonly Expression[], region: Region): number[] {
  return switchingPoints("x", expressions.flatMap(switchesOf), region);
}

/**
 * The values of t at which an integrand changes branch, as far as they are constant, x plus a constant, or
 * explicit. With a history, an unknown changes branch where its argument enters the domain.
 */
export function splitsOf(integrand: Expression, region: Region, history: boolean): Limit[] {
  const { ranges } = region;
  const entries = nodesOf(integrand).flatMap((use) =>
    history && use.kind === "unknown" && has(use, "t") ? subtract(use.args[0], constant(ranges.t[0])) : [],
  );
  const switches = [...switchesOf(integrand), ...entries].map((one) => collected(one, true));
  const gaps = switchingPoints("gap", switches, region);
  const moving = switches
    .filter(({ symbols }) => symbols.size > 1)
    .map((one) => substitute(one, "gap", subtract(X, T)));
  const diagonal = approachAlong("gap", 0, ranges);
  const onDiagonal = moving.filter((one) => vanishesOn(one, diagonal));
  const solved = moving
    .filter((one) => !onDiagonal.includes(one) && !has(derivative(one, "t"), "t"))
    .map((one) => compile(negate(divide(substitute(one, "t", ZERO), derivative(one, "t"))), ["x"]));
  return [
    ...switchingPoints("t", switches, region),
    ...(gaps.includes(0) || onDiagonal.length > 0 ? ["x" as const] : []),
    ...gaps.filter((gap) => gap !== 0).map((gap) => (x: number) => x - gap),
    ...solved,
  ];
}
