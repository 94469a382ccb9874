import { type Findings, InputError, type Point } from "@resolvent/core";
import { coordinatesOf, requireInside } from "@resolvent/core/toolkit";
import type { Field, Grid } from "./grid";
import { interpolated } from "./interpolation";
import type { Derivative } from "./problem";
import type { BoundaryValueStep } from "./solver";
import { ordersOf, type Statement, totalOrder } from "./statement";

/** What a solve learnt, and on which nodes. */
export interface GridFindings extends Findings {
  /** The coordinates of the nodes along each axis. */
  readonly nodes: readonly (readonly number[])[];
  readonly condition?: number;
  readonly history: readonly BoundaryValueStep[];
  /** `level` and `gmresSteps`; `stages` of a continuation, or the `control` of the homotopy iteration. */
  readonly details: Readonly<Record<string, number>>;
}

/** The solution of a boundary value problem, on its whole domain. */
export interface BoundaryValueSolution<P extends Point = number> extends GridFindings {
  /** The value at a point. */
  at(point: P): number;
  /** A derivative at a point, of total order at most 2. The Coiflets have no more. */
  derivativeAt(point: P, derivative: Derivative<P>): number;
}

export function solutionOn(
  { sides }: Statement,
  grid: Grid,
  values: Float64Array,
  field: Field,
  findings: GridFindings,
): BoundaryValueSolution<Point> {
  function read(array: Float64Array, point: Point): number {
    return interpolated(array, grid, coordinatesOf(requireInside("The solution", sides, point)));
  }
  return Object.freeze({
    ...findings,
    at: (point: Point) => read(values, point),
    derivativeAt(point: Point, derivative: Derivative<Point>) {
      const orders = ordersOf(derivative, sides.length);
      if (orders && totalOrder(orders) <= 2)
        return read(totalOrder(orders) ? field.sampled(orders) : values, point);
      throw new InputError(
        "invalid-option",
        `derivative must hold one order for each variable, with a sum of at most 2, but it is ${String(derivative)}.`,
      );
    },
  });
}
