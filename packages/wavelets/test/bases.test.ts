import { collocation, expansion, galerkin, integralEquation, maxError, solve } from "@resolvent/core";
import { basisChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  bSplineFilters,
  bSplineWavelets,
  chebyshevWavelets,
  coiflet,
  coiflets,
  decompose,
  haarWavelets,
  polynomialWavelets,
  truncationEstimates,
} from "../src";

const level = Math.log2;
const claims = [
  { basis: (n) => haarWavelets({ level: level(n) }), resolutions: [16, 64], order: 1, reproduces: 0 },
  ...[1, 3, 4].map((degree) => ({
    basis: (n) => bSplineWavelets({ degree, level: level(n) }),
    resolutions: [16, 32],
    order: degree + 1,
    reproduces: degree,
  })),
  {
    basis: (n) => chebyshevWavelets({ level: 1 + level(n), degree: 3 }),
    resolutions: [8, 16],
    order: 4,
    reproduces: 3,
  },
  { basis: (n) => polynomialWavelets({ level: level(n) - 1 }), resolutions: [8, 16], order: 15, reproduces: 8 },
  { basis: (n) => coiflets({ level: level(n) }), resolutions: [16, 32], order: 4, reproduces: 3 },
  { basis: (n) => coiflets({ level: level(n), order: 4 }), resolutions: [16, 32], order: 4, reproduces: 3 },
  { basis: (n) => coiflets({ level: level(n), order: 2 }), resolutions: [32, 64], order: 2, reproduces: 1 },
];
for (const claim of claims)
  for (const { title, run } of basisChecks(claim)) test(title, { tags: ["long"] }, run);

function gramMatrix(basis, domain) {
  const discrete = galerkin(basis).discretise(integralEquation({ domain }));
  return discrete.linearise(discrete.start()).jacobian.to2DArray();
}
const largest = (numbers) => numbers.reduce((most, one) => Math.max(most, Math.abs(one)), 0);

test.each([
  haarWavelets({ level: 4 }),
  polynomialWavelets({ level: 3, coarsest: 0 }),
  polynomialWavelets({ level: 3, coarsest: 2 }),
])("$name are orthonormal", (basis) => {
  const gram = gramMatrix(basis, [-2, 3]);
  expect(largest(gram.flatMap((row, i) => row.map((entry, j) => entry - Number(i === j))))).toBeLessThan(1e-13);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])(
  "B-spline wavelets of degree %d have norm 1, and each level is orthogonal to the others",
  { tags: ["long"] },
  (degree) => {
    const basis = bSplineWavelets({ degree, level: 7 });
    const blockOf = basis.on([1, 4]).blocks.flatMap((count, block) => Array(count).fill(block));
    const gram = gramMatrix(basis, [1, 4]);
    expect(largest(gram.map((row, i) => row[i] - 1))).toBeLessThan(1e-11);
    expect(largest(gram.flatMap((row, i) => row.filter((_, j) => blockOf[i] !== blockOf[j])))).toBeLessThan(
      1e-10,
    );
  },
);

const anyMultilevel = fc.oneof(
  fc
    .record({ degree: fc.nat(6), level: fc.integer({ min: 4, max: 7 }), normalised: fc.boolean() })
    .map(bSplineWavelets),
  fc.record({ level: fc.nat(5) }).map(polynomialWavelets),
);

test("the transforms undo each other, and keep the function", () => {
  fc.assert(
    fc.property(anyMultilevel, anyDomain, real(1, 9), real(0, 1), (basis, [a, b], rate, fraction) => {
      const space = basis.on([a, b]);
      const fine = Array.from({ length: space.size }, (_, k) => Math.sin(rate * k * k));
      const levels = space.forward(fine);
      const x = a + (b - a) * fraction;
      expect(largest(space.inverse(levels).map((entry, k) => entry - fine[k]))).toBeLessThan(1e-10);
      expect(expansion(space, levels)(x)).toBeCloseTo(expansion(space.singleScale, fine)(x), 9);
    }),
    { numRuns: 40 },
  );
});

test("a polynomial up to the degree has no wavelets, and a kink has them only near itself", () => {
  const basis = bSplineWavelets({ degree: 2, level: 9 });
  const { blocks, at } = decompose(basis, [-1, 2], (x) => 1 + x - x * x);
  expect(largest(blocks.slice(1).map(largest))).toBeLessThan(1e-13);
  expect(at(2)).toBeCloseTo(-1, 13);
  const finest = decompose(basis, [-1, 2], Math.abs).blocks.at(-1);
  const large = [...finest.keys()].filter((k) => Math.abs(finest[k]) > 1e-10);
  expect(large.length).toBeGreaterThan(0);
  expect(largest(large.map((k) => k - 256 / 3))).toBeLessThan(20);
});

