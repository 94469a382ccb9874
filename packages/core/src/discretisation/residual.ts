import type { Space } from "../basis/basis";
import type { Interval } from "../interval";
import { requireLength } from "../linear-algebra/products";
import { lazily } from "../memoise";
import { rejectUnknown } from "../options";
import type { Feature } from "../problem/features";
import type { IntervalProblem, Term } from "../problem/types";
import type { Rule } from "../rules/rule";
import { type Balance, balanceAt, readingsOf } from "./balance";
import { factorOf, pointPatch } from "./factor";
import { defaultRule, type Grid, gridOf } from "./grid";
import { nodalPatch, type Patch } from "./patch";
import { type SeriesSum, seriesSums } from "./series-sum";

import { type TermQuadrature, termQuadrature } from "./term-quadrature";
import { differentiate, type Sum, sumOf } from "./term-sum";

/** What {@link residualOn} takes in any space, for the `takes` of a method. The list does not grow within a major version. */
export const RESIDUAL_FEATURES = [
  "fredholm",
  "volterra",
  "variable-limits",
  "weakly-singular",
  "nonlinear",
  "urysohn",
  "outer",
  "coefficient",
  "point-values",
  "system",
] as const satisfies readonly Feature[];

/** What a marching method, which has summed a part of each integral already, says of a site. */
export interface SiteOptions {
  /** @internal The basis at x, if the caller has it. */
  readonly patch?: Patch;
  /** If given, the integrals run over the t in it alone. */
  readonly window?: Interval;
  /** For each integral, its part outside the window. Default 0. */
  readonly outside?: readonly number[];
}

/** One equation at one x, with all that does not depend on the unknowns computed. */
export interface Site extends Pick<SiteOptions, "window" | "outside"> {
  readonly equation: number;
  readonly x: number;
  /** @internal */
  readonly balance: Balance;
  /** @internal */
  readonly integrals: readonly TermQuadrature[];
  /** @internal The patch of each reading outside the integrals. */
  readonly points: readonly Patch[];
}

/** The residual at one site. */
export interface ResidualValue {
  /** left - forcing - integrals. */
  readonly value: number;
  /** An estimate of its error from rounding. */
  readonly uncertainty: number;
  /** How strongly the value depends on the unknowns outside the integrals: 1 for u(x) = forcing + integrals. */
  readonly localScale: number;
}

/** The residual of a problem along given functions. */
export interface Residual {
  /**
   * Prepares an equation at x. The site serves for other coefficients too. The conditions are numbered after the
   * equations.
   */
  site(equation: number, x: number, options?: SiteOptions): Site;
  /**
   * The residual at a site. Its derivatives by the coefficients are added to `gradient`, if that is given;
   * those that belong to cells left of `since` may be left out.
   */
  evaluate(site: Site, gradient?: Float64Array, since?: number): ResidualValue;
  /** The values of a site's integrals, and then those of its readings outside them. */
  argumentsAt(site: Site): number[];
}

/** The options of {@link residualOn}. */
export interface ResidualOptions {
  /** The rule on each cell. Default: Gauss-Legendre, with seven points more than the degree of the space. */
  readonly rule?: Rule;
  /** In place of the rule, a method's own sum for each integral. It takes no notice of a site's `window`. */
  readonly sumAt?: (term: Term, x: number) => PointSum;
}

/** An integral as a weighted sum of its factor at some of a space's `points`, where the coefficients count as values. */
export interface PointSum {
  readonly indices: readonly number[];
  /** One for each index. They hold the kernel and any singular weight. */
  readonly weights: Float64Array;
}

/**
 * The residual of a problem on a space, from which every projection method is built. The result takes the
 * coefficients of all unknowns, one unknown after the other.
 */
export function residualOn(
  problem: IntervalProblem,
  space: Space,
  { rule = defaultRule(space), sumAt, ...rest }: ResidualOptions = {},
): (coefficients: Float64Array) => Residual {
  rejectUnknown("residualOn", rest);
  return residualOnGrid(problem, gridOf(space, rule), sumAt && quadratureFrom(sumAt, space));
}

