import {
  boxEquation,
  collocation,
  convergenceStudy,
  featuresOf,
  fredholm,
  integralEquation,
  maxError,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture, methodChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  extendedCubicCollocation,
  gradedMesh,
  localMarching,
  localSplines,
  nodalSplines,
  nonpolynomialSplines,
  polynomials,
  quasiInterpolatingCollocation,
  quasilinearisation,
  quinticCollocation,
  superconvergentCollocation,
  tensorGalerkin,
  trigonometric,
} from "../src";

const isSingular = (problem) => featuresOf(problem).has("weakly-singular");
const isSmoothFredholm = (problem) => !isSingular(problem) && !featuresOf(problem).has("volterra");

const CLAIMS = [
  [(cells) => collocation(localSplines({ cells }), { iterated: true }), 4, [32, 64]],
  [(cells) => localMarching({ cells }), 3],
  [(cells) => localMarching({ cells, system: trigonometric(5), layout: "right" }), 5],
  [
    (cells) =>
      localMarching({ cells: gradedMesh({ cells, exponent: 1.2 }), system: polynomials(4), layout: "paired" }),
    4,
  ],
  [(cells) => quasilinearisation(collocation(nonpolynomialSplines({ cells }))), 4],
  [(cells) => extendedCubicCollocation({ cells }), 4],
  [(cells) => quinticCollocation({ cells }), 6, [32, 64]],
  [(cells) => quasiInterpolatingCollocation({ cells }), 4],
  [(cells) => quasiInterpolatingCollocation({ cells, integrals: "interpolated" }), 4, [64, 128]],
  [(cells) => superconvergentCollocation({ cells }), 5],
  [(cells) => tensorGalerkin({ cells, degree: 1 }), (problem) => (isSmoothFredholm(problem) ? 4 : 2)],
  [(cells) => tensorGalerkin({ cells, degree: 1, points: 5, iterated: false }), 2],
];

for (const [method, order, resolutions = [16, 32]] of CLAIMS) {
  for (const { title, run } of methodChecks({ method, resolutions, order }))
    test(title, { tags: ["long"] }, run);
}

const exact = (x) => Math.sin(3 * x) + x;
const nonlinearVolterra = manufacture({
  domain: [2, 3.5],
  equations: [{ exact, terms: [{ to: "x", integrand: (x, t, u) => Math.cos(x * u - t) }] }],
});
const orderOf = ({ problem, exact }, method, options) =>
  convergenceStudy(problem, { method, resolutions: [32, 64], exact, ...options })[1].order;
const knots = Array.from({ length: 33 }, (_, k) => 2 + (1.5 * k) / 32);

test.each([
  ["repaired", 2],
  ["repaired", 4],
  ["published", 2],
  ["published", 4],
])(
  "the %s scheme of degree %d gains an order at the knots, and there alone",
  { tags: ["long"] },
  (variant, degree) => {
    const method = (cells) => superconvergentCollocation({ cells, degree, variant });
    expect(orderOf(nonlinearVolterra, method, { points: knots })).toBeCloseTo(degree + 2, 0);
    expect(orderOf(nonlinearVolterra, method)).toBeLessThan(degree + 1.5);
  },
);

test.each([3, 5])("paired stencils raise the order %d by 1 at the nodes", (order) => {
  const method = (cells) => localMarching({ cells, system: polynomials(order), layout: "paired" });
  expect(orderOf(nonlinearVolterra, method, { points: knots })).toBeGreaterThan(order + 0.7);
});

test("with its end values, the published extended cubic scheme has order 3", () => {
  const { problem } = manufacture({
    domain: [2, 3.5],
    equations: [{ exact, terms: [{ kernel: (x, t) => Math.cos(x * t) }] }],
  });
  const { conditions } = integralEquation({
    domain: [2, 3.5],
    conditions: [3.5, 2].map((at) => ({ left: [{ at }], value: exact(at) })),
  });
  const method = (cells) => extendedCubicCollocation({ cells, variant: "published" });
  expect(orderOf({ problem: { ...problem, conditions }, exact }, method)).toBeGreaterThan(2.7);
  expect(method(8).refusal(problem)).toMatch(/value of the solution at each end/);
});

