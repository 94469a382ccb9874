import { forcingAt, startingFunction } from "../discretisation/balance";
import { type DiscreteDefinition, NOTABLE_LOSS } from "../discretisation/discretisation";
import { localFactor } from "../discretisation/local-factor";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import { lu } from "../linear-algebra/lu";
import { flatProduct } from "../linear-algebra/products";
import type { Controls } from "../method/controls";
import { errorScale } from "../method/error-measure";
import { cursorOn, type Lattice, latticeWeights } from "../nodal/lattice";
import { equationsIn } from "../problem/dimensions";
import { featuresOf } from "../problem/features";
import type { EquationProblem, Point } from "../problem/types";
import { accumulate, addScaled, dot, maxNorm } from "../vector";
import { compressedKernel } from "./compressed-kernel";
import type { Cross } from "./cross";

/** Long sums are taken in blocks, which keeps their rounding small and their operands in the cache. */
const BLOCK = 2048;

function weightedSum(weights: Float64Array, left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let first = 0; first < weights.length; first += BLOCK) {
    let sum = 0;
    for (let k = first, end = Math.min(weights.length, first + BLOCK); k < end; k++)
      sum += weights[k] * left[k] * right[k];
    total += sum;
  }
  return total;
}

/** The weighted sum of each `right` of some crosses with each `left` of others. */
function couplings(tests: readonly Cross[], weights: Float64Array, trials: readonly Cross[]): FlatMatrix {
  const sums = new FlatMatrix(tests.length, trials.length);
  for (let first = 0; first < weights.length; first += BLOCK) {
    const count = Math.min(BLOCK, weights.length - first);
    const [rows, columns] = [new FlatMatrix(tests.length, count), new FlatMatrix(count, trials.length)];
    tests.forEach(({ right }, i) => {
      for (let k = 0; k < count; k++) rows.storage[i * count + k] = weights[first + k] * right[first + k];
    });
    trials.forEach(({ left }, j) => {
      for (let k = 0; k < count; k++) columns.storage[k * trials.length + j] = left[first + k];
    });
    accumulate(sums.storage, 1, flatProduct(rows, columns).storage);
  }
  return sums;
}

function compressionWarnings(defect: number, tolerance: number): string[] {
  if (defect <= Math.max(NOTABLE_LOSS, 100 * tolerance)) return [];
  return [
    `Compressing the kernel changes an integral by ${defect.toExponential(0)} of the solution, which may be far off. ` +
      "Small values of the kernel matter here: lower kernelTolerance, or do not compress.",
  ];
}

/**
 * With each kernel a sum of products a_k(x) b_k(t), the solution is f + sum of c_k a_k. The unknown numbers are
 * the c_k of all terms, and their equations are c_k = integral of b_k g(t, u).
 */
export function lowRankEquations(
  problem: EquationProblem,
  lattice: Lattice,
  tolerance: number,
  controls: Controls,
): DiscreteDefinition {
  const equations = equationsIn(problem);
  const pointAt = cursorOn(lattice);
  const weights = latticeWeights(lattice.axes);
  const atNodes = (value: (x: Point) => number): Float64Array => weights.map((_, node) => value(pointAt(node)));
  const forcings = equations.map((equation) => atNodes((x) => forcingAt(equation, x)));
  let size = 0;
  const terms = equations.flatMap((equation, own) =>
    equation.terms.map((term) => {
      const kernel = compressedKernel(term, lattice, tolerance, controls);
      size += kernel.crosses.length;
      const first = size - kernel.crosses.length;
      return { ...kernel, own, first, reads: term.reads, factor: localFactor(term, pointAt) };
    }),
  );

  function valuesOf(c: Float64Array): Float64Array[] {
    const values = forcings.map((forcing) => forcing.slice());
    for (const { crosses, own, first } of terms) {
      for (const [k, { left }] of crosses.entries()) accumulate(values[own], c[first + k], left);
    }
    return values;
  }

  const integralsAlong = (values: readonly Float64Array[]): Float64Array =>
    Float64Array.from(
      terms.flatMap(({ crosses, factor }) => {
        const samples = factor.values(values);
        return crosses.map(({ right }) => weightedSum(weights, right, samples));
      }),
    );

  function jacobianAlong(values: readonly Float64Array[]): FlatMatrix {
    const jacobian = new FlatMatrix(size, size);
    for (let k = 0; k < size; k++) jacobian.set(k, k, 1);
    for (const { crosses, first, reads, factor } of terms) {
      reads.forEach(({ unknown }, reading) => {
        const slopes = factor.slopes(values, reading).map((slope, node) => slope * weights[node]);
        for (const other of terms.filter(({ own }) => own === unknown)) {
          const block = couplings(crosses, slopes, other.crosses);
          for (const k of crosses.keys())
            accumulate(jacobian.rowView(first + k), -1, block.rowView(k), other.first);
        }
      });
    }
    return jacobian;
  }

  /** The c of one equation whose function is nearest to the guess, in L2. */
  function nearestTo(unknown: number): number[] {
    const crosses = terms.flatMap(({ own, crosses: some }) => (own === unknown ? some : []));
    if (crosses.length === 0) return [];
    const gram = couplings(
      crosses.map((cross) => ({ ...cross, right: cross.left })),
      weights,
      crosses,
    );
    // Two terms may share a factor.
    for (const k of crosses.keys()) gram.set(k, k, gram.get(k, k) * (1 + 1e-12) || 1);
    const excess = addScaled(atNodes(startingFunction(problem, unknown)), -1, forcings[unknown]);
    return [...lu(gram).solve(crosses.map(({ left }) => weightedSum(weights, left, excess)))];
  }

  /** What the true kernels would add to the solution at a few nodes, relative to max(s, |u|). */
  function defectOf(c: Float64Array): number {
    const values = valuesOf(c);
    // One scale serves all unknowns, so that one which is zero but for rounding draws no warning.
    const scale = errorScale(maxNorm(values.map(maxNorm)));
    const defects = terms.flatMap(({ own, factor, restOfRow }) => {
      const samples = factor.values(values);
      return [0, 0.382, 1].map((fraction) => {
        const node = Math.round(fraction * (lattice.size - 1));
        return weightedSum(weights, restOfRow(node), samples) / Math.max(scale, Math.abs(values[own][node]));
      });
    });
    return maxNorm(defects);
  }

  return {
    size,
    linear: !featuresOf(problem).has("nonlinear"),
    fixedPoint: true,
    details: () => ({ nodes: lattice.size, rank: size }),
    warnings: (c) => [...lattice.warnings, ...compressionWarnings(defectOf(c), tolerance)],
    guess: () =>
      problem.guess ? Float64Array.from(equations.flatMap((_, own) => nearestTo(own))) : new Float64Array(size),
    residual: (c) => addScaled(c, -1, integralsAlong(valuesOf(c))),
    linearise(c) {
      const values = valuesOf(c);
      const residual = addScaled(c, -1, integralsAlong(values));
      return { residual, jacobian: jacobianAlong(values), rowScales: c.map(() => 1) };
    },
    functionOf(given, from = given) {
      const [c, source] = [given.slice(), from.slice()];
      const samples: Float64Array[] = [];
      return (x, unknown) =>
        terms.reduce(
          (sum, { own, first, factor, rowAt }, index) => {
            if (own !== unknown) return sum;
            const { factors, rest } = rowAt(x);
            if (rest) samples[index] ??= factor.values(valuesOf(source));
            return (
              sum + dot(factors, c.subarray(first)) + (rest ? weightedSum(weights, rest, samples[index]) : 0)
            );
          },
          forcingAt(equations[unknown], x),
        );
    },
  };
}
