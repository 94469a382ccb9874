// The inverse of a stage's Jacobian: by elimination, by least squares, or by GMRES if its weights are compressed.

import { lu } from "@resolvent/core";
import { type FlatMatrix, isFailure, singular } from "@resolvent/core/toolkit";
import { absoluteDot, partDot, times, UNDERFLOW, zeros } from "../arrays";
import { krylovAt } from "../engine/krylov";
import { type Linearisation, noRoot } from "../engine/newton";
import { MAX_SIZE, spend } from "../interval/job";
import { tableOn } from "../space/stage";
import type { Discrete } from "./discrete";
import { type Equations, gathered, type Jacobian } from "./equations";
import { leastSquares } from "./least-squares";
import { scalesOf } from "./scales";

export interface Linearised extends Linearisation {
  readonly jacobian: Jacobian;
  /** The factor of each row, and the scale of each number, which make the system's entries comparable. */
  readonly weights: Float64Array;
  readonly scales: Float64Array;
}

/** A Jacobian whose columns are multiplied by their scales, and whose rows are then made to have a sum of 1. */
export interface Equilibrated extends Pick<Linearised, "jacobian" | "weights" | "scales"> {
  readonly matrix: FlatMatrix;
}

/** From this condition number on, rounding in the entries alone could make the matrix singular. */
export const SINGULAR = 0.02 / Number.EPSILON;
/** Elimination does this many operations in the time that one kernel value takes to compute and assemble. */
const FLOPS_PER_KERNEL_VALUE = { square: 450, rectangular: 100 };
/** An unknown whose share in every equation is below this is lost in the rounding of other terms, and takes their size. */
const LEAST_SHARE = 1e-3;
/** Scales still serve if none has changed by this factor more than another. */
const SKEW = 1e3;
/** Where elimination could take over, GMRES gets about as much time as that would take. */
const GMRES_STEPS = { beforeElimination: 60, last: 300 };

function naturalScales({ job, discrete }: Equations, z: Float64Array): Float64Array {
  const { stage, coordinates } = discrete;
  return scalesOf(job, stage, coordinates, tableOn(stage, coordinates.expand(z)));
}

export function equilibrate(
  equations: Equations,
  z: Float64Array,
  natural = naturalScales(equations, z),
): Equilibrated {
  const { job, discrete } = equations;
  const jacobian = equations.jacobianAt(z);
  const matrix = jacobian.matrix(job);
  const { rows, columns, storage } = matrix;
  const unknowns = job.model.orders.length;
  const scales = unknowns > 1 ? raisedScales(matrix, discrete, unknowns, natural) : natural;
  const weights = zeros(rows);
  for (let row = 0, first = 0; row < rows; row++, first += columns) {
    let sum = 0;
    for (let k = 0; k < columns; k++) sum += Math.abs(storage[first + k]) * scales[k];
    const weight = sum > UNDERFLOW * Number.EPSILON ? 1 / sum : 1;
    for (let k = 0; k < columns; k++) storage[first + k] *= weight * scales[k];
    weights[row] = weight;
  }
  return { jacobian, matrix, weights, scales };
}

/**
 * Raises the scales of each unknown of a system until it has a share in some equation, in the geometric mean over that
 * equation's rows. One unknown may pull the next up with it.
 */
function raisedScales(
  { columns, storage }: FlatMatrix,
  { coordinates: { slots }, groups }: Discrete,
  unknowns: number,
  natural: Float64Array,
): Float64Array {
  // For each equation and each of its rows, the size of each unknown's terms.
  const equations = groups.slice(0, unknowns).map(({ rows }) => {
    const imposed = rows.filter((row) => row >= 0);
    const sums = zeros(imposed.length * unknowns);
    imposed.forEach((row, own) => {
      for (const { element, unknown, order, first } of slots)
        sums[own * unknowns + unknown] += absoluteDot(
          storage,
          row * columns + first,
          natural,
          first,
          element.nodes.count + order,
        );
    });
    return sums;
  });
  const factors = zeros(unknowns).fill(1);
  for (let pass = 0, raised = true; raised && pass < unknowns; pass++) {
    const shares = zeros(unknowns);
    for (const sums of equations) {
      const logarithms = zeros(unknowns);
      for (let first = 0; first < sums.length; first += unknowns) {
        const total = partDot(sums, first, factors, 0, unknowns);
        for (let k = 0; total > 0 && k < unknowns; k++)
          logarithms[k] += Math.log((sums[first + k] * factors[k]) / total);
      }
      for (let k = 0; k < unknowns; k++)
        shares[k] = Math.max(shares[k], Math.exp((logarithms[k] * unknowns) / sums.length));
    }
    raised = shares.some((share) => share > 0 && share < LEAST_SHARE);
    for (let k = 0; k < unknowns; k++) if (shares[k] > 0 && shares[k] < LEAST_SHARE) factors[k] /= shares[k];
  }
  const scales = natural.slice();
  for (const { element, unknown, order, first } of slots)
    for (let k = first; k < first + element.nodes.count + order; k++) scales[k] *= factors[unknown];
  return scales;
}

