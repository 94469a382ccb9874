import { gaussLobatto, type Interval } from "@resolvent/core";
import { addScaled, lagrangePolynomials, maxNorm, pointAlong } from "@resolvent/core/toolkit";
import type { Cardinals } from "./function-system";

type Evaluate = Cardinals["evaluate"];

/** The polynomials of a degree through some functions at the Lobatto nodes of an interval. */
export function polynomialsThrough(
  evaluate: Evaluate,
  count: number,
  interval: Interval,
  degree: number,
): Evaluate {
  const { nodes } = gaussLobatto({ points: degree + 1 }).on(interval);
  const samples = Array.from(nodes, (x) => {
    const values = new Float64Array(count);
    evaluate(x, values);
    return values;
  });
  const lagrange = lagrangePolynomials(nodes);
  const weights = new Float64Array(nodes.length);
  return (x, values) => {
    lagrange(x, weights);
    values.fill(0);
    for (let node = 0; node < weights.length; node++) {
      for (let k = 0; k < count; k++) values[k] += weights[node] * samples[node][k];
    }
  };
}

const PROBES = [0.013, 0.29, 0.56, 0.97];

/**
 * The degree of polynomials that give half the digits of some cardinal functions on a cell, so that a Gauss rule
 * of as many points gives all; undefined if it is above `highest`.
 */
export function resolvingDegree(
  { evaluate, condition }: Cardinals,
  count: number,
  cell: Interval,
  highest: number,
): number | undefined {
  const tolerance = Math.max(1e-8, 100 * condition * Number.EPSILON);
  const [exact, fitted] = [new Float64Array(count), new Float64Array(count)];
  for (let degree = count - 1; degree <= highest; degree += 1 + (degree >> 2)) {
    const fit = polynomialsThrough(evaluate, count, cell, degree);
    const resolved = PROBES.every((fraction) => {
      evaluate(pointAlong(cell, fraction), exact);
      fit(pointAlong(cell, fraction), fitted);
      return maxNorm(addScaled(exact, -1, fitted)) <= tolerance * Math.max(1, maxNorm(exact));
    });
    if (resolved) return degree;
  }
  return undefined;
}
