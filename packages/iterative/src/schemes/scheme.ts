import { type AbstractMatrix, InputError } from "@resolvent/core";
import { type Range, requireInRange } from "@resolvent/core/toolkit";
import type { Operator } from "../operator";

/** The next iterate, from the present one, its residual u - T(u) and its number k = 0, 1, ... */
export type Step = (u: Float64Array, residual: Float64Array, k: number) => Float64Array;

/** A rule for the next iterate of any equation u = T(u). */
export interface Scheme {
  readonly name: string;
  /** Whether it forms a matrix, which limits the number of unknowns. */
  readonly dense?: boolean;
  /** Starts a run. Whatever the scheme remembers belongs to the result. */
  begin(operator: Operator): Step;
  /** The order of convergence, if the step depends on u alone. Only such a scheme can be accelerated. */
  readonly order?: number;
  /** The derivative of that step by u. Differences stand in if absent. */
  derivative?(operator: Operator, u: Float64Array): AbstractMatrix;
}

/** A number for every step, or a function of the step's number k = 0, 1, ... and of its residual's norm. */
export type Sequence = number | ((k: number, residual: number) => number);

export function requireScheme(scheme: Scheme): void {
  if (typeof scheme?.begin === "function") return;
  throw new InputError("invalid-option", "scheme must be a scheme, such as picard() or anderson().");
}

/** A sequence as a function, whose every term is checked. */
export function termsOf(
  name: string,
  sequence: Sequence,
  range: Range,
): (k: number, residual: number) => number {
  if (typeof sequence !== "function") requireInRange(name, sequence, range);
  return (k, residual) => {
    const term = typeof sequence === "function" ? sequence(k, residual) : sequence;
    requireInRange(`${name} at step ${k}`, term, range);
    return term;
  };
}
