// Refines until the estimate, and not only each panel, meets the tolerance.

import { nearestOf } from "@resolvent/core/engine";
import { type Estimate, estimate, gridAt, type Peak, residualOn } from "./estimate";
import type { Field } from "./field";
import type { Job } from "./job";
import type { Level } from "./level";
import { halved, nodesOn } from "./mesh";
import { companionOf, type Plan } from "./plan";
import { bisected, isAffordable, refine } from "./refine";
import type { Coordinates } from "./tensor";

export interface Outcome extends Estimate {
  /** Whether every panel met its target. */
  readonly resolved: boolean;
}

/** However loose the tolerance, panels are resolved this far: before that, estimates are not yet asymptotic. */
const LOOSEST_TARGET = 1e-5;
const MAX_ESTIMATES = 10;

export function converge(job: Job, tolerance: number, first: Plan, start?: Field): Outcome {
  let [plan, near] = [first, start];
  let target = Math.max(Number.EPSILON, Math.min(tolerance / 4, LOOSEST_TARGET));
  let suspects: Coordinates[] = [];
  let before = Infinity;
  for (let round = 1; ; round++) {
    const refined = refine(job, plan, near, { target, suspects });
    const { resolved } = refined;
    const found = estimate(job, refined);
    const { level, error, residual, rounding } = found;
    // A gain that grows with the number of nodes tells of a characteristic value, even if the solution has settled.
    const suspicious = level.gain > Math.max(100, 4 * refined.level.gain);
    const settled = error <= tolerance || (error <= 8 * rounding && rounding > tolerance / 2);
    if (!suspicious && (settled || !resolved)) return { ...found, resolved };

    const hidden = residual.size > Math.max(tolerance / 2, 8 * rounding);
    plan = hidden ? halvedAt(job, level, residual) : companionOf(level);
    const stalled = !suspicious && !hidden && error > before / 2;
    if (stalled || round === MAX_ESTIMATES || !isAffordable(job, plan, refined.pace))
      return { ...found, resolved: !hidden };
    if (hidden) suspects = [residual.place, ...suspects.slice(0, 1)];
    else if (!settled) target = Math.max(Number.EPSILON, (target * tolerance) / error / 4);
    [near, before] = [level, hidden ? Infinity : error];
  }
}

/**
 * The plan for a residual that the nodes miss. If the level's own rules do not show it, they are at fault. Otherwise
 * the panels there are halved, along each axis on which it vanishes at the nearest node, or else along all.
 */
function halvedAt(job: Job, level: Level, { place, size }: Peak): Plan {
  const showsAt = (x: Coordinates): boolean => residualOn(job, level, level.values, gridAt(x)).size > size / 2;
  if (!showsAt(place)) return { meshes: level.meshes, quadratures: level.quadratures.map(halved) };
  const culprits = level.meshes
    .map(nodesOn)
    .map((nodes, axis) => !showsAt(place.with(axis, nodes[nearestOf(nodes, place[axis])])));
  const meshes = level.meshes.map((mesh, axis) =>
    mesh.flatMap((panel) => {
      const holds = panel.from <= place[axis] && place[axis] <= panel.to;
      return holds && (culprits[axis] || !culprits.includes(true)) ? bisected(panel, mesh) : panel;
    }),
  );
  return { meshes, quadratures: level.quadratures };
}
