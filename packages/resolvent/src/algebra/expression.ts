import type { Place } from "../notation/mistake";
import { type AnyOperation, type Operation, perform } from "./operations";

/**
 * A checked equation side. It holds none of the user's names: the free variable is "x" (then "x1", "x2"), the
 * variable of an integral "t" (then "t1", ... inwards), x - t is "gap", and "i" and "lambda" are themselves.
 */
export type Expression = Constant | Variable | Application | Unknown | Integral;

interface Node {
  /** The variables that occur freely, with "unknown" and "integral" if such nodes occur. */
  readonly symbols: ReadonlySet<string>;
  /** Equal for expressions of equal structure. */
  readonly key: string;
}

export interface Constant extends Node {
  readonly kind: "constant";
  readonly value: number;
}

export interface Variable extends Node {
  readonly kind: "variable";
  readonly name: string;
}

export interface Application<O extends AnyOperation = AnyOperation> extends Node {
  readonly kind: "application";
  readonly operation: O;
  readonly args: readonly Expression[];
}

export interface Unknown extends Node {
  readonly kind: "unknown";
  readonly index: number;
  readonly derivative: number;
  readonly args: readonly Expression[];
}

export interface Integral extends Node {
  readonly kind: "integral";
  readonly principal: boolean;
  readonly variable: string;
  readonly args: readonly [body: Expression, from: Expression, to: Expression];
  readonly place: Place;
}

const NO_SYMBOLS: ReadonlySet<string> = new Set();

/** Most nodes have the symbols of one of their arguments, and share its set. */
function union(left: ReadonlySet<string>, right: ReadonlySet<string>): ReadonlySet<string> {
  const [small, large] = left.size < right.size ? [left, right] : [right, left];
  for (const symbol of small) if (!large.has(symbol)) return new Set([...left, ...right]);
  return large;
}

function summary(head: string, args: readonly Expression[], own?: string): Node {
  let symbols = own ? new Set([own]) : NO_SYMBOLS;
  let key = `${head}(`;
  for (const arg of args) {
    symbols = union(symbols, arg.symbols);
    key += `${arg.key},`;
  }
  return { symbols, key: `${key})` };
}

export function constant(value: number): Constant {
  return { kind: "constant", value, symbols: NO_SYMBOLS, key: String(value) };
}

export function variable(name: string): Variable {
  return { kind: "variable", name, symbols: new Set([name]), key: name };
}

export function unknown(index: number, derivative: number, args: readonly Expression[]): Unknown {
  return { kind: "unknown", index, derivative, args, ...summary(`u${index}.${derivative}`, args, "unknown") };
}

export function integral(
  shape: Pick<Integral, "principal" | "variable" | "place">,
  args: Integral["args"],
): Integral {
  const { principal, variable: name, place } = shape;
  const { key, symbols } = summary(principal ? "pv" : "int", args, "integral");
  const free = new Set([...symbols].filter((symbol) => symbol !== name));
  return { kind: "integral", principal, variable: name, place, args, key, symbols: free };
}

export const ZERO: Constant = constant(0);
export const ONE: Constant = constant(1);
export const X: Variable = variable("x");
export const T: Variable = variable("t");
export const GAP: Variable = variable("gap");

export function isConstant(expression: Expression | undefined, value: number): boolean {
  return expression?.kind === "constant" && expression.value === value;
}

export function isApplication<O extends Operation>(
  expression: Expression,
  ...operations: O[]
): expression is Application<O> {
  return expression.kind === "application" && operations.includes(expression.operation as O);
}

/** Applies an operation, folding constants and dropping zeros and ones. */
export function apply(operation: AnyOperation, ...args: Expression[]): Expression {
  if (args.every((arg) => arg.kind === "constant"))
    return constant(
      perform(
        operation,
        args.map(({ value }) => value),
      ),
    );
  const shorter = shortcut(operation, args[0], args[1]);
  if (shorter) return shorter;
  const { symbols, key } = summary(typeof operation === "string" ? operation : operation.key, args);
  return { kind: "application", operation, args, symbols, key };
}

