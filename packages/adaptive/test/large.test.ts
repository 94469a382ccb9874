import { fredholm, integralEquation, maxError, solve, volterra } from "@resolvent/core";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { adaptive } from "../src";
import { solved } from "./solved";

const { cos, exp, sin, sqrt } = Math;
const fading = { kernel: (_x, _t, gap) => -exp(-gap), convolution: true };

/** u = cos x. */
const longMemory = (end) =>
  volterra({ domain: [0, end], forcing: (x) => cos(x) + (cos(x) + sin(x) - exp(-x)) / 2, ...fading });

describe("an equation that needs many unknowns is solved", { tags: ["long"] }, () => {
  test("by history sums on a long domain", () => {
    const u = solved(longMemory(2000), cos);
    expect(u.error).toBeLessThan(1e-12);
    expect(u.details.convolutionSteps).toBeGreaterThan(50);
  });

  test("with a nonlinearity too", () => {
    const problem = volterra({
      domain: [0, 1000],
      forcing: (x) => cos(x) + (1 - exp(-x)) / 8 + (cos(2 * x) + 2 * sin(2 * x) - exp(-x)) / 40,
      nonlinearity: (_, u) => (u * u) / 4,
      ...fading,
    });
    expect(solved(problem, cos)).toMatchObject({
      details: { convolutionSteps: expect.any(Number) },
      warnings: [],
    });
  });

  test("where only the solution oscillates, and its integrals cancel", () => {
    const spring = volterra({
      domain: [0, 1500],
      forcing: () => 1,
      kernel: (_x, _t, gap) => -gap,
      convolution: true,
    });
    const u = solved(spring, cos);
    expect(u.error).toBeLessThan(1e-9);
    expect(u.details).toHaveProperty("convolutionSteps");
  });

  test("by compression under a fast forcing", () => {
    const k = 700;
    const problem = fredholm({
      domain: [0, 1],
      forcing: (x) => cos(k * x) - (exp(x) * (x * cos(k) + k * sin(k)) - x) / (x * x + k * k) / 4,
      kernel: (x, t) => exp(x * t) / 4,
    });
    const u = solved(problem, (x) => cos(k * x));
    expect(u.details).toHaveProperty("compressedEntries");
    expect(u.warnings).toEqual([]);
  });
});

test.each([
  ["a singular convolution", { to: "x", weight: { kind: "power", exponent: -0.5 }, ...fading }],
  [
    "a nonlinear equation with a split",
    { kernel: (x, t) => 1 / (4 + x * t), nonlinearity: (_, u) => sin(u), splits: ["x"] },
  ],
])("the solutions of %s at two tolerances agree", (_, term) => {
  const problem = integralEquation({ domain: [1, 3], forcing: (x) => 1 + cos(5 * x), terms: [term] });
  const [loose, tight] = [1e-7, 1e-9].map((tolerance) => solve(problem, adaptive({ tolerance })));
  expect(tight.details).toBeUndefined();
  expect(loose.errorEstimate).toBeLessThan(1e-7);
  expect(maxError(problem, loose, tight.at)).toBeLessThan(10 * loose.errorEstimate + tight.errorEstimate);
});

describe("no fast path is needed for", () => {
  test("a forcing with many jumps", () => {
    const breakpoints = Array.from({ length: 39 }, (_, k) => k + 1);
    const forcing = (x) => Math.floor(x) % 2;
    expect(
      solve(volterra({ domain: [0, 40], forcing, breakpoints, ...fading }), adaptive()).details,
    ).toBeUndefined();
  });

  test.each([
    [fredholm({ domain: [0, 1], forcing: (x) => cos(5000 * x) }), "no-solution"],
    [volterra({ domain: [0, 5000], forcing: (x) => cos(x) - sin(x) }), "not-converged"],
  ])("the verdict of case %#, which a small mesh shows", (problem, code) => {
    let largest = 0;
    const onProgress = ({ size }) => (largest = Math.max(largest, size));
    expect(errorOf(() => solve(problem, adaptive(), { onProgress })).code).toBe(code);
    expect(largest).toBeLessThan(400);
  });
});

describe("a long march", { tags: ["long"] }, () => {
  test.each([
    [
      "blows up",
      { forcing: (x) => 1 + sin(1500 * x), nonlinearity: (_, u) => u * u },
      "blow-up",
      /x = 0\.8[67]/,
    ],
    ["meets NaN", { forcing: (x) => cos(2000 * x) + sqrt(0.9 - x) }, "not-finite", /NaN at x = 0\.9/],
    ["overflows", { domain: [0, 3000], forcing: sin }, "not-finite", /overflows/],
  ])("that %s says so", (_, fields, code, message) => {
    const error = errorOf(() => solve(volterra({ domain: [0, 1], ...fields }), adaptive({ tolerance: 1e-6 })));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("reports progress, and stops when it is aborted", () => {
    const controller = new AbortController();
    const onProgress = ({ size }) => size > 5000 && controller.abort();
    const run = () => solve(longMemory(3000), adaptive(), { signal: controller.signal, onProgress });
    expect(errorOf(run).code).toBe("aborted");
  });
});
