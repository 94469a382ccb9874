import { type Interval, SolveError } from "@resolvent/core";
import { pointAlong } from "@resolvent/core/toolkit";
import type { Approach } from "../algebra/order";
import type { Ranges } from "../algebra/removable";

/** Structure is sought on this much of an infinite domain. */
const WINDOW = 100;
/** A fraction of the domain at which nothing special is likely to happen. */
const GENERIC = 0.381966;

/** The finite ranges of x, t and x - t in which structure is sought. */
export function rangesOf([a, b]: Interval): Ranges {
  const from = Number.isFinite(a) ? a : Math.min(b, 0) - WINDOW;
  const to = Number.isFinite(b) ? b : Math.max(a, 0) + WINDOW;
  return { x: [from, to], t: [from, to], gap: [from - to, to - from] };
}

/**
 * The path on which t passes through a fixed place, or through x if none is given. The distance is place - t.
 */
export function approachTo(place: number | undefined, ranges: Ranges): Approach {
  const x = pointAlong(ranges.x, GENERIC);
  return {
    at: (distance) =>
      place === undefined
        ? { x, t: x - distance, gap: distance }
        : { x, t: place - distance, gap: x - place + distance },
    reach: 1e-4 * (ranges.x[1] - ranges.x[0]),
  };
}

/** The error for a well-formed equation of a kind that no method takes. */
export function unsupported(kind: string, advice = ""): SolveError {
  return new SolveError(
    "unsupported-problem",
    `The equation is well formed, but no method takes ${kind} yet. ${advice}`.trimEnd(),
  );
}
