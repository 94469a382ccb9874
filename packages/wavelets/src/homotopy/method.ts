// The linear problems of one variable, as a method for equations that core or the equation text has made.

import { defineMethod, type Equation, type IntervalProblem, type Method, solutionOf } from "@resolvent/core";
import { rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import type { BoundaryCondition, BoundaryValueProblem } from "./problem";
import { type GridOptions, solveBoundaryValues } from "./solve";
import { COARSEST } from "./two-levels";

const NAME = "coiflet-galerkin";

/** The condition as u^(derivative) + robin u = value at one point, if it has that form. */
function pointCondition({
  left,
  forcing,
  terms,
}: Equation): (BoundaryCondition<number> & { at: number }) | undefined {
  const at = left[0]?.at;
  if (typeof at !== "number" || terms.length > 0 || left.some((term) => term.at !== at)) return undefined;
  const factorOf = (order: number): number =>
    left
      .filter(({ derivative }) => derivative === order)
      .reduce((sum, { coefficient: c }) => sum + (typeof c === "number" ? c : c(at)), 0);
  const orders = [...new Set(left.map(({ derivative }) => derivative))].filter(
    (order) => factorOf(order) !== 0,
  );
  if (orders.length === 0 || orders.filter(Boolean).length > 1) return undefined;
  const derivative = Math.max(...orders);
  const lead = factorOf(derivative);
  return { at, derivative, robin: derivative === 0 ? 0 : factorOf(0) / lead, value: forcing(at) / lead };
}

/** The boundary value problem that an equation is, or what the method does not take in it. */
function translated({
  domain,
  equations: [equation],
  conditions,
}: IntervalProblem): BoundaryValueProblem | string {
  const order = Math.max(...equation.left.map(({ derivative }) => derivative));
  if (order !== 2 && order !== 4) return "equations other than differential ones of order 2 or 4";
  if (conditions.some(({ outer }) => outer)) return "nonlinear conditions";
  if (conditions.some(({ left }) => left.some(({ derivative }) => derivative >= order)))
    return `conditions on a derivative of order ${order} or more`;
  const atPoints = conditions.map(pointCondition);
  const [left, right] = domain.map((end) =>
    atPoints.flatMap((condition) => {
      const { at, ...rest } = condition ?? {};
      return at === end ? [rest as BoundaryCondition<number>] : [];
    }),
  );
  const distinct = (end: BoundaryCondition<number>[]): number => new Set(end.map((one) => one.derivative)).size;
  if (conditions.length !== order || distinct(left) !== order / 2 || distinct(right) !== order / 2)
    return "conditions other than equally many at each end, each on u, one of its derivatives, or the two";
  const linear = equation.left.map(({ derivative, coefficient }) => ({ derivative, coefficient }));
  return { domain, linear, source: equation.forcing, conditions: { left, right } };
}

/**
 * `solveBoundaryValues` as a method, for a linear differential equation that has no integral.
 *
 * @example
 * import { coifletGalerkin } from "@resolvent/wavelets/homotopy";
 * import { solve } from "resolvent";
 * const conditions = ["u(0) = 0", "u(1) = 1"];
 * solve("u''(x) = u(x)", { domain: [0, 1], conditions, method: coifletGalerkin() }).at(0.5); // => 0.44340944
 */
export function coifletGalerkin(options: Pick<GridOptions, "level"> = {}): Method {
  requireOptions("coifletGalerkin", options);
  const { level = 6, ...rest } = options;
  rejectUnknown("coifletGalerkin", rest);
  requireInRange("level", level, { integer: true, atLeast: COARSEST });
  return defineMethod({
    name: NAME,
    takes: ["derivatives", "conditions", "coefficient"],
    refusal(problem) {
      const found = translated(problem);
      return typeof found === "string" ? `${NAME} does not take ${found}.` : undefined;
    },
    solve(problem, controls) {
      const given = translated(problem) as BoundaryValueProblem;
      const { at, size, iterations, condition, errorEstimate, warnings } = solveBoundaryValues(given, {
        level,
        ...controls,
      });
      return solutionOf(problem, at, { method: NAME, size, iterations, condition, errorEstimate, warnings });
    },
  });
}
