import { type Interval, SolveError } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";
import { constant, type Expression, GAP, substitute, subtract, X } from "../algebra/expression";
import type { Approach } from "../algebra/order";
import type { Ranges } from "../algebra/removable";
import { unitOf } from "./unit";

/** Structure is sought on this many units of an infinite domain. */
const WINDOW = 100;
/** A fraction of the domain at which nothing special is likely to happen. */
const GENERIC = 0.381966;

/** A zero of a section that is within this fraction of the domain of the diagonal, or of a corner, lies there. */
export const SAME_LAG = 1e-9;

/** A domain, and the finite ranges of x, t and x - t in which structure is sought. */
export interface Region {
  readonly domain: Interval;
  readonly ranges: Ranges;
}

/** @param formulas Those of the problem, which give an infinite domain its unit. */
export function regionOf(domain: Interval, formulas: readonly Expression[]): Region {
  const [a, b] = domain;
  const window = Number.isFinite(b - a) ? 0 : WINDOW * unitOf(formulas);
  const from = Number.isFinite(a) ? a : Math.min(b, 0) - window;
  const to = Number.isFinite(b) ? b : Math.max(a, 0) + window;
  return { domain, ranges: { x: [from, to], t: [from, to], gap: [from - to, to - from] } };
}

/** The path that crosses the line on which x, t or the gap has a given value. The gap grows with the distance. */
export function approachAlong(name: string, place: number, ranges: Ranges): Approach {
  const generic = pointAlong(ranges.x, GENERIC);
  return {
    at(distance) {
      if (name === "x") return { x: place + distance, t: generic, gap: place - generic + distance };
      if (name === "t") return { x: generic, t: place - distance, gap: generic - place + distance };
      return { x: generic, t: generic - place - distance, gap: place + distance };
    },
    reach: 1e-4 * (ranges.x[1] - ranges.x[0]),
  };
}

/** A formula in x, t and the gap as a function of the gap, at an x that `approachAlong` does not take. */
export function sectionOf(formula: Expression, ranges: Ranges): Expression {
  const x = constant(pointAlong(ranges.x, Math.SQRT1_2));
  return substitute(substitute(formula, "t", subtract(X, GAP)), "x", x);
}

/** The error for a well-formed equation of a kind that no method takes. */
export function unsupported(kind: string, advice = ""): SolveError {
  return new SolveError(
    "unsupported-problem",
    `The equation is well formed, but no method takes ${kind} yet. ${advice}`.trimEnd(),
  );
}
