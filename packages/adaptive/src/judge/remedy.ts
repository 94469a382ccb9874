// What to take in the place of a panel whose series does not end: more nodes where the series falls geometrically or the
// function has waves, a map where it points to a breakpoint, and otherwise two halves.

import { nearestOf } from "@resolvent/core/engine";
import { largestOf } from "../arrays";
import type { Job } from "../interval/job";
import { gradedTowards, halves, isDivisible, mapped } from "../space/cuts";
import { CLOSE } from "../space/near-anchor";
import { roundedCount } from "../space/nodes";
import { FIRST_COUNT, farEndOf, type Panel, type Parent, spanOf } from "../space/panel";
import { isSpread, isWavy, lengthFor, seriesOf, sizeBefore, troubledEnd } from "./series";

/** The power that makes d log d a function whose series falls as the 17th power of the degree. */
export const STRONG = 8;

/**
 * The most nodes of a panel. The weights of a row cost their square where its range is cut at x, and their number
 * elsewhere; and each step of a march costs their cube.
 */
const MOST = { whole: 128, power: 64, cut: 48, marched: 40, logarithmic: 32, coupled: 28 };
/** Where the trouble is at one place, halving gains more than nodes beyond this number would. */
const MOST_LOCAL = 40;
/** A system of more unknowns than this takes fewer nodes in a march. */
const FEW_UNKNOWNS = 4;
/** A series that calls for this many times its length falls like a power of the degree, if it points to an end. */
const SLOW = 4;
/** An exponential that is steep, and yet no cause for a map, may call for this many nodes. */
const STEEP_LENGTH = 60;
/** A series that falls by more than this in its second half is short enough, whatever power it may follow. */
const STEEPEST_POWER = 2 ** 13;
/** A power panel that misses by less than this is cut, which costs less than the step to logarithmic panels. */
const NEARLY = { square: 8, rectangular: 1e4 };
/** A halving gains 2^p beside d^p, and far more than this on a smooth function. */
const HALVING_GAIN = 32;
/** A series that has fallen by less than this in its second half has not begun to converge. */
const FLAT = 2;
/** The size that a series is asked to reach, as a share of what is allowed. Another round costs more than a few nodes. */
const MARGIN = 0.25;

/** A series that ends above this share of its largest coefficient is not even roughly resolved. */
const ROUGH = 0.01;
/** Half as many waves take this share of the nodes. */
const HALF_SHARE = 0.65;

export function mostCount({ model, marches, square }: Job, { kind, power }: Panel): number {
  if (kind === "inward" || kind === "outward") return MOST.logarithmic;
  if (power > 1) return MOST.power;
  if (marches) return model.orders.length > FEW_UNKNOWNS ? MOST.coupled : MOST.marched;
  const isWhole = model.equations.every(({ integrals }) =>
    integrals.every(
      ({ term: { from, to }, kinked, component }) =>
        typeof from === "number" && typeof to === "number" && !kinked && component !== undefined,
    ),
  );
  return isWhole && square ? MOST.whole : MOST.cut;
}

/** A polynomial whose series is too long. */
export interface Symptom {
  readonly polynomial: Float64Array;
  /** The size at which its series should end. */
  readonly allowed: number;
  /** Whether the function may be singular at a breakpoint in a way that must be followed. */
  readonly graded: boolean;
}

