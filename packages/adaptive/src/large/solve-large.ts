import { type Solution, SolveError, solutionOf } from "@resolvent/core";
import type { HammersteinSystem } from "@resolvent/core/engine";
import { brief, isFailure } from "@resolvent/core/toolkit";
import { MAGNIFIES, modulusFactor, NAME, shortfall, WORTHLESS } from "../outcome";
import { compressedRefinement, mostCompressedPanels } from "./compressed-refinement";
import type { LargeJob } from "./judge";
import { longMarch, mostSteps } from "./long-march";
import { distanceOf, functionOf, type Passes } from "./passes";

/** The mesh is made at most this often for an equation that magnifies local errors. */
const ROUNDS = 3;

const ROUNDING = "On so many panels the rounding of x, of the data and of the sums adds up to that size.";

const INCOMPRESSIBLE =
  "The solution needs more nodes than a dense solve takes, and the kernel oscillates too fast, or is too rough off the " +
  "diagonal, to be compressed. Shorten the domain, or loosen the tolerance.";

export function mostLargeSteps(system: HammersteinSystem): number {
  return system.convolution ? mostSteps(system) : mostCompressedPanels(system);
}

/** A solution by a fast path, and whether rounding explains any shortfall in it. */
export interface LargeOutcome {
  readonly solution: Solution;
  readonly isBest: boolean;
  readonly steps: number;
}

/** Adapts a mesh of at least so many steps, solves once more on it at a higher degree, and compares the two. */
export function solveLarge(job: LargeJob, steps: number, tolerance: number): LargeOutcome {
  const { system } = job;
  const goal = tolerance / modulusFactor(system.problem);
  const attempt = (target: number, fewest: number): Passes & ReturnType<typeof distanceOf> => {
    const passes = (system.convolution ? longMarch : compressedRefinement)({ ...job, target }, fewest);
    const distance = distanceOf(passes);
    return { ...passes, ...distance, error: distance.error + passes.drift };
  };
  let best: ReturnType<typeof attempt>;
  try {
    best = attempt(job.target, steps);
  } catch (error) {
    throw isFailure(error, "unsupported-problem") ? new SolveError("not-converged", INCOMPRESSIBLE) : error;
  }
  const isBest = (): boolean => best.error <= Math.max(goal, 100 * best.noise);
  for (let round = 1; round < ROUNDS && !isBest(); round++) {
    const more = Math.min(2 * best.final.mesh.span, 2 ** Math.floor(Math.log2(mostLargeSteps(system))));
    try {
      const next = attempt(Math.max(job.target / 100 ** round, 16 * Number.EPSILON), more);
      const gain = best.error / next.error;
      if (gain > 1) best = next;
      if (!(gain > 4)) break;
    } catch (error) {
      if (!isFailure(error, "not-converged", "unsupported-problem")) throw error;
      break;
    }
  }

  const { final, error, overall, drift, place, details } = best;
  if (!(overall + Math.min(drift, error) <= Math.max(WORTHLESS, tolerance))) {
    throw new SolveError(
      "not-converged",
      `Near x = ${brief(place)} the equation magnifies the errors of rounding and quadrature until they swamp the ` +
        "solution. Shorten the domain, and check that the solution is unique.",
    );
  }
  const solution = solutionOf(
    system.problem,
    functionOf(system, { mesh: final.mesh, rule: final.rule, sums: final.sums }),
    {
      method: NAME,
      size: final.values.length * final.values[0].length,
      iterations: final.iterations,
      errorEstimate: error,
      details,
      warnings: shortfall(tolerance, error * modulusFactor(system.problem), isBest() ? ROUNDING : MAGNIFIES),
    },
  );
  return { solution, isBest: isBest(), steps: final.mesh.span };
}
