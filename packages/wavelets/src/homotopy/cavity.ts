// Steady flow in a cavity under a sliding lid. With u = psi_y and v = -psi_x,
//
//   lap^2 psi + Re (psi_x lap psi_y - psi_y lap psi_x) = source.

import type { Point } from "@resolvent/core";
import {
  brief,
  euclideanNorm,
  rejectUnknown,
  requireInRange,
  requireOptions,
  tensorGrid,
} from "@resolvent/core/toolkit";
import type { BoundaryValueProblem, PlanePoint } from "./problem";
import type { GridFindings } from "./solution";
import { type GridOptions, solveInWords } from "./solve";
import { datumOf, valueAt } from "./statement";
import { differsBy, type LevelComparison } from "./two-levels";
import { centreNear, extremeNodes } from "./vortices";

/** The options of {@link cavityFlow}. */
export interface CavityOptions extends GridOptions {
  /** From 0, for creeping flow. The units are the cavity's width and a lid speed of 1. */
  readonly reynolds: number;
  /** The lid's speed to the right, on all of 0 <= x <= 1. Default 1. */
  readonly lid?: number | ((x: number) => number);
  /** The lid lies at y = depth. From 0.1 to 10; default 1. */
  readonly depth?: number;
  /** The right side of the equation for the stream function, from a body force. Default 0. */
  readonly source?: number | ((x: number, y: number) => number);
  /** The stream function from which the solve starts, such as that of a nearby Reynolds number. */
  readonly guess?: (x: number, y: number) => number;
}

/** The centre of a vortex, and the flow there. */
export interface Vortex {
  readonly x: number;
  readonly y: number;
  /** Negative if the vortex turns clockwise. */
  readonly streamFunction: number;
  readonly vorticity: number;
}

/** The steady flow that {@link cavityFlow} finds. */
export interface CavityFlow extends GridFindings {
  streamFunction(x: number, y: number): number;
  velocity(x: number, y: number): readonly [u: number, v: number];
  /** v_x - u_y. */
  vorticity(x: number, y: number): number;
  /** The extrema of the stream function, the strongest first. On too coarse a grid some may be false. */
  readonly vortices: readonly Vortex[];
}

/** Below this difference between the levels, the extreme velocities lie within about 1% of published benchmarks. */
const RESOLVED = 0.022;

function cavityProblem(options: Omit<CavityOptions, keyof GridOptions>): BoundaryValueProblem<PlanePoint> {
  const { reynolds, lid = 1, depth = 1, source = 0, guess, ...rest } = options;
  rejectUnknown("cavityFlow", rest);
  requireInRange("reynolds", reynolds, { atLeast: 0 });
  requireInRange("depth", depth, { atLeast: 0.1, atMost: 10 });
  const speed = datumOf("The lid speed", lid as number | ((x: Point) => number));
  const wall = [{ derivative: 0 }, { derivative: 1 }];
  return {
    domain: [
      [0, 1],
      [0, depth],
    ],
    linear: [{ derivative: [4, 0] }, { derivative: [2, 2], coefficient: 2 }, { derivative: [0, 4] }],
    // biome-ignore format: one term on each line
    quadratic: [
      { derivatives: [[1, 0], [2, 1]], coefficient: reynolds },
      { derivatives: [[1, 0], [0, 3]], coefficient: reynolds },
      { derivatives: [[0, 1], [3, 0]], coefficient: -reynolds },
      { derivatives: [[0, 1], [1, 2]], coefficient: -reynolds },
    ],
    source: typeof source === "function" ? ([x, y]) => source(x, y) : source,
    guess: typeof guess === "function" ? ([x, y]) => guess(x, y) : guess,
    conditions: {
      left: wall,
      right: wall,
      bottom: wall,
      top: [{ derivative: 0 }, { derivative: 1, value: ([x]) => valueAt(speed, [x]) }],
    },
  };
}

function resolutionWarnings({ level, values, difference }: LevelComparison): string[] {
  // The lid's corners are singular, and would decide the largest difference.
  const share = euclideanNorm(difference) / euclideanNorm(values);
  if (!(share > RESOLVED)) return [];
  return [`The grid is too coarse: ${differsBy("stream function", share, level)}. Raise the level.`];
}

/**
 * Steady incompressible flow in a rectangular cavity, driven by its lid. For 1% in the velocities of the square
 * one, take the levels 5, 6, 7 and 8 at the Reynolds numbers 10, 100, 400 and 1000.
 *
 * @example
 * import { cavityFlow } from "@resolvent/wavelets/homotopy";
 * cavityFlow({ reynolds: 100 }).vortices[0].streamFunction; // => -0.1034
 */
export function cavityFlow(options: CavityOptions): CavityFlow {
  requireOptions("cavityFlow", options ?? {});
  const { level, solver, signal, onProgress, ...flow } = options ?? {};
  const problem = cavityProblem(flow) as BoundaryValueProblem<Point>;
  const { at, derivativeAt, ...findings } = solveInWords(
    problem,
    { level, solver, signal, onProgress },
    {
      weight: (share) => `at Re = ${brief(share * options.reynolds)}`,
      warnings: resolutionWarnings,
    },
  );
  const streamFunction = (x: number, y: number): number => at([x, y]);
  const vorticity = (x: number, y: number): number =>
    -derivativeAt([x, y], [2, 0]) - derivativeAt([x, y], [0, 2]);

  const [xs, ys] = findings.nodes;
  const vortices = extremeNodes(Float64Array.from(tensorGrid([xs, ys]), at), xs.length)
    .map(([i, k]) => centreNear(streamFunction, [xs[i], ys[k]], [xs[1], ys[1]]))
    .map(([x, y]) => ({ x, y, streamFunction: streamFunction(x, y), vorticity: vorticity(x, y) }))
    .sort((left, right) => Math.abs(right.streamFunction) - Math.abs(left.streamFunction));
  return Object.freeze({
    ...findings,
    streamFunction,
    velocity: (x: number, y: number) => [derivativeAt([x, y], [0, 1]), -derivativeAt([x, y], [1, 0])] as const,
    vorticity,
    vortices,
  });
}
