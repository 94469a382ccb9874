// The centres of a flow's vortices: the extrema of its stream function.

import { indicesFrom } from "@resolvent/core/toolkit";
import type { PlanePoint } from "./problem";

const SHIFTS = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((k) => [i, k] as const));

/** The inner nodes at which |psi| is largest among their neighbours, by their indices. The first wins a tie. */
export function extremeNodes(values: Float64Array, side: number): PlanePoint[] {
  const inner = indicesFrom(1, side - 2);
  const isExtreme = (node: number): boolean =>
    SHIFTS.map(([i, k]) => node + i * side + k).every((other) => {
      const lead = Math.sign(values[node]) * (values[node] - values[other]);
      return lead > 0 || (lead === 0 && other >= node);
    });
  return inner.flatMap((i) => inner.filter((k) => isExtreme(i * side + k)).map((k): PlanePoint => [i, k]));
}

/** Climbs from a node to the extremum within a cell of it, by a pattern search on ever smaller squares. */
export function centreNear(
  psi: (x: number, y: number) => number,
  node: PlanePoint,
  widths: PlanePoint,
): PlanePoint {
  const sign = Math.sign(psi(...node));
  let centre = node;
  for (let reach = 0.5; reach > 1e-6; reach *= 0.7) {
    const candidates = SHIFTS.map(
      ([i, k]): PlanePoint => [centre[0] + i * reach * widths[0], centre[1] + k * reach * widths[1]],
    ).filter((point) => point.every((coordinate, axis) => Math.abs(coordinate - node[axis]) < widths[axis]));
    const heights = candidates.map((point) => sign * psi(...point));
    centre = candidates[heights.indexOf(Math.max(...heights))];
  }
  return centre;
}
