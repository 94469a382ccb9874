import { fredholm, gaussLegendre, integrate, solve } from "@resolvent/core";
import {
  decompose,
  estimateSource,
  logarithmicGalerkin,
  polynomialWavelets,
  truncationEstimates,
} from "@resolvent/wavelets";
import { parseProblem } from "resolvent";
import { expect, test } from "vitest";
import { near, toDecimals } from "../../../../test-support/helpers";
import { examples, withoutForcing } from "../../src/papers/pseudo-log-wavelet/examples";
import { solved, sourceOf, supError, tails, withForcing } from "../../src/papers/pseudo-log-wavelet/paper";
import { member } from "../../src/reproduction/spaces";

const UNIT = [0, 1];
const errorWith = (example, options) => supError(example, solve(example.problem, logarithmicGalerkin(options)));
const ACCURATE = { level: 6, points: 80, tanhSinhLevel: 7 };

test("the first five functions have their values", () => {
  const space = polynomialWavelets({ level: 1 }).on(UNIT);
  expect([0, 1, 2, 3, 4].map((k) => member(space, k)(0.25))).toEqual(
    toDecimals(
      [0.972618187102058, 0.904749134947071, -0.252126684289531, 1.431681715167009, -0.205293391546591],
      14,
    ),
  );
});

test("a level has the norm of the Legendre coefficients of its degrees", () => {
  const basis = polynomialWavelets({ level: 3 });
  const decomposition = decompose(basis, UNIT, (x) => Math.sin(9 * x));
  const legendre = basis.on(UNIT).inverse(decomposition.coefficients);
  const expected = [2, 4, 8].map((half) => Math.hypot(...legendre.slice(half + 1, 2 * half + 1)));
  expect(truncationEstimates(decomposition).norms).toEqual(near(expected, 1e-12));
});

test("the logarithmic rule with four nodes has its weights at 0.3", () => {
  // The rule's sum for a function that is 1 at one node alone is the source of a problem with that one term.
  const { nodes } = gaussLegendre({ points: 4 }).on([-1, 1]);
  const problem = fredholm({ domain: [-1, 1], weight: { kind: "log" }, kernel: (x) => -((1 - x * x) ** 6) });
  const weights = [...nodes].map(
    (node) => estimateSource(problem, (t) => Number(t === node), { level: 6, points: 4 }).at(0.3) / 0.91 ** 6,
  );
  expect(weights).toEqual(
    toDecimals([0.069050680784772, -0.380873444021608, -1.387976730964543, -0.208799422747996], 13),
  );
});

test("example 1.1 has its coefficients, and both estimates", () => {
  const decomposed = (level) => decompose(polynomialWavelets({ level }), UNIT, solved("1.1", level).at);
  expect([...decomposed(1).coefficients]).toEqual(
    toDecimals(
      [0.47769337592059, 0.578074762176643, 0.361639605984446, -0.001290657911193, 0.000951206164405],
      14,
    ),
  );
  expect(truncationEstimates(decomposed(3))).toEqual({
    norms: near([1.5994e-3, 3.7608e-5, 2.4819e-8], 1e-4),
    tails: near([3.7608e-5, 2.4819e-8], 1e-4),
    decay: near(2.4832e-8, 1e-4),
  });
  expect(solved("1.1", 3).details).toEqual({ decayEstimate: near(2.4832e-8, 1e-4) });
});

test.each([
  ["1.4", [9.845e-1, 8.045e-2, 3.964e-3, 4.126e-6], [1.286e-1, 2.701e-2, 6.93e-4]],
  ["1.5", [7.542e-2, 1.186e-2, 4.967e-5, 1.508e-8], [3.8e-2, 2.527e-3, 1.238e-5]],
  ["1.7", [1.332e-1, 9.821e-3, 2.333e-4, 9.62e-8], [7.877e-2, 7.244e-3, 1.296e-4]],
])(
  "example %s has the digits of its errors, not only their exponents",
  { tags: ["long"] },
  (name, errors, estimates) => {
    expect([1, 2, 3, 4].map((level) => supError(withoutForcing[name], solved(name, level)))).toEqual(
      near(errors, 0.01),
    );
    expect(tails(name, 4)).toEqual(near(estimates, 0.01));
  },
);

