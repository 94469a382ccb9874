import { brief, DECLARE_WEIGHT } from "../errors";
import { finiteStretch, pointAlong } from "../interval";
import type { IntervalProblem, Term } from "./types";

/** Two values of x, as fractions of the domain. A kernel that is infinite at both is so along a line. */
const FRACTIONS = [0.38, 0.71];

/** A sentence on a kernel that is infinite at t = x, or at one of some fixed `places`, if there is one. */
export function undeclaredSingularity(
  { domain, equations }: IntervalProblem,
  places: readonly number[] = [],
): string | undefined {
  const points = FRACTIONS.map((fraction) => pointAlong(finiteStretch(domain), fraction));
  const terms = equations.flatMap((equation) => equation.terms);
  const place = (["x", ...places] as const).find((t) =>
    terms.some((term) => points.every((x) => isInfinite(term, x, t === "x" ? x : t))),
  );
  if (place === undefined) return undefined;
  return `The kernel is infinite at t = ${place === "x" ? place : brief(place)}, which costs digits. ${DECLARE_WEIGHT}`;
}

function isInfinite({ kernel, from, to }: Term, x: number, t: number): boolean {
  try {
    const ends = [from, to].map((limit) => (limit === "x" ? x : typeof limit === "number" ? limit : limit(x)));
    if (!Number.isFinite(t) || t < Math.min(...ends) || t > Math.max(...ends)) return false;
    return Math.abs(kernel?.(x, t, x - t) ?? 1) === Infinity;
  } catch {
    // No method need have asked for this value.
    return false;
  }
}
