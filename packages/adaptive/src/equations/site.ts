// One equation at one x, with all that does not depend on the unknowns computed.

import { SolveError, type Term } from "@resolvent/core";
import { type Balance, balanceAt, forcingAt } from "@resolvent/core/engine";
import { lazily, throwIfAborted } from "@resolvent/core/toolkit";
import type { Job } from "../job";
import { type Table, type Tap, tapOn } from "../mesh/mesh";
import { between, numberOf, type Place, placeAt } from "../mesh/place";
import { cellsOf, cutsOf, legsAlong, type Range, rangeOf } from "../quadrature/range";
import { type Subdivided, subdivider } from "../quadrature/subdivision";
import { slabs } from "../slabs";
import { spend } from "../work";
import type { Plan } from "./model";
import { kernelCorrection, valueAtPlace, withCoefficientsAt } from "./near-anchor";
import { crossings, pointwise } from "./pointwise-integral";
import {
  constantProbe,
  LinearProbe,
  locate,
  type Probe,
  type Sum,
  sumProbe,
  type Tracks,
  tapProbe,
} from "./probe";
import { floorsOf, magnitudeOn } from "./scales";
import { trackIntegral } from "./track-integral";

export interface Site {
  readonly balance: Balance;
  /** One for each argument of the balance. */
  readonly probes: readonly Probe[];
}

/** A point of an element, which may be one of its nodes. */
export interface Spot {
  readonly element: number;
  readonly place: Place;
  readonly s: number;
  readonly node?: number;
}

export interface Sites {
  /** A condition needs no spot. */
  of(plan: Plan, spot?: Spot): Site;
  /** The forcing, as the site at a place takes it. */
  forcingOf(plan: Plan, element: number): (place: Place) => number;
}

/** A node of a pointwise integral costs as much, over a whole solve, as this many kernel values. */
const POINTWISE_COST = 4;
/** And a node on a part of an element, where the unknown is interpolated, this many. */
const PART_COST = 3;
/** The size that is assumed of a factor where it is 0. */
const FAINT = { assumed: 1e-30, actual: 1e-30 };
const UNIT = Float64Array.of(1);

/**
 * Makes sites whose quadrature is adapted to a table's functions.
 *
 * @param fixed The elements before this one have their final values.
 */
