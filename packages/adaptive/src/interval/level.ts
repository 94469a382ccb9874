// A solution on the whole domain, and its comparison with another.

import { spacingOf } from "@resolvent/core/toolkit";
import { largestOf, matrixTimes } from "../arrays";
import { type Comparison, leastModuli, VANISHING } from "../engine/estimate";
import { CLOSEST } from "../judge/defects";
import { sizeOn, sizesOf } from "../solve/scales";
import type { Element } from "../space/element";
import { BLURRED } from "../space/near-anchor";
import { resampling, slopesOf } from "../space/nodes";
import { distanceAt, exponentOf, farEndOf, offsetOf } from "../space/panel";
import { numberOf, placeAt } from "../space/place";
import { RANDOM, SOLUTION, STEADY } from "../space/stage";
import { type Location, locate, locationOn, type Table } from "../space/table";
import { extrapolate } from "../space/tip";
import type { Job } from "./job";
import { resampled } from "./start";

export interface Level {
  readonly job: Job;
  /** One for each version. */
  readonly versions: readonly Table[];
  /** For each element that has been judged, the residual between its nodes, relative to max(s, |u|). */
  readonly unseen: number[];
  /** As in `Solved`. */
  readonly sizes: readonly number[];
  readonly correction: number;
  readonly misfit: number;
  condition(): number;
  /** Figures that tell how its operator was stored. */
  details?(): Record<string, number>;
}

/** A comparison of one unknown on one element. Its samples are the element's start, its nodes and its end. */
export interface ElementComparison extends Comparison {
  readonly element: number;
  /** The unknown of the real system. */
  readonly part: number;
  /** The largest error of its polynomial. */
  readonly bound: number;
}

/** The same samples on another table, which has the same panels or fewer. */
function locationsOn(other: Table, { panel, nodes, places }: Element): Location[] {
  // At an end the two must be read on the same side, since the solution may jump there.
  const inner = locate(other.elements, places[nodes.count >> 1]).element;
  return [panel.from, ...places, panel.to].map((place) => {
    const location = locate(other.elements, place);
    return location.element === inner
      ? location
      : locationOn(other.elements, inner, location.element > inner ? 1 : 0);
  });
}

/** A component of any table at the samples of an element. */
export function samplesOf(
  table: Table,
  component: number,
  element: Element,
  index?: number,
): ArrayLike<number> {
  const { nodes, places } = element;
  const own = index ?? locate(table.elements, places[nodes.count >> 1]).element;
  if (table.elements[own] === element && !exponentOf(element.panel, component)) {
    const [matrix, first] = [resampling(nodes.count, 0), component * nodes.count];
    const ends = matrixTimes(matrix, nodes.count, table.values[own], first);
    const samples = [ends[0]];
    for (let k = 0; k < nodes.count; k++) samples.push(table.values[own][first + k]);
    samples.push(ends[1]);
    return samples;
  }
  return (
    resampled(table, own, component, element) ??
    locationsOn(table, element).map((location) => extrapolate(table, component, location))
  );
}

/** What the rounding of the breakpoints does to a solution whose slope jumps at them, relative to its size there. */
function displacement({ model, breakpoints }: Job, table: Table, floors: readonly number[]): number {
  let variance = 0;
  for (const x of breakpoints) {
    // A number of few bits is most likely the very place that was meant.
    if (Math.fround(x) === x || model.problem.domain.includes(x)) continue;
    const { element, s } = locate(table.elements, placeAt(x));
    const sides = s < 0.5 ? [element - 1, element] : [element, element + 1];
    if (!sides.every((side) => table.elements[side]?.panel.kind === "plain")) continue;
    for (const [part, base] of model.bases.entries()) {
      let size = Math.max(Number.MIN_VALUE, floors[part]);
      const [before, after] = sides.map((side, k) => {
        const { nodes, speeds } = table.elements[side];
        size = Math.max(size, largestOf(table.values[side], base * nodes.count, nodes.count));
        return slopesOf(nodes, table.values[side], base * nodes.count)[(1 - k) * (nodes.count - 1)] / speeds[0];
      });
      variance += ((spacingOf(x, x) * (after - before)) / size) ** 2;
    }
  }
  return Math.sqrt(variance) / 2;
}

