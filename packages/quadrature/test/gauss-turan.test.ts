import {
  collocation,
  composite,
  galerkin,
  gaussJacobi,
  integralEquation,
  integrate,
  legendreSpace,
  maxError,
  solve,
} from "@resolvent/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import { gaussTuran, integrateSeries, taylor } from "../src";

const standard = (options) => gaussTuran(options).withDerivatives([-1, 1]);
const relatively = (values, digits) =>
  values.map((value) =>
    expect.toSatisfy(
      (ours) => Math.abs(ours - value) <= 10 ** -digits * Math.abs(value) + 1e-16 * (value === 0),
      `${value}`,
    ),
  );

test.each([
  [
    4,
    2,
    0,
    -0.8998292126759577,
    [3.15604205995237e-1, 1.51791927219611e-2, 1.2139765322118e-3, 2.67403743232684e-5, 5.42643517701056e-7],
  ],
  [
    4,
    2,
    1,
    -0.3659243547589185,
    [6.84395794004763e-1, 1.35560935365799e-2, 1.04801638393374e-2, 1.12802510147752e-4, 2.63642355097802e-5],
  ],
  [2, 1, 0, -0.6292111283499094, [1, 0.0962917683379898, 0.0293011968537382]],
  [3, 1, 0, -0.8144391855777632, [0.533316405921778, 0.0311646665971355, 0.00410748072925952]],
  [3, 1, 1, 0, [0.933367188156444, 0, 0.0221270849781758]],
  [1, 2, 0, 0, [2, 0, 2 / 6, 0, 2 / 120]],
])("the rule with n = %d and s = %d has its known node %d", (points, s, index, node, expected) => {
  const { nodes, weights } = standard({ points, s });
  expect([nodes[index], ...weights[index]]).toEqual(relatively([node, ...expected], 13));
  expect([...weights[points - 1 - index]]).toEqual(
    relatively(
      expected.map((weight, k) => (-1) ** k * weight),
      13,
    ),
  );
});

test("the rule with n = 4 and s = 2 first fails at degree 24", () => {
  const miss = (degree) =>
    2 / (degree + 1) -
    integrateSeries((t) => taylor.power(t, degree), gaussTuran({ points: 4, s: 2 }), [-1, 1]);
  expect([miss(22), miss(24)]).toEqual([expect.closeTo(0, 14), expect.closeTo(1.60409544e-6, 13)]);
});

test("every rule is exact to degree 2 (s + 1) n - 1, for any Jacobi weight and on any interval", () => {
  const sizes = fc.record({
    points: fc.integer({ min: 1, max: 12 }),
    s: fc.integer({ min: 0, max: 5 }),
    alpha: real(-0.9, 1),
    beta: real(-0.9, 1),
  });
  fc.assert(
    fc.property(sizes, anyDomain, ({ s, ...gauss }, [a, b]) => {
      const rule = gaussTuran({ s, ...gauss });
      expect(rule.degree).toBe(2 * (s + 1) * gauss.points - 1);
      const exact = integrate(
        (t) => ((t - a) / (b - a)) ** rule.degree,
        gaussJacobi({ ...gauss, points: 80 }).on([a, b]),
      );
      const sum = integrateSeries(
        (t) => taylor.power(taylor.divide(taylor.subtract(t, a), b - a), rule.degree),
        rule,
        [a, b],
      );
      expect(sum / exact).toBeCloseTo(1, 11);
    }),
  );
});

test.each([
  [100, 1, 13],
  [30, 5, 13],
  [10, 12, 12],
  [20, 20, 10],
])("the rule with n = %d and s = %d keeps %d digits", { tags: ["long"] }, (points, s, digits) => {
  const frequency = ((s + 1) * points) / 8;
  const sum = integrateSeries(
    (t) => taylor.cos(taylor.multiply(frequency, t)),
    gaussTuran({ points, s }),
    [-1, 1],
  );
  expect(sum).toBeCloseTo((2 * Math.sin(frequency)) / frequency, digits);
});

test("for the Chebyshev weight the nodes are the Chebyshev zeros, whatever s is", () => {
  for (const s of [1, 4]) {
    const zeros = [0, 1, 2, 3, 4].map((k) => expect.closeTo(-Math.cos(((2 * k + 1) * Math.PI) / 10), 14));
    expect([...standard({ points: 5, s, alpha: -0.5, beta: -0.5 }).nodes]).toEqual(zeros);
  }
});

