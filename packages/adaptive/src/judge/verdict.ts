// An element resolves the solution if the end of each series is below the target, and so is what a last panel leaves
// out; if the equations hold at points that the solve did not use; and if it roughly resolves the probe.

import { maxNorm, spacingOf } from "@resolvent/core/toolkit";
import { hasCornerAt } from "../facts/kind";
import type { Job } from "../interval/job";
import { endHeight, floorsOn } from "../solve/scales";
import { canExtend, extended, gradedTowards, isDivisible } from "../space/cuts";
import { type Element, envelopeOf } from "../space/element";
import { BLURRED } from "../space/near-anchor";
import { distanceAt, exponentOf, farEndOf, type Panel, type Parent, UNJUDGED } from "../space/panel";
import { numberOf } from "../space/place";
import { polynomialOf, type Table } from "../space/table";
import { type Check, UNCHECKED } from "./checks";
import { CLOSEST, type Evidence, examine } from "./defects";
import { exponentsFor, LEAST_AT_ANCHOR } from "./exponents";
import { isSingularEnd, remedy } from "./remedy";
import { seriesOf, tailOf, troubledEnd } from "./series";

export interface Verdict {
  readonly resolved: boolean;
  /** The evidence of error beyond rounding noise, relative to max(s, |u|). */
  readonly defect: number;
  /** The part of it seen between the nodes, which a comparison of two solutions can miss. */
  readonly unseen: number;
  /** The panels to take in its place, if any would do better. */
  readonly replacement: readonly Panel[] | undefined;
  /** Whether they are for the probe's sake alone. */
  readonly probed: boolean;
  /** For each component. */
  readonly evidence: readonly Evidence[];
}

/** Functions to judge, with what else is known of them. */
export interface Judged {
  readonly table: Table;
  readonly floors: readonly number[];
  /** The noise in their values. */
  readonly noise?: Table;
  /** The factor by which the equations of a march's step magnified their rounding. */
  readonly gain?: number;
  readonly check?: (element: number, floors: readonly number[]) => Check;
  readonly probe?: Probe;
}

/**
 * A space that resolves one solution may be too coarse for a solution of the homogeneous equation, and so hide that
 * it grows, or that there are many. Any other forcing would excite that one. So the response to a smooth forcing without
 * symmetry must be resolved too.
 */
export interface Probe {
  readonly table: Table;
  /** How large the end of its series may be, relative to its size on the panel. */
  readonly roughness: number;
  /** For each component, a size that it has at least. */
  readonly floors: readonly number[];
}

/** A function that is resolved this far has its eigenvalue, and its rate of growth, right to several digits. */
export const ROUGHLY = 1e-3;
/** A defect that is this small, and that refining twice has not reduced, is noise in the data. */
const NOISE = { square: 1e-8, rectangular: 1e-5 };
/** A refinement that gains less than this has gained nothing. */
const LEAST_GAIN = 1.3;
/** For one as small as this, one refinement that gains little shows as much. */
const ROUNDING = { square: 2e-13, rectangular: 8e-13 };
/** That rounding of x explains a defect of this many times its size, up to the second figure. */
const GRAIN_GROWTH = 100;
const COARSEST_GRAIN = 1e-3;
/** A function is steep if its largest value is this many times that at one end. */
const STEEP = 16;
/** A step that magnifies rounding by this much, as its solution grows steeply, would lose less if it were shorter. */
const COSTLY_GAIN = 300;
/** From this gain on, the solution may be too spoilt to show that it grows. */
const RUINOUS_GAIN = 1e4;

