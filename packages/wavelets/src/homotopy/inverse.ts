// Solves with an operator by GMRES. The preconditioner stands on the left, so the residual measures the error.

import { type Controls, SolveError } from "@resolvent/core";
import { gmres, maxNorm, tensorGrid, throwIfAborted } from "@resolvent/core/toolkit";
import type { Grid } from "./grid";
import { applyTerms, type GridTerm, normOfTerms } from "./operator";
import { preconditionerOf, rowScales, singularOperator } from "./preconditioner";

export interface Sensitivity {
  /** How far a smooth source of size 1 can move the solution, with the domain and the leading terms of size 1. */
  readonly response: number;
  /** An estimate of the condition number of the scaled rows, in the maximum norm. */
  readonly condition: number;
}

export interface GridInverse {
  /** The unknowns whose image is given, to a relative accuracy. */
  solve(rows: Float64Array, tolerance: number): Float64Array;
  /** It costs two solves, and throws if the operator is singular. */
  sensitivity(): Sensitivity;
}

/** Counts the steps of GMRES. */
export interface Work {
  steps: number;
}

const MAX_STEPS = 600;
/** The numbers that GMRES may keep: 512 MB. */
const MAX_STORED = 2 ** 26;
/** The estimate of the condition number may be a little low, so a singular operator need not reach 1 / epsilon. */
const SINGULAR = 0.02 / Number.EPSILON;

/** A smooth function without symmetry, which has a part along each of the low modes. */
function probeOn({ axes }: Grid): Float64Array {
  const fractions = axes.map(({ free: { rows, columns } }) => rows.map(({ first }) => first / columns));
  return Float64Array.from(tensorGrid(fractions), ([x, y = 0]) => 1 / (0.2 + x + 0.7 * y));
}

export function inverseOn(
  grid: Grid,
  terms: readonly GridTerm[],
  order: number,
  { work, ...controls }: Controls & { readonly work: Work },
): GridInverse {
  const precondition = preconditionerOf(terms, order, grid);
  const maxSteps = Math.min(MAX_STEPS, Math.floor(MAX_STORED / grid.size));

  function apply(unknowns: Float64Array): Float64Array {
    throwIfAborted(controls);
    return precondition(applyTerms(terms, grid.fieldOf(grid.apply("embedding", unknowns)), grid));
  }

  function solve(rows: Float64Array, tolerance: number): Float64Array {
    const rhs = precondition(rows);
    const size = maxNorm(rhs);
    if (size === 0) return rhs;
    if (!Number.isFinite(size))
      throw new SolveError("not-finite", "The solution overflows. Rescale the equation.");
    const unit = rhs.map((entry) => entry / size);
    const { solution, steps, converged } = gmres(apply, unit, { tolerance, maxSteps });
    work.steps += steps;
    if (converged) return solution.map((entry) => entry * size);
    throw new SolveError(
      "stagnated",
      `GMRES did not solve the linear equations in ${steps} steps. The problem may have no unique solution, or its ` +
        "lower terms may outweigh the highest too far, as in a thin boundary layer or a short wave.",
    );
  }

  function estimate(): Sensitivity {
    const scales = rowScales(terms, order, grid);
    const inverseIteration = (source: Float64Array): Float64Array => {
      const size = maxNorm(source);
      return solve(
        scales.map((scale, k) => (scale * source[k]) / size),
        1e-4,
      );
    };
    const norm = maxNorm(inverseIteration(inverseIteration(probeOn(grid))));
    const condition = norm * normOfTerms(terms, scales, grid);
    if (!(condition < SINGULAR)) throw singularOperator();
    return { response: norm / 2 ** (grid.level * order), condition };
  }

  let known: Sensitivity | undefined;
  return { solve, sensitivity: () => (known ??= estimate()) };
}
