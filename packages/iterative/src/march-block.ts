import type { AlgebraicSystem } from "@resolvent/core";
import { FlatMatrix, type NodalState } from "@resolvent/core/toolkit";

/** The nodes from `first` up to `end`, of `nodes` in all, whose values are found together. */
export interface Block {
  readonly first: number;
  readonly end: number;
  readonly nodes: number;
  readonly unknowns: number;
}

/** The equations of a block, in its own entries of the vector. Evaluating them stores their argument there. */
export interface BlockSystem extends AlgebraicSystem {
  store(values: Float64Array): void;
}

/** The indices of a block's values in the vector, one unknown after the other. */
export function entriesOf({ first, end, nodes, unknowns }: Block): number[] {
  const count = end - first;
  return Array.from(
    { length: unknowns * count },
    (_, k) => Math.floor(k / count) * nodes + first + (k % count),
  );
}

/** @param disturbance Is taken from each residual. */
export function blockSystem(
  state: NodalState,
  vector: Float64Array,
  block: Block,
  disturbance?: Float64Array,
): BlockSystem {
  const { first, end, nodes, unknowns } = block;
  const entries = entriesOf(block);
  function store(values: Float64Array): void {
    for (const [k, entry] of entries.entries()) vector[entry] = values[k];
    state.refresh(first, end);
  }
  state.refresh(first, end);
  const sites = entries.map((entry) => state.site(Math.floor(entry / nodes), entry % nodes, first));

  function residual(values: Float64Array, jacobian?: FlatMatrix): Float64Array {
    store(values);
    return Float64Array.from(sites, (site, row) => {
      const slopes = jacobian?.rowView(row);
      const visit =
        slopes &&
        ((entry: number, slope: number): void => {
          const place = (entry % nodes) - first;
          if (place >= 0) slopes[Math.floor(entry / nodes) * (end - first) + place] += slope;
        });
      return state.residual(site, visit) - (disturbance?.[row] ?? 0);
    });
  }

  return {
    unknowns,
    nodal: true,
    store,
    residual: (values) => residual(values),
    linearise(values) {
      const jacobian = new FlatMatrix(sites.length, sites.length);
      return { residual: residual(values, jacobian), jacobian, rowScales: values.map(() => 1) };
    },
  };
}
