// The sizes against which the values of a component are measured. None of them depends on the units, but that no floor
// of an unknown is above 1.

import { largestOf, UNDERFLOW, zeros } from "../arrays";
import { componentOf, readsOf } from "../facts/model";
import type { Job } from "../interval/job";
import { type Element, envelopeOf } from "../space/element";
import { exponentOf } from "../space/panel";
import { between } from "../space/place";
import { SOLUTION, type Stage } from "../space/stage";
import { heightOf, polynomialOf, type Table } from "../space/table";
import type { Coordinates, Slot } from "./coordinates";

/** The size of a component on an element. One that is unbounded has that which it would have far from its anchor. */
export function sizeOn({ length }: Job, element: Element, values: Float64Array, component: number): number {
  const exponent = exponentOf(element.panel, component);
  const { count } = element.nodes;
  const largest = largestOf(values, component * count, count);
  if (exponent >= 0 || element.panel.kind === "outward") return largest;
  return Math.min(largest, heightOf(element, values, component) * length ** exponent);
}

/** The size of each component on a table, or the one that it had before if that is larger. */
export function sizesOf(job: Job, { elements, values }: Table, before?: readonly number[]): number[] {
  const sizes: number[] = [];
  for (let component = 0; component < job.model.components; component++) {
    let size = before ? before[component] : 0;
    for (let k = 0; k < elements.length; k++)
      size = Math.max(size, sizeOn(job, elements[k], values[k], component));
    sizes.push(size);
  }
  return sizes;
}

/** For each component, the size below which its errors are absolute. It is 0 for one that is 0 throughout. */
export function floorsOf({ model, length }: Job, sizes: readonly number[]): number[] {
  const { fields, factors, bases, problem } = model;
  const sizeOf = (unknown: number): number =>
    Math.max(sizes[bases[unknown]], problem.complex ? sizes[bases[unknown ^ 1]] : 0);
  const floors = fields.map(
    ({ unknown, derivative }) => Math.min(1, sizeOf(unknown)) / (derivative > 0 ? length ** derivative : 1),
  );
  for (const { term, component } of factors) {
    const excess = term.reads.reduce((most, { unknown }) => Math.max(most, sizeOf(unknown)), 1);
    floors.push(sizes[component] / excess);
  }
  return floors;
}

/** At first no floor is further below the size of its unknown. More digits at a zero are seldom to be had. */
export const RANGE = 1e4;

/** The floors by which panels are judged. */
export function aimedFloors(job: Job, sizes: readonly number[]): number[] {
  const { bases } = job.model;
  const excessOf = (unknown: number): number =>
    job.goal.local ? 1 : Math.max(1, sizes[bases[unknown]] / RANGE);
  return floorsOf(job, sizes).map((floor, component) => {
    const reads = readsOf(job.model, component);
    return floor * Math.max(1, ...reads.map(({ unknown }) => excessOf(unknown)));
  });
}

/** The largest value in the quarter of an element's nodes that lies at one end. Unlike one value, it is seldom 0. */
export function endHeight(
  { nodes: { count } }: Element,
  values: Float64Array,
  component: number,
  end: 0 | 1,
): number {
  const quarter = count >> 2;
  return largestOf(values, component * count + end * (count - quarter), quarter);
}

/** The floors on one element. If errors are held to the local size, they are lowered with the unknowns. */
export function floorsOn(
  job: Job,
  element: Element,
  values: Float64Array,
  floors: readonly number[],
): readonly number[] {
  if (!job.goal.local) return floors;
  const { bases, problem } = job.model;
  const smallEnd = (component: number): number =>
    Math.min(
      endHeight(element, values, component, 1),
      job.marches ? Number.POSITIVE_INFINITY : endHeight(element, values, component, 0),
    );
  const shares = bases.map((base, unknown) => {
    const height = Math.max(smallEnd(base), problem.complex ? smallEnd(bases[unknown ^ 1]) : 0);
    return height > 0 ? Math.min(1, Math.max(UNDERFLOW, height) / floors[base]) : 1;
  });
  return floors.map((floor, component) => {
    const reads = readsOf(job.model, component);
    return floor * Math.min(1, ...reads.map(({ unknown }) => shares[unknown]));
  });
}

/** The share of a floor that holds at a node. Far out, a small value still has a large integral. */
function shareAt({ length }: Job, { panel, places }: Element, node: number): number {
  return panel.kind === "outward" ? Math.min(1, length / Math.abs(places[node].offset)) : 1;
}

/** The last panel towards a singularity has this much less say in least squares, since it is cut off. */
const DISCOUNT = 1e3;
/** An unknown that is still 0 is taken to be this small beside the others, until its equations show its size. */
const UNSEEN = 1e-40;

/** The scale of each unknown number, which weighs the rows and columns of the equations. */
export function scalesOf(job: Job, stage: Stage, { slots, size }: Coordinates, table: Table): Float64Array {
  const { bases } = job.model;
  const floors = floorsOf(job, sizesOf(job, table, stage.past?.sizes));
  const least = Math.min(...bases.map((base) => floors[base] || Number.POSITIVE_INFINITY));
  const fallback = Number.isFinite(least) ? Math.max(UNDERFLOW, UNSEEN * least) : 1;
  const scales = zeros(size);
  for (const slot of slots) {
    const { element, index, unknown, order, first } = slot;
    const { count } = element.nodes;
    const floor = Math.max(
      UNDERFLOW,
      floorsOn(job, element, table.values[index], floors)[bases[unknown]] || fallback,
    );
    for (let derivative = 0; derivative <= order; derivative++) {
      writeScales(job, stage, table, slot, derivative, floor, scales);
      if (derivative < order) scales[first + count + derivative] = scales[first];
    }
  }
  return scales;
}

