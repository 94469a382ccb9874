import { featuresOf } from "@resolvent/core";
import { factsOf } from "@resolvent/core/engine";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";

const { abs, cos, exp, log, PI, sin, sqrt } = Math;
const termsOf = (kernel, [a, b], to = b) =>
  parseProblem(`u(x) = 1 + int((${kernel})*u(t), t, ${a}, ${to})`, { domain: [a, b] }).equations[0].terms;
const forcingOf = (formula, domain) =>
  parseProblem(`u(x) = ${formula} + int(u(t), t, 0, x)`, { domain }).equations[0].forcing;
const expectClose = (value, expected, tolerance) =>
  expect(abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance * abs(expected));
const sinc = (z) => (z === 0 ? 1 : sin(z) / z);

describe("parts may overflow where the whole does not", () => {
  test.each([
    ["exp(x)/(1 + exp(x))^2", 400, exp(-400)],
    ["exp(x)/(1 + exp(x))^2", 1e6, 0],
    ["exp(x)/(1 + exp(x))", 1e30, 1],
    ["x^3*exp(x)/(exp(x) - 1)", 800, 800 ** 3],
    ["cosh(x - 3)/cosh(x)", 712, exp(-3)],
    ["sinh(x)^2*sech(x + 1)^2", 5000, exp(-2)],
    ["exp(-x)*exp(x - 50)", 750, exp(-50)],
    ["x/log(1 + exp(x))", 1000, 1],
    ["log(exp(-x) + exp(-2*x))", 1000, -1000],
    ["x^200*exp(-x)/gamma(x + 1)", 200, 1 / sqrt(400 * PI) / exp(1 / 2400 - 1 / (360 * 200 ** 3))],
    ["exp(x^2)*erfc(x)", 1000, (1 - 0.5e-6 + 0.75e-12) / (1000 * sqrt(PI))],
  ])("%s at %d", (formula, x, expected) => expectClose(forcingOf(formula, [0, Infinity])(x), expected, 1e-12));

  test("a true overflow stays one", () => expect(forcingOf("exp(2*x)/exp(x)", [0, 800])(750)).toBe(Infinity));
});

test.each([
  "exp(t)/exp(x)",
  "exp(-x)*exp(t)",
  "exp(t/2)^2/e^x",
  "2^(t/log(2))/exp(x)",
  "cosh(x - t) - sinh(x - t)",
  "exp(min(x, t))/exp(max(t, x))",
  "exp(t - max(x, t))",
])("%s is the convolution with exp(-gap)", (kernel) => {
  const [term] = termsOf(kernel, [0, 800], "x");
  expect(term.convolution).toBe(true);
  expect(term.separable).toBeUndefined();
  expectClose(term.kernel(790, 760, 30), exp(-30), 1e-14);
});

test.each([
  ["1/sqrt(max(x, t) - min(x, t))", { kind: "power", exponent: -0.5 }],
  ["(x + t - 2*min(t, x))^(-0.3)", { kind: "power", exponent: expect.closeTo(-0.3, 14) }],
  ["log(abs(x^2 - t^2 + x - t)/(x + t + 1))", { kind: "log" }],
  ["log(abs((x - t)*(x + t + 1))) - log(x + t + 1)", { kind: "log" }],
  ["1/sqrt(abs(x - t - 0.5))", { kind: "power", exponent: -0.5, lag: 0.5 }],
  ["sqrt(3/abs(3*t - 3*x + 1))", { kind: "power", exponent: -0.5, lag: expect.closeTo(1 / 3, 15) }],
  ["log(abs(x - t + 0.3))", { kind: "log", lag: -0.3 }],
])("%s is a bare weight", (kernel, weight) => {
  const terms = termsOf(kernel, [0, 1]);
  expect(terms.map(({ weights }) => weights)).toEqual([[weight]]);
  for (const gap of [-0.3, 0.5, 0.1]) expectClose(terms[0].kernel(0.6, 0.6 - gap, gap), 1, 1e-15);
});

