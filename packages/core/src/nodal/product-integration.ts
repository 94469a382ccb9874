import type { NewtonOptions } from "../algebraic/newton";
import { requireDenseSize } from "../discretisation/assemble";
import { type DiscreteDefinition, type Discretisation, withNewton } from "../discretisation/discretisation";
import { interpolatesAlong, interpolationRefusal } from "../discretisation/nodal-grid";
import { RESIDUAL_FEATURES } from "../discretisation/residual";
import { InputError } from "../errors";
import type { Interval } from "../interval";
import { withFastPaths } from "../large/fast-paths";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import { type Controls, throwIfAborted } from "../method/controls";
import type { MethodDefinition } from "../method/method";
import { requireOptions } from "../options";
import { equationsIn, sidesOf } from "../problem/dimensions";
import { featuresOf } from "../problem/features";
import type { EquationProblem, Term } from "../problem/types";
import { asList } from "../problem/validation";
import { type Rule, requirePlainRule } from "../rules/rule";
import { type Axis, axisOf, type Lattice, latticeOf } from "./lattice";
import { nodalEquations } from "./nodal-equations";

/** One rule for all axes, or one for each. */
export type Rules = Rule | readonly Rule[];

/** The options of {@link productIntegration}. */
export interface ProductIntegrationOptions extends NewtonOptions {
  /**
   * On an interval too, takes an `integrand` at all the nodes of a cell that holds a limit. With one cell this
   * is the classical interpolatory scheme, which needs the integrand to be smooth on the whole square.
   */
  readonly beyondLimits?: boolean;
}

/** What a method on the nodes of some rules is made from. */
export interface NodalMethod
  extends Required<Omit<MethodDefinition<EquationProblem>, "solve" | "remembering">> {
  latticeFor(problem: EquationProblem): Lattice;
}

/**
 * The name, the refusals and the lattice of a method that works at the nodes of rules.
 *
 * @param title The start of the method's name.
 */
export function nodalMethod(title: string, rules: Rules): NodalMethod {
  const list = [...asList(rules)];
  if (list.length < 1 || list.length > 3) {
    throw new InputError("invalid-option", `${title} needs one rule, or one for each of two or three axes.`);
  }
  for (const rule of list) requirePlainRule(title, rule);
  const name = `${title} with the ${list.map((rule) => rule.name).join(" times the ")}`;
  const axisAlong = (side: Interval, k: number): Axis => axisOf(side, list[k] ?? list[0]);
  return {
    name,
    takes: [...RESIDUAL_FEATURES, "delay", "box"],
    refusal(problem) {
      const dimension = sidesOf(problem).length;
      if (list.length > 1 && list.length !== dimension) {
        return `${name} is for ${list.length} variables, and the unknown has ${dimension}.`;
      }
      const terms = equationsIn(problem).flatMap((equation) => equation.terms);
      if (dimension > 1 && terms.some(({ weights, splits }) => weights.length + splits.length > 0)) {
        return `${name} does not take singular weights or splits in several variables.`;
      }
      const reasons = sidesOf(problem).map((side, k) =>
        interpolatesAlong(problem, k) ? interpolationRefusal(name, axisAlong(side, k).grid.space) : undefined,
      );
      return reasons.find(Boolean);
    },
    latticeFor: (problem) => latticeOf(sidesOf(problem).map(axisAlong)),
  };
}

/**
 * Product integration, on an interval, a rectangle or a box: the equation is imposed at the nodes, and each
 * integral is a weighted sum of its factor there. On a smooth Fredholm equation this is Nyström's method, and
 * has the order of the rule. The residual of its `discretise` needs no matrix, which suits an iteration.
 *
 * Where a limit or a split falls inside a cell, or under a singular weight, the factor is interpolated at the
 * cell's m nodes, for an order of at most m + 1. An unknown at another argument, as in a delay, is interpolated
 * too, for an order of at most m. A kernel is taken between its limits alone, and so is, on an interval, a
 * factor that depends on x. In a box such a factor must be smooth across the cell that holds a limit.
 *
 * With a `composite` rule and more than 2000 unknowns, a linear or Hammerstein equation on an interval is solved without
 * its matrix, by FFT history sums or by hierarchical compression, and the solution then has an `errorEstimate`.
 *
 * @example
 * import { boxEquation, gaussLegendre, productIntegration, solve } from "@resolvent/core";
 * const goursat = boxEquation({ domain: [[0, 1], [0, 1]], forcing: () => 1, terms: [{ to: ["x", "x"] }] });
 * solve(goursat, productIntegration(gaussLegendre({ points: 10 }))).at([1, 1]); // => 2.279585302336
 */
export function productIntegration(rules: Rules, options: ProductIntegrationOptions = {}): Discretisation {
  requireOptions("productIntegration", options);
  const { beyondLimits = false, ...rest } = options;
  const { latticeFor, ...definition } = nodalMethod("Product integration", rules);

  function discretise(problem: EquationProblem, controls: Controls): DiscreteDefinition {
    const lattice = latticeFor(problem);
    const size = lattice.size * problem.unknowns.length;
    const { guess, along, functionOf, fixedPoint } = nodalEquations(problem, lattice, { beyondLimits });

    function sweep(z: Float64Array, jacobian?: FlatMatrix): Float64Array {
      const state = along(z);
      return z.map((_, row) => {
        throwIfAborted(controls);
        const site = state.site(
          Math.floor(row / lattice.size),
          row % lattice.size,
          jacobian ? 0 : lattice.size,
        );
        if (!jacobian) return state.residual(site);
        const entries = jacobian.rowView(row);
        return state.residual(site, (column, slope) => {
          entries[column] += slope;
        });
      });
    }

    return {
      size,
      linear: !featuresOf(problem).has("nonlinear"),
      unknowns: problem.unknowns.length,
      nodal: true,
      fixedPoint,
      guess,
      functionOf,
      residual: (z) => sweep(z),
      linearise(z) {
        requireDenseSize(size);
        const jacobian = new FlatMatrix(size, size);
        return { residual: sweep(z, jacobian), jacobian, rowScales: new Float64Array(size).fill(1) };
      },
    };
  }

  const dense = withNewton<EquationProblem>({ ...definition, discretise }, rest);
  const [rule, ...others] = asList(rules);
  const interpolatesFactor = ({ nonlinearity, splits }: Term): boolean =>
    beyondLimits || !nonlinearity || splits.length === 0;
  return others.length === 0 ? withFastPaths(dense, rule, rest, interpolatesFactor) : dense;
}
