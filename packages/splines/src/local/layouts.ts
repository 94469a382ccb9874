// The stencils of a march, and the stiffness up to which each is stable.

import { indicesFrom, maxNorm, memoise, requireOneOf } from "@resolvent/core/toolkit";
import { momentsIn } from "../cardinal";
import { requireSize } from "../systems/function-system";
import { polynomials } from "../systems/products";
import { localSpaces } from "./local-splines";
import { type FirstNode, firstNodeOf } from "./stencils";

export const LAYOUTS = ["left", "right", "paired"] as const;

/**
 * No stencil reaches past the node in hand. Short of that, each reaches to the "left" or the "right" as far as it
 * can, or they are "paired": nearly centred, and for an odd order leaning to each side in turn, so that their
 * leading errors cancel and the order rises by 1 on equal cells.
 *
 * @useDeclaredType
 */
export type MarchingLayout = (typeof LAYOUTS)[number];

export function firstNodeIn(layout: MarchingLayout, order: number): FirstNode {
  requireOneOf("layout", layout, LAYOUTS);
  return firstNodeOf(layout === "paired" ? (cell) => Math.floor((order - 2 + (cell % 2)) / 2) : layout, order);
}

const STEPS = 300;
const STIFFEST = 256;

const limitOf = memoise((order: number, layout: number): number => {
  const firstNode = firstNodeIn(LAYOUTS[layout], order);
  const unit = localSpaces(indicesFrom(0, order), polynomials(order))(() => 0);
  const cellWeights = indicesFrom(0, order - 1).map((left) => momentsIn(unit)([left, left + 1]));
  const rows = indicesFrom(order, STEPS).map((last) => {
    const row = new Float64Array(last + 1);
    for (let cell = 0; cell < last; cell++) {
      const first = firstNode(cell, last);
      for (const [k, weight] of cellWeights[cell - first].entries()) row[first + k] += weight;
    }
    return row;
  });
  const grows = (stiffness: number): boolean => {
    const u = new Float64Array(order + STEPS).fill(1, 0, 1);
    for (const row of rows) {
      const last = row.length - 1;
      u[last] =
        (-stiffness * row.reduce((sum, weight, k) => sum + weight * u[k], 0)) / (1 + stiffness * row[last]);
    }
    const [middle, end] = [STEPS / 2, STEPS].map((step) => maxNorm(u.subarray(step - 20, step)));
    return !(end <= middle + 1e-10);
  };
  if (!grows(STIFFEST)) return Infinity;
  let [stable, unstable] = [0, STIFFEST];
  for (let halvings = 0; halvings < 24; halvings++) {
    const middle = (stable + unstable) / 2;
    if (grows(middle)) unstable = middle;
    else stable = middle;
  }
  return stable;
});

/**
 * The largest c h for which a march with polynomials still decays on u = 1 - c * integral of u. It is found by
 * running that equation.
 *
 * @example
 * import { stabilityLimit } from "@resolvent/splines";
 * stabilityLimit(3, "left"); // => 6.00
 */
export function stabilityLimit(order: number, layout: MarchingLayout): number {
  requireSize(order);
  requireOneOf("layout", layout, LAYOUTS);
  return limitOf(order, LAYOUTS.indexOf(layout));
}
