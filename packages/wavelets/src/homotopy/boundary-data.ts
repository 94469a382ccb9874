// The function whose unknowns are zero and whose data are the problem's.

import { dot } from "@resolvent/core/toolkit";
import type { Grid } from "./grid";
import { type Condition, type Statement, valueAt } from "./statement";
import { oneSidedWeights } from "./stencil";

/** A condition with its side, and its place in a function's vector along the axis that it crosses. */
export interface PlacedCondition extends Condition {
  readonly axis: number;
  readonly end: number;
  /** The coordinate that is constant on the side. */
  readonly position: number;
  readonly slot: number;
}

export function placedConditions({ sides, conditions }: Statement, { axes }: Grid): PlacedCondition[] {
  return conditions.flatMap((ends, axis) =>
    ends.flatMap((list, end) =>
      list.map((condition) => ({
        ...condition,
        axis,
        end,
        position: sides[axis][end],
        slot: axes[axis].slotOf(end, condition.derivative),
      })),
    ),
  );
}

/** The point of a condition's side that has a given coordinate along it. */
const pointOn = ({ axis, position }: PlacedCondition, along: number): number[] =>
  [along].toSpliced(axis, 0, position);

/** The nodes of a condition's side. */
export function nodesOn(condition: PlacedCondition, { nodes }: Grid): number[][] {
  if (nodes.length === 1) return [[condition.position]];
  return nodes[1 - condition.axis].map((along) => pointOn(condition, along));
}

/** The points in the corner's cell through which a side's data are differentiated. */
const CORNER_POINTS = 7;

/** One condition, applied to the data of the side that meets its own. */
function crossed(condition: PlacedCondition, other: PlacedCondition, { widths }: Grid): number {
  const { axis, end, position, derivative, robin } = condition;
  const step = ((end === 0 ? 1 : -1) * widths[axis]) / (CORNER_POINTS - 1);
  const weights = oneSidedWeights(CORNER_POINTS, derivative);
  const data = weights.map((_, k) => valueAt(other.value, pointOn(other, position + k * step)));
  return dot(weights, data) / step ** derivative + robin * data[0];
}

/**
 * Where two derivative conditions meet, the tensor product needs a mixed derivative, such as u_xy. Either side's
 * data give it. If they conflict, the solution is singular there, and the smaller value does the least harm.
 */
function cornerDatum(first: PlacedCondition, second: PlacedCondition, grid: Grid): number {
  const [one, other] = [crossed(first, second, grid), crossed(second, first, grid)];
  if (first.derivative === 0) return (one + other) / 2;
  return Math.abs(one) < Math.abs(other) ? one : other;
}

/** @param cornerTerms Without them, a problem with Neumann data drops from order 3 to 2. */
export function boundaryData(statement: Statement, grid: Grid, cornerTerms: boolean): Float64Array {
  const { axes, widths } = grid;
  const data = new Float64Array(axes.reduce((length, { size }) => length * size, 1));
  const strides = axes.length === 1 ? [1, 0] : [axes[1].size, 1];
  const conditions = placedConditions(statement, grid);
  const inCells = ({ axis, derivative }: PlacedCondition): number => widths[axis] ** derivative;

  for (const condition of conditions) {
    const { axis, slot, value } = condition;
    const firstNode = axes[1 - axis]?.slotOf(0, 0) ?? 0;
    for (const [k, point] of nodesOn(condition, grid).entries())
      data[slot * strides[axis] + (firstNode + k) * strides[1 - axis]] =
        inCells(condition) * valueAt(value, point);
  }
  for (const first of conditions.filter(({ axis }) => axis === 0)) {
    for (const second of conditions.filter(({ axis }) => axis === 1)) {
      const derivatives = [first, second].filter(({ derivative }) => derivative > 0).length;
      if (derivatives === 0 || (derivatives === 2 && cornerTerms))
        data[first.slot * strides[0] + second.slot] =
          inCells(first) * inCells(second) * cornerDatum(first, second, grid);
    }
  }
  return data;
}
