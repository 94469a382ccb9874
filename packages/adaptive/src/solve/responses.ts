// How a discrete solution moves when its equations are disturbed. Each response costs one solve with the factors at hand.

import { maxNorm, seededRandom } from "@resolvent/core/toolkit";
import { moved, scaledNorm, times, zeros } from "../arrays";
import { VANISHING } from "../engine/estimate";
import type { Root } from "../engine/newton";
import type { Job } from "../interval/job";
import { remembered } from "../space/element";
import { type Past, PROBE, RANDOM, STEADY, tableOn } from "../space/stage";
import type { Table } from "../space/table";
import { forcingNoise } from "./data";
import type { Discrete } from "./discrete";
import { type Equations, gathered } from "./equations";
import type { Linearised } from "./linearise";
import { sizesOf } from "./scales";

/** A solution on a stage's own elements, with what rounding may have done to it. */
export interface Solved {
  readonly discrete: Discrete;
  readonly linearisation: Linearised;
  /** One for each version. */
  readonly versions: readonly Table[];
  /** The random response to this stage's own rounding alone: the noise in its values. */
  readonly noise: Table;
  /** The factor by which this stage's equations magnified their disturbances. */
  readonly gain: number;
  /** The size of each component, the past included. */
  readonly sizes: readonly number[];
  /** What Newton's method left uncorrected, relative to the solution. */
  readonly correction: number;
  /** The largest residual beyond its uncertainty, relative to its terms. Only least squares leave one. */
  readonly misfit: number;
  /** For each equation, at each of its rows. */
  readonly residuals: readonly Float64Array[];
  readonly uncertainties: readonly Float64Array[];
  /** The residuals of the probe, if this is a step of a march. */
  readonly probeResiduals: readonly Float64Array[] | undefined;
}

/** The uncertainty is a worst case, in which every term is off by epsilon. About this share of it is systematic. */
const SYSTEMATIC = 0.25;
/** A correction below this adds nothing to an estimate. */
const ROUNDED = 1e-14;
/** A response is needed to a few digits only. */
const ACCURACY = 2e-4;

/** A smooth function without symmetry, of the distance in lengths of the domain. */
function lopsided(s: number): number {
  return (1 + 0.7 * s) / (1 + (s * s * s * s) / 16);
}

/** The size of the probe's forcing in each equation, which must not change in the course of a march. */
const probeUnits = remembered((_: Past): number[] => []);

/** Above this gain, a solution that is lost in its noise is no sign that large terms cancel. */
const MODEST_GAIN = 1e3;

/** An unknown that is 0 by cancellation takes the size of the terms from whose rounding its values come. */
function sizesAboveNoise(job: Job, sizes: number[], noise: Table): number[] {
  const noises = sizesOf(job, noise);
  for (const base of job.model.bases)
    if (sizes[base] <= VANISHING * noises[base])
      sizes[base] = Math.max(sizes[base], Math.min(1, noises[base] / Number.EPSILON));
  return sizes;
}

