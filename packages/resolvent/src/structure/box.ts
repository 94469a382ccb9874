// From nested integrals to core's terms on a rectangle or a box.

import type { Interval, ReadingSpec, TermSpec } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";
import { compileAtPoints } from "../algebra/compile";
import {
  add,
  constant,
  divide,
  type Expression,
  has,
  type Integral,
  integral,
  nodesOf,
  ONE,
  substitute,
  subtract,
  times,
  type Unknown,
  variable,
} from "../algebra/expression";
import { denominatorOf, type Ranges } from "../algebra/removable";
import { partition, summandsOf } from "../algebra/sums";
import { roleOf } from "../notation/check";
import { isUnbounded } from "./bounded";
import type { Geometry } from "./equations";
import { factorSpec, limitOf, requireKnownArguments } from "./readings";
import { regionOf, unsupported } from "./region";

type Coordinates = readonly number[];

/** `known * rest` under one integral sign for each axis. */
export interface MultipleIntegral {
  readonly known: Expression;
  readonly rest: Expression;
  /**
   * The integral along each axis, in the order of the unknown's arguments. Along an axis over which the nest does not
   * run, both limits are the free variable.
   */
  readonly axes: readonly Integral[];
  /** The integrals as they are written, from the outermost. */
  readonly nest: readonly Integral[];
}

/** A nest of integrals as a sum of multiple integrals, with every factor moved inside. */
export function multipleIntegrals(
  node: Integral,
  dimension: number,
  outer: readonly Integral[] = [],
): MultipleIntegral[] {
  const [body, ...limits] = node.args;
  const nest = [...outer, node];
  if (node.principal) throw unsupported("principal values in several variables");
  if (limits.some((limit) => has(limit, "unknown", "integral")))
    throw unsupported("a limit that depends on an unknown or holds an integral");
  return summandsOf(body).flatMap(({ known, rest }) => {
    if (!has(rest, "integral")) return [{ known, rest, nest, axes: axesOf([rest, body], nest, dimension) }];
    const [inner, others] = partition(rest, (base) => has(base, "integral"));
    if (inner.kind !== "integral")
      throw unsupported("an inner integral inside a function or a product of integrals");
    const [inside, from, to] = inner.args;
    return multipleIntegrals(integral(inner, [times(times(known, others), inside), from, to]), dimension, nest);
  });
}

/** A use such as u(s, t), u(s, y) or u(x - s, y - t) says which variable of integration runs along which axis. */
function axesOf(expressions: readonly Expression[], nest: readonly Integral[], dimension: number): Integral[] {
  const uses = expressions.flatMap(nodesOf).filter((node) => node.kind === "unknown");
  const isVariable = (arg: Expression, name: string): boolean => arg.key === name;
  for (const holds of [isVariable, has]) {
    for (const { args } of uses) {
      const places = nest.map((one) => args.findIndex((arg) => holds(arg, one.variable)));
      if (places.includes(-1) || new Set(places).size < nest.length) continue;
      return Array.from({ length: dimension }, (_, axis) => {
        const own = variable(roleOf("x", axis));
        return (
          nest[places.indexOf(axis)] ??
          integral({ ...nest[0], variable: roleOf("t", dimension + axis) }, [ONE, own, own])
        );
      });
    }
  }
  throw unsupported(
    "such an integral in several variables",
    "Each variable of integration must stand in an argument of its own of one unknown, as in u(s, t) or u(s, y).",
  );
}

/**
 * The same integral over a product of ranges. Along an axis that it leaves out, it becomes a mean over the side. A
 * variable whose limits depend on an outer one is mapped linearly to the side, which turns a triangle into a square.
 */
