import {
  collocation,
  type Discretisation,
  type IntervalProblem,
  type ProjectionOptions,
  type Space,
} from "@resolvent/core";
import {
  collocate,
  kernelAt,
  limitAt,
  massAtStart,
  RESIDUAL_FEATURES,
  type Residual,
  requireOneOf,
  requireOptions,
  residualOn,
  withNewton,
} from "@resolvent/core/toolkit";
import { momentsIn } from "../cardinal";
import { DEFAULT_CELLS } from "../mesh";
import { type BSplineOptions, bSplines } from "../smooth/b-splines";
import { quasiInterpolatingSplines } from "./quasi-interpolating";

/** The options of {@link quasiInterpolatingCollocation}. */
export interface QuasiCollocationOptions extends BSplineOptions, Omit<ProjectionOptions, "iterated"> {
  /**
   * "exact", the default, integrates the kernel times the spline, with singular weights by product integration.
   * "interpolated" integrates the quasi-interpolant of the whole integrand, for one kernel value per coefficient. The
   * kernel must then be smooth, also a few cells past a limit.
   */
  readonly integrals?: "exact" | "interpolated";
}

/** The residual in which each integral is a weighted sum over Greville's points, with the coefficients as values. */
function interpolatedResidual(
  problem: IntervalProblem,
  space: Space,
): (coefficients: Float64Array) => Residual {
  const { points } = space;
  const momentsOver = momentsIn(space);
  return residualOn(problem, space, {
    sumAt(term, x) {
      const [from, to] = [term.from, term.to].map((limit) => limitAt(limit, x, problem.domain));
      const moments = momentsOver(from < to ? [from, to] : [to, from]);
      const indices = [...moments.keys()].filter((index) => moments[index] !== 0);
      const weights = Float64Array.from(
        indices,
        (k) => Math.sign(to - from) * moments[k] * kernelAt(term, x, points[k], x - points[k]),
      );
      return { indices, weights };
    },
  });
}

/**
 * Collocation with quasi-interpolating splines, made for weakly singular equations on graded meshes. With exact
 * integrals it is B-spline collocation, and is solved as that. The order is degree + 1, or for a solution like
 * (x - a)^beta at most beta times the grading.
 *
 * The values that the quasi-interpolant stands for are less accurate than the solution. They are the coefficients
 * of `interpolate(quasiInterpolatingSplines(...), domain, solution.at)`.
 *
 * @example
 * import { solve, volterra } from "@resolvent/core";
 * import { gradedMesh, quasiInterpolatingCollocation } from "@resolvent/splines";
 * const abel = volterra({ domain: [0, 1], forcing: () => 1, kernel: () => -1, weight: { kind: "power", exponent: -0.5 } });
 * solve(abel, quasiInterpolatingCollocation({ cells: gradedMesh({ cells: 64, exponent: 4 }) })).at(1); // => 0.282059
 */
export function quasiInterpolatingCollocation(options: QuasiCollocationOptions = {}): Discretisation {
  requireOptions("quasiInterpolatingCollocation", options);
  const { degree, cells = DEFAULT_CELLS, points, integrals = "exact", ...rest } = options;
  requireOneOf("integrals", integrals, ["exact", "interpolated"]);
  const smooth = bSplines({ degree, cells, points });
  if (integrals === "exact") return collocation(smooth, rest);
  const basis = quasiInterpolatingSplines({ degree, cells });
  const name = `Collocation with ${basis.name}, and interpolated integrands`;
  return withNewton(
    {
      name,
      takes: RESIDUAL_FEATURES.filter((feature) => feature !== "weakly-singular"),
      refusal: (problem) =>
        problem.equations.some(({ terms }) => terms.some(({ splits }) => splits.length > 0)) ||
        massAtStart(problem) > 0
          ? `${name} does not take a kernel with a kink, a jump or a singular corner. Take exact integrals.`
          : undefined,
      discretise(problem, controls) {
        const chosen = smooth.on(problem.domain);
        const space = { ...basis.on(problem.domain), warnings: chosen.warnings };
        return collocate(
          problem,
          { space, points: chosen.points, along: interpolatedResidual(problem, space) },
          controls,
        );
      },
    },
    rest,
  );
}
