import { dot, maxNorm } from "@resolvent/core/toolkit";
import type { Collocated } from "../equations/collocate";
import { unknownTracks } from "../equations/model";
import { floorsOf } from "../equations/scales";
import type { Job } from "../job";
import { canExtend, extended, gradedTowards, halves, isDivisible } from "../mesh/cuts";
import { partOf, polynomialOf, type Table } from "../mesh/mesh";
import { lagrangeAt } from "../mesh/nodes";
import { distanceAt, exponentOf, farEndOf, type Panel } from "../mesh/panel";
import { CLOSEST, examine, type Reading, unseenError } from "./defects";
import { fittedExponent, LEAST_AT_ANCHOR } from "./exponents";

/** Whether an element resolves the solution. */
export interface Verdict {
  readonly resolved: boolean;
  /** The evidence of error beyond rounding noise, relative to max(1, |u|). */
  readonly defect: number;
  /** The part of it seen between the nodes, which a comparison of two solutions can miss. */
  readonly unseen: number;
  /** The panels to take in its place, if any would do better. */
  readonly replacement?: readonly Panel[];
}

/** A solution, and the noise in its values. */
export type Judged = Pick<Collocated, "table" | "noise">;

/** Halving gains less than this factor at a singularity, and far more on a smooth function. */
const SLOW = 100;
/** A defect that is this small, and that halving twice has not reduced, is noise in the data. */
const NOISE = 1e-8;
/** For one as small as this, one halving that gains little shows as much. */
const ROUNDING = { square: 2e-13, rectangular: 8e-13 };

/**
 * An element resolves the solution if the end of each series is below the target, and so is what a last panel leaves
 * out, and if the equations hold at points that the solve did not use.
 *
 * @param checked If it is given, and the series pass, its equations are tried at those points.
 */
export function judge(job: Job, { table, noise }: Judged, element: number, checked?: Collocated): Verdict {
  const { model, target } = job;
  const { panel } = table.mesh.elements[element];
  const floors = floorsOf(model, table);
  const readings = floors.map((floor, track) => examine(model, table, noise, track, element, floor));
  const worst = readings.reduce((left, right) => (right.tail > left.tail ? right : left));
  const truncation =
    panel.last && canExtend(panel, model.length) ? Math.max(...readings.map((one) => one.truncation)) : 0;
  // A series that is about to pass for noise must meet the same check as one that is negligible.
  const passes = worst.tail <= target || (panel.parent && stallsAfter(job, panel.parent, worst.tail) > 1);
  const unseen = checked && passes ? unseenError(job, checked, element, floors) : 0;
  const defect = Math.max(worst.tail, truncation, unseen);
  const failed = (replacement?: readonly Panel[]): Verdict => ({
    resolved: false,
    defect,
    unseen,
    replacement,
  });

  const exponents = exponentsFor(job, table, element);
  const shift = Math.max(
    0,
    ...exponents.map((exponent, track) => Math.abs(exponent - exponentOf(panel, track))),
  );
  const refitted = { ...panel, exponents, parent: undefined, fresh: false };
  if (panel.kind === "power" && shift > 0) return failed([refitted]);
  // No number of panels would hold the integral of such a function.
  const isHopeless =
    panel.kind === "inward" &&
    exponents.includes(LEAST_AT_ANCHOR) &&
    distanceAt(panel, 0.5) < CLOSEST * model.length;
  if (panel.last && isHopeless && shift === 0) return failed();
  const { parent } = panel;
  if (truncation > target) {
    if (parent && truncation < NOISE / 10 && truncation > parent.truncation / 4 && panel.kind === "inward")
      return failed();
    const memory = { defect: Number.POSITIVE_INFINITY, truncation, stalls: 0 };
    return failed(extended(refitted).map((one) => (one.last ? { ...one, parent: memory } : one)));
  }
  if (panel.fresh && job.growths.some(Boolean)) return failed([refitted]);
  if (defect <= target && !isLopsided(job, table, element)) return { resolved: true, defect, unseen };
  if (shift * Math.abs(panel.rate) > 1 && !panel.parent)
    return failed([{ ...refitted, parent: { defect, truncation: Number.POSITIVE_INFINITY, stalls: 0 } }]);

  const stalls = parent && defect > target ? stallsAfter(job, parent, defect) : 0;
  if (stalls > 1 || !isDivisible(panel, model.length)) return failed();
  const end = parent && defect > parent.defect / SLOW ? singularEnd(job, panel, worst) : undefined;
  if (end !== undefined) return failed(gradedTowards(panel, end));
  return failed(
    halves(refitted).map((half) => ({
      ...half,
      parent: { defect, truncation: Number.POSITIVE_INFINITY, stalls },
    })),
  );
}

function stallsAfter({ square }: Job, parent: NonNullable<Panel["parent"]>, defect: number): number {
  if (defect < ROUNDING[square ? "square" : "rectangular"] && defect > parent.defect / 8) return 2;
  return defect < NOISE && defect > parent.defect / 1.3 ? parent.stalls + 1 : 0;
}

function exponentsFor({ growths }: Job, table: Table, element: number): readonly number[] {
  const { nodes, elements } = table.mesh;
  const { panel } = elements[element];
  if (panel.rate !== 0) {
    // Under a principal value, cutting the solution off spoils a new last panel and its neighbour.
    const clear = element + (farEndOf(panel) === 0 ? 2 : -2);
    return table.values.map(
      (_, track) =>
        fittedExponent(table, track, element) ||
        (panel.fresh && growths[track] ? fittedExponent(table, track, clear) : 0),
    );
  }
  // A polynomial that vanishes at the anchor would leave its rounding error to grow there without bound.
  return panel.exponents.map((exponent, track) => {
    const own = polynomialOf(table, track, element);
    const vanishes = Math.abs(dot(lagrangeAt(nodes, farEndOf(panel)), own)) <= 1e-10 * maxNorm(own);
    return exponent < 0 && vanishes ? exponent + 1 : exponent;
  });
}

/** A series errs by epsilon times its largest value throughout, which may be too much where the solution is small. */
function isLopsided({ model, target }: Job, { mesh, values }: Table, element: number): boolean {
  return unknownTracks(model).some((track) => {
    if (mesh.elements[element].envelopes[track]) return false;
    const own = partOf(mesh, values[track], element);
    const smallerEnd = Math.max(1, Math.min(Math.abs(own[0]), Math.abs(own[own.length - 1])));
    return maxNorm(own) > smallerEnd * Math.max(16, target / (16 * Number.EPSILON));
  });
}

/** The end towards which a series points: its coefficients keep one sign for the right, and alternate for the left. */
export function troubledEnd(series: Float64Array): 0 | 1 | undefined {
  const upper = series.subarray(series.length >> 1, -2);
  const changes = upper.subarray(1).filter((coefficient, k) => coefficient * upper[k] < 0).length;
  return changes <= 1 ? 1 : changes >= upper.length - 2 ? 0 : undefined;
}

/** That end of a panel, if it is a stop. */
function singularEnd({ stops }: Job, panel: Panel, { series, tail }: Reading): 0 | 1 | undefined {
  if (panel.rate !== 0 || tail === 0) return undefined;
  const end = troubledEnd(series);
  const place = end === 0 ? panel.from : panel.to;
  return end !== undefined && place.offset === 0 && stops.includes(place.anchor) ? end : undefined;
}