function shortcut(operation: AnyOperation, left: Expression, right: Expression): Expression | undefined {
  switch (operation) {
    case "+":
      if (isApplication(right, "negate")) return subtract(left, right.args[0]);
      if (right.kind === "constant" && right.value < 0) return subtract(left, constant(-right.value));
      if (isApplication(left, "negate")) return subtract(right, left.args[0]);
      return isConstant(left, 0) ? right : isConstant(right, 0) ? left : undefined;
    case "-":
      return isConstant(right, 0) ? left : isConstant(left, 0) ? negate(right) : undefined;
    case "*":
      if (isConstant(left, 0) || isConstant(right, 0)) return ZERO;
      if (isConstant(left, -1) || isConstant(right, -1)) return negate(isConstant(left, -1) ? right : left);
      return isConstant(left, 1) ? right : isConstant(right, 1) ? left : undefined;
    case "/":
      return isConstant(left, 0) || isConstant(right, 1)
        ? left
        : isConstant(right, -1)
          ? negate(left)
          : undefined;
    case "^":
      if (isConstant(left, Math.E)) return apply("exp", right);
      return isConstant(right, 0) ? ONE : isConstant(right, 1) ? left : undefined;
    case "negate":
      return isApplication(left, "negate") ? left.args[0] : undefined;
    default:
      return undefined;
  }
}

export const add = (left: Expression, right: Expression): Expression => apply("+", left, right);
export const subtract = (left: Expression, right: Expression): Expression => apply("-", left, right);
export const times = (left: Expression, right: Expression): Expression => apply("*", left, right);
export const divide = (left: Expression, right: Expression): Expression => apply("/", left, right);
export const power = (base: Expression, exponent: number): Expression => apply("^", base, constant(exponent));
export const negate = (operand: Expression): Expression => apply("negate", operand);
export const sum = (terms: readonly Expression[]): Expression => terms.reduce(add, ZERO);

/** Whether any of these symbols occurs. */
export function has({ symbols }: Expression, ...names: string[]): boolean {
  return names.some((name) => symbols.has(name));
}

/** Whether this is a function of that one variable alone. */
export function dependsOnlyOn({ symbols }: Expression, name: string): boolean {
  return symbols.size === 1 && symbols.has(name);
}

/** One of each structure, in the order of first appearance. */
export function unique(expressions: readonly Expression[]): Expression[] {
  return [...new Map(expressions.map((one) => [one.key, one])).values()];
}

/** Every node, parents first. */
export function nodesOf(expression: Expression): Expression[] {
  const found = new Set<Expression>();
  const visit = (node: Expression): void => {
    if (found.has(node)) return;
    found.add(node);
    if ("args" in node) node.args.forEach(visit);
  };
  visit(expression);
  return [...found];
}

/** The same node with each argument transformed. */
export function mapArguments(node: Expression, transform: (arg: Expression) => Expression): Expression {
  if (!("args" in node)) return node;
  const args = node.args.map((arg) => transform(arg));
  if (args.every((arg, k) => arg === node.args[k])) return node;
  if (node.kind === "application") return apply(node.operation, ...args);
  return node.kind === "unknown"
    ? unknown(node.index, node.derivative, args)
    : integral(node, [args[0], args[1], args[2]]);
}

/** Replaces the outermost nodes for which `replace` gives something. A shared node is visited once. */
export function rewrite(
  expression: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  const done = new Map<Expression, Expression>();
  const visit = (node: Expression): Expression => {
    const result = done.get(node) ?? replace(node) ?? mapArguments(node, visit);
    done.set(node, result);
    return result;
  };
  return visit(expression);
}

export function substitute(expression: Expression, name: string, value: Expression): Expression {
  return rewrite(expression, (node) => (node.kind === "variable" && node.name === name ? value : undefined));
}
