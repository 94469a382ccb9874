// A term of an equation, with the structure that samples of it reveal.

import { type BoxProblem, InputError, type Interval, type Reading, type Term } from "@resolvent/core";
import { notFinite, pointWithin } from "@resolvent/core/engine";
import { brief, domainText, limitAt, valueOfLimit } from "@resolvent/core/toolkit";
import type { Compressions } from "./compression";
import type { Coordinates } from "./tensor";

/**
 * How an integral runs along one axis. A kinked one is split at t = x. Along an idle one the integrand is constant,
 * as in the integral of u(s, y) over s alone, and it is taken at t = x.
 */
export type Course = "smooth" | "kinked" | "idle";

/** One factor of a kernel that is a product over the axes. */
export type AxisKernel = (x: number, t: number) => number;

export interface Integral {
  readonly term: Term<Coordinates>;
  /** The index of its equation. */
  readonly equation: number;
  readonly courses: readonly Course[];
  /** Whether it reads the unknowns at t alone. */
  readonly local: boolean;
  /** The integrand along a stand-in for the unknowns. It shows where the data are rough, and may be NaN. */
  readonly trial: (x: Coordinates, t: Coordinates) => number;
  /** Present if the kernel is a product over the axes, and each limit is a constant or x. */
  readonly factors?: readonly AxisKernel[];
  /** What may stand in for a kernel that is no such product. */
  readonly compressions?: Compressions;
}

/** A term on some meshes of quadrature, at the points of a grid. */
export type DiscreteIntegral = (components: readonly Float64Array[]) => IntegralValues;

export interface IntegralValues {
  readonly values: Float64Array;
  /** The same sums with every summand positive, to which rounding is in proportion. */
  readonly magnitudes: Float64Array;
  /** Makes the derivative by the nodal values of the unknowns. */
  linearise(): (changes: readonly Float64Array[]) => Float64Array;
}

/** Whether the factor that holds the unknowns is the same for every x, so that one table of it serves. */
export function isTabulated({ term, local }: Integral): boolean {
  return local && !term.integrand;
}

/** The lower and the upper limit along an axis, which need not be in order. */
export function limitsAt(
  { domain }: BoxProblem,
  term: Term<Coordinates>,
  axis: number,
  x: Coordinates,
): Interval {
  const at = (limits: Term<Coordinates>["from"]): number =>
    limitAt(valueOfLimit(limits[axis], x, x[axis]), x, domain[axis]);
  return [at(term.from), at(term.to)];
}

export function kernelAt(
  { kernel }: Term<Coordinates>,
  x: Coordinates,
  t: Coordinates,
  gap: Coordinates,
): number {
  const value = kernel ? kernel(x, t, gap) : 1;
  if (!Number.isFinite(value)) throw notFinite("The kernel", value, { x, t });
  return value;
}

export function gapOf(x: Coordinates, t: Coordinates): Coordinates {
  return x.map((own, axis) => own - t[axis]);
}

/** Where a reading takes its unknown. Outside an integral, t is x. */
export function placeOf(
  { domain, unknowns }: BoxProblem,
  { unknown, at }: Reading<Coordinates>,
  x: Coordinates,
  t: Coordinates,
): Coordinates {
  if (typeof at !== "function") return at ?? t;
  const place = at(x, t);
  if (domain.every((side, axis) => place[axis] >= side[0] && place[axis] <= side[1])) return place;
  const inside = pointWithin(domain, place);
  if (inside !== undefined) return inside as Coordinates;
  throw new InputError(
    "outside-domain",
    `At x = ${brief(x)} the equation takes ${unknowns[unknown]} at ${brief(place)}, outside the domain ` +
      `${domainText(domain)}. Widen the domain.`,
  );
}
