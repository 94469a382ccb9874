import { invert } from "../algebraic/invert";
import type { NewtonOptions } from "../algebraic/newton";
import { type Basis, expansion, type Space } from "../basis/basis";
import { InputError, SolveError } from "../errors";
import { cellOf } from "../interval";
import { lu } from "../linear-algebra/lu";
import type { Controls } from "../method/controls";
import { integralEquation } from "../problem/constructors";
import type { IntervalProblem } from "../problem/types";
import { type Rule, requirePlainRule } from "../rules/rule";
import { maxNorm } from "../vector";
import { assemble, requireDenseSize, type Test } from "./assemble";
import { startingFunction } from "./balance";
import { type DiscreteDefinition, type Discretisation, withNewton } from "./discretisation";
import { defaultRule } from "./grid";
import { stretchesOf } from "./limits";
import { TabulatedPatch } from "./patch";
import { RESIDUAL_FEATURES, residualOn } from "./residual";

export interface ProjectionOptions extends NewtonOptions {
  /**
   * The rule on each cell. Default: Gauss-Legendre, with seven points more than the degree of the basis. Under
   * a singular weight, product integration takes its place.
   */
  readonly rule?: Rule;
}

/**
 * Collocation: the equation holds at the basis's own points. Its order is that of the basis.
 *
 * @example
 * import { collocation, solve, volterra } from "@resolvent/core";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const growth = volterra({ domain: [0, 1], forcing: () => 1 });
 * solve(growth, collocation(legendreWavelets({ level: 2, degree: 9 }))).at(1); // => 2.71828182846
 */
export function collocation(basis: Basis, options: ProjectionOptions = {}): Discretisation {
  return projection("Collocation", basis, options, (space) =>
    Array.from(space.points, (x, row) => ({
      ...basisAt(space, cellOf(space.breakpoints, x), x),
      rows: [row],
      weights: [1],
    })),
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
  return projection("Galerkin's method", basis, options, (space, { domain, breakpoints }, rule) =>
    stretchesOf(breakpoints, domain, space.breakpoints).flatMap(({ cell, from, to }) => {
      const { nodes, weights } = rule.on([from, to]);
      const rows = space.support(cell);
      return Array.from(nodes, (x, k) => {
        const { values, ...test } = basisAt(space, cell, x);
        return { ...test, rows, weights: values.map((value) => weights[k] * value) };
      });
    }),
  );
}

function basisAt(
  space: Space,
  cell: number,
  x: number,
): Omit<Test, "rows" | "weights"> & { values: Float64Array } {
  const values = new Float64Array(space.support(cell).length);
  space.evaluate(cell, x, values);
  return { x, values, patch: new TabulatedPatch(space, cell, Float64Array.of(x)), basisScale: maxNorm(values) };
}

function projection(
  title: string,
  basis: Basis,
  { rule: chosenRule, ...newtonOptions }: ProjectionOptions,
  testsOf: (space: Space, problem: IntervalProblem, rule: Rule) => Test[],
): Discretisation {
  if (typeof basis?.on !== "function") throw new InputError("invalid-option", `${title} needs a basis.`);
  if (chosenRule) requirePlainRule(title, chosenRule);

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const space = basis.on(problem.domain);
    const { size } = space;
    const total = size * problem.unknowns.length;
    requireDenseSize(total);
    const rule = chosenRule ?? defaultRule(space);
    const tests = testsOf(space, problem, rule);
    const system = assemble(problem, residualOn(problem, space, { rule }), tests, size, controls);

    /** The coefficients of a function are the solution of the equation u = f, whose matrix is the same for every f. */
    function project(functions: readonly ((x: number) => number)[]): Float64Array[] {
      const zero = new Float64Array(size);
      const systems = functions.map((f) => {
        const identity = integralEquation({ domain: problem.domain, forcing: (x) => -f(x) });
        return assemble(identity, residualOn(identity, space), tests, size, controls);
      });
      const inverse = invert(systems[0].linearise(zero), lu);
      if (inverse) return systems.map(({ residual }) => inverse.solve(residual(zero)));
      throw new SolveError(
        "singular-system",
        `${title} cannot tell the ${basis.name} apart. Take a larger rule.`,
      );
    }

    return {
      ...system,
      size: total,
      guess() {
        const start = new Float64Array(total);
        const blocks = project(problem.unknowns.map((_, own) => startingFunction(problem, own)));
        for (const [own, block] of blocks.entries()) start.set(block, own * size);
        return start;
      },
      functionOf(z) {
        const functions = problem.unknowns.map((_, k) => expansion(space, z.slice(k * size, (k + 1) * size)));
        return (x, unknown) => functions[unknown](x as number);
      },
    };
  }

  return withNewton(
    { name: `${title} with ${basis.name}`, takes: RESIDUAL_FEATURES, discretise },
    newtonOptions,
  );
}
