// The absolute error of each value, for a solution that comes with one estimate for the whole domain.

import { type Complex, type Interval, type Point, ResolventError, type Solution } from "@resolvent/core";
import { lazily, pointWith, tensorGrid } from "@resolvent/core/toolkit";

type Scalar = number | Complex;

/** The points along each side at which the size of an unknown is sought, in one, two and three variables. */
const POINTS = [48, 5, 3];
/** Of a method's own mesh, which crowds at a narrow peak, about this many points are added. */
const MESH_POINTS = 64;

export function modulus(value: Scalar): number {
  return typeof value === "number" ? Math.abs(value) : Math.hypot(value[0], value[1]);
}

/** The s of the measure |error| / max(s, |u|): the size of some values, or 1 if that is less or they are all zero. */
export function scaleOf(values: readonly Scalar[]): number {
  const sizes = values.map(modulus).filter(Number.isFinite);
  return Math.min(1, sizes.reduce((most, size) => Math.max(most, size), 0) || 1);
}

/**
 * Adds the errors that the estimate implies, where the method gave none. The estimate of an eigenproblem is of its
 * eigenvalues, and says nothing of the eigenfunctions.
 */
export function withValueErrors(solution: Solution<Scalar>, sides: readonly Interval[]): Solution<Scalar> {
  const { errorEstimate, eigenvalues, unknowns } = solution;
  if (errorEstimate === undefined) return solution;
  const errorOf = (value: Scalar, scale: number): number => errorEstimate * Math.max(scale, modulus(value));
  if (eigenvalues) {
    const scale = scaleOf(eigenvalues);
    const eigenvalueErrors = solution.eigenvalueErrors ?? eigenvalues.map((value) => errorOf(value, scale));
    return { ...solution, eigenvalueErrors };
  }
  if (solution.errorAt) return solution;

  const scales = lazily((unknown) => scaleOf(samplesOf(solution, sides, unknown)));
  function errorAt(point: Point, given: string | number = 0, list?: unknown): number {
    // `points.map(u.errorAt)` passes each point's index, and then the list.
    const unknown = typeof list === "object" ? 0 : given;
    const value = solution.at(point, unknown);
    if (!Number.isFinite(modulus(value))) return Infinity;
    return errorOf(value, scales(typeof unknown === "string" ? unknowns.indexOf(unknown) : unknown));
  }
  return { ...solution, errorAt };
}

function samplesOf(solution: Solution<Scalar>, sides: readonly Interval[], unknown: number): Scalar[] {
  const count = POINTS[sides.length - 1];
  // The inner points avoid the zeros of a regular wave.
  const fractions = [0, ...Array.from({ length: count }, (_, k) => (k + Math.SQRT1_2) / count), 1];
  const grid = tensorGrid(sides.map((side) => fractions.map((fraction) => placeOn(side, fraction))));
  const { mesh = [] } = solution;
  const stride = Math.ceil(mesh.length / MESH_POINTS);
  const points = [...grid.map(pointWith), ...mesh.filter((_, k) => k % stride === 0)];
  return points.flatMap((point) => unlessRefused(() => [solution.at(point, unknown)]) ?? []);
}

/** The point some fraction of the way along a side. An infinite side is covered from 1e-6 to 1e6 from its origin. */
function placeOn([a, b]: Interval, fraction: number): number {
  if (Number.isFinite(b - a)) return Math.min(b, a + fraction * (b - a));
  const distance = (share: number): number => 10 ** (12 * share - 6);
  if (Number.isFinite(a)) return a + distance(fraction);
  if (Number.isFinite(b)) return b - distance(fraction);
  return Math.sign(fraction - 0.5) * distance(Math.abs(2 * fraction - 1));
}

/** A solution may throw at a point where the data are singular. */
export function unlessRefused<Result>(evaluate: () => Result): Result | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof ResolventError) return undefined;
    throw error;
  }
}
