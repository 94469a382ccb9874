import { besselJ } from "../special/bessel";
import { exponentialIntegral, generalisedExponentialIntegral } from "../special/exponential-integrals";
import { digamma, erf, erfc, gamma } from "../special/standard";

/** The functions that an equation may name. A function's `length` is its number of arguments. */
export const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  cot: (z: number): number => 1 / Math.tan(z),
  sec: (z: number): number => 1 / Math.cos(z),
  csc: (z: number): number => 1 / Math.sin(z),
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  coth: (z: number): number => 1 / Math.tanh(z),
  sech: (z: number): number => 1 / Math.cosh(z),
  csch: (z: number): number => 1 / Math.sinh(z),
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  log10: Math.log10,
  log2: Math.log2,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  abs: Math.abs,
  sign: Math.sign,
  step: (z: number): number => (z >= 0 ? 1 : z < 0 ? 0 : Number.NaN),
  min: Math.min,
  max: Math.max,
  erf,
  erfc,
  gamma,
  besselj: besselJ,
  expint: generalisedExponentialIntegral,
  ei: exponentialIntegral,
  // These three as they act on real numbers. A complex expression is split before anything is computed.
  re: (z: number): number => z,
  im: (_: number): number => 0,
  conj: (z: number): number => z,
} as const;

/** All that a node of an expression may do: those functions, arithmetic, and what derivatives and complex parts need. */
export const OPERATIONS = {
  ...FUNCTIONS,
  digamma,
  // The principal argument, in (-pi, pi]. Adding 0 turns -0 into 0.
  arg: (re: number, im: number): number => Math.atan2(im + 0, re),
  "+": (left: number, right: number): number => left + right,
  "-": (left: number, right: number): number => left - right,
  "*": (left: number, right: number): number => left * right,
  "/": (left: number, right: number): number => left / right,
  "^": Math.pow,
  negate: (z: number): number => -z,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export type Operation = keyof typeof OPERATIONS;

/** An operation of the user's own: a function of one variable that is known by its samples. */
export interface Sampled {
  readonly key: string;
  /** For messages alone. */
  readonly name: string;
  readonly at: (x: number) => number;
  derivative(): Sampled;
}

/** An operation that gives its first argument again, more accurately, with the help of the others. */
export interface Refinement {
  readonly key: string;
  readonly name: string;
  readonly at: (...values: number[]) => number;
}

export type AnyOperation = Operation | Sampled | Refinement;

export function implementationOf(operation: AnyOperation): (...values: number[]) => number {
  return typeof operation === "string" ? OPERATIONS[operation] : operation.at;
}

export function perform(operation: AnyOperation, args: readonly number[]): number {
  return implementationOf(operation)(...args);
}
