import { type Expression, has, isApplication, nodesOf, subtract, unique } from "./expression";

/**
 * The simplest expressions that vanish where this one does. A scan sees the zero of x - 1, but not that of its
 * square.
 */
export function vanishingFactors(expression: Expression): Expression[] {
  if (isApplication(expression, "*")) return expression.args.flatMap(vanishingFactors);
  const wrapper =
    isApplication(expression, "/", "negate", "abs", "sqrt", "cbrt") ||
    (isApplication(expression, "^") && expression.args[1].kind === "constant");
  return wrapper ? vanishingFactors(expression.args[0]) : [expression];
}

/** The expressions whose signs choose between the branches of one node. */
export function switchesAt(node: Expression): Expression[] {
  if (isApplication(node, "abs", "sign", "step")) return vanishingFactors(node.args[0]);
  return isApplication(node, "min", "max") ? [subtract(node.args[0], node.args[1])] : [];
}

/** The known expressions whose signs choose between the branches of an expression. */
export function switchesOf(expression: Expression): Expression[] {
  return unique(nodesOf(expression).flatMap(switchesAt)).filter((one) => !has(one, "unknown", "integral"));
}
