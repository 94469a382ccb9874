// The panels and the functions from which a solve starts.

import type { Point } from "@resolvent/core";
import { startingFunction } from "@resolvent/core/toolkit";
import { partDot, zeros } from "../arrays";
import type { Model } from "../facts/model";
import { graded } from "../space/cuts";
import type { Element } from "../space/element";
import { valueAtPlace } from "../space/near-anchor";
import { resampling, slopesOf } from "../space/nodes";
import { type Panel, plainPanel } from "../space/panel";
import { between, type Place, placeAt } from "../space/place";
import { lengthOf, type Stage } from "../space/stage";
import { locate, read, type Table } from "../space/table";
import type { Job } from "./job";

/** The lengths, in log d, of the first panels on the way to infinity. */
const OUTWARD_LENGTHS = [2, 2];

/** One panel between each two breakpoints, and a few on each way to infinity. */
export function firstPanels({ breakpoints, length, model }: Job): Panel[] {
  const [a, b] = model.problem.domain;
  const [first, last] = [breakpoints[0], breakpoints[breakpoints.length - 1]];
  const panels = breakpoints.slice(1).map((end, k) => plainPanel(placeAt(breakpoints[k]), placeAt(end)));
  if (!Number.isFinite(a))
    panels.unshift(
      ...graded("outward", first, -length, OUTWARD_LENGTHS),
      plainPanel({ anchor: first, offset: -length }, placeAt(first)),
    );
  if (!Number.isFinite(b))
    panels.push(
      plainPanel(placeAt(last), { anchor: last, offset: length }),
      ...graded("outward", last, length, OUTWARD_LENGTHS),
    );
  return panels;
}

/** Writes the fields on an element, from `first` on. */
export type Start = (element: Element, values: Float64Array, first: number) => void;

/** The fields on a stage's own elements. */
export function fieldsOn(stage: Stage, start: Start): Float64Array {
  const values = zeros(lengthOf(stage));
  for (let index = stage.since; index < stage.elements.length; index++)
    start(stage.elements[index], values, stage.firsts[index - stage.since]);
  return values;
}

function isSameStretch(one: Panel, other: Panel): boolean {
  return (
    one.kind === other.kind &&
    one.power === other.power &&
    between(one.from, other.from) === 0 &&
    between(one.to, other.to) === 0
  );
}

/** A component of a table at the start of an element, at its nodes and at its end, if the table has its stretch. */
export function resampled(
  table: Table,
  index: number,
  component: number,
  { panel }: Element,
): Float64Array | undefined {
  const own = table.elements[index].panel;
  if (own.exponents[component] || !isSameStretch(own, panel)) return undefined;
  const [matrix, values] = [resampling(own.count, panel.count), zeros(panel.count + 2)];
  for (let k = 0; k < values.length; k++)
    values[k] = partDot(matrix, k * own.count, table.values[index], component * own.count, own.count);
  return values;
}

export function startFrom({ fields }: Model, table: Table): Start {
  return (element, values, first) => {
    const { places, nodes } = element;
    const { count } = nodes;
    const index = locate(table.elements, places[count >> 1]).element;
    for (let field = 0; field < fields.length; field++) {
      const known = resampled(table, index, field, element);
      for (let k = 0; k < count; k++)
        values[first + field * count + k] = known
          ? known[k + 1]
          : read(table, field, locate(table.elements, places[k]));
    }
  };
}

/** Each unknown as a function of the place. Its derivatives are those of its polynomial. */
function startWith({ fields }: Model, valueAt: (unknown: number, place: Place) => number): Start {
  return ({ places, speeds, nodes }, values, first) => {
    const { count } = nodes;
    fields.forEach(({ unknown, derivative }, field) => {
      const at = first + field * count;
      const slopes = derivative > 0 && slopesOf(nodes, values, at - count);
      for (let k = 0; k < count; k++)
        values[at + k] = slopes ? slopes[k] / speeds[k] : valueAt(unknown, places[k]);
    });
  };
}

export function constantStart({ bases }: Model, levelOf: (unknown: number) => number): Start {
  return ({ nodes: { count } }, values, first) => {
    for (const [unknown, base] of bases.entries())
      values.fill(levelOf(unknown), first + base * count, first + (base + 1) * count);
  };
}

/** The guess; or else, for each unknown, its equation without the integrals, or a value that a condition gives it. */
export function naturalStart(model: Model): Start {
  const { problem, orders } = model;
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
  return startWith(model, (unknown, place) =>
    Math.abs(place.offset) < 2 ** -20 * Math.abs(place.anchor)
      ? valueAtPlace(each[unknown], place, problem.domain)
      : each[unknown](place.anchor + place.offset),
  );
}
