import { type Solution, solve } from "@resolvent/core";
import {
  decompose,
  estimateSource,
  type LogarithmicGalerkinOptions,
  logarithmicGalerkin,
  polynomialWavelets,
  type SourceEstimate,
  truncationEstimates,
} from "@resolvent/wavelets";
import { curve, equallySpaced, errorOf, largest } from "../../reproduction/curves";
import type { ComputedCell, Example, Figure, Paper } from "../../reproduction/paper";
import { examples, withoutForcing } from "./examples";
import { powerTable } from "./powers";

const LEVELS = [1, 2, 3, 4];
const ALL = { ...examples, ...withoutForcing };
type Name = keyof typeof ALL;
const WITH_SOLUTION: Name[] = ["1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7"];
const ROUND_TRIPS = WITH_SOLUTION.slice(2);

const published = (level: number): LogarithmicGalerkinOptions => ({ level, variant: "published" });

export function sourceOf({ problem, exact }: Example, options: LogarithmicGalerkinOptions): SourceEstimate {
  return estimateSource(problem, (x) => exact(x, 0), options);
}

export function withForcing({ problem, exact }: Example, forcing: (x: number) => number): Example {
  return { problem: { ...problem, equations: [{ ...problem.equations[0], forcing }] }, exact };
}

export function solved(name: Name, level: number): Solution {
  const example = ALL[name];
  const { problem } = ROUND_TRIPS.includes(name)
    ? withForcing(example, sourceOf(example, published(level)).at)
    : example;
  return solve(problem, logarithmicGalerkin(published(level)));
}

export function supError(example: Example, solution: Solution): number {
  return largest(equallySpaced(example.problem.domain, 1000), errorOf(example, solution));
}

/** For each level below that of the finest solution, the norm of its levels above. */
export function tails(name: Name, finest: number): readonly number[] {
  const basis = polynomialWavelets({ level: finest });
  return truncationEstimates(decompose(basis, ALL[name].problem.domain, solved(name, finest).at)).tails;
}

/** The table has the n of m 10^-n. */
function exponentCell(name: Name, label: string, error: number, index: number): ComputedCell {
  const bound = {
    atLeast: 13,
    reason: "in double precision, sums over 257 nodes of values up to 10 or so leave an error of up to 1e-12",
  };
  const place = { table: "2", row: `Ex ${name}, J=${index + 1}`, column: label };
  return { ...place, computed: -Math.floor(Math.log10(error)), ...(error < 1e-12 && { bound }) };
}

function byLevel(
  id: string,
  title: string,
  name: Name,
  valueAt: (level: number) => (x: number) => number,
): Figure {
  const points = equallySpaced(ALL[name].problem.domain, 200);
  const series = LEVELS.map((level) => curve(`J=${level}`, points, valueAt(level)));
  return { id: `${id}-${name}`, title: `Example ${name}: ${title}`, series };
}

export const paper: Paper = {
  cells: () => [
    ...WITH_SOLUTION.flatMap((name) => [
      ...LEVELS.map((level, k) => exponentCell(name, "sup", supError(ALL[name], solved(name, level)), k)),
      ...tails(name, 4).map((tail, k) => exponentCell(name, "a posteriori", tail, k)),
    ]),
    ...tails("1.8", 5).map((tail, k) => exponentCell("1.8", "a posteriori", tail, k)),
    ...ROUND_TRIPS.flatMap((name, k) =>
      powerTable(`A${k + 1}`, sourceOf(ALL[name], published(4)), (power) => name !== "1.3" || power % 2 === 1),
    ),
  ],
  figures: () => [
    ...ROUND_TRIPS.slice(1).map((name) =>
      byLevel("1", "the estimated source", name, (level) => sourceOf(ALL[name], published(level)).at),
    ),
    ...WITH_SOLUTION.map((name) =>
      byLevel("2", "the error", name, (level) => errorOf(ALL[name], solved(name, level))),
    ),
    {
      id: "3",
      title: "Example 1.8: the solution",
      series: [curve("J=5", equallySpaced(examples["1.8"].problem.domain, 200), solved("1.8", 5).at)],
    },
  ],
};
