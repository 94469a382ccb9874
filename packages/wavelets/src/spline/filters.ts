// The two-scale relations of the semi-orthogonal B-spline wavelets (Chui and Wang, "On compactly supported spline
// wavelets and a duality principle", 1992). Here m is the order, the degree plus one; N is the cardinal B-spline
// on [0, m]; and the fine functions N(2x - l), l = 1 - m, 2 - m, ..., are cut off at x = 0.

import { gaussLegendre, lu, Matrix, type Space } from "@resolvent/core";
import { bSplineSpace, indicesFrom, memoise, requireInRange, rowAt } from "@resolvent/core/toolkit";

/** The two-scale coefficients of the B-spline wavelets of order m. */
export interface SplineFilters {
  /** N(x) in the functions N(2x - l), l = 0, ..., m. */
  readonly scaling: Float64Array;
  /** The inner wavelet on [0, 2m - 1], in those with l = 0, ..., 3m - 2. */
  readonly wavelet: Float64Array;
  /** The m - 1 wavelets at the left end, the outermost first, in those from l = 1 - m on. */
  readonly boundary: readonly Float64Array[];
}

/** Splines with unit cells, of which N is the function 2m - 2, and [0, 1] the cell m - 1. */
const uniform: (order: number) => Space = memoise((order: number) =>
  bSplineSpace(indicesFrom(1 - order, 3 * order), order - 1),
);

/** The cardinal B-spline. */
export function cardinal(order: number, x: number): number {
  if (x < 0 || x >= order) return 0;
  const { first, entries } = rowAt(uniform(order), x);
  return entries[2 * order - 2 - first];
}

function binomials(order: number): Float64Array {
  const row = new Float64Array(order + 1).fill(1);
  for (let k = 1; k < order; k++) row[k] = Math.round((row[k - 1] * (order + 1 - k)) / k);
  return row;
}

/** The integral over x > 0 of N(x - coarse) N(2x - fine). */
function overlap(order: number, coarse: number, fine: number): number {
  const rule = gaussLegendre({ points: order });
  let sum = 0;
  for (let half = Math.max(0, fine); half < fine + order; half++) {
    const { nodes, weights } = rule.on([half / 2, (half + 1) / 2]);
    for (const [k, x] of nodes.entries())
      sum += weights[k] * cardinal(order, x - coarse) * cardinal(order, 2 * x - fine);
  }
  return sum;
}

/**
 * The wavelet on [0, m + index], of those at the left end. It is orthogonal to the coarse functions that it meets,
 * vanishes at 0 to the order `index`, and ends as the inner wavelet does.
 */
function boundaryWavelet(order: number, index: number, last: number): Float64Array {
  const count = 2 * order + 2 * index;
  const fine = indicesFrom(1 - order, count);
  const taylor = uniform(order).series?.(order - 1, 0, index) ?? [];
  const conditions = [
    ...indicesFrom(1 - order, 2 * order + index - 1).map((coarse) =>
      fine.map((l) => overlap(order, coarse, l)),
    ),
    ...indicesFrom(0, index).map((derivative) => fine.map((_, k) => taylor[k]?.[derivative] ?? 0)),
  ].map((row) => {
    const size = Math.max(...row.map(Math.abs));
    return row.map((entry) => entry / size);
  });
  const others = lu(new Matrix(conditions.map((row) => row.slice(0, -1)))).solve(
    conditions.map((row) => -last * row[count - 1]),
  );
  return Float64Array.of(...others, last);
}

export const splineFilters: (order: number) => SplineFilters = memoise((order: number) => {
  const scaling = binomials(order).map((binomial) => binomial / 2 ** (order - 1));
  const wavelet = new Float64Array(3 * order - 1).map(
    (_, l) => (-1) ** l * scaling.reduce((sum, share, i) => sum + share * cardinal(2 * order, l - i + 1), 0),
  );
  const boundary = indicesFrom(0, order - 1).map((index) =>
    boundaryWavelet(order, index, wavelet[3 * order - 2]),
  );
  return { scaling, wavelet, boundary };
});

export function requireDegree(degree: number): void {
  requireInRange("degree", degree, { integer: true, atLeast: 0, atMost: 9 });
}

/**
 * The two-scale coefficients of the B-spline wavelets of a degree, in the literature's scale.
 *
 * @example
 * import { bSplineFilters } from "@resolvent/wavelets";
 * 12 * bSplineFilters(1).wavelet[2]; // => 10.000000000000
 */
export function bSplineFilters(degree: number): SplineFilters {
  requireDegree(degree);
  const { scaling, wavelet, boundary } = splineFilters(degree + 1);
  return { scaling: scaling.slice(), wavelet: wavelet.slice(), boundary: boundary.map((one) => one.slice()) };
}
