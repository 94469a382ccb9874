// The sizes against which the values of a track are measured.

import { maxNorm } from "@resolvent/core/toolkit";
import type { Job } from "../job";
import { type Element, partOf, polynomialOf, type Table } from "../mesh/mesh";
import { distanceAt, farEndOf } from "../mesh/panel";
import type { Magnitude } from "../quadrature/piece";
import type { Model } from "./model";

/** The size below which an error in a track is absolute: 1 for an unknown, and the track's own for a small factor. */
export function floorsOf({ fields, length }: Model, { values }: Table): number[] {
  return values.map((all, track) =>
    track < fields.length ? length ** -fields[track].derivative : Math.min(1, maxNorm(all)) || 1,
  );
}

/** At each node of an element, the share of a floor that holds there. Far out, a small value still has a large integral. */
function sharesOn({ length }: Model, { panel, places, speeds }: Element): Float64Array {
  return speeds.map((_, k) =>
    panel.kind === "outward" ? Math.min(1, length / Math.abs(places[k].offset)) : 1,
  );
}

/** The last panel towards a singularity has this much less say in least squares, since it is cut off. */
const DISCOUNT = 1e3;

/** The scale of a field's unknown numbers on an element, which weighs the rows and columns of the equations. */
export function sizesOn({ model, growths }: Job, table: Table, track: number, element: number): Float64Array {
  const { fields, length, conditions, trackOf } = model;
  const { mesh, values } = table;
  const { panel, places, envelopes } = mesh.elements[element];
  const { derivative } = fields[track];
  const shares = sharesOn(model, mesh.elements[element]);
  const base = maxNorm(partOf(mesh, values[track - derivative], element));
  // The start of a march's newest panel has no derivatives, but the panel before it has.
  const before =
    derivative > 0 && panel.rate === 0 ? Math.abs(values[track][element * places.length - 1] ?? 0) : 0;
  const floor = Math.max(before, (derivative > 0 ? Math.max(1, base) : 1) / length ** derivative);
  const own = polynomialOf(table, track, element);
  const largest = maxNorm(own);
  const sizes = shares.map((share, k) =>
    Math.max(
      floor * share,
      (panel.kind === "outward" ? Math.abs(own[k]) : largest) * (envelopes[track]?.[k] ?? 1),
    ),
  );
  if (!growths[track] || panel.kind !== "inward") return sizes;

  const isFresh = mesh.elements.some(
    ({ panel: one }) => one.fresh && one.anchor === panel.anchor && one.rate * panel.rate > 0,
  );
  if (!isFresh) return panel.last && envelopes[track] ? sizes.map((size) => DISCOUNT * size) : sizes;
  const isPinned = conditions.some(({ readings }) =>
    readings.some((one) => one.at === panel.anchor && trackOf(one) === track),
  );
  const growth = isPinned ? 0 : growths[track];
  return sizes.map((size, k) => Math.max(size, Math.abs(places[k].offset / length) ** -growth));
}

/** The size by which quadrature weighs an element. Far out, a floor would outweigh all that is near. */
export function magnitudeOn(
  model: Model,
  table: Table,
  track: number,
  element: number,
  floor: number,
): Magnitude {
  const { panel, envelopes } = table.mesh.elements[element];
  const largest = maxNorm(polynomialOf(table, track, element));
  const least =
    panel.kind === "outward" ? floor * (model.length / distanceAt(panel, farEndOf(panel))) ** 3 : floor;
  const envelope = envelopes[track];
  const assumed = Math.max(largest, envelope ? least / maxNorm(envelope) : least);
  return { assumed, actual: panel.kind === "outward" ? largest : assumed };
}

/**
 * At each node of an element, the change in a track that would change the solution by max(1, |u|). The highest derivative or
 * a factor acts through an integral, so it may err more on a short panel.
 */
export function allowancesOn(
  model: Model,
  table: Table,
  track: number,
  element: number,
  floor: number,
): Float64Array {
  const { fields, factors, orders, length, trackOf } = model;
  const { mesh, values } = table;
  const { speeds } = mesh.elements[element];
  const own = partOf(mesh, values[track], element);
  if (track >= fields.length) {
    const { weights } = factors[track - fields.length].term;
    const order = weights.reduce(
      (sum, weight) =>
        sum + (weight.kind === "power" ? Math.min(0, weight.exponent) : weight.kind === "cauchy" ? -1 : 0),
      1,
    );
    return own.map(
      (value, k) =>
        Math.max(floor, Math.abs(value) * (order > 0 ? 0.1 : 1)) /
        Math.min(1, speeds[k] / length) ** Math.max(0, order),
    );
  }
  const { unknown, derivative } = fields[track];
  const shares = sharesOn(model, mesh.elements[element]);
  if (derivative === 0) return own.map((value, k) => Math.max(shares[k], Math.abs(value)));
  const highest = derivative === orders[unknown];
  const base = partOf(mesh, values[trackOf({ unknown, derivative: 0 })], element);
  return own.map((value, k) =>
    Math.max(
      Math.abs(value),
      (floor * Math.max(1, Math.abs(base[k]))) / (highest ? Math.min(1, speeds[k] / length) : 1),
    ),
  );
}
