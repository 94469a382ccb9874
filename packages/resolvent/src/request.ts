// The fields of a problem file, which are also the options of `solve`.

import {
  type Complex,
  type Eigenproblem,
  type EquationProblem,
  InputError,
  type Interval,
  type Problem,
  ResolventError,
} from "@resolvent/core";
import { requireInRange, sidesOf } from "@resolvent/core/toolkit";
import { interpolationWarning, requireCovered } from "./data/coverage";
import { type DataFunctions, dataFunctionsOf, type Samples } from "./data/samples";
import { suggestion } from "./notation/mistake";
import type { Parameters } from "./notation/names";
import { readNumber, readScalar, readStatement } from "./notation/read";
import { NAME } from "./notation/tokens";
import { AFRESH, type Stages } from "./stages";

/** A number, or a formula for one such as "2*pi" or "inf". */
export type Quantity = number | string;

/** What completes the text of an equation to a problem. */
export interface ProblemOptions {
  /** [a, b], or one such pair for each variable. Default: the limits of a Fredholm integral. */
  readonly domain?: readonly Quantity[] | readonly (readonly Quantity[])[];
  /** Side conditions, such as "u(0) = 1". */
  readonly conditions?: string | readonly string[];
  /** The values of named constants. Each may use those before it, and may be complex. */
  readonly parameters?: Readonly<Record<string, Quantity | Complex>>;
  /** Functions that are known by their samples, as pairs [x, value]. A cubic spline joins them. */
  readonly data?: Readonly<Record<string, Samples>>;
  /** A formula for each unknown, from which a nonlinear solve starts. */
  readonly guess?: Quantity | readonly Quantity[];
  /** A formula for each unknown, which gives its values left of the domain to a delay. */
  readonly history?: Quantity | readonly Quantity[];
  /** How many eigenvalues are wanted. Default 5, and at most 100. */
  readonly count?: number;
}

export const PROBLEM_FIELDS = [
  "domain",
  "conditions",
  "parameters",
  "data",
  "guess",
  "history",
  "count",
] as const;

/** The most equations, and the most conditions. */
const MAX_TEXTS = 64;

/** A problem, with what else was learnt from its text. */
export interface TypedProblem {
  readonly problem: EquationProblem | Eigenproblem;
  /** The user's names for the free variables. */
  readonly variables: readonly string[];
  /** And for the variables of integration. */
  readonly dummies: readonly string[];
  /** The range of each free variable. */
  readonly sides: readonly Interval[];
  readonly parameters: Parameters;
  /** The data that the texts use. */
  readonly data: DataFunctions;
  readonly warnings: readonly string[];
}

