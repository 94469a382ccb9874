import {
  type BoxProblem,
  boxEquation,
  type Eigenproblem,
  type EquationProblem,
  InputError,
  type Interval,
  type IntervalProblem,
  integralEquation,
  type Point,
} from "@resolvent/core";
import { compileAtPoints, type PointFunction } from "../algebra/compile";
import { type Expression, has, type Integral, nodesOf } from "../algebra/expression";
import type { Statement } from "../notation/read";
import { boxGeometry, multipleIntegrals } from "./box";
import { inRealParts } from "./complex";
import { eigenproblemOf } from "./eigen";
import { balanceOf, conditionSpec, equationSpec, functionOfX, type Geometry } from "./equations";
import { breakpointsOf } from "./hints";
import { intervalGeometry } from "./integrals";
import { regionOf, unsupported } from "./region";

/** The narrowest problem that a statement describes. `count` is for an eigenproblem. */
export function problemOf(
  statement: Statement,
  axes: readonly Interval[] | undefined,
  count?: number,
): EquationProblem | Eigenproblem {
  const { unknowns, variables, equations, conditions, guesses, histories } = statement;
  if (axes && axes.length !== variables.length) {
    throw new InputError(
      "invalid-option",
      `The domain has ${axes.length} side(s), and the unknown has ${variables.length} variable(s).`,
    );
  }
  for (const [what, { length }] of Object.entries({ guess: guesses, history: histories })) {
    if (length === 0 || length === unknowns.length) continue;
    throw new InputError(
      "invalid-option",
      `Give one ${what} for each of ${unknowns.join(", ")}; there are ${length}.`,
    );
  }
  if ([...equations, ...conditions].some((one) => has(one, "lambda")))
    return eigenproblemOf(statement, () => (axes ?? defaultDomain(statement))[0], count);
  if (variables.length > 3) throw unsupported("equations in more than three variables");
  const real = inRealParts(statement);
  const sides = axes ?? defaultDomain(real);
  return sides.length === 1 ? onInterval(real, sides[0]) : inBox(real, sides);
}

function onInterval(
  { unknowns, complex, equations, conditions, guesses, histories }: Statement,
  domain: Interval,
): IntervalProblem {
  const region = regionOf(domain, equations);
  const geometry = intervalGeometry(region, histories.length > 0);
  return integralEquation({
    domain,
    unknowns,
    complex,
    equations: equations.map((equation, own) => equationSpec(equation, own, geometry)),
    conditions: conditions.map((condition) => conditionSpec(condition, geometry)),
    breakpoints: breakpointsOf(equations, region),
    guess: functionsOf(guesses, geometry),
    history: functionsOf(histories, geometry),
  });
}

/**
 * For equations on an interval: a key that two statements share if their problems differ in the forcings alone, and
 * those forcings.
 */
export function forcingsApart(
  statement: Statement,
  axes: readonly Interval[] | undefined,
): { key: string; forcings(): PointFunction[] } | undefined {
  if (
    statement.variables.length > 1 ||
    [...statement.equations, ...statement.conditions].some((one) => has(one, "lambda"))
  )
    return undefined;
  const real = inRealParts(statement);
  const { equations, conditions, guesses, histories } = real;
  const [domain] = axes ?? defaultDomain(real);
  const region = regionOf(domain, equations);
  const geometry = intervalGeometry(region, histories.length > 0);
  const balances = equations.map((equation, own) => balanceOf(equation, own, geometry));
  const keys = [
    ...balances.map(({ summands }) => summands.map(({ known, rest }) => `${known.key}*${rest.key}`)),
    ...[conditions, guesses, histories].map((list) => list.map(({ key }) => key)),
    domain,
    region.ranges.x,
    breakpointsOf(equations, region),
  ];
  return { key: keys.join(";"), forcings: () => balances.map(({ forcing }) => functionOfX(forcing, geometry)) };
}

function inBox(
  { unknowns, complex, equations, conditions, guesses, histories }: Statement,
  domain: readonly Interval[],
): BoxProblem {
  if (conditions.length + histories.length > 0)
    throw unsupported("conditions or a history in several variables");
  const geometry = boxGeometry(domain);
  return boxEquation({
    domain,
    unknowns,
    complex,
    equations: equations.map((equation, own) => equationSpec(equation, own, geometry)),
    guess: functionsOf(guesses, geometry),
  });
}

function functionsOf<P extends Point>(
  formulas: readonly Expression[],
  { x, ranges }: Geometry<P>,
): PointFunction[] | undefined {
  return formulas.length > 0 ? formulas.map((formula) => compileAtPoints(formula, [x], ranges)) : undefined;
}

/** Along each axis, the smallest interval that holds every integral of an unknown with fixed limits. */
function defaultDomain({ equations, outlines, variables }: Statement): Interval[] {
  const fixedEnds = (sources: readonly Expression[], axis: number): number[] =>
    sources
      .flatMap((source) => integralsByAxis(source, variables.length))
      .flatMap((axes) => {
        const [, from, to] = axes[axis].args;
        return from.kind === "constant" && to.kind === "constant" && from.value !== to.value
          ? [from.value, to.value]
          : [];
      });
  return variables.map((name, axis) => {
    const present = fixedEnds(equations, axis);
    // A parameter of 0, as at the start of a sweep, may have removed the integral.
    const ends = present.length > 0 ? present : fixedEnds(outlines(), axis);
    if (ends.length > 0) return [Math.min(...ends), Math.max(...ends)];
    throw new InputError(
      "invalid-problem",
      variables.length === 1
        ? `No integral has fixed limits, so the range of ${name} must be given as the domain, for example 0,1.`
        : `No integral has fixed limits along ${name}, so the domain must give a range for each of ${variables.join(", ")}.`,
    );
  });
}

function integralsByAxis(equation: Expression, dimension: number): (readonly Integral[])[] {
  const all = nodesOf(equation).filter(
    (node): node is Integral => node.kind === "integral" && has(node, "unknown"),
  );
  if (dimension === 1) return all.map((node) => [node]);
  const outermost = all.filter(({ variable }) => variable === "t");
  return outermost.flatMap((node) => multipleIntegrals(node, dimension).map(({ axes }) => axes));
}
