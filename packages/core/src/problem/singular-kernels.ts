import { brief, DECLARE_WEIGHT } from "../errors";
import { finiteStretch, pointAlong } from "../interval";
import type { IntervalProblem, Term } from "./types";

/** Two values of x, as fractions of the domain. A kernel that is infinite at both is so along a line. */
const FRACTIONS = [0.38, 0.71];

/** A sentence on a kernel that is infinite on the diagonal, or at a limit of its integral, if there is one. */
export function undeclaredSingularity({ domain, equations }: IntervalProblem): string | undefined {
  const points = FRACTIONS.map((fraction) => pointAlong(finiteStretch(domain), fraction));
  for (const term of equations.flatMap(({ terms }) => terms)) {
    const place = placesOf(term).find((one) => points.every((x) => isInfinite(term, x, one === "x" ? x : one)));
    if (place !== undefined)
      return `The kernel is infinite at t = ${place === "x" ? place : brief(place)}, which costs digits. ${DECLARE_WEIGHT}`;
  }
  return undefined;
}

function placesOf({ from, to }: Term): (number | "x")[] {
  return ["x", ...[from, to].filter((limit): limit is number => Number.isFinite(limit))];
}

function isInfinite({ kernel }: Term, x: number, t: number): boolean {
  try {
    return Math.abs(kernel?.(x, t, x - t) ?? 1) === Infinity;
  } catch {
    // No method need have asked for this value.
    return false;
  }
}