export function compareLevels(fine: Level, coarse: Level): ElementComparison[] {
  const { job, versions } = fine;
  const { bases, problem } = job.model;
  const [table, rough] = [versions[SOLUTION], coarse.versions[SOLUTION]];
  const sizes = sizesOf(job, table);
  const floors = bases.map((base) => Math.min(1, sizes[base]));
  const unsettled = fine.correction + displacement(job, table, floors);
  const comparisons: ElementComparison[] = [];

  table.elements.forEach((element, index) => {
    const { panel, places } = element;
    const samples = [panel.from, ...places, panel.to];
    const other = locate(rough.elements, places[panel.count >> 1]).element;
    const relative = (coarse.unseen[other] ?? 0) + fine.misfit;
    const all = bases.map((base) => samplesOf(table, base, element, index));

    bases.forEach((base, part) => {
      const values = all[part];
      const companions = samplesOf(rough, base, element, other);
      const [steady, random] = [STEADY, RANDOM].map((version) =>
        samplesOf(versions[version], base, element, index),
      );
      const exponent = exponentOf(panel, base);
      const moduli = leastModuli(values, problem.complex && all[part ^ 1], [values.length]);
      const [distances, drifts]: number[][] = [[], []];
      const remote: number[] = [];
      let bound = 0;
      for (let k = 0; k < values.length; k++) {
        const size = Math.max(floors[part], Math.abs(values[k]));
        distances.push(Math.abs(values[k] - companions[k]) + relative * size);
        drifts.push(
          Math.max(
            unsettled * size,
            Math.abs(steady[k]),
            Math.abs(random[k]),
            Number.EPSILON * Math.abs(values[k]),
          ),
        );
        const distance = Math.abs(offsetOf(panel, samples[k]));
        const isRemote =
          panel.kind === "inward" &&
          distance < Math.max(CLOSEST * job.length, BLURRED * Math.abs(panel.anchor));
        if (exponent === 0 || distance > 0)
          bound = Math.max(bound, (distances[k] + drifts[k]) / (exponent === 0 ? 1 : distance ** exponent));
        if (isRemote) remote.push(k);
      }
      const common = {
        element: index,
        part,
        unknown: problem.complex ? part >> 1 : part,
        bound,
        genuine: Math.min(1, fine.sizes[base]) <= VANISHING * floors[part],
        height: sizeOn(job, element, table.values[index], base),
      };
      const subset = (indices: readonly number[], isRemote: boolean): ElementComparison => ({
        ...common,
        moduli: indices.map((k) => moduli[k]),
        distances: indices.map((k) => distances[k]),
        drifts: indices.map((k) => drifts[k]),
        remote: isRemote,
        placeOf: (sample) => numberOf(samples[indices[sample]]),
      });
      if (remote.length === 0)
        comparisons.push({
          ...common,
          moduli,
          distances,
          drifts,
          remote: false,
          placeOf: (k) => numberOf(samples[k]),
        });
      // The accuracy of an unbounded solution is not kept up to its singularity.
      else
        comparisons.push(
          subset(
            [...samples.keys()].filter((k) => !remote.includes(k)),
            false,
          ),
          subset(
            remote.filter(
              (k) => exponent >= 0 || Math.abs(offsetOf(panel, samples[k])) >= CLOSEST * job.length,
            ),
            true,
          ),
        );

      if (panel.kind !== "inward" || !panel.last || panel.exponents.some(Boolean)) return;
      const [limit, companion] = [table, rough].map((one) => {
        const location = locationsOn(one, element)[farEndOf(panel) * (panel.count + 1)];
        return extrapolate(one, base, { ...location, distance: 0 });
      });
      // Beyond the reach of doubles the data are extrapolated, and a drift on this panel may have gone on all the way.
      const beyond = Math.log(spacingOf(panel.anchor, 0) / distanceAt(panel, farEndOf(panel)));
      const gap = Math.abs(limit - companion) * Math.max(1, beyond / Math.abs(panel.rate));
      comparisons.push({
        ...common,
        bound: Math.max(bound, gap),
        moduli: [Math.abs(limit)],
        distances: [gap],
        drifts: [0],
        remote: true,
        placeOf: () => panel.anchor,
      });
    });
  });
  return comparisons;
}