export function judge(job: Job, judged: Judged, index: number): Verdict {
  const { table, noise, check } = judged;
  const { target } = job.goal;
  const element = table.elements[index];
  const { panel } = element;
  const { parent } = panel;
  const values = table.values[index];
  const floors = floorsOn(job, element, values, judged.floors);
  const evidence = floors.map((_, component) =>
    examine(job, element, values, noise?.values[index], component, [floors, judged.floors]),
  );
  const worst = evidence.reduce((left, right) => (right.tail > left.tail ? right : left));
  const truncation =
    panel.last && mayGoFurther(job, panel) ? Math.max(...evidence.map((one) => one.truncation)) : 0;
  // A series that is about to pass for noise must meet the same check as one that is negligible.
  const passes = worst.tail <= target || stallsAfter(job, panel, worst.tail) > 1;
  const checked = check && passes ? check(index, floors) : UNCHECKED;
  const { unseen } = checked;
  const defect = Math.max(worst.tail, truncation, unseen);
  const failed = (replacement?: readonly Panel[]): Verdict => ({
    resolved: false,
    defect,
    unseen,
    replacement,
    probed: false,
    evidence,
  });
  const memory = (stalls: number): Parent => ({ ...UNJUDGED, defect, stalls });

  const exponents = panel.kind === "plain" ? panel.exponents : exponentsFor(job, table, index, judged.floors);
  let shift = 0;
  for (const [component, exponent] of exponents.entries())
    shift = Math.max(shift, Math.abs(exponent - exponentOf(panel, component)));
  const refitted = { ...panel, exponents, fresh: false };
  if (panel.kind === "power" && shift > 0) return failed([{ ...refitted, parent: undefined }]);
  // No number of panels would hold the integral of such a function.
  const isHopeless =
    panel.kind === "inward" &&
    exponents.includes(LEAST_AT_ANCHOR) &&
    distanceAt(panel, 0.5) < CLOSEST * job.length;
  if (panel.last && isHopeless && shift === 0) return failed();
  // A solution that is to settle must be resolved before that can be seen, and each step further adds to its error.
  const settles = job.settles && panel.kind === "outward";
  if (truncation > target && !(settles && worst.tail > target)) {
    if (
      parent &&
      truncation < NOISE.square / 10 &&
      truncation > parent.truncation / 4 &&
      panel.kind === "inward"
    )
      return failed();
    const reached = { ...UNJUDGED, truncation };
    return failed(
      extended(refitted, settles ? 0.5 : 2).map((one) => ({ ...one, parent: one.last ? reached : undefined })),
    );
  }
  if (panel.fresh && job.growths.some(Boolean)) return failed([{ ...refitted, parent: undefined }]);

  if (defect <= target) {
    if (isTooSteep(job, element, values, floors, judged.gain) || isSpoilt(job, judged, index))
      return failed(remedy(job, refitted, undefined, memory(0)));
    const replacement = judged.probe && forProbe(job, judged.probe, index, checked.probe);
    return { resolved: true, defect, unseen, replacement, probed: replacement !== undefined, evidence };
  }
  // New exponents are no refinement, so what they fail to gain says nothing of noise.
  if (shift * Math.abs(panel.rate) > 1 && !parent) return failed([{ ...refitted, parent: UNJUDGED }]);
  if (worst.tail <= target && hidesLayer(job, panel, checked)) return failed(gradedTowards(panel, checked.end));
  const stalls = stallsAfter(job, panel, defect);
  if (stalls > 1) return failed();
  // What the ends show may be the series' own end, magnified by the equation. It then calls for a few more nodes.
  const allowed = (target / worst.leverage) * (worst.tail > target ? 1 : worst.tail / unseen);
  const isLong = worst.tail > target || unseen < END_GAIN * worst.tail;
  return failed(
    remedy(
      job,
      refitted,
      isLong ? { polynomial: worst.polynomial, allowed, graded: true } : undefined,
      memory(stalls),
    ),
  );
}

/** A misfit at a breakpoint that a halving has not lessened is the edge of a layer, however faint. */
function hidesLayer(job: Job, panel: Panel, { unseen, end }: Check): boolean {
  const { kind, parent } = panel;
  const persists = parent !== undefined && unseen > Math.max(parent.defect / LEAST_GAIN, ROUNDING.rectangular);
  return persists && kind === "plain" && isSingularEnd(job, panel, end) && isDivisible(panel, job.length);
}

