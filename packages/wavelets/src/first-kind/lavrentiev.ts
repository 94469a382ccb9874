import {
  type Basis,
  type Controls,
  defineMethod,
  type IntervalProblem,
  linearOperator,
  lu,
  type Method,
  type Solution,
  SolveError,
} from "@resolvent/core";
import {
  addScaled,
  brief,
  euclideanNorm,
  FlatMatrix,
  flatProduct,
  indicesFrom,
  invert,
  pointAlong,
  requireBasis,
  requireOneOf,
  requireOptions,
} from "@resolvent/core/toolkit";
import { EigenvalueDecomposition } from "ml-matrix";
import { reduced } from "./least-squares";
import { orthonormalising, symmetricPart } from "./orthonormal";
import { chosenParameter, type RegularisationOptions, requireRegularisation } from "./parameter";
import { firstKind, type Rows, regularisedSolution, sampledEquation } from "./sampled-equation";

export interface LavrentievOptions extends RegularisationOptions {
  /** Default "repaired". */
  readonly variant?: "repaired" | "published";
}

const NOT_CONVERGENT =
  "The published choice of the parameter does not converge as the noise falls. Take the repaired variant.";

/** The sign that makes the operator mostly positive; the least value of (K u, u) / (u, u) then; and its size. */
function definiteness({ functions, images }: Rows): { sign: number; least: number; size: number } {
  const change = orthonormalising(functions);
  const changed = flatProduct(images, change);
  const matrix = flatProduct(change.transpose(), flatProduct(functions.transpose(), changed));
  const { realEigenvalues } = new EigenvalueDecomposition(symmetricPart(matrix), { assumeSymmetric: true });
  const [lowest, highest] = [Math.min(...realEigenvalues), Math.max(...realEigenvalues)];
  const size = euclideanNorm(changed.storage);
  return highest >= -lowest ? { sign: 1, least: lowest, size } : { sign: -1, least: -highest, size };
}

/** The solution of (K + shift) u = f at some points, by least squares if they are more than the unknowns. */
function shiftedSolve(
  { functions, images, data }: Rows,
  shift: number,
): { coefficients: Float64Array; condition: number } | undefined {
  const { rows, columns } = images;
  const square = reduced(
    new FlatMatrix(rows, columns, addScaled(images.storage, shift, functions.storage)),
    data,
  );
  const inverse = invert({ jacobian: square.matrix }, lu);
  return inverse && { coefficients: inverse.solve(square.data), condition: inverse.condition };
}

/**
 * Lavrentiev's regularisation of a linear equation of the first kind: parameter u + K u = f, by collocation. It is
 * safe only if K or -K is positive semidefinite, and warns otherwise; `tikhonov` takes any kernel. Given the noise,
 * the parameter leaves a residual of sqrt(noise |f|). The `details` are the `parameter` and the `residual`.
 * On a Volterra equation its solution has a thin layer at the left end, where it is f / parameter; prefer
 * `byDifferentiation` there.
 *
 * The published variant (Rostami and Maleknejad, 2019) fits the middles of 2 cells - 1 equal parts by least squares,
 * and asks for a residual equal to the noise. The noise then makes an error as large as the solution, however small
 * it is.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { bSplineWavelets, lavrentiev } from "@resolvent/wavelets";
 * const forcing = (x: number) => -Math.expm1(x + 1) / (x + 1);
 * const laplace = fredholm({ domain: [0, 1], coefficient: 0, forcing, kernel: (x, t) => Math.exp(x * t) });
 * solve(laplace, lavrentiev(bSplineWavelets({ degree: 4 }), { parameter: 0.001 })).at(0.5); // => 1.649951495
 */
export function lavrentiev(basis: Basis, options: LavrentievOptions = {}): Method {
  requireOptions("lavrentiev", options);
  const { variant = "repaired", ...settings } = options;
  requireBasis("lavrentiev", basis);
  requireOneOf("variant", variant, ["repaired", "published"]);
  requireRegularisation("lavrentiev", settings);
  const published = variant === "published";
  const name = `Lavrentiev's regularisation with ${basis.name}`;

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const equation = sampledEquation(problem, basis, settings.rule, controls);
    const { space, normed, norm } = equation;
    const count = Math.max(space.size, 2 * space.breakpoints.length - 3);
    const rows = equation.at(
      published
        ? indicesFrom(0, count).map((k) => pointAlong(problem.domain, (k + 0.5) / count))
        : space.points,
    );
    const { sign, least, size } = definiteness(normed);
    const { apply } = linearOperator(normed.images);
    const residualOf = (coefficients: Float64Array): number =>
      euclideanNorm(addScaled(apply(coefficients), -1, normed.data));
    const choice = chosenParameter(
      settings,
      {
        equation,
        range: [1e-13 * size, 1e6 * size],
        residualAt(parameter) {
          const found = shiftedSolve(rows, sign * parameter);
          return found ? residualOf(found.coefficients) : Infinity;
        },
        residualFor: (noise) => (published ? noise : Math.sqrt(noise * norm)),
      },
      controls,
    );
    const found = shiftedSolve(rows, sign * choice.parameter);
    if (!found) {
      throw new SolveError(
        "singular-system",
        "The regularised equation is singular to working precision. Take a larger parameter, or Tikhonov's regularisation.",
      );
    }
    const indefinite =
      `The kernel is not semidefinite: its operator has values down to ${brief(least)}, so the error has poles in the ` +
      "parameter and need not fall with it. Take Tikhonov's regularisation.";
    const warnings = [
      ...choice.warnings,
      ...(least < -choice.parameter / 10 ? [indefinite] : []),
      ...(published && settings.noise !== undefined ? [NOT_CONVERGENT] : []),
    ];
    const residual = residualOf(found.coefficients);
    return regularisedSolution(problem, name, equation, { ...choice, ...found, residual, warnings });
  }

  return defineMethod({ ...firstKind(name), solve });
}
