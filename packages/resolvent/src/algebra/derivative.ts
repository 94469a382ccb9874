import {
  type Application,
  add,
  apply,
  constant,
  divide,
  type Expression,
  has,
  negate,
  ONE,
  power,
  subtract,
  sum,
  times,
  ZERO,
} from "./expression";
import type { Operation } from "./operations";

/** The derivatives of an operation by each of its arguments, given the arguments. */
type Partials = (first: Expression, second: Expression) => Expression[];

const of = (operation: Operation, z: Expression): Expression => apply(operation, z);
const square = (z: Expression): Expression => power(z, 2);
const reciprocal = (z: Expression): Expression => divide(ONE, z);
const gaussian = (z: Expression): Expression =>
  times(constant(2 / Math.sqrt(Math.PI)), of("exp", negate(square(z))));
const choice = (lead: Expression): Expression[] => [of("step", lead), subtract(ONE, of("step", lead))];

const PARTIALS: Record<Operation, Partials> = {
  "+": () => [ONE, ONE],
  "-": () => [ONE, constant(-1)],
  "*": (left, right) => [right, left],
  "/": (left, right) => [reciprocal(right), negate(divide(left, square(right)))],
  "^": (base, exponent) => [
    times(exponent, apply("^", base, subtract(exponent, ONE))),
    times(apply("^", base, exponent), of("log", base)),
  ],
  negate: () => [constant(-1)],
  sin: (z) => [of("cos", z)],
  cos: (z) => [negate(of("sin", z))],
  tan: (z) => [square(of("sec", z))],
  cot: (z) => [negate(square(of("csc", z)))],
  sec: (z) => [times(of("sec", z), of("tan", z))],
  csc: (z) => [negate(times(of("csc", z), of("cot", z)))],
  asin: (z) => [reciprocal(of("sqrt", subtract(ONE, square(z))))],
  acos: (z) => [negate(reciprocal(of("sqrt", subtract(ONE, square(z)))))],
  atan: (z) => [reciprocal(add(ONE, square(z)))],
  sinh: (z) => [of("cosh", z)],
  cosh: (z) => [of("sinh", z)],
  tanh: (z) => [square(of("sech", z))],
  coth: (z) => [negate(square(of("csch", z)))],
  sech: (z) => [negate(times(of("sech", z), of("tanh", z)))],
  csch: (z) => [negate(times(of("csch", z), of("coth", z)))],
  asinh: (z) => [reciprocal(of("sqrt", add(square(z), ONE)))],
  acosh: (z) => [reciprocal(of("sqrt", subtract(square(z), ONE)))],
  atanh: (z) => [reciprocal(subtract(ONE, square(z)))],
  exp: (z) => [of("exp", z)],
  expm1: (z) => [of("exp", z)],
  log: (z) => [reciprocal(z)],
  log1p: (z) => [reciprocal(add(ONE, z))],
  log10: (z) => [divide(constant(Math.LOG10E), z)],
  log2: (z) => [divide(constant(Math.LOG2E), z)],
  sqrt: (z) => [divide(constant(0.5), of("sqrt", z))],
  cbrt: (z) => [divide(constant(1 / 3), square(of("cbrt", z)))],
  abs: (z) => [of("sign", z)],
  sign: () => [ZERO],
  step: () => [ZERO],
  min: (left, right) => choice(subtract(right, left)),
  max: (left, right) => choice(subtract(left, right)),
  erf: (z) => [gaussian(z)],
  erfc: (z) => [negate(gaussian(z))],
  gamma: (z) => [times(of("gamma", z), of("digamma", z))],
  // Whatever asks for a second derivative of gamma can do without it.
  digamma: () => [constant(Number.NaN)],
  besselj: (n, z) => [
    ZERO,
    divide(subtract(apply("besselj", subtract(n, ONE), z), apply("besselj", add(n, ONE), z)), constant(2)),
  ],
  expint: (n, z) => [ZERO, negate(apply("expint", subtract(n, ONE), z))],
  ei: (z) => [divide(of("exp", z), z)],
  re: () => [ONE],
  im: () => [ZERO],
  conj: () => [ONE],
  arg: (re, im) => [negate(im), re].map((part) => divide(part, add(square(re), square(im)))),
};

/** The derivatives of an application by each of its arguments. */
export function partialsOf({ operation, args }: Application): Expression[] {
  if (typeof operation !== "string")
    return "derivative" in operation
      ? [apply(operation.derivative(), args[0])]
      : args.map((_, k) => (k ? ZERO : ONE));
  return PARTIALS[operation](args[0], args[1]);
}

/** The exact derivative by a variable, of an expression in variables and constants alone. */
export function derivative(expression: Expression, name: string): Expression {
  if (!has(expression, name)) return ZERO;
  if (expression.kind !== "application") return expression.kind === "variable" ? ONE : constant(Number.NaN);
  const partials = partialsOf(expression);
  return sum(expression.args.map((arg, k) => times(partials[k], derivative(arg, name))));
}
