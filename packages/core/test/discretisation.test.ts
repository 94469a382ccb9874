import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  collocation,
  composite,
  convergenceStudy,
  featuresOf,
  fredholm,
  galerkin,
  gaussLegendre,
  gaussLobatto,
  integralEquation,
  legendreSpace,
  lu,
  maxError,
  nystrom,
  solve,
  volterra,
} from "../src";
import { meshPoints } from "../src/interval";
import { basisChecks, manufacture, methodChecks, ruleChecks } from "../src/testing";

const pieces = (cells, degree) => ({
  name: `pieces of degree ${degree}`,
  on: (interval) => legendreSpace(meshPoints(interval, cells), { degree }),
});

/** The hat functions: a basis as a contributor would write it, with supports that overlap. */
const hats = (cells) => ({
  name: "hat functions",
  on(interval) {
    const breakpoints = meshPoints(interval, cells);
    return {
      size: cells + 1,
      breakpoints,
      degree: 1,
      points: breakpoints,
      support: (cell) => [cell, cell + 1],
      evaluate(cell, x, values) {
        values[1] = (x - breakpoints[cell]) / (breakpoints[cell + 1] - breakpoints[cell]);
        values[0] = 1 - values[1];
      },
    };
  },
});

const hasPowerWeight = (problem) => problem.equations[0].terms[0].weights[0]?.kind === "power";
const isSmoothFredholm = (problem) =>
  !featuresOf(problem).has("volterra") && !featuresOf(problem).has("weakly-singular");
const trapezoidal = (cells) => nystrom(composite(gaussLobatto({ points: 2 }), cells));

for (const { title, run } of [
  ...basisChecks({ basis: hats, resolutions: [16, 32], order: 2, reproduces: 1 }),
  ...methodChecks({ method: trapezoidal, resolutions: [32, 64], order: 2 }),
  ...methodChecks({
    method: (cells) => nystrom(composite(gaussLegendre({ points: 3 }), cells)),
    resolutions: [8, 32],
    order: (problem) => (isSmoothFredholm(problem) ? 6 : hasPowerWeight(problem) ? 3.5 : 4),
  }),
  ...methodChecks({ method: (cells) => collocation(pieces(cells, 3)), resolutions: [8, 16], order: 4 }),
  ...methodChecks({ method: (cells) => galerkin(pieces(cells, 3)), resolutions: [8, 16], order: 4 }),
]) {
  test(title, { tags: ["long"] }, run);
}

describe("the standard checks fail", () => {
  const failures = (checks) =>
    checks
      .filter(({ run }) => {
        try {
          run();
          return false;
        } catch {
          return true;
        }
      })
      .map(({ title }) => title);

  test("a rule that overstates its degree", () => {
    expect(failures(ruleChecks({ ...gaussLegendre({ points: 30 }), degree: 60 }))).toEqual([
      expect.stringContaining("exact to degree 60"),
    ]);
  });

  test("a basis that overstates its order and its span", { tags: ["long"] }, () => {
    expect(failures(basisChecks({ basis: hats, resolutions: [8, 16], order: 3, reproduces: 2 }))).toHaveLength(
      20,
    );
  });

  test("a method whose error estimate does not hold", { tags: ["long"] }, () => {
    const boastful = (cells) => ({
      ...trapezoidal(cells),
      solve: (...args) => ({ ...trapezoidal(cells).solve(...args), errorEstimate: 1e-9 }),
    });
    expect(failures(methodChecks({ method: boastful, resolutions: [32, 64], order: 2 }))).toHaveLength(9);
  });
});

const accurate = [
  ["Nyström's method", nystrom(composite(gaussLegendre({ points: 14 }), 2))],
  ["collocation", collocation(pieces(2, 13))],
  ["Galerkin's method", galerkin(pieces(2, 13))],
];

