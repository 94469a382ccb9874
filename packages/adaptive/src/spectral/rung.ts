// A level that is solved: directly if it is linear, and otherwise by Newton's method.

import { lu } from "@resolvent/core";
import { accumulate, maxNorm, memoise, rowSumNorm } from "@resolvent/core/toolkit";
import { isSettling, PICARD_STEPS } from "../adaptation/picard";
import { allowedRoughness, lopsided } from "../adaptation/resonance";
import { seriesOf } from "../mesh/nodes";
import type { Level } from "./level";

/** The inverse of a level's Jacobian. */
export interface Factors {
  solve(right: Float64Array): Float64Array;
  /** Undefined if it cannot be trusted to stand for the inverse of the equation itself. */
  stability(): { readonly norm: number; readonly condition: number } | undefined;
}

export interface Rung {
  readonly level: Level;
  /** At the nodes; the entries for the ends mean nothing. */
  readonly u: Float64Array;
  readonly factors: Factors;
  readonly iterations: number;
}

/** Beyond this a bound by norms is too blunt, and the equation may be singular. */
const MAX_CONDITION = 1e3;
const MAX_STEPS = 12;
/** The Jacobian is kept while each step is this much shorter than the last. */
const FAST = 100;

/** For the u of the level's latest residual. */
export function factorsOf(level: Level, u: Float64Array): Factors {
  const { nodes, whole } = level.grid;
  const jacobian = level.jacobian(u);
  const inverse = lu(jacobian);
  const solve = (right: Float64Array): Float64Array => inverse.solve(right.subarray(0, nodes.count));
  const stability = memoise(() => {
    const norm = inverse.norm();
    const condition = norm * rowSumNorm(jacobian);
    // A resonance or an instability that the nodes cannot follow shows in the response to another forcing.
    const response = solve(whole.fractions.map(lopsided));
    const roughness = maxNorm(seriesOf(nodes, response).subarray(-4)) / maxNorm(response);
    return Math.max(norm, condition) <= MAX_CONDITION && roughness <= allowedRoughness(condition)
      ? { norm, condition }
      : undefined;
  });
  return { solve, stability };
}

/** Where Picard's iteration from a start leads, if it is seen to converge. */
export function attracting(level: Level, forcing: Float64Array, u: Float64Array): Float64Array | undefined {
  const changes: number[] = [];
  while (changes.length < PICARD_STEPS) {
    const step = level.residual(u, forcing);
    changes.push(maxNorm(step));
    accumulate(u, -1, step);
  }
  return isSettling(changes) ? u : undefined;
}

/**
 * Newton's method, for as long as it would need no damping: whatever is not so easy is left to the panels. It overwrites
 * its start.
 *
 * @param tolerance For the last step, relative to max(1, |u|).
 */
export function byNewton(
  level: Level,
  forcing: Float64Array,
  u: Float64Array,
  tolerance: number,
): Rung | undefined {
  let residual = level.residual(u, forcing);
  let factors = factorsOf(level, u);
  let step = factors.solve(residual);
  for (let steps = 0, iterations = 1; steps < MAX_STEPS; steps++) {
    accumulate(u, -1, step);
    const size = maxNorm(step);
    if (size <= tolerance * Math.max(1, maxNorm(u))) return { level, u, factors, iterations };
    residual = level.residual(u, forcing);
    step = factors.solve(residual);
    if (!(maxNorm(step) <= size / 2)) return undefined;
    if (maxNorm(step) <= size / FAST) continue;
    factors = factorsOf(level, u);
    step = factors.solve(residual);
    iterations++;
  }
  return undefined;
}
