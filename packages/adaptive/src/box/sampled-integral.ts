import { call, notFinite } from "@resolvent/core/engine";
import { dot, partial, type Variadic } from "@resolvent/core/toolkit";
import { axisRules, forEachPoint } from "./axis-rule";
import { Interpolant } from "./field";
import { type DiscreteIntegral, type Integral, kernelAt, placeOf } from "./integral";
import { CALL, type Job, spend } from "./job";
import type { Mesh } from "./mesh";
import { type Coordinates, type Grid, pointOf, shapeOf, volumeOf } from "./tensor";

/**
 * A term whose factor depends on x, or that reads an unknown away from t. For each x the unknowns are interpolated
 * at the points of its own rule, and the derivative is a full matrix.
 *
 * @param meshes Those of the unknowns.
 */
export function sampledIntegral(
  job: Job,
  integral: Integral,
  meshes: readonly Mesh[],
  quadrature: readonly Mesh[],
  targets: Grid,
): DiscreteIntegral {
  const { problem } = job;
  const { term } = integral;
  const { reads, integrand, nonlinearity, partials } = term;
  const rules = quadrature.map((mesh, axis) => axisRules(problem, integral, axis, mesh, targets[axis]));
  const size = volumeOf(shapeOf(targets));
  const factor = (integrand ?? nonlinearity) as Variadic | undefined;
  const what = integrand ? "The integrand" : "The nonlinearity";
  const slopeName = `${what}'s derivative`;
  const lead = integrand ? 2 : 1;
  const args: unknown[] = new Array(lead + reads.length).fill(0);
  const numbers = args as number[];
  const places: Coordinates[] = [];

  function checked(name: string, value: number, x: Coordinates, t: Coordinates): number {
    if (Number.isFinite(value)) return value;
    throw notFinite(name, value, { x, t, ...(reads[0] && { u: numbers[lead] }) });
  }

  /** Visits the points of one target's rule, with `args` and `places` set, and the kernel in the weight. */
  function sweep(
    readers: readonly Interpolant[],
    index: number,
    visit: (x: Coordinates, t: Coordinates, weight: number, slot: number) => void,
  ): void {
    const x = pointOf(targets, index);
    const own = rules.map((rule) => rule(x));
    forEachPoint(own, x, (t, gap, weight, slot) => {
      args[0] = x;
      args[lead - 1] = t;
      for (let k = 0; k < reads.length; k++) {
        places[k] = placeOf(problem, reads[k], x, t);
        args[lead + k] = readers[k].at(places[k], slot);
      }
      visit(x, t, weight * kernelAt(term, x, t, gap), slot);
    });
    const points = volumeOf(own.map((rule) => rule.points.length));
    spend(job, CALL * (200 + (2 + reads.length) * points) + workOf(readers));
  }

  function derivative(
    readers: readonly Interpolant[],
    length: number,
  ): (changes: readonly Float64Array[]) => Float64Array {
    const sums = reads.map(() => new Float64Array(length));
    const writers = sums.map((sum) => new Interpolant(meshes, sum));
    const rows = Array.from({ length: size }, (_, index) => {
      sweep(readers, index, (x, t, weight, slot) => {
        for (let k = 0; k < reads.length; k++) {
          const slope = factor ? partial(factor, partials?.[k] as Variadic | undefined, numbers, lead + k) : 1;
          writers[k].spread(places[k], weight * checked(slopeName, slope, x, t), slot);
        }
      });
      spend(job, workOf(writers) + 4 * length * reads.length);
      return writers.map((writer, k) => {
        writer.flush();
        const row = sums[k].slice();
        sums[k].fill(0);
        return row;
      });
    });
    return (changes) => {
      spend(job, size * length * reads.length);
      return Float64Array.from(rows, (row) =>
        row.reduce((sum, part, k) => sum + dot(part, changes[reads[k].unknown]), 0),
      );
    };
  }

  return (components) => {
    const readers = reads.map(({ unknown }) => new Interpolant(meshes, components[unknown]));
    const [values, magnitudes] = [new Float64Array(size), new Float64Array(size)];
    for (let index = 0; index < size; index++) {
      // Kahan's summation, as a rule in three variables has thousands of points.
      let lost = 0;
      sweep(readers, index, (x, t, weight) => {
        const summand = weight * (factor ? checked(what, call(factor, numbers), x, t) : numbers[lead]);
        const sum = values[index] + (summand - lost);
        lost = sum - values[index] - (summand - lost);
        values[index] = sum;
        magnitudes[index] += Math.abs(summand);
      });
    }
    return { values, magnitudes, linearise: () => derivative(readers, components[0].length) };
  };
}

/** The work of some interpolants since this was last asked. */
function workOf(interpolants: readonly Interpolant[]): number {
  let sum = 0;
  for (const interpolant of interpolants) {
    sum += interpolant.work;
    interpolant.work = 0;
  }
  return sum;
}
