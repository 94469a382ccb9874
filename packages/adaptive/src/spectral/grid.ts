// What a stretch's power and a number of nodes determine, whatever the equation.

import { lagrangeTable } from "@resolvent/core/engine";
import { lazily, memoise } from "@resolvent/core/toolkit";
import { type Nodes, nodesOf } from "../mesh/nodes";

/** Points as fractions of a range: those of a rule, and then the range's two ends, which have no weight. */
export interface Rule {
  readonly fractions: Float64Array;
  /** 1 - fraction, to full relative accuracy. */
  readonly rests: Float64Array;
  readonly weights: Float64Array;
}

export interface Grid {
  readonly nodes: Nodes;
  /** The s of the nodes and of the two ends. An equation has a row for each. */
  readonly points: Float64Array;
  /** Gauss's rule in s, over the whole domain. */
  readonly whole: Rule;
  /** The rule from the anchor to a point x. */
  readonly partial: Rule;
  /** For each row and each point of its partial rule, the Lagrange polynomials of the nodes. */
  lagrange(): Float64Array;
}

/** A sentinel lies this far inside its end, where a kernel may have no value. */
const INSET = 2 ** -50;

const withEnds = (inner: Float64Array, first: number, last: number): Float64Array =>
  Float64Array.of(...inner, first, last);

function ruleOf(fractions: Float64Array, rests: Float64Array, weights: Float64Array): Rule {
  return {
    fractions: withEnds(fractions, INSET, 1 - INSET),
    rests: withEnds(rests, 1 - INSET, INSET),
    weights,
  };
}

function gridWith(power: number, count: number): Grid {
  const nodes = nodesOf(count);
  const points = withEnds(nodes.points, 0, 1);
  const fractions = nodes.points.map((s) => s ** power);
  const whole = ruleOf(
    fractions,
    fractions.map((fraction) => 1 - fraction),
    nodes.weights.map((weight, k) => weight * power * nodes.points[k] ** (power - 1)),
  );
  // With t - a = (x - a) sin^2 of an angle, half powers of both t - a and x - t are smooth in the angle.
  const sines = nodes.points.map((s) => Math.sin((Math.PI / 2) * s));
  const cosines = sines.toReversed();
  const partial =
    power === 1
      ? whole
      : ruleOf(
          sines.map((sine) => sine * sine),
          cosines.map((cosine) => cosine * cosine),
          nodes.weights.map((weight, k) => weight * Math.PI * sines[k] * cosines[k]),
        );
  // The s of the points of a partial rule, as shares of the s of its row.
  const shares = power === 1 ? nodes.points : sines;
  const lagrange = memoise(() =>
    lagrangeTable(
      { size: count, lagrange: nodes.lagrange },
      [...points].flatMap((s) => Array.from(shares, (share) => s * share)),
    ),
  );
  return { nodes, points, whole, partial, lagrange };
}

const grids = lazily((power) => lazily((count) => gridWith(power, count)));

export function gridOf(power: number, count: number): Grid {
  return grids(power)(count);
}

/** The polynomial through values at the nodes, by the barycentric formula. */
export function interpolated({ count, points, barycentric }: Nodes, values: Float64Array, s: number): number {
  let above = 0;
  let below = 0;
  for (let k = 0; k < count; k++) {
    if (s === points[k]) return values[k];
    const share = barycentric[k] / (s - points[k]);
    above += share * values[k];
    below += share;
  }
  return above / below;
}
