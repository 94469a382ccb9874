// Each value comes with an absolute error, whichever method gave it and in whatever units.

import { eigensolutionOf, gaussLegendre, nystrom, solutionOf } from "@resolvent/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { solve, sweep } from "../src";
import { answerAsJson, answerAsText } from "../src/cli/format";
import { panelsOf } from "../src/cli/plot/panels";
import { json, love, resolvent } from "./command";

const FINDINGS = { method: "made up", size: 1, iterations: 1, warnings: [] };
const ratio = (expected) => expect.toSatisfy((value) => Math.abs(value / expected - 1) < 1e-6);

/** A method that takes everything, and answers as it is told. */
const answering = (solve) => ({ name: "made up", refusal: () => undefined, solve });
const giving = (value, findings, error) =>
  answering((problem) => solutionOf(problem, value, { ...FINDINGS, ...findings }, error));
const unchecked = (equation, method, options) =>
  solve(equation, { domain: [0, 1], at: [0, 1], method, check: false, ...options });
const errorsOf = ({ values }) => values.map(({ error }) => error);

describe("the errors of a method's own", () => {
  const method = giving(
    (x, k) => k + x,
    { errorEstimate: 0.1 },
    (x, k) => (3 + k) * 10 ** (-9 + 6 * x),
  );

  test("reach the values, the JSON and the table", () => {
    const u = unchecked(["u(x) = 1", "v(x) = 1"], method);
    const expected = [3e-9, 3e-3, 4e-9, 4e-3].map(ratio);
    expect([errorsOf(u), errorsOf(JSON.parse(answerAsJson(u)))]).toEqual([expected, expected]);
    expect(answerAsText(u)).toMatch(/\n0 {2}0\.00000000 {2}1\.00000000\n1 {2}1\.00 {8}2\.00\n/);
  });

  test("are joined for a complex unknown, and kept by a sweep and beside data", () => {
    const options = { domain: [0, 1], at: [1], method, check: false };
    expect(errorsOf(solve("u(x) = i", options))).toEqual([ratio(5e-3)]);
    expect(sweep("u(x) = c", "c", [1, 2, 3], options).flatMap(errorsOf)).toEqual(Array(3).fill(ratio(3e-3)));
    const g = [0, 0.5, 1].map((x) => [x, x]);
    expect(errorsOf(solve("u(x) = g(x)", { ...options, data: { g } }))).toEqual([ratio(3e-3)]);
  });
});

describe("one estimate for the whole domain", () => {
  test("gives each unknown errors in its own scale", () => {
    const method = giving((x, k) => [1e-19, 1e12][k] * x, { errorEstimate: 1e-6 });
    const u = unchecked(["u(x) = 1", "v(x) = 1"], method);
    expect(errorsOf(u)).toEqual([1e-25, 1e-25, 1e-6, 1e6].map(ratio));
    expect([0, 1].map(u.errorAt)).toEqual([1e-25, 1e-25].map(ratio));
    expect(errorOf(() => u.errorAt(2)).code).toBe("outside-domain");
  });

  test("does so in a box, and far out on an infinite domain", () => {
    const inBox = giving(([x, y]) => 1e-9 * x * y, { errorEstimate: 1e-3 });
    const domain = [0, 1].map(() => [0, 1]);
    expect(errorsOf(unchecked("u(x, y) = 1", inBox, { domain, at: [[0, 0]] }))).toEqual([ratio(1e-12)]);
    const decaying = giving((x) => 1e-9 * Math.exp(-x / 1e3), { errorEstimate: 1e-3 });
    expect(errorsOf(unchecked("u(x) = 1", decaying, { domain: [0, "inf"], at: [1e5] }))).toEqual([
      ratio(1e-12),
    ]);
  });
});

test("in JSON an error that is not known is null, and an infinite one the largest double", () => {
  const inJson = (findings) => {
    const method = giving((x) => 1 / x, findings);
    return errorsOf(JSON.parse(answerAsJson(unchecked("u(x) = 1", method))));
  };
  expect(inJson({})).toEqual([null, null]);
  expect(inJson({ errorEstimate: Infinity })).toEqual([null, Number.MAX_VALUE]);
});

describe("an eigenproblem", () => {
  const answerWith = (errors) => {
    const pairs = [2e-9, 1e-9].map((value) => ({ value: [value, 0], at: () => [Math.SQRT2, 0], errors }));
    const solve = (problem) => eigensolutionOf(problem, pairs, { ...FINDINGS, errorEstimate: 1e-4 });
    return unchecked("lambda*u(x) = int(u(t), t, 0, 1)", answering(solve), { at: [1], count: 2 });
  };

  test("shows eigenvalues and eigenfunctions each by their own errors", () => {
    const u = answerWith({ value: 3e-15, at: () => 0.05 });
    const { values, eigenvalueErrors } = JSON.parse(answerAsJson(u));
    expect([errorsOf({ values }), eigenvalueErrors]).toEqual([
      [0.05, 0.05],
      [3e-15, 3e-15],
    ]);
    expect(answerAsText(u)).toMatch(/1 +2\.00000e-9\n +2 +1\.00000e-9\n\n.*\n1 +1\.4 +1\.4\n/);
  });

  test("with an estimate alone has errors for its eigenvalues, and none for its eigenfunctions", () => {
    const u = answerWith(undefined);
    expect([u.eigenvalueErrors, errorsOf(u)]).toEqual([[2e-13, 2e-13].map(ratio), [undefined, undefined]]);
  });
});

