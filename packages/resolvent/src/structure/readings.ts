import type { IntegrandSpec, Limit, Point, ReadingSpec } from "@resolvent/core";
import { compile, compileAtPoints, type Parameter, type PointFunction } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { type Expression, has, isConstant, rewrite, type Unknown, variable } from "../algebra/expression";
import type { Ranges } from "../algebra/removable";
import { described, type Extent } from "./facts";
import { unsupported } from "./region";

export function requireKnownArguments({ args }: Unknown): void {
  if (args.some((at) => has(at, "unknown", "integral")))
    throw unsupported("an unknown whose argument holds an unknown or an integral");
}

/** @param own The variable at which an unknown is read by default: t under an integral, and x elsewhere. */
export function readingOf(use: Unknown, own: "x" | "t"): ReadingSpec {
  requireKnownArguments(use);
  const [at] = use.args;
  const reading = { unknown: use.index, derivative: use.derivative };
  if (at.key === own) return reading;
  return { ...reading, at: at.kind === "constant" ? at.value : compile(at, ["x", "t"]) };
}

/** An expression with a variable in the place of each distinct use of an unknown. */
export function withReadings(expression: Expression): {
  formula: Expression;
  uses: Unknown[];
  names: string[];
} {
  const uses: Unknown[] = [];
  const nameOf = (index: number): string => `reading${index}`;
  const formula = rewrite(expression, (node) => {
    if (node.kind !== "unknown") return undefined;
    const index = uses.findIndex(({ key }) => key === node.key);
    return variable(nameOf(index >= 0 ? index : uses.push(node) - 1));
  });
  return { formula, uses, names: uses.map((_, index) => nameOf(index)) };
}

export interface FunctionOfReadings {
  readonly uses: readonly Unknown[];
  readonly value: PointFunction;
  readonly partials: readonly PointFunction[];
}

/**
 * An expression as a function of its leading points, then of some further variables, then of each distinct use
 * of an unknown; with its exact derivatives by all but the leading ones.
 */
export function functionOfReadings(
  expression: Expression,
  [leading, further]: readonly [leading: readonly Parameter[], further: readonly string[]],
  ranges: Ranges,
  extent?: Extent,
): FunctionOfReadings {
  const { formula, uses, names } = withReadings(expression);
  const varying = [...further, ...names];
  const parameters = [...leading, ...varying];
  return {
    uses,
    value: described(compileAtPoints(formula, parameters, ranges), formula, extent),
    partials: varying.map((name) => compileAtPoints(derivative(formula, name), parameters)),
  };
}

/** The factor of an integrand that holds the unknowns, in the narrowest of a term's forms. */
export function factorSpec<P extends Point>(
  factor: Expression,
  [x, t]: readonly [x: Parameter, t: Parameter],
  ranges: Ranges,
  read: (use: Unknown) => ReadingSpec<P>,
  extent?: Extent,
): IntegrandSpec<P> {
  if (isConstant(factor, 1)) return { reads: [] };
  if (factor.kind === "unknown") return { reads: [read(factor)] };
  const urysohn = has(withReadings(factor).formula, ...[x].flat());
  const { uses, value, partials } = functionOfReadings(factor, [urysohn ? [x, t] : [t], []], ranges, extent);
  return { reads: uses.map(read), partials, ...(urysohn ? { integrand: value } : { nonlinearity: value }) };
}

/** @param own The free variable along the axis of the limit. */
export function limitOf<P extends Point>(limit: Expression, x: Parameter, own: string): Limit<P> {
  return limit.kind === "constant" ? limit.value : limit.key === own ? "x" : compileAtPoints(limit, [x]);
}
