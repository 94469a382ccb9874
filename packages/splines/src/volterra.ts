import type { IntervalProblem } from "@resolvent/core";
import { allRunFromStart } from "@resolvent/core/toolkit";

/** Why a method for Volterra equations from the left end cannot take a problem, if it cannot. */
export function volterraRefusal(method: string, problem: IntervalProblem): string | undefined {
  if (allRunFromStart(problem)) return undefined;
  return `${method} needs every integral to run from the left end of the domain to x.`;
}
