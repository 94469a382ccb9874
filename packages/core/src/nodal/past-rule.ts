import { stretchesOf } from "../discretisation/limits";
import { type Interval, meshPoints } from "../interval";
import { singularQuadrature } from "../rules/singular";
import type { Span } from "./axis-rule";

/** A quadrature whose points need not be nodes. */
export interface Samples {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** A history is known and smooth, so one rule of high degree serves for every mesh. */
const DEGREE = 16;
const CELLS_PER_DOMAIN = 8;
const MAX_CELLS = 256;

/** The quadrature for the part of an integral that lies left of the domain, where the history has the values. */
export function pastRule(
  [a, b]: Interval,
  x: number,
  { from, to, splits, singularities }: Span,
): (Samples & { gaps: Float64Array })[] {
  const range: Interval = [Math.min(from, to), Math.min(a, Math.max(from, to))];
  if (range[0] >= range[1]) return [];
  const cells = Math.min(MAX_CELLS, Math.ceil((CELLS_PER_DOMAIN * (range[1] - range[0])) / (b - a)));
  return stretchesOf(splits, range, meshPoints(range, cells)).map((stretch) => {
    const { nodes, weights, offsetsFrom } = singularQuadrature([stretch.from, stretch.to], {
      singularities,
      degree: DEGREE,
    });
    return {
      points: nodes,
      weights: from < to ? weights : weights.map((weight) => -weight),
      gaps: offsetsFrom(x),
    };
  });
}
