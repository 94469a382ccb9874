import { gaussLegendre, InputError, type Interval, type Quadrature, type Rule } from "@resolvent/core";
import {
  brief,
  lagrangePolynomials,
  meshPoints,
  rejectUnknown,
  requireInRange,
  requireOptions,
  stretch,
  sumNorm,
} from "@resolvent/core/toolkit";
import { nodesOf } from "./nodes";

/** The options of {@link interpolatory}. */
export interface InterpolatoryOptions {
  /** Increasing fractions of the interval, from 0 to 1. */
  readonly nodes: readonly number[];
}

/** The options of {@link clenshawCurtis} and {@link closedChebyshev}. */
export interface PointsOptions {
  readonly points: number;
}

/** The options of {@link newtonCotes}. */
export interface NewtonCotesOptions extends PointsOptions {
  /** Leaves out the two ends of points + 2 equally spaced nodes. Default false. */
  readonly open?: boolean;
}

/** Building a rule costs the square of its number of nodes. */
const MAX_POINTS = 4097;
/** Weights whose sizes add up to more than this times the length magnify errors too much to be of use. */
const MAX_MAGNIFICATION = 1e6;

/** The integrals of the Lagrange polynomials of some nodes, over any interval. */
export function lagrangeIntegrals(nodes: Float64Array): (interval: Interval) => Float64Array {
  const lagrange = lagrangePolynomials(nodes);
  const gauss = gaussLegendre({ points: Math.floor(nodes.length / 2) + 1 });
  const values = new Float64Array(nodes.length);
  return (interval) => {
    const integrals = new Float64Array(nodes.length);
    const { nodes: samples, weights } = gauss.on(interval);
    samples.forEach((t, sample) => {
      lagrange(t, values);
      for (let k = 0; k < values.length; k++) integrals[k] += weights[sample] * values[k];
    });
    return integrals;
  };
}

function ruleThrough(kind: string, fractions: readonly number[]): Rule {
  const nodes = nodesOf(fractions, MAX_POINTS);
  const count = nodes.length;
  const name = `${count}-point ${kind} rule`;
  const unit: Quadrature = { nodes, weights: lagrangeIntegrals(nodes)([0, 1]) };
  const magnification = sumNorm(unit.weights);
  if (!(magnification <= MAX_MAGNIFICATION)) {
    throw new InputError(
      "invalid-option",
      `The ${name} magnifies errors ${brief(magnification)} times. Take fewer points and repeat the rule on cells.`,
    );
  }
  const symmetric = nodes.every((node, k) => Math.abs(node + nodes[count - 1 - k] - 1) <= 2 * Number.EPSILON);
  return {
    name,
    degree: symmetric && count % 2 === 1 ? count : count - 1,
    on: (interval) => stretch(unit, interval),
  };
}

function requirePoints(points: number, fewest: number): void {
  requireInRange("points", points, { integer: true, atLeast: fewest, atMost: MAX_POINTS });
}

/**
 * The rule that integrates the polynomial through given nodes.
 *
 * @example
 * import { interpolatory } from "@resolvent/quadrature";
 * interpolatory({ nodes: [0, 2 / 3] }).on([0, 4]).weights[1]; // => 3.0000000000000
 */
export function interpolatory(options: InterpolatoryOptions): Rule {
  requireOptions("interpolatory", options);
  const { nodes, ...rest } = options;
  rejectUnknown("interpolatory", rest);
  return ruleThrough("interpolatory", nodes);
}

/**
 * The rule on equally spaced nodes: with 2, 3 and 5 points, the trapezoidal rule, Simpson's and Boole's. Large
 * ones have weights of both signs and diverge, so repeat a small one with `composite`.
 *
 * @example
 * import { newtonCotes } from "@resolvent/quadrature";
 * newtonCotes({ points: 5 }).on([0, 90]).weights[1]; // => 32.000000000000
 */
export function newtonCotes(options: NewtonCotesOptions): Rule {
  requireOptions("newtonCotes", options);
  const { points, open = false, ...rest } = options;
  rejectUnknown("newtonCotes", rest);
  if (typeof open !== "boolean") throw new InputError("invalid-option", "open must be true or false.");
  requirePoints(points, open ? 1 : 2);
  return open
    ? ruleThrough("open Newton-Cotes", meshPoints([0, 1], points + 1).slice(1, -1))
    : ruleThrough("Newton-Cotes", meshPoints([0, 1], points - 1));
}

/** sin^2 of a fraction of a right angle, in a form that is symmetric about 1/2. */
function chebyshevPoint(fraction: number): number {
  if (fraction === 0.5) return 0.5;
  return fraction < 0.5 ? Math.sin((Math.PI / 2) * fraction) ** 2 : 1 - chebyshevPoint(1 - fraction);
}

/**
 * The rule on the extrema of a Chebyshev polynomial. Its weights are positive, and on most integrands it is
 * nearly as accurate as a Gauss rule of the same size.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { clenshawCurtis } from "@resolvent/quadrature";
 * integrate(Math.exp, clenshawCurtis({ points: 13 }).on([0, 1])); // => 1.71828182845905
 */
export function clenshawCurtis(options: PointsOptions): Rule {
  requireOptions("clenshawCurtis", options);
  const { points, ...rest } = options;
  rejectUnknown("clenshawCurtis", rest);
  requirePoints(points, 2);
  return ruleThrough("Clenshaw-Curtis", meshPoints([0, 1], points - 1).map(chebyshevPoint));
}

/**
 * The rule on the zeros of a Chebyshev polynomial and both ends. The weights of the ends may be negative.
 *
 * @example
 * import { closedChebyshev } from "@resolvent/quadrature";
 * closedChebyshev({ points: 7 }).on([0, 42]).weights[0]; // => -1.000000000000
 */
export function closedChebyshev(options: PointsOptions): Rule {
  requireOptions("closedChebyshev", options);
  const { points, ...rest } = options;
  rejectUnknown("closedChebyshev", rest);
  requirePoints(points, 2);
  const zeros = Array.from({ length: points - 2 }, (_, k) => chebyshevPoint((k + 0.5) / (points - 2)));
  return ruleThrough("closed Chebyshev", [0, ...zeros, 1]);
}