export function invalidOption(message: string): InputError {
  return new InputError("invalid-option", message);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Throws for the first key that is not among the fields, and names the nearest that is. */
export function requireFields(owner: string, given: unknown, fields: readonly string[]): void {
  if (!isRecord(given)) throw invalidOption(`${owner} must be an object.`);
  const stray = Object.keys(given).find((key) => !fields.includes(key));
  if (stray !== undefined)
    throw invalidOption(
      `${JSON.stringify(stray)} is not one of ${owner.toLowerCase()}. ${suggestion(stray, fields)}`,
    );
}

/** @param options Its points `at`, if any, count as uses of the parameters that they name. */
export function readProblem(
  equation: string | readonly string[],
  options: ProblemOptions & { readonly at?: unknown },
  { parseEquation, problemOf }: Stages = AFRESH,
): TypedProblem {
  const { count } = options;
  if (count !== undefined) requireInRange("count", count, { integer: true, atLeast: 1 });
  const parameters = parametersOf(options.parameters ?? {});
  const equations = textsOf("The equation", equation);
  if (equations.length === 0) throw invalidOption("There is no equation to solve.");
  const texts = {
    equations,
    conditions: textsOf("conditions", options.conditions ?? []),
    guesses: formulasOf("guess", options.guess),
    histories: formulasOf("history", options.history),
  };
  const given = dataFunctionsOf(options.data ?? {}, parameters);
  const statement = withinStack(() => readStatement(texts, parameters, parseEquation, given));
  const data = new Map([...given].filter(([name]) => statement.names.has(name)));
  const axes = options.domain === undefined ? undefined : axesOf(options.domain, parameters);
  const formulas = [options.domain ?? [], options.at ?? [], Object.values(options.parameters ?? {})]
    .flat(2)
    .join(" ")
    .match(new RegExp(NAME, "gu"));
  const unused = [...parameters.keys()].filter(
    (name) => !statement.names.has(name) && !formulas?.includes(name),
  );
  const problem = withinStack(() => problemOf(statement, axes, count));
  const warnings = unused.map((name) => `The parameter ${name} is not used.`);
  const sides = problem.kind === "eigen" ? [problem.domain] : sidesOf(problem);
  if (data.size > 0) requireCovered(statement, sides, data);
  for (const [name, one] of given)
    warnings.push(data.has(name) ? interpolationWarning(one) : `The data ${name} are not used.`);
  if (count !== undefined && problem.kind !== "eigen")
    warnings.push("count is not used, as the equation has no eigenvalue lambda.");
  return {
    problem,
    variables: statement.variables,
    dummies: statement.dummies,
    sides,
    parameters,
    data,
    warnings,
  };
}

/**
 * The problem that a text describes, with its class, singular weights, breakpoints and exact derivatives found.
 * Any method of any package can then solve it.
 *
 * @example
 * import { parseProblem } from "resolvent";
 * const problem = parseProblem("u(x) = 1 - int(u(t) / sqrt(x - t), t, 0, x)", { domain: [0, 1] });
 * problem.kind === "interval" && problem.equations[0].terms[0].weights[0].kind; // => "power"
 */
export function parseProblem(equation: string | readonly string[], options: ProblemOptions = {}): Problem {
  requireFields("The options", options, PROBLEM_FIELDS);
  return readProblem(equation, options).problem;
}

/** A browser's worker has too small a stack for the longest chains of operators that a text may have. */
function withinStack<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof ResolventError || !/call stack|recursion/i.test(String(error))) throw error;
    throw new InputError(
      "limit-exceeded",
      "A chain of operators is too long for this JavaScript engine. Group its terms with brackets.",
    );
  }
}

function textsOf(what: string, given: unknown): readonly string[] {
  const texts: unknown[] = Array.isArray(given) ? given : [given];
  if (!texts.every((text) => typeof text === "string"))
    throw invalidOption(`${what} must be a text or a list of texts.`);
  if (texts.length > MAX_TEXTS)
    throw new InputError("limit-exceeded", `${what} may hold at most ${MAX_TEXTS} texts.`);
  return texts;
}

function formulasOf(what: string, given: unknown): readonly string[] {
  return textsOf(
    what,
    [given ?? []].flat().map((one) => (typeof one === "number" ? String(one) : one)),
  );
}

function parametersOf(given: unknown): Parameters {
  if (!isRecord(given)) throw invalidOption('parameters must map names to numbers, as in {"c": 1}.');
  const parameters = new Map<string, number | Complex>();
  for (const [name, quantity] of Object.entries(given)) {
    if (name.match(NAME)?.[0] !== name || ["pi", "inf", "int", "pv"].includes(name)) {
      throw invalidOption(`${JSON.stringify(name)} cannot be the name of a parameter.`);
    }
    const what = `The parameter ${name}`;
    const isPair = Array.isArray(quantity) && quantity.length === 2;
    const value: number | Complex = isPair
      ? [quantity[0], quantity[1]]
      : readScalar(what, quantity, parameters);
    for (const part of typeof value === "number" ? [value] : value) requireInRange(what, part, {});
    parameters.set(name, value);
  }
  return parameters;
}

function axesOf(domain: unknown, parameters: Parameters): Interval[] {
  const sides: unknown[] = Array.isArray(domain) && Array.isArray(domain[0]) ? domain : [domain];
  return sides.map((side) => {
    if (!Array.isArray(side) || side.length !== 2)
      throw invalidOption(`The domain must be two ends, a and b, but it is ${JSON.stringify(domain)}.`);
    const [a, b] = side.map((end) => readNumber("An end of the domain", end, parameters));
    if (!(b - a > 1e-9 * Math.min(Math.abs(a), Math.abs(b)) || (a === -Infinity && b === Infinity))) {
      throw invalidOption(
        `The domain must run from a to a larger b, distinct within nine digits, but it is [${a}, ${b}].`,
      );
    }
    return [a, b];
  });
}
