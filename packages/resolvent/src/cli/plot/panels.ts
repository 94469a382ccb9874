// A solution as plain numbers for a picture: a curve or a map for each real function in it.

import type { Complex, Interval, Point } from "@resolvent/core";
import { brief, meshPoints, tensorGrid } from "@resolvent/core/toolkit";
import type { Answer } from "../../solve";
import { componentsOf, windowOf } from "./window";

export interface Axis {
  readonly name: string;
  readonly range: Interval;
  readonly points: readonly number[];
}

export interface Panel {
  readonly title: string;
  /** One for a curve, and two for a map. */
  readonly axes: readonly Axis[];
  /** At the axes' points, with the last axis running fastest. Some may be infinite or NaN. */
  readonly values: readonly number[];
  /** The values to show. An unbounded solution leaves this range. */
  readonly range: Interval;
}

export interface Panels {
  readonly panels: readonly Panel[];
  /** What the picture leaves out. */
  readonly notes: readonly string[];
}

export interface Resolution {
  readonly curve: number;
  readonly map: readonly [columns: number, rows: number];
}

/** Of an unbounded solution, this part of the points is left out at each extreme. */
const CUT = 0.015;
/** The error of a function is read this far through its points. */
const ERROR_PROBES = [0.19, 0.53, 0.87];
const ROUNDING = 1e-14;
/** A function that varies by less than the first share of its size is a constant, and by more than the second is none. */
const [FLAT, NOT_FLAT] = [1e-11, 1e-9];

/** @param resolutionFor The points of a panel, given how many panels there are. */
export function panelsOf(
  answer: Answer<number | Complex>,
  most: number,
  resolutionFor: (count: number) => Resolution,
): Panels {
  const { variables, eigenvalues } = answer;
  const window = windowOf(answer);
  const middle = window.map(([a, b]) => a / 2 + b / 2);
  const all = componentsOf(answer);
  const isComplex = Array.isArray(all[0].at(window.length === 1 ? middle[0] : middle));
  const parts = isComplex ? ["re ", "im "] : [""];
  const components = all.slice(0, most / parts.length);
  const { curve, map } = resolutionFor(components.length * parts.length);

  // A curve reaches its ends, and a map is sampled in the middle of each cell.
  const axes = window.slice(0, 2).map((range, axis): Axis => {
    const points =
      window.length === 1
        ? meshPoints(range, curve - 1)
        : meshPoints(range, 2 * map[axis]).filter((_, k) => k % 2 === 1);
    return { name: variables[axis], range, points };
  });
  const points: readonly Point[] =
    window.length === 1
      ? axes[0].points
      : tensorGrid(axes.map((axis) => axis.points)).map((point) => [...point, ...middle.slice(2)]);
  const args = variables.map((name, axis) => (axis < 2 ? name : `${name} = ${brief(middle[axis])}`)).join(", ");
  const panels = components.flatMap(({ name, at, errorAt }, k) => {
    const sampled = points.map((point) => [at(point)].flat());
    const errors = ERROR_PROBES.map((share) => errorAt(points[Math.floor(share * points.length)]) ?? 0);
    const error = Math.max(0, ...errors.filter(Number.isFinite));
    // Both parts of a complex value carry the rounding of the larger.
    const rounding =
      ROUNDING *
      sampled.flat().reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
    const eigenvalue = eigenvalues ? `, lambda = ${briefScalar(eigenvalues[k])}` : "";
    return parts.map((part, index): Panel => {
      const values = sampled.map((value) => value[index] ?? Number.NaN);
      const title = `${part}${name}(${args})${index === 0 ? eigenvalue : ""}`;
      return { title, axes, values, range: rangeOf(values, Math.max(error, rounding)) };
    });
  });

  const notes = [
    components.length < all.length && `The first ${components.length} of ${all.length} functions are drawn.`,
    !answer.domain.flat().every(Number.isFinite) && "The domain goes on to infinity.",
    panels.some(({ values }) => values.some(isInfinite)) && "The solution is unbounded, and leaves the frame.",
  ];
  return { panels, notes: notes.filter((note) => note !== false) };
}

const isInfinite = (value: number): boolean => Math.abs(value) === Infinity;

function briefScalar(value: number | Complex): string {
  if (typeof value === "number") return brief(value);
  return `${brief(value[0])} ${value[1] < 0 ? "-" : "+"} ${brief(Math.abs(value[1]))}i`;
}

/** @param error The absolute error of the values. */
function rangeOf(values: readonly number[], error: number): Interval {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const cut = (side: number): number => (values.includes(side) ? Math.floor(CUT * sorted.length) : 0);
  const [low = 0, high = 0] = [sorted[cut(-Infinity)], sorted.at(-1 - cut(Infinity))];
  // A constant is drawn as one, and not as its magnified rounding errors.
  const size = Math.max(Math.abs(low), Math.abs(high));
  // However large its error, an answer is drawn as it is, unless it is also minute.
  const isZero = size <= Math.min(error, NOT_FLAT);
  if (!isZero && high - low > Math.max(FLAT * size, Math.min(4 * error, NOT_FLAT * size))) return [low, high];
  const level = isZero ? 0 : Number(low.toPrecision(6));
  const margin = Math.abs(level) / 2 || 1;
  return [level - margin, level + margin];
}