test.each([
  ["quasi-interpolating", (cells) => quasiInterpolatingCollocation({ cells })],
  ["nodal", (cells) => collocation(nodalSplines({ cells }))],
])("a grading restores the order of %s splines on a solution like (x + 1)^0.75", (_, method) => {
  // The integral of (x - t)^(-1/4) (t + 1)^(3/4) is B(3/4, 7/4) (x + 1)^(3/2).
  const rough = (x) => (x + 1) ** 0.75;
  const problem = volterra({
    domain: [-1, 0.5],
    forcing: (x) => rough(x) + 0.847213084793979 * (x + 1) ** 1.5,
    kernel: () => -1,
    weight: { kind: "power", exponent: -0.25 },
  });
  const points = gradedMesh({ cells: 1000, exponent: 6 }).map((s) => -1 + 1.5 * s);
  const orderAt = (exponent) =>
    orderOf({ problem, exact: rough }, (cells) => method(gradedMesh({ cells, exponent })), { points });
  expect([orderAt(1), orderAt(16 / 3)]).toEqual([expect.closeTo(0.75, 0.6), expect.closeTo(4, 0.3)]);
});

test.each([0, 1])(
  "tensor splines of degree %d have their order on a box off the origin, in a system",
  { tags: ["long"] },
  (degree) => {
    const problem = boxEquation({
      domain: [
        [-1, 0],
        [2, 2.5],
        [1, 2],
      ],
      unknowns: ["u", "v"],
      equations: [
        {
          forcing: ([x, y]) => x + y,
          terms: [{ kernel: ([x], [t, s, r]) => Math.cos(x + t * s - r), reads: ["v"] }],
        },
        { forcing: ([, , z]) => z, terms: [{ integrand: ([, y], [t], u, v) => Math.sin(y * t + u - v) / 2 }] },
      ],
    });
    const reference = solve(problem, tensorGalerkin({ degree: 6, cells: 1 })).at;
    const method = (cells) => tensorGalerkin({ degree, cells });
    const points = [
      [-1, 2, 1],
      [-0.3, 2.4, 1.7],
    ];
    const resolutions = degree === 0 ? [3, 6] : [2, 4];
    expect(convergenceStudy(problem, { method, resolutions, exact: reference, points })[1].order).toBeCloseTo(
      2 * degree + 2,
      0,
    );
  },
);

test("a march solves a system with a polynomial solution exactly, in any layout and on any interval", {
  tags: ["long"],
}, () => {
  fc.assert(
    fc.property(
      anyDomain,
      fc.integer({ min: 2, max: 6 }),
      fc.constantFrom("left", "right", "paired"),
      real(-1, 1),
      (domain, order, layout, factor) => {
        const power = (x) => ((x - domain[0]) / (domain[1] - domain[0])) ** (order - 1);
        const { problem, exact } = manufacture({
          domain,
          equations: [
            { exact: power, terms: [{ to: "x", kernel: (x, t) => factor * Math.cos(x - t), reads: ["u2"] }] },
            {
              exact: (x) => 1 - power(x),
              terms: [{ from: "x", to: domain[0], nonlinearity: (_, u, v) => (u * v) / 4 }],
            },
          ],
        });
        expect(
          maxError(
            problem,
            solve(problem, localMarching({ cells: 12, system: polynomials(order), layout })),
            exact,
          ),
        ).toBeLessThan(1e-13);
      },
    ),
    { numRuns: 15 },
  );
});

test("a march takes each kernel value once, and none beyond x", () => {
  let calls = 0;
  const kernel = (x, t) => {
    calls++;
    return t <= x ? 1 : Number.NaN;
  };
  solve(
    volterra({ domain: [0, 1], forcing: () => 1, kernel, nonlinearity: (_, u) => -u * u }),
    localMarching({ cells: 100 }),
  );
  // Nine Gauss points on each of 5050 cells, and two tries at the left end by the march and by its check.
  // One more value shows that the kernel is finite on the diagonal.
  expect(calls).toBe(9 * (5050 + 2) + 7 * 2 + 1);
});

