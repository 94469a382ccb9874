import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  boxEquation,
  composite,
  convergenceStudy,
  fredholm,
  gaussLegendre,
  gaussLobatto,
  integralEquation,
  maxError,
  nystrom,
  productIntegration,
  solve,
  volterra,
} from "../src";
import { manufacture, methodChecks } from "../src/testing";

const { exp, sin, cos } = Math;
const gauss = (points, cells = 1) => composite(gaussLegendre({ points }), cells);
const trapezoid = (cells) => composite(gaussLobatto({ points: 2 }), cells);
const orderOf = (problem, exact, ruleAt, resolutions) =>
  convergenceStudy(problem, { method: (cells) => productIntegration(ruleAt(cells)), resolutions, exact }).at(-1)
    .order;
const terms = (problem) => problem.equations.flatMap((equation) => equation.terms);
const isSmoothFredholm = (problem) =>
  terms(problem).every(({ to, weights }) => to !== "x" && weights.length === 0);

describe.each([
  [trapezoid, () => 2],
  [
    (cells) => gauss(3, cells),
    (problem) => (isSmoothFredholm(problem) ? 6 : terms(problem)[0].weights.length > 0 ? 3.5 : 4),
  ],
])("with rule %#", (ruleAt, order) => {
  const method = (cells) => productIntegration(ruleAt(cells));
  for (const { title, run } of methodChecks({ method, resolutions: [16, 32], order }))
    test(title, { tags: ["long"] }, run);
});

test("on a smooth Fredholm equation it is Nyström's method", () => {
  const problem = fredholm({ domain: [1, 3], forcing: cos, integrand: (x, t, u) => sin(x * u + t) / 4 });
  const { at } = solve(problem, nystrom(trapezoid(7)));
  expect(maxError(problem, solve(problem, productIntegration(trapezoid(7))), at)).toBeLessThan(1e-14);
});

test("a solution of the cells' degree is exact between any moving limits, in either order", {
  tags: ["long"],
}, () => {
  fc.assert(
    fc.property(
      anyDomain,
      real(0, 1),
      real(0, 1),
      fc.integer({ min: 1, max: 5 }),
      ([a, b], from, to, cells) => {
        const term = {
          from: (x) => a + from * (x - a),
          to: (x) => b - to * (b - x),
          kernel: (x, t) => (x - t) / 20,
        };
        const reversed = { from: term.to, to: term.from, kernel: () => 0.1 };
        const exact = (x) => 1 + (x - a) * (b - x);
        const { problem } = manufacture({ domain: [a, b], equations: [{ exact, terms: [term, reversed] }] });
        expect(maxError(problem, solve(problem, productIntegration(gauss(3, cells))), exact)).toBeLessThan(
          1e-13,
        );
      },
    ),
  );
});

test("the kernel is taken between the limits alone", () => {
  const kernel = (x, t) => (t <= x ? 1 : Number.NaN);
  expect(
    solve(volterra({ domain: [1, 2], forcing: () => 1, kernel }), productIntegration(gauss(12))).at(2),
  ).toBeCloseTo(Math.E, 13);
});

test("a jump at a split costs a closed rule no order", () => {
  const problem = fredholm({
    domain: [1, 2],
    forcing: () => 1,
    kernel: (x, t) => Number(t <= x),
    splits: ["x"],
  });
  expect(orderOf(problem, (x) => exp(x - 1), trapezoid, [16, 32])).toBeGreaterThan(1.9);
});

test("a mean over a vanishing range takes its limit", () => {
  const problem = volterra({
    domain: [0, 2],
    forcing: (x) => 1 + (3 * x) / 4,
    separable: [(x) => 0.5 / x, () => 1],
  });
  expect(maxError(problem, solve(problem, productIntegration(trapezoid(4))), (x) => 2 + x)).toBeLessThan(1e-13);
});

test("a separable kernel gives the same residual as its product, for a number of calls in proportion to the nodes", () => {
  const ofT = vi.fn(cos);
  const spec = { domain: [1, 4], forcing: sin, nonlinearity: (t, u) => u * u + t };
  const residual = (kernel) => {
    const discrete = productIntegration(gauss(2, 200)).discretise(volterra({ ...spec, ...kernel }));
    return [...discrete.residual(discrete.guess())];
  };
  const separated = residual({ separable: [exp, ofT] });
  expect(ofT.mock.calls.length).toBeLessThan(10 * 400);
  expect(separated).toEqual(
    residual({ kernel: (x, t) => exp(x) * cos(t) }).map((entry) => expect.closeTo(entry, 12)),
  );
});

test("the coefficient of u, u inside the outer function and u at a fixed point are all taken", () => {
  const problem = integralEquation({
    domain: [1, 2],
    left: [{ coefficient: (x) => 2 + x }, { at: 1.3, coefficient: 0.5 }],
    forcing: (x) => (2 + x) * exp(x) + exp(1.3) / 2 - (exp(x) * (exp(2) - exp(1))) / 20,
    terms: [{}],
    outer: { reads: ["u"], value: (_, integral, u) => (u * integral) / 20 },
  });
  expect(maxError(problem, solve(problem, productIntegration(gauss(14))), exp)).toBeLessThan(1e-13);
});

