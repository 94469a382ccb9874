import {
  collocation,
  type Discretisation,
  type Equation,
  type Interval,
  type LocalTerm,
  type Mesh,
} from "@resolvent/core";
import {
  collocate,
  indicesFrom,
  ordersOfUnknowns,
  RESIDUAL_FEATURES,
  requireOneOf,
  requireOptions,
  withNewton,
} from "@resolvent/core/toolkit";
import type { VariantOptions } from "../variant";
import { bSplines } from "./b-splines";

/** The options of {@link quinticCollocation}. */
export interface QuinticOptions extends VariantOptions<"repaired" | "published" | "periodic"> {
  /** Default 32. */
  readonly cells?: Mesh;
}

const derivativeAt = (derivative: number, at: number, coefficient = 1): LocalTerm => ({
  unknown: 0,
  derivative,
  at,
  coefficient,
});

const vanishing = (...left: LocalTerm[]): Equation => ({ left, forcing: () => 0, terms: [] });

/** An equation of order m takes the first 5 - m of these. */
const END_CONDITIONS = {
  published: ([a, b]: Interval): Equation[] =>
    [4, 3].flatMap((order) => [a, b].map((end) => vanishing(derivativeAt(order, end)))),
  periodic: ([a, b]: Interval): Equation[] =>
    indicesFrom(1, 4).map((order) => vanishing(derivativeAt(order, a), derivativeAt(order, b, -1))),
};

const NOT_PERIODIC =
  "The periodic variant makes the derivatives agree at both ends. Unless those of the solution do, the result is wrong " +
  "however fine the mesh.";

/**
 * Quintic spline collocation, for integro-differential equations with their conditions. It collocates where the
 * highest derivative of the spline interpolates best, and for equations of order 1 to 4 has the order 6, 4, 4, 2.
 * Rounding grows like the number of cells to the order of the equation.
 *
 * The other variants collocate at the knots, and assume that the highest derivatives vanish at the ends
 * ("published", of order 3 at best) or that they agree at both ("periodic", which is wrong if they do not).
 *
 * @example
 * import { quinticCollocation } from "@resolvent/splines";
 * import { solve } from "resolvent";
 * const options = { domain: [0, 1], conditions: ["u(0) = 1"], method: quinticCollocation({ cells: 16 }) };
 * solve("u'(x) = -int(u(t), t, 0, x)", options).at(1); // => 0.540302306
 */
export function quinticCollocation(options: QuinticOptions = {}): Discretisation {
  requireOptions("quinticCollocation", options);
  const { cells, rule, variant = "repaired", ...rest } = options;
  requireOneOf("variant", variant, ["repaired", "published", "periodic"]);
  const basis = bSplines({ degree: 5, cells, points: "superconvergent" });
  const repaired = collocation(basis, { rule, ...rest });
  if (variant === "repaired") return repaired;
  const name = `Quintic collocation at the knots, with the ${variant} end conditions`;
  return withNewton(
    {
      name,
      takes: [...RESIDUAL_FEATURES.filter((feature) => feature !== "system"), "derivatives", "conditions"],
      refusal(problem) {
        const [order] = ordersOfUnknowns(problem);
        return order >= 1 && order <= 4
          ? repaired.refusal(problem)
          : `${name} takes equations of order 1 to 4 alone.`;
      },
      discretise(problem, controls) {
        const space = basis.on(problem.domain);
        const assumed = END_CONDITIONS[variant](problem.domain).slice(0, 5 - problem.conditions.length);
        const closed = { ...problem, conditions: [...problem.conditions, ...assumed] };
        const warned = { ...space, warnings: variant === "periodic" ? [NOT_PERIODIC] : [] };
        return collocate(closed, { space: warned, rule, points: space.breakpoints.slice(1) }, controls);
      },
    },
    rest,
  );
}
