import { partialsOf } from "./derivative";
import { add, apply, constant, type Expression, isApplication, power, sum, times, ZERO } from "./expression";

const known = new WeakMap<Expression, Expression>();
const size = (node: Expression): Expression => apply("abs", node);

/**
 * A running bound on the rounding error of a formula, in units of the machine epsilon. Its variables count as rounded,
 * and its numbers as exact.
 */
export function roundingOf(node: Expression): Expression {
  const bound = known.get(node) ?? boundOf(node);
  known.set(node, bound);
  return bound;
}

function boundOf(node: Expression): Expression {
  if (node.kind === "constant") return ZERO;
  if (node.kind !== "application") return size(node);
  const errors = node.args.map(roundingOf);
  // A factor that has rounded to 0 still has its error.
  const atMost = (k: number): Expression => add(size(node.args[k]), times(constant(Number.EPSILON), errors[k]));
  const exponent = node.args[1];
  let slopes: Expression[];
  if (isApplication(node, "*")) slopes = [atMost(1), atMost(0)];
  else if (isApplication(node, "^") && exponent.kind === "constant" && exponent.value > 1)
    slopes = [times(exponent, power(atMost(0), exponent.value - 1)), ZERO];
  else slopes = partialsOf(node).map(size);
  return sum([size(node), ...errors.map((error, k) => times(slopes[k], error))]);
}
