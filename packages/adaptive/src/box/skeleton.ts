// A function of two arguments as K(x, T) K(X, T)^-1 K(X, t), for a few X and T that no mesh changes. Gaussian
// elimination chooses them: Bebendorf, "Approximation of Boundary Element Matrices" (2000).

import { accumulate, dot, maxNorm, seededRandom } from "@resolvent/core/toolkit";

export interface Skeleton<P> {
  /** X and T. Their number is the rank. */
  readonly targets: readonly P[];
  readonly sources: readonly P[];
  /** The largest |K|, to which the error is in proportion. */
  readonly height: number;
  /** K(X, T)^-1 times a vector. Of K(X, t) that makes the weights by which K(x, T) interpolates K(x, t). */
  solve(vector: Float64Array): Float64Array;
}

/** The values of one argument among which the skeleton is chosen, and others at which it is tested. */
export interface Samples<P> {
  readonly candidates: readonly P[];
  readonly tests: readonly P[];
}

/** Elimination ends at the first error, relative to the height; at the tests the second is allowed. */
const [TOLERANCE, ALLOWED] = [4e-15, 1e-13];
/** If most values are smaller than the height by more than this, they would lose too many digits. */
const WIDEST_RANGE = 100;

/** One step of elimination, which subtracts the product of these two. The column is 1 at the pivot. */
interface Cross {
  readonly i: number;
  readonly j: number;
  readonly row: Float64Array;
  readonly column: Float64Array;
}

/** Undefined if the rank is too high, or the values differ too much in size. Both sides need equally many candidates. */
export function skeletonOf<P>(
  kernel: (x: P, t: P) => number,
  xs: Samples<P>,
  ts: Samples<P>,
  maxRank: number,
): Skeleton<P> | undefined {
  const crosses = eliminate(
    (i, j) => kernel(xs.candidates[i], ts.candidates[j]),
    xs.candidates.length,
    maxRank,
  );
  if (!crosses?.length) return undefined;
  const lower = crosses.map(({ i }, k) => Float64Array.from(crosses.slice(0, k), ({ column }) => column[i]));
  const upper = crosses.map(({ row }, k) => Float64Array.from(crosses.slice(k + 1), ({ j }) => row[j]));
  const pivots = crosses.map(({ row, j }) => row[j]);
  function solve(vector: Float64Array): Float64Array {
    const result = vector.slice();
    for (let k = 1; k < result.length; k++) result[k] -= dot(lower[k], result);
    for (let k = result.length - 1; k >= 0; k--) {
      let sum = result[k];
      for (let l = k + 1; l < result.length; l++) sum -= upper[k][l - k - 1] * result[l];
      result[k] = sum / pivots[k];
    }
    return result;
  }
  const targets = crosses.map(({ i }) => xs.candidates[i]);
  const sources = crosses.map(({ j }) => ts.candidates[j]);
  const height = maxNorm(pivots);
  const rows = xs.tests.map((x) => Float64Array.from(sources, (source) => kernel(x, source)));
  const holds = ts.tests.every((t) => {
    const shares = solve(Float64Array.from(targets, (target) => kernel(target, t)));
    return xs.tests.every((x, k) => Math.abs(dot(rows[k], shares) - kernel(x, t)) <= ALLOWED * height);
  });
  return holds ? { targets, sources, height, solve } : undefined;
}

function eliminate(
  entry: (i: number, j: number) => number,
  size: number,
  maxRank: number,
): Cross[] | undefined {
  const crosses: Cross[] = [];
  function remainder(line: "row" | "column", index: number): Float64Array {
    const values = new Float64Array(size);
    for (let k = 0; k < size; k++) values[k] = line === "row" ? entry(index, k) : entry(k, index);
    for (const cross of crosses)
      accumulate(values, -cross[line === "row" ? "column" : "row"][index], cross[line]);
    return values;
  }
  // What remains of one random entry in each row shows where to look for the next pivot.
  const random = seededRandom(3);
  const watched = Int32Array.from({ length: size }, () => size * random());
  const remains = Float64Array.from(watched, (j, i) => entry(i, j));
  const median = remains.map(Math.abs).sort()[size >> 1];

  for (let height = 0; crosses.length <= maxRank; ) {
    const j = largestOf(remainder("row", largestOf(remains)));
    const column = remainder("column", j);
    const i = largestOf(column);
    const pivot = column[i];
    height = Math.max(height, Math.abs(pivot));
    if (Math.abs(pivot) <= TOLERANCE * height) return crosses;
    if (height > WIDEST_RANGE * median) return undefined;
    // The digits grow no faster than the rank, so a hopeless search ends early.
    const share = Math.log(Math.abs(pivot) / height) / Math.log(TOLERANCE);
    if (crosses.length > maxRank / 4 && crosses.length > share * maxRank) return undefined;
    const cross = { i, j, row: remainder("row", i), column: column.map((value) => value / pivot) };
    for (let k = 0; k < size; k++) remains[k] -= cross.column[k] * cross.row[watched[k]];
    crosses.push(cross);
  }
  return undefined;
}

function largestOf(values: Float64Array): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (Math.abs(values[k]) > Math.abs(values[best])) best = k;
  return best;
}
