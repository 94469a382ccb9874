import {
  type Controls,
  collocation,
  defineMethod,
  type Equation,
  type IntervalProblem,
  type LinearSolver,
  type Method,
  newton,
  type Solution,
  SolveError,
  solutionOf,
} from "@resolvent/core";
import {
  collocate,
  maxNorm,
  pseudoInverse,
  requireInRange,
  requireOneOf,
  requireOptions,
} from "@resolvent/core/toolkit";
import { DEFAULT_CELLS } from "../mesh";
import type { VariantOptions } from "../variant";
import { type ExtendedCubicOptions, extendedCubicSplines } from "./extended-cubic";

/** The options of {@link extendedCubicCollocation}. */
export interface ExtendedCubicCollocationOptions extends ExtendedCubicOptions, VariantOptions {}

/** The published scheme takes a singular value decomposition at each step. */
const MAX_PUBLISHED_CELLS = 400;
/** Differences in the Jacobian leave noise of about 1e-12 in a singular value that should be 0. */
const CUTOFF = 1e-10;
/** A least-squares solution that leaves more than this, relative to its size, solves nothing. */
const CONSISTENT = 1e-10;

const UNDETERMINED =
  "The published equations are singular: the end values fix the spline at the knots, but not between them. This is " +
  "the solution nearest to that of the repaired variant.";

function givesValueAt(end: number, { left, terms, outer }: Equation): boolean {
  return left.length === 1 && left[0].at === end && terms.length === 0 && !outer;
}

/**
 * Collocation with extended cubic B-splines, at the knots and in the middle of both end cells.
 *
 * The published variant has the solution's two end values in place of those middles, as the problem's conditions.
 * A user seldom knows them, and for a kernel of rank one they make the equations singular, which draws a warning.
 * Between the knots its order is 3, or 1 for a shape other than 0.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { gaussTuran } from "@resolvent/quadrature";
 * import { extendedCubicCollocation } from "@resolvent/splines";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, extendedCubicCollocation({ rule: gaussTuran({ points: 4, s: 2 }) })).at(0); // => 1.919032
 */
export function extendedCubicCollocation(options: ExtendedCubicCollocationOptions = {}): Method {
  requireOptions("extendedCubicCollocation", options);
  const { cells = DEFAULT_CELLS, shape, rule, variant = "repaired", ...rest } = options;
  requireOneOf("variant", variant, ["repaired", "published"]);
  const basis = extendedCubicSplines({ cells, shape });
  const repaired = collocation(basis, { rule, ...rest });
  if (variant === "repaired") return repaired;
  requireInRange("cells", cells, { atMost: MAX_PUBLISHED_CELLS });
  const name = `Published collocation with ${basis.name}`;

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const selfContained = repaired.discretise({ ...problem, conditions: [] }, controls);
    const start = newton(selfContained, selfContained.start(), rest, controls).root;
    const space = basis.on(problem.domain);
    const discrete = collocate(problem, { space, rule, points: space.breakpoints }, controls);
    let rank = space.size;
    const linearSolver: LinearSolver = (matrix) => {
      const inverse = pseudoInverse(matrix, CUTOFF);
      rank = inverse.rank;
      return inverse;
    };
    const { root, iterations, condition } = newton(discrete, start, { ...rest, linearSolver }, controls);
    const allowed = Math.max(CONSISTENT, rest.tolerance ?? 0) * Math.max(1, maxNorm(root));
    if (rank < space.size && maxNorm(discrete.residual(root)) > allowed) {
      throw new SolveError(
        "singular-system",
        "The published equations are singular, and no spline meets both end values. Check them, or take the repaired " +
          "variant, which needs none.",
      );
    }
    const warnings = [...(space.warnings ?? []), ...(rank < space.size ? [UNDETERMINED] : [])];
    return solutionOf(problem, discrete.functionOf(root), {
      method: name,
      size: space.size,
      iterations,
      condition,
      warnings,
    });
  }

  return defineMethod({
    name,
    takes: ["fredholm", "nonlinear", "urysohn", "conditions"],
    refusal: ({ domain, conditions }) =>
      conditions.length === 2 && domain.every((end) => conditions.some((one) => givesValueAt(end, one)))
        ? undefined
        : `${name} needs the value of the solution at each end, as two conditions.`,
    solve,
  });
}
