// The computable bounds of local splines.

import { gaussLegendre, integrate, type Space } from "@resolvent/core";
import {
  indicesFrom,
  rejectUnknown,
  requireInRange,
  requireOptions,
  rowAt,
  sumNorm,
} from "@resolvent/core/toolkit";
import { maximum } from "../maximum";
import { type KernelSize, type Solvability, solvability } from "../solvability";
import { requireSize } from "../systems/function-system";
import { polynomials } from "../systems/products";
import { type LocalSplineOptions, localSpaces, localSplines } from "./local-splines";

/** The integral over a cell of the sum of the |w_j|. None of them changes sign between two nodes. */
function lebesgueIntegral(space: Space, cell: number): number {
  const { breakpoints, degree } = space;
  const quadrature = gaussLegendre({ points: degree + 2 }).on([breakpoints[cell], breakpoints[cell + 1]]);
  return integrate((x) => sumNorm(rowAt(space, x, cell).entries), quadrature);
}

/** Where the nodes of a local spline lie about its cell. */
export interface StencilShape {
  /** The number of nodes. */
  readonly order: number;
  /** How many of them lie left of the cell. */
  readonly left: number;
}

/** The constants in the error and the stability of a local spline. */
export interface StencilConstants {
  /** The largest size on the cell of the product of x - node, for h = 1. */
  readonly nodePolynomial: number;
  /** That over order!: the spline errs by at most this times h^order max |u^(order)|. */
  readonly error: number;
  /** The mean over the cell of the sum of the |w_j|. */
  readonly lebesgueMean: number;
}

/**
 * The constants of a polynomial stencil on equal cells. Any other system tends to them as h shrinks, with the
 * operator that annihilates its span in place of the derivative.
 *
 * @example
 * import { stencilConstants } from "@resolvent/splines";
 * stencilConstants({ order: 2, left: 0 }).error; // => 0.125
 */
export function stencilConstants(shape: StencilShape): StencilConstants {
  requireOptions("stencilConstants", shape);
  const { order, left, ...rest } = shape;
  rejectUnknown("stencilConstants", rest);
  requireSize(order);
  requireInRange("left", left, { integer: true, atLeast: 0, atMost: order - 2 });
  const nodes = indicesFrom(0, order);
  const nodePolynomial = maximum(
    (x) => Math.abs(nodes.reduce((product, node) => product * (x - node), 1)),
    [left, left + 1],
  );
  return {
    nodePolynomial,
    error: nodes.reduce((quotient, node) => quotient / (node + 1), nodePolynomial),
    lebesgueMean: lebesgueIntegral(
      localSpaces(nodes, polynomials(order))(() => 0),
      left,
    ),
  };
}

/**
 * Whether collocation with local splines is sure to be stable on a linear Fredholm equation.
 *
 * @example
 * import { localSolvability, polynomials } from "@resolvent/splines";
 * localSolvability({ system: polynomials(2) }, { domain: [0, 2], kernelBound: 0.25 }).amplification; // => 2.000000000000
 */
export function localSolvability(splines: LocalSplineOptions, size: KernelSize): Solvability {
  requireOptions("localSolvability", splines);
  requireOptions("localSolvability", size);
  return solvability(size, (domain) => {
    const space = localSplines(splines).on(domain);
    return indicesFrom(0, space.size - 1).reduce((sum, cell) => sum + lebesgueIntegral(space, cell), 0);
  });
}

/** The options of {@link simpsonSubintervals}. */
export interface SimpsonOptions extends StencilShape {
  /** The length of a cell. */
  readonly step: number;
  /** Bounds on the fourth derivative of the integrand, and on that of the stencil's order. */
  readonly derivatives: readonly [fourth: number, highest: number];
}

/** The rule that {@link simpsonSubintervals} chooses, with the bounds that it balanced. */
export interface SimpsonChoice {
  /** The least even number of subintervals of a cell for which `simpsonBound` is at most `splineBound`. */
  readonly subintervals: number;
  /** Bounds on the errors in the integral over one cell. */
  readonly simpsonBound: number;
  readonly splineBound: number;
}

/**
 * The cheapest composite Simpson rule on a cell that errs no more than the spline does.
 *
 * @example
 * import { simpsonSubintervals } from "@resolvent/splines";
 * simpsonSubintervals({ order: 7, left: 3, step: 0.1, derivatives: [1, 1] }).subintervals; // => 8
 */
export function simpsonSubintervals(options: SimpsonOptions): SimpsonChoice {
  requireOptions("simpsonSubintervals", options);
  const { step, derivatives, ...shape } = options;
  const [fourth, highest] = derivatives ?? [];
  requireInRange("step", step, { above: 0 });
  requireInRange("The bound on the fourth derivative", fourth, { atLeast: 0 });
  requireInRange("The bound on the highest derivative", highest, { above: 0 });
  const splineBound = stencilConstants(shape).error * step ** (shape.order + 1) * highest;
  const single = (step ** 5 * fourth) / 180;
  const subintervals = 2 * Math.max(1, Math.ceil((single / splineBound) ** 0.25 / 2));
  return { subintervals, simpsonBound: single / subintervals ** 4, splineBound };
}
