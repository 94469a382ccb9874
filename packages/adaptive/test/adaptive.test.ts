import { fredholm, integralEquation, maxError, solve, volterra } from "@resolvent/core";
import { methodChecks } from "@resolvent/core/testing";
import { meshPoints } from "@resolvent/core/toolkit";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { adaptive } from "../src";
import { solved } from "./solved";

const { exp, sin, cos, abs, sqrt, PI } = Math;

for (const { title, run } of methodChecks({
  method: (resolution) => adaptive({ tolerance: 1 / resolution }),
  resolutions: [1e6, 1e12],
  order: 1,
})) {
  test(title, run);
}

test("a looser tolerance takes fewer unknowns", () => {
  const problem = fredholm({
    domain: [-1, 1],
    forcing: () => 1,
    kernel: (x, t) => 0.1 / PI / (0.01 + (x - t) ** 2),
  });
  const [loose, tight] = [1e-4, 1e-12].map((tolerance) => solve(problem, adaptive({ tolerance })));
  expect(loose.size).toBeLessThan(tight.size);
  expect(maxError(problem, loose, tight.at)).toBeLessThan(loose.errorEstimate);
});

describe("twelve digits are reached", () => {
  const unit = [0, 1];
  const spike = (at) => exp(-1e7 * (at - 0.3) ** 2);
  const area = sqrt(PI / 1e7);

  test.each([
    ["under growth by e^40", volterra({ domain: [0, 40], forcing: () => 1 }), exp],
    [
      "on a domain a million times the solution's scale",
      volterra({ domain: [0, 1e6], forcing: () => 1, kernel: () => -1 }),
      (x) => exp(-x),
    ],
    [
      "on a domain of length 1e-9",
      volterra({ domain: [0, 1e-9], forcing: () => 1, kernel: () => 1e9 }),
      (x) => exp(1e9 * x),
    ],
    [
      "close to a blow-up",
      volterra({ domain: [0, 0.99], forcing: () => 1, nonlinearity: (_, u) => u * u }),
      (x) => 1 / (1 - x),
    ],
    [
      "with an undeclared kink on the diagonal and a boundary layer",
      fredholm({
        domain: unit,
        forcing: (x) => x,
        kernel: (x, t) => -1e4 * Math.min(x, t) * (1 - Math.max(x, t)),
      }),
      (x) => Math.sinh(100 * x) / Math.sinh(100),
    ],
    [
      "with an undeclared kink off the diagonal",
      fredholm({
        domain: unit,
        forcing: (x) => 1 - (x * x) / 8 - (1 - x / 2) ** 2 / 2,
        kernel: (x, t) => abs(t - x / 2),
      }),
      () => 1,
    ],
    [
      "with a declared jump",
      fredholm({
        domain: unit,
        breakpoints: [0.3, 0.3 + 1e-16],
        forcing: (x) => Number(x >= 0.3) - 0.35,
        kernel: () => 0.5,
      }),
      (x) => Number(x >= 0.3),
    ],
    [
      "with a spike in the forcing",
      fredholm({ domain: unit, forcing: (x) => spike(x) - area / 2, kernel: () => 0.5 }),
      spike,
    ],
    [
      "with a spike in the kernel along x",
      fredholm({ domain: unit, forcing: () => 1, kernel: spike }),
      (x) => 1 + spike(x) / (1 - area),
    ],
    [
      "with a spike in the kernel along t",
      fredholm({ domain: unit, forcing: () => 1, kernel: (_, t) => spike(t) }),
      () => 1 / (1 - area),
    ],
    [
      "with a ridge on the diagonal",
      volterra({
        domain: unit,
        convolution: true,
        forcing: (x) => 2 - exp(-1e6 * x),
        kernel: (_x, _t, gap) => -1e6 * exp(-1e6 * gap),
      }),
      () => 1,
    ],
    [
      "with a kernel that cancels to noise at the diagonal",
      volterra({ domain: unit, forcing: (x) => 1 - x + sin(x), kernel: (x, t) => 1 - cos(x - t) }),
      () => 1,
    ],
    [
      "with a root at an end that doubles cannot resolve",
      fredholm({ domain: unit, forcing: (x) => sqrt(1 - x) - 1 / 3, kernel: () => 0.5 }),
      (x) => sqrt(1 - x),
    ],
    [
      "with an undeclared jump",
      volterra({ domain: unit, forcing: (x) => Number(x >= 0.3) }),
      (x) => (x >= 0.3 ? exp(x - 0.3) : 0),
    ],
    [
      "with symmetric limits",
      integralEquation({
        domain: [-2, 2],
        forcing: (x) => cos(x) - 2 * sin(x),
        terms: [{ from: (x) => -x, to: "x" }],
      }),
      cos,
    ],
  ])("%s", { tags: ["long"] }, (_, problem, exact) => {
    expect(
      solved(problem, exact, 1e-12, [...meshPoints(problem.domain, 997), 0.3001 * problem.domain[1]])
        .errorEstimate,
    ).toBeLessThan(1e-12);
  });

  test("where Newton's method cannot start from the forcing", () => {
    // The solutions are 1/2 and 2, and the forcing is outside the root's domain.
    const problem = fredholm({ domain: unit, forcing: () => -1, nonlinearity: (_, u) => 3 * sqrt(u / 2) });
    const value = solve(problem, adaptive()).at(0.5);
    expect(value).toBeCloseTo(-1 + 3 * sqrt(value / 2), 13);
  });

  test("by continuation, where Newton's method stalls", () => {
    // From 0.95, 0 and 1 alike, damped steps end in the residual's local minimum at sqrt(2/3).
    const residual = (c) => c ** 3 - 2 * c + 2;
    const problem = fredholm({
      domain: unit,
      forcing: () => 0.95,
      nonlinearity: (_, u) => u - 0.95 - residual(u),
    });
    expect(residual(solve(problem, adaptive()).at(0.5))).toBeCloseTo(0, 12);
  });
});

