import type { Interval } from "@resolvent/core";
import { meshPoints, tensorGrid } from "@resolvent/core/toolkit";

const CELLS = 8;
/** The search ends at this fraction of a cell, and its value is compared with that at the square root. */
const FINEST = 2 ** -40;
const MOVES_PER_SIZE = 8;

/**
 * Whether a function is unbounded on a box, as far as a climb from the best point of a grid shows. A bounded
 * function stops gaining as the steps shrink; a power or a logarithm does not.
 *
 * @param suspects Further points to climb from.
 */
export function isUnbounded(
  value: (point: readonly number[]) => number,
  sides: readonly Interval[],
  suspects: readonly (readonly number[])[],
): boolean {
  const height = (point: readonly number[]): number => Math.abs(value(point)) || 0;
  const highest = (points: readonly (readonly number[])[]): readonly number[] =>
    points.reduce((best, point) => (height(point) > height(best) ? point : best));
  const inside = (point: readonly number[]): number[] =>
    point.map((coordinate, axis) => Math.min(sides[axis][1], Math.max(sides[axis][0], coordinate)));

  return [highest(tensorGrid(sides.map((side) => meshPoints(side, CELLS)))), ...suspects.map(inside)].some(
    (start) => {
      let [point, midway] = [start, 0];
      for (let size = 1; size >= FINEST; size /= 2) {
        for (let move = 0, before = -1; move < MOVES_PER_SIZE && height(point) > before; move++) {
          const from = point;
          const steps = sides.flatMap(([a, b], axis) =>
            [-1, 1].map((sign) => from.with(axis, from[axis] + (sign * size * (b - a)) / CELLS)),
          );
          before = height(from);
          point = highest([from, ...steps.map(inside)]);
        }
        if (size * size >= FINEST) midway = height(point);
      }
      return height(point) === Infinity || height(point) > 1.01 * midway;
    },
  );
}
