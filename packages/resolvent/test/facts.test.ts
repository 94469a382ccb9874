import { factsOf } from "@resolvent/core/engine";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseProblem } from "../src";
import { evaluate } from "../src/algebra/evaluate";
import { apply, constant, subtract, times, X } from "../src/algebra/expression";
import { enclose } from "../src/algebra/interval";
import { OPERATIONS } from "../src/algebra/operations";
import { rootsOf } from "../src/algebra/roots";

const HALF_LINE = [0, Infinity];
const LINE = [-Infinity, Infinity];
const forcingFacts = (forcing, domain, options = {}) =>
  factsOf(parseProblem(`u(x) = ${forcing} + int(u(t), t, 0, x)`, { domain, ...options }).equations[0].forcing);
const termOf = (integrand, to, domain) =>
  parseProblem(`u(x) = 1 + int(${integrand}, t, 0, ${to})`, { domain }).equations[0].terms[0];

/** Each expected place has a landmark within half its width, and of that width within a factor of 2. */
function expectLandmarks(found, expected) {
  expect(found).toHaveLength(expected.length);
  expected.forEach(([at, width], k) => {
    expect(Math.abs(found[k].at - at)).toBeLessThanOrEqual(width / 2 + 1e-15 * Math.abs(at));
    expect(found[k].width).toBeLessThanOrEqual(2 * width);
    expect(found[k].width).toBeGreaterThanOrEqual(width / 2);
  });
}

test("an enclosure holds the values of each operation", () => {
  const number = fc.integer({ min: -8000, max: 8000 }).map((k) => k / 1000);
  const fraction = fc.integer({ min: 0, max: 16 }).map((k) => k / 16);
  for (const [name, { length }] of Object.entries(OPERATIONS)) {
    if (length > 2) continue;
    const other = subtract(constant(1), times(constant(0.5), X));
    const pairs = [
      [X, constant(3)],
      [X, constant(-2)],
      [X, constant(-1)],
      [X, constant(0.5)],
      [constant(2), X],
      [X, other],
    ];
    for (const args of length === 1 ? [[X]] : pairs) {
      const node = apply(name, ...args);
      const holds = (from, width, part) => {
        const to = from + width ** 2 / 16;
        const value = evaluate(node, { x: Math.min(to, from + part * (to - from)) });
        const { low, high } = enclose(node, { x: [from, to] });
        const slack = 1e-14 * Math.abs(value);
        return !Number.isFinite(value) || (low <= value + slack && value - slack <= high);
      };
      fc.assert(fc.property(number, number, fraction, holds), { numRuns: 60 });
    }
  }
});

test("zeros that lie closer together than any scan are told apart", () => {
  const bump = apply("^", subtract(X, constant(700)), constant(2));
  const { points, complete } = rootsOf([subtract(bump, constant(1e-12))], "x", LINE);
  expect(complete).toBe(true);
  expect(points).toEqual([expect.closeTo(700 - 1e-6, 11), expect.closeTo(700 + 1e-6, 11)]);
});

describe("the landmarks of a forcing", () => {
  // biome-ignore format: a table
  test.each([
    ["exp(x)*sin(x) + 1/(1 + x^2)", [0, 1], []],
    ["sin(1000*x) + exp(sin(1000*x))", [0, 1], []],
    ["(x - sin(x))/x^3", [-1, 1], []],
    ["exp(-(x - 300)^2)", HALF_LINE, [[300, 1]]],
    ["x^200*exp(-x)", HALF_LINE, [[200, 20]]],
    ["sech((x + 1e9)/3)", LINE, [[-1e9, 3]]],
    ["exp(-1e4*log(x/50)^2)", HALF_LINE, [[0, 0], [50, 0.5]]],
    ["1/(x^2 - 6*x + 9.000001)", HALF_LINE, [[3, 1e-3]]],
    ["exp(-x/1e-9)", HALF_LINE, [[0, 1e-9]]],
    ["exp(x)/(1 + exp(x))^2", LINE, [[0, 1]]],
    ["1/(1 + 1e12*(x - 3)^2)", [0, 10], [[3, 1e-6]]],
    ["tanh((x - 5)/1e-6) - tanh((x - 5.001)/1e-6)", [0, 10], [[5, 1e-6], [5.001, 1e-6]]],
    ["sin(x) + 1e-9*exp(-((x - 2)/1e-5)^2)", [0, 10], [[2, 1e-5]]],
    ["exp(-1e15*x)", [0, 1], [[0, 1e-15]]],
    ["1/(x + 1e-9)", [0, 1], [[0, 1e-9]]],
    ["1/(1 + exp((x - 5)/1e-6))", [0, 10], [[5, 1e-6]]],
    ["1/(1 + x^200)", [0, 10], [[1, 0.005]]],
    ["exp(-(x/5)^200)", [0, 10], [[5, 0.025]]],
    ["sin(x)^2000", [0, 3], [[Math.PI / 2, 0.03]]],
    ["step(x - 3)*exp(-(x - 3)/0.01)", [0, 10], [[3, 0], [3, 0.01]]],
    ["sqrt(1 - cos(x - 1))", [0, 10], [[1, 0], [1 + 2 * Math.PI, 0]]],
    ["exp(2000*(cos(2*pi*x) - 1))", [0, 100], Array.from({ length: 101 }, (_, k) => [k, 0.005])],
  ])("%s on %j", (forcing, domain, expected) => {
    const { alongX, complete } = forcingFacts(forcing, domain);
    expectLandmarks(alongX, expected);
    expect(complete).toBe(true);
  });

  test("do not depend on the units", () => {
    const shapes = [
      "exp(-Z^2)",
      "1/(1 + Z^2)",
      "tanh(Z)",
      "sech(Z)^2",
      "1/(1 + exp(Z))",
      "sqrt(1 + Z^2)",
      "erfc(Z)",
    ];
    const exponent = (min, max) => fc.integer({ min, max }).map((k) => 10 ** k);
    const found = (shape, length, size, narrowness, percent, isBounded) => {
      const [at, width] = [(percent / 100) * length, narrowness * length];
      const forcing = `${size}*${shape.replace("Z", `((x - ${at})/${width})`)}`;
      const { alongX, complete } = forcingFacts(forcing, isBounded ? [0, length] : HALF_LINE);
      // On a half-line, the distance to a step is a length too.
      expectLandmarks(
        alongX.filter((one) => one.at > 0 || one.width < at / 2),
        [[at, width]],
      );
      expect(complete).toBe(true);
    };
    const units = [exponent(-12, 12), exponent(-12, 12), exponent(-9, -3)];
    fc.assert(
      fc.property(fc.constantFrom(...shapes), ...units, fc.integer({ min: 10, max: 90 }), fc.boolean(), found),
    );
  });

  test("are incomplete where they are endless, or the data are samples", () => {
    const endless = forcingFacts("sign(sin(x))", HALF_LINE);
    expect(endless.complete).toBe(false);
    expect(endless.alongX.length).toBeLessThanOrEqual(2000);
    const data = { g: [0, 0.5, 1].map((x) => [x, x * x]) };
    const sampled = forcingFacts("g(x) + step(x - 0.25)", [0, 1], { data });
    expect(sampled).toMatchObject({ alongX: [{ at: 0.25, width: 0 }], complete: false });
  });
});

