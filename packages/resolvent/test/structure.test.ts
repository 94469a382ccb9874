import { featuresOf } from "@resolvent/core";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";

const problemOf = (equation, options = {}) => parseProblem(equation, { domain: [0, 1], ...options });
const termsOf = (integrand, to = "1", operator = "int") =>
  problemOf(`u(x) = ${operator}(${integrand}, t, 0, ${to})`).equations[0].terms;

test.each([
  ["u(x) = x + int(x*t*u(t)/2 - sin(t)*u(t), t, 0, 1)", "fredholm"],
  ["x + int(u(t), t, 0, x) = 2*u(x)", "volterra"],
  ["u(x) = exp(x)*(1 + int(u(t) - cos(t), t, 0, x))/3", "volterra"],
  ["u(x) = 1 + int(exp(-t)*u(x - t), t, 0, x)", "volterra"],
  ["u(x) = int(x*u(t)^2*t, t, 0, 1)", "fredholm nonlinear"],
  ["u(x) = int(sin(x*u(t)), t, 0, 1)", "fredholm nonlinear urysohn"],
  ["u(x) = int(u(x)*u(t), t, 0, 1)", "fredholm nonlinear outer"],
  ["u(x) = exp(-int(u(t), t, 0, x))", "nonlinear outer volterra"],
  ["(1 + x)*u(x) = int(u(t), t, 0, 1) + int(u(t), t, x, 1)", "coefficient fredholm volterra"],
  ["u(x) = u(0)/2 + int(u(t), t, 0, 1)", "coefficient fredholm point-values"],
  ["x = int(u(t), t, 0, x)", "first-kind volterra"],
  ["u(x) = 1 + int(u(t/2), t, 0, x)", "delay volterra"],
  ["u(x) = 1 + int((u(t) - u(x))/(t - x), t, 0, 1)", "delay fredholm nonlinear urysohn"],
])("%s has the narrowest class", (equation, features) => {
  expect([...featuresOf(problemOf(equation))].sort().join(" ")).toBe(features);
});

describe("singular weights are found, and times their kernels they are the integrand", () => {
  const power = (exponent, at) => ({ kind: "power", exponent, ...(at !== undefined && { at }) });
  const log = { kind: "log" };
  const weightAt = ({ kind, exponent, at }, x, t) => {
    const offset = (at ?? x) - t;
    return kind === "power"
      ? Math.abs(offset) ** exponent
      : kind === "log"
        ? Math.log(Math.abs(offset))
        : 1 / offset;
  };

  test.each([
    ["1/sqrt(x - t)", "x", [[power(-0.5)]], (x, t) => (x - t) ** -0.5],
    [
      "cos(x)/abs(2*t - 2*x)^(1/3)",
      "1",
      [[power(-1 / 3)]],
      (x, t) => Math.cos(x) / Math.cbrt(2 * Math.abs(t - x)),
    ],
    ["((x - t)^2)^(-0.2)", "1", [[power(-0.4)]], (x, t) => Math.abs(x - t) ** -0.4],
    ["t/sqrt(x^2 - t^2)", "x", [[power(-0.5)]], (x, t) => t / Math.sqrt(x * x - t * t)],
    ["sin(x - t)/abs(x - t)^1.5", "1", [[power(-0.5)]], (x, t) => Math.sin(x - t) / Math.abs(x - t) ** 1.5],
    ["log(abs(x - t))", "1", [[log]], (x, t) => Math.log(Math.abs(x - t))],
    ["log(x - t)", "x", [[log]], (x, t) => Math.log(x - t)],
    ["log(4*sin((x - t)/2)^2)", "1", [[log], []], (x, t) => Math.log(4 * Math.sin((x - t) / 2) ** 2)],
    [
      "x*(1 + 2/sqrt(x - t) - log(x - t))",
      "x",
      [[], [power(-0.5)], [log]],
      (x, t) => x * (1 + 2 / Math.sqrt(x - t) - Math.log(x - t)),
    ],
    ["log(x - t)/sqrt(x - t)", "x", [[log, power(-0.5)]], (x, t) => Math.log(x - t) / Math.sqrt(x - t)],
    ["1/sqrt(t*(1 - t))", "1", [[power(-0.5, 0), power(-0.5, 1)]], (_, t) => (t * (1 - t)) ** -0.5],
    ["log(abs(t - 0.3))", "1", [[{ ...log, at: 0.3 }], []], (_, t) => Math.log(Math.abs(t - 0.3))],
    ["sin(x - t)/(x - t)", "1", [[]], (x, t) => Math.sin(x - t) / (x - t)],
    ["1/sqrt(1e-8 + (x - t)^2)", "1", [[]], (x, t) => (1e-8 + (x - t) ** 2) ** -0.5],
    ["1/(t - x) + t", "pv", [[], [{ kind: "cauchy" }]], (x, t) => 1 / (t - x) + t],
    ["cot((t - x)/2)", "pv", [[{ kind: "cauchy" }]], (x, t) => 1 / Math.tan((t - x) / 2)],
  ])("%s", (kernel, to, weights, expected) => {
    const terms = to === "pv" ? termsOf(`(${kernel})*u(t)`, "1", "pv") : termsOf(`(${kernel})*u(t)`, to);
    const rounded = (list) =>
      JSON.parse(JSON.stringify(list, (_, value) => (typeof value === "number" ? +value.toFixed(12) : value)));
    expect(rounded(terms.map((term) => term.weights))).toEqual(rounded(weights));
    for (const [x, t] of [[0.9, 0.2], ...(to === "x" ? [] : [[0.1, 0.7]])]) {
      const values = terms.map((term) =>
        term.weights.reduce((product, weight) => product * weightAt(weight, x, t), term.kernel(x, t, x - t)),
      );
      expect(values.reduce((sum, value) => sum + value)).toBeCloseTo(expected(x, t), 13);
    }
  });
});

