import {
  rejectUnknown,
  requireArgument,
  requireInRange,
  requireOneOf,
  requireOptions,
} from "@resolvent/core/toolkit";
import { type Arithmetic, innerProduct } from "./arithmetic";
import { gaussSamples, legendreValues, lobattoSamples } from "./legendre";

/** The options of {@link projectedMap}. */
export interface ProjectedMapOptions {
  /** The degree of the polynomials. Default 16. */
  readonly degree?: number;
  /**
   * "repaired" interpolates at the Lobatto nodes, and is the default. "orthogonal" is the projection in L2, the
   * paper's Algorithm 1. "published" is its Algorithm 2, the Lobatto inner product with the continuous norms:
   * that multiplies the top coefficient by 2 + 1 / degree, and loses about a degree of accuracy.
   */
  readonly variant?: "repaired" | "orthogonal" | "published";
  /** The Gauss points for each integral of the kernel. Default 22 more than half the degree. */
  readonly points?: number;
}

/** u(x) = forcing(x) + the integrals of kernel(x, t) nonlinearity(t, u(t)), in numbers of any type. */
export interface HammersteinEquation<T> {
  readonly domain: readonly [T, T];
  readonly forcing: (x: T) => T;
  readonly terms: readonly {
    readonly kernel: (x: T, t: T) => T;
    readonly nonlinearity: (t: T, u: T) => T;
    /** The limits at x, with any kinks of the kernel between them. Default: from the lower end to x. */
    readonly limits?: (x: T) => readonly T[];
  }[];
}

/** Its vectors hold the Legendre coefficients of z = nonlinearity(t, u(t)), one term after the other. */
export interface ProjectedMap<T> {
  readonly size: number;
  /** The coefficients for a function u. */
  project(u: (x: T) => T): T[];
  /** The values of `functionOf` at the nodes of the projection. */
  valuesOf(coefficients: readonly T[]): T[];
  /** One step: the coefficients for the function of these coefficients. */
  apply(coefficients: readonly T[]): T[];
  /** forcing + the integrals of kernel times z. It is no polynomial. */
  functionOf(coefficients: readonly T[]): (x: T) => T;
}

export function projectionSettings(owner: string, options: ProjectedMapOptions): Required<ProjectedMapOptions> {
  const { degree = 16, variant = "repaired", points = Math.floor(degree / 2) + 22, ...rest } = options;
  rejectUnknown(owner, rest);
  requireOneOf("variant", variant, ["repaired", "orthogonal", "published"]);
  requireInRange("degree", degree, { integer: true, atLeast: variant === "orthogonal" ? 0 : 1, atMost: 200 });
  requireInRange("points", points, { integer: true, above: degree / 2, atMost: 1000 });
  return { degree, variant, points };
}

/**
 * The step of `projectedIteration` in any arithmetic, for errors below the precision of doubles. The integrals
 * of the kernel are taken once, so a step is two products of a matrix with a vector.
 *
 * @example
 * import { doubles, projectedMap } from "@resolvent/iterative";
 * const terms = [{ kernel: () => 1, nonlinearity: (t: number, u: number) => u }];
 * const map = projectedMap({ domain: [0, 1], forcing: () => 1, terms }, doubles, { degree: 2 });
 * map.functionOf(map.apply(map.apply([0, 0, 0])))(1); // => 2.50000000000000
 */
export function projectedMap<T>(
  equation: HammersteinEquation<T>,
  arithmetic: Arithmetic<T>,
  options: ProjectedMapOptions = {},
): ProjectedMap<T> {
  const isEquation = Array.isArray(equation?.domain) && Array.isArray(equation.terms);
  requireArgument("projectedMap", "an equation with a domain and terms", equation, isEquation);
  requireArgument(
    "projectedMap",
    "an arithmetic, such as doubles",
    arithmetic,
    typeof arithmetic?.from === "function",
  );
  const {
    domain: [a, b],
    forcing,
    terms,
  } = equation;
  requireOptions("projectedMap", options);
  const { degree, variant, points } = projectionSettings("projectedMap", options);
  const { from, add, subtract, multiply, divide } = arithmetic;
  const legendre = legendreValues(arithmetic, degree);
  const halfOf = (low: T, high: T): T => divide(subtract(high, low), from(2));
  const [one, half] = [from(1), halfOf(a, b)];
  const inner = gaussSamples(arithmetic, points);

  /** The integrals at x of each kernel times each Legendre polynomial. */
  const momentsAt = (x: T): T[] =>
    terms.flatMap(({ kernel, limits }) => {
      const ends = limits?.(x) ?? [a, x];
      let moments = Array.from({ length: degree + 1 }, () => from(0));
      for (const [k, low] of ends.slice(0, -1).entries()) {
        if (low === ends[k + 1]) continue;
        const radius = halfOf(low, ends[k + 1]);
        for (const { node, weight } of inner) {
          const t = add(low, multiply(radius, add(node, one)));
          const factor = multiply(multiply(radius, weight), kernel(x, t));
          const values = legendre(subtract(divide(subtract(t, a), half), one));
          moments = moments.map((moment, order) => add(moment, multiply(factor, values[order])));
        }
      }
      return moments;
    });

  const outer =
    variant === "orthogonal" ? gaussSamples(arithmetic, degree + 16) : lobattoSamples(arithmetic, degree);
  // Measuring from the nearer end keeps the end nodes inside the domain.
  const nodes = outer.map(({ node }, k) =>
    2 * k < outer.length ? add(a, multiply(half, add(node, one))) : add(b, multiply(half, subtract(node, one))),
  );
  const [data, moments] = [nodes.map((x) => forcing(x)), nodes.map(momentsAt)];
  const tabulated = outer.map(({ node }) => legendre(node));
  const analysis = Array.from({ length: degree + 1 }, (_, order) => {
    // The Lobatto rule takes the square of the top polynomial for 2 / degree, not for 2 / (2 degree + 1).
    const inverseNorm = from(variant === "repaired" && order === degree ? degree / 2 : order + 0.5);
    return outer.map(({ weight }, k) => multiply(inverseNorm, multiply(weight, tabulated[k][order])));
  });
  const projectValues = (values: readonly T[]): T[] =>
    terms.flatMap(({ nonlinearity }) => {
      const samples = values.map((u, k) => nonlinearity(nodes[k], u));
      return analysis.map((row) => innerProduct(arithmetic, row, samples));
    });

  const valuesOf = (coefficients: readonly T[]): T[] =>
    moments.map((row, k) => add(data[k], innerProduct(arithmetic, row, coefficients)));

  return {
    size: terms.length * (degree + 1),
    project: (u) => projectValues(nodes.map((x) => u(x))),
    valuesOf,
    apply: (coefficients) => projectValues(valuesOf(coefficients)),
    functionOf: (coefficients) => (x) => add(forcing(x), innerProduct(arithmetic, momentsAt(x), coefficients)),
  };
}
