import {
  composite,
  convergenceStudy,
  fredholm,
  gaussLobatto,
  integrate,
  maxError,
  nystrom,
  solve,
} from "@resolvent/core";
import { manufacture, methodChecks, ruleChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import { meanValue, meanValueBound, randomShifts, shiftedRectangles } from "../src";

const rules = [0, 0.3, 0.5, 1, [1, 0, 0.2, 1]].map((shift) => shiftedRectangles({ cells: 4, shift }));
/** A step function under a weight |x - t|^p gives order 2 + p at best. */
const order = ({ equations }) => 2 + (equations[0].terms[0].weights[0]?.exponent ?? 0);
for (const { title, run } of [
  ...rules.flatMap(ruleChecks),
  ...methodChecks({
    method: (cells) => meanValue({ cells, shifts: [0, 0.5, 1] }),
    resolutions: [24, 96],
    order,
  }),
]) {
  test(title, { tags: ["long"] }, run);
}

const { problem, exact } = manufacture({
  domain: [1, 3],
  equations: [
    { exact: Math.log, terms: [{ kernel: (x, t) => 0.2 / (x + t), nonlinearity: (_, u) => Math.sin(u) }] },
  ],
});

test.each([
  [[0], 1],
  [[0.9], 1],
  [[0.5], 2],
  [[0.2, 0.8], 2],
  [[0.5 - 1 / Math.sqrt(12), 0.5 + 1 / Math.sqrt(12)], 2],
  [randomShifts({ count: 3, seed: 4 }), 1],
])("the shifts %j give order %d", { tags: ["long"] }, (shifts, expected) => {
  const rows = convergenceStudy(problem, {
    method: (cells) => meanValue({ cells, shifts }),
    resolutions: [64, 128],
    exact,
  });
  expect(rows[1].order).toBeCloseTo(expected, 1);
});

test("any shift integrates a trigonometric polynomial of lower degree than its cells exactly", () => {
  fc.assert(
    fc.property(anyDomain, real(0, 1), fc.integer({ min: 2, max: 20 }), ([a, b], shift, cells) => {
      const wave = (t) => 1 + Math.sin((2 * Math.PI * (cells - 1) * (t - a)) / (b - a) + 1);
      expect(integrate(wave, shiftedRectangles({ cells, shift }).on([a, b]))).toBeCloseTo(b - a, 11);
    }),
  );
});

test("the solutions are averaged, not the rules", () => {
  const at = (method) => solve(problem, method).at(1.3);
  const [left, right, both] = [[0], [1], [0, 1]].map((shifts) => at(meanValue({ cells: 4, shifts })));
  expect(both).toBeCloseTo((left + right) / 2, 15);
  expect(Math.abs(both - at(nystrom(composite(gaussLobatto({ points: 2 }), 4))))).toBeGreaterThan(1e-6);
});

test("each cell may have a shift of its own", () => {
  // With nodes 1.1 and 2.7 of weight 1, u = 1 + c solves c = (1.1 + 2.7) (1 + c) / 10.
  const linear = fredholm({ domain: [1, 3], forcing: () => 1, kernel: (_, t) => t / 10 });
  expect(solve(linear, meanValue({ cells: 2, shifts: [[0.1, 0.7]] })).at(2)).toBeCloseTo(1 / 0.62, 14);
});

test("all shifts stay on the branch that the guess chooses", () => {
  const twoSolutions = fredholm({
    domain: [0, 1],
    forcing: () => 2 / 9,
    nonlinearity: (_, u) => u * u,
    guess: (x) => 1.2 - x,
  });
  const chosen = solve(twoSolutions, meanValue({ cells: 1, shifts: [0, 1] }));
  expect(chosen.at(0.5)).toBeCloseTo(2 / 3, 13);
});

test("a resonance that the rules miss by a little is betrayed by their disagreement", () => {
  const kernel = (x, t) => Math.PI ** 2 * Math.min(x, t) * (1 - Math.max(x, t));
  const resonant = fredholm({ domain: [0, 1], forcing: () => 1, kernel, splits: ["x"] });
  expect(solve(resonant, meanValue()).warnings).toEqual([expect.stringContaining("disagree widely")]);
  expect(solve(problem, meanValue({ cells: 4 })).warnings).toEqual([]);
});

test("random shifts repeat with their seed, and are spread over [0, 1)", () => {
  const shifts = randomShifts({ count: 1000, seed: 9 });
  expect(shifts).toEqual(randomShifts({ count: 1000, seed: 9 }));
  expect(shifts).not.toEqual(randomShifts({ count: 1000, seed: 10 }));
  for (let tenth = 0; tenth < 10; tenth++)
    expect(shifts.filter((shift) => Math.floor(10 * shift) === tenth).length).toBeGreaterThan(70);
});

describe("the a priori bound", () => {
  // u = x solves u = x - k / 2 + k * integral of u on [0, 1].
  const boundFor = (k, cells) =>
    meanValueBound({
      domain: [0, 1],
      cells,
      kernelBound: k,
      kernelLipschitz: 0,
      nonlinearityBound: 1,
      nonlinearityLipschitz: 1,
      solutionLipschitz: 1,
    });
  const errorFor = (k, cells, shift) => {
    const linear = fredholm({ domain: [0, 1], forcing: (x) => x - k / 2, kernel: () => k });
    return maxError(linear, solve(linear, meanValue({ cells, shifts: [shift] })), (x) => x);
  };

  test("holds for any shift", () => {
    fc.assert(
      fc.property(real(0.01, 0.99), fc.integer({ min: 1, max: 30 }), real(0, 1), (k, cells, shift) => {
        expect(errorFor(k, cells, shift)).toBeLessThan(boundFor(k, cells).solution);
      }),
    );
  });

  test("would not hold without its stability factor", () => {
    expect(errorFor(0.9, 10, 0)).toBeGreaterThan(4 * boundFor(0.9, 10).quadrature);
  });

  test("is absent where the operator is no contraction", () => {
    expect(boundFor(2, 10)).toEqual({ quadrature: 0.2, contraction: 2 });
  });
});

test.each([
  { cells: 0 },
  { shifts: [] },
  { shifts: [1.1] },
  { shifts: 0.5 },
  { cells: 3, shifts: [[0, 1]] },
  { shift: 0.5 },
])("%j is refused", (options) => {
  expect(errorOf(() => meanValue(options)).code).toBe("invalid-option");
});

test("settings past the dense limit are refused at once", () => {
  expect(errorOf(() => solve(problem, meanValue({ cells: 4e6 }))).code).toBe("limit-exceeded");
});
