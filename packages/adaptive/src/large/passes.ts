import {
  fractionOn,
  type HammersteinSystem,
  lagrangeTable,
  leastScale,
  locate,
  type PanelSolution,
  pointOn,
} from "@resolvent/core/engine";
import { dot } from "@resolvent/core/toolkit";

/** Two solutions on one mesh, with the trial rule and with the final one. */
export interface Passes {
  readonly trial: PanelSolution;
  readonly final: PanelSolution;
  /** The error that both may share, relative to max(1, |u|). */
  readonly drift: number;
  /** The error that rounding would explain. */
  readonly noise: number;
  readonly details: Readonly<Record<string, number>>;
}

/** An unknown as its forcing plus the polynomial through its integrals. */
export function functionOf(
  { forcings }: HammersteinSystem,
  { mesh, rule, sums }: Pick<PanelSolution, "mesh" | "rule" | "sums">,
): (x: number, unknown: number) => number {
  const lagrange = new Float64Array(rule.size);
  return (x, unknown) => {
    const index = locate(mesh, x);
    rule.lagrange(Math.max(0, Math.min(1, fractionOn(mesh, mesh.panel(index), x))), lagrange);
    return (
      forcings[unknown](x) + dot(lagrange, sums[unknown].subarray(index * rule.size, (index + 1) * rule.size))
    );
  };
}

export interface Distance {
  /** Relative to max(1, |u|). */
  readonly error: number;
  /** Relative to the largest value on its panel, which is less where a large solution crosses 0. */
  readonly overall: number;
  readonly place: number;
}

/** The two solutions differ in their nodes, both for collocation and for quadrature. Most of this is the trial's error. */
export function distanceOf({ trial, final }: Passes): Distance {
  const fractions = [0, ...final.rule.nodes.filter((_, k) => k % 2 === 1), 1];
  const [tableOfTrial, tableOfFinal] = [trial, final].map(({ rule }) => lagrangeTable(rule, fractions));
  const sumOf = (
    { rule: { size }, sums }: PanelSolution,
    table: Float64Array,
    own: number,
    index: number,
    at: number,
  ): number => {
    const track = sums[own];
    let sum = 0;
    for (let k = 0; k < size; k++) sum += table[at * size + k] * track[index * size + k];
    return sum;
  };
  const { mesh, rule, values } = final;
  let [error, overall, place] = [0, 0, mesh.domain[0]];
  values.forEach((track, own) => {
    for (let index = 0; index < mesh.count; index++) {
      let [gap, largest] = [0, 1];
      for (let at = 0; at < fractions.length; at++) {
        const difference =
          sumOf(trial, tableOfTrial, own, index, at) - sumOf(final, tableOfFinal, own, index, at);
        gap = Math.max(gap, Math.abs(difference));
      }
      for (let k = 0; k < rule.size; k++) largest = Math.max(largest, Math.abs(track[index * rule.size + k]));
      error = Math.max(error, gap / leastScale(track, index, rule.size));
      if (gap / largest > overall) [overall, place] = [gap / largest, pointOn(mesh, mesh.panel(index), 0.5)];
    }
  });
  return { error, overall, place };
}