test.each([2, 7, 20])("a round trip returns a polynomial with a rule of %d points", (points) => {
  const example = { ...withoutForcing["1.7"], exact: (x) => 1 + (x / 3) ** 8 - x };
  const options = { level: 2, points };
  expect(errorWith(withForcing(example, sourceOf(example, options).at), options)).toBeLessThan(1e-12);
});

test("erratum: twenty points set a floor under example 1.8, with a warning; the default has none", {
  tags: ["long"],
}, () => {
  const example = examples["1.8"];
  const errors = (options) => [4, 5].map((level) => errorWith(example, { level, ...options }));
  expect(errors({ variant: "published" })).toEqual(near([5.364e-5, 5.37e-5]));
  expect(errors({ points: 40, tanhSinhLevel: 5 })).toEqual([near(7.62e-9), near(3.3e-12, 0.15)]);
  expect(errors({})).toEqual([near(7.62e-9, 0.01), expect.closeTo(0, 12)]);
  const { at, warnings } = solved("1.8", 5);
  expect([at(0), at(Math.PI)]).toEqual(toDecimals([-2.14363889, 0.37559951], 8));
  expect(warnings).toEqual([expect.stringContaining("floor"), expect.stringContaining("too coarse")]);
});

test.each([
  ["1.4", [-0.425301413949, -0.758228534009], 1.567e-6, 1.9e-6, 3.6e-2],
  ["1.6", [-2.143596826004, -15.165529104232], 7.899e-9, 7.9e-9, 2.8e-7],
  ["1.7", [-5.820315603217, -4.680028068643], 1.035e-7, 1.035e-7, 8.0e-6],
])(
  "with its true source, example %s shows what the round trip hides",
  { tags: ["long"] },
  (name, values, same, coarser, published) => {
    const example = withoutForcing[name];
    const { at } = sourceOf(example, ACCURATE);
    // The source has x log x at the ends, so its expansion converges slowly, though its moments are exact.
    expect([at(0), at(1)]).toEqual(near(values, 1e-4));
    const forced = withForcing(example, at);
    const errors = [
      { ...ACCURATE, level: 4 },
      { points: 41, tanhSinhLevel: 6 },
    ].map((options) => errorWith(forced, options));
    expect(errors).toEqual(near([same, coarser], 0.01));
    expect(
      errorWith(withForcing(example, sourceOf(example, { ...ACCURATE, level: 4 }).at), {
        variant: "published",
      }),
    ).toEqual(near(published, 0.03));
    expect(errorWith(forced, { ...ACCURATE, level: 5 })).toBeLessThan(1e-11);
  },
);

test("a smooth forcing gives a solution that is rough at the ends, and order 2 in the degree", () => {
  const problem = fredholm({ domain: UNIT, forcing: () => 1, weight: { kind: "log" } });
  const solutions = [1, 2, 3, 4, 5].map((level) =>
    solve(problem, logarithmicGalerkin({ level, points: 2 ** (level + 1) + 1 })),
  );
  expect(solutions.map(({ at }) => at(0.5))).toEqual(
    toDecimals([0.35473138, 0.35296593, 0.35267146, 0.35263553, 0.35263177], 7),
  );
  // The error is largest at the ends, where the equation itself gives the value.
  const finest = solutions[4];
  const end =
    1 +
    integrate(
      (s) => 4 * s ** 3 * Math.log(s ** 4) * finest.at(s ** 4),
      gaussLegendre({ points: 300 }).on(UNIT),
    );
  expect(solutions.map(({ at }) => Math.abs(at(0) - end))).toEqual(
    near([2.1e-2, 6.7e-3, 1.9e-3, 5.1e-4, 1.3e-4], 0.04),
  );
});

test("equation text is split into the logarithm and the rest by itself", () => {
  const problem = parseProblem(
    "u(x) + int((log(abs(2*sin((x - t)/2))) + (x - t)^2) * u(t), t, -pi, pi)/pi = -4*x",
  );
  expect(errorWith({ problem, exact: Math.sin }, {})).toBeLessThan(1e-11);
});

test("erratum: the source of example 1.5 depends on the rule, as its integral diverges", () => {
  const values = [4, 5, 6].map((tanhSinhLevel) =>
    sourceOf(withoutForcing["1.5"], { level: 3, tanhSinhLevel }).at(0),
  );
  expect(Math.min(Math.abs(values[0] - values[1]), Math.abs(values[1] - values[2]))).toBeGreaterThan(1);
});
