import type { Space } from "../basis/basis";

/** Some points in one cell, with the linear map from a function's coefficients to its values there. */
export interface Patch {
  readonly nodes: Float64Array;
  /** Numbers the patches that many values of x share, so that what depends on t alone is computed once for them. */
  readonly slot?: number;
  /** The values at the nodes of the function whose coefficients start at `offset`. */
  sample(coefficients: Float64Array, offset: number): Float64Array;
  /** The transpose of `sample`: adds `factors[first + k]` times the basis values at node k to the row. */
  spread(factors: Float64Array, first: number, row: Float64Array, offset: number): void;
}

/**
 * A patch of any space. A shared one keeps its table of basis values. The others evaluate them anew on each use,
 * since their tables together can be far larger than the matrix.
 */
export function patchOf(space: Space, cell: number, nodes: Float64Array, slot?: number): Patch {
  const support = space.support(cell);
  const width = support.length;
  const scratch = new Float64Array(width);
  const table: Float64Array[] = [];

  function basisAt(node: number): Float64Array {
    if (slot !== undefined && table[node]) return table[node];
    space.evaluate(cell, nodes[node], scratch);
    if (slot !== undefined) table[node] = scratch.slice();
    return scratch;
  }

  return {
    nodes,
    slot,
    sample(coefficients, offset) {
      const values = new Float64Array(nodes.length);
      for (let node = 0; node < nodes.length; node++) {
        const basis = basisAt(node);
        let sum = 0;
        for (let k = 0; k < width; k++) sum += basis[k] * coefficients[offset + support[k]];
        values[node] = sum;
      }
      return values;
    },
    spread(factors, first, row, offset) {
      for (let node = 0; node < nodes.length; node++) {
        const basis = basisAt(node);
        const factor = factors[first + node];
        for (let k = 0; k < width; k++) row[offset + support[k]] += factor * basis[k];
      }
    },
  };
}

/** A patch whose values are coefficients themselves, from index `start` on. */
export function nodalPatch(nodes: Float64Array, start: number, slot?: number): Patch {
  return {
    nodes,
    slot,
    sample: (coefficients, offset) => coefficients.subarray(offset + start, offset + start + nodes.length),
    spread(factors, first, row, offset) {
      for (let node = 0; node < nodes.length; node++) row[offset + start + node] += factors[first + node];
    },
  };
}
