import { type Basis, InputError, type Interval, type Space } from "@resolvent/core";
import type { Functions } from "@resolvent/core/toolkit";
import {
  indicesFrom,
  meshPoints,
  rejectUnknown,
  requireOneOf,
  requireOptions,
  type SparseRow,
} from "@resolvent/core/toolkit";
import { combined } from "../combine";
import { DEFAULT_CELLS, equalCellsOf } from "../mesh";
import { type FunctionSystem, requireSystem } from "../systems/function-system";
import { type Pair, pairSystem, spanOf } from "../systems/pairs";
import { requireRate } from "../systems/products";
import { type Relation, type Shapes, shapesOf } from "./shapes";

/** The options of {@link nonpolynomialSolvability} and {@link nonpolynomialSplines}. */
export interface NonpolynomialOptions {
  /** Equal cells. Default 32. */
  readonly cells?: number;
  /**
   * The span of the second derivative on a cell, in the distance z from its left end: two names, or any system of
   * two functions. Default cos and sin; `polynomials(2)` gives the cubic spline.
   */
  readonly pair?: Pair | FunctionSystem;
  /** Named functions are taken at this times z. Default: one over the length of the interval. */
  readonly frequency?: number;
  /** "smooth", the default, makes the derivative continuous. "numerov" is (1, 10, 1) / 12 for every pair. */
  readonly relation?: "smooth" | "numerov";
  /** The second derivative at an end is 0 ("natural"), or by default is "extrapolated" from the next two. */
  readonly ends?: "extrapolated" | "natural";
  /** "published" changes two defaults: natural ends, and a fixed frequency times h. Its order is 2. */
  readonly variant?: "repaired" | "published";
}

/** Frequency times h for each span, from Hammad, Semary and Khattab, "Ten non-polynomial cubic splines" (2022). */
const PUBLISHED_THETA: Readonly<Record<string, number>> = {
  "cos,sin": 2.2756,
  "cos,sinh": 2.838,
  "cos,cosh": 2.89,
  "cos,exp": 2.866,
  "cosh,sin": 8.507,
  "exp,sin": 5.274,
  "cosh,sinh": 2.8197,
};

const NUMEROV: Relation = [1 / 12, 10 / 12, 1 / 12];

/** The coefficient beyond an end, from those inside it: the second difference, or the fourth, vanishes there. */
const BEYOND = { natural: [2, -1], extrapolated: [4, -6, 4, -1] };

/** A space with the parts that its bounds need. */
export interface NonpolynomialSpace extends Space {
  readonly shapes: Shapes;
  /** h^2 times the second derivative at a knot, from the coefficients. */
  curvatureAt(knot: number): Float64Array;
}

export interface NonpolynomialBasis extends Basis {
  on(interval: Interval): NonpolynomialSpace;
}

export function nonpolynomialBasis({
  cells = DEFAULT_CELLS,
  pair = ["cos", "sin"],
  frequency,
  relation = "smooth",
  variant = "repaired",
  ends = variant === "published" ? "natural" : "extrapolated",
  ...rest
}: NonpolynomialOptions): NonpolynomialBasis {
  rejectUnknown("nonpolynomialSplines", rest);
  requireOneOf("variant", variant, ["repaired", "published"]);
  requireOneOf("relation", relation, ["smooth", "numerov"]);
  requireOneOf("ends", ends, ["extrapolated", "natural"]);
  const { count, fractions, text } = equalCellsOf(cells, ends === "natural" ? 2 : 3);
  const systemFor = systemsOf(pair, frequency, variant === "published" ? count : undefined);
  return {
    name: `non-polynomial splines from ${"name" in pair ? pair.name : pair.join(" and ")} on ${text}, with ${ends} ends`,
    on(interval) {
      const knots = meshPoints(interval, fractions);
      const length = interval[1] - interval[0];
      const shapes = shapesOf(systemFor(length), length / count);
      return spaceOf(knots, shapes, relation === "smooth" ? shapes.smooth : NUMEROV, BEYOND[ends]);
    },
  };
}