export function solvedAt(equations: Equations, { z, linearisation, correction }: Root<Linearised>): Solved {
  const { job, discrete } = equations;
  const { stage, groups, targets } = discrete;
  const { jacobian, weights, scales } = linearisation;
  const { values, args, residuals } = equations.stateAt(z);
  const uncertainties = equations.uncertaintiesAt(z, jacobian);
  const steady = uncertainties.map((own, group) => {
    const [leading, signed] = [args[group][args[group].length - 1], zeros(own.length)];
    for (let k = 0; k < own.length; k++) signed[k] = (leading?.[k] < 0 ? -SYSTEMATIC : SYSTEMATIC) * own[k];
    return signed;
  });
  job.forcings.forEach((forcing, own) => {
    const { length } = uncertainties[own];
    const size = Math.max(
      1 / weights[groups[own].rows[0]],
      1 / weights[groups[own].rows[targets[0].imposed - 1]],
    );
    uncertainties[own] = moved(uncertainties[own], 1, forcingNoise(job, forcing, targets, length, size));
  });
  const uncertainty = gathered(discrete, uncertainties);
  const random = seededRandom(discrete.rows + stage.since);
  const erratic = zeros(discrete.rows);
  for (let row = 0; row < erratic.length; row++)
    erratic[row] = random() < 0.5 ? -uncertainty[row] : uncertainty[row];

  /** The numbers' response to a disturbance of the rows, and to the same version of the past. */
  function responseTo(disturbance: Float64Array, version?: number): Float64Array {
    if (version === undefined || stage.since === 0) return linearisation.solve(disturbance, ACCURACY);
    const inherited = jacobian.times(jacobian.changeOf(zeros(z.length), version), version);
    return linearisation.solve(moved(disturbance, -1, gathered(discrete, inherited)), ACCURACY);
  }

  const noise = responseTo(erratic);
  const push = probeForcing(equations, weights);
  const pushed = gathered(discrete, push);
  const probe = job.square ? responseTo(pushed, PROBE) : zeros(z.length);
  const changes = [
    jacobian.changeOf(responseTo(gathered(discrete, steady), STEADY), STEADY),
    jacobian.changeOf(stage.since > 0 ? responseTo(erratic, RANDOM) : noise, RANDOM),
    jacobian.changeOf(probe, job.square ? PROBE : undefined),
  ];
  const versions = [values, ...changes].map((own) => tableOn(stage, own));
  const probed = job.marches && job.square ? jacobian.times(changes[2], PROBE) : undefined;
  const ownNoise = stage.since > 0 ? tableOn(stage, jacobian.changeOf(noise)) : versions[RANDOM];
  const gainOf = (response: Float64Array, disturbance: Float64Array): number =>
    scaledNorm(response, scales) / maxNorm(times(disturbance, weights)) || 0;
  const { bases, fields } = job.model;
  const hasDerivatives = fields.length > bases.length;
  /** In a stiff equation, a correction is far larger in a derivative than in the unknown itself. */
  function ownCorrection(): number {
    const step = jacobian.changeOf(linearisation.solve(equations.residual(z), ACCURACY));
    const [changes, own] = [tableOn(stage, step), versions[0]].map((table) => sizesOf(job, table));
    return Math.max(...bases.map((base) => changes[base] / own[base] || 0));
  }
  /** The factor by which the solution exceeds the size for which the rows were weighted. */
  const unforeseen = (): number => 1 / scaledNorm(scales, linearisation.scalesAt(z));
  const gain = Math.max(gainOf(noise, erratic), stage.since === 0 ? gainOf(probe, pushed) : 0);
  const sizes = sizesOf(job, versions[0], stage.past?.sizes);
  return {
    discrete,
    linearisation,
    versions,
    noise: ownNoise,
    gain,
    sizes: gain < MODEST_GAIN ? sizesAboveNoise(job, sizes, ownNoise) : sizes,
    correction: correction > ROUNDED && hasDerivatives ? Math.min(correction, ownCorrection()) : correction,
    misfit: job.square ? 0 : misfitOf(job, discrete, residuals, uncertainties, weights) / unforeseen(),
    residuals,
    uncertainties,
    probeResiduals: probed && push.map((own, group) => moved(probed[group], -1, own)),
  };
}

/** For each equation, a smooth forcing of about the size of its terms. */
function probeForcing(
  { job, discrete: { stage, groups }, balances }: Equations,
  weights: Float64Array,
): Float64Array[] {
  const units = stage.past ? probeUnits(stage.past) : [];
  return job.forcings.map((_, own) => {
    if (stage.since === 0) units[own] = 1 / weights[groups[own].rows[0]];
    const { x } = balances[own].data;
    const forcing = zeros(x.length);
    for (let k = 0; k < x.length; k++)
      forcing[k] = units[own] * lopsided((x[k] - job.breakpoints[0]) / job.length);
    return forcing;
  });
}

function misfitOf(
  { forcings }: Job,
  { groups, targets }: Discrete,
  residuals: readonly Float64Array[],
  uncertainties: readonly Float64Array[],
  weights: Float64Array,
): number {
  // Close to a singularity the rows are spoilt by design, where the last panel ends.
  const spoilt = targets.flatMap(({ element, s }) => s.map(() => element.panel.kind === "inward"));
  let misfit = 0;
  groups.forEach(({ rows }, group) => {
    rows.forEach((row, k) => {
      if (group < forcings.length && spoilt[k]) return;
      misfit = Math.max(misfit, weights[row] * (Math.abs(residuals[group][k]) - 4 * uncertainties[group][k]));
    });
  });
  return misfit;
}
