// The evidence in its own values that an element does not resolve a function. Each measure is relative to max(s, |u|),
// and leaves out what the noise of rounding explains.

import { maxNorm } from "@resolvent/core/toolkit";
import type { Job } from "../interval/job";
import { allowancesOn } from "../solve/scales";
import { type Element, envelopeOf } from "../space/element";
import { interpolate } from "../space/nodes";
import { distanceAt, exponentOf, farEndOf, type Panel } from "../space/panel";
import { polynomialOf } from "../space/table";
import { tailOf } from "./series";

/** The accuracy of an unbounded solution is kept up to this fraction of the domain from its singularity. */
export const CLOSEST = 2 ** -53;
/** Growth that is slower than this power of the distance may yet level off, so it is followed as far as panels go. */
export const SLOW_GROWTH = -0.2;

/** One component on one element. */
export interface Evidence {
  /** The values of its polynomial. */
  readonly polynomial: Float64Array;
  /** What makes a coefficient a relative error. */
  readonly leverage: number;
  /** The size of a coefficient that rounding explains. */
  readonly noise: number;
  /** The end of its series, as a relative error. */
  readonly tail: number;
  /** On a last panel, what is lost by going no further. */
  readonly truncation: number;
}

/** An error in an unbounded component, nearer to the anchor than is promised, fades on its way out. */
function fading({ length }: Job, panel: Panel, component: number, s: number): number {
  if (panel.kind !== "inward" || exponentOf(panel, component) >= SLOW_GROWTH) return 1;
  return Math.min(1, Math.sqrt(distanceAt(panel, s) / (CLOSEST * length)));
}

/**
 * @param noises The noise in the values, if it is known.
 * @param floors Those on this element, and those of the whole solution.
 */
export function examine(
  job: Job,
  element: Element,
  values: Float64Array,
  noises: Float64Array | undefined,
  component: number,
  floors: readonly [local: readonly number[], whole: readonly number[]],
): Evidence {
  const { panel, nodes } = element;
  const { count } = nodes;
  const polynomial = polynomialOf(element, values, component);
  const noisy = noises && polynomialOf(element, noises, component);
  const end = tailOf(polynomial);
  const noise = Math.max(noisy ? 3 * tailOf(noisy) : 0, (2 + count / 8) * Number.EPSILON * maxNorm(polynomial));
  const envelope = envelopeOf(element, component);
  const allowances = allowancesOn(job, element, values, component, floors[0]);
  let leverage = 0;
  for (let k = 0; k < count; k++) leverage = Math.max(leverage, (envelope ? envelope[k] : 1) / allowances[k]);
  if (panel.kind === "inward") leverage *= fading(job, panel, component, 1 - farEndOf(panel));
  const tail = end > noise ? end * leverage : 0;
  if (!panel.last) return { polynomial, leverage, noise, tail, truncation: 0 };

  const far = farEndOf(panel);
  const farthest = far * (count - 1);
  const shape = envelope?.[farthest] ?? 1;
  const floor = floors[1][component];
  // A march has no integral that goes further, so a factor that holds no unknown need not be followed.
  const { fields, factors } = job.model;
  if (job.marches && factors[component - fields.length]?.term.reads.length === 0)
    return { polynomial, leverage, noise, tail, truncation: 0 };
  if (panel.kind === "outward" && !job.settles) {
    const excess = Math.max(0, Math.abs(polynomial[farthest]) - 3 * Math.abs(noisy?.[farthest] ?? 0) - 4 * end);
    const mass = excess * shape * distanceAt(panel, far);
    return {
      polynomial,
      leverage,
      noise,
      tail,
      truncation: mass > 0 ? Math.min(1, mass / floor / job.length) : 0,
    };
  }
  if (panel.kind === "outward" && !job.model.bases.includes(component))
    return { polynomial, leverage, noise, tail, truncation: 0 };
  // The change over the last unit of log d, for all that is still to come.
  const step = Math.min(0.5, 1 / Math.abs(panel.rate));
  const [last, before] = [far, Math.abs(far - step)].map((s) => interpolate(nodes, polynomial, 0, s));
  const blur = 3 * (noisy ? maxNorm(noisy) : 0) + Math.min(4 * end, 1e-12 * maxNorm(polynomial));
  const change = Math.abs(last - before) > blur ? 4 * Math.abs(last - before) : 0;
  const allowance = allowancesOn(job, element, values, component, floors[1])[farthest];
  const truncation =
    ((change * shape) / (panel.kind === "outward" ? Math.max(floor, allowance) : allowance)) *
    fading(job, panel, component, far);
  return { polynomial, leverage, noise, tail, truncation };
}