/** The pair for an interval of each length. */
function systemsOf(
  pair: Pair | FunctionSystem,
  frequency?: number,
  publishedCells?: number,
): (length: number) => FunctionSystem {
  if (typeof pair === "object" && pair !== null && "cardinals" in pair) {
    requireSystem(pair);
    if (pair.size === 2 && frequency === undefined) return () => pair;
    throw new InputError(
      "invalid-option",
      "A system that serves as the pair has two functions, and holds its own frequency.",
    );
  }
  const theta = PUBLISHED_THETA[spanOf(pair)];
  const names: Pair = [...pair];
  if (frequency !== undefined) requireRate("frequency", frequency);
  else if (publishedCells !== undefined && theta === undefined) {
    throw new InputError("invalid-option", `No frequency was published for ${pair.join(" and ")}; give one.`);
  }
  return (length) =>
    pairSystem(names, frequency ?? (publishedCells === undefined ? 1 : theta * publishedCells) / length);
}

/**
 * With y = relation * c and h^2 M the second difference of c, the relation between y and M holds for every c,
 * because convolutions commute. So the c are the coefficients of a basis with four functions on each cell, like
 * the cubic B-splines, and no global system stands between the values and the spline.
 */
function spaceOf(
  knots: readonly number[],
  shapes: Shapes,
  relation: Relation,
  beyond: readonly number[],
): NonpolynomialSpace {
  const last = knots.length - 1;
  const [before, own, after] = relation;
  const scale = 1 / (before + own + after);
  const bubbles = new Float64Array(2);
  const functions: Functions = {
    breakpoints: knots,
    degree: shapes.degree,
    support: (cell) => indicesFrom(cell, 4),
    evaluate(cell, x, values) {
      const s = (x - knots[cell]) / (knots[cell + 1] - knots[cell]);
      shapes.evaluate(s, bubbles);
      const [left, right] = bubbles;
      values[0] = scale * ((1 - s) * before + left);
      values[1] = scale * ((1 - s) * own + s * before - 2 * left + right);
      values[2] = scale * ((1 - s) * after + s * own + left - 2 * right);
      values[3] = scale * (s * after + right);
    },
  };
  const rowOf = (index: number): SparseRow => {
    if (index === 0) return { first: 0, entries: Float64Array.from(beyond) };
    if (index <= last + 1) return { first: index - 1, entries: Float64Array.of(1) };
    return { first: last + 1 - beyond.length, entries: Float64Array.from(beyond).reverse() };
  };
  return {
    ...combined(functions, knots, rowOf),
    shapes,
    curvatureAt(knot) {
      const row = new Float64Array(last + 1);
      [1, -2, 1].forEach((factor, k) => {
        const { first, entries } = rowOf(knot + k);
        for (const [j, entry] of entries.entries()) row[first + j] += scale * factor * entry;
      });
      return row;
    },
  };
}

/**
 * Non-polynomial cubic splines: on each cell the span of 1, x and two further functions, fixed by the values at
 * the knots. A solution in that span is found exactly, so choose the frequency of an oscillation if it is known.
 *
 * The order is 4, or 3 for cos and cosh, whose limit is not the cubic spline. Natural ends lower it to 2 beside
 * the ends, unless the second derivative of the solution vanishes there.
 *
 * @example
 * import { interpolate, nonpolynomialSplines } from "@resolvent/splines";
 * const basis = nonpolynomialSplines({ cells: 4, frequency: Math.PI, ends: "natural" });
 * interpolate(basis, [0, 1], (x) => Math.sin(Math.PI * x)).at(1 / 6); // => 0.50000000000000
 */
export function nonpolynomialSplines(options: NonpolynomialOptions = {}): Basis {
  requireOptions("nonpolynomialSplines", options);
  return nonpolynomialBasis(options);
}

/**
 * The factors of the second derivatives at three neighbouring knots that make the first derivative continuous.
 *
 * @param theta The frequency times the length of a cell.
 * @example
 * import { smoothRelation } from "@resolvent/splines";
 * smoothRelation(["cos", "sin"], 1e-9)[1]; // => 0.66666666666667
 */
export function smoothRelation(pair: Pair, theta: number): Relation {
  return shapesOf(pairSystem(pair, theta), 1).smooth;
}
