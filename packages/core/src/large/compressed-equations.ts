import { type KrylovState, newtonKrylov } from "../algebraic/newton-krylov";
import { startingValues } from "../discretisation/balance";
import { localFactor } from "../discretisation/local-factor";
import { type Controls, report, throwIfAborted } from "../method/controls";
import { errorScale } from "../method/error-measure";
import { maxNorm } from "../vector";
import { checkedMatrix, rowMisfits } from "./compression-check";
import { nodesOf, type PanelMesh, type PanelRule, type PanelSolution } from "./panels";
import type { HammersteinSystem } from "./system";

/** The most numbers in the blocks of all integrals together, 1 GB, and the most values at nodes. */
const MAX_ENTRIES = 2 ** 27;
export const MAX_COMPRESSED_SIZE: number = 2 ** 19;

export interface CompressedRoot {
  readonly solution: PanelSolution;
  readonly details: { readonly compressedEntries: number; readonly gmresSteps: number };
  /**
   * For each unknown, the error at each node that rounding, compression and what GMRES left may cause. Compression is
   * measured on some whole rows, along the solution.
   */
  drift(): Float64Array[];
}

/** Solves u = forcing + integrals(u) at the nodes, with compressed matrices. A vector holds one unknown after the other. */
export function solveCompressed(
  system: HammersteinSystem,
  mesh: PanelMesh,
  rule: PanelRule,
  maxSteps: number,
  controls: Controls,
): CompressedRoot {
  const { integrals, forcings, linear } = system;
  const length = mesh.count * rule.size;
  const tracksOf = (vector: Float64Array): Float64Array[] =>
    forcings.map((_, own) => vector.subarray(own * length, (own + 1) * length));
  const points = nodesOf(mesh, rule);
  const forcing = new Float64Array(length * forcings.length);
  for (const [own, of] of forcings.entries()) forcing.set(points.map(of), own * length);
  const factors = integrals.map(({ term }) => localFactor(term, (node) => points[node]));
  let entries = 0;
  const matrices = integrals.map((integral) => {
    const matrix = checkedMatrix(integral, mesh, rule, MAX_ENTRIES - entries, controls);
    entries += matrix.entries;
    return matrix;
  });

  function sumsOf(each: readonly Float64Array[]): Float64Array {
    const sums = new Float64Array(forcing.length);
    for (const [k, { equation }] of integrals.entries()) matrices[k].addTo(tracksOf(sums)[equation], each[k]);
    return sums;
  }

  function jacobianAt(values: Float64Array): (change: Float64Array) => Float64Array {
    const slopes = integrals.map(({ term }, k) =>
      term.reads.map((_, reading) => factors[k].slopes(tracksOf(values), reading)),
    );
    const changeOf = (tracks: readonly Float64Array[], index: number): Float64Array => {
      const change = new Float64Array(length);
      integrals[index].term.reads.forEach(({ unknown }, reading) => {
        const [slope, track] = [slopes[index][reading], tracks[unknown]];
        for (let k = 0; k < length; k++) change[k] += slope[k] * track[k];
      });
      return change;
    };
    return (change) => {
      const product = sumsOf(integrals.map((_, index) => changeOf(tracksOf(change), index)));
      for (let k = 0; k < product.length; k++) product[k] = change[k] - product[k];
      return product;
    };
  }

  function stateAt(values: Float64Array): KrylovState & Pick<PanelSolution, "sums" | "factors"> {
    const each = factors.map((factor) => factor.values(tracksOf(values)));
    const sums = sumsOf(each);
    return {
      sums: tracksOf(sums),
      factors: each,
      residual: values.map((value, k) => value - forcing[k] - sums[k]),
      scales: () =>
        scalesOf(values.map((value, k) => Math.max(Math.abs(value), Math.abs(forcing[k]), Math.abs(sums[k])))),
      linearise: () => jacobianAt(values),
    };
  }

  const start = linear ? forcing : startingValues(system.problem, points);
  let gmresSteps = 0;
  const { values, state, scales, iterations, residual, gains } = newtonKrylov(stateAt, start, {
    linear,
    maxSteps,
    onStep: (step, error) => report(controls, { stage: "iterating", step, size: start.length, error }),
    onProduct() {
      gmresSteps++;
      throwIfAborted(controls);
    },
  });
  const tracks = { values: tracksOf(values), sums: state.sums, factors: state.factors };
  const solution = { mesh, rule, iterations: Math.max(1, iterations), ...tracks };

  function drift(): Float64Array[] {
    const defects = integrals.flatMap(({ equation }, k) =>
      rowMisfits(matrices[k], mesh, rule, solution.factors[k]).map(
        ({ node, misfit, size }) => (misfit + Number.EPSILON * size) / scales[equation * length + node],
      ),
    );
    const disturbance = Math.max(Number.EPSILON, ...defects) + residual;
    return tracksOf(gains().map((gain, k) => gain * scales[k] * disturbance));
  }
  return { solution, drift, details: { compressedEntries: entries, gmresSteps } };
}

/** The sizes of the equations' terms, raised where a large solution passes through 0: it is no more accurate there. */
function scalesOf(sizes: Float64Array): Float64Array {
  const floor = errorScale(maxNorm(sizes));
  const reach = Math.ceil(sizes.length / 64);
  for (let first = 0; first < sizes.length; first += reach) {
    const part = sizes.subarray(first, first + reach);
    const least = Math.max(floor, maxNorm(part) / 4);
    for (let k = 0; k < part.length; k++) part[k] = Math.max(part[k], least);
  }
  return sizes;
}