describe("the check", () => {
  const growth = (size) => `u(x) = ${size} + int(u(t), t, 0, x)`;

  test("finds an answer 5% off at any size, and overrules the errors that it claims", () => {
    fc.assert(
      fc.property(fc.integer({ min: -100, max: 12 }), (power) => {
        const size = Number(`1e${power}`);
        const claim = () => 1e-12 * size;
        const method = giving((x) => 1.05 * size * Math.exp(x), { errorEstimate: 1e-12 }, claim);
        const u = solve(growth(size), { domain: [0, 1], method });
        expect(u.errorEstimate).toBeCloseTo(1.5 * 0.05, 3);
        expect(u.warnings.join()).toContain("Fewer than two digits");
        for (const { at, error } of u.values) expect(error / (size * Math.exp(at))).toBeCloseTo(1.5 * 0.05, 3);
      }),
      { numRuns: 8 },
    );
  });

  test("measures each unknown of a system by its own size", () => {
    const method = giving((x, k) => [1, 1.05e-19][k] * Math.exp(x));
    const u = solve([growth(1), "v(x) = 1e-19 + int(v(t), t, 0, x)"], { domain: [0, 1], at: [0], method });
    expect(u.errorEstimate).toBeCloseTo(1.5 * 0.05, 3);
    expect(u.values[1].error / 1e-19).toBeCloseTo(1.5 * 0.05, 3);
  });

  test("gives each value an error that holds, and is not far too large", () => {
    const u = solve(growth(1), { domain: [0, 9], method: "marching", settings: { cells: 32, points: 2 } });
    for (const { at, value, error } of u.values.slice(1)) {
      expect(error).toBeGreaterThan(Math.abs(value - Math.exp(at)));
      expect(error).toBeLessThan(10 * Math.abs(value - Math.exp(at)));
    }
  });

  test("leaves no digit to an equation without a solution", () => {
    const one = () => 1;
    const method = giving(one, { errorEstimate: 1e-9 }, () => 1e-9);
    expect(errorsOf(solve("u(x) = 1 + int(u(t), t, 0, 1)", { method, at: [0] }))).toEqual([Infinity]);
  });

  test.each([true, false])("raises the size for a small solution too (check: %s)", (check) => {
    const options = { domain: [0, 1], method: "marching", settings: { points: 2 }, tolerance: 1e-5, check };
    const u = solve(growth(1e-15), options);
    expect(u.warnings).toEqual([]);
    for (const { at, value, error } of u.values) {
      expect(Math.abs(value - 1e-15 * Math.exp(at))).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(1e-5 * Math.E * 1e-15);
    }
  });

  test("is not misled by a part that is zero", () => {
    const method = nystrom(gaussLegendre({ points: 12 }));
    const u = solve("u(x) = i*x + int(u(t), t, 0, 1)/2", { method });
    expect([u.errorEstimate < 1e-11, u.warnings]).toEqual([true, []]);
  });
});

test("compare ranks a small solution as it does one of ordinary size", { tags: ["long"] }, () => {
  const [usual, small] = ["0.1", "1e-15"].map((size) => {
    const { methods } = json("compare", `u(x) = ${size}*exp(x) + int(x*t*u(t), t, 0, 1)`);
    return methods.find(({ name }) => name === "legendre-wavelets").error;
  });
  expect(small / usual).toBeCloseTo(1, 3);
});

test.each([1e-200, 1e-19, 1e12, 1e200])("a solution of size %d has a picture and a table", (size) => {
  const rangeOf = (value) => {
    const method = giving(value, { errorEstimate: 1e-14 });
    return panelsOf(unchecked("u(x) = 1", method), 1, () => ({ curve: 11 })).panels[0].range;
  };
  expect(rangeOf((x) => size * (1 + x))).toEqual([size, 2 * size].map(ratio));
  expect(rangeOf((x) => size * (1 + 1e-15 * x))).toEqual([size / 2, 1.5 * size].map(ratio));
  const { stdout } = resolvent(["solve", `u(x) = ${size}*(2 + x)`, "--domain", "0,1", "--at", "1/3"]);
  expect(stdout.split("\n")[1]).toMatch(/ 2\.3{9,}\d*e[-+]\d+$/);
});

describe("too many values are refused before the solve:", () => {
  const method = answering(() => expect.unreachable());
  const system = (args) => Array.from({ length: 11 }, (_, k) => `u${k}(${args}) = 1`);

  test.each([
    ["eigenfunctions", "lambda*u(x) = int(min(x, t)*u(t), t, 0, 1)", { count: 50, grid: 100_000 }],
    ["unknowns", system("x"), { domain: [0, 1], grid: 100_000 }],
    ["unknowns", system("x, y"), { domain: [0, 1].map(() => [0, 1]), grid: 316 }],
  ])("of %s (%#)", (noun, equation, options) => {
    expect(errorOf(() => solve(equation, { method, ...options }))).toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining(`${noun} make`),
    });
  });

  test("in a sweep", () => {
    const values = Array.from({ length: 1000 }, (_, k) => k);
    expect(errorOf(() => sweep(love, "c", values, { method, grid: 10_000 })).code).toBe("limit-exceeded");
  });
});
