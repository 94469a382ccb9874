// What the paper measures, and its runs, each of which is made once.

import { memoise } from "@resolvent/core/toolkit";
import {
  type BoundaryValueOptions,
  type BoundaryValueProblem,
  type BoundaryValueSolution,
  type CavityFlow,
  cavityFlow,
  homotopy,
  type PlanePoint,
  solveBoundaryValues,
} from "@resolvent/wavelets/homotopy";
import { bump, oscillator, smoothCavity } from "./examples";

export const LEVELS = [3, 4, 5, 6];

/** The runs of Table 5. */
export const SWEEPS = [
  { reynolds: 100, control: -0.13, terms: 108 },
  { reynolds: 200, control: -0.11, terms: 254 },
  { reynolds: 300, control: -0.05, terms: 750 },
  { reynolds: 400, control: -0.03, terms: 1000 },
  { reynolds: 500, control: -0.02, terms: 1500 },
];

const meanSquare = (errors: readonly number[]): number =>
  errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length;

export function nodesOf({ nodes: [xs, ys] }: Pick<CavityFlow, "nodes">): PlanePoint[] {
  return xs.flatMap((x) => ys.map((y): PlanePoint => [x, y]));
}

export function oscillatorError(left: "Neumann" | "Mixed", options: BoundaryValueOptions): number {
  const { at, nodes } = solveBoundaryValues(oscillator.problem(left), options);
  return meanSquare(nodes[0].map((x) => at(x) - oscillator.exact(x)));
}

export function bumpError(solution: BoundaryValueSolution<PlanePoint>): number {
  return meanSquare(nodesOf(solution).map((point) => solution.at(point) - bump(point)));
}

export function asPublished(
  problem: BoundaryValueProblem<PlanePoint>,
  level: number,
): BoundaryValueSolution<PlanePoint> {
  return solveBoundaryValues(problem, { level, variant: "published" });
}

/** The mean squared errors of a flow of Example 4. */
export function flowErrors(flow: CavityFlow): Record<string, number> {
  const errors = nodesOf(flow).map(([x, y]) => {
    const exact = (a: number, b: number): number => smoothCavity.exact(x, y, [a, b]);
    const [u, v] = flow.velocity(x, y);
    return [
      flow.streamFunction(x, y) - exact(0, 0),
      flow.vorticity(x, y) + exact(2, 0) + exact(0, 2),
      u - exact(0, 1),
      v + exact(1, 0),
      Math.hypot(u, v) - Math.hypot(exact(0, 1), exact(1, 0)),
    ];
  });
  const names = ["psi", "omega", "u", "v", "speed"];
  return Object.fromEntries(names.map((name, k) => [`ErrSQ ${name}`, meanSquare(errors.map((row) => row[k]))]));
}

const STAGES = 10;

/** Example 4 after each tenth of some sweeps. A stage goes on from the last, so the final one has taken them all. */
const sweptCavity: (
  reynolds: number,
  level: number,
  control: number,
  order: number,
  sweeps: number,
) => readonly CavityFlow[] = memoise((...[reynolds, level, control, order, sweeps]: number[]) => {
  const taken = (stage: number): number => Math.round((stage * sweeps) / STAGES);
  const flows: CavityFlow[] = [];
  for (let stage = 0; stage < STAGES; stage++) {
    const solver = homotopy({ control, order, steps: taken(stage + 1) - taken(stage) });
    flows.push(
      cavityFlow({ ...smoothCavity.options(reynolds), level, solver, guess: flows.at(-1)?.streamFunction }),
    );
  }
  return flows;
});

/** The stages of a column of Table 4. */
export const stagesAtLevel = (level: number): readonly CavityFlow[] => sweptCavity(100, level, -0.13, 5, 30);

/** The stages of a column of Table 5. */
export const stagesOf = ({ reynolds, control, terms }: (typeof SWEEPS)[number]): readonly CavityFlow[] =>
  sweptCavity(reynolds, 5, control, 2, terms / 2);

export const finalOf = (stages: readonly CavityFlow[]): CavityFlow => stages[STAGES - 1];

/**
 * Example 5. Its limit depends neither on the solver nor on the start, so the fast solver computes it, and beyond
 * the paper's levels starts from the level below.
 */
export const drivenCavity: (reynolds: number, level: number) => CavityFlow = memoise(
  (reynolds: number, level: number) =>
    cavityFlow({
      reynolds,
      level,
      guess: level > 6 ? drivenCavity(reynolds, level - 1).streamFunction : undefined,
    }),
);

function leastOf<T>(places: readonly T[], value: (place: T) => number): readonly [T, number] {
  const values = places.map(value);
  const least = values.reduce((one, other) => Math.min(one, other));
  return [places[values.indexOf(least)], least];
}

/** The extrema over the nodes, and their places. */
export function extremaOf(flow: CavityFlow): Record<string, number> {
  const [along] = flow.nodes;
  const [centre, psi] = leastOf(nodesOf(flow), ([x, y]) => flow.streamFunction(x, y));
  const [uAt, u] = leastOf(along, (y) => flow.velocity(0.5, y)[0]);
  const [[downAt, down], [upAt, up]] = [1, -1].map((sign) =>
    leastOf(along, (x) => sign * flow.velocity(x, 0.5)[1]),
  );
  return {
    psi_min: psi,
    "x of psi_min": centre[0],
    "y of psi_min": centre[1],
    u_min: u,
    "y of u_min": uAt,
    v_min: down,
    "x of v_min": downAt,
    v_max: -up,
    "x of v_max": upAt,
  };
}
