import type { Basis, Space } from "../basis/basis";
import { InputError } from "../errors";
import { type Interval, nearestOf } from "../interval";
import { lazily } from "../memoise";
import { featuresOf } from "../problem/features";
import type { IntervalProblem } from "../problem/types";
import {
  clearanceOn,
  clearOfBreakpoints,
  endsOfPieces,
  MAX_PIECES,
  staysSolvable,
  unfittedWarnings,
} from "./pieces";

/**
 * Places a basis so that its functions may jump at the problem's breakpoints: whole on each piece between them, unless
 * they may do so already. Where that cannot be, as under a derivative of the unknown, the space has a warning.
 */
export function spaceFor(basis: Basis, problem: IntervalProblem): Space {
  const { domain } = problem;
  const plain = basis.on(domain);
  const ends = endsOfPieces(problem);
  if (ends.slice(1, -1).every((x) => mayJumpAt(plain, x, domain))) return plain;
  const pieces = ends.slice(1).map((end, k): Interval => [ends[k], end]);
  const features = featuresOf(problem);
  const unfitted = { ...plain, warnings: [...(plain.warnings ?? []), ...unfittedWarnings(problem)] };
  if (features.has("derivatives") || features.has("conditions")) return unfitted;
  if (pieces.length > MAX_PIECES || !staysSolvable(problem, plain.size, plain.size * pieces.length))
    return unfitted;
  try {
    return joinSpaces(
      pieces.map((piece) => basis.on(piece)),
      domain,
    );
  } catch (error) {
    // A piece may be too short for the basis.
    if (error instanceof InputError) return unfitted;
    throw error;
  }
}

/** Whether two cells meet at x that share no function, and no point lies on their border. */
function mayJumpAt(space: Space, x: number, domain: Interval): boolean {
  const { breakpoints, points } = space;
  const isAtX = (point: number): boolean => Math.abs(point - x) < clearanceOn(domain);
  const cell = nearestOf(breakpoints, x);
  if (!isAtX(breakpoints[cell]) || Array.from(points).some(isAtX)) return false;
  const before = new Set(Array.from(space.support(cell - 1)));
  return Array.from(space.support(cell)).every((index) => !before.has(index));
}

/** The direct sum of spaces on adjacent pieces of a domain. */
function joinSpaces(spaces: readonly Space[], domain: Interval): Space {
  const cells: { space: Space; cell: number; firstIndex: number }[] = [];
  const breakpoints = [domain[0]];
  const points: number[] = [];
  for (const space of spaces) {
    const firstIndex = points.length;
    const ends = space.breakpoints;
    for (let cell = 0; cell + 1 < ends.length; cell++) cells.push({ space, cell, firstIndex });
    breakpoints.push(...ends.slice(1));
    points.push(...clearOfBreakpoints(space.points, [ends[0], ends[ends.length - 1]], domain));
  }
  const series: Space["series"] = (index, x, length) =>
    cells[index].space.series?.(cells[index].cell, x, length) ?? [];
  return {
    size: points.length,
    breakpoints,
    degree: Math.max(...spaces.map(({ degree }) => degree)),
    points,
    support: lazily((index) => {
      const { space, cell, firstIndex } = cells[index];
      return Array.from(space.support(cell), (own) => firstIndex + own);
    }),
    evaluate: (index, x, values) => cells[index].space.evaluate(cells[index].cell, x, values),
    ...(spaces.every((space) => space.series) && { series }),
    warnings: [...new Set(spaces.flatMap(({ warnings = [] }) => warnings))],
  };
}
