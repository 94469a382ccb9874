// The evidence that an element does not resolve the solution. Each measure is relative to max(1, |u|), and leaves out
// what the noise of rounding explains.

import { dot, isFailure, maxNorm, spacingOf } from "@resolvent/core/toolkit";
import type { Collocated } from "../equations/collocate";
import { emptyTracks } from "../equations/discrete";
import type { Model } from "../equations/model";
import { allowancesOn } from "../equations/scales";
import { linearisedAt, type Spot, sitesAlong } from "../equations/site";
import type { Job } from "../job";
import { type Mesh, partOf, polynomialOf, readerOn, type Table, tapOn } from "../mesh/mesh";
import { lagrangeAt, seriesOf } from "../mesh/nodes";
import { distanceAt, exponentOf, farEndOf, type Panel, placeOn } from "../mesh/panel";
import { numberOf } from "../mesh/place";

/** The accuracy of an unbounded solution is kept up to this fraction of the domain from its singularity. */
export const CLOSEST = 2 ** -53;
/** Noise at the nodes grows by up to about this factor on its way to the ends of a panel. */
const NOISE_GROWTH = 16;
/** Rows that are this much larger than the one at an end are stiff, and their noise would hide a layer there. */
const STIFF = 1e3;
const TAIL = 2;

/** One track on one element. */
export interface Reading {
  readonly track: number;
  /** The Legendre coefficients of its polynomial. */
  readonly series: Float64Array;
  /** The end of that series. */
  readonly tail: number;
  /** On a last panel, what is lost by going no further. */
  readonly truncation: number;
}

/** Growth that is slower than this power of the distance may yet level off, so it is followed as far as panels go. */
export const SLOW_GROWTH = -0.2;

/** An error in an unbounded track, nearer to the anchor than is promised, fades on its way out. */
function fading({ length }: Model, panel: Panel, track: number, s: number): number {
  if (panel.kind !== "inward" || exponentOf(panel, track) >= SLOW_GROWTH) return 1;
  return Math.min(1, Math.sqrt(distanceAt(panel, s) / (CLOSEST * length)));
}

export function examine(
  model: Model,
  table: Table,
  noise: Table,
  track: number,
  element: number,
  floor: number,
): Reading {
  const { nodes, elements } = table.mesh;
  const { panel, envelopes } = elements[element];
  const [own, noisy] = [table, noise].map((one) => polynomialOf(one, track, element));
  const series = seriesOf(nodes, own);
  const end = maxNorm(series.subarray(-TAIL));
  const level = Math.max(
    3 * maxNorm(seriesOf(nodes, noisy).subarray(-TAIL)),
    4 * Number.EPSILON * maxNorm(own),
  );
  const leverages = allowancesOn(model, table, track, element, floor).map(
    (allowance, k) => (envelopes[track]?.[k] ?? 1) / allowance,
  );
  const far = farEndOf(panel);
  const tail = end > level ? end * maxNorm(leverages) * fading(model, panel, track, 1 - far) : 0;
  if (!panel.last) return { track, series, tail, truncation: 0 };

  const farthest = far * (nodes.count - 1);

  if (panel.kind === "outward") {
    const excess = Math.max(0, Math.abs(own[farthest]) - 3 * Math.abs(noisy[farthest]) - 4 * end);
    const mass = excess * (envelopes[track]?.[farthest] ?? 1) * distanceAt(panel, far);
    return { track, series, tail, truncation: Math.min(1, mass / floor / model.length) };
  }
  // The change over the last unit of log d, for all that is still to come.
  const step = Math.min(0.5, 1 / Math.abs(panel.rate));
  const [last, before] = [far, Math.abs(far - step)].map((s) => dot(lagrangeAt(nodes, s), own));
  const blur = 3 * maxNorm(noisy) + Math.min(4 * end, 1e-12 * maxNorm(own));
  const change = Math.abs(last - before) > blur ? 4 * Math.abs(last - before) : 0;
  return { track, series, tail, truncation: change * leverages[farthest] * fading(model, panel, track, far) };
}

/** The points just inside the ends of an element, where a jump or a spike could hide from the nodes. */
export function endSpots({ elements }: Mesh, element: number): Spot[] {
  const { panel, speeds } = elements[element];
  if (panel.kind === "inward" || panel.kind === "power") return [];
  const spacing = spacingOf(numberOf(panel.from), numberOf(panel.to));
  const inset = Math.max(2 ** -46, Math.min(2 ** -10, (256 * spacing) / speeds[0]));
  return [0, 1]
    .filter((end) => !panel.last || end !== farEndOf(panel))
    .map((end) => ({ element, s: Math.abs(end - inset), place: placeOn(panel, Math.abs(end - inset)) }));
}

/** How far each tabulated nonlinearity is from its own value at a spot, over the sliver that the nodes leave there. */
function factorMisfit(
  { factors, trackOf }: Model,
  { mesh, values }: Table,
  spot: Spot,
  allowances: readonly Float64Array[],
): number {
  const [read, tap, t] = [readerOn(mesh), tapOn(mesh, spot.element, spot.s), numberOf(spot.place)];
  let worst = 0;
  for (const { term, track, span } of factors) {
    if (t <= span[0] || t >= span[1]) continue;
    const own = term.nonlinearity?.(t, ...term.reads.map((reading) => read(values, trackOf(reading), tap)));
    const misfit = Math.abs((own ?? Number.NaN) - read(values, track, tap)) / maxNorm(allowances[track]);
    if (Number.isFinite(misfit)) worst = Math.max(worst, misfit * mesh.nodes.points[0]);
  }
  return worst;
}

/** The residual at those points, relative to what an error of max(1, |u|) would cause. */
export function unseenError(
  job: Job,
  collocated: Collocated,
  element: number,
  floors: readonly number[],
): number {
  const { model } = job;
  const { table } = collocated;
  const { mesh, values } = table;
  const spots = endSpots(mesh, element);
  if (spots.length === 0) return 0;
  const sites = sitesAlong(job, table, element);
  const gradient = emptyTracks(model, mesh);
  const allowances = floors.map((floor, track) => allowancesOn(model, table, track, element, floor));
  let worst = 0;
  for (const spot of spots) {
    worst = Math.max(worst, factorMisfit(model, table, spot, allowances));
    for (const plan of model.equations) {
      try {
        const site = sites.of(plan, spot);
        const { value, uncertainty } = linearisedAt(site, values, gradient, element * mesh.nodes.count);
        const scale = allowances.reduce(
          (sum, allowance, track) => sum + dot(partOf(mesh, gradient[track], element).map(Math.abs), allowance),
          0,
        );
        const { absolute, relative } = collocated.uncertainty(plan, element);
        const excess =
          Math.abs(value) - uncertainty - NOISE_GROWTH * Math.min(absolute, STIFF * relative * scale);
        if (scale > 0) worst = Math.max(worst, excess / scale);
      } catch (error) {
        // So close to an end, rounding alone can take an argument out of a function's domain.
        if (!isFailure(error, "not-finite")) throw error;
      }
    }
  }
  return worst;
}
