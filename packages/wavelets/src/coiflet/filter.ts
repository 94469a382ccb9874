// The filter a_0, ..., a_(3N-1) of a Coiflet with N vanishing moments, centred at M:
//
//   sum of a_k a_(k+2m) = 2 if m = 0, else 0;       sum of a_k = 2;
//   sum of (-1)^k (k - M)^p a_k = 0 for p < N;      sum of (k - M)^p a_k = 0 for 0 < p < N.

import { InputError, Matrix } from "@resolvent/core";
import { indicesFrom, memoise, pseudoInverse, requireInRange } from "@resolvent/core/toolkit";

export interface Filter {
  readonly taps: Float64Array;
  /** The mean of the scaling function, about which its next N - 1 moments vanish. */
  readonly centre: number;
}

/** The equations have several roots. These digits pick that of Wang, Zhang and Zhou (2014). */
const ROOTS: Readonly<Record<number, { centre: number; near: readonly number[] }>> = {
  2: { centre: 4, near: [0.05, -0.18, -0.11, 0.86, 1.05, 0.32] },
  4: {
    centre: 7,
    near: [0.002, -0.018, 0.035, 0.071, -0.22, -0.101, 0.807, 1.061, 0.397, -0.01, -0.021, -0.002],
  },
  6: {
    centre: 7,
    near: [
      -0.0024, -0.0049, 0.0271, 0.0306, -0.1393, -0.0806, 0.646, 1.1163, 0.5382, -0.0996, -0.0799, 0.0515,
      0.0124, -0.0158, -0.0027, 0.0029, 0.0006, -0.0003,
    ],
  },
};

/** The Jacobian has a condition number of 7e5, so the residuals are taken exactly, from taps with this unit. */
const UNIT = 2 ** 100;
const STEPS = 10;

export function requireOrder(order: number): void {
  requireInRange("order", order, { integer: true });
  if (!ROOTS[order]) throw new InputError("invalid-option", `order must be 2, 4 or 6, but it is ${order}.`);
}

function linearConditions(order: number, centre: number): { row: number[]; value: number; scale: number }[] {
  const shifts = indicesFrom(-centre, 3 * order);
  return indicesFrom(0, order).flatMap((p) => [
    { row: shifts.map((shift, k) => (-1) ** k * shift ** p), value: 0, scale: order ** -p },
    { row: shifts.map((shift) => shift ** p), value: p === 0 ? 2 : 0, scale: order ** -p },
  ]);
}

/** The filter to the last bit, by the Gauss-Newton method. */
export const coifletFilter: (order: number) => Filter = memoise((order: number) => {
  const { centre, near } = ROOTS[order];
  const linear = linearConditions(order, centre);
  const lags = indicesFrom(0, (3 * order) / 2).map((m) => 2 * m);
  const unit = BigInt(UNIT);
  let exact = near.map((tap) => BigInt(tap * UNIT));
  const rounded = (): Float64Array => Float64Array.from(exact, (tap) => Number(tap) / UNIT);
  const weighted = (factorOf: (k: number) => bigint, start: bigint): number =>
    Number(exact.reduce((sum, tap, k) => sum + tap * factorOf(k), start));

  for (let step = 0; step < STEPS; step++) {
    const taps = rounded();
    const jacobian = new Matrix([
      ...linear.map(({ row, scale }) => row.map((entry) => scale * entry)),
      ...lags.map((lag) => Array.from(taps, (_, k) => (taps[k + lag] ?? 0) + (taps[k - lag] ?? 0))),
    ]);
    const correction = pseudoInverse(jacobian, 0).solve([
      ...linear.map(
        ({ row, value, scale }) => (scale * weighted((k) => BigInt(row[k]), -BigInt(value) * unit)) / UNIT,
      ),
      ...lags.map(
        (lag) => weighted((k) => exact[k + lag] ?? 0n, lag === 0 ? -2n * unit * unit : 0n) / UNIT ** 2,
      ),
    ]);
    exact = exact.map((tap, k) => tap - BigInt(Math.round(correction[k] * UNIT)));
  }
  return { taps: rounded(), centre };
});
