// The default `solve` on equations in two and three variables whose kernels are no products, and whose forcing needs
// at least 128^2 or 32^3 nodes.

import { type BoxProblem, gaussLegendre, type Solution } from "@resolvent/core";
import { maxNorm, pointAlong, tensorGrid } from "@resolvent/core/toolkit";
import { parseProblem, solve } from "resolvent";
import type { Findings } from "./findings";

const GOAL_SECONDS = 20;

const square = (integrand: string): string =>
  `u(x, y) = sin(30*x*y + 60*x) * cos(70*y) + int(int(${integrand}, s, 0, 1), t, 0, 1)`;
const cube = (integrand: string): string =>
  `u(x, y, z) = sin(10*(x + y + z) + 3*x*y*z) + int(int(int(${integrand}, s, 0, 1), t, 0, 1), r, 0, 1)`;

const DISTANCE = ["(1 + (x-s)^2 + (y-t)^2)", "(1 + (x-s)^2 + (y-t)^2 + (z-r)^2)"];

/** Each with the Gauss points on a side of the rule that checks it. */
const RUNS: readonly (readonly [kernel: string, kind: string, equation: string, points: number])[] = [
  ["1 / (1 + |x - t|^2)", "2D, linear", square(`u(s,t) / (2 * ${DISTANCE[0]})`), 72],
  ["1 / (1 + |x - t|^2)", "2D, Hammerstein", square(`u(s,t)^2 / (2 * ${DISTANCE[0]})`), 72],
  [
    "exp(-x . t) cos(3 x cross t)",
    "2D, Hammerstein",
    square("exp(-x*s - y*t) * cos(3*(x*t - y*s)) * u(s,t)^2 / 2"),
    72,
  ],
  ["1 / (1 + |x - t|^2)", "3D, linear", cube(`u(s,t,r) / (2 * ${DISTANCE[1]})`), 22],
  ["1 / (1 + |x - t|^2)", "3D, Hammerstein", cube(`u(s,t,r)^2 / (3 * ${DISTANCE[1]})`), 22],
  [
    "exp(-x . t) cos(|x - t|)",
    "3D, Hammerstein",
    cube("exp(-x*s - y*t - z*r) * cos(sqrt((x-s)^2 + (y-t)^2 + (z-r)^2)) * u(s,t,r)^2 / 3"),
    22,
  ],
];

/** At corners and inner points, by a rule that takes every value of the kernel. The integrals contract, so the error is of this size. */
function residualOf({ domain, equations }: BoxProblem, { at }: Solution, points: number): number {
  const [{ forcing, terms }] = equations;
  const [{ kernel, nonlinearity }] = terms;
  const rules = domain.map((side) => gaussLegendre({ points }).on(side));
  const weights = tensorGrid(rules.map((rule) => [...rule.weights]));
  const nodes = tensorGrid(rules.map((rule) => [...rule.nodes])).map((t, k) => ({
    t,
    mass: weights[k].reduce(
      (product, weight) => product * weight,
      nonlinearity ? nonlinearity(t, at(t)) : at(t),
    ),
  }));
  const places = tensorGrid(
    domain.map((side) => [0, 0.31, 0.77, 1].map((fraction) => pointAlong(side, fraction))),
  );
  const integralAt = (x: readonly number[]): number =>
    nodes.reduce(
      (sum, { t, mass }) =>
        sum +
        mass *
          (kernel?.(
            x,
            t,
            x.map((one, axis) => one - t[axis]),
          ) ?? 1),
      0,
    );
  return maxNorm(places.map((x) => at(x) - forcing(x) - integralAt(x)));
}

export function measure(): Findings {
  const runs = RUNS.map(([kernel, kind, equation, points]) => {
    const start = performance.now();
    const solution = solve(equation);
    const seconds = (performance.now() - start) / 1000;
    const residual = residualOf(parseProblem(equation) as BoxProblem, solution, points);
    const figures = [residual, solution.errorEstimate ?? Number.NaN].map((figure) => figure.toExponential(1));
    const cells = [kind, kernel, `${solution.size}`, ...figures, `${seconds.toPrecision(2)} s`];
    return { kind, solution, seconds, cells };
  });
  const goals = (
    [
      [2, 128],
      [3, 32],
    ] as const
  ).map(([dimension, side]) => {
    const own = runs.filter(({ kind }) => kind.startsWith(`${dimension}D`));
    const slowest = Math.max(...own.map(({ seconds }) => seconds));
    const areFull = own.every(
      ({ solution }) => solution.size >= side ** dimension && solution.warnings.length === 0,
    );
    return {
      work: `${dimension}D on ${side}^${dimension} nodes or more, slowest of ${own.length}`,
      measured: `${slowest.toPrecision(2)} s, ${(slowest / GOAL_SECONDS).toFixed(2)} of the goal`,
      goal: `${GOAL_SECONDS} s`,
      met: areFull && slowest < GOAL_SECONDS,
    };
  });
  return {
    blocks: [
      [["equation", "kernel", "nodes", "residual", "estimate", "time"], ...runs.map(({ cells }) => cells)],
    ],
    goals,
  };
}
