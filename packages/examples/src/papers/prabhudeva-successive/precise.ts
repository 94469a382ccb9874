// The paper's errors go down to 1e-48, so its examples are solved in arithmetic of sixty digits.

import { gaussLegendre } from "@resolvent/core";
import { dot, lagrangePolynomials } from "@resolvent/core/toolkit";
import {
  type Arithmetic,
  type HammersteinEquation,
  type ProjectedMapOptions,
  projectedMap,
} from "@resolvent/iterative";
import { Decimal } from "decimal.js";

export const DIGITS = 60;

const Real = Decimal.clone({ precision: DIGITS });

const arithmetic: Arithmetic<Decimal> = {
  digits: DIGITS,
  from: (value) => new Real(value),
  add: (left, right) => left.plus(right),
  subtract: (left, right) => left.minus(right),
  multiply: (left, right) => left.times(right),
  divide: (left, right) => left.dividedBy(right),
};

/** A kernel is taken at one x many times in a row. */
function forLatest(compute: (x: Decimal) => Decimal): (x: Decimal) => Decimal {
  let latest: readonly [Decimal, Decimal] | undefined;
  return (x) => {
    if (latest?.[0] !== x) latest = [x, compute(x)];
    return latest[1];
  };
}

const cosine = forLatest((x) => x.cos());

type PreciseExample = Pick<HammersteinEquation<Decimal>, "forcing" | "terms"> & { exact(x: Decimal): Decimal };

const EXAMPLES: Readonly<Record<1 | 2 | 3, PreciseExample>> = {
  1: {
    forcing(x) {
      const oscillating = x
        .pow(3)
        .minus(x.times(6))
        .times(x.sin())
        .plus(x.pow(2).times(3).minus(6).times(cosine(x)));
      return x.minus(cosine(x).times(oscillating.plus(6)));
    },
    terms: [{ kernel: (x, t) => t.pow(3).times(cosine(x)), nonlinearity: (_, u) => u.cos() }],
    exact: (x) => x,
  },
  2: {
    forcing: (x) => x.sin().pow(2).plus(1),
    terms: [{ kernel: (x, t) => x.minus(t).sin().times(-3), nonlinearity: (_, u) => u.times(u) }],
    exact: cosine,
  },
  3: {
    forcing: (x) => x.times(-2).exp().minus(3).dividedBy(-2),
    terms: [{ kernel: () => new Real(-1), nonlinearity: (_, u) => u.plus(u.times(u)) }],
    exact: (x) => x.negated().exp(),
  },
};

export interface PreciseError {
  /** The size of the error, computed at that very point. */
  at(x: number): number;
  /** The same to four digits of its maximum, and far cheaper. */
  interpolated(x: number): number;
  /** In L2. */
  readonly norm: number;
}

/** The error after some steps from z = 0. */
export function preciseError(
  id: 1 | 2 | 3,
  steps: number,
  options: ProjectedMapOptions & { degree: number },
): PreciseError {
  const { exact, ...equation } = EXAMPLES[id];
  const map = projectedMap({ domain: [new Real(0), new Real(1)], ...equation }, arithmetic, options);
  let coefficients = Array.from({ length: map.size }, () => new Real(0));
  for (let step = 0; step < steps; step++) coefficients = map.apply(coefficients);
  const solution = map.functionOf(coefficients);
  const signed = (x: number): number =>
    solution(new Real(x))
      .minus(exact(new Real(x)))
      .toNumber();

  // The error is smooth and has about `degree` zeros, so a few more samples than that hold all of it.
  const { nodes, weights } = gaussLegendre({ points: options.degree + 12 }).on([0, 1]);
  const samples = nodes.map(signed);
  const [lagrange, basis] = [lagrangePolynomials(nodes), new Float64Array(nodes.length)];
  return {
    at: (x) => Math.abs(signed(x)),
    interpolated(x) {
      lagrange(x, basis);
      return Math.abs(dot(basis, samples));
    },
    norm: Math.sqrt(
      dot(
        weights,
        samples.map((sample) => sample ** 2),
      ),
    ),
  };
}
