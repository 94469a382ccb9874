import { type NewtonOptions, newton } from "../algebraic/newton";
import type { Linearisation } from "../algebraic/system";
import { cellOf } from "../interval";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import type { Controls } from "../method/controls";
import type { MethodDefinition } from "../method/method";
import type { IntervalProblem } from "../problem/types";
import { type Rule, requirePlainRule } from "../rules/rule";
import { assemble, requireDenseSize } from "./assemble";
import { readingsOf, startingFunction } from "./balance";
import { type DiscreteProblem, type Discretisation, withNewton } from "./discretisation";
import { lebesgueConstant, nodalGrid } from "./nodal-grid";
import { nodalPatch } from "./patch";
import { RESIDUAL_FEATURES, type Residual, residualOnGrid } from "./residual";

/**
 * The value at a fixed point is left out: it is not among the unknowns, and interpolating it would lose the
 * order.
 */
export const NYSTROM_FEATURES: MethodDefinition["takes"] = RESIDUAL_FEATURES.filter(
  (one) => one !== "point-values",
);

/** Interpolation that magnifies errors by more than this is no basis for a method. */
const MAX_LEBESGUE_CONSTANT = 1e4;
/** The most nodes in a cell in which the method interpolates, as that costs the cube of their number. */
const MAX_INTERPOLATED_NODES = 500;

/**
 * Nyström's method: the rule replaces each integral, the equation is imposed at its nodes, and the equation
 * itself then gives the solution between them. On a smooth Fredholm equation it has the order of the rule.
 *
 * Where a limit or a split falls inside a cell of the rule, or the term has a singular weight, the unknown is
 * interpolated at the cell's nodes and the product is integrated accurately. The kernel is never taken outside
 * the limits. With m nodes in a cell, the order is then at most m + 1 (m + 1 + exponent under a singular
 * weight).
 *
 * @example
 * import { composite, gaussLegendre, nystrom, solve, volterra } from "@resolvent/core";
 * const abel = volterra({ domain: [0, 1], forcing: (x) => 1 - 2 * Math.sqrt(x), weight: { kind: "power", exponent: -0.5 } });
 * solve(abel, nystrom(composite(gaussLegendre({ points: 4 }), 8))).at(1); // => 1.00000000000
 */
export function nystrom(rule: Rule, options: NewtonOptions = {}): Discretisation {
  requirePlainRule("Nyström's method", rule);
  const name = `Nyström's method with the ${rule.name}`;

  function refusal(problem: IntervalProblem): string | undefined {
    if (!needsInterpolation(problem)) return undefined;
    const { space } = nodalGrid(rule.on(problem.domain), problem.domain);
    if (space.degree < MAX_INTERPOLATED_NODES && lebesgueConstant(space) <= MAX_LEBESGUE_CONSTANT)
      return undefined;
    return (
      `${name} would have to interpolate at ${space.degree + 1} nodes at once for this equation, which is unstable or ` +
      "too costly. Use a composite rule with fewer nodes in each cell."
    );
  }

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteProblem {
    const { domain, unknowns, equations } = problem;
    const quadrature = rule.on(domain);
    const { nodes } = quadrature;
    const size = nodes.length;
    requireDenseSize(size * unknowns.length);
    // Where only whole cells occur, they are summed as one.
    const grid = nodalGrid(
      needsInterpolation(problem) ? quadrature : { nodes, weights: quadrature.weights },
      domain,
    );
    const along = residualOnGrid(problem, grid);
    const patches = Array.from(nodes, (x, row) => nodalPatch(Float64Array.of(x), row));
    const tests = patches.map((patch, row) => ({
      x: nodes[row],
      patch,
      basisScale: 1,
      rows: [row],
      weights: [1],
    }));
    const system = assemble(problem, along, tests, size, controls);
    const linear = equations.every(({ outer }) => !outer?.reads.length);
    return {
      ...system,
      start() {
        const start = new Float64Array(size * unknowns.length);
        if (system.linear) return start;
        for (const own of unknowns.keys()) start.set(nodes.map(startingFunction(problem, own)), own * size);
        return start;
      },
      functionOf(z) {
        const state = along(z.slice());
        return (x, unknown) => {
          const nearby = unknowns.map((_, own) => (linear ? 0 : z[own * size + cellOf(nodes, x)]));
          return extend(problem, state, x, nearby, linear)[unknown];
        };
      },
    };
  }

  return withNewton({ name, takes: NYSTROM_FEATURES, refusal, discretise }, options);
}

function needsInterpolation(problem: IntervalProblem): boolean {
  const [a, b] = problem.domain;
  const terms = problem.equations.flatMap((equation) => equation.terms);
  return terms.some(
    ({ from, to, splits, weights }) => from !== a || to !== b || splits.length + weights.length > 0,
  );
}

/**
 * Nyström's formula: with the integrals at x known from the nodes, the equations are solved for the values at
 * x.
 */
function extend(
  problem: IntervalProblem,
  state: Residual,
  x: number,
  start: number[],
  linear: boolean,
): Float64Array {
  const rows = problem.equations.map((equation, index) => {
    const site = state.site(index, x);
    const integrals = state.integrals(site);
    const readings = readingsOf(equation);
    const argumentsAt = (values: Float64Array): number[] => [
      ...integrals,
      ...readings.map(({ unknown }) => values[unknown]),
    ];
    return { balance: site.balance, readings, first: integrals.length, argumentsAt };
  });
  const residual = (values: Float64Array): Float64Array =>
    Float64Array.from(rows, ({ balance, argumentsAt }) => balance.residual(argumentsAt(values)));
  const linearise = (values: Float64Array): Linearisation => {
    const jacobian = new FlatMatrix(rows.length, rows.length);
    rows.forEach(({ balance, readings, first, argumentsAt }, row) => {
      const slopes = balance.slopes(argumentsAt(values));
      for (const [k, { unknown }] of readings.entries()) jacobian.rowView(row)[unknown] += slopes[first + k];
    });
    return { residual: residual(values), jacobian };
  };
  return newton({ linear, residual, linearise }, start).root;
}
