import type { Interval, Quadrature } from "@resolvent/core";
import { MAX_NODES, requireFiniteInterval, requireInRange } from "@resolvent/core/toolkit";

const STENCIL = [-1, 34, 114, 34, -1];

/**
 * Simpson's rule, corrected by one node beyond each end of each cell. It is exact to degree 5, and with nodes h
 * apart a cell errs by h^7 f^(6) / 756. It is no `Rule`, since the integrand must be smooth up to h outside the
 * interval.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { extendedSimpson } from "@resolvent/quadrature";
 * integrate((t) => t ** 5, extendedSimpson([0, 6])); // => 7776.0000000000
 */
export function extendedSimpson(interval: Interval, cells = 1): Quadrature {
  requireFiniteInterval(interval);
  const [a, b] = interval;
  requireInRange("cells", cells, { integer: true, atLeast: 1, below: MAX_NODES / 2 - 1 });
  const spacing = (b - a) / (2 * cells);
  const weights = new Float64Array(2 * cells + 3);
  for (let cell = 0; cell < cells; cell++) {
    for (const [k, multiple] of STENCIL.entries()) weights[2 * cell + k] += (multiple * spacing) / 90;
  }
  return { nodes: weights.map((_, k) => a + (k - 1) * spacing), weights };
}
