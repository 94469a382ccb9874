// From an equation in the tree to core's form, left = forcing + integrals.

import type { ConditionSpec, EquationSpec, LocalTermSpec, TermSpec } from "@resolvent/core";
import { compile } from "../algebra/compile";
import {
  constant,
  divide,
  type Expression,
  isConstant,
  negate,
  ONE,
  rewrite,
  sum,
  times,
  variable,
  X,
} from "../algebra/expression";
import type { Ranges } from "../algebra/removable";
import { type Summand, summandsOf } from "../algebra/sums";
import { termsOf, tidyIntegrals } from "./integrals";
import { functionOfReadings, readingOf } from "./readings";

/** The equation `difference = 0`. It is divided by the factor of its own unknown, if that is a constant. */
export function equationSpec(difference: Expression, own: number, ranges: Ranges): EquationSpec {
  const raw = summandsOf(tidyIntegrals(difference, ranges));
  const lead = raw.find(
    ({ rest }) =>
      rest.kind === "unknown" && rest.index === own && rest.derivative === 0 && rest.args[0].key === X.key,
  );
  const divisor = lead?.known.kind === "constant" ? lead.known : ONE;
  const left: LocalTermSpec[] = [];
  const right: Summand[] = [];
  let forcing: Expression = constant(0);
  for (const { known, rest } of raw) {
    const factor = divide(known, divisor);
    if (rest.kind === "unknown") {
      left.push({
        ...readingOf(rest, "x"),
        coefficient: factor.kind === "constant" ? factor.value : compile(factor, ["x"], ranges),
      });
    } else if (isConstant(rest, 1)) forcing = negate(factor);
    else right.push({ known: negate(factor), rest });
  }
  return { left, forcing: compile(forcing, ["x"], ranges), ...rightSide(right, ranges) };
}

export function conditionSpec(difference: Expression, ranges: Ranges): ConditionSpec {
  const { left, forcing, terms, outer } = equationSpec(difference, 0, ranges);
  return { left, value: forcing?.(0), terms, outer };
}

/**
 * A sum of integrals is a list of terms. Anything else is an outer function of the terms and of the unknowns.
 */
function rightSide(summands: readonly Summand[], ranges: Ranges): Pick<EquationSpec, "terms" | "outer"> {
  if (summands.every(({ rest }) => rest.kind === "integral")) {
    return {
      terms: summands.flatMap(({ known, rest }) =>
        rest.kind === "integral" ? termsOf(rest, known, ranges) : [],
      ),
    };
  }
  const terms: TermSpec[] = [];
  const names: string[] = [];
  const replaced = new Map<string, Expression>();
  const formula = rewrite(sum(summands.map(({ known, rest }) => times(known, rest))), (node) => {
    if (node.kind !== "integral") return undefined;
    if (!replaced.has(node.key)) {
      const parts = termsOf(node, ONE, ranges).map((term) => variable(`integral${terms.push(term) - 1}`));
      names.push(...parts.map(({ name }) => name));
      replaced.set(node.key, sum(parts));
    }
    return replaced.get(node.key);
  });
  return { terms, outer: functionOfReadings(formula, "x", [["x"], names], ranges) };
}
