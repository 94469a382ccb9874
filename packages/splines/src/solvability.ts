import type { Interval } from "@resolvent/core";
import { rejectUnknown, requireFiniteInterval, requireInRange } from "@resolvent/core/toolkit";

/** A linear Fredholm equation of the second kind, by the size of its kernel. */
export interface KernelSize {
  readonly domain: Interval;
  /** A bound on |K(x, t)|. */
  readonly kernelBound: number;
}

/** A sufficient condition only: collocation may well succeed where it fails. */
export interface Solvability {
  /** A bound on the maximum norm of the discrete integral operator. Below 1, the equations have one solution. */
  readonly contraction: number;
  /** The values at the nodes are at most this times the largest forcing. Infinite if `contraction` is 1 or more. */
  readonly amplification: number;
}

/** @param massOn A bound on the integral of |spline| over an interval, for values of size 1. */
export function solvability(size: KernelSize, massOn: (domain: Interval) => number): Solvability {
  const { domain, kernelBound, ...rest } = size;
  rejectUnknown("The size of a kernel", rest);
  requireInRange("kernelBound", kernelBound, { atLeast: 0 });
  requireFiniteInterval(domain);
  const contraction = kernelBound * massOn(domain);
  return { contraction, amplification: contraction < 1 ? 1 / (1 - contraction) : Infinity };
}
