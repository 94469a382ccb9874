import { InputError, type Rule } from "@resolvent/core";
import {
  joinCells,
  MAX_NODES,
  meshPoints,
  pointAlong,
  rejectUnknown,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";

/** The options of {@link shiftedRectangles}. */
export interface ShiftedRectangleOptions {
  /** The number of equal cells. */
  readonly cells: number;
  /**
   * Where the node lies in each cell, from 0 (left end) to 1 (right end); or one such number per cell. Default
   * 1/2.
   */
  readonly shift?: number | readonly number[];
}

/**
 * The rectangle rule with nodes a + (k + shift) h. Its order is 1, and 2 for the midpoint rule. On a smooth
 * periodic integrand every constant shift converges faster than any power of h.
 *
 * @example
 * import { shiftedRectangles } from "@resolvent/quadrature";
 * shiftedRectangles({ cells: 4, shift: 1 }).on([0, 2]).nodes[0]; // => 0.5
 */
export function shiftedRectangles(options: ShiftedRectangleOptions): Rule {
  requireOptions("shiftedRectangles", options);
  const { cells, shift = 0.5, ...rest } = options;
  rejectUnknown("shiftedRectangles", rest);
  requireInRange("cells", cells, { integer: true, atLeast: 1, atMost: MAX_NODES });
  const varied = Array.isArray(shift);
  const shifts: readonly number[] = varied ? [...shift] : [shift];
  if (varied && shifts.length !== cells) {
    throw new InputError(
      "invalid-option",
      `A list of shifts needs one for each of the ${cells} cells, not ${shifts.length}.`,
    );
  }
  for (const one of shifts) requireInRange("A shift", one, { atLeast: 0, atMost: 1 });
  return {
    name: `rectangle rule on ${cells} cells with ${varied ? "a shift for each" : `shift ${shift}`}`,
    degree: shifts.every((one) => one === 0.5) ? 1 : 0,
    on: (interval) =>
      joinCells(meshPoints(interval, cells), (cell, k) => ({
        nodes: Float64Array.of(pointAlong(cell, shifts[varied ? k : 0])),
        weights: Float64Array.of(cell[1] - cell[0]),
      })),
  };
}
