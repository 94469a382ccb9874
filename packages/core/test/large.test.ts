import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  composite,
  fredholm,
  gaussLegendre,
  gaussLobatto,
  integralEquation,
  lu,
  maxError,
  nystrom,
  productIntegration,
  solve,
  volterra,
} from "../src";
import { meshPoints } from "../src/interval";
import { BlockToeplitz } from "../src/large/block-toeplitz";
import { solveLarge } from "../src/large/fixed-size";
import { HistorySum } from "../src/large/history-sum";
import { panelRule } from "../src/large/panels";
import { hammersteinSystemOf } from "../src/large/system";
import { seededRandom } from "../src/random";

const { abs, cos, exp, sin, sqrt, PI } = Math;
const trapezoidal = gaussLobatto({ points: 2 });
const gauss = (points) => gaussLegendre({ points });
const power = (exponent) => ({ kind: "power", exponent });
const on = (rule, cells, options?) => productIntegration(composite(rule, cells), options);
const distance = (problem, u, exact) => maxError(problem, u, exact, meshPoints(problem.domain, 23));

/** A fast path at any size, so that the dense path that it is held against stays cheap. */
const fast = (problem, rule, mesh) =>
  solveLarge(
    "",
    { system: hammersteinSystemOf(problem), rule: panelRule(rule.on([0, 1])), mesh, size: 0 },
    {},
    {},
  );

const fading = { to: "x", kernel: (_x, _t, gap) => -exp(-gap), convolution: true };
const square = (t, u) => (u * u + t) / 8;
const single = (terms, more = {}) => integralEquation({ domain: [1, 3], forcing: cos, terms, ...more });

/** u = cos x. */
const longMemory = (end) =>
  integralEquation({
    domain: [0, end],
    forcing: (x) => cos(x) + (cos(x) + sin(x) - exp(-x)) / 2,
    terms: [fading],
  });

describe("a fast path solves the equations of the dense one", () => {
  const system = (terms) =>
    integralEquation({
      domain: [-1, 1],
      unknowns: ["u", "v"],
      equations: [
        { forcing: cos, terms: [{ ...terms, reads: ["v"] }] },
        { forcing: sin, terms: [{ ...terms, reads: ["u", "v"], nonlinearity: (_, u, v) => (u * v) / 4 }] },
      ],
    });
  const graded = meshPoints([0, 1], 40).map((s) => s ** 3);

  test.each([
    ["convolutionSteps", "the trapezoidal rule", single([fading]), trapezoidal, 300],
    ["convolutionSteps", "a nonlinearity", single([{ ...fading, nonlinearity: square }]), gauss(2), 100],
    [
      "convolutionSteps",
      "Abel's weight",
      single([{ ...fading, weight: power(-0.5) }]),
      gaussLobatto({ points: 3 }),
      70,
    ],
    [
      "convolutionSteps",
      "a logarithm",
      single([{ to: "x", weight: { kind: "log" } }], { coefficient: 2 }),
      gauss(4),
      40,
    ],
    ["convolutionSteps", "a system", system(fading), gaussLobatto({ points: 3 }), 70],
    [
      "compressedEntries",
      "a peak",
      single([{ kernel: (x, _, gap) => x / (1 + 900 * gap ** 2) }]),
      gauss(3),
      150,
    ],
    [
      "compressedEntries",
      "a spot",
      single([{ kernel: (x, t) => 9 * exp(-2000 * ((x - 1.6) ** 2 + (t - 2.5) ** 2)) }]),
      gauss(3),
      150,
    ],
    ["compressedEntries", "an undeclared kink", single([{ kernel: (x, t) => -abs(x - t) }]), trapezoidal, 300],
    [
      "compressedEntries",
      "a weight",
      single([{ kernel: (x, t) => -1 / (x + t), weight: power(-0.7) }]),
      gauss(2),
      130,
    ],
    [
      "compressedEntries",
      "a graded mesh",
      single([{ kernel: () => 0.2, weight: { kind: "log" } }]),
      gauss(3),
      graded,
    ],
    [
      "compressedEntries",
      "a coefficient",
      single([fading, { from: "x" }], { coefficient: (x) => 3 + x }),
      gauss(2),
      130,
    ],
    ["compressedEntries", "a system", system({ kernel: (x, t) => cos(x * t) / 3 }), trapezoidal, 100],
  ])("%s: %s", { tags: ["long"] }, (detail, _, problem, rule, mesh) => {
    const [quick, dense] = [fast(problem, rule, mesh), solve(problem, on(rule, mesh))];
    expect(quick.details).toHaveProperty(detail);
    expect(dense.errorEstimate).toBeUndefined();
    const nodes = composite(rule, mesh)
      .on(problem.domain)
      .nodes.filter((_, k) => k % 17 === 0);
    expect(maxError(problem, quick, dense.at, [...nodes])).toBeLessThan(1e-12);
    // Between the nodes it interpolates, where that adds next to nothing to the error of the rule.
    expect(distance(problem, quick, dense.at)).toBeLessThan(
      1e-12 + Math.min(1e-10, quick.errorEstimate / 1000),
    );
  });

  test("on random equations, rules and domains", { tags: ["long"] }, () => {
    const equations = fc.record({
      domain: anyDomain,
      cells: fc.integer({ min: 16, max: 50 }),
      rule: fc.constantFrom(trapezoidal, gauss(1), gauss(2), gaussLobatto({ points: 3 })),
      limits: fc.constantFrom({}, { to: "x" }, { to: "x", convolution: true }, { from: "x" }),
      exponent: fc.option(real(-0.8, 0.8), { freq: 2 }),
      rate: real(-4, 4),
      nonlinearity: fc.constantFrom(undefined, (_, u) => sin(u)),
    });
    fc.assert(
      fc.property(equations, ({ domain, cells, rule, limits, exponent, rate, nonlinearity }) => {
        const length = domain[1] - domain[0];
        const kernel = (_x, _t, gap) => cos(1 + (rate * gap) / length) / 20 / length ** (1 + (exponent ?? 0));
        const problem = integralEquation({
          domain,
          forcing: (x) => exp((x - domain[0]) / length),
          terms: [{ ...limits, kernel, nonlinearity, ...(exponent && { weight: power(exponent) }) }],
        });
        // Where the polynomials of two cells jump, a singular weight makes much of the last bit of x.
        const points = [
          ...domain,
          ...[1, 2, 3, 4, 5, 6].map((k) => domain[0] + length * ((k * Math.SQRT2) % 1)),
        ];
        const [quick, dense] = [fast(problem, rule, cells), solve(problem, on(rule, cells))];
        expect(maxError(problem, quick, dense.at, points)).toBeLessThan(1e-10);
      }),
      { numRuns: 10 },
    );
  });
});

