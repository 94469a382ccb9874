// A coarse grid converges to a wrong solution without any sign of trouble, so every solve is repeated on another.

import { addScaled, errorScale, isFailure, maxNorm } from "@resolvent/core/toolkit";
import type { Equations } from "./equations";
import type { Grid } from "./grid";
import { resampled } from "./interpolation";
import type { Sensitivity } from "./inverse";
import { newtonKrylov } from "./newton-krylov";

export const COARSEST = 3;
/** The levels differ by more than this share of the solution's range only if one misses a feature of it. */
const COARSE = 0.05;
/** The eigenvalue of a null function shrinks by 4 or more with each level. */
const SINGULAR_GROWTH = 2.5;

/** Two solutions, at the nodes of the finer grid. */
export interface LevelComparison {
  /** The other level: the one below, if there is one. */
  readonly level: number;
  readonly grid: Grid;
  readonly values: Float64Array;
  /** The solution less that of the other level. */
  readonly difference: Float64Array;
  /** How many times more a source moves the solution on the finer level. Near 1, unless the problem is singular. */
  readonly growth: number;
  /** The share of the largest value that rounding may have changed. */
  readonly rounding: number;
}

export function sensitivityAt(equations: Equations, unknowns: Float64Array): Sensitivity {
  return equations.invert(equations.linearised(equations.fieldOf(unknowns))).sensitivity();
}

/** Undefined if the other level has no solution nearby. */
export function compareLevels(
  own: Grid,
  solved: Float64Array,
  { response, condition }: Sensitivity,
  equationsAt: (level: number) => Equations,
): LevelComparison | undefined {
  const isFiner = own.level > COARSEST;
  const level = own.level + (isFiner ? -1 : 1);
  const other = equationsAt(level);
  const grid = isFiner ? own : other.grid;
  try {
    const guess = other.unknownsOf(resampled(solved, own, other.grid));
    const { unknowns } = newtonKrylov({ maxSteps: 40 }).run(other, guess, {});
    const values = resampled(solved, own, grid);
    const difference = addScaled(values, -1, resampled(other.valuesOf(unknowns), other.grid, grid));
    const growth = (response / sensitivityAt(other, unknowns).response) ** (isFiner ? 1 : -1);
    return { level, grid, values, difference, growth, rounding: condition * Number.EPSILON };
  } catch (error) {
    if (isFailure(error, "not-converged", "stagnated", "singular-system")) return undefined;
    throw error;
  }
}

/**
 * If a level at least halves the error, the finer one's is at most the difference, and the coarser one's twice that.
 * It is relative to max(s, |u|), which is s somewhere between nodes of opposite sign.
 */
export function errorEstimateOf({ level, grid, values, difference }: LevelComparison): number {
  const crossing = values.some((value) => value > 0) && values.some((value) => value < 0);
  const scale = errorScale(maxNorm(values));
  const scaled = difference.map((entry, k) => entry / Math.max(scale, crossing ? 0 : Math.abs(values[k])));
  return Math.max(Number.EPSILON, (level < grid.level ? 1 : 2) * maxNorm(scaled));
}

export const UNCONFIRMED =
  "The next level has no solution near this one, which may therefore be false. Raise the level.";

export function differsBy(what: string, share: number, level: number): string {
  return `the ${what} differs by ${Number((100 * share).toPrecision(2))}% from that of level ${level}`;
}

/** Where the conditioning allows this much rounding, it outweighs what a finer grid would gain. */
const HEAVY_ROUNDING = 1e-4;
/** A solution whose range is below this share of its size counts as constant. */
const FLAT = 1e-3;

function differenceWarnings({ level, grid, values, difference, rounding }: LevelComparison): string[] {
  const range = maxNorm(values.map((value) => value - values[0]));
  const largest = maxNorm(difference);
  const share = largest / Math.max(range, FLAT * maxNorm(values));
  if (!(share > COARSE)) return [];
  const fact = differsBy("solution", share, level);
  if (rounding > HEAVY_ROUNDING) return [`Rounding is heavy: ${fact}. Lower the level.`];
  const place = grid.placeOf(difference.findIndex((entry) => Math.abs(entry) === largest));
  return [
    `The grid is too coarse: ${fact}, most at ${place}. Raise the level; if that does not help, the solution is ` +
      "singular there, as where the data of two sides conflict.",
  ];
}

export function levelWarnings(comparison: LevelComparison): string[] {
  if (!(comparison.growth > SINGULAR_GROWTH)) return differenceWarnings(comparison);
  return [
    ...differenceWarnings(comparison),
    `The problem may have no unique solution: its sensitivity to the source grows ${comparison.growth.toFixed(0)} ` +
      "times with a level. Check whether a coefficient is an eigenvalue; if the growth ends at a higher level, all is well.",
  ];
}
