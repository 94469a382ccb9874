import { collocation, composite, gaussLegendre, integrate, maxError, nystrom, solve } from "@resolvent/core";
import { manufacture } from "@resolvent/core/testing";
import {
  bSplineFilters,
  byDifferentiation,
  decompose,
  lavrentiev,
  regularisationBounds,
  tikhonov,
} from "@resolvent/wavelets";
import { parseProblem } from "resolvent";
import { expect, test } from "vitest";
import { near, toDecimals } from "../../../../test-support/helpers";
import { examples, firstKind } from "../../src/papers/rostami-first-kind/examples";
import { published, quartic } from "../../src/papers/rostami-first-kind/paper";
import { fractions, gridError, largest } from "../../src/reproduction/curves";
import { gramMatrix, member } from "../../src/reproduction/spaces";

const fine = composite(gaussLegendre({ points: 8 }), 64).on([0, 1]);
const POINTS = [0.1, 0.5, 0.9];
const distance = ({ at }, reference) => Math.sqrt(integrate((x) => (at(x) - reference(x, 0)) ** 2, fine));
const errorIn = ({ problem, exact }, method) => distance(solve(problem, method), exact);

test("the inner and the boundary wavelets have their coefficients", () => {
  const { wavelet, boundary } = bSplineFilters(4);
  const half = [1, -507, 17128, -166304, 748465, -1900115, 2973560];
  expect([...wavelet].map((q) => 5806080 * q)).toEqual(
    near([...half, ...half.map((q) => -q).reverse()], 1e-13),
  );
  const expected = [
    [
      95.969887093, -8.9375127769, 2.4524356777, -1.0069150803, 0.42137720634, -0.13835861196, 0.028922604663,
      -0.0029505623584,
    ],
    [
      12.133548008, -1.9820878736, 0.95033831334, -0.78430284576, 0.73931056181, -0.59298970717, 0.34465034687,
      -0.13069238488, 0.028695815743, -0.0029501150429,
    ],
    [
      0.24843842992, -0.062186248285, 0.04671632702, -0.078269295998, 0.18513647017, -0.37651715919,
      0.54192302102, -0.52362109049, 0.32979544101, -0.12917111235, 0.02865079009, -0.0029500262349,
    ],
    [
      0.00038107507636, -0.00012702502545, 0.00012702502545, -0.00038107507636, 0.0037922229215,
      -0.030492242028, 0.13165289525, -0.32994573089, 0.51384444462, -0.51281253719, 0.32741093267,
      -0.12892579199, 0.0286435286, -0.0029500119125,
    ],
  ];
  expect(boundary.map((one) => [...one])).toEqual(
    expected.map((one) => near([...one, ...wavelet.slice(12)], 1e-9)),
  );
});

test("the wavelets are orthogonal to the quartics, and have their norms and values", () => {
  const space = quartic(5).on([0, 1]);
  for (let k = 20; k < space.size; k++) {
    const wavelet = member(space, k);
    expect(largest([0, 1, 2, 3, 4], (p) => Math.abs(integrate((x) => x ** p * wavelet(x), fine)))).toBeLessThan(
      1e-15,
    );
  }
  expect(
    gramMatrix(quartic(5))
      .map((row, k) => row[k])
      .slice(20, 25),
  ).toEqual(toDecimals([0.00438165381, 0.00153423638, 0.00118753145, 0.00113402546, 0.00113056779], 10));
  expect([4 / 16, 4.5 / 16].map(member(space, 24))).toEqual(toDecimals([0.068769864234274, 0], 14));
});

test("erratum: the wavelet coefficients fall by 2^5 with each level, not 2^6", () => {
  const { blocks } = decompose(quartic(7), [0, 1], (x) => Math.sin(8 * x));
  expect(blocks.slice(1).map((block) => largest(block, Math.abs))).toEqual(
    near([3.725e-5, 1.185e-6, 3.716e-8]),
  );
});

/** The solution of the regularised equation, without splines. */
function regularised({ problem }, gamma) {
  const equations = [{ ...problem.equations[0], left: [{ unknown: 0, derivative: 0, coefficient: -gamma }] }];
  const graded = [0, ...Array.from({ length: 12 }, (_, k) => 2 ** (k - 11))];
  return solve({ ...problem, equations }, nystrom(composite(gaussLegendre({ points: 10 }), graded)));
}

test.each([
  ["5.1", 0.01, [1.1114961165, 1.64808848175, 2.41579003834]],
  ["5.1", 0.001, [1.10464638377, 1.64995149501, 2.45399834155]],
  ["5.2", 0.01, [0.11318163375, 0.43988147356, 0.95401043418]],
  ["5.2", 0.001, [0.13023363497, 0.46482060923, 0.92496247098]],
  ["5.3", 0.01, [0.10637164115, 0.5120057414, 0.84105891506]],
  ["5.3", 0.001, [0.09747597348, 0.49214473594, 0.90424576193]],
])("example %s with gamma = %d has its regularised solution", (name, gamma, values) => {
  const valuesOf = ({ at }) => POINTS.map((x) => at(x));
  expect(valuesOf(regularised(examples[name], gamma))).toEqual(toDecimals(values, 10));
  if (name !== "5.2")
    expect(valuesOf(solve(examples[name].problem, published(5, gamma)))).toEqual(toDecimals(values, 10));
});

