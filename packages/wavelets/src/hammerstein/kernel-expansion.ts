import {
  expansion,
  type Interval,
  type IntervalProblem,
  type Kernel,
  type Space,
  type Term,
} from "@resolvent/core";
import {
  accumulate,
  brief,
  type FlatMatrix,
  kernelAt,
  limitAt,
  meshPoints,
  pointAlong,
  rowAt,
} from "@resolvent/core/toolkit";
import { advising } from "../advice";
import { unknownTerms } from "../moments";
import type { Projector } from "../projector";

/** The matrix C with K(x, t) about the sum of C[i][j] times function i at x and function j at t. */
export function kernelCoefficients(term: Term, { points, fit, fitColumns }: Projector): FlatMatrix {
  const advice = "This scheme expands the kernel for all x and t, even beyond the limits of its integral.";
  return advising(advice, fitColumns)((x) => fit(points.map((t) => kernelAt(term, x, t, x - t))));
}

function kernelWith(space: Space, coefficients: FlatMatrix): Kernel {
  let latest: { x: number; section: (t: number) => number } | undefined;
  return (x, t) => {
    if (latest?.x !== x) {
      const { first, entries } = rowAt(space, x);
      const row = new Float64Array(space.size);
      for (const [k, value] of entries.entries()) accumulate(row, value, coefficients.rowView(first + k));
      latest = { x, section: expansion(space, row) };
    }
    return latest.section(t);
  };
}

/** An expansion that misses its kernel by more than this fraction of its size is worth a warning. */
const POOR_EXPANSION = 0.05;
const SAMPLES = meshPoints([0, 1], 23).map((fraction) => 0.01 + 0.98 * fraction);

/** A term with the expansion for its kernel, and a warning if that is poor between the limits, where it counts. */
export function expanded(
  term: Term,
  space: Space,
  coefficients: FlatMatrix,
): { term: Term; warnings: string[] } {
  const kernel = kernelWith(space, coefficients);
  const domain: Interval = [space.breakpoints[0], space.breakpoints[space.breakpoints.length - 1]];
  let [misfit, size] = [0, 0];
  for (const x of SAMPLES.map((fraction) => pointAlong(domain, fraction))) {
    const range: Interval = [limitAt(term.from, x, domain), limitAt(term.to, x, domain)];
    for (const t of SAMPLES.map((fraction) => pointAlong(range, fraction))) {
      const value = kernelAt(term, x, t, x - t);
      misfit = Math.max(misfit, Math.abs(kernel(x, t, x - t) - value));
      size = Math.max(size, Math.abs(value));
    }
  }
  const poor =
    `The expansion of a kernel misses it by ${brief(misfit)}, where its size is ${brief(size)}, so the solution may be ` +
    "far off. Take more cells, or a scheme that does not expand the kernel.";
  return { term: { ...term, kernel }, warnings: misfit > POOR_EXPANSION * size ? [poor] : [] };
}

/** Why a method that expands the kernels cannot take a problem, if it cannot. */
export function expansionRefusal(method: string, { equations }: IntervalProblem): string | undefined {
  return equations.flatMap(unknownTerms).some(({ splits }) => splits.length > 0)
    ? `${method} expands each kernel in its basis, and so does not take one with a kink or a jump.`
    : undefined;
}