type OwnQuadrature = (term: Term, x: number) => TermQuadrature;

function quadratureFrom(sumAt: (term: Term, x: number) => PointSum, { points }: Space): OwnQuadrature {
  const patchAt = lazily((index) => nodalPatch(Float64Array.of(points[index]), index));
  return (term, x) => {
    const { indices, weights } = sumAt(term, x);
    return { x, patches: indices.map(patchAt), weights };
  };
}

export function residualOnGrid(
  problem: IntervalProblem,
  grid: Grid,
  ownQuadrature?: OwnQuadrature,
): (coefficients: Float64Array) => Residual {
  const { space } = grid;
  const length = problem.domain[1] - problem.domain[0];
  const plans = [...problem.equations, ...problem.conditions].map((equation) => ({
    equation,
    readings: readingsOf(equation),
    terms: equation.terms,
  }));

  return (coefficients) => {
    requireLength("The number of coefficients", coefficients.length, space.size * problem.unknowns.length);
    const factors = plans.map(({ terms }) => terms.map((term) => factorOf(term, space, coefficients)));
    const bySeries = plans.map(({ terms }) =>
      terms.map((term) => seriesSums(term, space, grid.rule, coefficients)),
    );

    function site(
      index: number,
      x: number,
      { patch = pointPatch(space, x), window, outside }: SiteOptions = {},
    ): Site {
      const { equation, readings, terms } = plans[index];
      return {
        equation: index,
        x,
        window,
        outside,
        balance: balanceAt(equation, x),
        integrals: terms.map((term) => ownQuadrature?.(term, x) ?? termQuadrature(term, grid, x, window)),
        points: readings.map(({ derivative, at }) =>
          (typeof at === "number" ? pointPatch(space, at) : patch).differentiated(derivative),
        ),
      };
    }

    const sumsAt = ({ equation, integrals, window }: Site): (Sum | SeriesSum)[] =>
      integrals.map(
        (quadrature, k) =>
          (window || ownQuadrature ? undefined : bySeries[equation][k]?.(quadrature.x)) ??
          sumOf(quadrature, factors[equation][k]),
      );

    const argumentsOf = ({ equation, points, outside }: Site, sums: readonly Sum[]): number[] => [
      ...sums.map(({ value }, k) => value + (outside?.[k] ?? 0)),
      ...points.map(
        (patch, k) => patch.sample(coefficients, plans[equation].readings[k].unknown * space.size)[0],
      ),
    ];

    function evaluate(at: Site, gradient?: Float64Array, since = -Infinity): ResidualValue {
      const { equation, balance, integrals, points } = at;
      const { readings, terms } = plans[equation];
      const sums = sumsAt(at);
      const args = argumentsOf(at, sums);
      const value = balance.residual(args);
      const slopes = balance.slopes(args);
      let uncertainty = Number.EPSILON * Math.abs(balance.forcing);
      let localScale = 0;
      sums.forEach((sum, k) => {
        uncertainty += Math.abs(slopes[k]) * sum.uncertainty;
        if (!gradient) return;
        if ("differentiate" in sum) sum.differentiate(slopes[k], gradient);
        else differentiate(integrals[k], factors[equation][k], terms[k], slopes[k], space, gradient, since);
      });
      points.forEach((patch, k) => {
        const slope = slopes[sums.length + k];
        uncertainty += Number.EPSILON * Math.abs(slope * args[sums.length + k]);
        if (gradient) patch.spread(Float64Array.of(slope), 0, gradient, readings[k].unknown * space.size);
        localScale += Math.abs(slope) / length ** readings[k].derivative;
      });
      return { value, uncertainty, localScale };
    }

    return { site, evaluate, argumentsAt: (at) => argumentsOf(at, sumsAt(at)) };
  };
}