test.each([
  [1, 2500, 0],
  [1, 700, 0.1],
  [2, 300, -0.5],
  [5, 150, 0],
  [12, 50, 1],
])(
  "history sums of order %i over %i steps are accurate at each, where the terms grow at the rate %d",
  (order, count, rate) => {
    const random = seededRandom(order);
    const entries = new Float64Array(count * order ** 2).map(
      (_, k) => random() * exp(rate * Math.floor(k / order ** 2)),
    );
    const sources = new Float64Array(count * order).map((_, k) => random() * exp(rate * Math.floor(k / order)));
    const matrix = new BlockToeplitz(count, order, entries);
    const [history, direct] = [new HistorySum(matrix, {}), new Float64Array(count * order)];
    let worst = 0;
    for (let step = 1; step < count; step++) {
      history.append(sources, (step - 1) * order, 0);
      matrix.addDirectly(sources, 0, step, direct, step);
      for (let k = step * order; k < (step + 1) * order; k++)
        worst = Math.max(worst, abs(history.sums[k] / direct[k] - 1));
    }
    expect(worst).toBeLessThan(1e-13);
  },
);

describe("the choice", () => {
  const smooth = single([{ kernel: (x, t) => 1 / (x + t) }]);

  test.each([productIntegration, nystrom])(
    "falls on a fast path above 2000 unknowns",
    { tags: ["long"] },
    (method) => {
      const detailsOf = (problem, cells) => solve(problem, method(composite(gauss(1), cells))).details;
      expect(detailsOf(smooth, 200)).toBeUndefined();
      expect(detailsOf(smooth, 2001)).toHaveProperty("gmresSteps");
      expect(detailsOf(single([fading]), 2001)).toEqual({ convolutionSteps: 2001 });
    },
  );

  test("falls on the dense path if a linear solver is named, with the same result", { tags: ["long"] }, () => {
    const [quick, dense] = [{}, { linearSolver: lu }].map((options) =>
      solve(smooth, on(gauss(1), 2001, options)),
    );
    expect(dense.details).toBeUndefined();
    expect(quick.size).toBe(dense.size);
    expect(distance(smooth, quick, dense.at)).toBeLessThan(1e-13);
  });

  test("leaves a kernel that is unbounded where its range is empty to the dense path", () => {
    const cordial = (kernel) => hammersteinSystemOf(volterra({ domain: [0, 1], forcing: cos, kernel }));
    expect(cordial((x) => 0.5 / x)).toBeUndefined();
    expect(cordial((x) => sin(x) / x)).toBeDefined();
  });

  test("is not misled by a wrong hint of a convolution", () => {
    // u = 1
    const forcing = (x) => 1 - 1.5 * x * x;
    const problem = volterra({ domain: [0, 1], forcing, kernel: (x, t) => x + t, convolution: true });
    expect(distance(problem, solve(problem, on(gauss(8), 260)), () => 1)).toBeLessThan(1e-13);
  });

  test("keeps a few hundred numbers for each node under a singular weight", { tags: ["long"] }, () => {
    const problem = single([{ kernel: () => -1, weight: power(-0.5) }]);
    expect(solve(problem, on(gauss(4), 512)).details.compressedEntries / 2048).toBeLessThan(300);
  });
});