describe.each(accurate)("%s", (_, method) => {
  const errorOn = (problem, exact) => maxError(problem, solve(problem, method), exact);

  test("returns a polynomial solution to rounding, on any interval and under any weight", {
    tags: ["long"],
  }, () => {
    const weight = fc.oneof(
      fc.constant([]),
      fc.constant({ kind: "log" }),
      real(-0.8, 1).map((exponent) => ({ kind: "power", exponent })),
    );
    fc.assert(
      fc.property(
        anyDomain,
        fc.array(real(-1, 1), { minLength: 1, maxLength: 6 }),
        weight,
        fc.boolean(),
        (domain, coefficients, weight, causal) => {
          const exact = (x) => coefficients.reduce((sum, c) => (sum * (x - domain[0])) / 3 + c);
          const term = { weight, kernel: (x, t) => (1 + x - t) / 50, to: causal ? "x" : domain[1] };
          const { problem } = manufacture({ domain, equations: [{ exact, terms: [term] }] });
          expect(errorOn(problem, exact)).toBeLessThan(1e-12);
        },
      ),
      { numRuns: 12 },
    );
  });

  test("solves Abel's equation of the second kind with a forcing in closed form", () => {
    const problem = volterra({
      domain: [2, 3],
      forcing: (x) => x - 2 + (4 / 3) * (x - 2) ** 1.5,
      kernel: () => -1,
      weight: { kind: "power", exponent: -0.5 },
    });
    expect(errorOn(problem, (x) => x - 2)).toBeLessThan(1e-13);
  });

  test("never takes a Volterra kernel beyond the diagonal", () => {
    const problem = volterra({ domain: [0, 1], forcing: () => 1, kernel: (x, t) => (t <= x ? 1 : Number.NaN) });
    expect(errorOn(problem, Math.exp)).toBeLessThan(1e-13);
  });

  test("takes a kernel with a kink at a declared split", () => {
    const problem = fredholm({
      domain: [0, 1],
      forcing: (x) => x,
      kernel: (x, t) => Math.min(x, t) * (1 - Math.max(x, t)),
      splits: ["x"],
    });
    expect(errorOn(problem, (x) => Math.sin(x) / Math.sin(1))).toBeLessThan(1e-13);
  });

  test("orients an integral whose limits cross", () => {
    const problem = integralEquation({
      domain: [-1, 1],
      forcing: (x) => Math.cos(x) - 2 * Math.sin(x),
      terms: [{ from: (x) => -x, to: "x" }],
    });
    expect(errorOn(problem, Math.cos)).toBeLessThan(1e-13);
  });

  test("takes a variable coefficient, and another unknown outside the integrals", () => {
    const problem = integralEquation({
      domain: [1, 2],
      unknowns: ["u", "v"],
      equations: [
        { coefficient: (x) => x, forcing: (x) => x * x - 7 / 3, terms: [{ reads: ["v"] }] },
        {
          left: [{}, { unknown: "u", coefficient: (x) => -x }],
          forcing: () => -1.5,
          terms: [{ reads: ["u"] }],
        },
      ],
    });
    expect(errorOn(problem, (x, unknown) => x ** (unknown + 1))).toBeLessThan(1e-13);
  });

  test("takes the unknown times an integral", () => {
    const outer = { reads: ["u"], value: (_, integral, u) => (u * integral) / 10 };
    const problem = integralEquation({
      domain: [0, 1],
      forcing: (x) => Math.exp(x) * (1 - Math.expm1(1) / 10),
      terms: [{}],
      outer,
    });
    expect(errorOn(problem, Math.exp)).toBeLessThan(1e-13);
  });

  test("finds the solution that the guess points to", () => {
    const solved = (guess) =>
      solve(
        fredholm({ domain: [0, 1], forcing: () => 2 / 9, nonlinearity: (_, u) => u * u, guess }),
        method,
      ).at(0.3);
    expect(solved(undefined)).toBeCloseTo(1 / 3, 13);
    expect(solved(() => 1)).toBeCloseTo(2 / 3, 13);
  });

  test("has the Jacobian of its residual", () => {
    const problem = integralEquation({
      domain: [0, 1],
      unknowns: ["u", "v"],
      equations: [
        {
          terms: [
            { to: "x", integrand: (x, t, u, v) => Math.sin(x * u + t * v) },
            { weight: { kind: "log" }, reads: ["v"] },
          ],
          outer: { reads: ["v"], value: (x, first, second, v) => first * v + x * second ** 2 },
        },
        {
          forcing: Math.cos,
          terms: [{ nonlinearity: (t, u, v) => t * u * v, partials: [(t, _, v) => t * v, (t, u) => t * u] }],
        },
      ],
      guess: [Math.sin, Math.exp],
    });
    const discrete = method.discretise(problem);
    const z = discrete.start();
    const direction = z.map((_, k) => Math.sin(k * k) / 10);
    const [above, below] = [1e-5, -1e-5].map((step) =>
      discrete.residual(z.map((entry, k) => entry + step * direction[k])),
    );
    const { jacobian } = discrete.linearise(z);
    above.forEach((value, row) => {
      expect(jacobian.getRow(row).reduce((sum, entry, k) => sum + entry * direction[k], 0)).toBeCloseTo(
        (value - below[row]) / 2e-5,
        7,
      );
    });
  });

  test("lays its linear system open to another solver", () => {
    const discrete = method.discretise(volterra({ domain: [0, 1], forcing: () => 1 }));
    const { jacobian, residual } = discrete.linearise(discrete.start());
    expect(discrete.functionOf(lu(jacobian).solve(residual.map((entry) => -entry)))(1, 0)).toBeCloseTo(
      Math.E,
      13,
    );
  });

  test("throws with its best attempt when there is no real solution", () => {
    const error = errorOf(() =>
      solve(fredholm({ domain: [0, 1], forcing: () => 1.1, nonlinearity: (_, u) => u * u }), method),
    );
    expect(error.code).toBe("not-converged");
    expect(error.best.at(0.5)).toEqual(expect.any(Number));
  });

  test("warns close to a characteristic value", () => {
    const { warnings } = solve(fredholm({ domain: [0, 1], forcing: () => 1, kernel: () => 1 - 1e-10 }), method);
    expect(warnings).toEqual([expect.stringMatching(/digits may be lost/)]);
  });

  test.each([
    [
      { nonlinearity: (_, u) => Math.sqrt(u), forcing: () => -1 },
      /The nonlinearity is NaN at t = .*, u = -1.*guess/,
    ],
    [{ integrand: () => undefined }, /The integrand is undefined at x = /],
    [{ kernel: () => Infinity }, /The kernel is Infinity at x = .*, t = /],
    [{ coefficient: () => Number.NaN }, /A coefficient is NaN at x = /],
    [{ nonlinearity: (_, u) => u, guess: () => Number.NaN }, /The guess is NaN/],
  ])("names the function that is not finite (%#)", (spec, message) => {
    expect(errorOf(() => solve(fredholm({ domain: [0, 1], ...spec }), method))).toMatchObject({
      code: "not-finite",
      message: expect.stringMatching(message),
    });
  });

  test("refuses a limit that leaves the domain", () => {
    const problem = integralEquation({ domain: [0, 1], terms: [{ from: (x) => x - 0.5, to: "x" }] });
    expect(errorOf(() => solve(problem, method)).code).toBe("outside-domain");
  });
});

