// An integral whose factor is taken anew at each of its nodes: one that depends on x too, or runs over the history.

import type { Term } from "@resolvent/core";
import { zeros } from "../arrays";
import { componentOf, type Integral } from "../facts/model";
import { spend } from "../interval/job";
import { graded } from "../space/cuts";
import type { Element } from "../space/element";
import { plainPanel } from "../space/panel";
import { numberOf, type Place, placeAt } from "../space/place";
import { valuesOn } from "../space/stage";
import { valueOn } from "../space/table";
import type { Argument, Assembly, Derivative } from "./argument";
import { FactorFunction, FactorValues } from "./factor";
import type { Integrand, Piece } from "./piece";
import { cutsOn, pointsInside, type Range } from "./range";
import { type Origin, originOf, Readings } from "./readings";
import { ruleOf } from "./rule";
import { addSegments, type Cell, cellsOf, type Segment } from "./segments";
import { reachOf } from "./sources";
import { subdivide } from "./subdivision";

/** The lengths, in log d, of the cells in which a history is followed back. */
const PAST_LENGTHS = [2, 2, 4, 8, 16, 24];
/** A node costs as much, over a whole solve, as this many kernel values. */
const NODE_COST = 8;

/** Nodes of all rows, one row after the other. */
class Sum implements Argument {
  readonly factor: FactorValues;
  readonly weights: number[] = [];
  /** Where each row's nodes end. */
  readonly ends: number[] = [];

  constructor({ job, stage }: Assembly, term: Term) {
    this.factor = new FactorValues(
      term,
      term.reads.map((reading) => new Readings(stage, componentOf(job.model, reading))),
    );
  }

  valuesAt(values: Float64Array): Float64Array {
    return this.summed(this.factor.valuesAt(values), false);
  }

  uncertaintyAt(values: Float64Array): Float64Array {
    return this.summed(this.factor.valuesAt(values), true);
  }

  derivativeAt(values: Float64Array): Derivative {
    const { weights, ends } = this;
    const derivative = this.factor.derivativeAt(values);
    return {
      times: (change, version) => this.summed(derivative.times(change, version), false),
      addRow(row, factor, gradient) {
        for (let k = row > 0 ? ends[row - 1] : 0; k < ends[row]; k++)
          derivative.addRow(k, factor * weights[k], gradient);
      },
    };
  }

  /** The sum of each row, by Kahan's summation; or what rounding may do to its terms. */
  private summed(factors: Float64Array, rounding: boolean): Float64Array {
    const { weights, ends } = this;
    const sums = zeros(ends.length);
    for (let row = 0, k = 0; row < ends.length; row++) {
      let sum = 0;
      for (let lost = 0; k < ends[row]; k++) {
        const product = weights[k] * factors[k];
        const term = (rounding ? Number.EPSILON * Math.abs(product) : product) - lost;
        const next = sum + term;
        lost = next - sum - term;
        sum = next;
      }
      sums[row] = sum;
    }
    return sums;
  }
}

/** @param ranges For each row. */
export function pointwiseOn(assembly: Assembly, integral: Integral, ranges: readonly Range[]): Argument {
  const { job, stage, start } = assembly;
  const { model, maker } = job;
  const { elements, since } = stage;
  const { term } = integral;
  const { reads } = term;
  const components = reads.map((reading) => componentOf(model, reading));
  const factor = new FactorFunction(term);
  // Only the nodes that read the stage's own elements are taken again in each of Newton's steps.
  const [fixed, moving] = [new Sum(assembly, term), new Sum(assembly, term)];
  const cells = cellsUnder(assembly, ranges);
  const fixedCuts = cells.map(({ panel }) => pointsInside(integral.cuts, panel));
  const unresolved = zeros(ranges.length);

  function originAt(
    reading: number,
    { cell, s }: Segment,
    step: number,
    t: number,
    offset: number,
    x: number,
  ): Origin {
    const { at } = reads[reading];
    if (at === undefined && cell.element >= 0)
      return { element: cell.element, s: cell.held < 0 ? s + step : cell.held, distance: Math.abs(offset) };
    return originOf(model, elements, reads[reading], typeof at === "function" ? at(x, t) : (at ?? t), x);
  }

  function integrandAt({ x, imposed }: Range): Integrand {
    const along: Integrand["factor"] = (segment, step, t, offset, optional) => {
      factor.args[0] = x;
      for (let reading = 0; reading < reads.length; reading++) {
        const origin = originAt(reading, segment, step, t, offset, x);
        factor.args[factor.first + reading] =
          typeof origin === "number"
            ? origin
            : valueOn(
                elements[origin.element],
                valuesOn(stage, start, origin.element),
                components[reading],
                origin.s,
                origin.distance,
              );
      }
      return factor.value(t, optional);
    };
    return { term, x, imposed, doubling: job.goal.doubling, factor: along };
  }

  function addNodes(piece: Piece, { x, imposed, factor: outside }: Range): void {
    const { segment, first, rule } = piece;
    const isWhole = isOnNodes(piece);
    for (let k = first; k < first + rule.count; k++) {
      const origins = reads.map((_, reading) =>
        originAt(reading, segment, maker.steps[k], maker.t[k], maker.offsets[k], x),
      );
      const sum = origins.some((origin) => typeof origin !== "number" && origin.element >= since)
        ? moving
        : fixed;
      sum.weights.push(outside * maker.weights[k]);
      sum.factor.addPoint(x, maker.t[k], !imposed);
      origins.forEach((origin, reading) => {
        if (isWhole && reads[reading].at === undefined)
          sum.factor.readings[reading].addNode(segment.cell.element, k - first);
        else sum.factor.readings[reading].add(origin);
      });
    }
    spend(job, NODE_COST * rule.count);
  }

  ranges.forEach((range, row) => {
    const crossed = crossings(elements, term, range);
    const segments: Segment[] = [];
    cells.forEach((cell, k) => {
      addSegments(segments, range, cell, [...cutsOn(range, cell.panel, fixedCuts[k]), ...crossed]);
    });
    const quadrature = subdivide(job, integrandAt(range), segments);
    for (const piece of quadrature.pieces) addNodes(piece, range);
    unresolved[row] = quadrature.unresolved;
    for (const sum of [fixed, moving]) sum.ends.push(sum.weights.length);
  });
  return joined(fixed, moving, unresolved);
}

