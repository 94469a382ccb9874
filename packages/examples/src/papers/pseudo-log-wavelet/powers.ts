import { sumNorm } from "@resolvent/core/toolkit";
import { polynomialWavelets, type SourceEstimate } from "@resolvent/wavelets";
import type { ComputedCell } from "../../reproduction/paper";

/**
 * The error of a Legendre coefficient, relative to the sum of their sizes. It is a sum over 257 nodes, whose roundings
 * come to 3e-14 at worst.
 */
const ROUNDING = 1e-14;

/** However much the change of basis magnifies, nine digits of the largest coefficient must be right. */
const COARSEST = 1e-9;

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
  const ceiling = COARSEST * Math.max(1, ...powers.map(Math.abs));
  return powers.flatMap((computed, k) => {
    const within = Math.min(ceiling, ROUNDING * sumNorm(legendre) * sumNorm(series.map((one) => one[k])));
    const bound = {
      within,
      reason: "the change to powers of x magnifies the rounding of each Legendre coefficient",
    };
    return wanted(k) ? [{ table, row: `x^${k}`, column: "coefficient", computed, bound }] : [];
  });
}