test("a projection takes the unknown at a fixed point, inside and outside an integral", () => {
  const problem = integralEquation({
    domain: [0, 1],
    left: [{}, { at: 0, coefficient: 2 }],
    forcing: (x) => Math.exp(x) + 2 - (Math.E * Math.expm1(1)) / 10,
    terms: [{ reads: [{}, { at: 1 }], nonlinearity: (_, u, end) => (u * end) / 10 }],
    guess: Math.cosh,
  });
  expect(maxError(problem, solve(problem, collocation(pieces(2, 12))), Math.exp)).toBeLessThan(1e-13);
});

test("a value that belongs to the history is refused, never extrapolated from the domain", () => {
  const problem = integralEquation({
    domain: [0, 1],
    history: () => 5,
    left: [{}, { at: -0.001 }],
    forcing: (x) => x,
  });
  expect(errorOf(() => solve(problem, collocation(pieces(2, 3))))).toMatchObject({
    code: "unsupported-problem",
    message: expect.stringContaining("history"),
  });
});

test("a cordial integral does not vanish where its limits meet", () => {
  // The operator multiplies x^k by 1 / (k + 3/2).
  const problem = volterra({
    domain: [0, 1],
    forcing: (x) => 1 / 3 + 0.6 * x,
    kernel: (x) => x ** -1.5,
    weight: { kind: "power", exponent: 0.5, at: 0 },
  });
  expect(maxError(problem, solve(problem, collocation(hats(4))), (x) => 1 + x)).toBeLessThan(1e-13);
});

