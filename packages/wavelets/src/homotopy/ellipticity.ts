import { SolveError } from "@resolvent/core";
import { brief, indicesFrom, tensorGrid } from "@resolvent/core/internal";
import type { Grid } from "./grid";
import { entryOf, type GridTerm } from "./operator";
import { totalOrder } from "./statement";

const DIRECTIONS = 64;

/**
 * The first node at which the principal symbol, the sum of c_ab xi^a eta^b over the highest derivatives, vanishes
 * or has another sign than at the first node; undefined if the operator is elliptic.
 */
export function degenerateNode(terms: readonly GridTerm[], order: number, grid: Grid): string | undefined {
  const principal = terms.filter(({ derivative }) => totalOrder(derivative) === order);
  const directions = indicesFrom(0, grid.axes.length === 1 ? 1 : DIRECTIONS).map((k) => {
    // These run through both axes and both diagonals exactly.
    const slope = (4 * k) / DIRECTIONS;
    const wave = slope <= 2 ? [1, slope - 1] : [3 - slope, 1];
    return principal.map(({ derivative }) =>
      derivative.reduce((power, order, axis) => power * wave[axis] ** order, grid.scaleOf(derivative)),
    );
  });
  const symbol = (powers: readonly number[], node: number): number =>
    principal.reduce((sum, { coefficient }, k) => sum + entryOf(coefficient, node) * powers[k], 0);
  const count = Math.max(...principal.map(({ coefficient: c }) => (typeof c === "number" ? 1 : c.length)));
  const sign = Math.sign(symbol(directions[0], 0));
  const node = indicesFrom(0, count).find((k) => directions.some((powers) => !(sign * symbol(powers, k) > 0)));
  return node === undefined ? undefined : `(${tensorGrid(grid.nodes)[node].map(brief).join(", ")})`;
}

export function requireElliptic(terms: readonly GridTerm[], order: number, grid: Grid): void {
  const place = degenerateNode(terms, order, grid);
  if (place === undefined) return;
  throw new SolveError(
    "unsupported-problem",
    `The linear terms of order ${order} vanish, change sign or are not elliptic at x = ${place}. The Coiflet ` +
      "Galerkin method takes neither singular points nor equations of evolution, such as those of heat or waves.",
  );
}