export function sitesAlong(job: Job, table: Table, fixed: number): Sites {
  const { model, controls } = job;
  const { problem } = model;
  const { mesh, values } = table;
  const cells = cellsOf(problem, model.length, mesh);
  const subdivide = subdivider(mesh.nodes, job.quadratureTolerance);
  const zeros = slabs();
  const floors = floorsOf(model, table);
  const magnitudes = values.map((_, track) =>
    lazily((element) => magnitudeOn(model, table, track, element, floors[track])),
  );

  function accounted(quadrature: Subdivided, x: number, cost: number): Subdivided {
    const { pieces, store, worst, unresolved, mass } = quadrature;
    spend(
      job,
      cost *
        pieces.reduce(
          (sum, { nodes }) => sum - (nodes === mesh.nodes ? (PART_COST - 1) * nodes.count : 0),
          PART_COST * store.used,
        ),
    );
    if (!Number.isFinite(mass))
      throw new SolveError(
        "not-finite",
        "An integral overflows. Rescale the equation, or end the domain sooner.",
      );
    if (worst && unresolved / mass > (job.spent.doubt?.share ?? 0)) {
      const narrow = worst.far - worst.near < 1e-8;
      job.spent.doubt = { share: unresolved / mass, x, t: worst.t, narrow };
    }
    return quadrature;
  }

  function ofTrack(term: Term, track: number, range: Range, place: Place): Probe {
    const x = numberOf(place);
    const legs = legsAlong(cells, range, cutsOf(term, place), term, place, track);
    const quadrature = subdivide({ term, x, magnitude: magnitudes[track] }, legs);
    return trackIntegral(
      mesh,
      track,
      accounted(quadrature, x, 1),
      range.factor,
      fixed * mesh.nodes.count,
      zeros,
    );
  }

  function byPoints(term: Term, range: Range, place: Place): Probe {
    const x = numberOf(place);
    const { along, integral } = pointwise(model, mesh, term, x);
    const legs = legsAlong(
      cells,
      range,
      [...cutsOf(term, place), ...crossings(mesh, term, range, x)],
      term,
      place,
    );
    const quadrature = subdivide({ term, x, magnitude: () => FAINT, factor: along(values) }, legs);
    return integral(accounted(quadrature, x, POINTWISE_COST), range.factor, fixed);
  }

  function integralOf(term: Term, track: number | undefined, place: Place, graded: boolean): Probe {
    const plain = rangeOf(problem, term, place);
    const range = graded
      ? { ...plain, factor: plain.factor * kernelCorrection(term, plain, place, problem.domain) }
      : plain;
    if (track === undefined) return byPoints(term, range, place);
    const start = placeAt(problem.domain[0]);
    if (!(between(range.low, start) > 0)) return ofTrack(term, track, range, place);
    if (between(range.high, start) >= 0) return byPoints(term, range, place);
    return sumProbe(
      byPoints(term, { ...range, high: start }, place),
      ofTrack(term, track, { ...range, low: start }, place),
    );
  }

  const gradedElements = mesh.elements.map(({ panel: { kind } }) => kind === "inward" || kind === "power");
  const isGraded = (element: number): boolean => gradedElements[element];
  const forcingOf: Sites["forcingOf"] = ({ equation }, element) => {
    const compute = (x: number): number => forcingAt(equation, x);
    return (place) =>
      isGraded(element) ? valueAtPlace(compute, place, problem.domain) : compute(numberOf(place));
  };

  function of(plan: Plan, spot: Spot = { element: 0, place: mesh.elements[0].places[0], s: 0 }): Site {
    throwIfAborted(controls);
    const { equation, readings, tracks } = plan;
    const { element, place, node } = spot;
    const x = numberOf(place);
    const here = (): Tap => tapOn(mesh, element, spot.s);
    const outside = readings.map((reading) => {
      const { at } = reading;
      const track = model.trackOf(reading);
      if (at === undefined && node !== undefined)
        return new LinearProbe(track, element * mesh.nodes.count + node, UNIT);
      const source =
        at === undefined ? here() : locate(model, mesh, reading, typeof at === "number" ? at : at(x, x), x);
      return typeof source === "number" ? constantProbe(source) : tapProbe(mesh, track, source);
    });
    return {
      balance: balanceAt(
        isGraded(element) ? withCoefficientsAt(equation, place, problem.domain) : equation,
        x,
        forcingOf(plan, element)(place),
      ),
      probes: equation.terms
        .map((term, k) => integralOf(term, tracks[k], place, isGraded(element)))
        .concat(outside),
    };
  }

  return { of, forcingOf };
}

/** The unknown on the left side of the equation, or its last integral if there is none. */
export function leadingValue({ probes }: Site, values: Tracks): number {
  return probes.at(-1)?.at(values).value ?? 0;
}

/** left - forcing - integrals. */
export function residualAt(site: Site, values: Tracks): number {
  return site.balance.residual(site.probes.map((probe) => probe.at(values).value));
}

/** The residual, whose derivatives by the nodes from `since` on are written to a gradient. */
export function linearisedAt(site: Site, values: Tracks, gradient: Tracks, since: number): Sum {
  const { balance, probes } = site;
  const sums = probes.map((probe) => probe.at(values));
  const args = sums.map(({ value }) => value);
  const value = balance.residual(args);
  const slopes = balance.slopes(args);
  for (const track of gradient) track.fill(0, since);
  for (let k = 0; k < probes.length; k++) probes[k].differentiate(values, slopes[k], gradient, since);
  const own = Number.EPSILON * Math.abs(balance.forcing);
  return { value, uncertainty: sums.reduce((sum, one, k) => sum + Math.abs(slopes[k]) * one.uncertainty, own) };
}
