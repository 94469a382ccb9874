import { expansion, galerkin, integralEquation, maxError, solve } from "@resolvent/core";
import { basisChecks, manufacture } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import { legendreWavelets } from "../src";

for (const degree of [0, 2, 5]) {
  const basis = (cells) => legendreWavelets({ level: 1 + Math.log2(cells), degree });
  const resolutions = degree === 0 ? [16, 64] : [8, 16];
  for (const { title, run } of basisChecks({ basis, resolutions, order: degree + 1, reproduces: degree }))
    test(title, { tags: ["long"] }, run);
}

const member = (space, index) =>
  expansion(
    space,
    Array.from({ length: space.size }, (_, k) => Number(k === index)),
  );

test("the functions of level 2 on [0, 1] have their closed forms, by cell and then by degree", () => {
  const space = legendreWavelets({ level: 2, degree: 2 }).on([0, 1]);
  expect(member(space, 0)(0.2)).toBeCloseTo(Math.SQRT2, 14);
  expect(member(space, 1)(0.2)).toBeCloseTo(Math.sqrt(6) * (4 * 0.2 - 1), 14);
  expect(member(space, 4)(0.9)).toBeCloseTo(Math.sqrt(6) * (4 * 0.9 - 3), 14);
  expect(member(space, 4)(0.2)).toBe(0);
});

test("a point where cells meet belongs to the right one, and the end to the last", () => {
  const second = member(legendreWavelets({ level: 2, degree: 0 }).on([0, 2]), 1);
  expect([second(1 - 1e-15), second(1), second(2)]).toEqual([0, 1, 1]);
});

test("the Gram matrix is the identity on any interval", () => {
  fc.assert(
    fc.property(anyDomain, fc.integer({ min: 1, max: 3 }), fc.nat(8), (domain, level, degree) => {
      const discrete = galerkin(legendreWavelets({ level, degree })).discretise(integralEquation({ domain }));
      const { jacobian: gram } = discrete.linearise(discrete.start());
      gram.to2DArray().forEach((row, i) => {
        expect(row).toEqual(row.map((_, j) => expect.closeTo(Number(i === j), 11)));
      });
    }),
  );
});

test("a system of any number of equations with polynomial solutions is solved to rounding", () => {
  fc.assert(
    fc.property(anyDomain, fc.array(real(-1, 1), { minLength: 1, maxLength: 5 }), (domain, slopes) => {
      const equations = slopes.map((slope, i) => ({
        exact: (x) => i + slope * (x - domain[0]) ** 2,
        terms: slopes.map((_, unknown) => ({
          reads: [{ unknown }],
          kernel: (x, t) => Math.cos(x - t / 2 + i - 2 * unknown) / 20,
        })),
      }));
      const { problem, exact } = manufacture({ domain, equations });
      expect(
        maxError(problem, solve(problem, galerkin(legendreWavelets({ level: 2, degree: 2 }))), exact),
      ).toBeLessThan(1e-13);
    }),
    { numRuns: 10 },
  );
});

test("a solution that jumps at a cell's end is solved to rounding", () => {
  const exact = (x) => (x < 2 ? x : -1);
  const problem = integralEquation({
    domain: [1, 3],
    forcing: (x) => exact(x) - x / 2,
    terms: [{ kernel: (x) => x }],
  });
  expect(
    maxError(problem, solve(problem, galerkin(legendreWavelets({ level: 2, degree: 1 }))), exact),
  ).toBeLessThan(1e-14);
});

test.each([{ level: 0 }, { level: 17 }, { degree: 1.5 }, { degree: -1 }, { order: 3 }])(
  "%j is refused",
  (options) => {
    expect(errorOf(() => legendreWavelets(options)).code).toBe("invalid-option");
  },
);
