import { requireInRange, requireOneOf } from "@resolvent/core/toolkit";
import { clamp } from "../mesh";

/**
 * Which nodes give the spline on a cell. Near an end, a stencil slides back into the domain.
 *
 * - "centred" has the smallest error.
 * - "one-sided" is centred where that fits, and elsewhere reaches as far from the end as it can.
 * - "left" and "right" reach as far to that side as they can.
 * - A function gives, for a cell and the number of cells, how many nodes lie left of the cell: 0 to order - 2.
 */
export type Stencil = "centred" | "one-sided" | "left" | "right" | ((cell: number, cells: number) => number);

/** The index of the first node of a cell's stencil, among the nodes from 0 to `last`. */
export type FirstNode = (cell: number, last: number) => number;

export function firstNodeOf(stencil: Stencil, order: number): FirstNode {
  const centre = Math.floor((order - 1) / 2);
  const named = {
    centred: () => centre,
    "one-sided": (cell: number, cells: number) =>
      cell < centre ? 0 : cell - centre + order - 1 > cells ? order - 2 : centre,
    left: () => order - 2,
    right: () => 0,
  };
  if (typeof stencil !== "function") requireOneOf("stencil", stencil, Object.keys(named));
  const nodesLeftOf = typeof stencil === "function" ? stencil : named[stencil];
  return (cell, last) => {
    const left = nodesLeftOf(cell, last);
    requireInRange("The number of nodes left of a cell", left, {
      integer: true,
      atLeast: 0,
      atMost: order - 2,
    });
    return clamp(cell - left, 0, last + 1 - order);
  };
}

/** The one-sided stencils must not slide, or they would be other stencils. */
export function fewestCells(stencil: Stencil, order: number): number {
  return stencil === "one-sided" ? Math.max(order - 1, Math.floor((order - 1) / 2) + order - 2) : order - 1;
}
