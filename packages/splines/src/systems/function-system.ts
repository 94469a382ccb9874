import { InputError, lu, Matrix } from "@resolvent/core";
import { brief, finite, invert, maxNorm, requireInRange } from "@resolvent/core/toolkit";

/** The members of a span that are 1 at one node and 0 at the others. */
export interface Cardinals {
  /** Writes their values at x. */
  evaluate(x: number, values: Float64Array): void;
  /** The factor by which forming them magnifies rounding. */
  readonly condition: number;
}

/** Some functions whose span interpolates uniquely at as many nodes: a Chebyshev system. */
export interface FunctionSystem {
  readonly name: string;
  /** The number of functions, which is the order of local splines made from them. */
  readonly size: number;
  /** Throws if the span does not interpolate at these increasing nodes. */
  cardinals(nodes: readonly number[]): Cardinals;
}

/** Equally spaced interpolation of a higher order loses too many digits to be of use. */
const MAX_SIZE = 16;

export function requireSize(size: number): void {
  requireInRange("The number of functions in a system", size, { integer: true, atLeast: 2, atMost: MAX_SIZE });
}

export function requireSystem(system: FunctionSystem): void {
  if (typeof system?.cardinals !== "function") {
    throw new InputError(
      "invalid-option",
      "Make the system with functionSystem, polynomials or one of their relatives.",
    );
  }
  requireSize(system.size);
}

export function cannotInterpolate(name: string, nodes: readonly number[]): InputError {
  return new InputError(
    "invalid-option",
    `The ${name} do not interpolate uniquely at the nodes from ${brief(nodes[0])} to ${brief(nodes[nodes.length - 1])}. ` +
      "Take other functions, another frequency or another number of cells.",
  );
}

/**
 * The span of any functions. Each stencil costs a small linear solve, which loses about (size - 1) log10(1 / h)
 * digits; the built-in systems have closed forms and lose none.
 *
 * @example
 * import { functionSystem, interpolate, localSplines } from "@resolvent/splines";
 * const system = functionSystem([() => 1, Math.log, (x) => 1 / x]);
 * interpolate(localSplines({ system, cells: 4 }), [1, 3], (x) => 2 / x).at(1.25); // => 1.600000000000
 */
export function functionSystem(
  functions: readonly ((x: number) => number)[],
  name = "given functions",
): FunctionSystem {
  if (!Array.isArray(functions) || functions.some((one) => typeof one !== "function")) {
    throw new InputError("invalid-option", "functionSystem needs a list of functions.");
  }
  requireSize(functions.length);
  const members = [...functions];
  const sample = (k: number, x: number): number =>
    finite(`Function ${k + 1} of the system`, members[k](x), { x });
  return {
    name,
    size: members.length,
    cardinals(nodes) {
      const rows = members.map((_, k) => nodes.map((x) => sample(k, x)));
      const scales = rows.map((row) => maxNorm(row) || 1);
      const jacobian = new Matrix(rows.map((row, k) => row.map((value) => value / scales[k])));
      const inverse = invert({ jacobian }, lu);
      if (!inverse) throw cannotInterpolate(name, nodes);
      return {
        condition: inverse.condition,
        evaluate: (x, values) => values.set(inverse.solve(scales.map((scale, k) => sample(k, x) / scale))),
      };
    },
  };
}
