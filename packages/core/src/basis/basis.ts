import { InputError } from "../errors";
import { cellOf, type Interval } from "../interval";
import { requireLength } from "../linear-algebra/products";
import { requireArgument, requireVector } from "../options";
import type { Point, Series } from "../problem/types";

/** A family of functions that can be placed on any finite interval. */
export interface Basis {
  readonly name: string;
  on(interval: Interval): Space;
}

/**
 * Linearly independent functions on one interval, described cell by cell so that assembly can use local
 * support.
 */
export interface Space {
  readonly size: number;
  /** From a to b, increasing. Every function is smooth on each cell between two of them. */
  readonly breakpoints: readonly number[];
  /**
   * The degree of the functions on a cell, or of polynomials that resolve them. It sizes the default
   * quadrature.
   */
  readonly degree: number;
  /** `size` points at which interpolation is stable: the default for collocation. */
  readonly points: ArrayLike<number>;
  /** The indices of the functions that do not vanish on a cell. */
  support(cell: number): ArrayLike<number>;
  /**
   * Writes those functions' values at x, in that order. At an end of the cell, they are the limits from inside.
   */
  evaluate(cell: number, x: number, values: Float64Array): void;
  /** The first `length` Taylor coefficients at x of each of those functions. A rule with derivatives needs them. */
  series?(cell: number, x: number, length: number): Series[];
  /**
   * `size - derivative` points at which that derivative of the functions interpolates stably; undefined if they
   * are not smooth enough to have it. With `series`, this lets collocation take integro-differential equations.
   */
  pointsFor?(derivative: number): ArrayLike<number> | undefined;
  /** What a solution in this space should warn of. */
  readonly warnings?: readonly string[];
}

/** Throws unless this is a basis. `user` names the method in the message. */
export function requireBasis(user: string, basis: Basis): void {
  const needed = "a basis, such as legendreWavelets() or bSplines()";
  requireArgument(user, needed, basis, typeof basis?.on === "function");
  // A basis may have a degree too, but it does not give nodes.
  if ("degree" in basis && "nodes" in basis.on([0, 1]))
    throw new InputError(
      "invalid-option",
      `${user} needs ${needed}, and the ${basis.name} is a rule. Give it to nystrom.`,
    );
}

/** The consecutive indices from `first` on. */
export function indicesFrom(first: number, count: number): number[] {
  const indices: number[] = [];
  for (let k = 0; k < count; k++) indices.push(first + k);
  return indices;
}

/**
 * The function with given coefficients. At a jump it takes the value on the right.
 *
 * @example
 * import { expansion, legendreSpace } from "@resolvent/core";
 * expansion(legendreSpace([-1, 1], { degree: 2 }), [0, 0, 1])(0); // => -0.5
 */
export function expansion(space: Space, coefficients: ArrayLike<number>): (x: number) => number {
  requireArgument(
    "expansion",
    "a space, as a basis gives it on an interval",
    space,
    typeof space?.support === "function",
  );
  requireVector("expansion", coefficients);
  requireLength("The number of coefficients", coefficients.length, space.size);
  let values = new Float64Array(0);
  return (x) => {
    const cell = cellOf(space.breakpoints, x);
    const support = space.support(cell);
    if (values.length !== support.length) values = new Float64Array(support.length);
    space.evaluate(cell, x, values);
    let sum = 0;
    for (let k = 0; k < values.length; k++) sum += coefficients[support[k]] * values[k];
    return sum;
  };
}

/** The functions whose coefficients lie one block after another. They keep a copy of them. */
export function expansions(space: Space, coefficients: Float64Array): (x: Point, unknown: number) => number {
  const functions = indicesFrom(0, coefficients.length / space.size).map((k) =>
    expansion(space, coefficients.slice(k * space.size, (k + 1) * space.size)),
  );
  return (x, unknown) => functions[unknown](x as number);
}
