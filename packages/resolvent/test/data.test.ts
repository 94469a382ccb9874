import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseProblem, solve, sweep } from "../src";
import { cubicSpline } from "../src/data/spline";

const samples = (f, count, [a, b] = [0, 1]) =>
  Array.from({ length: count }, (_, k) => a + ((b - a) * k) / (count - 1)).map((x) => [x, f(x)]);
const fredholm = "u(x) = g(x) + int(x*t*u(t), t, 0, 1)";
const forcing = (x) => Math.exp(x) - x;

describe("the spline", () => {
  test("reproduces a polynomial of degree up to 3, and its derivatives, on any knots", () => {
    const widths = fc.array(fc.double({ min: 0.05, max: 1, noNaN: true }), { minLength: 1, maxLength: 9 });
    fc.assert(
      fc.property(widths, fc.double({ min: 0, max: 1, noNaN: true }), (steps, fraction) => {
        const knots = [0];
        for (const step of steps) knots.push(knots.at(-1) + step);
        const n = Math.min(3, steps.length);
        const spline = cubicSpline(
          knots,
          knots.map((x) => (x + 1) ** n),
        );
        const x = fraction * knots.at(-1);
        expect(spline(x, 0)).toBeCloseTo((x + 1) ** n, 8);
        expect(spline(x, 1)).toBeCloseTo(n * (x + 1) ** (n - 1), 8);
        expect(spline(x, 2)).toBeCloseTo(n * (n - 1) * (x + 1) ** (n - 2), 7);
      }),
    );
  });

  test("has order 4 beside the ends too", () => {
    const errorWith = (cells) => {
      const knots = samples(Math.exp, cells + 1).map(([x]) => x);
      const x = 1 - 0.4 / cells;
      return cubicSpline(knots, knots.map(Math.exp))(x, 0) - Math.exp(x);
    };
    expect(Math.log2(errorWith(40) / errorWith(80))).toBeCloseTo(4, 1);
  });
});

test("samples in any order give the forcing, with a warning whose figure covers the true error", () => {
  const u = solve(fredholm, { data: { g: samples(forcing, 11).reverse() }, at: [0.03, 0.55, 0.97] });
  const [, misfit] = u.warnings[0].match(
    /does not cover the interpolation of g between its 11 samples.*up to (.*)\.$/,
  );
  const error = Math.max(...u.values.map(({ at, value }) => Math.abs(value - Math.exp(at))));
  expect(error).toBeLessThan(Number(misfit));
  expect(Number(misfit)).toBeLessThan(1e-3);
});

test.each([
  ["a convolution kernel", "u(x) = 1 + int(g(x - t)*u(t), t, 0, x)", (x) => Math.exp(-x), [0, 1], 2],
  ["a nonlinearity", "u(x) = 1 - int(g(u(t)), t, 0, x)", (u) => u * u, [0, 2], 0.5],
  ["a derivative", "u(x) = g'(x) + g(1/2)*int(u(t), t, 0, 1)", (x) => x ** 3, [0, 1], 3 + 1 / 7],
  ["a function held beyond its range", "u(x) = g(min(x, 0.5))", (x) => x * x, [0, 0.5], 0.25],
])("data may be %s", (_, equation, f, range, expected) => {
  const u = solve(equation, { domain: [0, 1], data: { g: samples(f, 41, range) } });
  expect(u.at(1)).toBeCloseTo(expected, 7);
});

test("data serve complex equations, boxes, eigenproblems, Taylor arithmetic and sweeps", () => {
  const data = { g: samples((x) => x, 3), h: samples((x) => 2 * x, 3) };
  const close = (value) => expect.closeTo(value, 10);
  expect(solve("u(x) = g(x) + i*h(x)", { domain: [0, 1], data }).at(0.5)).toEqual([close(0.5), close(1)]);
  const box = "u(x,y) = g(x)*h(y) + int(int(u(s,t), s, 0, 1), t, 0, 1)/2";
  expect(solve(box, { data }).at([1, 1])).toEqual(close(2.5));
  const eigen = solve("lambda*u(x) = int(g(x)*h(t)*u(t), t, 0, 1)", { data, count: 1 });
  expect(eigen.eigenvalues).toEqual([close(2 / 3)]);
  expect(solve("u(x) = x + int(x*g(t)*u(t), t, 0, 1)", { data, method: "gauss-turan" }).at(1)).toEqual(
    close(1.5),
  );
  const answers = sweep("u(x) = c*g(x) + int(u(t), t, 0, 1)/2", "c", [1, 2], { data });
  expect(answers.map(({ at }) => at(1))).toEqual([close(1.5), close(3)]);
});

