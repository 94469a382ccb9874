// The weights of one row on an element whose own Gauss rule will not do. Each piece's weights are passed back to the
// nodes from which the component is interpolated.

import { partDot } from "../arrays";
import type { Integral } from "../facts/model";
import type { Job } from "../interval/job";
import { type Element, envelopeOf } from "../space/element";
import { lagrangeInto, type Nodes } from "../space/nodes";
import { exponentOf, wholePower } from "../space/panel";
import { type Place, placeAt } from "../space/place";
import type { Piece } from "./piece";
import { MOST_POINTS } from "./points";
import { cutsOn, type Range } from "./range";
import { addSegments, cellsOf, type Segment } from "./segments";
import { type Subdivided, subdivide } from "./subdivision";

/**
 * Writes the weights of an element's nodes, from `first` on.
 *
 * @param fixed The integral's fixed cuts on the element.
 * @param negligible As in `subdivide`, for a polynomial of size 1.
 */
export function nearFieldInto(
  job: Job,
  { term, component = 0 }: Integral,
  range: Range,
  source: Element,
  fixed: readonly Place[],
  negligible: number,
  weights: Float64Array,
  first: number,
): Subdivided {
  const { panel, nodes } = source;
  const exponent = exponentOf(panel, component);
  const singularities =
    exponent === 0
      ? range.singularities
      : [...range.singularities, { kind: "power" as const, exponent, place: placeAt(panel.anchor) }];
  const cuts = cutsOn(range, panel, fixed);
  const segments: Segment[] = [];
  for (const cell of cellsOf(source, 0)) addSegments(segments, range, cell, cuts, singularities);
  const integrand = {
    term,
    x: range.x,
    imposed: range.imposed,
    doubling: job.goal.doubling,
    factor: undefined,
  };
  const quadrature = subdivide(job, integrand, segments, negligible);

  weights.fill(0, first, first + nodes.count);
  for (const piece of quadrature.pieces) spread(nodes, piece, job.maker.weights, weights, first);
  const envelope = envelopeOf(source, component);
  if (envelope || range.factor !== 1)
    for (let k = 0; k < nodes.count; k++)
      weights[first + k] *= envelope ? range.factor / envelope[k] : range.factor;
  return quadrature;
}

/** The s of a node of a piece, or of the end whose value is held there. */
function positionOf({ segment, near, far, rule, stretch }: Piece, node: number): number {
  const r = rule.points[node];
  const { cell, s, direction } = segment;
  return cell.held >= 0 ? cell.held : s + direction * (near + (far - near) * wholePower(r, stretch));
}

let basis: Float64Array | undefined;

/** Adds the weights of a piece, times the Lagrange polynomials at its nodes, to the weights of an element. */
function spread(nodes: Nodes, piece: Piece, own: Float64Array, weights: Float64Array, first: number): void {
  const { count } = piece.rule;
  const table = tableFor(nodes, piece);
  if (table) {
    for (let j = 0; j < nodes.count; j++)
      weights[first + j] += partDot(table, j * count, own, piece.first, count);
    return;
  }
  basis ??= new Float64Array(MOST_POINTS);
  const values = basis;
  const isHeld = piece.segment.cell.held >= 0;
  for (let k = 0, weight = 0; k < count; k++) {
    weight += own[piece.first + k];
    if (weight === 0 || (isHeld && k + 1 < count)) continue;
    lagrangeInto(nodes, positionOf(piece, k), values);
    for (let j = 0; j < nodes.count; j++) weights[first + j] += weight * values[j];
    weight = 0;
  }
}

/** The numbers that all tables may hold: 32 MB. */
const MAX_TABULATED = 2 ** 22;
/** Shorter pieces than this share of their segment are too various to be worth a table. */
const SHORTEST_TABULATED = 1 / 8;

/** By the rule and the nodes, by the s at which a piece starts, and by that at which it ends. */
const tables = new Map<number, Map<number, Map<number, Float64Array>>>();
let tabulated = 0;

/** Each Lagrange polynomial at the nodes of a piece, if pieces of that shape recur. It is computed once for each shape. */
function tableFor(nodes: Nodes, piece: Piece): Float64Array | undefined {
  const { segment, near, far, rule, stretch } = piece;
  const { length, s, direction } = segment;
  const isRegular =
    Number.isInteger(near / length / SHORTEST_TABULATED) && Number.isInteger(far / length / SHORTEST_TABULATED);
  if (!segment.recurs || segment.cell.held >= 0 || !isRegular) return undefined;
  const kind = (rule.id * MOST_POINTS + nodes.count) * MOST_POINTS + stretch;
  const [start, end] = [s + direction * near, s + direction * far];
  const known = tables.get(kind)?.get(start)?.get(end);
  if (known) return known;

  const table = new Float64Array(nodes.count * rule.count);
  const values = new Float64Array(nodes.count);
  for (let k = 0; k < rule.count; k++) {
    lagrangeInto(nodes, positionOf(piece, k), values);
    for (let j = 0; j < nodes.count; j++) table[j * rule.count + k] = values[j];
  }
  tabulated += table.length;
  if (tabulated > MAX_TABULATED) {
    tables.clear();
    tabulated = table.length;
  }
  const starts = tables.get(kind) ?? new Map<number, Map<number, Float64Array>>();
  tables.set(kind, starts.set(start, (starts.get(start) ?? new Map()).set(end, table)));
  return table;
}
