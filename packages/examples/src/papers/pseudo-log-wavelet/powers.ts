import { sumNorm } from "@resolvent/core/toolkit";
import { polynomialWavelets, type SourceEstimate } from "@resolvent/wavelets";
import type { ComputedCell } from "../../reproduction/paper";

/** The error of a Legendre coefficient, relative to the sum of their sizes. */
const ROUNDING = 1e-14;

/** The coefficients of some powers of x in a source of level 4 on [-pi, pi]. */
export function powerTable(
  table: string,
  source: SourceEstimate,
  wanted: (power: number) => boolean,
): ComputedCell[] {
  const space = polynomialWavelets({ level: 4 }).on([-Math.PI, Math.PI]);
  const legendre = space.inverse(source.coefficients);
  const series = space.singleScale.series?.(0, 0, space.size) ?? [];
  const powers = [...legendre.keys()].map((k) => series.reduce((sum, one, n) => sum + legendre[n] * one[k], 0));
  const ceiling = 1e-9 * Math.max(1, ...powers.map(Math.abs));
  return powers.flatMap((computed, k) => {
    const within = Math.min(ceiling, ROUNDING * sumNorm(legendre) * sumNorm(series.map((one) => one[k])));
    const bound = { within, reason: "the change to powers of x magnifies rounding" };
    return wanted(k) ? [{ table, row: `x^${k}`, column: "coefficient", computed, bound }] : [];
  });
}
