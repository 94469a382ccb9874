/**
 * Truncated Taylor arithmetic. Each function takes the series of its arguments about one point, all of one
 * length, and gives that of its result. In arithmetic, a number stands for a constant.
 *
 * @module
 */

import { InputError } from "../errors";
import type { Series } from "../problem/types";
import { addScaled } from "../vector";
import { seriesProduct } from "./series";

/** @inline */
type Operand = Series | number;

/** A series like z that has a value, and no other coefficient yet. */
function startingAt(value: number, z: Series): Series {
  if (!(z?.length > 0))
    throw new InputError("invalid-option", "This function takes a series. For a constant, use that of Math.");
  const series = new Float64Array(z.length);
  series[0] = value;
  return series;
}

function lifted(left: Operand, right: Operand): [Series, Series] {
  if (typeof left === "number") {
    if (typeof right !== "number") return [startingAt(left, right), right];
  } else if (typeof right === "number") return [left, startingAt(right, left)];
  else if (left.length === right.length) return [left, right];
  throw new InputError(
    "invalid-option",
    "Taylor arithmetic takes two series of one length, or one and a number.",
  );
}

/** Coefficient k of a function whose derivative is `slope` times that of z. It needs `slope` below k alone. */
function chained(k: number, slope: Series, z: Series): number {
  let sum = 0;
  for (let j = 1; j <= k; j++) sum += j * z[j] * slope[k - j];
  return sum / k;
}

/** f(z), from its value and the series of f'(z), whose last coefficient may be left out. It adds any function. */
export function chain(value: number, slope: Series, z: Series): Series {
  return startingAt(value, z).map((entry, k) => (k === 0 ? entry : chained(k, slope, z)));
}

/** The sum. */
export function add(left: Operand, right: Operand): Series {
  const [first, second] = lifted(left, right);
  return addScaled(first, 1, second);
}

/** The difference. */
export function subtract(left: Operand, right: Operand): Series {
  const [first, second] = lifted(left, right);
  return addScaled(first, -1, second);
}

/** The product. */
export function multiply(left: Operand, right: Operand): Series {
  return seriesProduct(...lifted(left, right));
}

/** The quotient. The denominator must not vanish at the point. */
export function divide(left: Operand, right: Operand): Series {
  const [numerator, denominator] = lifted(left, right);
  const quotient = numerator.slice();
  for (let k = 0; k < quotient.length; k++) {
    for (let j = 1; j <= k; j++) quotient[k] -= denominator[j] * quotient[k - j];
    quotient[k] /= denominator[0];
  }
  return quotient;
}

/** A whole exponent is taken by squaring, which holds where the base vanishes too. */
export function power(z: Series, exponent: Operand): Series {
  if (typeof exponent !== "number") return exp(multiply(exponent, log(z)));
  if (exponent === 0) return startingAt(1, z);
  if (Number.isInteger(exponent) && exponent > 0) {
    const square = power(multiply(z, z), Math.floor(exponent / 2));
    return exponent % 2 === 1 ? multiply(square, z) : square;
  }
  // From z y' = exponent y z'.
  const y = startingAt(z[0] ** exponent, z);
  for (let k = 1; k < y.length; k++) {
    for (let j = 1; j <= k; j++) y[k] += ((exponent * j - (k - j)) * z[j] * y[k - j]) / (k * z[0]);
  }
  return y;
}

/** The square root, of a series whose value is positive. */
export function sqrt(z: Series): Series {
  return power(z, 0.5);
}

/** The exponential. */
export function exp(z: Series): Series {
  const y = startingAt(Math.exp(z[0]), z);
  for (let k = 1; k < y.length; k++) y[k] = chained(k, y, z);
  return y;
}

/** The natural logarithm, of a series whose value is positive. */
export function log(z: Series): Series {
  return chain(Math.log(z[0]), divide(1, z), z);
}

/** The pair with odd' = even z' and even' = sign * odd z'. */
function oddAndEven(z: Series, values: readonly [number, number], sign: number): Series[] {
  const [odd, even] = values.map((value) => startingAt(value, z));
  for (let k = 1; k < z.length; k++) [odd[k], even[k]] = [chained(k, even, z), sign * chained(k, odd, z)];
  return [odd, even];
}

const circular = (z: Series): Series[] => oddAndEven(z, [Math.sin(z[0]), Math.cos(z[0])], -1);
const hyperbolic = (z: Series): Series[] => oddAndEven(z, [Math.sinh(z[0]), Math.cosh(z[0])], 1);

/** The sine. */
export const sin = (z: Series): Series => circular(z)[0];
/** The cosine. */
export const cos = (z: Series): Series => circular(z)[1];
/** The tangent. */
export const tan = (z: Series): Series => chain(Math.tan(z[0]), power(cos(z), -2), z);
/** The hyperbolic sine. */
export const sinh = (z: Series): Series => hyperbolic(z)[0];
/** The hyperbolic cosine. */
export const cosh = (z: Series): Series => hyperbolic(z)[1];
/** The inverse tangent. */
export const atan = (z: Series): Series => chain(Math.atan(z[0]), divide(1, add(1, multiply(z, z))), z);
