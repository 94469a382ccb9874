import {
  type Controls,
  composite,
  type Discretisation,
  type EquationProblem,
  gaussLegendre,
  InputError,
  type NewtonOptions,
  type Rule,
} from "@resolvent/core";
import {
  type DiscreteDefinition,
  nodalMethod,
  requireDenseSize,
  requireFlag,
  requireInRange,
  requireOptions,
  sidesOf,
  withNewton,
} from "@resolvent/core/toolkit";
import { requireDegree } from "../smooth/b-splines";
import { projectedEquations } from "./projected-equations";

/**
 * One number for all axes, or one for each.
 *
 * @inline
 */
type PerAxis = number | readonly number[];

/** The options of {@link tensorGalerkin}. */
export interface TensorGalerkinOptions extends NewtonOptions {
  /** Default 2. */
  readonly degree?: PerAxis;
  /** Equal cells. Default 4. */
  readonly cells?: PerAxis;
  /** Gauss points in a cell, for the integrals and the inner products. Default degree + 1, the discrete method. */
  readonly points?: PerAxis;
  /** Default true. If false the answer is the spline itself, which on a grid line takes the value from below. */
  readonly iterated?: boolean;
}

/** Each row of the Jacobian visits every node, so this many take minutes. */
const MAX_GAUSS_NODES = 40000;

/**
 * Galerkin's method with discontinuous tensor splines, on a rectangle, a box or an interval. With degree + 1 Gauss
 * points its equations are Nyström's; more points give the method with exact integrals.
 *
 * The spline has order degree + 1. On a smooth Fredholm equation its iterate has order 2 degree + 2, and an error
 * in even powers of h, which `richardson` removes. A kernel with a kink loses both.
 *
 * @example
 * import { boxEquation, solve } from "@resolvent/core";
 * import { tensorGalerkin } from "@resolvent/splines";
 * const problem = boxEquation({
 *   domain: [[0, 1], [0, 1]],
 *   forcing: () => 1,
 *   terms: [{ kernel: ([x, y], [t, s]) => x * y * t * s }],
 * });
 * solve(problem, tensorGalerkin({ degree: 1, cells: 2 })).at([1, 1]); // => 1.28125000000000
 */
export function tensorGalerkin(options: TensorGalerkinOptions = {}): Discretisation {
  requireOptions("tensorGalerkin", options);
  const { degree = 2, cells = 4, points, iterated = true, ...rest } = options;
  requireFlag("iterated", iterated);
  const lists = [degree, cells, points ?? degree].map((setting) => [setting].flat());
  const count = Math.max(...lists.map(({ length }) => length));
  if (lists.some(({ length }) => length === 0 || (length !== 1 && length !== count))) {
    throw new InputError(
      "invalid-option",
      "degree, cells and points must each be one number, or one for each axis.",
    );
  }
  const axes = Array.from({ length: count }, (_, axis) => {
    const [ownDegree, ownCells, ownPoints] = lists.map((list) => list[Math.min(axis, list.length - 1)]);
    requireDegree(ownDegree, 0);
    requireInRange("cells", ownCells, { integer: true, atLeast: 1, atMost: 6000 });
    if (points !== undefined)
      requireInRange("points", ownPoints, { integer: true, above: ownDegree, atMost: 100 });
    const ruleOf = (nodes: number): Rule => composite(gaussLegendre({ points: nodes }), ownCells);
    return { own: ruleOf(ownDegree + 1), fine: ruleOf(points === undefined ? ownDegree + 1 : ownPoints) };
  });
  const title = `${iterated ? "Iterated " : ""}Galerkin's method for tensor splines of degree ${lists[0].join(", ")}`;
  const { latticeFor, ...definition } = nodalMethod(
    title,
    axes.map(({ fine }) => fine),
  );

  function discretise(problem: EquationProblem, controls: Controls): DiscreteDefinition {
    const sides = sidesOf(problem);
    const quadratures = sides.map((side, axis) => (axes[axis] ?? axes[0]).own.on(side));
    requireDenseSize(quadratures.reduce((size, { nodes }) => size * nodes.length, problem.unknowns.length));
    const lattice = latticeFor(problem);
    requireInRange("The number of Gauss points in all", lattice.size, { atMost: MAX_GAUSS_NODES });
    return projectedEquations(problem, lattice, quadratures, iterated, controls);
  }

  return withNewton<EquationProblem>({ ...definition, discretise }, rest);
}
