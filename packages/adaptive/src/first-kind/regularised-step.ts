// One linearisation of an ill-posed equation, solved by Tikhonov's regularisation.

import { legendreSpace, linearOperator } from "@resolvent/core";
import { addScaled, euclideanNorm, FlatMatrix, flatProduct, singular } from "@resolvent/core/toolkit";
import { times } from "../arrays";
import type { Coordinates } from "../solve/coordinates";
import { forcingNoise } from "../solve/data";
import { type Equations, gathered } from "../solve/equations";
import { equilibrate } from "../solve/linearise";
import { coefficientsAt, discrepancyParameter, hasNullSpace, spectrumOf, surpriseOf } from "./spectrum";

/**
 * The penalty is the sum of squares of the Legendre coefficients, the k-th times one of these to the power k. The
 * first gives the norm of L2, and the others those of ever smoother functions. The data choose among them.
 */
const SMOOTHNESS = [1, 1.6, 3.5, 10];

export interface Step {
  readonly z: Float64Array;
  readonly scales: Float64Array;
  /** Relative to the square of the operator's norm. */
  readonly parameter: number;
  /** The noise that was assumed, and the size of the data, each as a mean over the rows. */
  readonly noise: number;
  readonly signal: number;
  /** Whether the residual is down to the noise that is known to be there. */
  readonly fitted: boolean;
  readonly finiteRank: boolean;
  /** Changes of z that the data would hardly notice. The error is about the root of the sum of their squares. */
  undetermined(): Float64Array[];
}

/** The matrix whose columns are the Legendre polynomials of each element, shrunk as the penalty has it. */
function priorOf({ size, slots }: Coordinates, scales: Float64Array, smoothness: number): FlatMatrix {
  const prior = new FlatMatrix(size, size);
  for (const { element, order, first } of slots) {
    const { speeds, panel, nodes } = element;
    const space = legendreSpace([0, 1], { degree: nodes.count - 1, orthonormal: true });
    const legendre = new Float64Array(nodes.count);
    nodes.points.forEach((s, node) => {
      space.evaluate(0, s, legendre);
      const unit =
        scales[first + node] *
        Math.sqrt(smoothness === 1 || panel.kind === "outward" ? speeds[node] : slots[0].element.speeds[0]);
      legendre.forEach((value, k) => {
        prior.set(first + node, first + k, value / smoothness ** k / unit);
      });
    });
    for (let k = first + nodes.count; k < first + nodes.count + order; k++) prior.set(k, k, 1 / scales[k]);
  }
  return prior;
}

/**
 * @param given The size of the error in the forcing, if it is more than rounding.
 * @param least The least relative parameter, which keeps the early steps of a nonlinear solve short.
 */
export function regularisedStep(equations: Equations, z: Float64Array, given: number, least: number): Step {
  const { job, discrete } = equations;
  const { matrix: jacobian, weights, scales } = equilibrate(equations, z);
  const scaled = z.map((value, k) => value / scales[k]);
  const data = addScaled(linearOperator(jacobian).apply(scaled), -1, times(equations.residual(z), weights));
  // Measured data have the same error in every row. Rounding is relative to a row's terms, but these may cancel.
  const own = new Set(discrete.groups.slice(0, job.forcings.length).flatMap(({ rows }) => rows));
  const typical = weights.filter((_, row) => own.has(row)).sort()[discrete.rows >> 2];
  const factors = weights.map((weight, row) =>
    own.has(row) && (given > 0 || weight > typical) ? typical / weight : 1,
  );
  factors.forEach((factor, row) => {
    data[row] *= factor;
    jacobian.rowView(row).set(jacobian.rowView(row).map((entry) => factor * entry));
  });
  const meanOf = (vector: Float64Array): number => euclideanNorm(vector) / Math.sqrt(vector.length);
  const signal = meanOf(data);
  const noises = job.forcings.map((forcing, k) =>
    forcingNoise(job, forcing, discrete.targets, discrete.groups[k].rows.length, signal / typical),
  );
  const rounding = meanOf(gathered(discrete, noises).map((noise, row) => noise * weights[row] * factors[row]));
  const known = Math.max(given * typical, rounding, Number.EPSILON * signal, 1e-150);

  const fitWith = (smoothness: number) => {
    const prior = priorOf(discrete.coordinates, scales, smoothness);
    return { prior, spectrum: spectrumOf(flatProduct(jacobian, prior), data) };
  };
  const plain = fitWith(SMOOTHNESS[0]);
  if (!(plain.spectrum.values[0] > 0)) throw singular();
  const finiteRank = hasNullSpace(plain.spectrum);
  const noise = Math.max(known, plain.spectrum.scatter);
  const fits = finiteRank ? [plain] : [plain, ...SMOOTHNESS.slice(1).map(fitWith)];
  const surprises = fits.map(({ spectrum }) => surpriseOf(spectrum, noise));
  const { prior, spectrum } = fits[surprises.indexOf(Math.min(...surprises))];

  const { values, vectors } = spectrum;
  const parameter = Math.max(
    discrepancyParameter(spectrum, Math.max(noise, spectrum.scatter)),
    least * values[0] ** 2,
  );
  const coefficients = coefficientsAt(spectrum, parameter);
  return {
    z: linearOperator(prior)
      .apply(coefficients)
      .map((value, k) => value * scales[k]),
    scales,
    parameter: parameter / values[0] ** 2,
    noise: noise / typical,
    signal: signal / typical,
    fitted: noise < 10 * known,
    finiteRank,
    undetermined() {
      // Along each singular vector, the lesser of what the residual allows and the size of the solution itself.
      const [slack, size] = [noise * Math.sqrt(discrete.rows), euclideanNorm(coefficients) || 1];
      const directions = flatProduct(prior, vectors);
      return values.map((value, k) =>
        Float64Array.from(
          directions.getColumn(k),
          (entry, row) => (entry * scales[row]) / Math.hypot(value / slack, 1 / size),
        ),
      );
    },
  };
}
