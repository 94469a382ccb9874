// Galerkin's method along one axis, with the cell as the unit of length.
//
// A function is a vector: the data of the left end's derivative conditions, the values at the nodes, and the data
// of the right end's. The translates beyond an end take their coefficients from the cubic through the four nearest
// nodes, in which each derivative condition replaces one Taylor coefficient. The test functions are those of the
// values that no condition fixes, and nothing is integrated by parts.

import { indicesFrom, lazily, type SparseRow } from "@resolvent/core/toolkit";
import { ORDER } from "../coiflet/connection";
import { taylorTerm } from "../coiflet/refinement";
import { extension, type Translates, translatesOn } from "../coiflet/translates";
import { type Banded, combination, product, selection, transposed, trimmed } from "./banded";
import { connectionMatrix, samplingMatrix } from "./connection";
import { oneSidedWeights } from "./stencil";

/** The left side u^(derivative) + robin u of a condition. */
export interface EndCondition {
  readonly derivative: number;
  readonly robin: number;
}

/** The conditions at the left end, and those at the right. */
export type Ends<Condition = EndCondition> = readonly (readonly Condition[])[];

export interface Axis {
  /** The length of a function's vector. */
  readonly size: number;
  /** Where in it the datum of a condition stands, by the condition's end and derivative. */
  slotOf(end: number, derivative: number): number;
  /** From a function to its values. */
  readonly values: Banded;
  /** From the unknowns, which are the free values, to the function whose data are zero. */
  readonly embedding: Banded;
  /** From values at all nodes to those at the free ones. */
  readonly free: Banded;
  /** From values at all nodes to the integrals of their plain extension against the test functions. */
  readonly source: Banded;
  /** From a function to a derivative at the nodes. */
  sampled(derivative: number): Banded;
  /** From a function to the integrals of a derivative against the test functions. */
  tested(derivative: number): Banded;
  /** The same from the unknowns: Galerkin's square matrix. */
  galerkin(derivative: number): Banded;
}

/** The cubic gives a condition on the third derivative order 1 only, so that one takes a quintic. */
function stencilFor(conditions: readonly EndCondition[]): number {
  return conditions.some(({ derivative }) => derivative === 3) ? 6 : 4;
}

/** The coefficients of the translates for each entry of a function's vector. */
function withBoundaryFunctions({ size, before, breakpoints }: Translates, ends: Ends): SparseRow[] {
  const nodal = [...selection(before, breakpoints.length, size).rows];
  const [left, right] = ends.map((conditions, end) => {
    const [node, inward] = end === 0 ? [0, 1] : [nodal.length - 1, -1];
    const stencil = stencilFor(conditions);
    // Each is one term of the Taylor series beyond the end.
    const boundaryFunctions = indicesFrom(0, stencil).map((power) => {
      const entries = Float64Array.from(indicesFrom(-before - node, size), (offset) =>
        offset * inward < 0 ? taylorTerm(offset, power) : 0,
      );
      return trimmed({ first: 0, entries });
    });
    for (const [power, boundary] of boundaryFunctions.entries()) {
      const condition = conditions.find(({ derivative }) => derivative === power);
      const weights = condition
        ? [-condition.robin]
        : oneSidedWeights(stencil, power).map((weight) => inward ** power * weight);
      for (const [inset, weight] of weights.entries()) {
        const k = node + inward * inset;
        nodal[k] = combination([1, weight], [nodal[k], boundary]);
      }
    }
    return conditions.map(({ derivative }) => boundaryFunctions[derivative]);
  });
  return [...left, ...nodal, ...right];
}

export function axisOf(level: number, ends: Ends): Axis {
  const cells = 2 ** level;
  const translates = translatesOn([0, cells], { level, order: ORDER });
  const [left, right] = ends.map((conditions) => conditions.filter(({ derivative }) => derivative > 0));
  const functions = withBoundaryFunctions(translates, [left, right]);
  const asRows = (rows: readonly SparseRow[]): Banded => ({ rows, columns: translates.size });

  const size = functions.length;
  const firstFree = ends[0].length - left.length;
  const freeCount = cells + 1 - firstFree - (ends[1].length - right.length);
  const unknowns = selection(left.length + firstFree, freeCount, size);
  const embedding = transposed(unknowns);
  const expansion = transposed(asRows(functions));
  // A large Robin factor enters its end's test and trial functions, and that row would swamp the condition number.
  const balanced = [...functions];
  for (const [end, conditions] of [left, right].entries()) {
    const slot = left.length + end * cells;
    const factor = Math.max(1, ...conditions.map(({ robin }) => robin ** 2));
    balanced[slot] = combination([1 / factor], [functions[slot]]);
  }
  const tests = product(unknowns, asRows(balanced));
  const tested = lazily((derivative) => product(tests, connectionMatrix(cells, derivative), expansion));
  return {
    size,
    slotOf(end, derivative) {
      if (derivative === 0) return left.length + end * cells;
      const index = [left, right][end].findIndex((condition) => condition.derivative === derivative);
      return end * (size - right.length) + index;
    },
    values: selection(left.length, cells + 1, size),
    embedding,
    free: selection(firstFree, freeCount, cells + 1),
    source: product(tests, connectionMatrix(cells, 0), transposed(asRows(extension(translates)))),
    sampled: lazily((derivative) => product(samplingMatrix(cells, derivative), expansion)),
    tested,
    galerkin: lazily((derivative) => product(tested(derivative), embedding)),
  };
}
