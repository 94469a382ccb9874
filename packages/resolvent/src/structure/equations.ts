// From an equation in the tree to core's form, left = forcing + integrals.

import type { ConditionSpec, EquationSpec, LocalTermSpec, Point, ReadingSpec, TermSpec } from "@resolvent/core";
import { compileAtPoints, type Parameter, type PointFunction } from "../algebra/compile";
import {
  constant,
  divide,
  type Expression,
  type Integral,
  isConstant,
  negate,
  ONE,
  rewrite,
  sum,
  times,
  type Unknown,
  variable,
} from "../algebra/expression";
import type { Ranges } from "../algebra/removable";
import { type Summand, summandsOf } from "../algebra/sums";
import { uncancelledInX } from "./cancellation";
import { described, type Extent } from "./facts";
import { functionOfReadings } from "./readings";

/** What differs between an interval and a box in reading an equation. */
export interface Geometry<P extends Point> {
  /** The free variable, or the list of them. */
  readonly x: Parameter;
  readonly ranges: Ranges;
  /** The whole domain, on an interval. */
  readonly extent?: Extent;
  /** Brings the integrals to their narrowest form. */
  tidy(expression: Expression): Expression;
  /** A use of an unknown outside the integrals. */
  readingOf(use: Unknown): ReadingSpec<P>;
  /** The terms whose sum is a known factor times an integral. */
  termsOf(node: Integral, factor: Expression): TermSpec<P>[];
}

/**
 * The equation `difference = 0` as its forcing and the summands that are to equal it. It is divided by the factor of
 * its own unknown, if that is a constant.
 */
export function balanceOf<P extends Point>(
  difference: Expression,
  own: number,
  { x, tidy }: Geometry<P>,
): { forcing: Expression; summands: Summand[] } {
  const raw = summandsOf(tidy(difference));
  const lead = raw.find(
    ({ rest }) =>
      rest.kind === "unknown" &&
      rest.index === own &&
      rest.derivative === 0 &&
      rest.args.every(({ key }, axis) => key === [x].flat()[axis]),
  );
  const divisor = lead?.known.kind === "constant" ? lead.known : ONE;
  const scaled = raw.map(({ known, rest }) => ({ known: divide(known, divisor), rest }));
  const free = scaled.find(({ rest }) => isConstant(rest, 1));
  return { forcing: free ? negate(free.known) : constant(0), summands: scaled.filter((one) => one !== free) };
}

export function equationSpec<P extends Point>(
  difference: Expression,
  own: number,
  geometry: Geometry<P>,
): EquationSpec<P> {
  const { forcing, summands } = balanceOf(difference, own, geometry);
  const right = summands.flatMap(({ known, rest }) =>
    rest.kind === "unknown" ? [] : { known: negate(known), rest },
  );
  return {
    left: summands.flatMap(({ known, rest }) =>
      rest.kind === "unknown" ? [localTermSpec<P>(rest, known, geometry)] : [],
    ),
    forcing: functionOfX(forcing, geometry),
    ...rightSide(right, geometry),
  };
}

export function functionOfX<P extends Point>(
  formula: Expression,
  { x, ranges, extent }: Geometry<P>,
): PointFunction {
  const accurate = x === "x" ? uncancelledInX(formula, ranges) : formula;
  return described(compileAtPoints(accurate, [x], ranges), formula, extent);
}

/** A known factor times a use of an unknown, outside the integrals. */
export function localTermSpec<P extends Point>(
  use: Unknown,
  factor: Expression,
  geometry: Geometry<P>,
): LocalTermSpec<P> {
  return {
    ...geometry.readingOf(use),
    coefficient: factor.kind === "constant" ? factor.value : functionOfX(factor, geometry),
  };
}

export function conditionSpec(difference: Expression, geometry: Geometry<number>): ConditionSpec {
  const { left, forcing, terms, outer } = equationSpec(difference, 0, geometry);
  return { left, value: forcing?.(0), terms, outer };
}

/**
 * A sum of integrals is a list of terms. Anything else is an outer function of the terms and of the unknowns.
 */
function rightSide<P extends Point>(
  summands: readonly Summand[],
  { x, ranges, extent, readingOf, termsOf }: Geometry<P>,
): Pick<EquationSpec<P>, "terms" | "outer"> {
  if (summands.every(({ rest }) => rest.kind === "integral")) {
    return {
      terms: summands.flatMap(({ known, rest }) => (rest.kind === "integral" ? termsOf(rest, known) : [])),
    };
  }
  const terms: TermSpec<P>[] = [];
  const names: string[] = [];
  const replaced = new Map<string, Expression>();
  const formula = rewrite(sum(summands.map(({ known, rest }) => times(known, rest))), (node) => {
    if (node.kind !== "integral") return undefined;
    if (!replaced.has(node.key)) {
      const parts = termsOf(node, ONE).map((term) => variable(`integral${terms.push(term) - 1}`));
      names.push(...parts.map(({ name }) => name));
      replaced.set(node.key, sum(parts));
    }
    return replaced.get(node.key);
  });
  const { uses, ...outer } = functionOfReadings(formula, [[x], names], ranges, extent);
  return { terms, outer: { ...outer, reads: uses.map(readingOf) } };
}