export function linearise(equations: Equations, z: Float64Array): Linearised {
  equations.job.spent.iterations++;
  return equations.discrete.compressed ? byKrylov(equations, z) : byFactors(equations, z);
}

function byFactors(equations: Equations, z: Float64Array): Linearised {
  const { job } = equations;
  const natural = naturalScales(equations, z);
  const { jacobian, matrix, weights, scales } = equilibrate(equations, z, natural);
  spend(
    job,
    (matrix.rows * matrix.columns ** 2) / FLOPS_PER_KERNEL_VALUE[job.square ? "square" : "rectangular"],
  );
  const inverse = factored(equations, matrix);
  const solve = (residual: Float64Array): Float64Array =>
    times(inverse.solve(times(residual, weights)), scales);

  function scalesAt(other: Float64Array): Float64Array {
    if (other === z) return scales;
    const own = naturalScales(equations, other);
    for (let k = 0; k < own.length; k++) if (scales[k] > natural[k]) own[k] = Math.max(own[k], scales[k]);
    return own;
  }

  let condition: number | undefined;
  return {
    direct: true,
    jacobian,
    weights,
    scales,
    solve,
    correctionFor: solve,
    scalesAt,
    suits(other) {
      const own = scalesAt(other);
      let [least, most] = [Number.POSITIVE_INFINITY, 0];
      for (let k = 0; k < own.length; k++) {
        least = Math.min(least, own[k] / scales[k]);
        most = Math.max(most, own[k] / scales[k]);
      }
      return most <= SKEW * least;
    },
    condition: () => (condition ??= inverse.norm()),
  };
}

function factored({ job }: Equations, matrix: FlatMatrix): ReturnType<typeof leastSquares> {
  try {
    const inverse = job.square ? lu(matrix) : leastSquares(matrix);
    if (job.square || inverse.norm() < SINGULAR) return inverse;
  } catch (error) {
    if (!isFailure(error, "singular-system")) throw error;
  }
  throw job.model.linear ? singular() : noRoot("met a singular linearisation");
}

function byKrylov(equations: Equations, z: Float64Array): Linearised {
  const { job, discrete } = equations;
  const jacobian = equations.jacobianAt(z);
  const pivots = gathered(
    discrete,
    equations.balances.map(({ data }) => data.coefficients[0]),
  );
  const magnitudes = gathered(discrete, equations.uncertaintiesAt(z, jacobian));
  const inverse = krylovAt(
    {
      linear: job.model.linear,
      times: (change) => gathered(discrete, jacobian.times(jacobian.changeOf(change))),
      pivots,
      scalesAt: (at) =>
        naturalScales(equations, at).map((scale, k) =>
          Math.max(scale, magnitudes[k] / Number.EPSILON / Math.abs(pivots[k])),
        ),
      maxSteps: z.length <= MAX_SIZE.square ? GMRES_STEPS.beforeElimination : GMRES_STEPS.last,
      onProduct(taken) {
        job.spent.gmresSteps++;
        spend(job, (discrete.entries + 2 * taken * z.length) / PRODUCTS_PER_KERNEL_VALUE);
      },
    },
    z,
  );
  return { ...inverse, jacobian, weights: inverse.scales.map((scale, k) => 1 / Math.abs(scale * pivots[k])) };
}

/** A loop does this many multiplications in the time of one kernel value. */
const PRODUCTS_PER_KERNEL_VALUE = 30;
