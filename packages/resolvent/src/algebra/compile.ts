import type { Point } from "@resolvent/core";
import { evaluate, type Repair, type Values } from "./evaluate";
import { apply, type Expression, isApplication, isConstant, negate, nodesOf, rewrite } from "./expression";
import { limitOf, type Numeric } from "./limit";
import { isSteep } from "./magnitude";
import { implementationOf } from "./operations";
import { FAINT } from "./order";
import { type Ranges, repairsOf } from "./removable";
import { evaluateWidely } from "./wide";

/**
 * An expression as a fast function of the named variables, with its removable singularities filled in.
 *
 * The generated source holds operators and names that are made up here. No text of the user's reaches
 * it.
 */
export function compile(expression: Expression, parameters: readonly string[], ranges: Ranges = {}): Numeric {
  return compileAtPoints(expression, parameters, ranges);
}

/** A variable, or the variables whose values come as one list. */
export type Parameter = string | readonly string[];

export type PointFunction = (...args: Point[]) => number;

/** The same, where a parameter may be a point of a box. */
export function compileAtPoints(
  expression: Expression,
  parameters: readonly Parameter[],
  ranges: Ranges = {},
): PointFunction {
  const stable = stabilised(expression);
  const repairs = repairsOf(stable, ranges);
  const variables = parameters.flat();
  const instantiate = (shape: readonly Parameter[], rescue: Numeric): PointFunction =>
    generated(stable, shape, repairs, rescue) ?? interpreted(stable, shape, repairs, rescue);
  const widely: Numeric = (...args) => evaluateWidely(stable, valuesOf(variables, args), repairs);
  const lengths = variables.flatMap((name) => (ranges[name] ? ranges[name][1] - ranges[name][0] : []));
  let bare: Numeric | undefined;
  return instantiate(parameters, (...args) => {
    const value = widely(...args);
    if (!Number.isNaN(value)) return value;
    bare ??= instantiate(variables, widely);
    return limitOf(bare, args, directionsOf(variables), lengths);
  });
}

const valuesOf = (names: readonly string[], args: readonly number[]): Values =>
  Object.fromEntries(names.map((name, k) => [name, args[k]]));

/** For each operation that can bring a number back into range, whether it was given one that had left it. */
const OUT_OF_RANGE = {
  "*": (left: number, right: number): boolean =>
    Math.min(Math.abs(left), Math.abs(right)) < FAINT && Math.max(Math.abs(left), Math.abs(right)) > 1,
  "/": (left: number, right: number): boolean =>
    (Math.abs(right) === Infinity && Math.abs(left) > 1) || (Math.abs(left) < FAINT && Math.abs(right) < 1),
  log1p: (z: number): boolean => z === Infinity,
  log: (z: number): boolean => z === Infinity || z < FAINT,
};

/** The test of its arguments that a node needs, if they are steep enough to leave the range of numbers. */
function rangeTestOf(node: Expression): ((...args: number[]) => boolean) | undefined {
  if (isApplication(node, "*", "/")) return node.args.every(isSteep) ? OUT_OF_RANGE[node.operation] : undefined;
  if (!isApplication(node, "log", "log2", "log10", "log1p") || !isSteep(node.args[0])) return undefined;
  return node.operation === "log1p" ? OUT_OF_RANGE.log1p : OUT_OF_RANGE.log;
}

/** Each variable can move alone, except that the gap follows x and t. */
function directionsOf(parameters: readonly string[]): number[][] {
  const gapSlopes: Readonly<Record<string, number>> = { x: 1, t: -1 };
  return parameters
    .filter((moving) => moving !== "gap")
    .map((moving) =>
      parameters.map((name) => (name === moving ? 1 : name === "gap" ? (gapSlopes[moving] ?? 0) : 0)),
    );
}

