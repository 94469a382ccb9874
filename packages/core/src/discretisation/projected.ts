// What collocation and Galerkin's method share: the unknowns lie in a space, and the residual meets some tests.

import { invert } from "../algebraic/invert";
import type { AlgebraicSystem } from "../algebraic/system";
import { expansions, type Space } from "../basis/basis";
import { SolveError } from "../errors";
import { profileSolver } from "../linear-algebra/profile";
import type { Controls } from "../method/controls";
import { integralEquation } from "../problem/constructors";
import { leadingUnknowns, ordersOfUnknowns, vanishing } from "../problem/differential";
import { equationsIn } from "../problem/dimensions";
import type { IntervalProblem, Term } from "../problem/types";
import type { Rule } from "../rules/rule";
import { assemble, requireDenseSize, type Test } from "./assemble";
import { startingFunction } from "./balance";
import type { DiscreteDefinition } from "./discretisation";
import { solvePointwise } from "./pointwise";
import { type Residual, residualOn } from "./residual";

export interface Projection {
  readonly space: Space;
  readonly rule?: Rule;
  /** One discrete equation for each coefficient of each unknown. */
  readonly tests: readonly Test[];
  /** The tests that fit one function. Default: those of the first equation. */
  readonly fitting?: readonly Test[];
  /** In place of the residual by the rule. */
  readonly along?: (coefficients: Float64Array) => Residual;
  readonly iterated?: boolean;
}

export function project(
  problem: IntervalProblem,
  projection: Projection,
  controls: Controls,
): DiscreteDefinition {
  const { space, rule, tests, iterated } = projection;
  const { unknowns } = problem;
  const total = space.size * unknowns.length;
  requireDenseSize(total);
  const systemBy = (along: (coefficients: Float64Array) => Residual): AlgebraicSystem => ({
    ...assemble(problem, along, tests, space.size, controls),
    linearSolver: profileSolver(unknowns.length),
  });
  const system = systemBy(projection.along ?? residualOn(problem, space, { rule }));
  // A rule with derivatives is a polynomial of high degree in the slopes, and has roots that the equation lacks.
  const hasSeries = [...problem.equations, ...problem.conditions].some(({ terms }) =>
    terms.some(({ series }) => series),
  );
  const wild = rule?.withDerivatives && space.series && hasSeries && !system.linear && !projection.along;
  return {
    ...system,
    approach: wild
      ? systemBy(residualOn(problem, space, { rule: { ...rule, withDerivatives: undefined } }))
      : undefined,
    size: total,
    warnings: () => space.warnings ?? [],
    guess: () =>
      problem.guess || ordersOfUnknowns(problem).every((order) => order === 0)
        ? fitStart(problem, projection, controls)
        : polynomialStart(problem, projection, controls),
    functionOf(z) {
      const at = expansions(space, z);
      if (!iterated) return at;
      const iterate = iterateOf(problem, projection, z.slice());
      return (x, unknown) =>
        iterate(
          x as number,
          unknowns.map((_, own) => at(x, own)),
        )[unknown];
    },
  };
}

/** The coefficients of a function are the solution of the equation u = f, whose matrix is the same for every f. */
function fitStart(
  problem: IntervalProblem,
  { space, tests, fitting }: Projection,
  controls: Controls,
): Float64Array {
  const own = fitting ?? tests.filter(({ equation }) => equation === 0);
  const zero = new Float64Array(space.size);
  const systems = problem.unknowns.map((_, unknown) => {
    const start = startingFunction(problem, unknown);
    const identity = integralEquation({ domain: problem.domain, forcing: (x) => -start(x) });
    return assemble(identity, residualOn(identity, space), own, space.size, controls);
  });
  const inverse = invert(systems[0].linearise(zero), profileSolver(1));
  if (inverse) return Float64Array.from(systems.flatMap(({ residual }) => [...inverse.solve(residual(zero))]));
  throw new SolveError(
    "singular-system",
    "The points of this method cannot tell the functions of its basis apart. Take other points, or a larger rule.",
  );
}

/** The functions whose highest derivatives vanish and which meet the conditions, linearised at 0; or else 0. */
function polynomialStart(
  problem: IntervalProblem,
  { space, tests }: Projection,
  controls: Controls,
): Float64Array {
  const orders = ordersOfUnknowns(problem);
  const equations = (leadingUnknowns(problem) ?? []).map((unknown) =>
    vanishing({ unknown, derivative: orders[unknown], coefficient: 1 }),
  );
  const bare = { ...problem, equations };
  const zero = new Float64Array(space.size * orders.length);
  const linearisation = assemble(bare, residualOn(bare, space), tests, space.size, controls).linearise(zero);
  const step = invert(linearisation, profileSolver(orders.length))?.solve(linearisation.residual);
  return step?.map((entry) => -entry) ?? zero;
}

/**
 * Sloan's iterate: the equations solved for the unknowns at x, with the projection under the integrals. These are
 * cut at x, where many kernels have a kink.
 */
function iterateOf(
  problem: IntervalProblem,
  { space, rule }: Projection,
  coefficients: Float64Array,
): (x: number, nearby: number[]) => Float64Array {
  const equations = problem.equations.map((equation) => ({
    ...equation,
    terms: equation.terms.map((term): Term => ({ ...term, splits: [...term.splits, "x"] })),
  }));
  const state = residualOn({ ...problem, equations }, space, { rule })(coefficients);
  return (x, nearby) => {
    const sites = equations.map((_, index) => state.site(index, x));
    const known = sites.map((site) => ({ balance: site.balance, values: state.argumentsAt(site) }));
    return solvePointwise(equationsIn(problem), known, nearby);
  };
}