function overProduct(multiple: MultipleIntegral, sides: readonly Interval[]): MultipleIntegral {
  const names = multiple.nest.map((one) => one.variable);
  const missing = multiple.axes.filter((one) => !multiple.nest.includes(one));
  const dependent = multiple.nest.filter(({ args: [, ...limits] }) =>
    limits.some((limit) => has(limit, ...names)),
  );
  return [...missing, ...dependent.toReversed()].reduce(({ known, rest, axes, nest }, node) => {
    const axis = axes.indexOf(node);
    const [[body, from, to], [a, b]] = [node.args, sides[axis]];
    const slope = divide(missing.includes(node) ? ONE : subtract(to, from), constant(b - a));
    const image = add(from, times(slope, subtract(variable(node.variable), constant(a))));
    return {
      known: times(slope, substitute(known, node.variable, image)),
      rest: substitute(rest, node.variable, image),
      axes: axes.with(axis, integral(node, [body, constant(a), constant(b)])),
      nest,
    };
  }, multiple);
}

/**
 * Singular weights are split off in one variable alone, and a plain rule would miss much of such an integral,
 * or give a value to one that diverges. So the kernel, and every known divisor of the rest, must be bounded.
 */
function requireBounded({ known, rest, axes }: MultipleIntegral, x: readonly string[], ranges: Ranges): void {
  const t = axes.map((one) => one.variable);
  const point = x.map((name, axis) => pointAlong(ranges[name], 0.618034 + axis / 31));
  const region = axes.map(({ args: [, ...limits] }, axis): Interval => {
    const [a, b] = ranges[x[axis]];
    const ends = limits.map((limit) => Math.max(a, Math.min(b, compileAtPoints(limit, [x])(point))));
    return [Math.min(...ends), Math.max(...ends)];
  });
  if (region.some(([from, to]) => !(from < to))) return;
  const divisors = nodesOf(rest).flatMap((node) => denominatorOf(node)?.base ?? []);
  for (const suspect of [
    known,
    ...divisors.filter((one) => !has(one, "unknown")).map((one) => divide(ONE, one)),
  ]) {
    const value = compileAtPoints(suspect, [x, t], ranges);
    if (isUnbounded((place) => value(point, place), region, [point]))
      throw unsupported("a singular kernel in several variables");
  }
}

export function boxGeometry(sides: readonly Interval[]): Geometry<Coordinates> {
  const x = sides.map((_, axis) => roleOf("x", axis));
  const rangesFor = (names: readonly string[]): Ranges =>
    Object.fromEntries(names.map((name, axis) => [name, regionOf(sides[axis], []).ranges.x]));

  /** @param t The variables at which an unknown is read by default. */
  function readingOf(use: Unknown, t: readonly string[]): ReadingSpec<Coordinates> {
    requireKnownArguments(use);
    if (use.args.every(({ key }, axis) => key === t[axis])) return { unknown: use.index };
    const fixed = use.args.flatMap((arg) => (arg.kind === "constant" ? [arg.value] : []));
    if (fixed.length === sides.length) return { unknown: use.index, at: fixed };
    const coordinates = use.args.map((arg) => compileAtPoints(arg, t === x ? [x] : [x, t]));
    return { unknown: use.index, at: (...points) => coordinates.map((coordinate) => coordinate(...points)) };
  }

  function termOf(multiple: MultipleIntegral, factor: Expression): TermSpec<Coordinates> {
    const { known, rest, axes } = multiple;
    const t = axes.map((one) => one.variable);
    const ranges = { ...rangesFor(x), ...rangesFor(t) };
    requireBounded(multiple, x, ranges);
    return {
      from: axes.map(({ args }, axis) => limitOf(args[1], x, x[axis])),
      to: axes.map(({ args }, axis) => limitOf(args[2], x, x[axis])),
      kernel: compileAtPoints(times(factor, known), [x, t], ranges),
      ...factorSpec(rest, [x, t], ranges, (use) => readingOf(use, t)),
    };
  }

  return {
    x,
    ranges: rangesFor(x),
    tidy: (expression) => expression,
    readingOf: (use) => readingOf(use, x),
    termsOf: (node, factor) =>
      multipleIntegrals(node, sides.length).map((one) => termOf(overProduct(one, sides), factor)),
  };
}