/** The kernel of a corner is given its distance from an anchor other than 0 to fewer digits on each further panel. */
function mayGoFurther({ model, length }: Job, panel: Panel): boolean {
  const { kind, anchor, from, to } = panel;
  const isBlurred = kind === "inward" && distanceAt(panel, farEndOf(panel)) < BLURRED * Math.abs(anchor);
  const beside = numberOf(farEndOf(panel) === 0 ? to : from);
  return canExtend(panel, length) && !(isBlurred && hasCornerAt(model.problem, anchor, beside));
}

/** A residual at an end may be this many times the end of the series, and still have no other cause. */
const END_GAIN = 1e3;

/** How many refinements in a row have gained nothing. Two say that the defect is noise. */
function stallsAfter({ square }: Job, panel: Panel, defect: number): number {
  const { parent } = panel;
  if (!parent) return 0;
  // Beside an anchor other than 0, a function may be given its distance from it to a few digits only.
  const grain = panel.kind === "inward" ? spacingOf(panel.anchor, 0) / distanceAt(panel, farEndOf(panel)) : 0;
  if (defect < Math.min(COARSEST_GRAIN, GRAIN_GROWTH * grain) && defect > parent.defect / 8) return 2;
  const kind = square ? "square" : "rectangular";
  if (defect < ROUNDING[kind] && defect > parent.defect / 8) return 2;
  // Far out, a misfit at an end may be that of the neighbour, whose error is allowed to be larger.
  const loudest = panel.kind === "outward" ? ROUGHLY : NOISE[kind];
  return defect < loudest && defect > parent.defect / LEAST_GAIN ? parent.stalls + 1 : 0;
}

/** A series errs by epsilon times its largest value throughout, which may be too much where the solution is small. */
function isTooSteep(
  { model, goal }: Job,
  element: Element,
  values: Float64Array,
  floors: readonly number[],
  gain = 0,
): boolean {
  const { bases, problem } = model;
  const { count } = element.nodes;
  return bases.some((base, unknown) => {
    if (envelopeOf(element, base)) return false;
    const parts = problem.complex ? [base, bases[unknown ^ 1]] : [base];
    const largest = maxNorm(polynomialOf(element, values, base));
    const [left, right] = ([0, 1] as const).map((end) =>
      Math.max(...parts.map((part) => endHeight(element, values, part, end))),
    );
    if (
      gain > COSTLY_GAIN &&
      element.panel.kind === "plain" &&
      right > STEEP * left &&
      left > 0 &&
      Math.abs(values[base * count]) > left / STEEP
    )
      return true;
    return (
      largest >
      Math.max(floors[base], Math.min(left, right)) * Math.max(STEEP, goal.target / (STEEP * Number.EPSILON))
    );
  });
}

/** Whether rounding grows so steeply across a step that it may hide the growth of the solution. */
function isSpoilt({ model, square }: Job, { table, noise, gain = 0 }: Judged, index: number): boolean {
  const element = table.elements[index];
  if (!square || element.panel.rate !== 0 || !noise || !(gain > RUINOUS_GAIN)) return false;
  const heightAt = (base: number, end: 0 | 1): number => endHeight(element, noise.values[index], base, end);
  return model.bases.some(
    (base) => heightAt(base, 1) > COSTLY_GAIN * heightAt(base, 0) && heightAt(base, 0) > 0,
  );
}

/** The panels that would resolve the probe, if this one does not. */
function forProbe(
  job: Job,
  { table, roughness, floors }: Probe,
  index: number,
  misfit: number,
): Panel[] | undefined {
  const element = table.elements[index];
  const { panel } = element;
  if (panel.kind === "inward" || panel.last) return undefined;
  for (const base of job.model.bases) {
    const own = table.values[index].subarray(base * panel.count, (base + 1) * panel.count);
    const allowed = roughness * Math.max(floors[base], maxNorm(own));
    if (!(tailOf(own) > allowed)) continue;
    // At an anchor the probe may be more singular than the solution, and no cut would change that.
    if (panel.kind !== "power" || troubledEnd(seriesOf(own)) !== farEndOf(panel))
      return remedy(job, panel, { polynomial: own, allowed, graded: false }, UNJUDGED);
  }
  return misfit > roughness && panel.kind === "plain" ? remedy(job, panel, undefined, UNJUDGED) : undefined;
}