test("a composite rule keeps its derivatives, and has order 2 (s + 1) n", () => {
  const [coarse, fine] = [4, 8].map(
    (cells) =>
      integrateSeries(taylor.exp, composite(gaussTuran({ points: 1, s: 2 }), cells), [1, 3]) -
      Math.exp(3) +
      Math.E,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(6, 1);
});

describe("Taylor arithmetic", () => {
  const { add, subtract, multiply, divide, power, sqrt, exp, log, sin, cos, tan, sinh, cosh, atan } = taylor;
  const anySeries = fc
    .tuple(real(0.5, 1.2), fc.array(real(-0.5, 0.5), { minLength: 6, maxLength: 6 }))
    .map(([value, rest]) => Float64Array.of(value, ...rest));

  test("gives the known series", () => {
    const t = Float64Array.of(0, 1, 0, 0, 0, 0);
    expect([...tan(t)]).toEqual([0, 1, 0, 1 / 3, 0, 2 / 15].map((c) => expect.closeTo(c, 15)));
    expect([...log(add(1, t))]).toEqual([0, 1, -1 / 2, 1 / 3, -1 / 4, 1 / 5].map((c) => expect.closeTo(c, 15)));
    expect([...power(t, 3)]).toEqual([0, 0, 0, 1, 0, 0]);
  });

  test.each([
    ["exp log", (z) => exp(log(z))],
    ["a varying exponent", (z) => power(power(z, z), divide(1, z))],
    ["atan tan", (z) => atan(tan(z))],
    ["a squared root", (z) => power(sqrt(z), 2)],
    ["a quotient of powers", (z) => divide(power(z, -1.5), power(z, -2.5))],
    ["the circular identity", (z) => multiply(z, add(power(sin(z), 2), power(cos(z), 2)))],
    ["the hyperbolic identity", (z) => subtract(0, log(subtract(cosh(z), sinh(z))))],
  ])("returns any series through %s", (_, identity) => {
    fc.assert(
      fc.property(
        anySeries,
        (z) => void expect([...identity(z)]).toEqual([...z].map((c) => expect.closeTo(c, 10))),
      ),
    );
  });
});

describe.each([collocation, galerkin])("%o with the rule", (project) => {
  const basis = {
    name: "polynomials",
    on: ([a, b]) => legendreSpace([a, (a + b) / 2, b], { degree: 10, orthonormal: true }),
  };
  const method = project(basis, { rule: gaussTuran({ points: 4, s: 2 }) });
  const forcing = (x) => Math.exp(x) - (x * (Math.exp(2 * x) - Math.exp(2))) / 200;
  const problemWith = (term) => integralEquation({ domain: [1, 2], forcing, terms: [{ to: "x", ...term }] });
  const nonlinear = { kernel: (x) => x / 100, nonlinearity: (_, u) => u * u };
  const series = (x, _, u) => taylor.multiply(x / 100, taylor.multiply(u, u));

  test.each([
    ["the series of a nonlinear term", { ...nonlinear, kernel: (x) => x / 50, series }],
    [
      "the series of a linear term",
      { kernel: () => 7, series: (x, t, u) => taylor.multiply(x / 100, taylor.multiply(taylor.exp(t), u)) },
    ],
    ["plain values where there is no series", nonlinear],
    ["plain values where the series is NaN", { ...nonlinear, series: (_, t) => t.map(() => Number.NaN) }],
  ])("uses %s", (_, term) => {
    // Where there is a series the plain kernel is wrong on purpose, which shows that it is not used.
    expect(maxError(problemWith(term), solve(problemWith(term), method), Math.exp)).toBeLessThan(1e-13);
  });
});

test.each([
  [() => gaussTuran({ points: 3 }), /s must be/],
  [() => gaussTuran({ points: 101, s: 1 }), /at most 100/],
  [() => gaussTuran({ points: 3, s: 1, alpha: 2 }), /alpha must be/],
  [() => integrateSeries(taylor.exp, gaussJacobi({ points: 3 }), [0, 1]), /needs a rule with derivatives/],
  [() => integrateSeries(taylor.sqrt, gaussTuran({ points: 1, s: 1 }), [-1, 1]), /derivatives is NaN at t = 0/],
  [() => integrateSeries(Math.exp, gaussTuran({ points: 1, s: 1 }), [0, 1]), /derivatives is NaN/],
  [() => taylor.exp(2), /takes a series/],
  [() => taylor.add(new Float64Array(2), new Float64Array(3)), /of one length/],
])("bad input is named (%#)", (action, message) => {
  expect(errorOf(action).message).toMatch(message);
});
