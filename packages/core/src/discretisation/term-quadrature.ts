import { notFinite } from "../errors";
import type { Interval } from "../interval";
import type { Term } from "../problem/types";
import { isClear, type Singularity, singularFactor, singularQuadrature } from "../rules/singular";
import { sumNorm } from "../vector";
import type { Grid, WeightedPatch } from "./grid";
import { gapAlong, limitAt, limitFromInside, type Stretch, stretchesOf, valueOfLimit } from "./limits";
import type { Patch } from "./patch";

/** One term's integral at one x, as a weighted sum of the factor that holds the unknowns. */
export interface TermQuadrature {
  readonly x: number;
  readonly patches: readonly Patch[];
  /** For the nodes of all patches in turn: quadrature weight, times singular weight, times kernel. */
  readonly weights: Float64Array;
}

/** A patch of a term at some x. */
interface Piece extends WeightedPatch {
  readonly kernel: ArrayLike<number>;
}

/** A term's kernel, which must be finite, or 1 if it has none. `gap` is x - t, free of cancellation. */
export function kernelAt({ kernel }: Pick<Term, "kernel">, x: number, t: number, gap: number): number {
  if (!kernel) return 1;
  const value = kernel(x, t, gap);
  if (!Number.isFinite(value)) throw notFinite("The kernel", value, { x, t });
  return value;
}

/**
 * The quadrature of a term at x. Where its limits meet, it is the limit from inside the domain.
 *
 * @param window If given, only the t in it count.
 */
export function termQuadrature(term: Term, grid: Grid, x: number, window?: Interval): TermQuadrature {
  const { breakpoints } = grid.space;
  const domain: Interval = [breakpoints[0], breakpoints[breakpoints.length - 1]];

  function at(point: number): TermQuadrature {
    const from = limitAt(term.from, point, domain);
    const to = limitAt(term.to, point, domain);
    const splits = term.splits.map((split) => valueOfLimit(split, point));
    const [low, high] = window ?? domain;
    const range: Interval = [Math.max(low, Math.min(from, to)), Math.min(high, Math.max(from, to))];
    const stretches = stretchesOf(splits, range, breakpoints);
    const pieces = stretches.map(pieceMaker(term, grid, point));
    return {
      x: point,
      patches: pieces.map(({ patch }) => patch),
      weights: gather(pieces, from < to ? 1 : -1),
    };
  }

  const quadrature = at(x);
  if (window || quadrature.patches.length > 0) return quadrature;
  return (
    limitFromInside(
      (move) => at(move(domain, x)),
      ({ weights }) => sumNorm(weights),
    ) ?? quadrature
  );
}

/** The power and logarithmic weights of a term, placed for one x. */
export function singularitiesAt({ weights }: Pick<Term, "weights">, x: number): Singularity[] {
  return weights.map((weight) => ({
    at: weight.at ?? x,
    ...(weight.kind === "power" ? { exponent: weight.exponent } : { logarithmic: true }),
  }));
}

/** The product of a term's power and logarithmic weights at a point, for a method that samples them. */
export function weightAt(term: Pick<Term, "weights">, x: number, t: number): number {
  return singularitiesAt(term, x).reduce((product, one) => product * singularFactor(one, one.at - t), 1);
}

/** A rule on a stretch for one x. Its weights include any singular ones. */
export interface StretchRule extends WeightedPatch {
  /** x - t at a node. */
  gapOf(node: number): number;
}

export function placed({ patch, weights, fractions }: WeightedPatch, stretch: Stretch, x: number): StretchRule {
  return {
    patch,
    weights,
    gapOf: (k) => (fractions ? gapAlong(stretch, x, fractions[k]) : x - patch.nodes[k]),
  };
}

export function stretchRule(
  grid: Grid,
  stretch: Stretch,
  x: number,
  singularities: readonly Singularity[],
): StretchRule {
  const { cell, from, to } = stretch;
  const { breakpoints } = grid.space;
  const whole = from === breakpoints[cell] && to === breakpoints[cell + 1];
  if (singularities.length === 0) return placed(whole ? grid.whole(cell) : grid.part(stretch), stretch, x);
  if (whole && singularities.every(({ at }) => isClear(from, to, at))) {
    const { patch, weights } = grid.beside(cell);
    const weighted = weights.slice();
    for (const singularity of singularities) {
      for (let k = 0; k < weighted.length; k++)
        weighted[k] *= singularFactor(singularity, singularity.at - patch.nodes[k]);
    }
    return placed({ patch, weights: weighted }, stretch, x);
  }
  const { nodes, weights, offsetsFrom } = singularQuadrature([from, to], {
    singularities,
    degree: grid.productDegree,
  });
  const gaps = offsetsFrom(x);
  return { patch: grid.patch(cell, nodes), weights, gapOf: (k) => gaps[k] };
}

function pieceMaker(term: Term, grid: Grid, x: number): (stretch: Stretch) => Piece {
  const singularities = singularitiesAt(term, x);
  return (stretch) => {
    const { patch, weights, gapOf } = stretchRule(grid, stretch, x, singularities);
    const { nodes } = patch;
    const kernel: number[] = new Array(nodes.length);
    for (let k = 0; k < nodes.length; k++) kernel[k] = kernelAt(term, x, nodes[k], gapOf(k));
    return { patch, weights, kernel };
  };
}

function gather(pieces: readonly Piece[], orientation: number): Float64Array {
  const gathered = new Float64Array(pieces.reduce((count, { weights }) => count + weights.length, 0));
  let next = 0;
  for (const { weights, kernel } of pieces) {
    for (let k = 0; k < weights.length; k++) gathered[next++] = orientation * weights[k] * kernel[k];
  }
  return gathered;
}
