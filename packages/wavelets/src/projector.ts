import type { LuInverse, Quadrature, Rule, Space } from "@resolvent/core";
import {
  accumulate,
  defaultRule,
  dot,
  FlatMatrix,
  isFailure,
  joinCells,
  profileLu,
  rowAt,
  type SparseRow,
  sumNorm,
} from "@resolvent/core/toolkit";
import { indistinct } from "./indistinct";
import { synthesis } from "./multilevel/combination";

/** A linear map from the values of a function at some points to coefficients, which is exact on the space. */
export interface Projector {
  /** The number of coefficients. */
  readonly size: number;
  readonly points: Float64Array;
  /** The functions of the space at each point. */
  readonly rows: readonly SparseRow[];
  /** An estimate of the condition number of the equations for the coefficients. */
  condition(): number;
  fit(values: ArrayLike<number>): Float64Array;
  /** Fits each column of a matrix that has a row of `size` entries for each point. */
  fitColumns(rowOf: (x: number, point: number) => Float64Array): FlatMatrix;
}

/** The values at the points of some rows. */
export function sampled(rows: readonly SparseRow[], coefficients: Float64Array): Float64Array {
  return Float64Array.from(rows, ({ first, entries }) => dot(entries, coefficients.subarray(first)));
}

/** A rule on every cell of a space. */
export function onCells(space: Space, rule: Rule = defaultRule(space)): Quadrature {
  return joinCells(space.breakpoints, (cell) => rule.on(cell));
}

/** The sum over the points of each test times each row. */
function pairings(size: number, tests: readonly SparseRow[], rows: readonly SparseRow[]): SparseRow[] {
  const [firsts, ends] = [new Array<number>(size).fill(size), new Array<number>(size).fill(0)];
  const visit = (use: (own: number, share: number, row: SparseRow) => void): void =>
    tests.forEach(({ first, entries }, point) => {
      for (let k = 0; k < entries.length; k++) use(first + k, entries[k], rows[point]);
    });
  visit((own, _, { first, entries }) => {
    firsts[own] = Math.min(firsts[own], first);
    ends[own] = Math.max(ends[own], first + entries.length);
  });
  const sums = firsts.map((first, own) => ({
    first,
    entries: new Float64Array(Math.max(0, ends[own] - first)),
  }));
  visit((own, share, { first, entries }) => accumulate(sums[own].entries, share, entries, first - firsts[own]));
  return sums;
}

/** @param tests What the value at each point adds to the right sides of the equations for the coefficients. */
function projector(size: number, points: Float64Array, rows: SparseRow[], tests: SparseRow[]): Projector {
  const matrix = pairings(size, tests, rows);
  const norm = matrix.reduce((most, { entries }) => Math.max(most, sumNorm(entries)), 0);
  const inverse = factorised(matrix);
  return {
    size,
    points,
    rows,
    condition: () => norm * inverse.norm(),
    fit: (values) => inverse.solve(synthesis(tests, values, size)),
    fitColumns(rowOf) {
      const sums = new FlatMatrix(size, size);
      tests.forEach(({ first, entries }, point) => {
        const row = rowOf(points[point], point);
        for (let k = 0; k < entries.length; k++) accumulate(sums.rowView(first + k), entries[k], row);
      });
      for (let column = 0; column < size; column++) {
        for (const [row, entry] of inverse.solve(sums.getColumn(column)).entries())
          sums.set(row, column, entry);
      }
      return sums;
    },
  };
}

function factorised(matrix: SparseRow[]): LuInverse {
  try {
    return profileLu(matrix);
  } catch (error) {
    throw isFailure(error, "singular-system") ? indistinct() : error;
  }
}

/** The projection that is orthogonal for the inner product of a quadrature. */
export function orthogonalProjector(space: Space, { nodes, weights }: Quadrature = onCells(space)): Projector {
  const rows = Array.from(nodes, (x) => rowAt(space, x));
  const tests = rows.map(({ first, entries }, k) => ({
    first,
    entries: entries.map((one) => weights[k] * one),
  }));
  return projector(space.size, nodes, rows, tests);
}

export function interpolatingProjector(space: Space, points: ArrayLike<number> = space.points): Projector {
  const rows = Array.from(points, (x) => rowAt(space, x));
  const tests = rows.map((_, first) => ({ first, entries: Float64Array.of(1) }));
  return projector(space.size, Float64Array.from(points), rows, tests);
}
