// Two ways in which a kernel that is no product may still have few terms, and the choice between them.

import type { BoxProblem, Term } from "@resolvent/core";
import { indicesFrom, lazily, seededRandom } from "@resolvent/core/toolkit";
import { type Integral, kernelAt, limitsAt } from "./integral";
import { pointsInside } from "./mesh";
import { type Samples, type Skeleton, skeletonOf } from "./skeleton";
import { type Coordinates, volumeOf } from "./tensor";

/** One axis's factors: from x and t along it, a flat matrix with the ranks before and after it as its shape. */
export interface Carriage {
  readonly ranks: readonly [before: number, after: number];
  at(x: number, t: number): ArrayLike<number>;
}

/**
 * The kernel as a product of one small matrix for each axis: Oseledets and Tyrtyshnikov, "TT-cross approximation for
 * multidimensional arrays" (2010). It suits a function of |x - t| or of x . t, and allows kinks and limits at t = x.
 */
export interface Train {
  readonly carriages: readonly Carriage[];
  readonly height: number;
}

/** Each is searched for when it is first called. */
export interface Compressions {
  train(): Train | undefined;
  /** The kernel as a sum of functions of x times functions of t. */
  skeleton(): Skeleton<Coordinates> | undefined;
}

/** A compression, with the numbers that it keeps and the work of a product. */
export type Choice = ({ readonly train: Train } | { readonly skeleton: Skeleton<Coordinates> }) & {
  readonly stored: number;
  readonly work: number;
};

interface Pair {
  readonly x: Coordinates;
  readonly t: Coordinates;
}

/** Fewer `weights` than this cost less than the search. */
const TRAIN = { weights: 2 ** 20, candidates: 2048, maxRank: 40 };
const SKELETON = { weights: 2 ** 23, candidates: 4096, maxRank: 600 };
const TESTS = 96;
/** A product of matrices runs in WebAssembly, at about this many times the speed of a loop. */
const MATRIX_SPEED = 6;

/** Undefined if a limit is a function, which couples the axes. */
export function compressionsOf(problem: BoxProblem, term: Term<Coordinates>): Compressions | undefined {
  const limits = [...term.from, ...term.to];
  if (limits.some((limit) => typeof limit === "function")) return undefined;
  const gap = problem.domain.map(() => 0.5);
  function kernel(x: Coordinates, t: Coordinates): number {
    for (let axis = 0; axis < gap.length; axis++) gap[axis] = x[axis] - t[axis];
    return kernelAt(term, x, t, gap);
  }
  const train = lazily(() => trainOf(kernel, pairsOf(problem, term, TRAIN.candidates)));
  const skeleton = lazily(() => {
    if (limits.includes("x")) return undefined;
    const { candidates, tests } = pairsOf(problem, term, SKELETON.candidates);
    const [xs, ts] = (["x", "t"] as const).map((side) => ({
      candidates: candidates.map((pair) => pair[side]),
      tests: tests.map((pair) => pair[side]),
    }));
    return skeletonOf(kernel, xs, ts, SKELETON.maxRank);
  });
  return { train: () => train(0), skeleton: () => skeleton(0) };
}

/** Random pairs within the limits. Like Chebyshev points they crowd towards the ends, and some lie there. */
function pairsOf(problem: BoxProblem, term: Term<Coordinates>, count: number): Samples<Pair> {
  const random = seededRandom(4);
  const fraction = (): number => Math.max(0, Math.min(1, 0.5 + 0.505 * Math.cos(Math.PI * random())));
  const pairs = Array.from({ length: count + TESTS }, (): Pair => {
    const x = problem.domain.map((side) => pointsInside(side, [fraction()])[0]);
    const t = x.map((_, axis) => {
      const [from, to] = limitsAt(problem, term, axis, x);
      return pointsInside([Math.min(from, to), Math.max(from, to)], [fraction()])[0];
    });
    return { x, t };
  });
  return { candidates: pairs.slice(TESTS), tests: pairs.slice(0, TESTS) };
}

/** The kernel is interpolated along the first axis, and in a box along the last too, between a few pairs of it. */
function trainOf(kernel: (x: Coordinates, t: Coordinates) => number, pairs: Samples<Pair>): Train | undefined {
  const dimension = pairs.tests[0].x.length;
  const [xs, ts] = [[...pairs.tests[0].x], [...pairs.tests[0].t]];
  function replaced(pair: Pair, axis: number, x: number, t: number): number {
    for (let k = 0; k < dimension; k++) {
      xs[k] = k === axis ? x : pair.x[k];
      ts[k] = k === axis ? t : pair.t[k];
    }
    return kernel(xs, ts);
  }
  const along = (axis: number): Skeleton<Pair> | undefined =>
    skeletonOf((rest, { x, t }) => replaced(rest, axis, x[axis], t[axis]), pairs, pairs, TRAIN.maxRank);
  const interpolating = ({ targets, solve }: Skeleton<Pair>, axis: number): Carriage => ({
    ranks: axis === 0 ? [1, targets.length] : [targets.length, 1],
    at: (x, t) => solve(new Float64Array(targets.map((rest) => replaced(rest, axis, x, t)))),
  });

  const first = along(0);
  const last = first && dimension === 3 ? along(2) : undefined;
  if (!first || (dimension === 3 && !last)) return undefined;
  const knots = first.sources.flatMap(
    (own) => last?.sources.map(({ x, t }) => ({ x: own.x.with(2, x[2]), t: own.t.with(2, t[2]) })) ?? own,
  );
  const middle: Carriage = {
    ranks: [first.sources.length, last?.sources.length ?? 1],
    at: (x, t) => knots.map((knot) => replaced(knot, 1, x, t)),
  };
  return {
    carriages: [interpolating(first, 0), middle, ...(last ? [interpolating(last, 2)] : [])],
    height: first.height,
  };
}

/** The compression, if any, that at least halves the work of the weights from one grid to another of these shapes. */
export function compressionFor(
  { compressions, courses }: Integral,
  targets: readonly number[],
  sources: readonly number[],
): Choice | undefined {
  const [rows, columns] = [volumeOf(targets), volumeOf(sources)];
  // A single target takes the kernel as it is, which lets a check of the residual test the compression too.
  const weights = rows > 1 ? rows * columns : 0;
  const train = weights > TRAIN.weights ? compressions?.train() : undefined;
  if (train) {
    let [stored, work] = [0, 0];
    for (const axis of indicesFrom(0, targets.length)) {
      const entries = volumeOf(train.carriages[axis].ranks) * targets[axis] * sources[axis];
      const lines = volumeOf(sources.slice(0, axis)) * volumeOf(targets.slice(axis + 1));
      stored += entries + lines * train.carriages[axis].ranks[0] * targets[axis];
      work += (entries * lines) / MATRIX_SPEED;
    }
    if (2 * work < weights) return { train, stored, work };
  }
  const smooth = courses.every((course) => course === "smooth");
  const skeleton = smooth && weights > SKELETON.weights ? compressions?.skeleton() : undefined;
  const stored = (skeleton?.targets.length ?? 0) * (rows + columns);
  return skeleton && 2 * stored < weights ? { skeleton, stored, work: stored } : undefined;
}
