// A kernel, integrated against the Lagrange polynomials of a grid: a matrix from that grid to the targets.

import { indicesFrom } from "@resolvent/core/toolkit";
import { type AxisRule, axisRules, forEachPoint } from "./axis-rule";
import { type Choice, compressionFor } from "./compression";
import { type AxisKernel, type Integral, kernelAt } from "./integral";
import { CALL, type Job, spend } from "./job";
import type { Mesh } from "./mesh";
import { skeletonProduct } from "./skeleton-product";
import { type Coordinates, type Grid, kronecker, kroneckerCost, pointOf, shapeOf, volumeOf } from "./tensor";
import { trainProduct } from "./train-product";

export interface Weights {
  apply(table: Float64Array): Float64Array;
  /** With the absolute values of the weights and of the table. */
  applyAbsolute(table: Float64Array): Float64Array;
}

type Rules = readonly ((x: Coordinates) => AxisRule)[];

/** @param shape That of the grid of the meshes. */
export function weightsOf(
  job: Job,
  integral: Integral,
  meshes: readonly Mesh[],
  shape: readonly number[],
  targets: Grid,
): Weights {
  const rules = meshes.map((mesh, axis) => axisRules(job.problem, integral, axis, mesh, targets[axis]));
  const choice = compressionFor(integral, shapeOf(targets), shape);
  if (choice) return compressedWeights(job, integral, choice, rules, shape, targets);
  // A single target takes the kernel as it is, which lets a check of the residual test the factors too.
  return integral.factors && volumeOf(shapeOf(targets)) > 1
    ? productWeights(job, integral.factors, rules, shape, targets)
    : fullWeights(job, integral, rules, shape, targets);
}

function compressedWeights(
  job: Job,
  integral: Integral,
  choice: Choice,
  rules: Rules,
  shape: readonly number[],
  targets: Grid,
): Weights {
  const { height } = "train" in choice ? choice.train : choice.skeleton;
  const product =
    "train" in choice
      ? trainProduct(job, choice.train, rules, shape, targets)
      : skeletonProduct(
          job,
          integral,
          choice.skeleton,
          rules.map((rule) => rule(pointOf(targets, 0))),
          targets,
        );
  // The error of a compression is no smaller where the kernel is small, so the kernel counts at its height.
  const constant = rules.map((_, axis) => () => (axis === 0 ? height : 1));
  return {
    apply(table) {
      spend(job, choice.work);
      return product(table);
    },
    applyAbsolute: productWeights(job, constant, rules, shape, targets).applyAbsolute,
  };
}

/** A Kronecker product of one small matrix for each axis. */
function productWeights(
  job: Job,
  factors: readonly AxisKernel[],
  rules: Rules,
  shape: readonly number[],
  targets: Grid,
): Weights {
  const bands = factors.map((factor, axis) =>
    Array.from(targets[axis], (x) => {
      const { points, weights, first, lagrange } = rules[axis](pointOf(targets, 0).with(axis, x));
      spend(job, 8 * CALL * points.length + ruleCost(points.length));
      const samples = points.map((t, k) => weights[k] * factor(x, t));
      return { first, weights: kronecker([lagrange], samples, [points.length]) };
    }),
  );
  const absolute = bands.map((band) =>
    band.map(({ first, weights }) => ({ first, weights: weights.map(Math.abs) })),
  );
  const cost = kroneckerCost(bands, shape);
  const product = (matrices: typeof bands, table: Float64Array): Float64Array => {
    spend(job, cost);
    return kronecker(matrices, table, shape);
  };
  return {
    apply: (table) => product(bands, table),
    applyAbsolute: (table) => product(absolute, table.map(Math.abs)),
  };
}

/** About what it takes to make a rule of so many points. */
function ruleCost(points: number): number {
  return 400 * CALL + 10 * CALL * points;
}

/** The weights of a block of the grid, line by line. */
interface Row {
  readonly starts: Int32Array;
  readonly weights: Float64Array;
}

function fullWeights(
  job: Job,
  { term }: Integral,
  rules: Rules,
  shape: readonly number[],
  targets: Grid,
): Weights {
  const rows = Array.from({ length: volumeOf(shapeOf(targets)) }, (_, index): Row => {
    const x = pointOf(targets, index);
    const own = rules.map((rule) => rule(x));
    const counts = own.map(({ points }) => points.length);
    const bands = own.map(({ lagrange }) => lagrange);
    const samples = new Float64Array(volumeOf(counts));
    spend(job, CALL * (samples.length + 200) + kroneckerCost(bands, counts));
    let next = 0;
    forEachPoint(own, x, (t, gap, weight) => {
      samples[next++] = weight * kernelAt(term, x, t, gap);
    });
    return { starts: startsOf(own, shape), weights: kronecker(bands, samples, counts) };
  });
  const cost = rows.reduce((sum, { weights }) => sum + weights.length, 0);
  const product = (sumOf: typeof rowSum, table: Float64Array): Float64Array => {
    spend(job, cost);
    return Float64Array.from(rows, (row) => sumOf(row, table));
  };
  return { apply: (table) => product(rowSum, table), applyAbsolute: (table) => product(absoluteRowSum, table) };
}

function startsOf(rules: readonly AxisRule[], shape: readonly number[]): Int32Array {
  let starts = [0];
  rules.forEach(({ first, count }, axis) => {
    const [indices, next] = [indicesFrom(first, axis === rules.length - 1 ? 1 : count), [] as number[]];
    for (const outer of starts) for (const index of indices) next.push(outer * shape[axis] + index);
    starts = next;
  });
  return Int32Array.from(starts);
}

function rowSum({ starts, weights }: Row, table: Float64Array): number {
  const length = (weights.length / starts.length) | 0;
  let total = 0;
  for (let line = 0, at = 0; line < starts.length; line++) {
    let sum = 0;
    for (let k = starts[line], end = k + length; k < end; k++) sum += weights[at++] * table[k];
    total += sum;
  }
  return total;
}

function absoluteRowSum({ starts, weights }: Row, table: Float64Array): number {
  const length = (weights.length / starts.length) | 0;
  let total = 0;
  for (let line = 0, at = 0; line < starts.length; line++)
    for (let k = starts[line], end = k + length; k < end; k++) total += Math.abs(weights[at++] * table[k]);
  return total;
}
