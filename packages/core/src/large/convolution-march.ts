import { localFactor } from "../discretisation/local-factor";
import { marchPast } from "../discretisation/march";
import { isFailure } from "../errors";
import { type Controls, report } from "../method/controls";
import { addProduct } from "./block-product";
import { convolutionWeights } from "./convolution-weights";
import { HistorySum } from "./history-sum";
import { PanelEquations } from "./panel-equations";
import { isClosed, type PanelMesh, type PanelRule, type PanelSolution, pointOn } from "./panels";
import type { HammersteinSystem } from "./system";

export interface MarchOptions {
  readonly maxSteps: number;
  /**
   * Whether each equation is made to err by the rounding of its terms, with a steady part and one that follows the
   * integrals. Solutions on two meshes share such errors, as they come from the weights, so their distance shows what
   * the equation makes of them only if one is disturbed.
   */
  readonly disturbed: boolean;
}

/** Progress is reported after about this many nodes. */
const REPORT_EVERY = 2 ** 13;

/**
 * Solves convolution equations of Volterra's kind on equal panels, step by step. The steps before the last reach the
 * present one through history sums.
 */
export function marchConvolution(
  system: HammersteinSystem,
  mesh: PanelMesh,
  rule: PanelRule,
  { maxSteps, disturbed }: MarchOptions,
  controls: Controls,
): PanelSolution {
  const { forcings, integrals } = system;
  // The first node of a closed rule is the last of the step before, so a step solves for the others alone.
  const shared = isClosed(rule) ? 1 : 0;
  const nodes = rule.nodes.slice(shared);
  const order = nodes.length;
  const [values, sums, factors] = [forcings, forcings, integrals].map((list) =>
    list.map((): Float64Array => new Float64Array(mesh.count * rule.size)),
  );
  if (shared) {
    const [start] = mesh.domain;
    for (const [own, forcing] of forcings.entries()) values[own][0] = forcing(start);
    const atStart = values.map((track) => track.subarray(0, 1));
    for (const [k, { term }] of integrals.entries())
      factors[k].set(localFactor(term, () => start).values(atStart));
  }
  const weights = integrals.map((integral) => convolutionWeights(integral, mesh, rule, controls));
  const histories = weights.map(({ distant, opening }, k) => {
    const known = opening?.map((weight) => weight * factors[k][0]);
    return new HistorySum(distant, controls, known);
  });
  const ownWeights = weights.map(({ own }) => own);
  const equations = new PanelEquations(system, ownWeights, order, maxSteps);
  /** For each unknown, its largest size so far, up to 1. */
  const floors = new Float64Array(forcings.length);

  function solveOn(step: number): void {
    const { points, forcing, past, values: start } = equations;
    const panel = mesh.panel(step);
    const first = step * rule.size;
    for (let k = 0; k < order; k++) points[k] = pointOn(mesh, panel, nodes[k]);
    for (let own = 0; own < forcings.length; own++) {
      const latest = step > 0 ? sums[own][first - 1] : 0;
      for (let k = 0, at = own * order; k < order; k++, at++) {
        forcing[at] = forcings[own](points[k]);
        start[at] = forcing[at] + latest;
        past[at] = 0;
      }
    }
    for (let index = 0; index < integrals.length; index++) {
      const into = integrals[index].equation * order;
      for (let k = 0; k < order; k++) past[into + k] += histories[index].sums[step * order + k];
      if (step > 0)
        addProduct(weights[index].previous, order, order, factors[index], first - order, past, into);
    }
    for (let k = 0; disturbed && k < past.length; k++)
      past[k] += Number.EPSILON * (2 * (Math.abs(forcing[k]) + Math.abs(past[k])) + past[k]);
    try {
      equations.solve();
    } catch (error) {
      if (step === 0 || system.linear || !isFailure(error, "not-finite", "not-converged")) throw error;
      // Where the forcing and the integrals nearly cancel, the latest values are the better start.
      for (let k = 0; k < start.length; k++) start[k] = values[Math.floor(k / order)][first - 1];
      equations.solve();
    }
  }

  function store(step: number, tracks: Float64Array[], blocks: Float64Array): void {
    const first = step * rule.size;
    for (let index = 0; index < tracks.length; index++) {
      const track = tracks[index];
      if (shared && step > 0) track[first] = track[first - 1];
      for (let k = 0; k < order; k++) track[first + shared + k] = blocks[index * order + k];
    }
  }

  const pace = Math.ceil(REPORT_EVERY / order);
  for (let step = 0; step < mesh.count; step++) {
    marchPast(pointOn(mesh, mesh.panel(step), 0), () => solveOn(step));
    store(step, values, equations.values);
    store(step, sums, equations.sums);
    store(step, factors, equations.factors);
    for (let own = 0; own < floors.length; own++)
      floors[own] = Math.min(1, Math.max(floors[own], Math.abs(equations.values[(own + 1) * order - 1])));
    for (let index = 0; index < integrals.length; index++)
      histories[index].append(equations.factors, index * order, floors[integrals[index].equation]);
    const taken = step + 1;
    if (taken % pace === 0 || taken === mesh.count) {
      const size = taken * order * forcings.length;
      report(controls, { stage: "marching", step: taken, size, error: equations.error });
    }
  }
  return { mesh, rule, values, sums, factors, iterations: equations.iterations };
}
