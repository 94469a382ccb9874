// A coarse grid converges to a wrong solution without any sign of trouble, so every solve is repeated on another.

import { addScaled, isFailure, maxNorm } from "@resolvent/core/internal";
import type { Equations } from "./equations";
import { resampled } from "./interpolation";
import type { Sensitivity } from "./inverse";
import { newtonKrylov } from "./newton-krylov";

export const COARSEST = 3;
/** The levels differ by more than this share of the solution only if one misses a feature of it. */
const COARSE = 0.05;
/** The eigenvalue of a null function shrinks by 4 or more with each level. */
const SINGULAR_GROWTH = 2.5;

export interface LevelComparison {
  /** The other level: the one below, if there is one. */
  readonly level: number;
  /** At each node, the solution less that of the other level. Absent if the other has none nearby. */
  readonly difference?: Float64Array;
  /** How many times more a source moves the solution on the finer level. Near 1, unless the problem is singular. */
  readonly growth?: number;
}

export function sensitivityAt(equations: Equations, unknowns: Float64Array): Sensitivity {
  return equations.invert(equations.linearised(equations.fieldOf(unknowns))).sensitivity();
}

export function compareLevels(
  equations: Equations,
  values: Float64Array,
  { response }: Sensitivity,
  equationsAt: (level: number) => Equations,
): LevelComparison {
  const { grid } = equations;
  const coarser = grid.level > COARSEST;
  const level = grid.level + (coarser ? -1 : 1);
  const other = equationsAt(level);
  try {
    const guess = other.unknownsOf(resampled(values, grid, other.grid));
    const { unknowns } = newtonKrylov({ maxIterations: 40 }).run(other, guess, {});
    const difference = addScaled(values, -1, resampled(other.valuesOf(unknowns), other.grid, grid));
    const growth = (response / sensitivityAt(other, unknowns).response) ** (coarser ? 1 : -1);
    return { level, growth, difference };
  } catch (error) {
    if (isFailure(error, "not-converged", "stagnated", "singular-system")) return { level };
    throw error;
  }
}

/**
 * If a level at least halves the error, the finer one's is at most the difference, and the coarser one's twice that.
 * It is relative to max(1, |u|), which is 1 somewhere between nodes of opposite sign.
 */
export function errorEstimateOf(
  own: number,
  values: Float64Array,
  comparison: LevelComparison,
): number | undefined {
  const { level, difference } = comparison;
  if (!difference) return undefined;
  const crossing = values.some((value) => value > 0) && values.some((value) => value < 0);
  const scaled = difference.map((entry, k) => entry / Math.max(1, crossing ? 0 : Math.abs(values[k])));
  return Math.max(Number.EPSILON, (level < own ? 1 : 2) * maxNorm(scaled));
}

export function levelWarnings(own: number, values: Float64Array, comparison: LevelComparison): string[] {
  const { level, difference, growth = 1 } = comparison;
  if (!difference)
    return [
      `Level ${level} has no solution near that of level ${own}, so this one may be false. Raise the level.`,
    ];
  const warnings: string[] = [];
  const share = maxNorm(difference) / maxNorm(values);
  if (share > COARSE) warnings.push(coarseWarning("solution", level, share));
  if (growth > SINGULAR_GROWTH) {
    warnings.push(
      `The problem may have no unique solution: its sensitivity to the source grows ${growth.toFixed(0)} times with a ` +
        "level. Check whether a coefficient is an eigenvalue; if the growth ends at a higher level, all is well.",
    );
  }
  return warnings;
}

export function coarseWarning(what: string, level: number, share: number): string {
  const percent = Number((100 * share).toPrecision(2));
  return `The grid is too coarse: the ${what} differs by ${percent}% from that of level ${level}. Raise the level.`;
}
