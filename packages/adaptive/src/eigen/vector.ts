import type { Complex } from "@resolvent/core";
import { euclideanNorm } from "@resolvent/core/toolkit";

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export function zeros(size: number): ComplexVector {
  return { re: new Float64Array(size), im: new Float64Array(size) };
}

export function copyOf({ re, im }: ComplexVector): ComplexVector {
  return { re: re.slice(), im: im.slice() };
}

export function normOf({ re, im }: ComplexVector): number {
  return Math.hypot(euclideanNorm(re), euclideanNorm(im));
}

export function divided({ re, im }: ComplexVector, divisor: number): ComplexVector {
  return { re: re.map((entry) => entry / divisor), im: im.map((entry) => entry / divisor) };
}

/** Adds `factor * step` to a vector that is at least as long. */
export function addMultiple({ re, im }: ComplexVector, [a, b]: Complex, step: ComplexVector): void {
  const { re: p, im: q } = step;
  for (let k = 0; k < p.length; k++) {
    re[k] += a * p[k] - b * q[k];
    im[k] += a * q[k] + b * p[k];
  }
}

/** Removes from a vector its component along a unit vector, and returns that component. */
export function removeComponent(vector: ComplexVector, unit: ComplexVector): Complex {
  const [{ re, im }, { re: p, im: q }] = [vector, unit];
  let a = 0;
  let b = 0;
  for (let k = 0; k < p.length; k++) {
    a += p[k] * re[k] + q[k] * im[k];
    b += p[k] * im[k] - q[k] * re[k];
  }
  addMultiple(vector, [-a, -b], unit);
  return [a, b];
}

/** The sum of the first vectors, each times its coefficient. */
export function combination(vectors: readonly ComplexVector[], { re, im }: ComplexVector): ComplexVector {
  const sum = zeros(vectors.at(-1)?.re.length ?? 0);
  for (let k = 0; k < re.length; k++) addMultiple(sum, [re[k], im[k]], vectors[k]);
  return sum;
}

export function distance([a, b]: Complex, [c, d]: Complex): number {
  return Math.hypot(a - c, b - d);
}

export function quotient([a, b]: Complex, [c, d]: Complex): Complex {
  const size = c * c + d * d;
  return [(a * c + b * d) / size, (b * c - a * d) / size];
}
