// The next plan: more nodes for the panels that need them, or their halves.

import { pointAlong, spacingOf } from "@resolvent/core/toolkit";
import { equationsOn } from "./equations";
import type { Job } from "./job";
import { startingField } from "./level";
import { halves, type Mesh, type Panel } from "./mesh";
import { companionOf, conformed, costOf, firstPlan, mapPanels, type Plan } from "./plan";
import { isSlow, quadratureVerdicts, seriesVerdicts, type Verdict, type Verdicts, worstOf } from "./verdicts";

const MAX_COUNT = 64;
const COUNT_AFTER_HALVING = 12;
/** With an error above this, a function is not even roughly resolved. */
const ROUGH = 0.2;

/** A plan that roughly resolves the starting function, so that Newton's method is led by it to the same root. */
export function planForStart(job: Job): Plan {
  let plan = firstPlan(job);
  for (let round = 0; round < 4 && !job.linear; round++) {
    const start = startingField(job, plan.meshes);
    const { influences, magnitudes } = equationsOn(job, plan, plan.meshes.map(middles))(start.values);
    const rounding = start.values.map(() => magnitudes[0]);
    const quadrature = quadratureVerdicts(job, plan, start.values, influences, []);
    const next = improved(job, plan, seriesVerdicts(job, start, rounding), quadrature, Infinity, 1e-2, 10);
    if (!next) break;
    plan = next;
  }
  return plan;
}

function middles(mesh: Mesh): Float64Array {
  return Float64Array.from(mesh, ({ from, to }) => from + 0.47 * (to - from));
}

/** Whether a plan and its companion can still be solved, with work to spare as the cost is only a forecast. */
export function isAffordable(job: Job, plan: Plan, pace: number): boolean {
  const [own, companion] = [costOf(job, plan), costOf(job, companionOf(plan))];
  return (
    companion.fits && job.spent.work + pace * (own.effort + companion.effort) <= pointAlong(job.budget, 0.6)
  );
}

/** The next plan, with the worst panels alone refined if no more can be afforded. Undefined if there is none. */
export function improved(
  job: Job,
  plan: Plan,
  series: Verdicts,
  quadrature: Verdicts,
  gain: number,
  target: number,
  pace: number,
): Plan | undefined {
  const worst = Math.max(worstOf(series), worstOf(quadrature));
  // Errors of quadrature roughen the solution, and more nodes for the unknowns would only resolve that roughness.
  const ripple = worstOf(quadrature) / gain;
  for (let aim = target; aim < worst; aim *= 4) {
    let changed = false;
    const next = mapPanels(plan, (panel, mesh) => {
      const verdict = series.get(panel) ?? (quadrature.get(panel) as Verdict);
      if (verdict.error <= Math.max(aim, series.has(panel) ? ripple : 0)) return panel;
      const better = refined(panel, verdict, aim, mesh);
      changed ||= better[0] !== panel;
      return better;
    });
    if (!changed) return undefined;
    const conforming = conformed(job, next);
    if (isAffordable(job, conforming, pace)) return conforming;
  }
  return undefined;
}

/**
 * More nodes where the error falls geometrically, as many as its rate calls for; otherwise two halves. A whole side
 * gets more nodes at first in any case, as the rate says little until a smooth function is roughly resolved.
 */
function refined(panel: Panel, verdict: Verdict, target: number, mesh: Mesh): Panel[] {
  const [{ count }, { error, halfError, steep }] = [panel, verdict];
  const rate = Math.log(halfError / error) / (count / 2);
  const needed = rate > 0 ? count + Math.log(error / target) / rate : Infinity;
  const early = mesh.length === 1 && (count < MAX_COUNT / 2 || error > ROUGH);
  if (!steep && count < MAX_COUNT && (early || !isSlow(verdict)))
    return [{ ...panel, count: Math.ceil(Math.min(needed + 0.5, 1.6 * count, MAX_COUNT)) }];
  const singular = isSlow(verdict) && error < ROUGH;
  return bisected(panel, mesh, singular ? COUNT_AFTER_HALVING : undefined);
}

/** The halves of a panel, unless their nodes would hardly be distinct. */
export function bisected(panel: Panel, mesh: Mesh, count: number = Math.ceil(0.6 * panel.count)): Panel[] {
  const { from, to } = panel;
  const narrowest = Math.max(
    2 ** 14 * spacingOf(from, to),
    2 ** -80 * (mesh[mesh.length - 1].to - mesh[0].from),
  );
  if (to - from < narrowest) return [panel];
  return halves({ from, to, count: Math.max(COUNT_AFTER_HALVING, count) });
}
