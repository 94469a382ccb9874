import type { Expression } from "./expression";
import { implementationOf } from "./operations";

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
  const { args } = node;
  const operation = implementationOf(node.operation);
  const first = evaluate(args[0], values, repairs);
  let direct: number;
  if (args.length === 1) direct = operation(first);
  else if (args.length === 2) direct = operation(first, evaluate(args[1], values, repairs));
  else direct = operation(first, ...args.slice(1).map((arg) => evaluate(arg, values, repairs)));
  const repair = repairs?.get(node);
  return repair ? repair.correct(values[repair.variable], direct) : direct;
}

/** An expression in one variable, as a function. It is cheap to make, and computes each distinct part once. */
export function functionOf(expression: Expression, name: string): (at: number) => number {
  const values = [Number.NaN];
  const slots = new Map([[name, 0]]);
  const steps: { operation: (...args: number[]) => number; from: number[]; to: number }[] = [];

  function slotOf(node: Expression): number {
    let slot = slots.get(node.key);
    if (slot !== undefined) return slot;
    const from = node.kind === "application" ? node.args.map(slotOf) : [];
    slot = values.push(node.kind === "constant" ? node.value : Number.NaN) - 1;
    if (node.kind === "application")
      steps.push({ operation: implementationOf(node.operation), from, to: slot });
    slots.set(node.key, slot);
    return slot;
  }

  const result = slotOf(expression);
  return (at) => {
    values[0] = at;
    for (const { operation, from, to } of steps) {
      if (from.length === 1) values[to] = operation(values[from[0]]);
      else if (from.length === 2) values[to] = operation(values[from[0]], values[from[1]]);
      else values[to] = operation(...from.map((slot) => values[slot]));
    }
    return values[result];
  };
}
