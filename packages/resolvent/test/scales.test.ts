import { gammaFunction } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { solve } from "../src";

const { abs, cos, cosh, exp, sqrt, tanh, PI } = Math;

/** Each value has so many digits of the larger of itself and a scale, and its own error admits the rest. */
function expectValues(u, exact, points, digits, scale = 0) {
  for (const x of points) {
    const error = abs(u.at(x) - exact(x));
    expect(error).toBeLessThanOrEqual(10 ** -digits * Math.max(scale, abs(exact(x))));
    expect(error).toBeLessThanOrEqual(10 * u.errorAt(x) + 4e-16 * abs(exact(x)));
  }
}

describe.each([
  ["an oscillator", "u(x) = A - (20/L)^2*int((x - t)*u(t), t, 0, x)", []],
  ["Love's equation", "u(x) = A + int(L*u(t)/(L^2 + 25*(x - t)^2), t, 0, L)*5/pi", []],
  ["Abel's equation", "u(x) = A - int(u(t)/((x - t)/L)^0.4, t, 0, x)/L", []],
  ["the first kind", "int(exp((t - x)/L)*u(t), t, 0, x)/L = A*x/L", []],
  ["a logistic growth", "L*u'(x) = u(x)*(1 - u(x)/A) - int(u(t), t, 0, x)/(9*L)", ["u(0) = A/2"]],
])("in other units, %s", (_, equation, conditions) => {
  const solveIn = (A, L) => solve(equation, { parameters: { A, L }, domain: [0, L], conditions });
  const power = fc.integer({ min: -15, max: 12 }).map((exponent) => 10 ** exponent);

  test("has the same digits, on about as many nodes", { tags: ["long"] }, () => {
    const plain = solveIn(1, 1);
    const holds = (A, L) => {
      const scaled = solveIn(A, L);
      for (const s of [0, 0.013, 0.4, 1]) expect(scaled.at(s * L) / A).toBeCloseTo(plain.at(s), 11);
      expect(scaled.size).toBeLessThanOrEqual(2 * plain.size);
    };
    fc.assert(fc.property(power, power, holds), { numRuns: 12 });
  });
});

describe("a mode that is small now and large later", () => {
  test.each([
    ["forwards", "u'(x) = (x - 10)*u(x)", [0, 20], 1],
    ["backwards", "u'(x) = (x + 10)*u(x)", [-20, 0], -1],
  ])("is followed through a dip, %s", (_, equation, domain, sign) => {
    const u = solve(equation, { domain, conditions: ["u(0) = 1"] });
    expectValues(u, (x) => exp((x * x) / 2 - 10 * abs(x)), [sign, 20 * sign], 10);
  });

  test.each([
    [1, 60, 1e-20, 1e-12],
    [45.7, 1, 3.6e-23, 1e-8],
    [49, 1, 3e-20, 1e-3],
  ])("grows from a seed at the rate %s", (rate, end, seed, tolerance) => {
    const options = { domain: [0, end], conditions: [`u(0) = ${seed}`], tolerance };
    const u = solve(`u'(x) = ${rate}^2*int(u(t), t, 0, x)`, options);
    expectValues(u, (x) => seed * cosh(rate * x), [end], -Math.log10(10 * tolerance));
  });
});

test("a solution that is 0 because its terms cancel is measured by those terms", () => {
  const u = solve("u(x) = 2/sqrt(pi)*int(exp(-t^2), t, 0, x) - erf(x)", { domain: [0, 1] });
  expect(abs(u.at(0.7))).toBeLessThan(1e-15);
  expect(u.warnings).toEqual([]);
});

test.each([
  [300, 1],
  [4e4, 0.01],
])("a pulse at %s of width %s is not missed on the half-line", { tags: ["long"] }, (at, width) => {
  const u = solve(`u(x) = int(exp(-((t - ${at})/${width})^2) - u(t)/1000, t, 0, x)`, { domain: [0, Infinity] });
  const exact = (x) => width * sqrt(PI) * exp((width / 2000) ** 2 - (x - at) / 1000);
  expectValues(u, exact, [at + 10, at + 500], 8);
});

test.each([4, 5, 11])("jumps under an integral are followed up to %s", (end) => {
  const u = solve("u(x) = int(sign(sin(pi*t)) - u(t), t, 0, x)", { domain: [0, end] });
  const exact = (k) => tanh(0.5) * (exp(-k) - (-1) ** k);
  expectValues(u, exact, [1, end - 1, end], 12);
});

describe("of several roots", () => {
  const gap = "D(x) = 0.25*int(D(t)*tanh(sqrt(t^2 + D(t)^2)/0.002)/(2*sqrt(t^2 + D(t)^2)), t, -1, 1)";
  const square = "u(x) = 0.09 + int(u(t)^2, t, 0, 1)";

  test("the one at the guess is found, though a coarse space lacks it", () => {
    const u = solve(gap, { guess: "0.0366" });
    expect(u.at(0)).toBeCloseTo(0.0366435703, 10);
    expect(u.warnings).toEqual([]);
  });

  test("one that is 0, or far from the guess, has a warning", () => {
    expect(solve("u(x) = int(u(t)^2, t, 0, 1)", { guess: "0.1" }).warnings).toEqual([
      expect.stringContaining("0 everywhere"),
    ]);
    expect(solve(square, { guess: "20" }).warnings).toEqual([expect.stringContaining("far from the guess")]);
    expect(solve(square, { guess: "1" }).warnings).toEqual([]);
  });
});

describe.each([1e-15, 1, 1e9])("with the unit of length %s", (w) => {
  test("a layer at the end of a half-line is resolved, and so is the limit", { tags: ["long"] }, () => {
    const u = solve(`u(x) = 1 + int(exp(-abs(x - t)/${w})*u(t), t, 0, inf)/(4*${w})`);
    expectValues(u, (x) => 2 - (2 - sqrt(2)) * exp(-x / w / sqrt(2)), [0, w, 1e9 * w], 12);
  });
});

