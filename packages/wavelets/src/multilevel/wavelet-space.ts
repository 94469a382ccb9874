import type { Basis, Interval, Space } from "@resolvent/core";
import { profileLu, type SparseRow } from "@resolvent/core/toolkit";
import { requireVector } from "../vectors";
import { combinations, combine, synthesis, unitRows } from "./combination";

/** Scaling functions, and then wavelets from the coarsest level to the finest. */
export interface WaveletSpace extends Space {
  /** The same space in functions of one scale: B-splines, or Legendre polynomials. */
  readonly singleScale: Space;
  /** The number of scaling functions, and then of the wavelets of each level. */
  readonly blocks: readonly number[];
  /** The wavelet transform: from the coefficients of a function in `singleScale` to those in this space. */
  forward(coefficients: ArrayLike<number>): Float64Array;
  inverse(coefficients: ArrayLike<number>): Float64Array;
}

export interface WaveletBasis extends Basis {
  on(interval: Interval): WaveletSpace;
}

/** A space in its cheapest functions, for a method whose result depends on the space alone. */
export function singleScaleOf(basis: Basis, interval: Interval): Space {
  const space: Space & Partial<WaveletSpace> = basis.on(interval);
  return space.singleScale ?? space;
}

/**
 * A change of basis, which gives each new function in the old ones. The scaling functions are changed again by
 * the next step; the wavelets are final.
 */
export interface Step {
  readonly scaling: readonly SparseRow[];
  readonly wavelets: readonly SparseRow[];
}

/**
 * The space that some steps make from a single scale, the finest step first. Either transform costs a fixed
 * number of operations for each entry of the steps, if these are banded.
 */
export function waveletSpace(singleScale: Space, steps: readonly Step[]): WaveletSpace {
  const { size } = singleScale;
  const counts = steps.map(({ wavelets }) => wavelets.length).filter((count) => count > 0);
  const matrices = steps.map(({ scaling, wavelets }) => [...scaling, ...wavelets]);
  let solvers: ((rhs: ArrayLike<number>) => Float64Array)[] | undefined;

  function functions(): SparseRow[] {
    let [scaling, wavelets]: SparseRow[][] = [unitRows(size), []];
    for (const step of steps) {
      const old = scaling;
      wavelets = [...step.wavelets.map((row) => combine(old, row)), ...wavelets];
      scaling = step.scaling.map((row) => combine(old, row));
    }
    return [...scaling, ...wavelets];
  }

  return {
    ...combinations(singleScale, singleScale.points, functions),
    pointsFor: singleScale.pointsFor,
    singleScale,
    blocks: [steps[steps.length - 1].scaling.length, ...counts.reverse()],
    forward(given) {
      const coefficients = requireVector("The coefficients", given, size);
      solvers ??= matrices.map(
        (rows) =>
          profileLu(rows.map(({ first, entries }) => ({ first, entries: entries.slice() }))).solveTransposed,
      );
      for (const [k, solve] of solvers.entries())
        coefficients.set(solve(coefficients.subarray(0, matrices[k].length)));
      return coefficients;
    },
    inverse(given) {
      const coefficients = requireVector("The coefficients", given, size);
      for (const rows of matrices.toReversed()) coefficients.set(synthesis(rows, coefficients, rows.length));
      return coefficients;
    },
  };
}
