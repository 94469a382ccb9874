// The tensor product of the axes, in the problem's own units. Arrays are flat, and y runs fastest.

import { brief, memoise, meshPoints, pointWith, tensorGrid } from "@resolvent/core/toolkit";
import { type Axis, axisOf } from "./axis";
import { alongAxes, alongLastAxis } from "./banded";
import { type Datum, type Orders, type Statement, valueAt } from "./statement";

/** A function on the grid, known by its derivatives. Each is computed once, and must not be changed. */
export interface Field {
  /** A derivative at all nodes. */
  sampled(derivative: Orders): Float64Array;
  /** The integrals of a derivative against the test functions, over the volume of a cell. */
  tested(derivative: Orders): Float64Array;
}

export interface Grid {
  readonly level: number;
  readonly axes: readonly Axis[];
  /** The coordinates along each axis. */
  readonly nodes: readonly (readonly number[])[];
  readonly widths: readonly number[];
  /** The number of unknowns. */
  readonly size: number;
  /** What turns a derivative from units of cells into the problem's. */
  scaleOf(derivative: Orders): number;
  sample(datum: Datum): Float64Array;
  /** A node, in the words of a message. */
  placeOf(node: number): string;
  /** Applies the same matrix of each axis. */
  apply(matrix: "values" | "embedding" | "free" | "source", array: Float64Array): Float64Array;
  /** The field of a function that is given by its values and its data, as each axis lays them out. */
  fieldOf(array: Float64Array): Field;
}

export function gridOf({ sides, conditions }: Statement, level: number): Grid {
  const widths = sides.map(([a, b]) => (b - a) / 2 ** level);
  const nodes = sides.map((side) => meshPoints(side, 2 ** level));
  const [first, second] = conditions.map((ends, axis) =>
    ends.map((end) =>
      end.map(({ derivative, robin }) => ({ derivative, robin: robin * widths[axis] ** derivative })),
    ),
  );
  const axes = [axisOf(level, first)];
  if (second) axes.push(JSON.stringify(second) === JSON.stringify(first) ? axes[0] : axisOf(level, second));
  const scaleOf = (derivative: Orders): number =>
    derivative.reduce((scale, order, axis) => scale / widths[axis] ** order, 1);

  /** Derivatives that agree along y share that pass. */
  function derivativesOf(array: Float64Array, kind: keyof Field): (derivative: Orders) => Float64Array {
    const alongLast: (...orders: number[]) => Float64Array = memoise((...orders: number[]) => {
      if (orders.length === 0) return array;
      const axis = axes.length - orders.length;
      const matrix = axes[axis][kind](orders[0]);
      return alongLastAxis(matrix, alongLast(...orders.slice(1)), widths[axis] ** -orders[0]);
    });
    return (derivative) => alongLast(...derivative);
  }

  return {
    level,
    axes,
    nodes,
    widths,
    size: axes.reduce((size, { free }) => size * free.rows.length, 1),
    scaleOf,
    sample: (datum) => Float64Array.from(tensorGrid(nodes), (point) => valueAt(datum, point)),
    placeOf: (node) => `x = ${brief(pointWith(tensorGrid(nodes)[node]))}`,
    apply: (matrix, array) =>
      alongAxes(
        axes.map((axis) => axis[matrix]),
        array,
      ),
    fieldOf: (array) => ({ sampled: derivativesOf(array, "sampled"), tested: derivativesOf(array, "tested") }),
  };
}
