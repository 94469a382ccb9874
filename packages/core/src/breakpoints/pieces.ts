// A jump or a kink inside a cell cuts any method to order 1 or 2. So cells end at a problem's breakpoints.

import { MAX_DENSE_SIZE } from "../discretisation/assemble";
import { brief } from "../errors";
import { type Interval, spacingOf } from "../interval";
import type { Method } from "../method/method";
import type { IntervalProblem, Problem } from "../problem/types";

/** The most pieces that each get a whole rule or basis, since the work grows at least with their number squared. */
export const MAX_PIECES = 16;

/** A breakpoint that was found as a zero is known to a few doubles. This many lie safely on one side of it. */
const CLEARANCE = 32;

/** How far from a breakpoint a function is sampled for its limit from one side. */
export function clearanceOn(domain: Interval): number {
  return CLEARANCE * spacingOf(...domain);
}

/** A shorter piece, in clearances, has no room for nodes. It weighs about 1e-10 of the domain, and is not cut off. */
const SHORTEST_PIECE = 2 ** 14;

/** The ends of the domain, and between them the breakpoints. */
export function endsOfPieces({ domain, breakpoints }: IntervalProblem): number[] {
  const shortest = SHORTEST_PIECE * clearanceOn(domain);
  const ends = [domain[0]];
  for (const x of breakpoints) {
    if (x - ends[ends.length - 1] > shortest && domain[1] - x > shortest) ends.push(x);
  }
  return [...ends, domain[1]];
}

/** Moves points off the breakpoints at the ends of their piece, where the data have one value for each side. */
export function clearOfBreakpoints(points: ArrayLike<number>, piece: Interval, domain: Interval): Float64Array {
  const clearance = clearanceOn(domain);
  const low = piece[0] === domain[0] ? -Infinity : piece[0] + clearance;
  const high = piece[1] === domain[1] ? Infinity : piece[1] - clearance;
  return Float64Array.from(points, (x) => Math.min(high, Math.max(low, x)));
}

/** Whether the further unknowns leave a dense solve possible, if it was. */
export function staysSolvable(problem: IntervalProblem, plainSize: number, fittedSize: number): boolean {
  const most = MAX_DENSE_SIZE / problem.unknowns.length;
  return fittedSize <= most || plainSize > most;
}

/** The warning for a mesh that takes no notice of a problem's breakpoints, if it has any. */
export function unfittedWarnings(problem: Problem): string[] {
  if (problem.kind !== "interval" || problem.breakpoints.length === 0) return [];
  const [first, ...others] = problem.breakpoints;
  const more = others.length > 0 ? ` and at ${others.length} more` : "";
  return [
    `The data jump or have a kink at the breakpoint x = ${brief(first)}${more}. This method's mesh is not fitted to ` +
      "that, so it may converge slowly. The adaptive method's is.",
  ];
}

/** Makes a method, whose mesh cannot follow breakpoints, warn of a problem that has some. */
export function warningOfBreakpoints<M extends Method>(method: M): M {
  return {
    ...method,
    solve(problem, controls) {
      const solution = method.solve(problem, controls);
      return Object.freeze({ ...solution, warnings: [...solution.warnings, ...unfittedWarnings(problem)] });
    },
  };
}
