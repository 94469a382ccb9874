import type { Complex, Controls } from "@resolvent/core";
import { report, throwIfAborted } from "@resolvent/core/toolkit";
import { KrylovSpace } from "./krylov";
import { type RitzPair, ROUNDING, ritzPairs } from "./ritz";
import { addMultiple, type ComplexVector, combination, distance, normOf } from "./vector";

export type { ComplexVector };

export interface DominantPair {
  readonly value: Complex;
  /** Of length 1. */
  readonly vector: ComplexVector;
  /** |A v - value v|. */
  readonly residual: number;
}

/** One more than the multiplicity that a periodic kernel has, so that no second run is needed to confirm it. */
const FIRST_BLOCK = 3;
/** The largest space has this many vectors, and two more for each eigenvalue. */
const MAX_DIMENSION = 400;
/** The space grows by this factor between checks, so all of them together cost about twice the last. */
const GROWTH = 1.3;
/** How many pairs beyond the wanted ones are watched, as they may yet overtake the last. */
const RIVALS = 4;
const CONVERGED = 4 * Number.EPSILON;
/** A defect below this that no longer falls is the noise of the operator itself. */
const NOISE = 1e-12;

/**
 * The `count` eigenpairs of largest modulus of a discretised compact operator, by block Arnoldi. They come by
 * decreasing modulus; in a tie the larger real part is first, and then the positive imaginary part. A real
 * operator sees only real vectors, and its real eigenvalues have real vectors. The work is bounded, so the caller
 * must look at the residuals.
 */
export function dominantEigenpairs(
  apply: (v: ComplexVector) => ComplexVector,
  size: number,
  count: number,
  controls: Controls,
): DominantPair[] {
  const wanted = Math.min(count, size);
  const limit = Math.min(size, MAX_DIMENSION + 2 * wanted);
  let step = 0;

  function converge(space: KrylovSpace, block: number): RitzPair[] {
    let before = Infinity;
    for (
      let dimension = wanted + 2 * block + 8;
      ;
      dimension = Math.max(GROWTH * dimension, dimension + block)
    ) {
      while (space.images.length < Math.min(dimension, limit)) {
        throwIfAborted(controls);
        space.grow();
      }
      const candidates = ritzPairs(space, wanted + RIVALS);
      const pairs = candidates.slice(0, wanted);
      const error = Math.max(...contenders(candidates, wanted).map(({ defect }) => defect));
      report(controls, { stage: "iterating", step: ++step, size, error });
      if (error <= CONVERGED || (error <= NOISE && error > before / 2) || space.images.length === limit)
        return pairs;
      before = error;
    }
  }

  for (let block = Math.min(FIRST_BLOCK, wanted); ; block = Math.min(3 * block, wanted)) {
    const space = new KrylovSpace(apply, size, block);
    const pairs = converge(space, block);
    if (block === wanted || space.images.length === size || !mayLackCopies(pairs, block))
      return pairs.map((pair) => lifted(pair, space));
  }
}

/** The wanted pairs, and those that are within their defect of the last one's modulus. */
function contenders(candidates: readonly RitzPair[], wanted: number): RitzPair[] {
  const least = Math.hypot(...candidates[wanted - 1].value);
  return candidates.filter(({ value, defect }, k) => k < wanted || Math.hypot(...value) + defect > least);
}

/**
 * A space from b vectors is sure to hold only b copies of an eigenvalue. If that many were found, there may be
 * more, which matters if they would displace the last.
 */
function mayLackCopies(pairs: readonly RitzPair[], block: number): boolean {
  const last = pairs[pairs.length - 1].value;
  return pairs.some(({ value }) => {
    const near = ROUNDING + 1e-8 * Math.hypot(...value);
    const copies = pairs.filter((other) => distance(other.value, value) <= near);
    return copies.length >= block && distance(value, last) > ROUNDING;
  });
}

function lifted(
  { value: [re, im], coordinates }: RitzPair,
  { basis, images, norm }: KrylovSpace,
): DominantPair {
  const value: Complex = [re * norm, im * norm];
  const vector = combination(basis, coordinates);
  const residual = combination(images, coordinates);
  addMultiple(residual, [-value[0], -value[1]], vector);
  return { value, vector, residual: normOf(residual) };
}
