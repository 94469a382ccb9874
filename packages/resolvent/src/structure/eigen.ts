// From a statement with lambda to core's eigenproblem.

import { type Eigenproblem, eigenproblem, type Interval, type OperatorSpec } from "@resolvent/core";
import { divide, type Expression, has, isConstant, ONE, sum, times, unknown, X } from "../algebra/expression";
import { complexValueOf, split } from "../algebra/split";
import { summandsOf } from "../algebra/sums";
import type { Statement } from "../notation/read";
import { conditionSpec, type Geometry, localTermSpec } from "./equations";
import { breakpointsOf } from "./hints";
import { intervalGeometry } from "./integrals";
import { notAnEigenproblem, type Pencil, pencilOf, requireLinear } from "./pencil";
import { regionOf } from "./region";

const IDENTITY = unknown(0, 0, [X]);

/** @param domainOf Is asked only once the statement has the form of an eigenproblem. */
export function eigenproblemOf(statement: Statement, domainOf: () => Interval, count?: number): Eigenproblem {
  const { unknowns, variables, equations, conditions, guesses, histories } = statement;
  if (conditions.some((one) => has(one, "lambda"))) throw notAnEigenproblem("a condition may not hold lambda");
  if (unknowns.length > 1 || variables.length > 1)
    throw notAnEigenproblem("only those for one function of one variable are taken");
  const { mass, operator } = normalised(pencilOf(equations[0]));
  if (guesses.length + histories.length > 0)
    throw notAnEigenproblem("such a problem takes no guess or history");
  const domain = domainOf();
  const region = regionOf(domain, [mass, operator]);
  const geometry = intervalGeometry(region, false);
  const sides = [mass, operator].map((side) => split(side, "real"));
  const [massSpec, operatorSpec] = sides.map(([re, im]) => ({
    ...realOperatorSpec(re, geometry),
    imaginary: realOperatorSpec(im, geometry),
  }));
  return eigenproblem({
    domain,
    unknown: unknowns[0],
    ...operatorSpec,
    mass: massSpec,
    conditions: conditions.map((condition) => conditionSpec(realCondition(condition), geometry)),
    breakpoints: breakpointsOf(sides.flat(), region),
    count,
  });
}

/** Divides by the constant factor of u(x) in the mass, or else by that in the operator. */
function normalised({ mass, operator }: Pencil): Pencil {
  const sides = [mass, operator].map(summandsOf);
  const lead = sides
    .flat()
    .find(({ known, rest }) => rest.key === IDENTITY.key && complexValueOf(known)?.some((part) => part !== 0));
  if (!lead || isConstant(lead.known, 1)) return { mass, operator };
  const [scaledMass, scaledOperator] = sides.map((side) =>
    sum(side.map((one) => times(one === lead ? ONE : divide(one.known, lead.known), one.rest))),
  );
  return { mass: scaledMass, operator: scaledOperator };
}

function realOperatorSpec(operator: Expression, geometry: Geometry<number>): OperatorSpec {
  const summands = summandsOf(geometry.tidy(operator));
  if (summands.some(({ rest }) => rest.kind !== "unknown" && rest.kind !== "integral"))
    throw notAnEigenproblem(
      "the unknown stands under an integral whose variable it does not hold; move it outside, with a formula as its factor",
    );
  return {
    local: summands.flatMap(({ known, rest }) =>
      rest.kind === "unknown" ? [localTermSpec(rest, known, geometry)] : [],
    ),
    terms: summands.flatMap(({ known, rest }) =>
      rest.kind === "integral" ? geometry.termsOf(rest, known) : [],
    ),
  };
}

function realCondition(condition: Expression): Expression {
  requireLinear("a condition", condition);
  const [re, im] = split(condition, "real");
  if (isConstant(im, 0)) return re;
  throw notAnEigenproblem("its conditions must be real");
}