/** Writes exp(z) - 1 and log(1 + z) in the forms that do not cancel. */
export function stabilised(expression: Expression): Expression {
  return rewrite(expression, (node) => {
    const stable = (operation: "expm1" | "log1p", z: Expression): Expression => apply(operation, stabilised(z));
    if (isApplication(node, "-")) {
      const [left, right] = node.args;
      if (isApplication(left, "exp") && isConstant(right, 1)) return stable("expm1", left.args[0]);
      if (isApplication(right, "exp") && isConstant(left, 1)) return negate(stable("expm1", right.args[0]));
    }
    if (isApplication(node, "log") && isApplication(node.args[0], "+")) {
      const [left, right] = node.args[0].args;
      if (isConstant(left, 1) || isConstant(right, 1))
        return stable("log1p", isConstant(left, 1) ? right : left);
    }
    return undefined;
  });
}

type Repairs = ReadonlyMap<Expression, Repair>;

/**
 * Straight-line JavaScript with each distinct subexpression once; undefined where generating code is forbidden.
 *
 * @param rescue Is given the variables' values, and answers where the result, or a step on the way, is out of range.
 */
function generated(
  expression: Expression,
  parameters: readonly Parameter[],
  repairs: Repairs,
  rescue: Numeric,
): PointFunction | undefined {
  const helpers: unknown[] = [];
  const lines: string[] = [];
  const tests: string[] = [];
  const slots = parameters.flatMap((one, k) =>
    typeof one === "string" ? `p${k}` : one.map((_, axis) => `p${k}[${axis}]`),
  );
  const names = new Map(parameters.flat().map((name, k) => [name, slots[k]]));
  const helper = (callee: unknown): string =>
    `h${helpers.includes(callee) ? helpers.indexOf(callee) : helpers.push(callee) - 1}`;

  function emit(node: Expression): string {
    // Formulas that differ in their numbers alone share one source, and so the engine's work on it.
    if (node.kind === "constant") return `h${helpers.push(node.value) - 1}`;
    const known = names.get(node.key);
    if (known !== undefined || node.kind !== "application") return known ?? "NaN";
    const args = node.args.map(emit);
    const { operation } = node;
    let code = `${helper(implementationOf(operation))}(${args.join()})`;
    if (isApplication(node, "+", "-", "*", "/")) code = args.join(node.operation);
    else if (operation === "negate") code = `-${args[0]}`;
    else if (operation === "^" && isConstant(node.args[1], 2)) code = `${args[0]}*${args[0]}`;
    else if (operation === "^" && isConstant(node.args[1], 3)) code = `${args[0]}*${args[0]}*${args[0]}`;
    else if (operation === "^" && isConstant(node.args[1], 0.5)) code = `${helper(Math.sqrt)}(${args[0]})`;
    else if (operation === "^" && isConstant(node.args[1], 1.5))
      code = `${args[0]}*${helper(Math.sqrt)}(${args[0]})`;
    const test = rangeTestOf(node);
    if (test) tests.push(`&&!${helper(test)}(${args.join()})`);
    const repair = repairs.get(node);
    if (repair) code = `${helper(repair.correct)}(${names.get(repair.variable)},${code})`;
    const name = `v${lines.length}`;
    lines.push(`const ${name}=${code};`);
    names.set(node.key, name);
    return name;
  }

  const result = emit(expression);
  const list = parameters.map((_, k) => `p${k}`).join();
  const body = `return(${list})=>{${lines.join("")}return ${result}-${result}===0${tests.join("")}?${result}:rescue(${slots.join()})}`;
  try {
    const make = new Function("rescue", ...helpers.map((_, k) => `h${k}`), body);
    return make(rescue, ...helpers);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

function interpreted(
  expression: Expression,
  parameters: readonly Parameter[],
  repairs: Repairs,
  rescue: Numeric,
): PointFunction {
  const variables = parameters.flat();
  const tested = nodesOf(expression).flatMap((node) => {
    const test = rangeTestOf(node);
    return test && "args" in node ? { test, operands: node.args } : [];
  });
  return (...points) => {
    const args = points.slice(0, parameters.length).flat();
    const values = valuesOf(variables, args);
    const compute = (node: Expression): number => evaluate(node, values, repairs);
    const value = compute(expression);
    const isSound =
      Number.isFinite(value) && !tested.some(({ test, operands }) => test(...operands.map(compute)));
    return isSound ? value : rescue(...args);
  };
}
