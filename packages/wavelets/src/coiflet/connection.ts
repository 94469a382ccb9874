// The derivatives of the Coiflet phi of order 6 at the integers, and their integrals against its translates.
//
// Each family of numbers is a fixed point of the two-scale relation, which its moments single out. phi has two
// continuous derivatives and no third, so beyond the second these equations are the definition.

import { Matrix } from "@resolvent/core";
import { addScaled, dot, indicesFrom, memoise } from "@resolvent/core/toolkit";
import { QrDecomposition } from "ml-matrix";
import { coifletFilter } from "./filter";
import { taylorTerm } from "./refinement";

/** The lower orders are too rough for a fourth derivative. */
export const ORDER = 6;
/** Two translates overlap if they are at most this far apart. */
export const REACH = 3 * ORDER - 2;
/** Moments are taken in this unit, which gives their equations the size of the others. */
const MOMENT_UNIT = REACH / 2;

/** The spacing of doubles just below 64, which no integral reaches. */
const GRAIN = 2 ** -47;

interface LinearEquation {
  readonly row: number[];
  readonly value: number;
}

/** Solves more equations than unknowns, which are consistent. A step of refinement gains about two digits. */
function solveConsistent(equations: readonly LinearEquation[]): Float64Array {
  const qr = new QrDecomposition(new Matrix(equations.map(({ row }) => row)));
  const refined = (x: Float64Array): Float64Array => {
    const defects = equations.map(({ row, value }) => value - dot(row, x));
    return addScaled(x, 1, qr.solve(Matrix.columnVector(defects)).getColumn(0));
  };
  return refined(refined(new Float64Array(equations[0].row.length)));
}

/**
 * The weights w(m) = 2^derivative * sum of mask(m, n) w(n) that give this derivative at 0 of a polynomial of
 * degree below 6, from its values at `place(m)`.
 */
function differenceWeights(
  indices: readonly number[],
  derivative: number,
  mask: (m: number, n: number) => number,
  place: (m: number) => number,
): (m: number) => number {
  const weights = solveConsistent([
    ...indices.map((m) => ({
      row: indices.map((n) => Number(m === n) - 2 ** derivative * mask(m, n)),
      value: 0,
    })),
    ...indicesFrom(0, ORDER).map((power) => ({
      row: indices.map((m) => (place(m) / MOMENT_UNIT) ** power),
      value: power === derivative ? 1 / taylorTerm(MOMENT_UNIT, power) : 0,
    })),
  ]);
  return (m) => weights[m - indices[0]] ?? 0;
}

/** A derivative of phi at an integer. */
export const derivativeAtIntegers: (derivative: number) => (x: number) => number = memoise(
  (derivative: number) => {
    const { taps, centre } = coifletFilter(ORDER);
    return differenceWeights(
      indicesFrom(1, REACH),
      derivative,
      (x, n) => taps[2 * x - n] ?? 0,
      (x) => centre - x,
    );
  },
);

/** The integral over the whole line of a derivative of phi(x - m), times phi(x). */
export const wholeLineIntegrals: (derivative: number) => (m: number) => number = memoise(
  (derivative: number) => {
    if (derivative === 0) return (m: number) => Number(m === 0);
    const { taps } = coifletFilter(ORDER);
    const correlation = (lag: number): number => dot(taps.subarray(Math.abs(lag)), taps) / 2;
    const weight = differenceWeights(
      indicesFrom(-REACH, 2 * REACH + 1),
      derivative,
      (m, n) => correlation(n - 2 * m),
      (m) => m,
    );
    // On n cells a solve magnifies the sum of these by n^derivative. As whole multiples of a grain they cancel exactly.
    const parity = (-1) ** derivative;
    const right = indicesFrom(1, REACH).map(
      (m) => GRAIN * Math.round((weight(m) + parity * weight(-m)) / 2 / GRAIN),
    );
    const middle = right.reduce((sum, entry) => sum - (1 + parity) * entry, 0);
    const all = [...right.map((entry) => parity * entry).reverse(), middle, ...right];
    return (m: number) => all[m + REACH] ?? 0;
  },
);

/** The integral over x > 0 of a derivative of phi(x - m), times phi(x - n). */
export const halfLineIntegrals: (derivative: number) => (m: number, n: number) => number = memoise(
  (derivative: number) => {
    const { taps, centre } = coifletFilter(ORDER);
    const whole = wholeLineIntegrals(derivative);
    /** The integral is unknown only if 0 cuts both translates. */
    const known = (m: number, n: number): number | undefined =>
      Math.min(m, n) < -REACH ? 0 : Math.max(m, n) >= 0 ? whole(m - n) : undefined;
    const indexOf = (m: number, n: number): number => (m + REACH) * REACH + n + REACH;

    function vanishing(terms: readonly (readonly [factor: number, m: number, n: number])[]): LinearEquation {
      const row = new Array<number>(REACH ** 2).fill(0);
      let value = 0;
      for (const [factor, m, n] of terms) {
        const integral = known(m, n);
        if (integral === undefined) row[indexOf(m, n)] += factor;
        else value -= factor * integral;
      }
      return { row, value };
    }

    const cut = indicesFrom(-REACH, REACH);
    const twoScale = (m: number, n: number): LinearEquation =>
      vanishing([
        [-1, m, n],
        ...[...taps].flatMap((left, k) =>
          [...taps].map((right, l) => [2 ** (derivative - 1) * left * right, 2 * m + k, 2 * n + l] as const),
        ),
      ]);
    /** The translates reproduce a power whose derivative vanishes. */
    const moment = (power: number, n: number): LinearEquation =>
      vanishing(indicesFrom(-REACH, 2 * REACH + 1).map((m) => [((m + centre) / MOMENT_UNIT) ** power, m, n]));

    const integrals = solveConsistent(
      cut.flatMap((n) => [
        ...cut.map((m) => twoScale(m, n)),
        ...indicesFrom(0, derivative).map((power) => moment(power, n)),
      ]),
    );
    return (m: number, n: number) => known(m, n) ?? integrals[indexOf(m, n)];
  },
);