describe("an equation that runs from right to left", () => {
  test.each([
    ["u(x) = exp(X) - int(u(t)/abs(x - t)^0.4, t, A, B)", []],
    ["u(x) = abs(X - 0.3) + int(cos(X*T)*sin(u(t)), t, A, B)", []],
    ["S*u'(x) = 1 + u(x)*int(exp(-T)*S*u'(t), t, A, B)", ["u(0) = 0.5"]],
    ["int(S*u'(t)/abs(x - t)^0.575, t, A, B) = -u(x)", ["u(0) = 1"]],
    ["u(x) = 1 + u(x/2)/3 + int(sin(X*u(t)), t, A, B)", []],
  ])("has the mirror image of the solution of %s", { tags: ["long"] }, (template, conditions) => {
    const [forwards, backwards] = [
      { X: "x", T: "t", A: "0", B: "x", S: "1", domain: [0, 1] },
      { X: "(-x)", T: "(-t)", A: "x", B: "0", S: "(-1)", domain: [-1, 0] },
    ].map(({ domain, ...parts }) =>
      solve(
        template.replace(/[XTABS]/g, (name) => parts[name]),
        { domain, conditions },
      ),
    );
    for (const x of [0, 0.2, 1]) expect(backwards.at(-x)).toBeCloseTo(forwards.at(x), 11);
  });

  test("has its faults named at their own places", () => {
    expect(errorOf(() => solve("u(x) = 1 + int(u(t)^2, t, x, 3)", { domain: [0, 3] }))).toMatchObject({
      code: "blow-up",
      message: expect.stringContaining("near x = 2; start the domain after it"),
    });
    expect(errorOf(() => solve("u(x) = sqrt(x - 2) + int(u(t), t, x, 3)", { domain: [1, 3] }))).toMatchObject({
      code: "not-finite",
      message: expect.stringMatching(/x = 1\b/),
    });
  });
});

test("a kernel whose terms cancel at an end is not taken for an oscillating one", { tags: ["long"] }, () => {
  const u = solve("u(x) = 1 - 33.6^2*int((x + t - max(x, t) - x*t)*u(t), t, 0, 1)");
  expectValues(u, (x) => cosh(33.6 * (x - 0.5)) / cosh(16.8), [0, 0.1, 0.5, 1], 12, 1);
});

test("a large density under a principal value is not taken for no solution", () => {
  const equation = "pv(u(t)/(t - x), t, -1, 1) = 1e10*pi";
  const u = solve(equation, { conditions: ["int(u(t), t, -1, 1) = 0"] });
  expectValues(u, (x) => (1e10 * x) / sqrt(1 - x * x), [cos(1), -0.9], 11);
});

test("a method of fixed size takes a singularity off the diagonal as a part of the kernel", () => {
  const equation = "u(x) = 1 + int(log(abs(x - t - 0.3))*u(t), t, 0, 1)/4";
  const [rough, close] = [solve(equation, { method: "nystrom", check: false }), solve(equation)];
  expect(rough.at(0.41)).toBeCloseTo(close.at(0.41), 3);
});

test.each([
  ["u'(x) = -1e6*u(x)", 1, (x) => exp(-1e6 * x)],
  ["u'(x) = -1e6*(u(x) - 1)", 0, (x) => -Math.expm1(-1e6 * x)],
  ["u'(x) = -1e8*(u(x) - cos(x)) - sin(x)", 1, cos],
])("the stiff equation %s is solved without a warning", (equation, start, exact) => {
  const u = solve(equation, { domain: [0, 10], conditions: [`u(0) = ${start}`] });
  expectValues(u, exact, [1e-6, 3e-5, 4, 10], 12, 1);
  expect(u.warnings).toEqual([]);
});

test.each([1e-6, 1e-8])("a boundary layer of width %s is not called singular", { tags: ["long"] }, (width) => {
  const u = solve(`${width}^2*u''(x) = u(x) - 1`, { domain: [0, 1], conditions: ["u(0) = 0", "u(1) = 1"] });
  expectValues(u, (x) => -Math.expm1(-x / width), [width, 30 * width, 0.5], 12);
});

test("the faint edge of a layer is not taken for noise", { tags: ["long"] }, () => {
  const u = solve("u(x) = 1 + 0.75*int(exp(-abs(x - t)/1e-6)/2e-6*u(t), t, 0, 1)");
  expectValues(u, (x) => 4 - 2 * exp(-x / 2e-6), [0, 3e-5, 4.6e-5, 5e-5, 0.5], 12);
});

test.each([0.05, 0.13, 0.365, 0.575])("a Caputo derivative of order %s has its power series", (order) => {
  const equation = `int(u'(t)/(x - t)^${order}, t, 0, x)/gamma(1 - ${order}) = -u(x)/2`;
  const terms = Array.from({ length: 60 }, (_, k) => (-0.5) ** k / gammaFunction(1 + order * k));
  const u = solve(equation, { domain: [0, 1], conditions: ["u(0) = 1"] });
  expect(u.at(1)).toBeCloseTo(
    terms.reduce((sum, term) => sum + term),
    12,
  );
});

test("a narrow pulse under a Volterra integral is followed up its flank", { tags: ["long"] }, () => {
  const u = solve("u(x) = int(1e6*sech((t - 0.677)/0.001)^2/0.002, t, 0, x)", { domain: [0, 1] });
  expectValues(u, (x) => 1e6 / (1 + exp(-(x - 0.677) / 0.0005)), [0.67, 0.677, 1], 10, 1e3);
});
