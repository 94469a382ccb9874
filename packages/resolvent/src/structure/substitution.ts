// A change of the variable of integration that makes it the argument of the unknowns.

import { derivative } from "../algebra/derivative";
import { evaluate } from "../algebra/evaluate";
import {
  apply,
  constant,
  divide,
  type Expression,
  has,
  type Integral,
  integral,
  isApplication,
  isConstant,
  nodesOf,
  ONE,
  power,
  rewrite,
  substitute,
  subtract,
  sum,
  T,
  times,
  unique,
  unknown,
  X,
  ZERO,
} from "../algebra/expression";
import { enclose } from "../algebra/interval";
import { asPower } from "../algebra/magnitude";
import { orderOf } from "../algebra/order";
import { rootsOf } from "../algebra/roots";
import { roundingOf } from "../algebra/rounding";
import { collected, slopeOf, summandsOf } from "../algebra/sums";
import { switchesOf } from "../algebra/zeros";
import { approachAlong, type Region } from "./region";
import { respelt } from "./spelling";

/**
 * `factor` times an integral over u(a t + b), as another factor times one over u(t), where a and b may depend on x.
 * That is done for u(x - t), and for any other such argument with x in it if the limits become constants or x.
 */
export function substituted(
  node: Integral,
  factor: Expression,
  region: Region,
): [node: Integral, factor: Expression] {
  const [body, from, to] = node.args;
  const moving = nodesOf(body).flatMap((use) => (use.kind === "unknown" && has(use, "t") ? use.args : []));
  const [argument, ...others] = unique(moving.map((at) => collected(at)));
  if (!argument || argument.key === T.key || others.length > 0) return [node, factor];
  const slope = derivative(argument, "t");
  if (has(slope, "t", "unknown") || has(argument, "unknown") || switchesOf(argument).length > 0)
    return [node, factor];
  const at = (place: Expression): Expression => collected(substitute(argument, "t", place));
  const offset = at(ZERO);
  const old = divide(subtract(T, offset), slope);
  const changed = (part: Expression): Expression =>
    collected(
      rewrite(part, (one) => {
        if (one.kind === "unknown" && has(one, "t")) return unknown(one.index, one.derivative, [T]);
        return one.key === T.key ? old : undefined;
      }),
    );
  if (isConstant(slope, -1) && offset.key === X.key)
    return [integral(node, [changed(body), at(to), at(from)]), factor];

  if (!has(argument, "x") || (node.principal && has(slope, "x"))) return [node, factor];
  const [start, end] = [from, to].map((limit) => plainLimit(substitute(argument, "t", limit), region));
  if (!start || !end) return [node, factor];
  if (slope.kind === "constant") {
    const scaled = divide(changed(body), constant(Math.abs(slope.value)));
    return [integral(node, slope.value > 0 ? [scaled, start, end] : [scaled, end, start]), factor];
  }
  const { domain, ranges } = region;
  const { low, high } = enclose(slope, { x: domain });
  if (!(low >= 0 || high <= 0)) return [node, factor];

  // Where the slope vanishes the limits meet, and the new integral is 0. The old one must be so too.
  const summands = summandsOf(body).map(({ known, rest }) => ({ known: times(factor, known), rest }));
  const zeros = rootsOf([slope], "x", domain);
  const vanishesAt = (x: number): boolean =>
    summands.every(({ known, rest }) => {
      const approach = approachAlong("x", x, ranges);
      return orderOf(known, approach) > 0 && !has(rewrite(rest, withoutUses), "x");
    });
  if (!zeros.complete || !zeros.points.every(vanishesAt)) return [node, factor];
  const parts = summands.map(({ known, rest }) => {
    const kernel = respelt(divide(changed(known), slope), ranges);
    const [exponent, remainder] = low >= 0 ? powerIn(kernel, slope) : [0, kernel];
    return times(substitute(times(power(slope, exponent), remainder), "gap", subtract(X, T)), changed(rest));
  });
  return [integral(node, [sum(parts), start, end]), ONE];
}

/** A limit as x or as a point of the domain, if it is one of those but for rounding. */
function plainLimit(limit: Expression, { domain, ranges }: Region): Expression | undefined {
  const line = collected(limit);
  if (line.kind === "constant" && domain.includes(line.value)) return line;
  if (slopeOf(line, "x") === undefined) return undefined;
  const rounding = roundingOf(limit);
  const agrees = (plain: Expression): boolean =>
    ranges.x.every((x) => {
      const [value, expected] = [line, plain].map((one) => evaluate(one, { x }));
      // The numbers in the limit are rounded too, which its bound leaves out.
      const noise = Number.EPSILON * (evaluate(rounding, { x }) + Math.abs(value));
      return Number.isFinite(value) && Math.abs(value - expected) <= 2 * noise;
    });
  const inner = evaluate(line, { x: 0 });
  const points = inner > domain[0] && inner < domain[1] ? [...domain, inner] : domain;
  return [X, ...points.map(constant)].find(agrees);
}

const withoutUses = (node: Expression): Expression | undefined => (node.kind === "unknown" ? T : undefined);

/** A product as a power of a positive base, times the rest. */
function powerIn(node: Expression, base: Expression): [exponent: number, rest: Expression] {
  if (node.key === base.key) return [1, ONE];
  if (isApplication(node, "*", "/")) {
    const [[m, left], [n, right]] = node.args.map((arg) => powerIn(arg, base));
    return [node.operation === "*" ? m + n : m - n, apply(node.operation, left, right)];
  }
  const raised = asPower(node);
  if (!raised || node.kind !== "application") return [0, node];
  const [exponent, rest] = powerIn(raised.base, base);
  return [exponent * raised.exponent, apply(node.operation, rest, ...node.args.slice(1))];
}
