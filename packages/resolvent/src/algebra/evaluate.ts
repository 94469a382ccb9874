import type { Expression } from "./expression";
import { perform } from "./operations";

/** The values of the variables. */
export type Values = Readonly<Record<string, number>>;

/** Corrects the value of a node that depends on one variable, given that variable's value. */
export interface Repair {
  readonly variable: string;
  readonly correct: (at: number, direct: number) => number;
}

/** Interprets an expression in variables and constants alone. */
export function evaluate(node: Expression, values: Values, repairs?: ReadonlyMap<Expression, Repair>): number {
  if (node.kind === "constant") return node.value;
  if (node.kind === "variable") return values[node.name];
  if (node.kind !== "application") return Number.NaN;
  const direct = perform(
    node.operation,
    node.args.map((arg) => evaluate(arg, values, repairs)),
  );
  const repair = repairs?.get(node);
  return repair ? repair.correct(values[repair.variable], direct) : direct;
}

/** An expression in one variable, as a function. */
export function functionOf(expression: Expression, name: string): (at: number) => number {
  return (at) => evaluate(expression, { [name]: at });
}
