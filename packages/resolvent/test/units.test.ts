import { featuresOf } from "@resolvent/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";

const { abs, sqrt } = Math;
const UNITS = [1e-15, 1e-9, 1e-3, 1, 1e12];
const problemOf = (integral, domain) => parseProblem(`u(x) = 1 + ${integral}`, { domain });
const termsOf = (integral, domain) => problemOf(integral, domain).equations[0].terms;
const weightsOf = (kernel, [a, b]) =>
  termsOf(`int((${kernel})*u(t), t, ${a}, ${b})`.replaceAll("Infinity", "inf"), [a, b]).map(
    (one) => one.weights,
  );
const power = (exponent, place = {}) => ({ kind: "power", exponent, ...place });

/** An origin, a length of either sign, and the domain between them. */
const axes = fc
  .tuple(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: -15, max: 12 }), fc.constantFrom(1, -1))
  .map(([shift, exponent, direction]) => {
    const [origin, end] = [shift, shift + 100 * direction].map((place) => Number(`${place}e${exponent - 2}`));
    return { origin, end, length: end - origin, domain: [origin, end].sort((a, b) => a - b) };
  });

describe.each([
  ["the whole line", [-Infinity, Infinity]],
  ["a half-line", [0, Infinity]],
  ["a long interval", [0, 1e13]],
])("on %s, whatever the width of a kernel", (_, domain) => {
  test.each([
    ["1/(0.1 + D^2)", []],
    ["1/(1 + abs(D))", []],
    ["1/(1 + D^4)^0.3", []],
    ["log(1 + D^2)", []],
    ["sin(D)/D", []],
    ["tanh(D)/D", []],
    ["(1 - cos(D))/D^2", []],
    ["1/sqrt(1 - exp(-abs(D)))", [power(-0.5)]],
    ["erf(sqrt(abs(D)))/abs(D)", [power(-0.5)]],
    ["1/sqrt(abs(D + D^3))", [power(-0.5)]],
  ])("%s has the same weights", (kernel, weights) => {
    for (const unit of UNITS)
      expect(weightsOf(kernel.replaceAll("D", `((x - t)/${unit})`), domain), `${unit}`).toEqual([weights]);
  });

  test.each(["1/D^2", "1/sinh(D)", "1/(D^2 + D^4)", "erf(sqrt(abs(D)))/D^2", "1/(D*log(abs(D)))"])(
    "%s diverges",
    (kernel) => {
      for (const unit of UNITS) {
        const error = errorOf(() => weightsOf(kernel.replaceAll("D", `((x - t)/${unit})`), domain));
        expect(error.code).toBe("divergent-integral");
      }
    },
  );
});

test("a root inside a function weakens a pole", () => {
  const [{ kernel }] = termsOf("int(sin(sqrt(x - t))/(x - t)*u(t), t, 0, x)", [0, 1]);
  expect(kernel(0.5, 0.5, 0)).toBeCloseTo(1, 14);
  // This is the sine integral at sqrt(x).
  expect(solve("u(x) = int(sin(sqrt(x - t))/(x - t), t, 0, x)/2", { domain: [0, 1] }).at(1)).toBeCloseTo(
    0.946083070367183,
    11,
  );
});

test("a sum of order 0.97 is no pole", () => {
  expect(weightsOf("1/(abs(x - t)^0.97 + abs(x - t))", [0, 1])).toEqual([[]]);
});

describe.each(UNITS)("on a half-line in units of %d", (unit) => {
  test("a weight at a fixed place is found", () => {
    expect(weightsOf(`exp(-t/${unit})/sqrt(abs(t/${unit} - 3))`, [0, Infinity])).toEqual([
      [power(-0.5, { at: expect.toSatisfy((at) => abs(at / unit - 3) < 1e-15) })],
    ]);
  });

  test.each([
    ["(Z - sin(Z))/Z^3", 1e-6, 1 / 6],
    ["exp(-Z)*(1 + Z*log(Z))", 0, 1],
  ])("%s has its limit", (formula, z, expected) => {
    const text = `u(x) = ${formula.replaceAll("Z", `(x/${unit})`)} + int(u(t), t, 0, x)/${unit}`;
    const { forcing } = parseProblem(text, { domain: [0, Infinity] }).equations[0];
    expect(forcing(z * unit)).toBeCloseTo(expected, 12);
  });
});

