// The schemes u <- (1 - r) u + r T(u), which need no derivative and no memory.

import { addScaled, maxNorm, rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import { shifted } from "../operator";
import { type Scheme, type Sequence, termsOf } from "./scheme";

/** The options of {@link krasnoselskij}. */
export interface KrasnoselskijOptions {
  /** Above 0 and at most 1. Default 0.5. */
  readonly relaxation?: number;
}

/** The options of {@link mann}. */
export interface MannOptions {
  /** Each above 0 and at most 1, with an infinite sum. Default 1 / (k + 1). */
  readonly weights?: Sequence;
}

export const WEIGHT = { above: 0, atMost: 1 } as const;

export const harmonic = (k: number): number => 1 / (k + 1);

/**
 * Picard's iteration u <- T(u). It converges for a contraction, and for every Volterra equation with a
 * Lipschitz kernel, though there the iterates may grow first. It cannot find a repelling solution.
 *
 * @example
 * import { iterate, picard } from "@resolvent/iterative";
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme: picard() }).point[0]; // => 0.739085133215
 */
export function picard(): Scheme {
  return { ...krasnoselskij({ relaxation: 1 }), name: "Picard's iteration" };
}

/**
 * Krasnoselskij's iteration, with a fixed relaxation r. It converges for a nonexpansive T, where Picard's may
 * cycle; on a Volterra equation it is the slower of the two, at a rate of about 1 - r.
 *
 * @example
 * import { iterate, krasnoselskij } from "@resolvent/iterative";
 * iterate({ map: ([u]) => [2 - u] }, [5], { scheme: krasnoselskij() }).point[0]; // => 1
 */
export function krasnoselskij(options: KrasnoselskijOptions = {}): Scheme {
  requireOptions("krasnoselskij", options);
  const { relaxation = 0.5, ...rest } = options;
  rejectUnknown("krasnoselskij", rest);
  requireInRange("relaxation", relaxation, WEIGHT);
  return {
    name: `Krasnoselskij's iteration with relaxation ${relaxation}`,
    order: 1,
    begin: () => (u, residual) => addScaled(u, -relaxation, residual),
    derivative: (operator, u) => shifted(1, -relaxation, operator.linearise(u).jacobian),
  };
}

/**
 * Mann's iteration, whose relaxation changes from step to step. With the default weights the error of a
 * contraction with constant q falls like k^(q - 1), so each digit costs ten times the last: run it for a fixed
 * number of `steps`, and prefer Picard's.
 *
 * @example
 * import { iterate, mann } from "@resolvent/iterative";
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme: mann(), steps: 2 }).point[0]; // => 0.69892776085727
 */
export function mann(options: MannOptions = {}): Scheme {
  requireOptions("mann", options);
  const { weights = harmonic, ...rest } = options;
  rejectUnknown("mann", rest);
  const weightAt = termsOf("weights", weights, WEIGHT);
  return {
    name: "Mann's iteration",
    begin: () => (u, residual, k) => addScaled(u, -weightAt(k, maxNorm(residual)), residual),
  };
}