/** Writes the scales of one derivative at the nodes, in the place of the slot's values. */
function writeScales(
  job: Job,
  stage: Stage,
  table: Table,
  slot: Slot,
  derivative: number,
  own: number,
  scales: Float64Array,
): void {
  const { model, length, growths } = job;
  const { element, index, unknown, first } = slot;
  const { panel, places, nodes } = element;
  const values = table.values[index];
  const component = model.bases[unknown] + derivative;
  let floor = own;
  if (derivative > 0) {
    // The start of a march's newest panel has no derivatives, but the panel before it has.
    const before =
      stage.since > 0 && panel.kind === "plain" ? stage.past?.versions[SOLUTION][stage.since - 1] : undefined;
    const inherited = before
      ? Math.abs(before[(component + 1) * stage.elements[stage.since - 1].nodes.count - 1])
      : 0;
    const height = largestOf(values, model.bases[unknown] * nodes.count, nodes.count);
    // Within a layer, a derivative that changes u by its size may be far larger than the solution's own.
    const reach = panel.rate === 0 && job.square && !job.marches ? between(panel.from, panel.to) : length;
    floor = Math.max(inherited, Math.max(own, height) / reach ** derivative);
  }
  const envelope = envelopeOf(element, component);
  const largest = heightOf(element, values, component);
  if (panel.kind === "outward") {
    const polynomial = polynomialOf(element, values, component);
    for (let k = 0; k < nodes.count; k++)
      scales[first + k] = Math.max(
        floor * shareAt(job, element, k),
        Math.abs(polynomial[k]) * (envelope?.[k] ?? 1),
      );
  } else if (envelope) {
    // On a power panel, and for a derivative, an envelope is the expected shape, and holds before anything is known.
    const far = panel.power > 1 ? Math.min(...envelope) : length ** exponentOf(panel, component);
    const least = panel.power > 1 || derivative > 0 ? floor / far : 0;
    for (let k = 0; k < nodes.count; k++)
      scales[first + k] = Math.max(floor, Math.max(least, largest) * envelope[k]);
  } else scales.fill(Math.max(floor, largest), first, first + nodes.count);
  if (!growths[component] || panel.kind !== "inward") return;

  const isFresh = table.elements.some(
    ({ panel: one }) => one.fresh && one.anchor === panel.anchor && one.rate * panel.rate > 0,
  );
  const isPinned = model.conditions.some(({ readings }) =>
    readings.some((one) => one.at === panel.anchor && componentOf(model, one) === component),
  );
  for (let k = 0; k < nodes.count; k++) {
    if (isFresh && !isPinned)
      scales[first + k] = Math.max(
        scales[first + k],
        floor * Math.abs(places[k].offset / length) ** -growths[component],
      );
    else if (!isFresh && panel.last && envelope) scales[first + k] *= DISCOUNT;
  }
}

/** Where a large function passes through 0, no error below this share of its size nearby is sought. */
const BESIDE_A_ZERO = 1024 * Number.EPSILON;

/**
 * At each node of an element, the change in a component that would change the solution by max(s, |u|). The highest
 * derivative or a factor acts through an integral, so it may err more on a short panel.
 */
export function allowancesOn(
  job: Job,
  element: Element,
  values: Float64Array,
  component: number,
  floors: readonly number[],
): Float64Array {
  const { model, length } = job;
  const { fields, factors, orders, bases } = model;
  const { speeds, nodes } = element;
  const { count } = nodes;
  const floor = Math.max(UNDERFLOW, floors[component]);
  const first = component * count;
  const allowances = zeros(count);
  if (component >= fields.length) {
    let order = 1;
    for (const weight of factors[component - fields.length].term.weights)
      order += weight.kind === "power" ? Math.min(0, weight.exponent) : weight.kind === "cauchy" ? -1 : 0;
    for (let k = 0; k < count; k++) {
      const share = Math.min(1, speeds[k] / length);
      const own = Math.max(floor, Math.abs(values[first + k]) * (order > 0 ? 0.1 : 1));
      allowances[k] = own / (order === 1 ? share : share ** Math.max(0, order));
    }
    return allowances;
  }
  const { unknown, derivative } = fields[component];
  const base = bases[unknown];
  // Each integration divides the end of a series by its length, unless a singular kernel undoes that.
  const leniency = derivative > 0 && job.square ? count ** derivative : 1;
  const around = Math.min(endHeight(element, values, component, 0), endHeight(element, values, component, 1));
  const attainable = element.panel.rate === 0 ? around * Math.min(1, BESIDE_A_ZERO / job.goal.target) : 0;
  for (let k = 0; k < count; k++) {
    let least = floor * shareAt(job, element, k);
    if (derivative > 0) {
      const share = derivative === orders[unknown] ? Math.min(1, speeds[k] / length) : 1;
      least = Math.max(floor, Math.abs(values[base * count + k]) / length ** derivative) / share;
    }
    allowances[k] = leniency * Math.max(least, attainable, Math.abs(values[first + k]));
  }
  return allowances;
}
