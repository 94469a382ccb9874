// The residual just inside the ends of an element, where a jump, a layer or an instability could hide from the nodes.

import { maxNorm } from "@resolvent/core/toolkit";
import { absoluteDot, largestOf, zeros } from "../arrays";
import { componentOf } from "../facts/model";
import type { Job } from "../interval/job";
import type { Solved } from "../solve/responses";
import { allowancesOn } from "../solve/scales";
import { farEndOf, offsetOf } from "../space/panel";
import { lengthOf, SOLUTION } from "../space/stage";
import { valueOn } from "../space/table";

/** Noise at the nodes grows by up to about this factor on its way to the ends of a panel. */
const NOISE_GROWTH = 16;
/** Rows that are this much larger than the one at an end are stiff, and their noise would hide a layer there. */
const STIFF = 1e3;

/** Each is relative to what an error of the size that is allowed for would cause. */
export interface Check {
  readonly unseen: number;
  /** The end at which that is. */
  readonly end: 0 | 1;
  /** The same for the probe, if its sizes were given. */
  readonly probe: number;
}

export const UNCHECKED: Check = { unseen: 0, end: 0, probe: 0 };

/** Gives the check of each of a stage's own elements, for the floors on it and the size of each component's probe. */
export function checker(
  job: Job,
  solved: Solved,
): (own: number, floors: readonly number[], probes?: readonly number[]) => Check {
  const { discrete, linearisation, residuals, uncertainties, probeResiduals } = solved;
  const { stage, targets, groups } = discrete;
  const { components, equations } = job.model;
  const gradient = zeros(lengthOf(stage));
  const firstRows = [0];
  for (const { s } of targets) firstRows.push(firstRows[firstRows.length - 1] + s.length);

  return (own, floors, probes) => {
    const { element, imposed, s } = targets[own];
    const { panel, nodes } = element;
    if (s.length === imposed || panel.kind === "inward") return UNCHECKED;
    const { count } = nodes;
    const values = solved.versions[SOLUTION].values[own];
    const [first, firstRow] = [stage.firsts[own], firstRows[own]];
    const allowances = floors.map((_, component) => allowancesOn(job, element, values, component, floors));
    let [unseen, probe] = [0, 0];
    let worse: 0 | 1 = 0;
    for (const end of [0, 1] as const) {
      if (panel.last && end === farEndOf(panel)) continue;
      const before = unseen;
      unseen = Math.max(unseen, factorMisfit(job, solved, own, imposed + end, allowances));
      for (let group = 0; group < equations.length; group++) {
        const row = firstRow + imposed + end;
        linearisation.jacobian.addRow(group, row, gradient.fill(0, first, first + components * count));
        let [scale, probeScale] = [0, 0];
        for (let component = 0; component < components; component++) {
          scale += absoluteDot(gradient, first + component * count, allowances[component], 0, count);
          if (probes)
            probeScale += probes[component] * count * largestOf(gradient, first + component * count, count);
        }
        let relative = 0;
        for (let k = firstRow; k < firstRow + imposed; k++)
          relative = Math.max(relative, linearisation.weights[groups[group].rows[k]] * uncertainties[group][k]);
        const noise = Math.min(largestOf(uncertainties[group], firstRow, imposed), STIFF * relative * scale);
        // So close to an end, rounding alone can take an argument out of a function's domain. That gives NaN.
        const excess =
          (Math.abs(residuals[group][row]) - uncertainties[group][row] - NOISE_GROWTH * noise) / scale;
        if (excess > unseen && Number.isFinite(excess)) unseen = excess;
        const misfit = Math.abs(probeResiduals?.[group][row] ?? 0) / probeScale;
        if (misfit > probe && Number.isFinite(misfit)) probe = misfit;
      }
      if (unseen > before) worse = end;
    }
    return { unseen, end: worse, probe };
  };
}

/** How far each tabulated nonlinearity is from its own value at a check, over the sliver that the nodes leave there. */
function factorMisfit(
  { model }: Job,
  { discrete, versions }: Solved,
  own: number,
  row: number,
  allowances: readonly Float64Array[],
): number {
  const { element, s, x, places } = discrete.targets[own];
  const distance = Math.abs(offsetOf(element.panel, places[row]));
  const valueHere = (component: number): number =>
    valueOn(element, versions[SOLUTION].values[own], component, s[row], distance);
  let worst = 0;
  for (const { term, component, span } of model.factors) {
    const { nonlinearity, reads } = term;
    if (!nonlinearity || x[row] <= span[0] || x[row] >= span[1] || reads.some(({ at }) => at !== undefined))
      continue;
    const exact = nonlinearity(x[row], ...reads.map((reading) => valueHere(componentOf(model, reading))));
    const misfit = Math.abs(exact - valueHere(component)) / maxNorm(allowances[component]);
    if (Number.isFinite(misfit)) worst = Math.max(worst, misfit * element.nodes.points[0]);
  }
  return worst;
}
