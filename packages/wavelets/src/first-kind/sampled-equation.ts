import {
  type Basis,
  type Controls,
  expansion,
  type Findings,
  featuresOf,
  InputError,
  type IntervalProblem,
  type MethodDefinition,
  type Rule,
  type Solution,
  type Space,
  solutionOf,
} from "@resolvent/core";
import {
  brief,
  denseRow,
  euclideanNorm,
  FlatMatrix,
  maxNorm,
  rowAt,
  singular,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { dataOf, momentsOf, unknownTerms } from "../moments";
import { singleScaleOf } from "../multilevel/wavelet-space";
import { onCells } from "../projector";

/** K u = f at some points, with each row times a factor. */
export interface Rows {
  /** The functions of the space, and K of them. */
  readonly functions: FlatMatrix;
  readonly images: FlatMatrix;
  readonly data: Float64Array;
}

export interface SampledEquation {
  readonly space: Space;
  /** At the nodes of a Gauss rule, times the roots of its weights, so that Euclidean norms are those of L2. */
  readonly normed: Rows;
  /** The norm of f. */
  readonly norm: number;
  at(points: ArrayLike<number>): Rows;
}

/** Both methods take a dense decomposition that the fast kernels do not have. */
const MAX_SIZE = 300;
/** The search for the parameter takes squares of products of these sizes, which must not overflow. */
const MAX_DECADES = 40;

/** What both regularisations take. */
export function firstKind(name: string): Omit<MethodDefinition, "solve"> {
  return {
    name,
    takes: ["first-kind", "fredholm", "volterra", "variable-limits", "weakly-singular"],
    refusal(problem) {
      if (!featuresOf(problem).has("first-kind")) return `${name} is for equations of the first kind.`;
      return unknownTerms(problem.equations[0]).length > 0
        ? undefined
        : `${name} needs the unknown under an integral.`;
    },
  };
}

export function sampledEquation(
  problem: IntervalProblem,
  basis: Basis,
  rule: Rule | undefined,
  controls: Controls,
): SampledEquation {
  const space = singleScaleOf(basis, problem.domain);
  if (space.size > MAX_SIZE) {
    throw new InputError(
      "limit-exceeded",
      `These settings make ${space.size} unknowns, and a regularisation takes at most ${MAX_SIZE}. Take fewer cells.`,
    );
  }
  const [equation] = problem.equations;
  const [moments, known] = [momentsOf(problem, unknownTerms(equation), space, rule), dataOf(problem, equation)];

  function at(points: ArrayLike<number>, factorOf: (row: number) => number = () => 1): Rows {
    const table = (rowOf: (x: number) => Float64Array): FlatMatrix => {
      const matrix = new FlatMatrix(points.length, space.size);
      for (let row = 0; row < points.length; row++) {
        throwIfAborted(controls);
        matrix.rowView(row).set(rowOf(points[row]).map((entry) => factorOf(row) * entry));
      }
      return matrix;
    };
    return {
      // The convention is 0 = forcing + integrals.
      data: Float64Array.from(points, (x, row) => -factorOf(row) * known(x)),
      functions: table((x) => denseRow(rowAt(space, x), space.size)),
      images: table(moments),
    };
  }

  const { nodes, weights } = onCells(space);
  const normed = at(nodes, (row) => Math.sqrt(weights[row]));
  const [functions, images, data] = [normed.functions.storage, normed.images.storage, normed.data].map(maxNorm);
  if (images === 0) throw singular();
  if ([functions, images, data || 1].some((size) => Math.abs(Math.log10(size)) > MAX_DECADES)) {
    throw new InputError(
      "limit-exceeded",
      `A regularisation needs the forcing and the integrals to be between 1e-${MAX_DECADES} and 1e${MAX_DECADES} in size. Rescale the equation.`,
    );
  }
  return { space, normed, norm: euclideanNorm(normed.data), at };
}

export interface Regularised extends Pick<Findings, "iterations" | "condition" | "warnings"> {
  readonly coefficients: Float64Array;
  readonly parameter: number;
  readonly residual: number;
}

export function regularisedSolution(
  problem: IntervalProblem,
  method: string,
  { space }: SampledEquation,
  { coefficients, parameter, residual, warnings, ...findings }: Regularised,
): Solution {
  const illPosed =
    `An equation of the first kind may have many solutions, or none. This one is regularised with the parameter ` +
    `${brief(parameter)}, and its residual ${residual.toExponential(1)} does not bound its error.`;
  return solutionOf(problem, expansion(space, coefficients), {
    ...findings,
    method,
    size: space.size,
    details: { parameter, residual },
    warnings: [illPosed, ...(space.warnings ?? []), ...warnings],
  });
}
