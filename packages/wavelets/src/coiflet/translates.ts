// The translates phi((x - a) / h - k + centre) that meet an interval, each of which belongs to the node a + k h.

import type { Interval, Space } from "@resolvent/core";
import {
  cellOf,
  dot,
  indicesFrom,
  lagrangePolynomials,
  meshPoints,
  pointAlong,
  rejectUnknown,
  requireInRange,
  type SparseRow,
} from "@resolvent/core/toolkit";
import { MAX_LEVEL } from "../spline/wavelets";
import { coifletFilter, requireOrder } from "./filter";
import { primitiveOf, shiftsOf, taylorTerm } from "./refinement";

/** The options of {@link coifletRule} and {@link coiflets}. */
export interface CoifletOptions {
  /** There are 2^level equal cells. From 3; default 5. */
  readonly level?: number;
  /** The vanishing moments: 2, 4 or 6. Default 6. */
  readonly order?: number;
}

export function coifletSettings(
  owner: string,
  { level = 5, order = 6, ...rest }: CoifletOptions,
): Required<CoifletOptions> {
  rejectUnknown(owner, rest);
  requireInRange("level", level, { integer: true, atLeast: 3, atMost: MAX_LEVEL });
  requireOrder(order);
  return { level, order };
}

/** Its `points` are the nodes, some of which lie outside the interval. */
export interface Translates extends Space {
  readonly points: Float64Array;
  /** How many nodes lie left of the interval. */
  readonly before: number;
  /** Each function integrated some times from a to x. */
  integrals(x: number, times: number): Float64Array;
}

export function translatesOn(interval: Interval, { level, order }: Required<CoifletOptions>): Translates {
  const cells = 2 ** level;
  const breakpoints = meshPoints(interval, cells);
  const { length, shifts } = primitiveOf(order, 0);
  const before = length - 1 - coifletFilter(order).centre;
  const points = Float64Array.from(indicesFrom(-before, cells + length - 1), (k) =>
    pointAlong(interval, k / cells),
  );
  const width = (interval[1] - interval[0]) / cells;
  const fractionOf = (cell: number, x: number): number =>
    Math.max(0, (x - breakpoints[cell]) / (breakpoints[cell + 1] - breakpoints[cell]));
  return {
    size: points.length,
    breakpoints,
    degree: order - 1,
    points,
    before,
    support: (cell) => indicesFrom(cell, length),
    evaluate: (cell, x, values) => values.set(shifts(fractionOf(cell, x)).reverse()),
    integrals(x, times) {
      const cell = cellOf(breakpoints, x);
      const t = fractionOf(cell, x);
      const upTo = shiftsOf(primitiveOf(order, times), t);
      const atStart = indicesFrom(0, times).map((r) => shiftsOf(primitiveOf(order, times - r), 0));
      const powers = indicesFrom(0, times).map((r) => taylorTerm(cell + t, r));
      return points.map((_, index) => {
        const shift = length - 1 - index;
        return (
          width ** times *
          (upTo(cell + shift) -
            dot(
              powers,
              atStart.map((theta) => theta(shift)),
            ))
        );
      });
    },
  };
}

/** The nodes at each end through which the values outside are extrapolated. */
const STENCIL = 4;

/**
 * For each node of the interval, the coefficients of the translates that belong to the value 1 there and 0 at the
 * others. Those outside come from the cubic through the four nearest nodes.
 */
export function extension({ size, before, breakpoints }: Translates): SparseRow[] {
  const cells = breakpoints.length - 1;
  const cubics = lagrangePolynomials(Float64Array.from(indicesFrom(0, STENCIL)));
  const outward = (inset: number, count: number): number[] =>
    indicesFrom(1, count).map((distance) => {
      const values = new Float64Array(STENCIL);
      cubics(-distance, values);
      // The cubics are whole numbers at whole numbers.
      return Math.round(values[inset]);
    });
  return breakpoints.map((_, node) => {
    const inset = Math.min(node, cells - node);
    if (inset >= STENCIL) return { first: before + node, entries: Float64Array.of(1) };
    const tail = outward(inset, node === inset ? before : size - before - cells - 1);
    const entries = Float64Array.of(1, ...new Float64Array(inset), ...tail);
    return node === inset ? { first: 0, entries: entries.reverse() } : { first: before + node, entries };
  });
}