test.each([{ noise: 1e-4 }, {}])(
  "the knots of noisy data do not cut up a regularised solution, given %j",
  { tags: ["long"] },
  (options) => {
    // The Laplace transform of exp(t) on [0, 1].
    const g = samples((x) => Math.expm1(1.001 - x) / (1.001 - x) + 1.4e-4 * Math.sin(1e4 * x * x), 31);
    const u = solve("g(x) = int(exp(-x*t)*u(t), t, 0, 1)", { data: { g }, ...options });
    const error = Math.max(...u.values.map(({ at, value }) => Math.abs(value / Math.exp(1.001 * at) - 1)));
    expect(error).toBeLessThan(Math.min(0.05, u.errorEstimate));
    expect(u.errorEstimate).toBeLessThan(0.5);
  },
);

test("noise steers the regularisation", () => {
  const g = samples((x) => (4 / 3) * x ** 1.5 + 1e-3 * Math.sin(1e4 * x * x), 41);
  const u = solve("g(x) = int(u(t)/sqrt(x - t), t, 0, x)", { domain: [0, 1], data: { g }, noise: 7e-4 });
  expect(u.warnings.join()).toContain("the stated noise");
  expect(Math.abs(u.at(0.5) - 0.5)).toBeLessThan(0.01);
  expect(() => solve("u(x) = 1 + int(u(t), t, 0, 1)/2", { noise: 0.1 })).toThrow(/first kind.*Leave it out/);
});

test.each([
  [fredholm, [0, 0.9], "g is needed at 1, but its samples run from 0 to 0.9."],
  ["u(x) = 1 + int(g(x - t)*u(t), t, 0, 1)", [0, 1], "g is needed at -1,"],
  ["u(x) = g(x) + int(exp(-x - t)*u(t), t, 0, inf)", [0, 1], "g is needed at inf,"],
  ["u(x) = g(2) + int(u(t), t, 0, 1)/2", [0, 1], "The samples of g run from 0 to 1 only."],
])("%s is refused before the solve for samples on %j", (equation, range, message) => {
  expect(() => parseProblem(equation, { data: { g: samples(Math.cos, 5, range) } })).toThrow(message);
});

test("a solution that leaves the range of its data is told so", () => {
  const options = { domain: [0, 2], data: { g: samples((u) => u, 4, [0, 3]) }, method: "marching" };
  expect(() => solve("u(x) = 1 + int(g(u(t)), t, 0, x)", options)).toThrow(/g is needed at 3.*run from 0 to 3/);
});

test.each([
  [[], /must map names to samples/],
  [{ g: "g.csv" }, /list of pairs/],
  [{ g: [[0, 1]] }, /two points or more/],
  [
    {
      g: [
        [0, 1],
        [1, Number.NaN],
      ],
    },
    /Sample 2 of g/,
  ],
  [
    {
      g: [
        [0, 1],
        [1, 1],
        [0, 2],
      ],
    },
    /two values at 0/,
  ],
  [{ sin: [] }, /already has a meaning/],
  [{ g: Array(100_001) }, /at most 100000 samples/],
  [Object.fromEntries(Array.from({ length: 17 }, (_, k) => [`g${k}`, []])), /at most 16 functions/],
])("malformed data fail with the cause (%#)", (data, message) => {
  expect(() => solve(fredholm, { data })).toThrow(message);
});

test.each([
  "u(x) = ln(e) + int(u(t) / (π × (1 + (x − t)**2)), t, −1, 1)",
  "\ufeffu(x)\u00a0=\u200b 1 +\r\n\tint(u(t) ∕ (pi ⋅ (1 + (x – t)^2)), \\\n t, ‑1, 1)",
  "𝑢(𝑥) = 1 + int(𝑢(𝑡)/(𝜋∗(1 + (𝑥 − 𝑡)^2)), 𝑡, —1, 1)",
])("%j is read as it was pasted", (equation) => {
  expect(solve(equation).at(0)).toBeCloseTo(1.91903199312695, 12);
});
