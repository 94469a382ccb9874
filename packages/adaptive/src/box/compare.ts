// The errors of a solution on a box: its distance from a second one, its residual, and its response to rounding.

import { maxNorm } from "@resolvent/core/toolkit";
import { type Comparison, leastModuli } from "../engine/estimate";
import { equationsOn } from "./equations";
import { joined, resample } from "./field";
import type { Job } from "./job";
import { floorsOf, type Level } from "./level";
import { halved, type Mesh, nodesOn, pointsInside } from "./mesh";
import type { Plan } from "./plan";
import { scanningRule, suspectsOf, widestReach } from "./scan";
import { alongAxis, type Coordinates, type Grid, pointOf, shapeOf, volumeOf } from "./tensor";

/** The largest of some errors, relative to max(s, |u|). */
export interface Peak {
  readonly size: number;
  readonly place: Coordinates;
}

export function gridAt(point: Coordinates): Grid {
  return point.map((coordinate) => Float64Array.of(coordinate));
}

/** The change of the unknowns that would make the equations hold on a grid, were the integrals to stay. */
export function residualOn(job: Job, plan: Plan, values: Float64Array, grid: Grid): Peak {
  const { residual, pivots, magnitudes } = equationsOn(job, plan, grid)(values);
  const field = { meshes: plan.meshes, values };
  const [own, floors, volume] = [joined(resample(field, grid)), floorsOf(job, field), volumeOf(shapeOf(grid))];
  const sizes = residual.map((entry, k) => {
    const excess = Math.max(0, Math.abs(entry / pivots[k]) - Number.EPSILON * magnitudes[k]);
    return excess / Math.max(floors[Math.floor(k / volume)], Math.abs(own[k]));
  });
  const size = maxNorm(sizes);
  return { size, place: pointOf(grid, Math.max(0, sizes.indexOf(size)) % volume) };
}

/** The largest residual at the ends of panels and wherever a scan suspects the data, under finer rules. */
export function unseenError(job: Job, level: Level): Peak {
  const finer = { ...level, quadratures: level.quadratures.map(halved) };
  const finest = { ...level, quadratures: level.quadratures.map(scanningRule) };
  const checks = level.meshes.map((mesh) => pointsOn(mesh, () => (mesh.length > 2 ? [0, 1] : [0, 0.43, 1])));
  return [checks, ...suspectsOf(job, level.meshes).map(gridAt)]
    .map((grid) => residualOn(job, finer, level.values, grid))
    .reduce(
      (one, other) => (other.size > one.size ? other : one),
      residualOn(job, finest, level.values, gridAt(widestReach(job))),
    );
}

/**
 * One comparison for each unknown, on each panel's nodes and ends.
 *
 * @param unseen An error, relative to max(s, |u|), that both levels may share.
 */
export function compareLevels(job: Job, fine: Level, coarse: Level, unseen: number): Comparison[] {
  const grid = fine.meshes.map((mesh) =>
    Float64Array.from(
      mesh.flatMap((panel) => {
        const [from, to] = pointsInside([panel.from, panel.to], [0, 1]);
        return [from, ...nodesOn([panel]), to];
      }),
    ),
  );
  const [own, others] = [fine, coarse].map((field) => resample(field, grid));
  const floors = floorsOf(job, fine);
  const volume = fine.values.length / own.length;
  return own.map((values, part) => ({
    unknown: job.problem.complex ? part >> 1 : part,
    moduli: leastModuli(values, job.problem.complex && own[part ^ 1], shapeOf(grid)),
    distances: values.map((value, k) =>
      Math.max(Math.abs(value - others[part][k]), unseen * Math.max(floors[part], Math.abs(value))),
    ),
    drifts: withEnds(fine.meshes, fine.drift.subarray(part * volume, (part + 1) * volume)),
    height: maxNorm(values),
    remote: false,
    placeOf: (sample) => pointOf(grid, sample),
  }));
}

/** Values at the nodes, with each end of a panel given that of the node beside it. */
function withEnds(meshes: readonly Mesh[], values: Float64Array): Float64Array {
  const shape = meshes.map((mesh) => nodesOn(mesh).length);
  const one = Float64Array.of(1);
  return meshes.reduce((array: Float64Array, mesh, axis) => {
    const nodes: number[] = [];
    for (const { count } of mesh) {
      const first = (nodes.at(-1) ?? -1) + 1;
      nodes.push(first, ...Array.from({ length: count }, (_, k) => first + k), first + count - 1);
    }
    const wider = alongAxis(
      array,
      shape,
      axis,
      nodes.map((first) => ({ first, weights: one })),
    );
    shape[axis] = nodes.length;
    return wider;
  }, values);
}

function pointsOn(mesh: Mesh, fractions: (count: number) => number[]): Float64Array {
  return Float64Array.from(mesh.flatMap(({ from, to, count }) => pointsInside([from, to], fractions(count))));
}
