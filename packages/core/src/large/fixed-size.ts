// A solve by a fast path on a given mesh, with its estimate.

import { type NewtonOptions, newtonSettings } from "../algebraic/newton";
import { brief, InputError, isFailure } from "../errors";
import { type Mesh, spacingOf } from "../interval";
import type { Controls } from "../method/controls";
import { type Findings, type Solution, solutionOf } from "../method/solution";
import type { IntervalProblem } from "../problem/types";
import { sumsBetweenNodes } from "./between-nodes";
import { errorFromCoarse } from "./comparison";
import { MAX_COMPRESSED_SIZE, solveCompressed } from "./compressed-equations";
import { marchConvolution } from "./convolution-march";
import { MAX_CONVOLUTION_WEIGHTS } from "./convolution-weights";
import { locate, type PanelMesh, type PanelRule, type PanelSolution, panelMesh, pointOn } from "./panels";
import type { HammersteinSystem } from "./system";

/** From this estimate on, not even the estimate can be trusted. */
const UNRESOLVED = 0.01;

/** A problem and a rule that a fast path takes. */
export interface LargeProblem {
  readonly system: HammersteinSystem;
  readonly rule: PanelRule;
  readonly mesh: Mesh;
  /** The number of unknown numbers, with a node that two cells share counted once. */
  readonly size: number;
}

/** One solve by either path. */
interface Pass {
  readonly solution: PanelSolution;
  /** At the nodes, the error from rounding and compression, so far as a coarser pass does not show it. */
  readonly drift?: readonly Float64Array[];
  readonly details: Findings["details"];
}

export function marches({ system, mesh }: LargeProblem): boolean {
  return system.convolution && typeof mesh === "number";
}

/** Solves on the mesh, and on one with half the cells for the estimate. */
export function solveLarge(
  name: string,
  large: LargeProblem,
  options: NewtonOptions,
  controls: Controls,
): Solution {
  const { system, mesh, size } = large;
  const { maxSteps } = newtonSettings(name, options);
  const { solution, details, drift } = solveOn(large, maxSteps, false, controls);

  let errorEstimate: number | undefined;
  try {
    const coarse = solveOn({ ...large, mesh: coarsened(mesh) }, maxSteps, true, controls);
    errorEstimate = errorFromCoarse(system, solution, coarse.solution, drift);
  } catch (error) {
    if (!isFailure(error, "not-converged", "singular-system", "not-finite", "unsupported-problem")) throw error;
  }

  const { quickly, exactly } = sumsBetweenNodes(system, solution);
  function valueAt(x: number, unknown: number): number {
    const { value, doubt } = quickly(x, unknown);
    const forcing = system.forcings[unknown](x);
    const scale = Math.max(Math.abs(value), Math.abs(forcing + value));
    const isClose = doubt <= scale * Math.max(1e-13, Math.min(1e-10, (errorEstimate ?? 0) / 1000));
    return forcing + (isClose ? value : exactly(x, unknown));
  }
  return solutionOf(system.problem, valueAt, {
    method: name,
    size,
    iterations: solution.iterations,
    details,
    ...(Number.isFinite(errorEstimate) && { errorEstimate }),
    warnings: [...warningsFor(errorEstimate), ...breakpointWarnings(system.problem, solution.mesh)],
  });
}

function warningsFor(estimate: number | undefined): string[] {
  if (estimate === undefined)
    return [
      "The equation could not be solved on half the cells, so the error is unknown. Compare with more cells.",
    ];
  if (estimate < UNRESOLVED) return [];
  return [
    "The solution on half the cells is far from this one, which may be far off too. Take more cells; if that does not " +
      "help, the equation magnifies errors, and needs a shorter domain.",
  ];
}

/** Across a jump or a kink the two meshes may err alike, and then their distance does not show it. */
function breakpointWarnings({ breakpoints, domain }: IntervalProblem, mesh: PanelMesh): string[] {
  const inside = breakpoints.find((x) => {
    const panel = mesh.panel(locate(mesh, x));
    return [0, 1].every((s) => Math.abs(pointOn(mesh, panel, s) - x) > 4 * spacingOf(...domain));
  });
  if (inside === undefined) return [];
  return [
    `The breakpoint x = ${brief(inside)} lies inside a cell, so the error may be far above its estimate. Let a cell end ` +
      "there, or use the adaptive method.",
  ];
}

function coarsened(mesh: Mesh): Mesh {
  return typeof mesh === "number"
    ? Math.ceil(mesh / 2)
    : mesh.filter((_, k) => k % 2 === 0 || k === mesh.length - 1);
}

function solveOn(large: LargeProblem, maxSteps: number, isCoarse: boolean, controls: Controls): Pass {
  const { system, rule } = large;
  requireRoom(large);
  const mesh = panelMesh(system.problem.domain, large.mesh);
  if (marches(large)) {
    const solution = marchConvolution(system, mesh, rule, { maxSteps, disturbed: isCoarse }, controls);
    return { solution, details: { convolutionSteps: mesh.count } };
  }
  const { solution, drift, details } = solveCompressed(system, mesh, rule, maxSteps, controls);
  return { solution, drift: isCoarse ? undefined : drift(), details };
}

function requireRoom(large: LargeProblem): void {
  const { system, rule, mesh } = large;
  const most = Math.floor(
    marches(large)
      ? MAX_CONVOLUTION_WEIGHTS / (rule.size ** 2 * system.integrals.length)
      : MAX_COMPRESSED_SIZE / (rule.size * Math.max(system.forcings.length, system.integrals.length)),
  );
  if ((typeof mesh === "number" ? mesh : mesh.length - 1) <= most) return;
  throw new InputError(
    "limit-exceeded",
    `With ${rule.size} nodes in a cell, this equation may have at most ${most} cells. Take fewer cells or points.`,
  );
}
