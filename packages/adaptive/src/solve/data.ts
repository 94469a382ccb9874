// The known functions of an equation at its targets.

import type { Equation } from "@resolvent/core";
import { maxNorm, spacingOf } from "@resolvent/core/toolkit";
import { zeros } from "../arrays";
import { type Data, filled } from "../engine/balance";
import type { Job } from "../interval/job";
import type { Targets } from "../operator/targets";
import { errorAtPlace, noiseAt, valueAtPlace } from "../space/near-anchor";
import { nodesOf, slopesOf } from "../space/nodes";
import { between, numberOf, type Place } from "../space/place";

type Known = (x: number) => number;

/** The spacing of doubles, as a share of a panel, between which the rounding of its nodes is undone. */
const GRAINS = [4 * Number.EPSILON, 1e-7];
/** The noise in a forcing is measured at one point in so many. */
const NOISE_STRIDE = 8;

function isGraded({ element: { panel } }: Targets): boolean {
  return panel.kind === "inward" || panel.kind === "power";
}

/** A function at all rows. */
function tabulate({ model }: Job, known: Known, all: readonly Targets[], rows: number): Float64Array {
  const values = zeros(rows);
  let first = 0;
  for (const targets of all) {
    const { places, x } = targets;
    if (isGraded(targets))
      for (let k = 0; k < x.length; k++)
        values[first + k] = valueAtPlace(known, places[k], model.problem.domain);
    else for (let k = 0; k < x.length; k++) values[first + k] = known(x[k]);
    if (targets.element.panel.kind === "plain" && targets.imposed > 1) steady(targets, values, first);
    first += x.length;
  }
  return values;
}

/**
 * Near x = 100000 a node is rounded by 1e-11, and sin(x) with it. The rounding is known exactly, so the values are moved
 * back to the true nodes along the slope of their polynomial.
 */
function steady(
  { element: { panel }, places, x, imposed }: Targets,
  values: Float64Array,
  first: number,
): void {
  const length = between(panel.from, panel.to);
  const grain = spacingOf(numberOf(panel.from), numberOf(panel.to)) / length;
  if (!(grain > GRAINS[0] && grain < GRAINS[1])) return;
  const slopes = slopesOf(nodesOf(imposed), values, first);
  if (!Number.isFinite(maxNorm(slopes))) return;
  for (let k = 0; k < x.length; k++) {
    const slope = slopes[k < imposed ? k : (k - imposed) * (imposed - 1)];
    values[first + k] += (slope * (places[k].anchor - x[k] + places[k].offset)) / length;
  }
}

export function dataOn(job: Job, { left }: Equation, forcing: Known, all: readonly Targets[]): Data {
  const x: number[] = [];
  const optional: boolean[] = [];
  for (const targets of all) {
    for (let k = 0; k < targets.x.length; k++) {
      x.push(targets.x[k]);
      optional.push(k >= targets.imposed);
    }
  }
  const coefficients = left.map(({ coefficient }) =>
    typeof coefficient === "number" ? filled(x.length, coefficient) : tabulate(job, coefficient, all, x.length),
  );
  return { x, forcing: tabulate(job, forcing, all, x.length), coefficients, optional };
}

/**
 * For each row, the noise in the forcing there or at a row nearby.
 *
 * @param size That of the equation's terms. What is not far smaller is no rounding.
 */
export function forcingNoise(
  { model }: Job,
  forcing: Known,
  all: readonly Targets[],
  rows: number,
  size: number,
): Float64Array {
  const noises = zeros(rows);
  let first = 0;
  for (const targets of all) {
    const { places, imposed, x } = targets;
    const compute = (place: Place): number => valueAtPlace(forcing, place, model.problem.domain);
    for (let k = 0; k < imposed; k += NOISE_STRIDE) {
      const row = Math.min(imposed - 1, k + 1);
      // Points that doubles represent leave out the rounding of x, which has been undone.
      const step = x[row] + places[row].offset * 2 ** -16.5 - x[row];
      const noise = isGraded(targets)
        ? noiseAt(
            (steps) =>
              compute({ anchor: places[row].anchor, offset: places[row].offset * (1 + steps * 2 ** -16.5) }),
            size,
          )
        : noiseAt((steps) => forcing(x[row] + steps * step), size);
      noises.fill(noise, first + k, first + Math.min(imposed, k + NOISE_STRIDE));
    }
    for (let k = 0; isGraded(targets) && k < imposed; k++)
      noises[first + k] += errorAtPlace(forcing, places[k], model.problem.domain);
    if (x.length > imposed) noises.set([noises[first], noises[first + imposed - 1]], first + imposed);
    first += x.length;
  }
  return noises;
}
