import { InputError } from "@resolvent/core";
import { type Expression, has, subtract } from "../algebra/expression";
import { check, roleOf, type Scope } from "./check";
import { NotationError } from "./mistake";
import { boundNames, freeVariablesOf, unknownsOf } from "./names";
import { descendants, parseEquation, parseExpression, type Syntax } from "./parser";

type Parameters = ReadonlyMap<string, number>;

export interface Texts {
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
  readonly guesses: readonly string[];
  readonly histories: readonly string[];
}

/** The texts of a problem as expressions. Each equation and condition is its left side minus its right. */
export interface Statement {
  readonly unknowns: readonly string[];
  /** The user's names for the free variables. */
  readonly variables: readonly string[];
  readonly equations: readonly Expression[];
  readonly conditions: readonly Expression[];
  readonly guesses: readonly Expression[];
  readonly histories: readonly Expression[];
  /** Every bare name in the texts. */
  readonly names: ReadonlySet<string>;
}

/** Reads and checks all the texts of a problem. */
export function readStatement(texts: Texts, parameters: Parameters): Statement {
  const equations = texts.equations.map(parseEquation);
  const conditions = texts.conditions.map(parseEquation);
  const guesses = texts.guesses.map(parseExpression);
  const histories = texts.histories.map(parseExpression);
  const unknowns = unknownsOf(equations, parameters);
  const variables = equations.map((sides) => freeVariablesOf(sides, unknowns, parameters));
  const scopeOf = (sides: readonly Syntax[], free: readonly string[]): Scope => ({
    parameters,
    unknowns,
    dimension: variables[0].length,
    variables: new Map(free.map((name, k) => [name, roleOf("x", k)])),
    bound: boundNames(sides),
  });
  const difference = (sides: readonly Syntax[], free: readonly string[]): Expression => {
    const [left, right] = sides.map((side) => check(side, scopeOf(sides, free)));
    if (has(left, "unknown") || has(right, "unknown")) return subtract(left, right);
    const { text } = sides[0].place;
    throw new NotationError(
      { text, start: 0, end: text.length },
      `This does not involve ${unknowns.join(" or ")}.`,
    );
  };
  const formula = (what: string, syntax: Syntax): Expression => {
    const checked = check(syntax, scopeOf([syntax], variables[0]));
    if (!has(checked, "unknown", "integral", "lambda")) return checked;
    throw new NotationError(
      syntax.place,
      `A ${what} is a formula in ${variables[0].join(", ")}, without unknowns or integrals.`,
    );
  };
  const nodes = [...equations.flat(), ...conditions.flat(), ...guesses, ...histories].flatMap((syntax) =>
    descendants(syntax),
  );
  return {
    unknowns,
    variables: variables[0],
    equations: equations.map((sides, k) => difference(sides, variables[k])),
    conditions: conditions.map((sides) => difference(sides, [])),
    guesses: guesses.map((guess) => formula("guess", guess)),
    histories: histories.map((history) => formula("history", history)),
    names: new Set(nodes.flatMap((node) => (node.kind === "name" ? [node.name] : []))),
  };
}

/** A number, or the value of a text such as "2*pi" or "-inf". */
export function readNumber(what: string, given: unknown, parameters: Parameters): number {
  if (typeof given === "number" && !Number.isNaN(given)) return given;
  if (typeof given !== "string" || given.trim() === "") {
    throw new InputError(
      "invalid-option",
      `${what} must be a number or a formula such as "2*pi", but it is ${JSON.stringify(given)}.`,
    );
  }
  const syntax = parseExpression(given);
  const value = check(
    syntax,
    { parameters, unknowns: [], dimension: 1, variables: new Map(), bound: new Set() },
    true,
  );
  if (value.kind === "constant") return value.value;
  throw new NotationError(syntax.place, `${what} must be a real number.`);
}
