// The error of a solution, from a second solution, from its residual and from its response to rounding.

import { addScaled, maxNorm } from "@resolvent/core/toolkit";
import { equationsOn } from "./equations";
import { joined, resample } from "./field";
import type { Job } from "./job";
import { type Level, solveLevel } from "./level";
import { halved, type Mesh, nodesOn, pointsInside } from "./mesh";
import { companionOf, type Plan } from "./plan";
import type { Refined } from "./refine";
import { scanningRule, suspectsOf, widestReach } from "./scan";
import { type Coordinates, type Grid, pointOf, shapeOf, volumeOf } from "./tensor";
import { isSlow, worstOf } from "./verdicts";

/** The largest of some errors, relative to max(1, |u|). */
export interface Peak {
  readonly size: number;
  readonly place: Coordinates;
}

export interface Estimate {
  /** The better of the two solutions. */
  readonly level: Level;
  readonly error: number;
  readonly distance: Peak;
  readonly residual: Peak;
  readonly rounding: number;
}

export function estimate(job: Job, { level: coarse, series, quadrature }: Refined): Estimate {
  const level = solveLevel(job, companionOf(coarse), coarse, Math.max(worstOf(series), worstOf(quadrature)));
  const fine = level.meshes.map((mesh) => pointsOn(mesh, (count) => chebyshevFractions(count + 2)));
  const [own, other] = [level, coarse].map((field) => joined(resample(field, fine)));
  const distance = peakOf(addScaled(own, -1, other), own, fine);
  const rounding = peakOf(level.drift, level.values, level.meshes.map(nodesOn)).size;

  const finer = { ...level, quadratures: level.quadratures.map(halved) };
  const finest = { ...level, quadratures: level.quadratures.map(scanningRule) };
  const checks = level.meshes.map((mesh) => pointsOn(mesh, () => (mesh.length > 2 ? [0, 1] : [0, 0.43, 1])));
  const residual = [checks, ...suspectsOf(job, level.meshes).map(gridAt)]
    .map((grid) => residualOn(job, finer, level.values, grid))
    .reduce(higher, residualOn(job, finest, level.values, gridAt(widestReach(job))));
  // Where a rule converges slowly, a few more nodes change it by far less than its error.
  const slow = [...quadrature.values()].filter(isSlow);
  const unsettled = Math.hypot(...slow.map(({ error }) => error));
  const error = Math.max(distance.size, residual.size, unsettled) + rounding;
  return { level, error, distance, residual, rounding };
}

export function gridAt(point: Coordinates): Grid {
  return point.map((coordinate) => Float64Array.of(coordinate));
}

export function higher(one: Peak, other: Peak): Peak {
  return other.size > one.size ? other : one;
}

/** The change of the unknowns that would make the equations hold on a grid, were the integrals to stay. */
export function residualOn(job: Job, plan: Plan, values: Float64Array, grid: Grid): Peak {
  const { residual, pivots } = equationsOn(job, plan, grid)(values);
  const changes = residual.map((entry, k) => entry / pivots[k]);
  return peakOf(changes, joined(resample({ meshes: plan.meshes, values }, grid)), grid, false);
}

function pointsOn(mesh: Mesh, fractions: (count: number) => number[]): Float64Array {
  return Float64Array.from(mesh.flatMap(({ from, to, count }) => pointsInside([from, to], fractions(count))));
}

function chebyshevFractions(count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.sin((Math.PI * k) / (2 * count - 2)) ** 2);
}

/** @param dense Whether neighbours are so close that the error at a zero of u between them is like theirs. */
function peakOf(errors: Float64Array, values: Float64Array, grid: Grid, dense = true): Peak {
  const shape = shapeOf(grid);
  const strides = dense ? shape.map((_, axis) => volumeOf(shape.slice(axis + 1))) : [];
  const sizes = errors.map((error, k) => {
    const crossesZero = strides.some(
      (stride, axis) => Math.floor(k / stride) % shape[axis] > 0 && values[k] * values[k - stride] < 0,
    );
    return Math.abs(error) / (crossesZero ? 1 : Math.max(1, Math.abs(values[k])));
  });
  const size = maxNorm(sizes);
  return { size, place: pointOf(grid, Math.max(0, sizes.indexOf(size)) % volumeOf(shape)) };
}
