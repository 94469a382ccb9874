import type { NewtonOptions } from "../algebraic/newton";
import { type Basis, requireBasis } from "../basis/basis";
import { spaceFor } from "../breakpoints/fitted-space";
import { requireFlag, requireOptions } from "../options";
import { type Rule, requirePlainRule } from "../rules/rule";
import { forEveryEquation, requireDenseSize, testAt } from "./assemble";
import { collocate, differentialRefusal } from "./collocate";
import { type Discretisation, withNewton } from "./discretisation";
import { defaultRule } from "./grid";
import { stretchesOf } from "./limits";
import { project } from "./projected";
import { RESIDUAL_FEATURES } from "./residual";

/** The options of {@link collocation} and {@link galerkin}. */
export interface ProjectionOptions extends NewtonOptions {
  /**
   * The rule on each cell. Default: Gauss-Legendre, with seven points more than the degree of the basis. Under
   * a singular weight, product integration takes its place.
   */
  readonly rule?: Rule;
  /**
   * Gives the right side of the equation along the projection, in place of the projection itself. That is smooth
   * and often more accurate, but each value costs an integral.
   */
  readonly iterated?: boolean;
}

/**
 * Collocation: the equation holds at the basis's own points. Its order is that of the basis. With a basis of
 * smooth splines it takes integro-differential equations and their conditions too.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const growth = volterra({ domain: [0, 1], forcing: () => 1 });
 * solve(growth, collocation(legendreWavelets({ level: 2, degree: 9 }))).at(1); // => 2.71828182846
 */
export function collocation(basis: Basis, options: ProjectionOptions = {}): Discretisation {
  requireOptions("collocation", options);
  const { rule, iterated = false, ...rest } = options;
  const name = checkedName("Collocation", basis, { rule, iterated });
  return withNewton(
    {
      name,
      takes: iterated ? RESIDUAL_FEATURES : [...RESIDUAL_FEATURES, "derivatives", "conditions"],
      refusal: (problem) => differentialRefusal(name, problem, () => basis.on(problem.domain)),
      discretise: (problem, controls) =>
        collocate(problem, { space: spaceFor(basis, problem), rule, iterated }, controls),
    },
    rest,
  );
}

/**
 * Galerkin's method: the residual is orthogonal to the basis. Its order is that of the basis. It costs more
 * kernel values than collocation, and needs no good points.
 *
 * @example
 * import { fredholm, galerkin, solve } from "@resolvent/core";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 1], forcing: (x) => x, kernel: (x, t) => x * t });
 * solve(problem, galerkin(legendreWavelets({ level: 1, degree: 1 }))).at(1); // => 1.5000000000000
 */
export function galerkin(basis: Basis, options: ProjectionOptions = {}): Discretisation {
  requireOptions("galerkin", options);
  const { rule, iterated = false, ...rest } = options;
  return withNewton(
    {
      name: checkedName("Galerkin's method", basis, { rule, iterated }),
      takes: RESIDUAL_FEATURES,
      discretise(problem, controls) {
        const { domain, breakpoints, unknowns } = problem;
        const space = spaceFor(basis, problem);
        requireDenseSize(space.size * unknowns.length);
        const inner = rule ?? defaultRule(space);
        const products = stretchesOf(breakpoints, domain, space.breakpoints).flatMap(({ cell, from, to }) => {
          const { nodes, weights } = inner.on([from, to]);
          const rows = space.support(cell);
          return Array.from(nodes, (x, k) => {
            const { values, ...test } = testAt(space, x, cell);
            return { ...test, rows, weights: values.map((value) => weights[k] * value) };
          });
        });
        const tests = forEveryEquation(products, unknowns.length, space.size);
        return project(problem, { space, rule, tests, iterated }, controls);
      },
    },
    rest,
  );
}

function checkedName(title: string, basis: Basis, { rule, iterated }: ProjectionOptions): string {
  requireBasis(title, basis);
  if (rule !== undefined) requirePlainRule(title, rule);
  requireFlag("iterated", iterated);
  return `${iterated ? `Iterated ${title.replace("Collocation", "collocation")}` : title} with ${basis.name}`;
}
