import {
  type Controls,
  defineMethod,
  gaussLegendre,
  InputError,
  type IntervalProblem,
  integrate,
  type Method,
  type Solution,
  SolveError,
  solutionOf,
} from "@resolvent/core";
import { maxNorm, meshPoints, NOTABLE_LOSS, stretchesOf, sumNorm } from "@resolvent/core/toolkit";
import { dataOf, unknownTerms } from "../moments";
import { curvesOf, type Jump, jumpOf } from "./jump";
import { firstKind } from "./sampled-equation";

/** A residual that is the same for all x and above this, relative to the terms, is no error of the mesh. */
const INCONSISTENT = 1e-3;

/** The residual of the equation of the first kind at some points, and the size of its terms there. */
function residualsOf(
  problem: IntervalProblem,
  { curve, kernel }: Jump,
  { at }: Solution,
): { values: number[]; sizes: number[] } {
  const { domain, equations } = problem;
  const data = dataOf(problem, equations[0]);
  const rule = gaussLegendre({ points: 16 });
  const parts = meshPoints(domain, [0, 1 / 64, 0.25, 0.5, 0.75, 63 / 64, 1]).map((x) => [
    data(x),
    ...stretchesOf([curve(x)], domain, meshPoints(domain, 32)).map(({ from, to }) =>
      integrate((t) => kernel(x, t) * at(t), rule.on([from, to])),
    ),
  ]);
  // At one point all terms may vanish, so its neighbours count too.
  const sizes = parts.map((_, k) => Math.max(...parts.slice(Math.max(0, k - 1), k + 2).map(sumNorm)) || 1);
  return { values: parts.map((terms) => terms.reduce((sum, term) => sum + term)), sizes };
}

/**
 * Solves a linear equation of the first kind whose kernel jumps across a curve from corner to corner, as a Volterra
 * kernel does across the diagonal. Its derivative is an equation of the second kind, which needs no regularisation
 * and goes to the given method. The derivatives are numerical and keep about ten digits, so the data must be smooth
 * and exact. The `details` hold the relative `residual` of the original equation, which must hold too.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { byDifferentiation, legendreWavelets } from "@resolvent/wavelets";
 * // The integral of cos(x - t) u(t) up to x is x, for u = 1 + x^2 / 2.
 * const problem = volterra({ domain: [0, 2], coefficient: 0, forcing: (x) => -x, kernel: (x, t) => Math.cos(x - t) });
 * solve(problem, byDifferentiation(collocation(legendreWavelets()))).at(1); // => 1.5000000000
 */
export function byDifferentiation(method: Method): Method {
  if (typeof method?.solve !== "function")
    throw new InputError("invalid-option", "byDifferentiation needs a method.");
  const name = `Differentiation, then ${method.name}`;
  const { refusal: kindRefusal } = firstKind(name);

  function refusal(problem: IntervalProblem): string | undefined {
    const terms = unknownTerms(problem.equations[0]);
    const fixed = terms
      .flatMap(({ from, to, splits }) => [from, to, ...splits])
      .filter((t) => typeof t === "number");
    const single = curvesOf(terms).length > 0 && fixed.every((t) => problem.domain.includes(t));
    return (
      kindRefusal?.(problem) ??
      (single && problem.breakpoints.length === 0
        ? undefined
        : `${name} needs smooth data, and a kernel that jumps across a curve and is smooth elsewhere.`)
    );
  }

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const jump = jumpOf(problem);
    const solution = method.solve(jump.derivative, controls);
    const { values, sizes } = residualsOf(problem, jump, solution);
    const residual = maxNorm(values.map((value, k) => value / sizes[k]));
    if (residual > INCONSISTENT && maxNorm(values) > 10 * (Math.max(...values) - Math.min(...values))) {
      throw new SolveError(
        "singular-system",
        "The equation has no solution: that of its derivative misses it by a constant. For a Volterra equation, check " +
          "that the forcing vanishes where the integral does.",
      );
    }
    const doubt =
      `The solution leaves a relative residual of ${residual.toExponential(0)}. Refine the mesh; if the residual stays, ` +
      "the data are not smooth, or the equation has no solution.";
    const { size, iterations, condition, warnings } = solution;
    return solutionOf(problem, (x) => solution.at(x), {
      method: name,
      size,
      iterations,
      condition,
      details: { residual },
      warnings: [...warnings, ...(residual > NOTABLE_LOSS ? [doubt] : [])],
    });
  }

  return defineMethod({
    name,
    takes: ["first-kind", "fredholm", "volterra", "variable-limits"],
    refusal,
    solve,
  });
}