describe("the facts of an integral", () => {
  // biome-ignore format: a table
  test.each([
    ["cos(x*t)*exp(x*t)/(1 + x + t)", 1, []],
    ["(sin(x) - sin(t))/(x - t)", 1, []],
    ["exp(-((t - x^2)/0.02)^2)", 1, [[0.25, 0.02]]],
    ["exp(-((t - x + 0.3)/0.001)^2)", 1, [[0.2, 0.001]]],
    ["exp(-((t - (1 - x/2))/0.001)^2)", 1, [[0.75, 0.001]]],
    ["exp(-abs(x - t)/1e-6)", 1, [[0.5, 0], [0.5, 1e-6]]],
    ["exp(-800*(x - t))", "x", [[0.5, 1 / 800]]],
    ["1/(1 - 2*0.995*cos(2*pi*(x - t)) + 0.995^2)", 1, [[1.5, 8e-4], [0.5, 8e-4], [-0.5, 8e-4]]],
  ])("the ridges of %s up to %s", (kernel, to, expected) => {
    const { ridges, alongX, alongT, complete } = factsOf(termOf(`${kernel}*u(t)`, to, [0, 1]).kernel);
    expectLandmarks(ridges.map(({ at, width }) => ({ at: at(0.5), width })), expected);
    expect({ alongX, alongT, complete }).toEqual({ alongX: [], alongT: [], complete: true });
  });

  test("a product has the landmarks of its factors", () => {
    const { alongX, alongT } = factsOf(termOf("exp(-x/100)*exp(-(t - 656)^2)*u(t)", "inf", HALF_LINE).kernel);
    expectLandmarks(alongX, [[0, 100]]);
    expectLandmarks(alongT, [[656, 1]]);
  });

  test("a nonlinearity has those in t, unless t is mixed with the unknown", () => {
    const apart = factsOf(termOf("exp(u(t) - (t - 300)^2)", "x", HALF_LINE).nonlinearity);
    expectLandmarks(apart.alongT, [[300, 1]]);
    expect(apart.complete).toBe(true);
    expect(factsOf(termOf("tanh((t - u(t))/0.002)", 1, [0, 1]).nonlinearity).complete).toBe(false);
  });

  test("every jump is a split and a landmark, however many or far", () => {
    const { splits, kernel } = termOf("sign(sin(pi*t))*u(t)", "x", [0, 1000]);
    expect(splits).toEqual(Array.from({ length: 999 }, (_, k) => expect.closeTo(k + 1, 11)));
    expect(factsOf(kernel).alongT.filter(({ width }) => width === 0)).toHaveLength(1001);
    expect(termOf("step(t - 300)*u(t)", "x", HALF_LINE).splits).toEqual([300]);
  });
});

test("coefficients, outer functions and eigenproblems have facts", () => {
  const bump = "exp(-1e6*(x - 0.5)^2)";
  const [{ left, outer }] = parseProblem(`(1 + ${bump})*u(x) = ${bump}*int(u(t), t, 0, 1)^2`).equations;
  const { operator } = parseProblem(`lambda*u(x) = int(${bump}*u(t), t, 0, 1)`);
  for (const callee of [left[0].coefficient, outer.value, operator.terms[0].kernel])
    expectLandmarks(factsOf(callee).alongX, [[0.5, 1e-3]]);
});
