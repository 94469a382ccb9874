// The connection coefficients of an interval: those of the half line from its left end, less those from its right.

import { type Interval, Matrix } from "@resolvent/core";
import { rejectUnknown, requireFiniteInterval, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import { derivativeAtIntegers, halfLineIntegrals, ORDER, REACH } from "../coiflet/connection";
import { type Banded, banded, dense } from "./banded";

/** Row l and column k hold the integral over [0, cells] of a derivative of translate k, times translate l. */
export function connectionMatrix(cells: number, derivative: number): Banded {
  const integral = halfLineIntegrals(derivative);
  return banded(
    cells + REACH,
    cells + REACH,
    (l) => [l - REACH, l + REACH],
    (l, k) => integral(k - REACH, l - REACH) - integral(k - REACH - cells, l - REACH - cells),
  );
}

/** Row i and column k hold a derivative of translate k at i. */
export function samplingMatrix(cells: number, derivative: number): Banded {
  const value = derivativeAtIntegers(derivative);
  return banded(
    cells + 1,
    cells + REACH,
    (node) => [node, node + REACH - 1],
    (node, k) => value(node - k + REACH),
  );
}

/** The options of {@link connectionCoefficients}. */
export interface ConnectionOptions {
  /** There are 2^level equal cells. From 3 to 10; default 5. */
  readonly level?: number;
  /** From 0 to 4. Default 0. */
  readonly derivative?: number;
}

/**
 * The integrals over an interval of the Coiflets' derivatives against the Coiflets, computed from the filter of
 * order 6. Row l and column k hold that of phi_k^(derivative) phi_l, where phi_k belongs to the node a + (k - 9) h.
 *
 * @example
 * import { connectionCoefficients } from "@resolvent/wavelets/homotopy";
 * connectionCoefficients([0, 64], { level: 6, derivative: 2 }).get(40, 40); // => -3.6150093349
 */
export function connectionCoefficients(interval: Interval, options: ConnectionOptions = {}): Matrix {
  requireOptions("connectionCoefficients", options);
  const { level = 5, derivative = 0, ...rest } = options;
  rejectUnknown("connectionCoefficients", rest);
  requireFiniteInterval(interval);
  requireInRange("level", level, { integer: true, atLeast: 3, atMost: 10 });
  requireInRange("derivative", derivative, { integer: true, atLeast: 0, atMost: ORDER - 2 });
  const width = (interval[1] - interval[0]) / 2 ** level;
  return new Matrix(dense(connectionMatrix(2 ** level, derivative))).mul(width ** (1 - derivative));
}