describe("the order is that of the rule, and the estimate holds", () => {
  /** u = sqrt x. */
  const abel = volterra({
    domain: [0, 1],
    forcing: (x) => sqrt(x) + (PI * x) / 2,
    kernel: () => -1,
    weight: power(-0.5),
    convolution: true,
  });
  /** u = x. */
  const cubic = volterra({ domain: [0, 2], forcing: (x) => x + x ** 4 / 4, nonlinearity: (_, u) => -(u ** 3) });
  /** u = x^2. */
  const singular = fredholm({
    domain: [0, 1],
    forcing: (x) =>
      x * x + (16 / 15) * x ** 2.5 + sqrt(1 - x) * (2 * x * x + (4 / 3) * x * (1 - x) + 0.4 * (1 - x) ** 2),
    kernel: () => -1,
    weight: power(-0.5),
  });
  /** u = e^x. */
  const smooth = fredholm({
    domain: [0, 1],
    forcing: (x) => exp(x) - (exp(x + 2) - 1) / (x + 2) / 9,
    kernel: (x, t) => exp(x * t) / 9,
    nonlinearity: (_, u) => u * u,
  });

  test.each([
    ["a long memory", longMemory(50), cos, trapezoidal, 600, 2],
    ["a long memory, with Gauss's rule", longMemory(500), cos, gauss(3), 700, 4],
    ["a nonlinear march", cubic, (x) => x, trapezoidal, 600, 2],
    ["a solution with a singular end", abel, sqrt, trapezoidal, 300, 1],
    ["a weakly singular kernel", singular, (x) => x * x, trapezoidal, 200, 2],
    ["a smooth Hammerstein equation", smooth, exp, gauss(1), 300, 2],
  ])("%s", { tags: ["long"] }, (_, problem, exact, rule, cells, order) => {
    const errors = [cells, 2 * cells].map((count) => {
      const u = fast(problem, rule, count);
      const [a, b] = problem.domain;
      const points = [...meshPoints([a, b], 41), ...meshPoints([a, a + (8 * (b - a)) / count], 24)];
      const error = maxError(problem, u, exact, points);
      expect(u.errorEstimate).toBeGreaterThan(error / 2);
      expect(u.errorEstimate).toBeLessThan(100 * error);
      expect(u.warnings).toEqual([]);
      return error;
    });
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(order, 0.6);
  });

  describe.each([
    ["a march", fading],
    ["a compression", { kernel: (x, t) => 1 / (x + t) }],
  ])("in %s", { tags: ["long"] }, (_, term) => {
    const estimateOf = (problem) => fast(problem, trapezoidal, 200).errorEstimate;

    test("at an amplitude of 1e-15, against the solution's own size", () => {
      const scaled = (amplitude) => single([term], { forcing: (x) => amplitude * cos(x) });
      const exact = solve(scaled(1), on(gauss(8), 4));
      const points = meshPoints([1, 3], 97);
      const size = Math.max(...points.map((x) => abs(exact.at(x))));
      const u = fast(scaled(1e-15), trapezoidal, 200);
      const error = Math.max(...points.map((x) => abs(1e15 * u.at(x) - exact.at(x)))) / size;
      expect(u.errorEstimate).toBeGreaterThan(error / 2);
      expect(u.errorEstimate).toBeLessThan(100 * error);
    });

    test("for a small unknown beside a large one", () => {
      const forcing = (x) => 1e-6 * cos(9 * x);
      const pair = integralEquation({
        domain: [1, 3],
        unknowns: ["u", "v"],
        equations: [{ forcing: cos }, { forcing, terms: [{ ...term, reads: ["v"] }] }],
      });
      expect(estimateOf(pair) / estimateOf(single([term], { forcing }))).toBeCloseTo(1, 2);
    });
  });

  test("where one unknown is zero", () => {
    // u = e^x.
    const problem = integralEquation({
      domain: [0, 1],
      unknowns: ["u", "v"],
      equations: [
        {
          forcing: (x) => (exp(x) + 1) / 2,
          terms: [{ to: "x", kernel: () => 0.5, convolution: true, reads: ["u"] }],
        },
        { forcing: (x) => 1 - exp(x), terms: [{ to: "x", reads: ["u"] }] },
      ],
    });
    const u = fast(problem, trapezoidal, 200);
    const error = distance(problem, u, (x, unknown) => (unknown === 0 ? exp(x) : 0));
    expect(u.errorEstimate).toBeGreaterThan(error / 2);
    expect(u.errorEstimate).toBeLessThan(100 * error);
    expect(u.warnings).toEqual([]);
  });

  test("where the equation magnifies rounding", () => {
    const problem = volterra({ domain: [0, 25], forcing: (x) => cos(x) - sin(x) });
    const u = solve(problem, on(gauss(8), 300));
    expect(distance(problem, u, cos)).toBeLessThan(10 * u.errorEstimate);
    expect(u.errorEstimate).toBeLessThan(1e-3);
  });

  test("where the solution grows through 200 powers of ten", () => {
    const problem = volterra({ domain: [0, 460], forcing: () => 1 });
    const u = solve(problem, on(gauss(8), 1000));
    expect(distance(problem, u, exp)).toBeLessThan(Math.min(1e-11, 10 * u.errorEstimate));
  });

  test("or a warning names the breakpoint that no cell ends at", () => {
    const warningsAt = (jump) => {
      const problem = volterra({ domain: [0, 1], forcing: (x) => Number(x > jump), breakpoints: [jump] });
      return fast(problem, gauss(4), 100).warnings.join();
    };
    expect(warningsAt(0.3)).toBe("");
    expect(warningsAt(0.3001)).toMatch(/x = 0.3001 lies inside a cell/);
  });

  test("and a mesh that is far too coarse draws a warning", () => {
    expect(solve(longMemory(5000), on(trapezoidal, 2100)).warnings.join()).toMatch(/half the cells/);
  });
});

