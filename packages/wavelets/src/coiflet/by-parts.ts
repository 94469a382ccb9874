import {
  type Controls,
  type Discretisation,
  featuresOf,
  InputError,
  type IntervalProblem,
  type NewtonOptions,
  type Space,
} from "@resolvent/core";
import {
  type DiscreteDefinition,
  dot,
  FlatMatrix,
  indicesFrom,
  isIncreasing,
  pointAlong,
  requireDenseSize,
  requireInRange,
  requireOneOf,
  requireOptions,
  throwIfAborted,
  withNewton,
} from "@resolvent/core/toolkit";
import { linearEquations } from "../linear-equations";
import { dataOf, momentsOf, unknownTerms } from "../moments";
import { sampled } from "../projector";
import { taylorTerm } from "./refinement";
import { type CoifletOptions, coifletSettings, extension, translatesOn } from "./translates";

/** The options of {@link coifletByParts}. */
export interface CoifletByPartsOptions extends CoifletOptions, Pick<NewtonOptions, "linearSolver"> {
  /** The integrations by parts, from 1 to 3. Default 1; if published, 3. */
  readonly integrations?: number;
  /**
   * As many further points, between the nodes, as fractions of the interval. Default: the middles of cells at the
   * ends; if published, 0.2, 0.6 and 0.9.
   */
  readonly points?: readonly number[];
  /** Default "repaired". */
  readonly variant?: "repaired" | "published";
}

const PUBLISHED_POINTS = [0.2, 0.6, 0.9];

const INTERIOR_POINTS =
  "With further points away from the ends this scheme does not converge, unless the solution is a polynomial of low " +
  "degree. Take the repaired variant with its own points.";
const SMOOTH_ENDS =
  "More than one integration by parts needs a solution that is smooth up to the ends, which under a singular kernel " +
  "is rare. On any other the scheme settles on wrong values; compare with one integration.";

/** On each cell, the first powers of the distance from its left end, over their factorials. */
function localPowers(breakpoints: readonly number[], count: number): Space {
  return {
    size: (breakpoints.length - 1) * count,
    breakpoints,
    degree: count - 1,
    points: [],
    support: (cell) => indicesFrom(cell * count, count),
    evaluate(cell, x, values) {
      for (let r = 0; r < count; r++) values[r] = taylorTerm(x - breakpoints[cell], r);
    },
  };
}

/** At each node y, the integrals over t > y of the kernel times (t - y)^r / r!, from those over each cell. */
function tailsOf(moments: Float64Array, count: number, width: number): Float64Array {
  const tails = new Float64Array(moments.length + count);
  for (let first = moments.length - count; first >= 0; first -= count) {
    for (let r = 0; r < count; r++) {
      tails[first + r] = moments[first + r];
      for (let j = 0; j <= r; j++) tails[first + r] += taylorTerm(width, j) * tails[first + count + r - j];
    }
  }
  return tails;
}

function requirePoints(points: readonly number[], count: number, cells: number): void {
  const between = (point: number): boolean =>
    Number.isFinite(point) && point > 0 && point < 1 && !Number.isInteger(point * cells);
  if (Array.isArray(points) && points.length === count && points.every(between) && isIncreasing(points)) return;
  throw new InputError(
    "invalid-option",
    `points must be ${count} increasing fractions of the interval, one for each integration, and none at a node.`,
  );
}

/**
 * The Coiflet method for linear equations with weakly singular kernels. Integration by parts leaves a continuous
 * kernel for the Coiflet rule, and the unknowns are a derivative of the solution at the nodes and the lower ones at
 * the left end. The order is 2 under a logarithm, and 2 + exponent under a power.
 *
 * The published variant (Wang, Zhang and Zhou, 2014) integrates three times and adds three fixed points, whose
 * equations nearly repeat those at the nodes. Its condition number reaches 3e18 at level 7, and it does not converge.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { coifletByParts } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 1], forcing: () => 1, weight: { kind: "log" } });
 * solve(problem, coifletByParts({ level: 6 })).at(0.5); // => 0.35264
 */
export function coifletByParts(options: CoifletByPartsOptions = {}): Discretisation {
  requireOptions("coifletByParts", options);
  const { level, order, variant = "repaired", ...more } = options;
  const settings = coifletSettings("coifletByParts", { level, order });
  requireOneOf("variant", variant, ["repaired", "published"]);
  const { integrations: times = variant === "published" ? 3 : 1, points: given, ...rest } = more;
  requireInRange("integrations", times, { integer: true, atLeast: 1, atMost: Math.min(3, settings.order) });
  const cells = 2 ** settings.level;
  const nearEnds = [0.5, cells - 0.5, 1.5].slice(0, times).map((point) => point / cells);
  const points =
    given ?? (variant === "published" ? PUBLISHED_POINTS.slice(0, times) : nearEnds.sort((p, q) => p - q));
  requirePoints(points, times, cells);
  const interior = variant === "published" || points.some((point) => Math.min(point, 1 - point) * cells > 2);

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const { domain, equations } = problem;
    requireDenseSize(cells + 1 + times);
    const translates = translatesOn(domain, settings);
    const { breakpoints } = translates;
    const nodal = extension(translates);
    const weights = sampled(nodal, translates.integrals(domain[1], 1));
    const powers = localPowers(breakpoints, times);
    const moments = momentsOf(problem, unknownTerms(equations[0]), powers);
    // With derivatives by the fraction of the interval as unknowns, the matrix does not depend on the units of x.
    const units = indicesFrom(0, cells + 1 + times).map((k) => (domain[1] - domain[0]) ** -Math.min(k, times));
    const functionsAt = (x: number): Float64Array =>
      Float64Array.from(
        [
          ...indicesFrom(0, times).map((r) => taylorTerm(x - domain[0], r)),
          ...sampled(nodal, translates.integrals(x, times)),
        ],
        (value, k) => units[k] * value,
      );

    const places = [...points.map((fraction) => pointAlong(domain, fraction)), ...breakpoints];
    const matrix = new FlatMatrix(places.length, places.length);
    places.forEach((x, row) => {
      throwIfAborted(controls);
      const tails = tailsOf(moments(x), times, (domain[1] - domain[0]) / cells);
      const integralOf = (k: number): number =>
        k < times ? tails[k] : weights[k - times] * tails[(k - times + 1) * times - 1];
      matrix.rowView(row).set(functionsAt(x).map((value, k) => value - units[k] * integralOf(k)));
    });
    const singular = featuresOf(problem).has("weakly-singular");
    return {
      ...linearEquations(
        matrix,
        Float64Array.from(places, dataOf(problem, equations[0])),
        (z) => (x) => dot(functionsAt(x), z),
      ),
      warnings: () => [...(interior ? [INTERIOR_POINTS] : []), ...(singular && times > 1 ? [SMOOTH_ENDS] : [])],
    };
  }

  return withNewton(
    {
      name: `Coiflets of order ${settings.order} and level ${settings.level}, with ${times} integration(s) by parts`,
      takes: ["fredholm", "volterra", "variable-limits", "weakly-singular"],
      discretise,
    },
    rest,
  );
}
