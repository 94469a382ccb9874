import { type Controls, throwIfAborted } from "../method/controls";
import { BlockToeplitz } from "./block-toeplitz";
import { panelWeights } from "./panel-weights";
import { isClosed, type PanelMesh, type PanelRule } from "./panels";
import type { Integral } from "./system";

/** The most weights of all convolutions together: steps times the square of the nodes in a step, for each. */
export const MAX_CONVOLUTION_WEIGHTS = 4e7;

/** The weights of a convolution on equal steps, in blocks that lie row by row. */
export interface ConvolutionWeights {
  /** Those of a step for its own nodes. */
  readonly own: Float64Array;
  /** Those of the step before. */
  readonly previous: Float64Array;
  /** Those of all earlier steps. */
  readonly distant: BlockToeplitz;
  /** With a closed rule, the weight of the left end of the domain at each node, since no step owns that end. */
  readonly opening?: Float64Array;
}

/**
 * A closed rule, such as the trapezoidal rule, would have the march solve for each end of a step twice. So a step owns
 * its right end alone, whose weights then include those that the next step gives to it.
 */
export function convolutionWeights(
  integral: Integral,
  mesh: PanelMesh,
  rule: PanelRule,
  controls: Controls,
): ConvolutionWeights {
  const { write } = panelWeights(integral, mesh, rule);
  const shared = isClosed(rule) ? 1 : 0;
  const order = rule.size - shared;
  const block = order * order;
  const entries = new Float64Array((mesh.count + shared) * block);
  const opening = shared ? new Float64Array(mesh.count * order) : undefined;
  const first = mesh.panel(0);
  const weights = new Float64Array(rule.size);
  for (let lag = 0, at = 0; lag < mesh.count; lag++) {
    if (lag % 1024 === 0) throwIfAborted(controls);
    for (let row = 0; row < order; row++, at += order) {
      write(lag, rule.nodes[shared + row], first, weights, 0);
      for (let k = 0; k < order; k++) entries[at + k] += weights[shared + k];
      if (!opening) continue;
      entries[at + block + order - 1] = weights[0];
      opening[lag * order + row] = weights[0];
    }
  }
  const [own, previous] = [0, 1].map((lag) => entries.slice(lag * block, (lag + 1) * block));
  const distant = new BlockToeplitz(mesh.count, order, entries.fill(0, 0, 2 * block));
  return { own, previous, distant, opening };
}