test.each([
  ["exp(-0.651*log(abs(x - t)))", "abs(x - t)^(-0.651)"],
  ["e^(-log(max(x, t) - min(x, t))/2)", "1/sqrt(abs(x - t))"],
  ["exp(t - 0.3*log(abs(x - t)) + 0.5*log(t))", "exp(t)*sqrt(t)/abs(x - t)^0.3"],
  ["exp(-0.4*(log(abs(x - t)) - log(3)))", "(abs(x - t)/3)^(-0.4)"],
  ["1/sqrt(10^log10(t))", "1/sqrt(t)"],
])("%s is %s", (...kernels) => {
  const [[spelt], [plain]] = kernels.map((kernel) => termsOf(`int(${kernel}*u(t), t, 0, 1)`, [0, 1]));
  expect(spelt.weights).toEqual(plain.weights);
  for (const t of [0, 0.2, 0.6])
    expect(spelt.kernel(0.6, t, 0.6 - t)).toBeCloseTo(plain.kernel(0.6, t, 0.6 - t), 14);
});

describe("for any origin, direction and unit", () => {
  /** The integral is that of u(t) / sqrt(|x - t| / |length|) from the origin to x, times a factor. */
  function expectAbel(integral, { origin, length, domain }, factor = 1) {
    const [{ from, to, weights, kernel, convolution }, ...others] = termsOf(integral, domain);
    expect([from, to]).toEqual(expect.arrayContaining([origin, "x"]));
    expect([weights, convolution, others]).toEqual([[power(-0.5)], true, []]);
    expect(featuresOf(problemOf(integral, domain))).not.toContain("delay");
    for (const gap of [0, length / 4]) {
      const x = origin + length / 2;
      const value = (to === "x" ? 1 : -1) * kernel(x, x - gap, gap);
      expect(value / factor / sqrt(abs(length))).toBeCloseTo(1, 13);
    }
  }
  const forAll = (check) => fc.assert(fc.property(axes, check), { numRuns: 30 });

  test("a distance whose constants cancel is the gap", () =>
    forAll((axis) => {
      const [x, t] = ["x", "t"].map((name) => `(${name} - (${axis.origin}))/(${axis.length})`);
      expectAbel(`int((1/(${x} - ${t}))^0.5*u(t), t, x, ${axis.origin})`, axis, -1);
    }));

  test("u(x - (t - origin)) becomes u(t)", () =>
    forAll((axis) => {
      const elapsed = `(t - (${axis.origin}))`;
      const body = `u(x - ${elapsed})/sqrt(${elapsed}/(${axis.length}))`;
      expectAbel(`int(${body}, t, ${axis.origin}, x)`, axis);
      expectAbel(`int(${body}, t, x, ${axis.origin})`, axis, -1);
    }));

  test("u(x - length*t) becomes u(t)", () =>
    forAll((axis) => {
      const { origin, length } = axis;
      expectAbel(`int(u(x - (${length})*t)/sqrt(t), t, 0, (x - (${origin}))/(${length}))`, axis, 1 / length);
    }));
});

test("a window that only comes close to the origin stays a delay", () => {
  expect(featuresOf(problemOf("int(u(x - t + 1e-12), t, 0, x)", [0, 1]))).toContain("delay");
});

test.each(["sqrt(abs(x - t - 0.5))", "1 + cbrt(x - t - 0.3)", "(x - t - 0.3)*log(abs(x - t - 0.3))"])(
  "the bounded %s needs no lag, so a method of fixed size takes it",
  { tags: ["long"] },
  (kernel) => {
    const text = `u(x) = 1 + 0.3*int((${kernel})*u(t), t, 0, 1)`;
    const expected = solve(text, { tolerance: 1e-6 }).at(0.7);
    expect(solve(text, { method: "nystrom", check: false }).at(0.7)).toBeCloseTo(expected, 3);
  },
);
