// Product integration on one panel. The rules are those of `axisRule`, so that the fast paths solve the equations of
// the dense one; but they are placed relative to x, and so serve every panel of one width.

import { nodalGrid } from "../discretisation/nodal-grid";
import { notFinite } from "../errors";
import { unitJacobi } from "../rules/gauss";
import type { Quadrature } from "../rules/rule";
import { pointsBesideSingularity, singularQuadrature } from "../rules/singular";
import { lagrangeTable, type Panel, type PanelMesh, type PanelRule, pointAt } from "./panels";
import { type Integral, weightAt } from "./system";

/** A quadrature on [0, 1], with the Lagrange polynomials of the panel's rule at its nodes unless it is that rule. */
export interface Resampled extends Quadrature {
  readonly table?: Float64Array;
}

/** Such a quadrature for one x. Its weights include the length of the panel and the singular factor. */
interface Placed extends Resampled {
  readonly gaps: Float64Array;
}

/** The weights with which an integral takes its factor at the nodes of a panel. */
export interface PanelWeights {
  /** The quadrature on a panel that is at least its own width from x. */
  readonly distant: Resampled;
  /** Writes them from `first` on, for the x at anchor + offset. */
  write(anchor: number, offset: number, source: Panel, weights: Float64Array, first: number): void;
}

/** Rules are kept for panels within this many widths of x, and dropped when they hold so many numbers. */
const NEARBY = 64;
const RULE_BUDGET = 2 ** 22;
/** From this many widths on a singular factor is so smooth that a shorter rule gives the same weights, to rounding. */
const FAR = 8;
/** From this many on, a power is its value in the middle of the panel times a short series, which is far quicker. */
const REMOTE = 256;

/** (1 + z)^power, for |z| < 1 / 512. */
function binomialSeries(power: number, z: number): number {
  const inner = 1 + (power - 3) * 0.25 * z * (1 + (power - 4) * 0.2 * z);
  return 1 + power * z * (1 + (power - 1) * 0.5 * z * (1 + (power - 2) * (1 / 3) * z * inner));
}

/** anchors + offset - edge, with the two that may cancel taken first: under a singular weight a sliver counts. */
function gapTo(anchors: number, offset: number, edge: number): number {
  return Math.abs(offset) > Math.abs(edge) ? anchors + offset - edge : anchors - edge + offset;
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  for (let k = 0, at = 0; k < parts.length; at += parts[k++].length) whole.set(parts[k], at);
  return whole;
}

export function panelWeights(integral: Integral, mesh: PanelMesh, rule: PanelRule): PanelWeights {
  const { reach, kernel, singularities, term } = integral;
  const { unit } = mesh;
  const { size } = rule;
  const grid = nodalGrid(rule, [0, 1]);
  const singular = singularities.length > 0;
  const gauss = (points: number): Resampled => {
    const { nodes, weights } = unitJacobi(points, 0, 0);
    return { nodes, weights, table: lagrangeTable(rule, nodes) };
  };
  const own = { nodes: rule.nodes, weights: rule.weights };
  const beside = singular ? gauss(pointsBesideSingularity(grid.productDegree)) : own;
  const distant = singular ? gauss(Math.min(beside.nodes.length, size + 4)) : own;
  const blank = ({ nodes, weights, table }: Resampled): Placed => ({
    nodes,
    gaps: nodes.slice(),
    weights: weights.slice(),
    table,
  });
  const scratch = blank(distant);
  const power = singularities.length === 1 ? singularities[0].exponent : undefined;

  // In what follows x - t runs from `high` at the start of a panel down to `low` at its end, in units.
  function wholeRule(
    low: number,
    high: number,
    width: number,
    { nodes, weights }: Resampled,
    placed: Placed,
  ): Placed {
    const middle = (unit * (low + high)) / 2;
    const expands = power !== undefined && Math.abs(power) <= 1 && Math.max(low, -high) > REMOTE * width;
    const central = expands ? weightAt(integral, middle) : 1;
    for (let k = 0; k < nodes.length; k++) {
      const gap = unit * (nodes[k] <= 0.5 ? high - width * nodes[k] : low + width * (1 - nodes[k]));
      const factor = expands
        ? central * binomialSeries(power, (gap - middle) / middle)
        : weightAt(integral, gap);
      placed.gaps[k] = gap;
      placed.weights[k] = unit * width * weights[k] * factor;
    }
    return placed;
  }

  function closeRule(low: number, high: number, width: number): Placed {
    const [from, to] = [
      reach === "before" ? Math.max(0, low) : low,
      reach === "after" ? Math.min(0, high) : high,
    ];
    const ends = (from < 0 && to > 0 ? [from, 0, to] : [from, to]).map((end) => unit * end);
    const parts = ends.slice(1).map((end, k) =>
      singular
        ? singularQuadrature([ends[k], end], {
            singularities: singularities.map((one) => ({ ...one, at: 0 })),
            degree: grid.productDegree,
          })
        : grid.rule.on([ends[k], end]),
    );
    const gaps = joined(parts.map(({ nodes }) => nodes));
    const nodes = gaps.map((gap) => (high - gap / unit) / width);
    const weights = joined(parts.map((part) => part.weights));
    return { nodes, gaps, weights, table: lagrangeTable(rule, nodes) };
  }

  /** By width, then by side, then by the distance to the nearer end. */
  const kept = new Map<number, [Map<number, Placed>, Map<number, Placed>]>();
  let budget = RULE_BUDGET;

  function ruleFor(low: number, high: number, width: number): Placed {
    const distance = Math.max(low, -high);
    const isCut = term.splits.length > 0 ? distance <= 0 : distance < 0 && reach !== "whole";
    const isClose = singular ? distance < width : isCut;
    if (!isClose && (!singular || distance > NEARBY * width))
      return wholeRule(low, high, width, distant, scratch);
    const side = high > -low ? 0 : 1;
    const key = side === 0 ? low : high;
    const known = kept.get(width)?.[side].get(key);
    if (known) return known;
    const whole = distance < FAR * width ? beside : distant;
    const made = isClose ? closeRule(low, high, width) : wholeRule(low, high, width, whole, blank(whole));
    if (budget < 0) {
      kept.clear();
      budget = RULE_BUDGET;
    }
    const sides = kept.get(width) ?? [new Map(), new Map()];
    kept.set(width, sides);
    sides[side].set(key, made);
    budget -= 64 + made.nodes.length * (isClose ? size + 3 : 2);
    return made;
  }

  return {
    distant: beside,
    write(anchor, offset, source, row, first) {
      const high = anchor - source.anchor + offset;
      const low = gapTo(anchor - source.anchor, offset, source.width);
      for (let j = 0; j < size; j++) row[first + j] = 0;
      if (reach === "before" ? high <= 0 : reach === "after" && low >= 0) return;
      const { nodes, gaps, weights, table } = ruleFor(low, high, source.width);
      const x = pointAt(mesh, anchor, offset);
      const start = pointAt(mesh, source.anchor, 0);
      const length = pointAt(mesh, source.anchor, source.width) - start;
      for (let k = 0; k < nodes.length; k++) {
        const t = start + length * nodes[k];
        const value = kernel(x, t, gaps[k]);
        if (!Number.isFinite(value)) throw notFinite("The kernel", value, { x, t });
        const weight = weights[k] * value;
        if (!table) row[first + k] = weight;
        else for (let j = 0, at = k * size; j < size; j++) row[first + j] += weight * table[at + j];
      }
    },
  };
}
