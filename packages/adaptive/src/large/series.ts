// What the values at the Gauss nodes of a panel say of a function.

import {
  type Frame,
  offsetFrom,
  offsetOn,
  type Panel,
  type PanelRule,
  panelRule,
  pointOn,
  type Sampler,
} from "@resolvent/core/engine";
import { lazily, spacingOf } from "@resolvent/core/toolkit";
import { nodesOf, slopesOf } from "../mesh/nodes";

/** The nodes on a panel while the mesh is chosen, and in the solution that is returned. */
export const POINTS = { trial: 20, final: 24 };

export function gaussRule(count: number): PanelRule {
  const { points, weights } = nodesOf(count);
  return panelRule({ nodes: points, weights });
}

/** A function on a panel of the trial rule. */
export interface Series {
  /** Its last Legendre coefficients. */
  readonly tail: number;
  /** Some earlier ones. They are no larger if the tail is noise. */
  readonly shoulder: number;
  readonly size: number;
  readonly variation: number;
}

export function seriesAt(values: Float64Array, first: number): Series {
  const { analysis, count } = nodesOf(POINTS.trial);
  const coefficient = (back: number): number => {
    const row = analysis[count - back];
    let sum = 0;
    for (let k = 0; k < count; k++) sum += row[k] * (values[first + k] - values[first]);
    return Math.abs(sum);
  };
  let [size, variation] = [Math.abs(values[first]), 0];
  for (let k = first + 1; k < first + count; k++) {
    size = Math.max(size, Math.abs(values[k]));
    variation += Math.abs(values[k] - values[k - 1]);
  }
  return {
    tail: Math.max(coefficient(1), coefficient(2)),
    shoulder: Math.max(coefficient(5), coefficient(6)),
    size,
    variation,
  };
}

/** @param noise The error of each value, beyond its own rounding. */
export function isResolved({ tail, shoulder, size }: Series, allowed: number, noise: number): boolean {
  return tail <= allowed + 16 * Number.EPSILON * size || (tail <= 4 * noise && shoulder <= 16 * noise);
}

/** The spacing of doubles on a panel, as a fraction of its length. */
export function grainOf(frame: Frame, panel: Panel): number {
  return spacingOf(pointOn(frame, panel, 0), pointOn(frame, panel, 1)) / (frame.unit * (panel.to - panel.from));
}

const differentiation: (count: number) => Float64Array[] = lazily((count) => {
  const nodes = nodesOf(count);
  return Array.from(nodes.points, (_, j) =>
    slopesOf(
      nodes,
      nodes.points.map((_, k) => Number(k === j)),
    ),
  );
});

/**
 * Near x = 100000 a node is rounded by 1e-11, and sin(x) with it. The rounding is known exactly, so the values are
 * moved back to the true nodes along the slope of their polynomial.
 */
export function steadySampler(frame: Frame, { nodes, size }: PanelRule): Sampler {
  const columns = differentiation(size);
  const [raw, misses] = [nodes.slice(), nodes.slice()];
  return (of, panel, values, first) => {
    const grain = grainOf(frame, panel);
    const corrects = grain > 16 * Number.EPSILON && grain < 1e-7;
    for (let k = 0; k < size; k++) {
      const x = pointOn(frame, panel, nodes[k]);
      raw[k] = of(x);
      values[first + k] = raw[k];
      misses[k] = (offsetOn(panel, nodes[k]) - offsetFrom(frame, panel.anchor, x)) / (panel.to - panel.from);
    }
    for (let k = 0; corrects && k < size; k++) {
      let slope = 0;
      for (let j = 0; j < size; j++) slope += columns[j][k] * raw[j];
      values[first + k] += slope * misses[k];
    }
  };
}
