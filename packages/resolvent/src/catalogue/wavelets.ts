import { collocation, galerkin, lu } from "@resolvent/core";
import { craig } from "@resolvent/iterative";
import { legendreWavelets } from "@resolvent/wavelets";
import { type Definition, entry, type Options } from "./entry";

export const WAVELETS: readonly Definition<Options>[] = [
  entry({
    name: "legendre-wavelets",
    package: "@resolvent/wavelets",
    papers: ["ramadan-legendre-systems"],
    summary: "Orthonormal Legendre polynomials on equal cells. Order degree + 1.",
    options: {
      level: { summary: "There are 2^(level - 1) cells", default: 2 },
      degree: { summary: "The highest degree on each cell", default: 7 },
      scheme: { summary: "The projection", default: "galerkin", choices: ["galerkin", "collocation"] },
      solver: {
        summary: "Elimination, or the paper's finite iteration",
        default: "lu",
        choices: ["lu", "craig"],
      },
    },
    create: ({ level, degree, scheme, solver }) =>
      (scheme === "collocation" ? collocation : galerkin)(legendreWavelets({ level, degree }), {
        linearSolver: solver === "craig" ? craig() : lu,
      }),
  }),
];