describe("a delay", () => {
  const lagged = (delay, history) =>
    integralEquation({
      domain: [1, 3],
      history,
      forcing: (x) => sin(x) + cos(x - delay) - cos(1 - delay),
      terms: [{ to: "x", reads: [{ at: (_, t) => t - delay }] }],
    });

  test.each([0.5, Math.SQRT1_2])(
    "of %d, on the mesh or off it, has the order of the interpolation",
    (delay) => {
      expect(
        maxError(lagged(delay, sin), solve(lagged(delay, sin), productIntegration(gauss(8, 4))), sin),
      ).toBeLessThan(1e-11);
      expect(orderOf(lagged(delay, sin), sin, trapezoid, [16, 64])).toBeGreaterThan(1.8);
    },
  );

  test("needs a finite history", () => {
    const method = productIntegration(trapezoid(4));
    expect(errorOf(() => solve(lagged(0.5), method))).toMatchObject({
      code: "outside-domain",
      message: expect.stringMatching(/Give its history/),
    });
    expect(errorOf(() => solve(lagged(-0.5, sin), method)).message).toMatch(/Widen the domain/);
    expect(
      errorOf(() =>
        solve(
          lagged(0.5, () => Number.NaN),
          method,
        ),
      ).message,
    ).toMatch(/The history is NaN/);
  });
});

describe("in several variables", () => {
  const sides = [
    [1, 2],
    [-1, 0.5],
    [2, 2.5],
  ];
  const exact = (x) => exp(x.reduce((sum, one, axis) => sum + (one - sides[axis][0]) / (axis + 1), 0) / 2);
  /** The integral of the solution's square, with each axis running over its side, up to x, or down to x. */
  const problemFor = (kinds) => {
    const domain = sides.slice(0, kinds.length);
    const limits = (end) =>
      kinds.map(
        (kind, axis) =>
          ({ whole: domain[axis], up: [domain[axis][0], "x"], down: [domain[axis][1], "x"] })[kind][end],
      );
    const integral = (x) =>
      kinds.reduce((product, _, axis) => {
        const primitive = (end) =>
          (axis + 1) *
          exp(([x[axis], limits(end)[axis]].findLast(Number.isFinite) - domain[axis][0]) / (axis + 1));
        return product * (primitive(1) - primitive(0));
      }, 1);
    const kernel = (x, t, gap) => (x[0] + gap[1] + t[1]) / 100;
    const term = { from: limits(0), to: limits(1), kernel, nonlinearity: (_, u) => u * u };
    return boxEquation({
      domain,
      forcing: (x) => exact(x) - ((x[0] + x[1]) / 100) * integral(x),
      terms: [term],
    });
  };

  test.each([
    [["whole", "whole"], 4],
    [["up", "whole"], 3],
    [["whole", "down"], 3],
    [["up", "up"], 3],
    [["whole", "whole", "whole"], 4],
    [["down", "whole", "up"], 3],
    [["up", "up", "up"], 3],
  ])("limits %j give order %d with two Gauss points", { tags: ["long"] }, (kinds, order) => {
    expect(
      orderOf(problemFor(kinds), exact, (cells) => gauss(2, cells), kinds.length === 2 ? [4, 8] : [2, 4]),
    ).toBeGreaterThan(order - 0.4);
  });

  test("each axis may have its own rule", { tags: ["long"] }, () => {
    const problem = problemFor(["up", "whole"]);
    const solution = solve(problem, productIntegration([gaussLobatto({ points: 12 }), gauss(3, 20)]));
    expect(solution.size).toBe(12 * 60);
    expect(maxError(problem, solution, exact)).toBeLessThan(1e-13);
    expect(productIntegration([gauss(2), gauss(2)]).refusal(problemFor(["up", "up", "up"]))).toMatch(
      /is for 2 variables/,
    );
  });

  test("a system may read its unknowns at other points", () => {
    const problem = boxEquation({
      domain: [
        [1, 2],
        [1, 2],
      ],
      unknowns: ["u", "v"],
      equations: [
        {
          forcing: ([x, y]) => x * y * y - 0.45 * x,
          terms: [{ reads: ["v"], integrand: ([x], _, v) => (x * v) / 10 }],
        },
        { left: [{}, { unknown: "u", at: ([x, y]) => [y, x] }], forcing: ([x, y]) => x + 2 * y + y * x * x },
      ],
    });
    const solution = solve(problem, productIntegration(gauss(3, 2)));
    expect(
      maxError(problem, solution, ([x, y], unknown) => (unknown === 0 ? x * y * y : x + 2 * y)),
    ).toBeLessThan(1e-13);
  });

  test.each([1.5, [1.5], [1.5, 0, 2], [1.5, 0.6], [1.5, "0"], [Number.NaN, 0]].map((point) => [point]))(
    "the solution has no value at %j",
    (point) => {
      const { at } = solve(problemFor(["whole", "whole"]), productIntegration(gauss(2)));
      expect(errorOf(() => at(point)).code).toBe("outside-domain");
    },
  );

  test("a fault is named with its point", () => {
    const problem = boxEquation({
      domain: [
        [0, 1],
        [0, 2],
      ],
      terms: [{ kernel: (_, t) => 1 / t[1] }],
    });
    expect(errorOf(() => solve(problem, productIntegration(trapezoid(2)))).message).toMatch(
      /Infinity at x = \(0, 0\), t = \(0, 0\)/,
    );
  });

  test("a singular weight, too many nodes and too large a matrix are refused", () => {
    const weighted = boxEquation({ domain: sides, terms: [{ weight: { kind: "log" } }] });
    expect(productIntegration(gauss(2)).refusal(weighted)).toMatch(/singular weights/);
    for (const points of [20, 200]) {
      expect(
        errorOf(() => solve(problemFor(["whole", "whole", "whole"]), productIntegration(gauss(points)))).code,
      ).toBe("limit-exceeded");
    }
  });
});
