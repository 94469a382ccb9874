import { stretchesOf, valueOfLimit } from "../discretisation/limits";
import { singularitiesAt } from "../discretisation/term-quadrature";
import type { Interval } from "../interval";
import type { Reference } from "../method/convergence";
import { requireArgument, requireOptions } from "../options";
import { integralEquation } from "../problem/constructors";
import type { TermSpec } from "../problem/specs";
import type { IntervalProblem, Term } from "../problem/types";
import { singularQuadrature } from "../rules/singular";

/** A problem whose solution is known. */
export interface Manufactured {
  readonly problem: IntervalProblem;
  readonly exact: Reference;
}

/** The solution and the integrals from which {@link manufacture} makes a problem. */
export interface ManufactureSpec {
  readonly domain: Interval;
  /** One entry for each unknown: the solution, which must be smooth, and the integrals of its equation. */
  readonly equations: readonly { readonly exact: (x: number) => number; readonly terms: readonly TermSpec[] }[];
}

/** The forcing is exact to rounding if polynomials of this degree resolve the integrand between its splits. */
const DEGREE = 120;

/**
 * The system u = f + integrals, with f made so that given functions solve it. Its unknowns are u1, u2, ...
 *
 * @example
 * import { manufacture } from "@resolvent/core/testing";
 * const { problem } = manufacture({ domain: [0, 1], equations: [{ exact: Math.exp, terms: [{ to: "x" }] }] });
 * problem.equations[0].forcing(0.7); // => 1.00000000000000
 */
export function manufacture(spec: ManufactureSpec): Manufactured {
  requireOptions("manufacture", spec);
  const { domain, equations } = spec;
  requireArgument("manufacture", "a list of equations", equations, Array.isArray(equations));
  const exact: Reference = (x, unknown) => equations[unknown].exact(x);
  const problem: IntervalProblem = integralEquation({
    domain,
    unknowns: equations.map((_, k) => `u${k + 1}`),
    equations: equations.map(({ terms }, own) => ({
      terms,
      forcing: (x: number): number =>
        problem.equations[own].terms.reduce(
          (rest, term) => rest - integralAlong(term, exact, x),
          exact(x, own),
        ),
    })),
  });
  return { problem, exact };
}

function integralAlong(term: Term, exact: Reference, x: number): number {
  const [from, to, ...splits] = [term.from, term.to, ...term.splits].map((limit) => valueOfLimit(limit, x));
  const range: Interval = [Math.min(from, to), Math.max(from, to)];
  let sum = 0;
  for (const stretch of stretchesOf(splits, range, range)) {
    const options = { singularities: singularitiesAt(term, x), degree: DEGREE };
    const { nodes, weights, offsetsFrom } = singularQuadrature([stretch.from, stretch.to], options);
    const gaps = offsetsFrom(x);
    nodes.forEach((t, k) => {
      const values = term.reads.map(({ unknown, at = t }) =>
        exact(typeof at === "number" ? at : at(x, t), unknown),
      );
      const factor = term.integrand?.(x, t, ...values) ?? term.nonlinearity?.(t, ...values) ?? values[0] ?? 1;
      sum += weights[k] * (term.kernel?.(x, t, gaps[k]) ?? 1) * factor;
    });
  }
  return from < to ? sum : -sum;
}
