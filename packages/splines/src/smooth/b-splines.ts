import { type Basis, InputError, type Mesh, type Space } from "@resolvent/core";
import {
  bSplineSpace,
  isIncreasing,
  meshPoints,
  pointAlong,
  rejectUnknown,
  requireInRange,
  requireOneOf,
  requireOptions,
} from "@resolvent/core/toolkit";
import { interpolationIn } from "../cardinal";
import { cellsOf, DEFAULT_CELLS } from "../mesh";
import { grevillePoints, staggeredPoints, superconvergentPoints } from "./points";

const POINTS = { greville: grevillePoints, superconvergent: superconvergentPoints, staggered: staggeredPoints };

/** The options of {@link bSplines}. */
export interface BSplineOptions {
  /** Default 3. */
  readonly degree?: number;
  /** Default 32; or, for a list of points, knots that are running means of the points. */
  readonly cells?: Mesh;
  /**
   * Where the splines interpolate and collocate.
   *
   * - "greville", the default, is stable on graded meshes too.
   * - "superconvergent" gains an order at the knots for an even degree on equal cells. Keep the degree below 7.
   * - "staggered" avoids the ends, but its condition number grows with the cells.
   * - A list gives cells + degree increasing fractions of the interval.
   */
  readonly points?: keyof typeof POINTS | readonly number[];
}

export function requireDegree(degree: number, lowest: number): void {
  requireInRange("degree", degree, { integer: true, atLeast: lowest, atMost: 15 });
}

/** De Boor's knots for given points, at which each B-spline is then large at its own point. */
function averagedKnots(points: readonly number[], degree: number): number[] {
  requireInRange("The number of points", points.length, { above: degree });
  const inner = points
    .slice(1, points.length - degree)
    .map((_, k) => points.slice(k + 1, k + 1 + degree).reduce((sum, point) => sum + point) / degree);
  return [0, ...inner, 1];
}

/** Interpolation that magnifies errors by more than this is worth a warning. */
const NOTABLE_CONDITION = 1e4;

/** Throws if the points do not determine a spline at all. */
function instability(space: Space): string[] {
  const { condition } = interpolationIn(space);
  if (condition <= NOTABLE_CONDITION) return [];
  return [
    `Interpolation at these points magnifies errors by up to ${condition.toExponential(0)}, so the spline may be far ` +
      "off between them. Take Greville's points.",
  ];
}

/**
 * The splines of a degree with degree - 1 continuous derivatives, on any mesh. The order is degree + 1.
 *
 * With `collocation` they take integro-differential equations of an order m up to the degree. On equal cells the
 * order is then degree - m + 1, or one more if degree - m is even.
 *
 * @example
 * import { collocation, integralEquation, solve } from "@resolvent/core";
 * import { bSplines } from "@resolvent/splines";
 * const oscillator = integralEquation({
 *   domain: [0, 1],
 *   left: [{ derivative: 1 }],
 *   terms: [{ to: "x", kernel: () => -1 }],
 *   conditions: [{ left: [{ at: 0 }], value: 1 }],
 * });
 * solve(oscillator, collocation(bSplines({ degree: 5, cells: 16 }))).at(1); // => 0.540302306
 */
export function bSplines(options: BSplineOptions = {}): Basis {
  requireOptions("bSplines", options);
  const { degree = 3, cells, points = "greville", ...rest } = options;
  rejectUnknown("bSplines", rest);
  requireDegree(degree, 1);
  const list: number[] | undefined = Array.isArray(points) ? [...points] : undefined;
  if (!list) requireOneOf("points", points, Object.keys(POINTS));
  else if (!isIncreasing(list) || !list.every((point) => Number.isFinite(point) && point >= 0 && point <= 1)) {
    throw new InputError(
      "invalid-option",
      "The points must be increasing fractions of the interval, from 0 to 1.",
    );
  }
  const mesh = cells ?? (list ? averagedKnots(list, degree) : DEFAULT_CELLS);
  const { count, fractions, text } = cellsOf(mesh, points === "superconvergent" ? degree - 1 : 1);
  if (list && list.length !== count + degree) {
    throw new InputError(
      "invalid-option",
      `These splines need ${count + degree} points, but there are ${list.length}.`,
    );
  }
  return {
    name: `B-splines of degree ${degree} on ${text}, at ${list ? "given" : points === "greville" ? "Greville's" : points} points`,
    on(interval) {
      const knots = meshPoints(interval, fractions);
      const plain = bSplineSpace(knots, degree);
      if (points === "greville") return plain;
      const space: Space = {
        ...plain,
        points:
          list?.map((fraction) => pointAlong(interval, fraction)) ??
          POINTS[points as keyof typeof POINTS](knots, degree),
        pointsFor:
          points === "superconvergent"
            ? (derivative) =>
                derivative <= degree ? superconvergentPoints(knots, degree - derivative) : undefined
            : undefined,
      };
      return { ...space, warnings: instability(space) };
    },
  };
}
