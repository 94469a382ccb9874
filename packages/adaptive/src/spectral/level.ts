// The equation on one grid. Its vectors have an entry for each node and then for each end.

import type { Equation } from "@resolvent/core";
import { call, rowTimes } from "@resolvent/core/engine";
import { FlatMatrix, maxNorm, partial, type Variadic } from "@resolvent/core/toolkit";
import { type Grid, gridOf } from "./grid";
import type { Stretch } from "./stretch";
import { misfitAt, weightsOf } from "./weights";

export interface Level {
  readonly stretch: Stretch;
  readonly grid: Grid;
  readonly x: Float64Array;
  /** u - forcing - integrals. The array is reused by the next call. */
  residual(u: Float64Array, forcing: Float64Array): Float64Array;
  /** At the nodes, for the u of the latest residual. */
  jacobian(u: Float64Array): FlatMatrix;
  /** How far the latest residual may be from the true one, through rounding and through layers at the ends. */
  uncertainty(u: Float64Array, forcing: Float64Array): number;
}

export function levelOf({ terms, outer }: Equation, stretch: Stretch, count: number): Level {
  const grid = gridOf(stretch.power, count);
  const { anchor, span } = stretch;
  const x = grid.whole.fractions.map((fraction, row) => anchor + span * (row < count ? fraction : row - count));
  const vector = (): Float64Array => new Float64Array(x.length);
  const integrals = terms.map((term) => ({
    term,
    ...weightsOf(term, grid, stretch, x),
    factors: vector(),
    sums: vector(),
  }));
  const residuals = vector();

  /** Those of the outer function. */
  const args: number[] = new Array(1 + terms.length + (outer?.reads.length ?? 0)).fill(0.5);
  function argumentsAt(row: number, u: Float64Array): number[] {
    args[args.length - 1] = u[row];
    args[0] = x[row];
    for (let k = 0; k < integrals.length; k++) args[k + 1] = integrals[k].sums[row];
    return args;
  }
  const outerSlope = (row: number, u: Float64Array, index: number): number =>
    outer
      ? partial(outer.value as Variadic, outer.partials?.[index] as Variadic, argumentsAt(row, u), index + 1)
      : 1;

  return {
    stretch,
    grid,
    x,

    residual(u, forcing) {
      for (let row = 0; row < x.length; row++) residuals[row] = u[row] - forcing[row];
      for (const { term, matrix, factors, sums } of integrals) {
        const { nonlinearity } = term;
        if (nonlinearity) for (let k = 0; k < x.length; k++) factors[k] = nonlinearity(x[k], u[k]);
        else factors.set(u);
        for (let row = 0; row < x.length; row++) sums[row] = rowTimes(matrix, row * count, factors, 0, count);
        if (!outer) for (let row = 0; row < x.length; row++) residuals[row] -= sums[row];
      }
      if (outer)
        for (let row = 0; row < x.length; row++)
          residuals[row] -= call(outer.value as Variadic, argumentsAt(row, u));
      return residuals;
    },

    jacobian(u) {
      const storage = new Float64Array(count * count);
      for (let row = 0; row < count; row++)
        storage[row * count + row] = outer?.reads.length ? 1 - outerSlope(row, u, terms.length) : 1;
      integrals.forEach(({ term: { nonlinearity, partials }, matrix }, index) => {
        const slopes = u.map((value, k) =>
          nonlinearity && k < count
            ? partial(nonlinearity as Variadic, partials?.[0] as Variadic, [x[k], value], 1)
            : 1,
        );
        for (let row = 0; row < count; row++) {
          const outside = outerSlope(row, u, index);
          for (let k = 0, at = row * count; k < count; k++, at++)
            storage[at] -= outside * matrix[at] * slopes[k];
        }
      });
      return new FlatMatrix(count, count, storage);
    },

    uncertainty(u, forcing) {
      let total = Number.EPSILON * (maxNorm(u) + maxNorm(forcing));
      integrals.forEach(({ term, matrix, unseen, factors }, index) => {
        const size = maxNorm(factors);
        const near = term.nonlinearity ? misfitAt(0, factors, count) : 0;
        const far = term.nonlinearity ? misfitAt(1, factors, count) : 0;
        let worst = 0;
        for (let row = 0; row < x.length; row++) {
          const first = row * count;
          let mass = 0;
          for (let k = 0; k < count; k++) mass += Math.abs(matrix[first + k] * factors[k]);
          const layers =
            size * unseen[row] + near * Math.abs(matrix[first]) + far * Math.abs(matrix[first + count - 1]);
          worst = Math.max(worst, Math.abs(outerSlope(row, u, index)) * (Number.EPSILON * mass + layers));
        }
        total += worst;
      });
      return total;
    },
  };
}
