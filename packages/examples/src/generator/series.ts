import { gammaFunction } from "@resolvent/core/toolkit";

/** Enough for each series of the recipes to fall below rounding. */
const TERMS = 80;

/** The sum of term(0), term(1) and so on, from the small end. */
export function sumOf(term: (n: number) => number): number {
  let sum = 0;
  for (let n = TERMS; n >= 0; n--) sum += term(n);
  return sum;
}

export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** For |z| <= 1 and an order of 0.3 or more. */
export function mittagLeffler(order: number, z: number): number {
  return sumOf((n) => z ** n / gammaFunction(1 + n * order));
}
