import {
  type Basis,
  type Controls,
  defineMethod,
  type IntervalProblem,
  linearOperator,
  type Matrix,
  type Method,
  type Solution,
} from "@resolvent/core";
import { euclideanNorm, flatProduct, requireBasis, requireOptions } from "@resolvent/core/toolkit";
import { SingularValueDecomposition } from "ml-matrix";
import { reduced } from "./least-squares";
import { orthonormalising } from "./orthonormal";
import { chosenParameter, type RegularisationOptions, ROUNDING, requireRegularisation } from "./parameter";
import { firstKind, type Rows, regularisedSolution, sampledEquation } from "./sampled-equation";

/** The discrepancy principle converges with any factor above 1. */
const DISCREPANCY_FACTOR = 1.1;

/** One singular value decomposition serves every parameter. */
interface Spectrum {
  readonly values: readonly number[];
  residualAt(parameter: number): number;
  coefficientsAt(parameter: number): Float64Array;
}

function spectrumOf({ functions, images, data }: Rows): Spectrum {
  const change = orthonormalising(functions);
  const { matrix, data: projected, misfit } = reduced(flatProduct(images, change), data);
  const svd = new SingularValueDecomposition(matrix as Matrix);
  const values = svd.diagonal;
  const parts = linearOperator(svd.leftSingularVectors).applyTransposed(projected);
  const synthesis = linearOperator(flatProduct(change, svd.rightSingularVectors));
  return {
    values,
    residualAt: (parameter) =>
      Math.hypot(
        misfit,
        euclideanNorm(parts.map((part, k) => (part * parameter) / (values[k] ** 2 + parameter))),
      ),
    coefficientsAt: (parameter) =>
      synthesis.apply(parts.map((part, k) => (part * values[k]) / (values[k] ** 2 + parameter))),
  };
}

/**
 * Tikhonov's regularisation of a linear equation of the first kind: the function of a space that minimises
 * |K u - f|^2 + parameter |u|^2 in L2. It exists for every kernel. Given the noise, the parameter is that which
 * leaves a residual of 1.1 times it. The `details` are the `parameter` and the `residual`.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { bSplineWavelets, tikhonov } from "@resolvent/wavelets";
 * // The integral of exp(x t) u(t) is (exp(x + 1) - 1) / (x + 1).
 * const forcing = (x: number) => -Math.expm1(x + 1) / (x + 1);
 * const laplace = fredholm({ domain: [0, 1], coefficient: 0, forcing, kernel: (x, t) => Math.exp(x * t) });
 * solve(laplace, tikhonov(bSplineWavelets({ degree: 4 }))).at(0.5); // => 1.64872
 */
export function tikhonov(basis: Basis, options: RegularisationOptions = {}): Method {
  requireOptions("tikhonov", options);
  requireBasis("tikhonov", basis);
  requireRegularisation("tikhonov", options);
  const settings = { ...options };
  const name = `Tikhonov's regularisation with ${basis.name}`;

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const equation = sampledEquation(problem, basis, settings.rule, controls);
    const { values, residualAt, coefficientsAt } = spectrumOf(equation.normed);
    const square = values[0] ** 2;
    const choice = chosenParameter(
      settings,
      {
        equation,
        range: [ROUNDING ** 2 * square, 1e6 * square],
        residualAt,
        residualFor: (noise) => DISCREPANCY_FACTOR * noise,
      },
      controls,
    );
    const { parameter } = choice;
    return regularisedSolution(problem, name, equation, {
      ...choice,
      coefficients: coefficientsAt(parameter),
      residual: residualAt(parameter),
      condition: Math.sqrt((square + parameter) / (values[values.length - 1] ** 2 + parameter)),
    });
  }

  return defineMethod({ ...firstKind(name), solve });
}