test("on example 5.2 the published nodes and Boole's rule give their own digits, and a warning of the kernel", () => {
  const { at, warnings } = solve(examples["5.2"].problem, published(5, 0.01));
  expect(POINTS.map((x) => at(x))).toEqual(toDecimals([0.11318202092, 0.43987983788, 0.95401190397], 10));
  expect(warnings[1]).toMatch(/not semidefinite.*-0.095672/);
});

test.each([
  ["5.3", [4.58e-9, 1.31e-10, 4.0e-12]],
  ["5.2", [5.82e-4, 1.38e-4, 3.42e-5]],
])(
  "example %s nears the regularised solution at order 5, or 2 on the rough kernel",
  { tags: ["long"] },
  (name, expected) => {
    const { at } = regularised(examples[name], 0.01);
    const example = { ...examples[name], exact: (x) => at(x) };
    [4, 5, 6].forEach((level, k) => {
      const method = published(level, 0.01);
      // The system magnifies rounding to 7e-13, which shows in the smallest figure: it moves with the order of a sum.
      const rounding = Number.EPSILON * solve(example.problem, method).condition;
      expect(Math.abs(gridError(example, method, 500) - expected[k])).toBeLessThan(
        Math.max(0.03 * expected[k], rounding),
      );
    });
  },
);

test("a quartic is returned from its own regularised data, by wavelets and by B-splines alike", () => {
  const [kernel, polynomial] = [(x, t) => Math.exp(x * t), (x) => 1 - x + 3 * x ** 4];
  const { forcing } = manufacture({ domain: [0, 1], equations: [{ exact: polynomial, terms: [{ kernel }] }] })
    .problem.equations[0];
  const example = firstKind(kernel, (x) => 1.01 * polynomial(x) - forcing(x), polynomial);
  const multilevel = {
    name: "wavelets",
    on: (domain) => ({ ...quartic(5).on(domain), singleScale: undefined }),
  };
  for (const basis of [quartic(5), multilevel])
    for (const variant of ["repaired", "published"])
      expect(gridError(example, lavrentiev(basis, { parameter: 0.01, variant }), 50)).toBeLessThan(1e-11);
});

test("on example 5.1 both forms converge as the parameter falls", () => {
  const errors = (form) =>
    [1e-2, 1e-4, 1e-6].map((parameter) => errorIn(examples["5.1"], form(quartic(5), { parameter })));
  expect([errors(lavrentiev), errors(tikhonov)]).toEqual(
    near(
      [
        [2.23e-2, 3.43e-4, 4.56e-6],
        [9.36e-2, 7.61e-3, 6.45e-4],
      ],
      0.01,
    ),
  );
});

test("erratum: the regularisation alone makes an error far above the printed 4.6e-4", () => {
  const { leastBias } = regularisationBounds({
    form: "lavrentiev",
    parameter: 0.01,
    noise: 0,
    operatorNorm: 1.3530302,
  });
  const least = leastBias * Math.sqrt(Math.expm1(2) / 2);
  expect(least).toEqual(near(1.3e-2, 0.01));
  expect(errorIn(examples["5.1"], published(6, 0.01))).toBeGreaterThan(least);
});

test("erratum: on an indefinite kernel the error has poles", () => {
  expect([
    errorIn(examples["5.3"], published(6, 0.0038)),
    errorIn(examples["5.2"], published(6, 0.0066)),
  ]).toEqual(near([34, 85], 0.02));
});

test("erratum: the published choice of the parameter does not converge, and the other two do", {
  tags: ["long"],
}, () => {
  const { problem, exact } = examples["5.1"];
  const [{ forcing, terms }] = problem.equations;
  const errors = (method) =>
    [1e-2, 1e-4, 1e-6].map((noise) => {
      const data = (x) => noise * Math.SQRT2 * Math.cos(20 * Math.PI * x) - forcing(x);
      return errorIn(firstKind(terms[0].kernel, data, exact), method(noise));
    });
  expect(errors((noise) => lavrentiev(quartic(6), { noise, variant: "published" }))).toEqual(
    near([150, 50, 40], 0.15),
  );
  expect(errors((noise) => lavrentiev(quartic(6), { residual: Math.sqrt(noise) }))).toEqual(
    near([0.199, 0.0222, 0.00247], 0.01),
  );
  expect(errors((noise) => tikhonov(quartic(6), { noise }))).toEqual(near([0.0339, 0.00485, 0.000218], 0.01));
});

test("a kernel with a jump gives an equation of the second kind", () => {
  const problem = parseProblem(
    "int((x*t - 2*step((x + x^2)/2 - t)) * u(t), t, 0, 1) = x - 2*(exp((x + x^2)/2) - 1)",
  );
  const seen = [];
  const inner = collocation(quartic(6));
  const spy = {
    ...inner,
    solve(given) {
      seen.push(...given.equations);
      return inner.solve(given);
    },
  };
  expect(maxError(problem, solve(problem, byDifferentiation(spy)), Math.exp)).toBeLessThan(1e-9);
  const [reduced] = seen;
  for (const y of fractions(7)) {
    expect(reduced.forcing(y)).toBeCloseTo(Math.exp(y) - 1 / Math.sqrt(1 + 8 * y), 10);
    expect(reduced.terms[0].kernel(y, 0.6)).toBeCloseTo(0.6 / Math.sqrt(1 + 8 * y), 10);
  }
});
