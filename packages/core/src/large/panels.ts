// Meshes whose distances are exact. Positions are counted in a unit, so that equal panels are exactly equal, and as
// the start of a panel, its anchor, plus an offset.

import { lagrangePolynomials } from "../basis/lagrange";
import { type Interval, type Mesh, meshPoints, spacingOf } from "../interval";
import type { Quadrature } from "../rules/rule";

/** The positions from anchor to anchor + width. */
export interface Panel {
  readonly anchor: number;
  readonly width: number;
}

/** Panels that cover a domain, from left to right. Equal panels are one unit each; otherwise the domain is the unit. */
export interface PanelMesh {
  readonly domain: Interval;
  readonly unit: number;
  /** The length of the domain, in units. */
  readonly span: number;
  readonly count: number;
  panel(index: number): Panel;
}

/** The rule on [0, 1] that each panel repeats. A node on the border of two panels belongs to each. */
export interface PanelRule extends Quadrature {
  readonly size: number;
  /** Writes the Lagrange polynomials of the nodes at s. */
  readonly lagrange: (s: number, values: Float64Array) => void;
}

/** The values of a system's functions at the nodes of all panels in turn. */
export interface PanelSolution {
  readonly mesh: PanelMesh;
  readonly rule: PanelRule;
  /** For each unknown. */
  readonly values: readonly Float64Array[];
  /** For each equation, the sum of its integrals. */
  readonly sums: readonly Float64Array[];
  /** For each integral, its factor. */
  readonly factors: readonly Float64Array[];
  readonly iterations: number;
}

export function panelRule({ nodes, weights }: Quadrature): PanelRule {
  return { nodes, weights, size: nodes.length, lagrange: lagrangePolynomials(nodes) };
}

/** Whether neighbouring panels share a node. */
export function isClosed({ nodes }: Quadrature): boolean {
  return nodes[0] === 0 && nodes[nodes.length - 1] === 1;
}

export function panelMesh(domain: Interval, mesh: Mesh): PanelMesh {
  const length = domain[1] - domain[0];
  // Cells that are too short to tell apart are refused here.
  const isRoomy = typeof mesh === "number" && length / mesh > 4 * spacingOf(...domain);
  if (!isRoomy) meshPoints(domain, mesh);
  if (typeof mesh === "number")
    return { domain, unit: length / mesh, span: mesh, count: mesh, panel: (anchor) => ({ anchor, width: 1 }) };
  const panels = mesh.slice(1).map((end, k) => ({ anchor: mesh[k], width: end - mesh[k] }));
  return { domain, unit: length, span: 1, count: panels.length, panel: (index) => panels[index] };
}

export function pointAt({ domain, unit }: PanelMesh, anchor: number, offset: number): number {
  const start = domain[0];
  const x = Math.min(domain[1], start + unit * (anchor + offset));
  // A point beside the start stays off it, since the data may have no value there.
  return x === start && anchor + offset > 0 ? start + Number.EPSILON * Math.abs(start) : x;
}

/** The point a fraction s of the way along a panel. */
export function pointOn(mesh: PanelMesh, { anchor, width }: Panel, s: number): number {
  return pointAt(mesh, anchor, width * s);
}

/**
 * The offset of x from an anchor, without the rounding of the anchor's own place: Knuth's exact sum, and Veltkamp's
 * split of the unit into halves whose products with a whole number are exact.
 */
export function offsetFrom({ domain, unit }: PanelMesh, anchor: number, x: number): number {
  const distance = x - domain[0];
  const taken = x - distance;
  const lost = x - (distance + taken) + (taken - domain[0]);
  const spread = unit * (2 ** 27 + 1);
  const high = spread - (spread - unit);
  return (distance - high * anchor - (unit - high) * anchor + lost) / unit;
}

/** The index of the panel that holds x. */
export function locate(mesh: PanelMesh, x: number): number {
  let [low, high] = [0, mesh.count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (offsetFrom(mesh, mesh.panel(middle).anchor, x) < 0) high = middle;
    else low = middle;
  }
  return low;
}

/** How far along a panel x lies. */
export function fractionOn(mesh: PanelMesh, { anchor, width }: Panel, x: number): number {
  return offsetFrom(mesh, anchor, x) / width;
}

/** The nodes of all panels in turn. */
export function nodesOf(mesh: PanelMesh, { nodes, size }: PanelRule): Float64Array {
  return new Float64Array(mesh.count * size).map((_, k) =>
    pointOn(mesh, mesh.panel(Math.floor(k / size)), nodes[k % size]),
  );
}

/** The Lagrange polynomials of a rule at some points, with one row for each point. */
export function lagrangeTable({ size, lagrange }: PanelRule, points: ArrayLike<number>): Float64Array {
  const table = new Float64Array(points.length * size);
  const row = new Float64Array(size);
  for (let k = 0; k < points.length; k++) {
    lagrange(points[k], row);
    table.set(row, k * size);
  }
  return table;
}