test("a march says where the solution blows up, and warns where the equation magnifies errors", () => {
  const tangent = volterra({ domain: [0, 2], nonlinearity: (_, u) => 1 + u * u });
  expect(errorOf(() => solve(tangent, localMarching({ cells: 200 }))).message).toMatch(/cannot pass x = 1\.5/);
  const unstable = volterra({
    domain: [0, 1],
    forcing: (x) => Math.cos(x) - 30 * Math.sin(x),
    kernel: () => 30,
  });
  expect(solve(unstable, localMarching({ cells: 200 })).warnings).toEqual([
    expect.stringContaining("magnifies errors"),
  ]);
  const growth = volterra({ domain: [0, 1], forcing: () => 1, kernel: () => 30 });
  expect([200, 16].map((cells) => solve(growth, localMarching({ cells })).warnings.length)).toEqual([0, 1]);
});

test.each([localMarching(), superconvergentCollocation({ variant: "published" })])(
  "$name refuses an integral that looks ahead",
  (method) => {
    for (const limits of [{ from: "x" }, { from: 0.5, to: "x" }]) {
      expect(method.refusal(integralEquation({ domain: [0, 1], terms: [limits] }))).toMatch(
        /from the left end/,
      );
    }
  },
);

test.each([0, 2])(
  "a cordial equation that starts at %d is solved, and a warning says when it has more solutions",
  (a) => {
    // The operator multiplies (x - a)^k by factor / (k + 2).
    const cordial = (factor) =>
      volterra({
        domain: [a, a + 1],
        forcing: (x) => 1 - factor / 2 + (1 - factor / 4) * (x - a) ** 2,
        kernel: (x, t) => (factor * (t - a)) / (x - a) ** 2,
      });
    const [single, many] = [1, 2.5].map((factor) =>
      solve(cordial(factor), superconvergentCollocation({ cells: 8 })),
    );
    expect(maxError(cordial(1), single, (x) => 1 + (x - a) ** 2)).toBeLessThan(1e-13);
    expect([single.warnings, many.warnings]).toEqual([
      [],
      [expect.stringContaining("can be added to any solution")],
    ]);
  },
);

test("quasilinearisation reports an equation without a solution, and steps that leave it unfinished", () => {
  const linear = collocation(nonpolynomialSplines({ cells: 4 }));
  const quadratic = (forcing) =>
    fredholm({ domain: [0, 1], forcing: () => forcing, nonlinearity: (_, u) => u * u });
  expect(errorOf(() => solve(quadratic(0.7), quasilinearisation(linear)))).toMatchObject({
    code: "not-converged",
    best: expect.anything(),
  });
  expect(solve(quadratic(0.2), quasilinearisation(linear, { steps: 1 })).warnings).toEqual([
    expect.stringContaining("still changed"),
  ]);
});

test.each([
  () => localMarching({ cells: 1 }),
  () => localMarching({ cells: 40000 }),
  () => localMarching({ layout: "centred" }),
  () => localMarching({ order: 3 }),
  () => quinticCollocation({ cells: 3 }),
  () => quinticCollocation({ variant: "natural" }),
  () => extendedCubicCollocation({ variant: "published", cells: 401 }),
  () => superconvergentCollocation({ cells: [0, 0.2, 0.5, 0.7, 1] }),
  () => quasiInterpolatingCollocation({ integrals: "gauss" }),
  () => quasilinearisation(undefined),
  () => tensorGalerkin({ degree: [1, 2], cells: [1, 2, 3] }),
  () => tensorGalerkin({ degree: 2, points: 2 }),
  () => tensorGalerkin({ iterated: "no" }),
])("%s is refused", (create) => {
  expect(errorOf(create).code).toBe("invalid-option");
});
