import { InputError, type Interval, type IntervalProblem, integralEquation } from "@resolvent/core";
import { compile } from "../algebra/compile";
import { has, nodesOf } from "../algebra/expression";
import type { Statement } from "../notation/read";
import { conditionSpec, equationSpec } from "./equations";
import { breakpointsOf } from "./hints";
import { rangesOf, unsupported } from "./region";

/** The narrowest problem that a statement describes. */
export function problemOf(statement: Statement, axes: readonly Interval[] | undefined): IntervalProblem {
  const { unknowns, variables, equations, conditions, guesses } = statement;
  if (axes && axes.length !== variables.length) {
    throw new InputError(
      "invalid-option",
      `The domain has ${axes.length} side(s), and the unknown has ${variables.length} variable(s).`,
    );
  }
  if (guesses.length > 0 && guesses.length !== unknowns.length) {
    throw new InputError(
      "invalid-option",
      `Give one guess for each of ${unknowns.join(", ")}; there are ${guesses.length}.`,
    );
  }
  const all = [...equations, ...conditions, ...guesses];
  if (all.some((one) => has(one, "lambda"))) {
    throw unsupported("eigenvalue problems", "If lambda is a given number, give it as a parameter: lambda=1.");
  }
  if (variables.length > 1) throw unsupported("equations in several variables");
  if (all.some((one) => has(one, "i"))) {
    throw unsupported("complex equations", "The real and imaginary parts can be solved as a system.");
  }
  const domain = axes?.[0] ?? defaultDomain(statement);
  const ranges = rangesOf(domain);
  return integralEquation({
    domain,
    unknowns,
    equations: equations.map((equation, own) => equationSpec(equation, own, ranges)),
    conditions: conditions.map((condition) => conditionSpec(condition, ranges)),
    breakpoints: breakpointsOf(equations, ranges),
    guess: guesses.length > 0 ? guesses.map((guess) => compile(guess, ["x"], ranges)) : undefined,
  });
}

/** The smallest interval that holds every integral of an unknown with fixed limits. */
function defaultDomain({ equations, variables: [name] }: Statement): Interval {
  const ends = equations.flatMap(nodesOf).flatMap((node) => {
    if (node.kind !== "integral" || !has(node, "unknown")) return [];
    const [, from, to] = node.args;
    return from.kind === "constant" && to.kind === "constant" && from.value !== to.value
      ? [from.value, to.value]
      : [];
  });
  if (ends.length > 0) return [Math.min(...ends), Math.max(...ends)];
  throw new InputError(
    "invalid-problem",
    `No integral has fixed limits, so the range of ${name} must be given as the domain, for example 0,1.`,
  );
}
