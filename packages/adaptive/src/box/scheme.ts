// The scheme for rectangles and boxes: every panel of every axis is judged, for the unknowns and for each integral.

import { nearestOf } from "@resolvent/core/engine";
import type { Outcome, Scheme } from "../engine/loop";
import { compareLevels, gridAt, type Peak, residualOn, unseenError } from "./compare";
import type { Field } from "./field";
import type { Job } from "./job";
import { type Level, solveLevel } from "./level";
import { halved, nodesOn } from "./mesh";
import { companionOf, costOf, type Plan } from "./plan";
import { bisected, improved, isAffordable } from "./refine";
import type { Coordinates } from "./tensor";
import { isSlow, quadratureVerdicts, seriesVerdicts, type Verdicts, worstOf } from "./verdicts";

/** An error below this that so many steps in a row have not halved is taken for noise in the data. */
const PLATEAU = 1e-10;
const PATIENCE = 6;
/** A gain above this that also grows with the number of nodes tells of a characteristic value. */
const SUSPICIOUS_GAIN = 100;

export interface BoxScheme extends Scheme<Plan, Level> {
  /** The residual between the nodes of the latest level that was compared. */
  unseen(): Peak;
}

/** @param start An earlier solution to start from. */
export function boxScheme(
  job: Job,
  tolerance: number,
  first: Plan,
  start?: Field,
  maxSteps = Infinity,
): BoxScheme {
  let [target, steps, before, pace] = [1, 0, 0, 0];
  let record = { error: Infinity, step: 0 };
  let quadrature: Verdicts = new Map();
  let unseen: Peak = { size: 0, place: [] };
  /** The points at which the residual was large, and the plan with which the next round begins. */
  let suspects: Coordinates[] = [];
  let upcoming = first;

  function solve(plan: Plan, near: Field | undefined): Level {
    before = job.spent.work;
    return solveLevel(job, plan, near);
  }

  return {
    unseen: () => unseen,
    solve,

    open(aim, earlier) {
      [target, steps, record] = [aim, 0, { error: Infinity, step: 0 }];
      return solve(upcoming, earlier?.fine ?? start);
    },

    judge(level) {
      const series = seriesVerdicts(job, level, level.magnitudes);
      const influences = level.influences.map((influence) => influence * level.gain);
      quadrature = quadratureVerdicts(job, level, level.values, influences, suspects);
      pace = (job.spent.work - before) / costOf(job, level).effort;
      const error = Math.max(worstOf(series), worstOf(quadrature));
      steps++;
      if (error > PLATEAU || error < record.error / 2) record = { error, step: steps };
      const hopeful = steps < maxSteps && (error > PLATEAU || steps - record.step < PATIENCE);
      const next = hopeful ? improved(job, level, series, quadrature, level.gain, target, pace) : undefined;
      return { stage: "refining", size: level.values.length, error, resolved: error <= target, next };
    },

    enrich: (level) => solveLevel(job, companionOf(level), level),

    compare(fine, coarse) {
      unseen = unseenError(job, fine);
      // Where a rule converges slowly, a few more nodes change it by far less than its error.
      const unsettled = Math.hypot(...[...quadrature.values()].filter(isSlow).map(({ error }) => error));
      return compareLevels(job, fine, coarse, Math.max(unseen.size, unsettled));
    },

    repeats(outcome, improvable) {
      const { fine, coarse, resolved } = outcome;
      const suspicious = fine.gain > Math.max(SUSPICIOUS_GAIN, 4 * coarse.gain);
      const hidden = isHidden(unseen, outcome, tolerance);
      if (!suspicious && !improvable && !(hidden && resolved)) return false;
      upcoming = hidden ? halvedAt(job, fine, unseen) : companionOf(fine);
      if (hidden) suspects = [unseen.place, ...suspects.slice(0, 1)];
      return isAffordable(job, upcoming, pace);
    },
  };
}

/** Whether the error is mostly one that the nodes miss. */
export function isHidden({ size }: Peak, { estimate }: Outcome<Level>, tolerance: number): boolean {
  return estimate.error > tolerance && size > Math.max(tolerance / 2, 8 * estimate.rounding);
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