test("the kernel gets x - t without cancellation under a singular weight", () => {
  const solvedFrom = (a) => {
    const kernel = (_x, _t, gap) => -Math.expm1(-gap) / gap;
    const problem = volterra({
      domain: [a, a + 1],
      forcing: () => 1,
      kernel,
      weight: { kind: "power", exponent: -0.999 },
    });
    return solve(problem, trapezoidal(2)).at(a + 0.5);
  };
  expect(solvedFrom(2 ** 40) / solvedFrom(0)).toBeCloseTo(1, 2);
});

test("Nyström's method with the trapezoidal rule is the classical Volterra scheme", () => {
  expect(solve(volterra({ domain: [0, 1], forcing: () => 1 }), trapezoidal(4)).at(1)).toBeCloseTo(
    (9 / 7) ** 4,
    14,
  );
});

test("Nyström's method refuses to interpolate at nodes that are unfit for it", () => {
  const equallySpaced = {
    name: "40-point mean",
    degree: 1,
    on: (interval) => ({
      nodes: Float64Array.from(meshPoints(interval, 39)),
      weights: new Float64Array(40).fill((interval[1] - interval[0]) / 40),
    }),
  };
  expect(nystrom(equallySpaced).refusal(fredholm({ domain: [0, 1] }))).toBeUndefined();
  expect(nystrom(equallySpaced).refusal(volterra({ domain: [0, 1] }))).toMatch(/composite rule/);
});

test("one unknown number is enough to see that an equation is singular", () => {
  const problem = fredholm({ domain: [0, 0.7], forcing: () => 1, kernel: () => 1 / 0.7 });
  for (const project of [collocation, galerkin])
    expect(errorOf(() => solve(problem, project(pieces(1, 0)))).code).toBe("singular-system");
});

test("singular discrete equations of a sound equation are laid to the method", () => {
  // The midpoint value of one constant piece is 1 + 2 u / 2, though the solution is exp(2 x).
  const problem = volterra({ domain: [0, 1], forcing: () => 1, kernel: () => 2 });
  const { code, message } = errorOf(() => solve(problem, collocation(pieces(1, 0))));
  expect(code).toBe("singular-system");
  expect(message).toContain("take a larger size");
  expect(solve(problem, collocation(pieces(8, 5))).at(1)).toBeCloseTo(Math.exp(2), 5);
});

test("a system past the limit of its method is refused before any kernel value is taken", () => {
  const problem = fredholm({ domain: [0, 1], kernel: () => expect.unreachable() });
  for (const method of [trapezoidal(300_000), galerkin(hats(7000))])
    expect(errorOf(() => solve(problem, method)).code).toBe("limit-exceeded");
});

describe("a convergence study", () => {
  const problem = volterra({ domain: [1, 2], forcing: () => 1 });

  test("finds the order without an exact solution", () => {
    const rows = convergenceStudy(problem, { method: trapezoidal, resolutions: [9, 27, 81] });
    expect(rows).toEqual([
      { resolution: 9, size: 10, error: expect.any(Number) },
      { resolution: 27, size: 28, error: expect.any(Number), order: expect.closeTo(2, 1) },
    ]);
  });

  test("measures errors relative to a large solution, at the given points", () => {
    const [{ error }] = convergenceStudy(problem, {
      method: trapezoidal,
      resolutions: [4, 8],
      exact: (x) => Math.exp(x - 1),
      points: [2],
    });
    expect(error).toBeCloseTo((9 / 7) ** 4 / Math.E - 1, 14);
  });

  test("needs resolutions that increase", () => {
    expect(errorOf(() => convergenceStudy(problem, { method: trapezoidal, resolutions: [8, 4] })).code).toBe(
      "invalid-option",
    );
  });
});
