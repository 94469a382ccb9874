import type { Space } from "../basis/basis";

/** Some points in one cell, with the linear map from a function's coefficients to its values there. */
export interface Patch {
  readonly nodes: Float64Array;
  /** Whether many values of x use this patch, so that what depends on t alone is worth computing once. */
  readonly shared: boolean;
  /** The values at the nodes of the function whose coefficients start at `offset`. */
  sample(coefficients: Float64Array, offset: number): Float64Array;
  /** The transpose of `sample`: adds `factors[first + k]` times the basis values at node k to the row. */
  spread(factors: Float64Array, first: number, row: Float64Array, offset: number): void;
}

/**
 * How long a patch's table of basis values lives. The tables of patches that belong to one x can together be
 * far larger than the matrix, so beyond a budget they are "fleeting": made anew on each use.
 */
export type Tenure = "shared" | "kept" | "fleeting";

/** A patch of any space. */
export class TabulatedPatch implements Patch {
  readonly shared: boolean;
  private readonly support: ArrayLike<number>;
  private table?: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly cell: number,
    readonly nodes: Float64Array,
    private readonly tenure: Tenure = "kept",
  ) {
    this.shared = tenure === "shared";
    this.support = space.support(cell);
  }

  sample(coefficients: Float64Array, offset: number): Float64Array {
    const { support } = this;
    const table = this.table ?? this.tabulate();
    const count = this.nodes.length;
    const values = new Float64Array(count);
    for (let k = 0; k < support.length; k++) {
      const coefficient = coefficients[offset + support[k]];
      if (coefficient === 0) continue;
      for (let node = 0, at = k * count; node < count; node++) values[node] += coefficient * table[at + node];
    }
    return values;
  }

  spread(factors: Float64Array, first: number, row: Float64Array, offset: number): void {
    const { support } = this;
    const table = this.table ?? this.tabulate();
    const count = this.nodes.length;
    for (let k = 0; k < support.length; k++) {
      let sum = 0;
      for (let node = 0, at = k * count; node < count; node++) sum += factors[first + node] * table[at + node];
      row[offset + support[k]] += sum;
    }
  }

  /** One row for each function of the support, and one column for each node. */
  private tabulate(): Float64Array {
    const { nodes } = this;
    const values = new Float64Array(this.support.length);
    const table = new Float64Array(values.length * nodes.length);
    for (let node = 0; node < nodes.length; node++) {
      this.space.evaluate(this.cell, nodes[node], values);
      for (let k = 0; k < values.length; k++) table[k * nodes.length + node] = values[k];
    }
    if (this.tenure !== "fleeting") this.table = table;
    return table;
  }
}

/** A patch whose values are coefficients themselves, from index `start` on. */
export function nodalPatch(nodes: Float64Array, start: number): Patch {
  return {
    nodes,
    shared: true,
    sample: (coefficients, offset) => coefficients.subarray(offset + start, offset + start + nodes.length),
    spread(factors, first, row, offset) {
      for (let node = 0; node < nodes.length; node++) row[offset + start + node] += factors[first + node];
    },
  };
}
