import type { Series } from "@resolvent/core";
import { taylor } from "@resolvent/core/toolkit";
import { stabilised } from "./compile";
import { partialsOf } from "./derivative";
import type { Application, Expression } from "./expression";
import { type Operation, perform } from "./operations";
import { type Ranges, repairsOf } from "./removable";

type Operand = Series | number;

const ARITHMETIC: Partial<Record<Operation, (left: Operand, right: Operand) => Series>> = {
  "+": taylor.add,
  "-": taylor.subtract,
  "*": taylor.multiply,
  "/": taylor.divide,
  negate: (z) => taylor.subtract(0, z),
};

/** Any other function goes through the chain rule and its own derivative. */
const ELEMENTARY: Partial<Record<Operation, (z: Series) => Series>> = {
  exp: taylor.exp,
  log: taylor.log,
  sin: taylor.sin,
  cos: taylor.cos,
  sqrt: taylor.sqrt,
};

/**
 * An expression in Taylor arithmetic, as a function of the series or constant value of each variable. The result
 * is NaN where there is no reliable series: for gamma of a varying argument, and for a formula with a removable
 * singularity, near which the derivatives lose their digits.
 */
export function compileSeries(
  expression: Expression,
  ranges: Ranges,
): (variables: Readonly<Record<string, Operand>>, length: number) => Series {
  let formula: Expression | undefined;
  let reliable = true;
  const partials = new Map<string, Expression[]>();

  return (variables, fullLength) => {
    if (!formula) {
      formula = stabilised(expression);
      reliable = repairsOf(formula, ranges).size === 0;
    }
    if (!reliable) return new Float64Array(fullLength).fill(Number.NaN);
    const known = new Map<string, Operand>();

    function seriesOf(node: Expression, length: number): Operand {
      if (node.kind === "constant") return node.value;
      let result = node.kind === "variable" ? variables[node.name] : known.get(node.key);
      if (result === undefined || (typeof result !== "number" && result.length < length)) {
        result = applied(node as Application, length);
        known.set(node.key, result);
      }
      return typeof result === "number" ? result : result.subarray(0, length);
    }

    function applied(node: Application, length: number): Operand {
      const { operation } = node;
      const args = node.args.map((arg) => seriesOf(arg, length));
      const value = perform(
        operation,
        args.map((arg) => (typeof arg === "number" ? arg : arg[0])),
      );
      if (args.every((arg) => typeof arg === "number")) return value;
      if (length === 1) return Float64Array.of(value);
      const [first, second] = args;
      const direct =
        typeof operation === "string" &&
        (ARITHMETIC[operation]?.(first, second) ?? ELEMENTARY[operation]?.(first as Series));
      if (direct) return direct;
      if (operation === "^" && typeof second === "number") return taylor.power(first as Series, second);
      const slopes = partials.get(node.key) ?? partialsOf(node);
      partials.set(node.key, slopes);
      return args.reduce((sum: Operand, arg, k) => {
        if (typeof arg === "number") return sum;
        const slope = taylor.add(new Float64Array(length - 1), seriesOf(slopes[k], length - 1));
        return taylor.add(sum, taylor.chain(0, slope, arg));
      }, value);
    }

    return taylor.add(new Float64Array(fullLength), seriesOf(formula, fullLength));
  };
}
