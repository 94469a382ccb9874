import {
  type Controls,
  featuresOf,
  type IntervalProblem,
  type Rule,
  type Space,
  type Term,
} from "@resolvent/core";
import {
  accumulate,
  type DiscreteDefinition,
  denseRow,
  dot,
  expansions,
  FlatMatrix,
  flatProduct,
  localFactor,
  startingFunction,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { dataOf, momentsOf, unknownTerms } from "../moments";
import { type Projector, sampled } from "../projector";

/** The choices that make a scheme for u = f + integrals of K(x, t) g(t, u). */
export interface HammersteinScheme {
  readonly space: Space;
  /** Takes the right side into the space. */
  readonly outer: Projector;
  /** Takes each g(t, u(t)) into the space. */
  readonly inner: Projector;
  /** The rule on each cell, for the integrals in t. */
  readonly rule?: Rule;
  /** Replaces the kernel of a term. */
  readonly approximate?: (term: Term) => Term;
}

/** One integral, as a function of the coefficients of the unknowns. */
interface Integral {
  value(unknowns: readonly Float64Array[]): Float64Array;
  /** Its derivative by the unknown of each reading. */
  derivatives(unknowns: readonly Float64Array[]): FlatMatrix[];
}

function apply(matrix: FlatMatrix, vector: Float64Array): Float64Array {
  return vector.map((_, row) => dot(matrix.rowView(row), vector));
}

/** @param operator The integral of each function of the space. */
function integralOf(
  term: Term,
  operator: FlatMatrix,
  { points, rows, fit, fitColumns, size }: Projector,
): Integral {
  if (!term.nonlinearity)
    return {
      value: (unknowns) => apply(operator, unknowns[term.reads[0].unknown]),
      derivatives: () => [operator],
    };

  const factor = localFactor(term, (index) => points[index]);
  const samplesOf = (unknowns: readonly Float64Array[]): Float64Array[] =>
    unknowns.map((one) => sampled(rows, one));
  return {
    value: (unknowns) => apply(operator, fit(factor.values(samplesOf(unknowns)))),
    derivatives: (unknowns) =>
      term.reads.map((_, reading) => {
        const slopes = factor.slopes(samplesOf(unknowns), reading);
        const rowOf = (_x: number, point: number): Float64Array =>
          denseRow(rows[point], size).map((value) => slopes[point] * value);
        return flatProduct(operator, fitColumns(rowOf));
      }),
  };
}

/**
 * U = F + sum of G Z(U), where Z holds the coefficients of a nonlinearity and G those of the integral of each
 * function (Kumar and Sloan, "A new collocation-type method for Hammerstein integral equations", 1987). The kernels
 * are integrated once, however many steps Newton's method takes.
 */
export function hammersteinEquations(
  problem: IntervalProblem,
  { space, outer, inner, rule, approximate = (term) => term }: HammersteinScheme,
  controls: Controls,
): DiscreteDefinition {
  const { equations } = problem;
  const { size } = space;
  const total = size * equations.length;
  const blocksOf = (z: Float64Array): Float64Array[] =>
    equations.map((_, k) => z.subarray(k * size, (k + 1) * size));
  const fitEach = (functionOf: (own: number) => (x: number) => number): Float64Array =>
    Float64Array.from(equations.flatMap((_, own) => [...outer.fit(Array.from(outer.points, functionOf(own)))]));
  const data = fitEach((own) => dataOf(problem, equations[own]));
  const integrals = equations.flatMap((equation, own) =>
    unknownTerms(equation).map((term) => {
      const moments = momentsOf(problem, [approximate(term)], space, rule);
      const operator = outer.fitColumns((x) => {
        throwIfAborted(controls);
        return moments(x);
      });
      return { ...integralOf(term, operator, inner), own, reads: term.reads };
    }),
  );

  function residual(z: Float64Array): Float64Array {
    const rest = z.map((entry, k) => entry - data[k]);
    for (const { value, own } of integrals) accumulate(rest, -1, value(blocksOf(z)), own * size);
    return rest;
  }

  return {
    size: total,
    unknowns: equations.length,
    linear: !featuresOf(problem).has("nonlinear"),
    fixedPoint: true,
    guess: () => fitEach((own) => startingFunction(problem, own)),
    residual,
    linearise(z) {
      const jacobian = new FlatMatrix(total, total);
      for (let k = 0; k < total; k++) jacobian.set(k, k, 1);
      for (const { derivatives, own, reads } of integrals) {
        derivatives(blocksOf(z)).forEach((block, reading) => {
          for (let row = 0; row < size; row++)
            accumulate(
              jacobian.rowView(own * size + row),
              -1,
              block.rowView(row),
              reads[reading].unknown * size,
            );
        });
      }
      return { residual: residual(z), jacobian, rowScales: z.map(() => 1) };
    },
    functionOf: (z) => expansions(space, z),
  };
}