describe("failures", () => {
  const method = on(gauss(1), 6500);
  const unit = { domain: [0, 1], forcing: () => 1 };

  test.each([
    [
      "a blow-up",
      volterra({ ...unit, domain: [0, 2], nonlinearity: (_, u) => u * u }),
      "not-converged",
      /x = (0\.99|1\b)/,
    ],
    ["an overflow", volterra({ ...unit, domain: [0, 800] }), "not-finite", /overflows/],
    ["a characteristic value", fredholm(unit), "singular-system", /./],
    ["one with many solutions", fredholm({ ...unit, forcing: (x) => x - 0.5 }), "singular-system", /./],
    [
      "no real solution",
      fredholm({ ...unit, nonlinearity: (_, u) => u * u }),
      "not-converged",
      /no real solution/,
    ],
    [
      "NaN in a marched forcing",
      volterra({ ...unit, forcing: (x) => sqrt(0.5 - x) }),
      "not-finite",
      /forcing is NaN at x = 0\.5/,
    ],
    [
      "NaN in a marched kernel",
      single([{ ...fading, kernel: (_x, _t, gap) => sqrt(1.5 - gap) }]),
      "not-finite",
      /kernel is NaN/,
    ],
    [
      "NaN in a compressed kernel",
      single([{ kernel: (x, t) => sqrt(5.9 - x - t) }]),
      "not-finite",
      /kernel is NaN/,
    ],
    [
      "NaN in a nonlinearity",
      volterra({ ...unit, nonlinearity: (_, u) => -1 - sqrt(u) }),
      "not-finite",
      /nonlinearity is NaN/,
    ],
  ])("%s has its error", { tags: ["long"] }, (_, problem, code, message) => {
    expect(errorOf(() => solve(problem, method))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ["a march", single([fading]), gauss(20), 150_000],
    ["a compression", single([{}]), gauss(4), 150_000],
    [
      "an equation without the structure",
      single([{ integrand: (x, t, u) => sin(x * t * u) }]),
      gauss(4),
      150_000,
    ],
  ])("%s past its limit is refused before anything is computed", (_, problem, rule, cells) => {
    const unread = {
      ...problem,
      equations: [{ ...problem.equations[0], forcing: () => expect.unreachable() }],
    };
    expect(errorOf(() => solve(unread, on(rule, cells))).code).toBe("limit-exceeded");
  });

  test.each([
    ["marching", single([fading])],
    ["iterating", single([{ kernel: (x, t) => 1 / (x + t) }])],
  ])("a solve that is %s reports it, and stops when it is aborted", { tags: ["long"] }, (stage, problem) => {
    const controller = new AbortController();
    const stages = [];
    const onProgress = (progress) => controller.abort(stages.push(progress.stage));
    const run = () => solve(problem, on(gauss(2), 4200), { signal: controller.signal, onProgress });
    expect(errorOf(run).code).toBe("aborted");
    expect(stages).toEqual([stage]);
  });
});
