import type { ReadingSpec } from "@resolvent/core";
import { compile } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { type Expression, has, rewrite, type Unknown, variable } from "../algebra/expression";
import type { Numeric } from "../algebra/limit";
import type { Ranges } from "../algebra/removable";
import { unsupported } from "./region";

/** @param own The variable at which an unknown is read by default: t under an integral, and x elsewhere. */
export function readingOf({ index, derivative: order, args: [at] }: Unknown, own: "x" | "t"): ReadingSpec {
  if (has(at, "unknown", "integral"))
    throw unsupported("an unknown whose argument holds an unknown or an integral");
  const reading = { unknown: index, derivative: order };
  if (at.key === own) return reading;
  return { ...reading, at: at.kind === "constant" ? at.value : compile(at, ["x", "t"]) };
}

export interface FunctionOfReadings {
  readonly reads: readonly ReadingSpec[];
  readonly value: Numeric;
  readonly partials: readonly Numeric[];
}

/**
 * An expression as a function of its leading variables, then of some further ones, then of each distinct use of
 * an unknown; with its exact derivatives by all but the leading ones.
 */
export function functionOfReadings(
  expression: Expression,
  own: "x" | "t",
  [leading, further]: readonly [leading: readonly string[], further: readonly string[]],
  ranges: Ranges,
): FunctionOfReadings {
  const uses = new Map<string, { use: Unknown; name: string }>();
  const formula = rewrite(expression, (node) => {
    if (node.kind !== "unknown") return undefined;
    const entry = uses.get(node.key) ?? { use: node, name: `reading${uses.size}` };
    uses.set(node.key, entry);
    return variable(entry.name);
  });
  const varying = [...further, ...Array.from(uses.values(), ({ name }) => name)];
  const parameters = [...leading, ...varying];
  return {
    reads: Array.from(uses.values(), ({ use }) => readingOf(use, own)),
    value: compile(formula, parameters, ranges),
    partials: varying.map((name) => compile(derivative(formula, name), parameters)),
  };
}
