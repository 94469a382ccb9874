import type { NewtonOptions } from "../algebraic/newton";
import { cellOf } from "../interval";
import { withFastPaths } from "../large/fast-paths";
import type { Controls } from "../method/controls";
import type { MethodDefinition } from "../method/method";
import { equationsIn } from "../problem/dimensions";
import { featuresOf } from "../problem/features";
import type { IntervalProblem, Term } from "../problem/types";
import { type Rule, requirePlainRule } from "../rules/rule";
import { assemble, forEveryEquation, requireDenseSize } from "./assemble";
import { startingValues } from "./balance";
import { type DiscreteDefinition, type Discretisation, withNewton } from "./discretisation";
import { interpolatesAlong, interpolationRefusal, nodalGrid } from "./nodal-grid";
import { nodalPatch } from "./patch";
import { solvePointwise } from "./pointwise";
import { RESIDUAL_FEATURES, residualOnGrid } from "./residual";

/**
 * The value at a fixed point is left out: it is not among the unknowns, and interpolating it would lose the
 * order.
 */
const NYSTROM_FEATURES: MethodDefinition["takes"] = RESIDUAL_FEATURES.filter((one) => one !== "point-values");

/**
 * Nyström's method: the rule replaces each integral, the equation is imposed at its nodes, and the equation
 * itself then gives the solution between them. On a smooth Fredholm equation it has the order of the rule.
 *
 * Where a limit or a split falls inside a cell of the rule, or the term has a singular weight, the unknown is
 * interpolated at the cell's nodes and the product is integrated accurately. The kernel is never taken outside
 * the limits. With m nodes in a cell, the order is then at most m + 1 (m + 1 + exponent under a singular
 * weight).
 *
 * A large linear or Hammerstein equation takes the fast paths of `productIntegration`.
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
    if (!interpolatesAlong(problem, 0)) return undefined;
    return interpolationRefusal(name, nodalGrid(rule.on(problem.domain), problem.domain).space);
  }

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const { domain, unknowns, equations } = problem;
    const quadrature = rule.on(domain);
    const { nodes } = quadrature;
    const size = nodes.length;
    requireDenseSize(size * unknowns.length);
    // Where only whole cells occur, they are summed as one.
    const grid = nodalGrid(
      interpolatesAlong(problem, 0) ? quadrature : { nodes, weights: quadrature.weights },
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
    const system = assemble(problem, along, forEveryEquation(tests, unknowns.length, size), size, controls);
    return {
      ...system,
      size: size * unknowns.length,
      nodal: true,
      fixedPoint: !featuresOf(problem).has("coefficient"),
      guess: () => startingValues(problem, nodes),
      functionOf(z) {
        const state = along(z.slice());
        return (point, unknown) => {
          const x = point as number;
          const sites = equations.map((_, index) => state.site(index, x));
          const known = sites.map((site) => ({ balance: site.balance, values: state.argumentsAt(site) }));
          const nearby = unknowns.map((_, own) => z[own * size + cellOf(nodes, x)]);
          return solvePointwise(equationsIn(problem), known, nearby)[unknown];
        };
      },
    };
  }

  // Between the nodes this method interpolates the unknown, and the fast paths the factor.
  const agrees = ({ from, to, weights, splits, nonlinearity }: Term): boolean =>
    splits.length === 0 && (!nonlinearity || (weights.length === 0 && from !== "x" && to !== "x"));
  const dense = withNewton({ name, takes: NYSTROM_FEATURES, refusal, discretise }, options);
  return withFastPaths(dense, rule, options, agrees);
}
