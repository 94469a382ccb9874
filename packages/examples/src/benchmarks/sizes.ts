// The size of a program's bundle, by what it imports.

import { bundleOf, type Imports, ML_MATRIX_SOURCES, WITHOUT_ML_MATRIX } from "./bundle";
import type { Findings } from "./findings";

/** One generic method with one basis is meant to stay under this many bytes, gzipped. */
const GOAL = 25_000;

const BASES = {
  splines: [
    "bSplines",
    "discontinuousSplines",
    "extendedCubicSplines",
    "localSplines",
    "nodalSplines",
    "nonpolynomialSplines",
    "quasiInterpolatingSplines",
  ],
  wavelets: [
    "bSplineWavelets",
    "chebyshevWavelets",
    "coiflets",
    "haarWavelets",
    "legendreWavelets",
    "polynomialWavelets",
  ],
};

/** The imports of a program that states an equation and solves it, with one name from a family. */
export function solving(fromCore: readonly string[], family: string, name: string): Imports {
  return { "@resolvent/core": ["fredholm", "solve", ...fromCore], [`@resolvent/${family}`]: [name] };
}

/** Each generic method that takes a basis, with each basis. */
export const PAIRS = ["collocation", "galerkin"].flatMap((method) =>
  Object.entries(BASES).flatMap(([family, bases]) => bases.map((basis) => ({ method, family, basis }))),
);

const PROGRAMS: Readonly<Record<string, Imports>> = {
  "`InputError`": { resolvent: ["InputError"] },
  "`galerkin`, `legendreWavelets`": solving(["galerkin"], "wavelets", "legendreWavelets"),
  "`collocation`, `bSplines`": solving(["collocation"], "splines", "bSplines"),
  "`marching`, `gaussLegendre`": solving(["gaussLegendre"], "iterative", "marching"),
  "`nystrom`, `clenshawCurtis`": solving(["nystrom"], "quadrature", "clenshawCurtis"),
  "`adaptive`": solving([], "adaptive", "adaptive"),
  "`parseProblem`": { resolvent: ["parseProblem"] },
  "`solve` of text, with every method": { resolvent: ["solve"] },
};

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

export function measure(): Findings {
  const rows = Object.entries(PROGRAMS).map(([label, imports]) => {
    const { gzippedBytes, packages } = bundleOf(imports);
    const smaller = [ML_MATRIX_SOURCES, WITHOUT_ML_MATRIX].map((how) => bundleOf(imports, how).gzippedBytes);
    return [label, ...[gzippedBytes, ...smaller].map(kilobytes), packages.join(", ")];
  });
  const sizes = PAIRS.map(
    ({ method, family, basis }) => bundleOf(solving([method], family, basis)).gzippedBytes,
  );
  const largest = Math.max(...sizes);
  return {
    blocks: [[["imports", "gzipped", "with the alias", "without ml-matrix", "holds code of"], ...rows]],
    goals: [
      {
        work: `Bundle of one generic method with one basis, largest of ${PAIRS.length}`,
        measured: `${kilobytes(largest)} gzipped`,
        goal: `${GOAL / 1000} kB`,
        met: largest < GOAL,
      },
    ],
  };
}