/** @param parent What the new panels are to remember of this one. */
export function remedy(
  job: Job,
  panel: Panel,
  symptom: Symptom | undefined,
  parent: Parent,
): Panel[] | undefined {
  const { count } = panel;
  const most = mostCount(job, panel);
  const halved = (nodes: number): Panel[] | undefined =>
    isDivisible(panel, job.length)
      ? halves(panel, Math.min(nodes, mostCount(job, { ...panel, power: 1 }))).map((half) => ({
          ...half,
          parent,
        }))
      : undefined;
  if (!symptom) return halved(FIRST_COUNT);

  const { polynomial, allowed } = symptom;
  const series = seriesOf(polynomial);
  const needed = lengthFor(series, MARGIN * allowed);
  const end = troubledEnd(series);
  // A forecast from the geometric rate falls far short for a series that falls like a power.
  const [last, middle] = [sizeBefore(series, count), sizeBefore(series, count / 2)];
  const hasFallenShort = panel.parent?.raised === true && last > 10 * allowed && middle < STEEPEST_POWER * last;
  const isStubborn = panel.parent?.raised === false && parent.defect * HALVING_GAIN > panel.parent.defect;
  const isNearlyEnough =
    panel.power >= STRONG && last < NEARLY[job.square ? "square" : "rectangular"] * allowed;
  const isSlow =
    !isNearlyEnough &&
    (needed > Math.min(Math.max(most, STEEP_LENGTH), SLOW * count) || hasFallenShort || isStubborn);
  if (
    symptom.graded &&
    panel.rate === 0 &&
    typeof end === "number" &&
    isSlow &&
    isSingularEnd(job, panel, end)
  ) {
    const isFlat = middle < FLAT * last;
    const mapping = mappingTowards(job, panel, end, isFlat);
    if (mapping) return mapping;
  }
  // Garbage that a halving has not lessened is what a layer leaves, and a layer is most likely to lie at a breakpoint.
  const isGarbage =
    symptom.graded &&
    !job.marches &&
    job.model.orders.some(Boolean) &&
    parent.defect > 1 &&
    (panel.parent?.defect ?? 0) < 2 * parent.defect;
  const layer =
    isGarbage && panel.parent && panel.kind === "plain"
      ? ([0, 1] as const).find((side) => isSingularEnd(job, panel, side))
      : undefined;
  if (layer !== undefined && job.square && isLastLargest(series) && isDivisible(panel, job.length))
    return gradedTowards(panel, layer);
  const raisedTo = (nodes: number): Panel[] => [
    { ...panel, count: Math.min(most, nodes), parent: { ...parent, raised: nodes >= needed } },
  ];
  const isRough = last > ROUGH * largestOf(series, 1, count - 1);
  const hasWaves = (): boolean => end === undefined && ((isRough && isWavy(polynomial)) || isSpread(series));
  const isEnough = needed <= (panel.kind === "plain" ? MOST_LOCAL : most) || hasWaves();
  if (needed <= most && count < most && isEnough)
    return raisedTo(Math.max(count + 4, Math.min(2 * count, roundedCount(needed))));
  if (!hasWaves())
    return halved(
      end === undefined && needed < 2 * MOST_LOCAL
        ? roundedCount(Math.max(FIRST_COUNT, needed / 2))
        : FIRST_COUNT,
    );
  if (count < most && panel.power === 1) return raisedTo(2 * count);
  return halved(Math.min(count, roundedCount(Math.max(FIRST_COUNT, HALF_SHARE * needed))));
}

/** Whether a series grows to its end, as that of waves does not for long. */
function isLastLargest(series: Float64Array): boolean {
  return sizeBefore(series, series.length) >= largestOf(series, 1, series.length - 1);
}

export function isSingularEnd({ breakpoints }: Job, panel: Panel, end: 0 | 1): boolean {
  const { anchor, offset } = end === 0 ? panel.from : panel.to;
  if (panel.kind === "power") return end === farEndOf(panel);
  return offset === 0 && breakpoints[nearestOf(breakpoints, anchor)] === anchor;
}

/**
 * A stronger map towards one end: a power, and after that a logarithm.
 *
 * @param isFlat Whether the series does not fall at all. It may then be that of an unbounded function, or mere garbage.
 */
function mappingTowards(job: Job, panel: Panel, end: 0 | 1, isFlat: boolean): Panel[] | undefined {
  if (!isDivisible(panel, job.length) || (isFlat && panel.kind === "plain" && !panel.parent)) return undefined;
  // Least squares over the whole domain do not determine a polynomial where it has no mass.
  const takesPower = job.square || job.marches;
  const { anchor } = end === 0 ? panel.from : panel.to;
  const isRoomy = Math.abs(spanOf({ ...panel, anchor })) > CLOSE * Math.abs(anchor);
  if (!takesPower || isFlat || panel.power >= STRONG || !isRoomy) return gradedTowards(panel, end);
  const power = panel.power * Math.ceil(STRONG / panel.power);
  return [mapped(panel, end, power, exponentsUnder(job, power, panel.exponents))];
}

/**
 * The exponents on a power panel. A highest derivative is taken as a polynomial over dx / ds, so that its integral is a
 * polynomial, however it grows; unless a condition asks for its value.
 */
export function exponentsUnder(
  { model }: Job,
  power: number,
  given: readonly number[] = [],
): readonly number[] {
  const { fields, orders, problem } = model;
  if (fields.length === orders.length) return given;
  return fields.map(({ unknown, derivative }) => {
    const isAsked = problem.conditions.some(({ left }) =>
      left.some((one) => one.unknown === unknown && one.derivative === derivative),
    );
    return derivative > 0 && derivative === orders[unknown] && !isAsked ? 1 / power - 1 : 0;
  });
}
