// Products of spaces, one for each axis. Their coefficients are numbered with the last axis running fastest.

import { type Basis, InputError, type Interval, type Space } from "@resolvent/core";
import { finite, MAX_NODES, requireBasis, requireInside, rowAt, tensorGrid } from "@resolvent/core/toolkit";
import { interpolationIn } from "../cardinal";
import { valuesOf } from "../interpolate";

/** The functions that do not vanish at a point, with their values there. */
export interface TensorRow {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export function tensorRow(
  spaces: readonly Space[],
  point: readonly number[],
  cellOf?: (axis: number) => number,
): TensorRow {
  return spaces.reduce<TensorRow>(
    ({ indices, values }, space, axis) => {
      const { first, entries } = rowAt(space, point[axis], cellOf?.(axis));
      const used = [...entries.keys()].filter((k) => entries[k] !== 0);
      return {
        indices: indices.flatMap((outer) => used.map((k) => outer * space.size + first + k)),
        values: values.flatMap((outer) => used.map((k) => outer * entries[k])),
      };
    },
    { indices: [0], values: [1] },
  );
}

export function applyRow({ indices, values }: TensorRow, coefficients: Float64Array, offset = 0): number {
  return values.reduce((sum, value, k) => sum + value * coefficients[offset + indices[k]], 0);
}

/** A product of splines that interpolates on a box. */
export interface TensorSpline {
  /** Along each axis, where the data were taken. */
  readonly points: readonly Float64Array[];
  readonly coefficients: Float64Array;
  readonly warnings: readonly string[];
  at(point: readonly number[]): number;
}

/**
 * Interpolates on a rectangle or a box by the product of one basis for each side, one axis after the other.
 *
 * @param data A function, or its values at the points of the bases, with the last axis running fastest.
 * @example
 * import { bSplines, interpolateOnBox, nodalSplines } from "@resolvent/splines";
 * const bases = [bSplines({ cells: 4 }), nodalSplines({ cells: 5 })];
 * interpolateOnBox(bases, [[0, 1], [1, 3]], ([x, y]) => x * y ** 3).at([0.5, 2]); // => 4.000000000000
 */
export function interpolateOnBox(
  bases: readonly Basis[],
  box: readonly Interval[],
  data: ((point: readonly number[]) => number) | ArrayLike<number>,
): TensorSpline {
  if (!Array.isArray(bases) || !Array.isArray(box) || bases.length !== box.length || box.length < 2) {
    throw new InputError("invalid-option", "interpolateOnBox needs two or more sides, and one basis for each.");
  }
  for (const basis of bases) requireBasis("interpolateOnBox", basis);
  const spaces: Space[] = bases.map((basis, axis) => basis.on(box[axis]));
  const sides = spaces.map(
    ({ breakpoints }): Interval => [breakpoints[0], breakpoints[breakpoints.length - 1]],
  );
  const points = spaces.map((space) => Float64Array.from(space.points));
  const total = spaces.reduce((count, { size }) => count * size, 1);
  if (total > MAX_NODES) {
    throw new InputError(
      "limit-exceeded",
      `These bases make ${total} points, and the most is ${MAX_NODES}. Take fewer cells.`,
    );
  }
  const coefficients =
    typeof data === "function"
      ? Float64Array.from(tensorGrid(points), (x) => finite("The function", data(x), { x }))
      : valuesOf(data, { length: total });
  let stride = total;
  for (const space of spaces) {
    const { solve } = interpolationIn(space);
    const line = new Float64Array(space.size);
    stride /= space.size;
    for (let k = 0; k < total / space.size; k++) {
      const start = Math.floor(k / stride) * stride * space.size + (k % stride);
      for (const [j, value] of solve(line.map((_, j) => coefficients[start + j * stride])).entries()) {
        coefficients[start + j * stride] = value;
      }
    }
  }
  return {
    points,
    coefficients: coefficients.slice(),
    warnings: [...new Set(spaces.flatMap(({ warnings = [] }) => warnings))],
    at: (point) => applyRow(tensorRow(spaces, requireInside("The spline", sides, point)), coefficients),
  };
}
