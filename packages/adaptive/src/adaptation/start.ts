// The meshes and the functions from which a solve starts.

import type { Point } from "@resolvent/core";
import { startingFunction } from "@resolvent/core/toolkit";
import { emptyTracks } from "../equations/discrete";
import { tabulateFactors } from "../equations/factor";
import type { Model } from "../equations/model";
import { valueAtPlace } from "../equations/near-anchor";
import type { Job } from "../job";
import { graded } from "../mesh/cuts";
import { type Mesh, partOf, readerOn, type Table, tapAt } from "../mesh/mesh";
import { slopesOf } from "../mesh/nodes";
import { type Panel, plainPanel } from "../mesh/panel";
import { type Place, placeAt } from "../mesh/place";

/** The lengths, in log d, of the first panels on the way to infinity. */
const OUTWARD_LENGTHS = [2, 2];

/** One panel between each two stops, and a few on each way to infinity. */
export function firstPanels({ stops, model }: Job): Panel[] {
  const { length, problem } = model;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const inner = stops.slice(1).map((stop, k) => plainPanel(placeAt(stops[k]), placeAt(stop)));
  const [before, after] = [
    [
      ...graded("outward", first, -length, OUTWARD_LENGTHS),
      plainPanel({ anchor: first, offset: -length }, placeAt(first)),
    ],
    [
      plainPanel(placeAt(last), { anchor: last, offset: length }),
      ...graded("outward", last, length, OUTWARD_LENGTHS),
    ],
  ].map((panels, end) => (Number.isFinite(problem.domain[end]) ? [] : panels));
  return [...before, ...inner, ...after];
}

/** The value of a field's track at a place; undefined if it is to be found by differentiating the one before. */
export type Start = (track: number, place: Place) => number | undefined;

/** A table on a mesh. Its first elements keep the values of `kept`, and the others take those of a start. */
export function tabulate(model: Model, mesh: Mesh, start: Start, kept?: Table): Table {
  const table = { mesh, values: emptyTracks(model, mesh) };
  const since = kept?.mesh.elements.length ?? 0;
  kept?.values.forEach((track, k) => {
    table.values[k].set(track);
  });
  for (let element = since; element < mesh.elements.length; element++) {
    const { places, speeds } = mesh.elements[element];
    for (const track of model.fields.keys()) {
      const given = places.map((place) => start(track, place));
      const slopes =
        given[0] === undefined && slopesOf(mesh.nodes, partOf(mesh, table.values[track - 1], element));
      partOf(mesh, table.values[track], element).set(
        slopes ? slopes.map((slope, k) => slope / speeds[k]) : (given as number[]),
      );
    }
  }
  tabulateFactors(model, table, since);
  return table;
}

export function startFrom({ mesh, values }: Table): Start {
  const read = readerOn(mesh);
  return (track, place) => read(values, track, tapAt(mesh, place));
}

export function constantStart({ fields }: Model, levelOf: (track: number) => number): Start {
  return (track) => (fields[track].derivative === 0 ? levelOf(track) : 0);
}

/** The guess; or else, for each unknown, its equation without the integrals, or a value that a condition gives it. */
export function naturalStart({ problem, fields, orders }: Model): Start {
  const each = problem.unknowns.map((_, own): ((x: Point) => number) => {
    if (problem.guess || orders[own] === 0) return startingFunction(problem, own);
    const given = problem.conditions.find(
      ({ left, terms, outer }) =>
        left.length === 1 &&
        terms.length === 0 &&
        !outer &&
        left[0].unknown === own &&
        left[0].derivative === 0,
    );
    const factor = given?.left[0].coefficient;
    const level = given && typeof factor === "number" ? given.forcing(0) / factor : 0;
    return () => level;
  });
  return (track, place) =>
    fields[track].derivative === 0
      ? valueAtPlace(each[fields[track].unknown], place, problem.domain)
      : undefined;
}
