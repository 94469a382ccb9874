// The size of a formula on a logarithmic scale, where a product is a sum and a sum is about its largest term.

import {
  add,
  apply,
  constant,
  type Expression,
  has,
  isApplication,
  negate,
  power,
  subtract,
  times,
  unique,
  ZERO,
} from "./expression";

/** A polynomial of up to this degree has no peak that is much narrower than the distance to its zeros. */
const MILD_DEGREE = 8;
/** A product of sums has an envelope for each choice of their terms. No more than this are followed. */
const MAX_ENVELOPES = 256;

const FIXED_POWERS = { negate: 1, abs: 1, sqrt: 1 / 2, cbrt: 1 / 3 } as const;

/** A node whose modulus is a constant power of that of its first argument. */
export function asPower(node: Expression): { base: Expression; exponent: number } | undefined {
  if (isApplication(node, "negate", "abs", "sqrt", "cbrt"))
    return { base: node.args[0], exponent: FIXED_POWERS[node.operation] };
  if (!isApplication(node, "^")) return undefined;
  const [base, exponent] = node.args;
  return exponent.kind === "constant" ? { base, exponent: exponent.value } : undefined;
}

/** The logarithms of the exponentials of which a function is about the largest or the smallest. */
function exponentsOf(node: Expression): Expression[] | undefined {
  if (node.kind !== "application") return undefined;
  const [z, w] = node.args;
  switch (node.operation) {
    case "exp":
      return [z];
    case "expm1":
    case "ei":
      return [z, ZERO];
    case "sinh":
    case "cosh":
      return [apply("abs", z)];
    case "sech":
    case "csch":
      return [negate(apply("abs", z))];
    case "erfc":
      return [negate(power(apply("max", z, ZERO), 2))];
    case "expint":
      return [negate(w)];
    case "gamma":
      return [subtract(times(z, apply("log", apply("abs", z))), z)];
    case "^":
      return w.kind === "constant" ? undefined : [times(w, apply("log", apply("abs", z)))];
    default:
      return undefined;
  }
}

/** How fast a formula can grow or decay in x and t: its degree, which is infinite for an exponential. */
function degreeOf(node: Expression): number {
  if (!has(node, "x", "t", "gap")) return 0;
  if (isApplication(node, "+", "-", "min", "max"))
    return Math.max(degreeOf(node.args[0]), degreeOf(node.args[1]));
  if (isApplication(node, "*", "/")) return degreeOf(node.args[0]) + degreeOf(node.args[1]);
  const raised = asPower(node);
  if (raised) return Math.abs(raised.exponent) * degreeOf(raised.base);
  return isApplication(
    node,
    "exp",
    "expm1",
    "ei",
    "sinh",
    "cosh",
    "sech",
    "csch",
    "erfc",
    "expint",
    "gamma",
    "^",
  )
    ? Infinity
    : 1;
}

export const isSteep = (node: Expression): boolean => degreeOf(node) > MILD_DEGREE;

/** About log |node|, in a form that does not overflow. */
export function logarithmOf(node: Expression): Expression {
  if (isApplication(node, "*", "/"))
    return apply(node.operation === "*" ? "+" : "-", ...node.args.map(logarithmOf));
  if (isApplication(node, "+", "-") && isSteep(node)) return apply("max", ...node.args.map(logarithmOf));
  const raised = asPower(node);
  if (raised) return times(constant(raised.exponent), logarithmOf(raised.base));
  return exponentsOf(node)?.[0] ?? apply("log", apply("abs", node));
}

/**
 * The logarithms of the steep parts of a formula, one for each choice of a term from each sum; undefined if they are
 * too many. A peak of the formula is a peak of one of them, or a place where one takes over from another.
 */
export function envelopesOf(node: Expression, exponent = 1): Expression[] | undefined {
  if (Math.abs(exponent) * degreeOf(node) <= MILD_DEGREE) return [ZERO];
  const raised = asPower(node);
  if (raised) return envelopesOf(raised.base, exponent * raised.exponent);
  const isSum =
    isApplication(node, "+", "-", "min", "max") && isSteep(node) && Math.abs(exponent) <= MILD_DEGREE;
  if (isSum || isApplication(node, "*", "/")) {
    const left = envelopesOf(node.args[0], exponent);
    const right = envelopesOf(node.args[1], node.operation === "/" ? -exponent : exponent);
    if (!left || !right) return undefined;
    if (isSum) return unique([...left, ...right]);
    if (left.length * right.length > MAX_ENVELOPES) return undefined;
    return unique(left.flatMap((one) => right.map((other) => add(one, other))));
  }
  const logarithms = exponentsOf(node) ?? [apply("log", apply("abs", node))];
  return logarithms.map((one) => times(constant(exponent), one));
}
