import { indicesFrom, type Space } from "../basis/basis";
import { lagrangePolynomials } from "../basis/lagrange";
import { type Interval, pointAlong } from "../interval";
import { equationsIn, sidesOf } from "../problem/dimensions";
import type { EquationProblem, Limit, Point, Term } from "../problem/types";
import { asList } from "../problem/validation";
import { cellsOf, type Quadrature } from "../rules/rule";
import { sumNorm } from "../vector";
import { allReadingsOf } from "./balance";
import { type Grid, gridOf } from "./grid";
import { nodalPatch } from "./patch";

/**
 * The grid whose coefficients are the values at a quadrature's nodes, and whose rule on a whole cell is its
 * own.
 */
export function nodalGrid(quadrature: Quadrature, interval: Interval): Grid {
  const cells = cellsOf(quadrature, interval).map(({ interval: [, end], first, weights }) => {
    const nodes = quadrature.nodes.subarray(first, first + weights.length);
    const support = indicesFrom(first, nodes.length);
    return {
      end,
      support,
      lagrange: lagrangePolynomials(nodes),
      weights,
      patch: nodalPatch(nodes, first),
    };
  });
  const space: Space = {
    size: quadrature.nodes.length,
    breakpoints: [interval[0], ...cells.map(({ end }) => end)],
    degree: cells.reduce((most, { support }) => Math.max(most, support.length - 1), 0),
    points: quadrature.nodes,
    support: (cell) => cells[cell].support,
    evaluate: (cell, x, values) => cells[cell].lagrange(x, values),
  };
  return { ...gridOf(space), whole: (cell) => cells[cell] };
}

/** The Lagrange polynomials of the nodes in each cell of a quadrature, whose coefficients are values. */
export function nodalSpace(quadrature: Quadrature, interval: Interval): Space {
  return nodalGrid(quadrature, interval).space;
}

/** Whether a problem needs the unknowns between the nodes of an axis, and not just whole cells of the rule. */
export function interpolatesAlong(problem: EquationProblem, axis: number): boolean {
  const side = sidesOf(problem)[axis];
  const cutsCells = ({ from, to, weights, splits }: Term<Point>): boolean =>
    weights.length + splits.length > 0 ||
    [from, to].some((limits, end) => asList(limits as Limit<Point>)[axis] !== side[end]);
  return equationsIn(problem).some(
    (equation) => equation.terms.some(cutsCells) || allReadingsOf(equation).some(({ at }) => at !== undefined),
  );
}

/** Why a method that never interpolates cannot take a problem, if it cannot. */
export function wholeDomainRefusal(method: string, problem: EquationProblem): string | undefined {
  return sidesOf(problem).some((_, axis) => interpolatesAlong(problem, axis))
    ? `${method} needs integrals over the whole domain, of kernels without a kink or a jump.`
    : undefined;
}

/** Interpolation that magnifies errors by more than this is no basis for a method. */
const MAX_LEBESGUE_CONSTANT = 1e4;
/** The most nodes in a cell in which a method interpolates, as that costs the cube of their number. */
const MAX_INTERPOLATED_NODES = 500;

/** Why a method cannot interpolate in a nodal space, or undefined if it can. */
export function interpolationRefusal(method: string, space: Space): string | undefined {
  if (space.degree < MAX_INTERPOLATED_NODES && lebesgueConstant(space) <= MAX_LEBESGUE_CONSTANT)
    return undefined;
  return (
    `${method} would have to interpolate at ${space.degree + 1} nodes at once for this equation, which is unstable or ` +
    "too costly. Use a composite rule with fewer nodes in each cell."
  );
}

/**
 * How much interpolation in a nodal space can magnify errors, sampled at the ends of the cells and between
 * nodes.
 */
function lebesgueConstant({ breakpoints, points, support, evaluate }: Space): number {
  let largest = 1;
  for (let cell = 0; cell + 1 < breakpoints.length; cell++) {
    const nodes = Array.from(support(cell), (index) => points[index]);
    const between = nodes.slice(1).map((node, k) => pointAlong([nodes[k], node], 0.5));
    const values = new Float64Array(nodes.length);
    for (const x of [breakpoints[cell], ...between, breakpoints[cell + 1]]) {
      evaluate(cell, x, values);
      largest = Math.max(largest, sumNorm(values));
    }
  }
  return largest;
}
