import type { IntervalProblem, Rule, Space, Term } from "@resolvent/core";
import { indicesFrom, kernelAt, type Residual, residualOn, weightAt } from "@resolvent/core/toolkit";
import { clamp } from "../mesh";
import { midpointsOf } from "./points";

/** The same B-splines, described on panels that run from midpoint to midpoint and so straddle the knots. */
function onShiftedPanels(space: Space): Space {
  const { breakpoints: knots, degree, size, points } = space;
  const cells = knots.length - 1;
  const firstOf = (panel: number): number => Math.max(0, panel - 1);
  return {
    ...{ size, degree, points },
    breakpoints: [knots[0], ...midpointsOf(knots), knots[cells]],
    support: (panel) => indicesFrom(firstOf(panel), degree + (panel === 0 || panel === cells ? 1 : 2)),
    evaluate(panel, x, values) {
      const cell = clamp(x < knots[panel] ? panel - 1 : panel, 0, cells - 1);
      space.evaluate(cell, x, values.fill(0).subarray(cell - firstOf(panel)));
    },
  };
}

/** The term with its singular weights as a part of its kernel, which a plain rule then samples. */
function sampled(term: Term): Term {
  if (term.weights.length === 0) return term;
  const kernel = (x: number, t: number, gap: number): number =>
    kernelAt(term, x, t, gap) * weightAt(term, x, t);
  return { ...term, weights: [], kernel, separable: undefined, series: undefined };
}

/**
 * The residual by the quadrature of Ghasemi, Goligerdian and Moradi (2024): the rule on each cell up to a knot, on
 * each shifted panel up to a midpoint, and no integral at all at the left end.
 */
export function panelResidual(
  problem: IntervalProblem,
  space: Space,
  rule?: Rule,
): (coefficients: Float64Array) => Residual {
  const equations = problem.equations.map((equation) => ({ ...equation, terms: equation.terms.map(sampled) }));
  const alongs = [space, onShiftedPanels(space)].map((one) =>
    residualOn({ ...problem, equations }, one, { rule }),
  );
  const knots = new Set(space.breakpoints);
  const [a] = problem.domain;
  return (coefficients) => {
    const [onCells, onPanels] = alongs.map((along) => along(coefficients));
    const stateAt = (x: number): Residual => (knots.has(x) ? onCells : onPanels);
    return {
      site: (equation, x, options) =>
        stateAt(x).site(equation, x, { ...options, ...(x === a && { window: [a, a] }) }),
      evaluate: (site, gradient) => stateAt(site.x).evaluate(site, gradient),
      argumentsAt: (site) => stateAt(site.x).argumentsAt(site),
    };
  };
}
