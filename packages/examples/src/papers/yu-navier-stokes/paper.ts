import type { Bound } from "../../reproduction/bound";
import { type ComputedCell, column, grid, labelled, named, type Paper } from "../../reproduction/paper";
import { helmholtz, oscillator, plate } from "./examples";
import { figures } from "./figures";
import {
  asPublished,
  bumpError,
  drivenCavity,
  extremaOf,
  finalOf,
  flowErrors,
  LEVELS,
  oscillatorError,
  SWEEPS,
  stagesAtLevel,
  stagesOf,
} from "./measures";

const byLevel = named("j", LEVELS);

function linearTables(): ComputedCell[] {
  const ends = labelled(["Neumann", "Mixed"] as const, (left) => `${left}, ErrSQ`);
  const squares = [
    ["Laplace, ErrSQ", helmholtz(Math.PI ** 2)],
    ["Biharmonic, ErrSQ", plate],
  ] as const;
  return [
    ...grid("1", ends, byLevel, (left, level) => oscillatorError(left, { level })),
    ...column("text-1d", "j=6", {
      "boundary functions": oscillatorError("Mixed", { level: 6 }),
      "lifting, K=4": oscillatorError("Mixed", { level: 6, lifting: oscillator.lifting(4) }),
    }),
    ...grid("2", squares, byLevel, (problem, level) => bumpError(asPublished(problem, level))),
  ];
}

function smoothCavityTables(): ComputedCell[] {
  return [
    ...byLevel.flatMap(([label, level]) => column("4", label, flowErrors(finalOf(stagesAtLevel(level))))),
    ...SWEEPS.flatMap((run) => {
      const { reynolds, control, terms } = run;
      const flow = finalOf(stagesOf(run));
      return column("5", `Re=${reynolds}, c0=${control}, terms=${terms}`, {
        ErrRes: flow.history.at(-1)?.lastTerm ?? Number.NaN,
        ...flowErrors(flow),
      });
    }),
  ];
}

/** On 64 cells a side, an equation of order 4 has a condition number of the order of 64^4. */
const CONDITION = 1e7;

/** For a value that is printed to ten digits or more. */
function rounded(value: number): Bound {
  const reason = "the condition number, about 1e7, magnifies the rounding of a double";
  return { within: CONDITION * (Number.EPSILON / 2) * Math.abs(value), reason };
}

function primaryVortex(table: string, reynolds: number): ComputedCell[] {
  const extrema = extremaOf(drivenCavity(reynolds, 6));
  const cell = (name: string, computed: number): ComputedCell => ({
    table,
    row: "j=6",
    column: `Re=${reynolds}, ${name}`,
    computed,
  });
  return [
    { ...cell("-psi_min", -extrema.psi_min), bound: rounded(extrema.psi_min) },
    ...["x of psi_min", "y of psi_min"].map((name) => cell(name, extrema[name])),
  ];
}

function drivenCavityTables(): ComputedCell[] {
  const extrema = (table: string, label: string, reynolds: number, level: number): ComputedCell[] =>
    column(table, label, extremaOf(drivenCavity(reynolds, level)));
  return [
    ...Object.entries({ 6: 0.01, 7: 10, 8: 100 }).flatMap(([table, reynolds]) =>
      byLevel.flatMap(([label, level]) => extrema(table, label, reynolds, level)),
    ),
    ...extrema("9", "Re=400, j=5", 400, 5),
    ...extrema("9", "Re=400, j=6", 400, 6),
    ...extrema("9", "Re=1000, j=6", 1000, 6),
    ...primaryVortex("10", 100),
    ...primaryVortex("10", 400),
    ...primaryVortex("11", 1000),
  ];
}

export const paper: Paper = {
  cells: () => [...linearTables(), ...smoothCavityTables(), ...drivenCavityTables()],
  figures,
};