describe("a tolerance out of reach gets a warning and an estimate that holds", () => {
  test.each([
    [
      "near a characteristic value",
      fredholm({ domain: [0, 1], forcing: () => 1, kernel: () => 1 - 2 ** -30 }),
      () => 2 ** 30,
      /magnifies/,
    ],
    [
      "under a growing mode that the solution lacks",
      volterra({ domain: [0, 20], forcing: (x) => 2 * exp(-x) - 1 }),
      (x) => exp(-x),
      /magnifies/,
    ],
    [
      "at a double root",
      fredholm({ domain: [0, 1], forcing: () => 0.25, nonlinearity: (_, u) => u * u }),
      () => 0.5,
      /magnifies/,
    ],
    [
      "with a forcing that cancels",
      fredholm({ domain: [0, 1], forcing: (x) => 1e8 + x - 1e8 - 0.25, kernel: () => 0.5 }),
      (x) => x,
      /magnifies/,
    ],
  ])("%s", { tags: ["long"] }, (_, problem, exact, cause) => {
    const { warnings, errorEstimate } = solved(problem, exact);
    expect(warnings).toEqual([expect.stringMatching(cause)]);
    expect(errorEstimate).toBeLessThan(1e-5);
  });
});

describe("an equation without a solution is named for its cause", () => {
  test.each([
    [
      volterra({ domain: [0, 2], nonlinearity: (_, u) => 1 + u * u }),
      "blow-up",
      "The solution blows up near x = 1.5708; end the domain before it.",
    ],
    [
      volterra({ domain: [0, 1], forcing: () => 1, nonlinearity: (_, u) => -1 / u }),
      "not-converged",
      "near x = 0.5",
    ],
    [volterra({ domain: [0, 60], forcing: (x) => 2 * exp(-x) - 1 }), "not-converged", "magnifies the errors"],

    [volterra({ domain: [0, 1], forcing: (x) => sin(1e6 * x) }), "not-converged", "oscillate too fast"],
    [
      volterra({ domain: [0, 1], forcing: (x) => (x < 0.6 ? 1 : Number.NaN) }),
      "not-finite",
      "The forcing is NaN at x = 0.6",
    ],
    [
      fredholm({ domain: [0, 1], forcing: () => 1, nonlinearity: (_, u) => u * u }),
      "not-converged",
      "no real solution",
    ],
    [
      fredholm({ domain: [0, 1], kernel: (x, t) => 3 * x * t }),
      "not-unique",
      "any multiple of that can be added",
    ],
    [
      fredholm({ domain: [0, 1], forcing: () => 1, kernel: (x, t) => sin(1e6 * x * t) }),
      "not-converged",
      "oscillate too fast",
    ],
  ])("%#", { tags: ["long"] }, (problem, code, message) => {
    expect(errorOf(() => solve(problem, adaptive()))).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  test("and the error carries the solution up to a blow-up", () => {
    const { best } = errorOf(() =>
      solve(
        volterra({ domain: [0, 2], forcing: () => 1, nonlinearity: (_, u) => u * u }),
        adaptive({ tolerance: 1e-8 }),
      ),
    );
    expect(best.at(0.9)).toBeCloseTo(10, 6);
  });
});

test("more breakpoints than a system can hold are refused at once", () => {
  const problem = fredholm({ domain: [0, 1], breakpoints: meshPoints([0, 1], 20_000) });
  expect(errorOf(() => solve(problem, adaptive())).code).toBe("limit-exceeded");
});

describe("a first panel that is far too long is not taken for a solution near 0", () => {
  test("under a stiff kernel", () => {
    const stiff = volterra({ domain: [0, 1], forcing: () => 1e-7, kernel: () => -1e10 });
    const solution = solved(stiff, (x) => 1e-7 * exp(-1e10 * x), 1e-12, [0, 1e-10, 1e-9, 0.5, 1]);
    expect(solution.at(1e-10) * Math.E).toBeCloseTo(1e-7, 14);
  });

  test.each([1e8, 1e12])("for cos x up to %d", { tags: ["long"] }, (end) => {
    const cosine = volterra({ domain: [0, end], forcing: () => 1, kernel: (x, t) => t - x });
    expect(errorOf(() => solve(cosine, adaptive())).code).toBe("not-converged");
  });
});
