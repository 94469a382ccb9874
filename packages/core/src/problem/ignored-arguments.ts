// JavaScript lets a function take fewer arguments than it is given. So `u => u * u` passes for a nonlinearity, and
// squares t.

import { finiteStretch, type Interval, pointAlong } from "../interval";
import { equationsIn, pointWith, sidesOf } from "./dimensions";
import type { EquationProblem, Point } from "./types";

type Callee = (...args: unknown[]) => number;

/** A function may read the unknown on a part of the domain only, so it is tried at this many places. */
const PLACES = 32;
const VALUES = [0.3, 0.8, 0, -0.7];

/** A warning for each kind of function that is given the unknown, or the integrals, and takes no notice. */
export function ignoredArgumentWarnings(problem: EquationProblem): string[] {
  const equations = [...equationsIn(problem), ...(problem.kind === "interval" ? problem.conditions : [])];
  const ignores = (callee: unknown, points: number, values: number): boolean =>
    callee !== undefined && values > 0 && !readsValues(callee as Callee, sidesOf(problem), points, values);
  const warnings = new Set<string>();
  for (const { terms, outer } of equations) {
    for (const { nonlinearity, integrand, reads } of terms) {
      if (ignores(nonlinearity, 1, reads.length)) warnings.add(warning("nonlinearity", "u", "(t, u)"));
      if (ignores(integrand, 2, reads.length)) warnings.add(warning("integrand", "u", "(x, t, u)"));
    }
    if (outer && ignores(outer.value, 1, terms.length + outer.reads.length))
      warnings.add(warning("outer function", "the integrals", "(x, integral)"));
  }
  return [...warnings];
}

function warning(name: string, ignored: string, signature: string): string {
  return `The ${name} does not depend on ${ignored}. Its signature is ${signature} => ...: check the order of its arguments.`;
}

/** Whether a function of some points and then of some values makes any use of the values. */
function readsValues(callee: Callee, sides: readonly Interval[], points: number, values: number): boolean {
  // A threshold may lie beyond every value that is tried. Arithmetic and comparisons both ask this for its value.
  let wasRead = false;
  const witness = {
    valueOf() {
      wasRead = true;
      return VALUES[0];
    },
  };
  try {
    for (let k = 0; k < PLACES && !wasRead; k++) {
      const t = placeAt(sides, (k + 0.4) / PLACES);
      const leading = points === 1 ? [t] : [placeAt(sides, (k + 0.7) / PLACES), t];
      const resultFor = (value: unknown): number => callee(...leading, ...new Array(values).fill(value));
      const first = resultFor(VALUES[0]);
      if ([...VALUES.slice(1), witness].some((value) => !Object.is(resultFor(value), first))) return true;
    }
    return wasRead;
  } catch {
    // It refuses a value that the solve did not give it.
    return true;
  }
}

function placeAt(sides: readonly Interval[], fraction: number): Point {
  return pointWith(sides.map((side) => pointAlong(finiteStretch(side), fraction)));
}
