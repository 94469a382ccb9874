// What an equation is a function of, at each of its rows: its integrals, and the unknowns that it reads.

import { moved } from "../arrays";
import type { Job } from "../interval/job";
import type { Stage } from "../space/stage";
import type { Table } from "../space/table";
import type { ClusterTree } from "./clusters";

/** A number for each row, which depends on the values of a stage. */
export interface Argument {
  valuesAt(values: Float64Array): Float64Array;
  /** What rounding and quadrature may have done to those. */
  uncertaintyAt(values: Float64Array): Float64Array;
  derivativeAt(values: Float64Array): Derivative;
}

export interface Derivative {
  /** @param version If given, the past changes too, by its values of that version. */
  times(change: Float64Array, version?: number): Float64Array;
  /** Adds a multiple of one row's derivatives by the stage's values to a gradient. */
  addRow(row: number, factor: number, gradient: Float64Array): void;
}

/** Where arguments are made. */
export interface Assembly {
  readonly job: Job;
  readonly stage: Stage;
  /** Functions on the stage's own elements that are like the solution, and for which quadrature is adapted. */
  readonly start: Table;
  /** For each component, the size below which its errors count as absolute. */
  readonly floors: readonly number[];
  /** The clusters of the stage's own elements, if their weights are to be compressed. Those have no rows to add. */
  readonly tree: ClusterTree | undefined;
  /** The weights among those elements so far. */
  readonly stored: { entries: number };
}

export function sumOf(left: Argument, right: Argument): Argument {
  return {
    valuesAt: (values) => moved(left.valuesAt(values), 1, right.valuesAt(values)),
    uncertaintyAt: (values) => moved(left.uncertaintyAt(values), 1, right.uncertaintyAt(values)),
    derivativeAt(values) {
      const [first, second] = [left.derivativeAt(values), right.derivativeAt(values)];
      return {
        times: (change, version) => moved(first.times(change, version), 1, second.times(change, version)),
        addRow(row, factor, gradient) {
          first.addRow(row, factor, gradient);
          second.addRow(row, factor, gradient);
        },
      };
    },
  };
}