/** The sum of both parts, of which the fixed one is evaluated once. */
function joined(fixed: Sum, moving: Sum, unresolved: Float64Array): Argument {
  const none = zeros(0);
  const plus = (sums: Float64Array, ...others: Float64Array[]): Float64Array => {
    for (const other of others) for (let row = 0; row < sums.length; row++) sums[row] += other[row];
    return sums;
  };
  const [known, uncertainty] = [fixed.valuesAt(none), fixed.uncertaintyAt(none)];
  let inherited: Derivative | undefined;
  return {
    valuesAt: (values) => plus(moving.valuesAt(values), known),
    uncertaintyAt: (values) => plus(moving.uncertaintyAt(values), uncertainty, unresolved),
    derivativeAt(values) {
      const own = moving.derivativeAt(values);
      const versions: Float64Array[] = [];
      return {
        addRow: own.addRow,
        times(change, version) {
          if (version === undefined) return own.times(change);
          inherited ??= fixed.derivativeAt(none);
          versions[version] ??= inherited.times(none, version);
          return plus(own.times(change, version), versions[version]);
        },
      };
    },
  };
}

/** Whether the nodes of a piece are those of its element. */
function isOnNodes({ segment: { cell, s }, near, far, rule, stretch }: Piece): boolean {
  return (
    s === 0 &&
    near === 0 &&
    far === 1 &&
    stretch === 1 &&
    cell.element >= 0 &&
    cell.held < 0 &&
    rule === ruleOf(cell.panel.count)
  );
}

/** The cells that some ranges may touch, in increasing order of x: the history, if there is one, and the elements. */
function cellsUnder(
  { job: { model, length }, stage: { elements } }: Assembly,
  ranges: readonly Range[],
): Cell[] {
  const { domain, history } = model.problem;
  const [a] = domain;
  const earlier =
    history && Number.isFinite(a)
      ? [...graded("outward", a, -length, PAST_LENGTHS), plainPanel({ anchor: a, offset: -length }, placeAt(a))]
      : [];
  const cells: Cell[] = earlier.map((panel) => ({ panel, element: -1, held: -1 }));
  const [first, end] = reachOf(elements, ranges, 0);
  for (let index = first; index < end; index++) cells.push(...cellsOf(elements[index], index));
  return cells;
}

/**
 * The t at which a moving argument crosses from one element to the next, if it is linear in t. The quadrature finds
 * those of any other by itself, where they matter.
 */
function crossings(elements: readonly Element[], { reads }: Term, { low, high, x }: Range): Place[] {
  const [from, to] = [numberOf(low), numberOf(high)];
  const start = Number.isFinite(from) ? from : Math.min(to, 0) - 1;
  const end = Number.isFinite(to - from) ? to : start + 1;
  return reads.flatMap(({ at }) => {
    if (typeof at !== "function") return [];
    const [first, middle, last] = [start, (start + end) / 2, end].map((t) => at(x, t));
    if (!(Math.abs(first + last - 2 * middle) < 1e-9 * Math.abs(last - first))) return [];
    return elements.map(({ panel }) =>
      placeAt(start + ((end - start) * (numberOf(panel.from) - first)) / (last - first)),
    );
  });
}
