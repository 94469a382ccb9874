import * as core from "@resolvent/core";
import { manufacture, methodChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import * as iterative from "../src";

const { boxEquation, composite, convergenceStudy, fredholm, gaussLegendre, gaussLobatto, integralEquation } =
  core;
const { maxError, productIntegration, solve, volterra } = core;
const {
  anderson,
  krasnoselskij,
  marching,
  newtonKantorovich,
  picard,
  projectedIteration,
  successiveApproximation,
} = iterative;
const { cos, exp, sin } = Math;

const gauss = (points, cells = 1) => composite(gaussLegendre({ points }), cells);
const trapezoid = (cells) => composite(gaussLobatto({ points: 2 }), cells);
const quadratics = (cells) => ({
  name: "quadratics",
  on: ([a, b]) =>
    core.legendreSpace(
      Array.from({ length: cells + 1 }, (_, k) => (a * (cells - k) + b * k) / cells),
      { degree: 2 },
    ),
});

describe.each([
  [
    (cells) => successiveApproximation(gauss(1, cells)),
    [16, 32],
    (problem) => (core.featuresOf(problem).has("weakly-singular") ? 1.5 : 2),
  ],
  [(cells) => successiveApproximation(trapezoid(cells), { scheme: krasnoselskij() }), [16, 32], 2],
  [(cells) => successiveApproximation(core.galerkin(quadratics(cells)), { scheme: anderson() }), [6, 12], 3],
  [(cells) => marching(trapezoid(cells)), [16, 32], 2],
  [(cells) => marching(gauss(3, cells)), [8, 16], 3.5],
  ...["repaired", "orthogonal", "published"].map((variant) => [
    (degree) => projectedIteration({ degree, variant }),
    [6, 12],
    10,
  ]),
])("method %#", (method, resolutions, order) => {
  for (const { title, run } of methodChecks({ method, resolutions, order }))
    test(title, { tags: ["long"] }, run);
});

const schemes = [
  picard(),
  krasnoselskij({ relaxation: 0.8 }),
  iterative.mann({ weights: (k) => 0.7 + 0.3 / (k + 1) }),
  anderson(),
  newtonKantorovich(),
  iterative.frozenNewton(),
  iterative.dampedNewton(),
  iterative.shiftedNewton(),
  iterative.chebyshev(),
  iterative.halley(),
  iterative.implicitAcceleration(picard()),
  iterative.explicitAcceleration(newtonKantorovich()),
];

/** u = f + the integral of x_1 u^2 / 50 on [1, 2]^d, up to x along the first axis. Its solution is exp(mean of x / 2). */
function mixedEquation(dimension) {
  const exact = (x) => exp([x].flat().reduce((sum, one) => sum + one) / (2 * dimension));
  const along = (to) => dimension * (exp(to / dimension) - exp(1 / dimension));
  const first = (x) => [x].flat()[0];
  const forcing = (x) => exact(x) - (first(x) / 50) * along(first(x)) * along(2) ** (dimension - 1);
  const term = { kernel: (x) => first(x) / 50, nonlinearity: (_, u) => u * u };
  if (dimension === 1) return { exact, problem: volterra({ domain: [1, 2], forcing, ...term }) };
  const domain = Array.from({ length: dimension }, () => [1, 2]);
  return {
    exact,
    problem: boxEquation({
      domain,
      forcing,
      terms: [{ ...term, to: domain.map((_, axis) => (axis === 0 ? "x" : 2)) }],
    }),
  };
}

describe.each([1, 2, 3])("in %d variable(s)", (dimension) => {
  const { problem, exact } = mixedEquation(dimension);

  test.each(schemes)("$name reaches the discrete solution of each rule", { tags: ["long"] }, (scheme) => {
    for (const rule of [trapezoid(3), gauss(2, 2), gaussLobatto({ points: 4 })]) {
      const { at } = solve(problem, productIntegration(rule));
      const points = [1.2, 2].map((x) => (dimension === 1 ? x : new Array(dimension).fill(x)));
      expect(
        maxError(problem, solve(problem, successiveApproximation(rule, { scheme })), at, points),
      ).toBeLessThan(1e-12);
    }
  });

  test.each([successiveApproximation, marching])(
    "%o has order 2 with the trapezoidal rule",
    { tags: ["long"] },
    (create) => {
      const rows = convergenceStudy(problem, {
        method: (cells) => create(trapezoid(cells)),
        resolutions: [3, 6],
        exact,
      });
      expect(rows[1].order).toBeCloseTo(2, 1);
    },
  );
});

test.each([
  core.nystrom(gauss(3, 2)),
  core.collocation(quadratics(2)),
  core.galerkin(quadratics(2)),
  productIntegration(gauss(3, 2)),
])(
  "every scheme reaches the solution of $name, whatever the coefficient of u",
  { tags: ["long"] },
  (discretisation) => {
    const problem = fredholm({
      domain: [2, 3],
      coefficient: (x) => 5 * x,
      forcing: exp,
      kernel: (x, t) => x - t,
      nonlinearity: (_, u) => u * u,
    });
    const { at } = solve(problem, discretisation);
    for (const scheme of schemes) {
      expect(
        maxError(problem, solve(problem, successiveApproximation(discretisation, { scheme })), at),
      ).toBeLessThan(1e-12);
    }
  },
);

test("marching and iterating agree on any Volterra system with a delay", { tags: ["long"] }, () => {
  const rules = fc.constantFrom(trapezoid(7), gauss(3, 3), gauss(1, 9));
  fc.assert(
    fc.property(anyDomain, real(0, 1), real(-1, 1), rules, (domain, delay, factor, rule) => {
      const problem = integralEquation({
        domain,
        unknowns: ["u", "v"],
        history: [cos, sin],
        equations: [
          {
            forcing: cos,
            terms: [
              {
                to: "x",
                reads: ["u", { unknown: "v", at: (_, t) => t - delay }],
                nonlinearity: (_, u, v) => sin(u + v) / 2,
              },
            ],
          },
          {
            forcing: sin,
            terms: [
              { to: "x", reads: ["u"] },
              { from: (x) => (x + domain[0]) / 2, to: "x", integrand: (x, _, u, v) => factor * cos(x + u - v) },
            ],
          },
        ],
      });
      const { at } = solve(problem, successiveApproximation(rule));
      expect(maxError(problem, solve(problem, marching(rule)), at, [domain[0] + 0.1, domain[1]])).toBeLessThan(
        1e-11,
      );
    }),
    { numRuns: 20 },
  );
});

describe("on a Volterra equation that is no contraction", () => {
  const growth = (rate) => volterra({ domain: [0, 1], forcing: () => 1, kernel: () => rate });

  test.each([picard(), krasnoselskij({ relaxation: 0.1 })])(
    "$name outlasts the growth of its iterates",
    (scheme) => {
      const { at, history } = solve(growth(12), successiveApproximation(gauss(8, 8), { scheme }));
      expect(at(1) / exp(12)).toBeCloseTo(1, 8);
      expect(Math.max(...history.map(({ residual }) => residual))).toBeGreaterThan(100 * history[0].residual);
    },
  );

  test("growth that would leave no digits is a failure, and marching is unmoved by it", {
    tags: ["long"],
  }, () => {
    expect(errorOf(() => solve(growth(-60), successiveApproximation(gauss(8, 30))))).toMatchObject({
      code: "stagnated",
      message: expect.stringMatching(/marching/),
    });
    expect(solve(growth(-60), marching(gauss(8, 30))).at(0.1)).toBeCloseTo(exp(-6), 9);
  });

  test("a projection of low degree diverges", () => {
    expect(errorOf(() => solve(growth(-12), projectedIteration({ degree: 2 }))).code).toBe("diverged");
  });
});

test("Anderson acceleration solves Love's equation for a narrow gap in a fraction of Picard's steps", () => {
  const love = fredholm({
    domain: [-1, 1],
    forcing: () => 1,
    kernel: (x, t) => 0.1 / (Math.PI * (0.01 + (x - t) ** 2)),
  });
  const [plain, accelerated] = [picard(), anderson()].map((scheme) =>
    solve(love, successiveApproximation(gauss(8, 16), { scheme })),
  );
  expect(accelerated.at(0)).toBeCloseTo(plain.at(0), 10);
  expect(accelerated.iterations).toBeLessThan(plain.iterations / 8);
  expect(plain.history).toHaveLength(plain.iterations);
});

test("a failure carries its last attempt as a function", () => {
  const { code, best } = errorOf(() =>
    solve(fredholm({ domain: [0, 1], forcing: () => 1, kernel: () => -1 }), successiveApproximation(gauss(2))),
  );
  expect([code, best.warnings.length, [0, 1].includes(Math.round(best.at(0.5)))]).toEqual([
    "stagnated",
    1,
    true,
  ]);
});

test("a Newton scheme refuses a matrix that a plain one does not need", { tags: ["long"] }, () => {
  const problem = volterra({ domain: [1, 2], forcing: () => 1 });
  expect(solve(problem, successiveApproximation(trapezoid(8192))).at(2)).toBeCloseTo(Math.E, 8);
  expect(
    errorOf(() => solve(problem, successiveApproximation(trapezoid(8192), { scheme: newtonKantorovich() })))
      .code,
  ).toBe("limit-exceeded");
});

test("an equation without its unknown on the left is refused", () => {
  const problem = integralEquation({
    domain: [0, 1],
    left: [],
    forcing: exp,
    outer: { reads: ["u"], value: (_, u) => -u * u },
  });
  expect(successiveApproximation(gauss(2)).refusal(problem)).toMatch(/its own unknown on the left/);
});

describe("marching", () => {
  test("names the place of a blow-up", () => {
    const problem = volterra({ domain: [0, 2], forcing: () => 1, nonlinearity: (_, u) => u * u });
    expect(errorOf(() => solve(problem, marching(trapezoid(400)))).message).toMatch(/cannot pass x = 0\.99/);
  });

  test.each([
    [{ to: 1 }],
    [{ from: "x" }],
    [{ to: (x) => Math.sqrt(x) }],
    [{ to: "x", reads: [{ at: 0.5 }] }],
    [{ to: "x", reads: [{ at: (_, t) => Math.sqrt(t) }] }],
  ])("refuses to look ahead (%#)", (term) => {
    const problem = integralEquation({ domain: [0, 1], forcing: exp, terms: [term] });
    expect(errorOf(() => solve(problem, marching(trapezoid(8)))).code).toBe("unsupported-problem");
  });

  test("takes each kernel value of the past once", () => {
    let calls = 0;
    const integrand = (x, t, u) => {
      calls++;
      return sin(x * u + t);
    };
    solve(
      volterra({ domain: [0, 1], forcing: exp, integrand }),
      marching(trapezoid(1000), { condition: false }),
    );
    expect(calls / (1000 ** 2 / 2)).toBeCloseTo(1, 1);
  });
});

test("the projected iteration takes several terms, kinks, reversed limits and a guess", () => {
  const terms = [
    { kernel: (x, t) => Math.abs(x - t) / 9, splits: ["x"], nonlinearity: (_, u) => sin(u) },
    { from: "x", to: 2, kernel: (x, t) => t / (4 * x) },
    { to: "x", reads: [], integrand: (x, t) => cos(x * t) },
  ];
  const { problem, exact } = manufacture({ domain: [2, 4], equations: [{ exact: Math.log, terms }] });
  const [cold, warm] = [problem, { ...problem, guess: [Math.log] }].map((one) =>
    solve(one, projectedIteration({ degree: 20 })),
  );
  expect(maxError(problem, cold, exact)).toBeLessThan(1e-12);
  expect(warm.iterations).toBeLessThan(cold.iterations / 3);
});
