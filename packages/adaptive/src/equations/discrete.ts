// The equations on a mesh, as a system for the numbers of its newest elements.

import type { Linearisation } from "@resolvent/core";
import { FlatMatrix, sumNorm } from "@resolvent/core/toolkit";
import type { Job } from "../job";
import { type Mesh, sizeOf, type Table, tapOn } from "../mesh/mesh";
import { nodesOf } from "../mesh/nodes";
import { placeOn } from "../mesh/panel";
import { type Coordinates, coordinatesOf } from "./coordinates";
import { type Link, linksOf, tabulateFactors } from "./factor";
import type { Model, Plan } from "./model";
import { LinearProbe, type Tracks, tapProbe } from "./probe";
import { sizesOn } from "./scales";
import { linearisedAt, residualAt, type Site, type Spot, sitesAlong } from "./site";

export interface Row {
  readonly site: Site;
  /** Absent in the rows that join elements or state conditions. */
  readonly equation?: { readonly plan: Plan; readonly spot: Spot };
}

export interface Discrete {
  readonly rows: readonly Row[];
  readonly coordinates: Coordinates;
  readonly start: Float64Array;
  tableOf(z: Float64Array): Table;
  /** The factor by which each row is multiplied. It is set by the first linearisation, to give the row a sum of 1. */
  readonly weights: Float64Array;
  residual(z: Float64Array): Float64Array;
  linearise(z: Float64Array): Linearisation & { readonly jacobian: FlatMatrix };
  readonly sites: ReturnType<typeof sitesAlong>;
}

/** A row that is smaller than this has no reciprocal to scale it by. */
const UNDERFLOW = 1e-290;

export function emptyTracks({ fields, factors }: Model, mesh: Mesh): Float64Array[] {
  return [...fields, ...factors].map(() => new Float64Array(sizeOf(mesh)));
}

/**
 * @param since The first element that is solved for. Those before it keep their values.
 * @param points The number of points on each element at which the equations are imposed.
 */
export function discretise(job: Job, table: Table, since: number, points: number): Discrete {
  const { model } = job;
  const { mesh } = table;
  const sites = sitesAlong(job, table, since);
  const rows: Row[] = since === 0 ? model.conditions.map((plan) => ({ site: sites.of(plan) })) : [];
  for (let element = since; element < mesh.elements.length; element++) {
    const { panel } = mesh.elements[element];
    if (element > 0) rows.push(...joinsAt(model, mesh, element).map((site) => ({ site })));
    if (points > mesh.nodes.count) rows.push(...degreeLimits(model, mesh, element).map((site) => ({ site })));
    for (const plan of model.equations) {
      nodesOf(points).points.forEach((s, k) => {
        const spot = {
          element,
          s,
          place: placeOn(panel, s),
          node: points === mesh.nodes.count ? k : undefined,
        };
        rows.push({ site: sites.of(plan, spot), equation: { plan, spot } });
      });
    }
  }

  const coordinates = coordinatesOf(model, table, since, (track, element) =>
    sizesOn(job, table, track, element),
  );
  const firstNode = since * mesh.nodes.count;
  const gradient = emptyTracks(model, mesh);
  const weights = new Float64Array(rows.length);

  function tableOf(z: Float64Array): Table {
    const result = { mesh, values: table.values.map((track) => track.slice()) };
    coordinates.expand(z, result.values);
    tabulateFactors(model, result, since);
    return result;
  }

  return {
    rows,
    coordinates,
    sites,
    weights,
    start: coordinates.of(table.values),
    tableOf,
    residual(z) {
      const { values } = tableOf(z);
      return weights.map((weight, row) => weight * residualAt(rows[row].site, values));
    },
    linearise(z) {
      const current = tableOf(z);
      const links = linksOf(model, current, since);
      const jacobian = new FlatMatrix(rows.length, coordinates.size);
      const residual = weights.map((_, row) => {
        const { value } = linearisedAt(rows[row].site, current.values, gradient, firstNode);
        const entries = jacobian.rowView(row);
        chain(links, gradient, firstNode);
        coordinates.pullBack(gradient, entries);
        const size = weights[row] === 0 ? sumNorm(entries) : 0;
        const weight = weights[row] || (size > UNDERFLOW ? 1 / size : 1);
        for (let k = 0; k < entries.length; k++) entries[k] *= weight;
        weights[row] = weight;
        return weight * value;
      });
      return { residual, jacobian, rowScales: weights.map(() => 1) };
    },
  };
}

/** Passes the derivatives by the factors on to the fields that they read. */
function chain(links: readonly Link[], gradient: Tracks, first: number): void {
  for (const { factor, field, slopes } of links) {
    const [from, to] = [gradient[factor], gradient[field]];
    for (let k = 0; k < slopes.length; k++) to[first + k] += from[first + k] * slopes[k];
  }
}

const DIFFERENCE: Site["balance"] = {
  forcing: 0,
  residual: ([left, right]) => left - right,
  slopes: () => [1, -1],
};

/** Every derivative below the highest is continuous from one element to the next. */
function joinsAt({ fields, orders }: Model, mesh: Mesh, element: number): Site[] {
  const taps = [tapOn(mesh, element - 1, 1), tapOn(mesh, element, 0)];
  return fields.flatMap(({ unknown, derivative }, track) =>
    derivative < orders[unknown]
      ? { balance: DIFFERENCE, probes: taps.map((tap) => tapProbe(mesh, track, tap)) }
      : [],
  );
}

const VANISHING: Site["balance"] = { forcing: 0, residual: ([value]) => value, slopes: () => [1] };

/**
 * The integral of a derivative's highest Legendre polynomial cannot be seen at the nodes. An equation that does not
 * hold that derivative outside its integrals would leave it free, so it is set to 0.
 */
function degreeLimits({ fields }: Model, { nodes, elements }: Mesh, element: number): Site[] {
  const highest = nodes.analysis[nodes.count - 1];
  return fields.flatMap(({ derivative }, track) =>
    derivative > 0 && elements[element].panel.rate === 0
      ? { balance: VANISHING, probes: [new LinearProbe(track, element * nodes.count, highest)] }
      : [],
  );
}
