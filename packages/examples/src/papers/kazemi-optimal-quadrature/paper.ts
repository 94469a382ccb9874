import { type Rule, type Solution, solve } from "@resolvent/core";
import { type IterationOptions, successiveApproximation } from "@resolvent/iterative";
import { optimalRule } from "@resolvent/quadrature";
import { curve, errorOf, fractions, largest } from "../../reproduction/curves";
import {
  type ComputedCell,
  type Example,
  type Figure,
  grid,
  labelled,
  type Paper,
} from "../../reproduction/paper";
import { trapezoid } from "../../reproduction/rules";
import { examples } from "./examples";

export const midpoint = (nodes: number): Rule => optimalRule({ nodes });

/** Picard's iteration from the forcing; by default until a step changes nothing by more than 1e-15. */
export function run({ problem }: Example, rule: Rule, options: IterationOptions = {}): Solution {
  return solve(problem, successiveApproximation(rule, { stopOn: "change", tolerance: 1e-15, ...options }));
}

/** How far an iterate moves when 0.1 is added to the forcing. */
function perturbation(example: Example, cells: number, steps: number): (x: number) => number {
  const equations = example.problem.equations.map((one) => ({
    ...one,
    forcing: (x: number) => one.forcing(x) + 0.1,
  }));
  const [plain, moved] = [example, { ...example, problem: { ...example.problem, equations } }].map((one) =>
    run(one, midpoint(cells), { steps }),
  );
  return (x) => Math.abs(moved.at(x) - plain.at(x));
}

const SIZES = [10, 20, 40];
const TO_THE_END = fractions(10).slice(1);
const INNER = TO_THE_END.slice(0, -1);

type Column = readonly [label: string, value: (x: number) => number];

function pointTable(table: string, { exact }: Example, points: number[], columns: Column[]): ComputedCell[] {
  const rows = labelled(points, (x) => `t=${x.toFixed(1)}`);
  return grid(table, rows, [["exact", (x: number) => exact(x, 0)], ...columns], (x, value) => value(x));
}

function convergedTable(table: string, example: Example, further: Column[]): ComputedCell[] {
  const runs = SIZES.map((cells) => [`n=${cells}`, run(example, midpoint(cells))] as const);
  const errors = runs.map(([label, solution]): Column => [`error ${label}`, errorOf(example, solution)]);
  return [
    ...pointTable(table, example, INNER, [...errors, ...further]),
    ...grid(table, [["NI", 0]], runs, (_, { iterations }) => iterations),
  ];
}

/** Tables 3 to 5 were computed with four times the cells that their headings state. */
function fourteenSteps(table: string, cells: number): ComputedCell[] {
  const example = examples["4.4"];
  const solution = run(example, midpoint(cells), { steps: 14 });
  return pointTable(table, example, TO_THE_END, [
    [`x_14 cells=${cells}`, solution.at],
    [`error cells=${cells}`, errorOf(example, solution)],
    [`d cells=${cells}`, perturbation(example, cells, 14)],
  ]);
}

const worst = (example: Example, rule: Rule, points: number[]): number =>
  largest(points, errorOf(example, run(example, rule)));

function comparisonOfRules(): ComputedCell[] {
  const rules = [
    { name: "midpoint", rule: midpoint, refinement: 4 },
    { name: "trapezoid", rule: trapezoid, refinement: 2 },
  ];
  return Object.entries(examples).flatMap(([id, example]) =>
    rules.flatMap(({ name, rule, refinement }) =>
      SIZES.map((size) => {
        const cells = id === "4.4" ? refinement * size : size;
        const points = id === "4.1" && name === "midpoint" ? INNER : TO_THE_END;
        const column = `${name} n=${size}${cells === size ? "" : ` cells=${cells}`}`;
        return { table: "6", row: `example=${id}`, column, computed: worst(example, rule(cells), points) };
      }),
    ),
  );
}

function errorFigure(id: string, name: keyof typeof examples, runs: (readonly [string, Solution])[]): Figure {
  const series = runs.map(([label, solution]) =>
    curve(label, fractions(100), errorOf(examples[name], solution)),
  );
  return { id, title: `Example ${name}: the error`, series };
}

const bySize = (example: Example): (readonly [string, Solution])[] =>
  SIZES.map((cells) => [`n = ${cells}`, run(example, midpoint(cells))]);

export const paper: Paper = {
  cells: () => [
    ...convergedTable("1", examples["4.1"], [["d n=10", perturbation(examples["4.1"], 10, 18)]]),
    ...convergedTable("2", examples["4.2"], []),
    ...SIZES.flatMap((size, k) => fourteenSteps(`${3 + k}`, 4 * size)),
    ...comparisonOfRules(),
    ...grid(
      "text-ex4.1",
      labelled(SIZES, (size) => `n=${size}`),
      [["max error", INNER]],
      (cells, points) => worst(examples["4.1"], midpoint(cells), points),
    ),
  ],
  figures: () => [
    errorFigure("1", "4.1", bySize(examples["4.1"])),
    // The rule is exact here, so the limit shows only rounding; the first iterates show the convergence.
    errorFigure("2", "4.2", [
      ...bySize(examples["4.2"]),
      ...[1, 2, 3].map(
        (steps) => [`n = 10, step ${steps}`, run(examples["4.2"], midpoint(10), { steps })] as const,
      ),
    ]),
  ],
};