describe("what the weights leave is accurate up to the diagonal", () => {
  const chord = "((cos(x) - cos(t))^2 + (sin(x) - sin(t))^2)";
  const across = "(cos(t) + 0.65*cos(2*t) - 0.65 - cos(x) - 0.65*cos(2*x) + 0.65)";
  const up = "(1.5*sin(t) - 1.5*sin(x))";
  const kite = `(1.5*cos(t)*${across} + (sin(t) + 1.3*sin(2*t))*${up})/(${across}^2 + ${up}^2)`;

  /** The same by the addition theorems, with the half gap h and the middle m. */
  const kiteKernel = (x, gap) => {
    const [h, m] = [gap / 2, x - gap / 2];
    const slope = sin(m) + 1.3 * sin(2 * m) * cos(h);
    const numerator =
      1 +
      1.3 * (sin(m) * sin(2 * m) * cos(h) + 2 * cos(m) * cos(2 * m) * cos(h) + cos(m) * sin(2 * m) * sin(h));
    return (0.75 * numerator) / (slope ** 2 + 2.25 * cos(m) ** 2);
  };

  // biome-ignore format: a table
  const cases = [
    ["a chord's logarithm", `log(${chord})`, [0, 2 * PI], (_, gap) => 2 * log(sinc(gap / 2))],
    ["a divided difference", "(sin(x) - sin(t))/(x - t)", [0, 3], (x, gap) => cos(x - gap / 2) * sinc(gap / 2)],
    ["the circle's double layer", `(1 - cos(x - t))/${chord}`, [0, 2 * PI], () => 0.5],
    ["the kite's double layer", kite, [0, 2 * PI], kiteKernel],
    ["a ratio under a root", "1/sqrt(abs(1 - t/x))", [1, 2], (x) => sqrt(x)],
    ["Hadamard's kernel", "abs(log(x/t))^(-0.5)", [1, 2], (x, gap) => (gap ? sqrt(-gap / Math.log1p(-gap / x)) : sqrt(x))],
    ["a polynomial's logarithm", "log(abs(x^3 - t^3))", [1, 2], (x, gap) => log(3 * x * x - 3 * x * gap + gap * gap)],
    ["two poles that cancel", "exp(t)/(exp(t) - exp(x)) + 1/(x - t)", [0, 1],
      (_, z) => 1 / 2 - z / 12 + z ** 3 / 720 - z ** 5 / 30240 + z ** 7 / 1209600 - z ** 9 / 47900160],
    ["a second difference", "(exp(t) - exp(x) - exp(x)*(t - x))/(x - t)^2/exp(x)", [0, 1],
      (_, gap) => Array.from({ length: 16 }, (_, k) => 18 - k).reduce((rest, k) => 1 - (gap * rest) / k, 1) / 2],
  ];
  test.each(cases)("%s", (_, text, [a, b], expected) => {
    const { kernel } = termsOf(text, [a, b]).at(-1);
    const agrees = (percent, power, sign) => {
      const [x, gap] = [a + (percent / 100) * (b - a), sign * 0.2 * (b - a) * 2 ** -power];
      expect(abs(kernel(x, x - gap, gap) - expected(x, gap))).toBeLessThan(5e-14);
    };
    const powers = fc.oneof(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 0, max: 100 }));
    fc.assert(fc.property(fc.integer({ min: 20, max: 80 }), powers, fc.constantFrom(1, -1, 1, -1, 0), agrees), {
      numRuns: 300,
    });
  });

  test("and up to the corners of a period", () => {
    const [[{ kernel }], [, remainder]] = [kite, `log(${chord})`].map((text) => termsOf(text, [0, 2 * PI]));
    for (const t of [1e-2, 1e-5, 1e-9, 1e-13, 0]) {
      const x = 2 * PI - t;
      expectClose(kernel(x, t, x - t), kiteKernel(x, x - t), 1e-13);
      expectClose(kernel(t, x, t - x), kiteKernel(t, t - x), 1e-13);
      expect(remainder.kernel(x, t, x - t)).toSatisfy(Number.isFinite);
    }
  });

  test("in any unit", () => {
    for (const unit of [1e-12, 1e-3, 1e12]) {
      const [{ kernel }] = termsOf(`(sin(x/${unit}) - sin(t/${unit}))/((x - t)/${unit})`, [0, unit]);
      for (const gap of [1e-3, 1e-9, 1e-20, 0])
        expectClose(
          kernel(0.5 * unit, (0.5 - gap) * unit, gap * unit),
          cos(0.5 - gap / 2) * sinc(gap / 2),
          1e-14,
        );
    }
  });

  test("the kite's double layer integrates to pi, as Gauss's law says", { tags: ["long"] }, () => {
    expect(solve(`u(x) = 1 - int(${kite}*u(t), t, 0, 2*pi)/pi`).at(1)).toBeCloseTo(0.5, 12);
  });
});