test.each([
  ["u(t)/(x - t)", /meets.*power -1\. If it changes its sign there, write pv/],
  ["u(t)^2/abs(x - t)^1.5", /power -1\.5/],
  ["(1 + u(t))/t", /diverges at 0/],
  ["u(t)*tan(2*t)", /diverges at 0\.7854/],
  ["u(t)/(x + t - 1)^2", /diverges at 0\.61803 when/],
])("the integral of %s is named as divergent", (integrand, message) => {
  expect(errorOf(() => termsOf(integrand))).toMatchObject({
    code: "divergent-integral",
    message: expect.stringMatching(message),
  });
});

test("a kernel takes x - t from the exact gap, however the difference is written", () => {
  const [{ kernel, convolution }] = termsOf("u(t)*sin(3*t - 3*x)*exp(t + 1 - x)");
  expect(kernel(1, 1, 1e-20) / -3e-20).toBeCloseTo(Math.E, 14);
  expect(convolution).toBe(true);
  expect(termsOf("u(t)*sin(t - 2*x)")[0].convolution).toBe(false);
});

test.each([
  ["min(x, t)", [0.8]],
  ["abs(sin(x) - sin(t))", [0.8]],
  ["step(0.25 - abs(x - t))", [0.55, 0.8, 1.05]],
  ["abs(t^2 - 0.09)", [0.3]],
  ["sign(x - 2*t)", [0.4]],
  ["exp(x*t)", []],
])("the integral of %s is split where it changes branch", (kernel, expected) => {
  const splits = termsOf(`${kernel}*u(t)`)[0].splits.map((split) =>
    split === "x" ? 0.8 : typeof split === "number" ? split : split(0.8),
  );
  expect(splits.sort()).toEqual(expected.map((t) => expect.closeTo(t, 14)));
});

test("breakpoints come from the forcing, the kernel and the limits", () => {
  const { breakpoints } = problemOf("u(x) = abs(cos(pi*x)) + int(step(x - 0.2)*u(t), t, max(0, x - 0.7), x)");
  expect(breakpoints).toEqual([0.2, 0.5, 0.7].map((x) => expect.closeTo(x, 15)));
});

test("conditions keep their points, derivatives and integrals", () => {
  const conditions = ["u(0) = 2*u'(1/2) + 3", "int(t*u(t), t, 0, 1) = 4"];
  const [first, second] = problemOf("u''(x) = int(u(t), t, 0, 1)", { conditions }).conditions;
  expect(first.left).toMatchObject([
    { at: 0, derivative: 0, coefficient: 1 },
    { at: 0.5, derivative: 1, coefficient: -2 },
  ]);
  expect([first.forcing(), second.forcing(), second.terms[0].kernel(0, 0.5, -0.5)]).toEqual([3, 4, -0.5]);
});

test("the domain is that of the Fredholm integrals unless it is given", () => {
  expect(parseProblem("u(x) = int(u(t), t, -pi, 0) + int(u(t), t, 1, 0) + int(u(t), t, 0, x)").domain).toEqual([
    -Math.PI,
    1,
  ]);
  expect(parseProblem("u(x) = int(u(t), t, 0, inf)").domain).toEqual([0, Infinity]);
  expect(errorOf(() => parseProblem("u(x) = int(u(t), t, 0, x)")).message).toMatch(/range of x must be given/);
});

test.each([
  ["u(x) = int(int(u(s), s, 0, t), t, 0, x)", "an integral inside an integral"],
  ["u(x) = int(u(t - u(t)), t, 0, x)", "whose argument holds an unknown"],
  ["u(x) = int(u(t), t, 0, u(x))", "as a limit"],
  ["u(x) = int(exp(-t), t, 0, inf) + int(u(t), t, 0, x)", "Give its value as a number"],
])("%s is refused by its kind", (equation, kind) => {
  expect(errorOf(() => problemOf(equation))).toMatchObject({
    code: "unsupported-problem",
    message: expect.stringContaining(kind),
  });
});

test.each([
  ["u(x) = 1 + int(exp(-t)*u(x - t), t, 0, x)", (x) => 1 + x],
  ["u(x) = 1 + int(u(t), t, x, 1)", (x) => Math.exp(1 - x)],
  ["2*u(x) - int(2*(u(t) - t), t, 0, x) = 2*x", (x) => x],
  ["u(x)^3 + u(x) = x^3 + x - x^2/2 + int(u(t), t, 0, x)", (x) => x],
  ["u(x) = 1 + int(u(t), t, 0, x)/(2*x)", () => 2],
  ["u(x) = exp(x) - (e - 1)/4 + int(u(0)*u(t), t, 0, 1)/4", Math.exp],
  ["u(x) = 2/sqrt(pi)*int(exp(-t^2), t, 0, x) - erf(x)", () => 0],
  ["u(x) = x - (x*exp(x) - exp(x) + 1)/(2*x^2) + int(exp(x*t)*u(t), t, 0, 1)/2", (x) => x],
])("%s keeps its meaning", (equation, exact) => {
  for (const { at, value } of solve(equation, { domain: [0, 1] }).values)
    expect(value).toBeCloseTo(exact(at), 12);
});
