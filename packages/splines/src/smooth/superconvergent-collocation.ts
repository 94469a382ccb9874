import { collocation, type Discretisation, featuresOf, type IntervalProblem } from "@resolvent/core";
import {
  collocate,
  massAtStart,
  maxNorm,
  meshPoints,
  RESIDUAL_FEATURES,
  requireInRange,
  requireOneOf,
  requireOptions,
  withNewton,
} from "@resolvent/core/toolkit";
import { DEFAULT_CELLS, equalCellsOf } from "../mesh";
import type { VariantOptions } from "../variant";
import { volterraRefusal } from "../volterra";
import { bSplines } from "./b-splines";
import { panelResidual } from "./shifted-panels";

/** The options of {@link knotErrorEstimate} and {@link superconvergentCollocation}. */
export interface SuperconvergentOptions extends VariantOptions {
  /** Default 4. Above 6, rounding grows fast. */
  readonly degree?: number;
  /** Equal cells. Default 32. */
  readonly cells?: number;
}

const SAMPLED =
  "The published variant applies a plain rule to a singular kernel, and takes the integral as 0 at the left end. Its " +
  "error need not fall unless the solution vanishes where the kernel is singular. Take the repaired variant.";

/**
 * Superconvergent spline collocation, made for Volterra equations: nonlinear ones, those with an outer factor,
 * stiff ones and cordial ones. Their matrix is triangular but for a few diagonals, and is eliminated in O(n^2).
 *
 * The order is degree + 1. For an even degree it is degree + 2 at the knots and midpoints, if the rule has more than
 * degree / 2 Gauss points and the kernel is not cordial. The published variant integrates on panels that straddle
 * the knots, and on a cordial equation it converges only if the solution vanishes at the left end.
 *
 * @example
 * import { solve, volterra } from "@resolvent/core";
 * import { superconvergentCollocation } from "@resolvent/splines";
 * const decay = volterra({ domain: [0, 1], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, superconvergentCollocation({ degree: 4, cells: 32 })).at(1); // => 0.50000000
 */
export function superconvergentCollocation(options: SuperconvergentOptions = {}): Discretisation {
  requireOptions("superconvergentCollocation", options);
  const { degree = 4, cells = DEFAULT_CELLS, rule, variant = "repaired", ...rest } = options;
  requireOneOf("variant", variant, ["repaired", "published"]);
  const basis = bSplines({ degree, cells, points: "superconvergent" });
  const { text } = equalCellsOf(cells, 1);
  const general = collocation(basis, { rule, ...rest });
  const published = variant === "published";
  const name = `${published ? "Published s" : "S"}uperconvergent collocation of degree ${degree} on ${text}`;
  return withNewton(
    {
      name,
      takes: published ? RESIDUAL_FEATURES : [...RESIDUAL_FEATURES, "derivatives", "conditions"],
      refusal: (problem) => (published ? volterraRefusal(name, problem) : general.refusal(problem)),
      discretise(problem, controls) {
        const space = basis.on(problem.domain);
        const along = published ? panelResidual(problem, space, rule) : undefined;
        const discrete = collocate(problem, { space, rule, along }, controls);
        const sampled = published && (featuresOf(problem).has("weakly-singular") || massAtStart(problem) > 0);
        return {
          ...discrete,
          warnings: (root) => [...(discrete.warnings?.(root) ?? []), ...(sampled ? [SAMPLED] : [])],
        };
      },
    },
    rest,
  );
}

/**
 * Estimates the largest absolute error of `superconvergentCollocation` at the knots of half as many cells, from the
 * distance between the two solutions. It is asymptotic: the data must be smooth and both meshes fine enough.
 *
 * @example
 * import { volterra } from "@resolvent/core";
 * import { knotErrorEstimate } from "@resolvent/splines";
 * knotErrorEstimate(volterra({ domain: [0, 1], forcing: () => 1 }), { degree: 2, cells: 32 }) < 1e-7; // => true
 */
export function knotErrorEstimate(problem: IntervalProblem, options: SuperconvergentOptions = {}): number {
  requireOptions("knotErrorEstimate", options);
  const { degree = 4, cells = DEFAULT_CELLS } = options;
  requireInRange("Half the number of cells", cells / 2, { integer: true });
  const [fine, coarse] = [cells, cells / 2].map((count) =>
    superconvergentCollocation({ ...options, cells: count }).solve(problem),
  );
  const distances = meshPoints(problem.domain, cells / 2).flatMap((x) =>
    problem.unknowns.map((own) => fine.at(x, own) - coarse.at(x, own)),
  );
  return maxNorm(distances) / (2 ** (degree + 2 - (degree % 2)) - 1);
}