describe("a singularity beside the diagonal", () => {
  const lagsOf = (...args) => termsOf(...args).flatMap(({ weights }) => weights.map(({ lag }) => lag ?? 0));

  test("is a weight only if it passes through the region of integration", () => {
    expect(lagsOf("log(abs(x - t + 0.3))", [0, 1], "x")).toEqual([]);
    expect(lagsOf("log(abs(sin((x - t)/2)))", [0, 2 * PI])).toEqual([0]);
    const images = [0, expect.closeTo(-2 * PI, 12), expect.closeTo(2 * PI, 12)];
    expect(lagsOf("log(abs(sin((x - t)/2)))", [0, 10])).toEqual(images);
    expect(lagsOf("log((cos(x) - cos(t))^2 + (sin(x) - sin(t))^2)", [0, 10])).toEqual(images);
    expect(lagsOf("1/sqrt(x - t - 0.25)", [0, 1], "x - 0.25")).toEqual([0.25]);
  });

  test.each([
    ["cos(x*t)/sqrt(abs(x - t - 0.5)) + 1", (x, t) => cos(x * t) / sqrt(abs(x - t - 0.5)) + 1],
    ["log(abs((x - t)^2 - 0.09))", (x, t) => log(abs((x - t) ** 2 - 0.09))],
    ["1/cbrt(exp(x) - exp(t + 0.2))", (x, t) => 1 / Math.cbrt(exp(x) - exp(t + 0.2))],
  ])("%s is the sum of its weighted parts", (text, expected) => {
    const terms = termsOf(text, [0, 1]);
    expect(terms.some(({ weights }) => weights.some(({ lag }) => lag))).toBe(true);
    for (const t of [0.05, 0.55, 0.95]) {
      const weightAt = ({ kind, exponent, lag = 0 }) =>
        kind === "log" ? log(abs(0.7 - lag - t)) : abs(0.7 - lag - t) ** exponent;
      const parts = terms.map(({ weights, kernel }) =>
        weights.reduce((product, weight) => product * weightAt(weight), kernel(0.7, t, 0.7 - t)),
      );
      expectClose(
        parts.reduce((total, part) => total + part),
        expected(0.7, t),
        1e-13,
      );
    }
  });

  test("diverges if it is a pole", () => {
    expect(errorOf(() => termsOf("1/abs(x - t - 0.9)", [0, 1])).code).toBe("divergent-integral");
  });

  test("is a ridge where it only touches a corner", () => {
    const [, { kernel }] = termsOf("log((cos(x) - cos(t))^2 + (sin(x) - sin(t))^2)", [0, 2 * PI]);
    expect(factsOf(kernel).ridges.map(({ at }) => at(0))).toEqual(expect.arrayContaining([2 * PI, -2 * PI]));
  });
});

describe("an unknown at a multiple of t", () => {
  const problemOf = (right, domain) => parseProblem(`u(x) = 1 - ${right}`, { domain });

  test.each([
    ["sqrt(x)*int(u(x*t)/sqrt(1 - t), t, 0, 1)", [0, 2]],
    ["int(sqrt(x)*u(x*(1 - t))/sqrt(t), t, 0, 1)", [0, 2]],
    ["sqrt(x - 1)*int(u(1 + (x - 1)*t)/sqrt(1 - t), t, 0, 1)", [1, 3]],
    ["sqrt(x/2)*int(u(x*t/2)/sqrt(2 - t), t, 0, 2)", [0, 2]],
  ])("%s is Abel's integral", (right, domain) => {
    const abel = problemOf(`int(u(t)/sqrt(x - t), t, ${domain[0]}, x)`, domain);
    expect(featuresOf(problemOf(right, domain))).toEqual(featuresOf(abel));
    const at = (text) => solve(`u(x) = 1 - ${text}`, { domain }).at(1.7);
    expect(at(right)).toBeCloseTo(at(`int(u(t)/sqrt(x - t), t, ${domain[0]}, x)`), 12);
  });

  test("stays as it is where the integral does not vanish with its range", () => {
    expect(featuresOf(problemOf("int(u(x*t), t, 0, 1)", [0, 1]))).toContain("delay");
    expect(featuresOf(problemOf("x*int(u(x*t)*u(t), t, 0, 1)", [0, 1]))).toContain("delay");
  });
});
