// An operator is elliptic if its principal symbol, the sum of c_ab xi^a eta^b over its highest derivatives, has
// one strict sign for every direction (xi, eta) and at every point.

import { SolveError } from "@resolvent/core";
import { indicesFrom, polynomialAt } from "@resolvent/core/toolkit";
import type { Grid } from "./grid";
import { entryOf, type GridTerm } from "./operator";
import { totalOrder } from "./statement";

const SAMPLES = 16;
const SLOPES = indicesFrom(-SAMPLES, 2 * SAMPLES + 1).map((k) => k / SAMPLES);

/** Whether a polynomial is positive beyond rounding on [-1, 1]. The search closes in on its least sample. */
function isPositive(coefficients: readonly number[]): boolean {
  const at = (t: number): number => polynomialAt(coefficients, t);
  const lower = (one: number, other: number): number => (at(other) < at(one) ? other : one);
  let least = SLOPES.reduce(lower);
  for (let step = 0.5 / SAMPLES; step > 1e-9; step /= 2)
    least = lower(lower(least, least - step), least + step);
  return at(least) > 1e-12 * polynomialAt(coefficients.map(Math.abs), Math.abs(least));
}

export function requireElliptic(terms: readonly GridTerm[], order: number, grid: Grid): void {
  const principal = terms.filter(({ derivative }) => totalOrder(derivative) === order);
  /** By the power of eta. */
  function symbolAt(node: number): number[] {
    const symbol = new Array<number>(grid.axes.length === 1 ? 1 : order + 1).fill(0);
    for (const { derivative, coefficient } of principal)
      symbol[derivative[1] ?? 0] += entryOf(coefficient, node);
    return symbol;
  }
  const sign = Math.sign(symbolAt(0)[0]);
  const count = Math.max(...principal.map(({ coefficient: c }) => (typeof c === "number" ? 1 : c.length)));
  const node = indicesFrom(0, count).find((k) => {
    const symbol = symbolAt(k).map((entry) => sign * entry);
    return !(isPositive(symbol) && isPositive(symbol.reverse()));
  });
  if (node === undefined) return;
  throw new SolveError(
    "unsupported-problem",
    `The linear terms of order ${order} vanish, change sign or are not elliptic at ${grid.placeOf(node)}. The Coiflet ` +
      "Galerkin method takes neither singular points nor equations of evolution, such as those of heat or waves.",
  );
}
