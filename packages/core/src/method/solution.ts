import { InputError } from "../errors";
import { spacingOf } from "../interval";
import type { IntervalProblem, Point } from "../problem/types";

/** What a method learnt on the way to a solution. */
export interface Findings {
  /** The method's name, with its settings. */
  readonly method: string;
  /** The number of unknown numbers. */
  readonly size: number;
  /** The steps of the algebraic solver: 1 for a linear problem solved directly. */
  readonly iterations: number;
  /** An estimate of the condition number of the discrete equations, in the maximum norm. */
  readonly condition?: number;
  /** An estimate of the largest |error| / max(1, |u|) over the domain, if the method has one. */
  readonly errorEstimate?: number;
  readonly warnings: readonly string[];
}

/** A function on the whole domain of a problem. */
export interface Solution extends Findings {
  readonly unknowns: readonly string[];
  /** The value at a point. In a system, name the unknown or give its index; the default is the first. */
  at(point: Point, unknown?: string | number): number;
}

/** Makes a solution from its values, and guards it against points outside the domain and misnamed unknowns. */
export function solutionOf(
  { domain: [a, b], unknowns }: IntervalProblem,
  value: (x: number, unknown: number) => number,
  findings: Findings,
): Solution {
  // A point such as a + n * h may overshoot the end by rounding.
  const slack = 4 * spacingOf(a, b);
  return Object.freeze({
    ...findings,
    unknowns,
    at(x: Point, unknown: string | number = 0): number {
      const index = typeof unknown === "string" ? unknowns.indexOf(unknown) : unknown;
      if (unknowns[index] === undefined) {
        throw new InputError(
          "invalid-option",
          `There is no unknown ${unknown}; choose among ${unknowns.join(", ")}.`,
        );
      }
      if (typeof x !== "number" || !(x >= a - slack && x <= b + slack)) {
        throw new InputError(
          "outside-domain",
          `The solution is defined on [${a}, ${b}], which does not hold ${x}.`,
        );
      }
      return value(Math.min(b, Math.max(a, x)), index);
    },
  });
}