test("65536 cells are decomposed without a matrix", { tags: ["long"] }, () => {
  expect(decompose(bSplineWavelets({ degree: 1, level: 16 }), [0, 1], Math.exp).at(0.3)).toBeCloseTo(
    Math.exp(0.3),
    10,
  );
});

test("B-spline wavelets take derivatives, and give the solution of their single scale", () => {
  const problem = integralEquation({
    domain: [1, 3],
    left: [{ derivative: 1 }],
    terms: [{ to: "x", kernel: () => -1 }],
    conditions: [{ left: [{ at: 1 }], value: 1 }],
  });
  const basis = bSplineWavelets({ degree: 5, level: 6 });
  const solution = solve(problem, collocation(basis));
  const plain = solve(
    problem,
    collocation({ name: "B-splines", on: (domain) => basis.on(domain).singleScale }),
  );
  expect(maxError(problem, solution, (x) => Math.cos(x - 1))).toBeLessThan(1e-11);
  expect(maxError(problem, solution, plain.at)).toBeLessThan(1e-12);
});

test.each([2, 4, 6])(
  "the periodic Coiflet transform of order %d is orthogonal, and blind to polynomials",
  (order) => {
    const { forward, inverse } = coiflet({ order });
    fc.assert(
      fc.property(fc.nat(7), real(1, 9), (levels, rate) => {
        const values = Array.from({ length: 2 ** levels }, (_, k) => Math.cos(rate * k * k));
        expect(Math.hypot(...forward(values))).toBeCloseTo(Math.hypot(...values), 12);
        expect(largest(inverse(forward(values)).map((entry, k) => entry - values[k]))).toBeLessThan(1e-14);
      }),
    );
    const finest = (power) =>
      largest(forward(Array.from({ length: 64 }, (_, k) => (k / 64) ** power)).slice(32, 55));
    expect(finest(order - 1)).toBeLessThan(1e-15);
    expect(finest(order)).toBeGreaterThan(1e-11);
  },
);

test("the estimate from the decay needs two levels that shrink", () => {
  const decayOf = (...norms) => truncationEstimates({ blocks: [[9], ...norms.map((norm) => [norm])] }).decay;
  expect([decayOf(1), decayOf(1, 2), decayOf(0, 0), decayOf(4, 2, 0.6)]).toEqual([
    undefined,
    undefined,
    undefined,
    expect.closeTo(0.8, 14),
  ]);
});

test("what a caller changes in a filter does not reach the next caller", () => {
  coiflet().filter.fill(0);
  bSplineFilters(2).boundary[0].fill(0);
  expect([coiflet().filter[7], bSplineFilters(2).boundary[0][0]].includes(0)).toBe(false);
});

test.each([
  [() => bSplineWavelets({ degree: 10 }), /degree/],
  [() => bSplineWavelets({ degree: 4, level: 3 }), /level must be a whole number, at least 4/],
  [() => bSplineWavelets({ coarsest: 6 }), /coarsest/],
  [() => bSplineWavelets({ order: 4 }), /no option named/],
  [() => haarWavelets({ level: 17 }), /level/],
  [() => chebyshevWavelets({ level: 0 }), /level/],
  [() => polynomialWavelets({ level: 8 }), /level/],
  [() => coiflets({ level: 2 }), /level/],
  [() => coiflets({ order: 3 }), /2, 4 or 6/],
  [() => coiflet({ order: "6" }), /order/],
  [() => coiflet().at(Number.NaN), /x must be/],
  [() => coiflet({ order: 2 }).integral(1, 3), /times/],
  [() => coiflet().forward([1, 2, 3]), /power of 2/],
  [() => haarWavelets({ level: 1 }).on([0, 1]).forward([1]), /2 finite numbers/],
  [() => haarWavelets({ level: 1 }).on([0, 1]).inverse([1, Number.NaN]), /2 finite numbers/],
  [() => decompose(coiflets(), [0, 1], Math.exp), /needs Haar/],
  [() => decompose(haarWavelets(), [0, 1], Math.exp).at(2), /does not hold 2/],
  [() => truncationEstimates([1, 2]), /needs the result/],
])("bad input is named (%#)", (action, message) => {
  expect(errorOf(action)).toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
