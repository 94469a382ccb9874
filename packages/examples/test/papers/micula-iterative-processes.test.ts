import {
  gaussLobatto,
  integralEquation,
  integrate,
  Matrix,
  productIntegration,
  solve,
  volterra,
} from "@resolvent/core";
import * as iterative from "@resolvent/iterative";
import {
  clenshawCurtis,
  closedChebyshev,
  extendedSimpson,
  integrationMatrix,
  interpolatoryBounds,
  newtonCotes,
} from "@resolvent/quadrature";
import { parseProblem } from "resolvent";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../../test-support/helpers";
import { delayEquation, examples } from "../../src/papers/micula-iterative-processes/examples";
import { nodalErrors } from "../../src/papers/micula-iterative-processes/runs";
import { fractions } from "../../src/reproduction/curves";
import { trapezoid } from "../../src/reproduction/rules";

const { banachBound, chebyshev, explicitAcceleration, frozenNewton, halley, implicitAcceleration, iterate } =
  iterative;
const { mann, marching, newtonKantorovich, picard, successiveApproximation, trapezoidalBounds } = iterative;
const { cos, sin, sqrt, PI } = Math;

/** Agreement with a figure to its last digit. */
const figure = (text) =>
  expect.toSatisfy(
    (value) => Math.abs(value / Number(text) - 1) <= (0.6 * 10 ** (2 - text.indexOf("e"))) / Number(text[0]),
    text,
  );
const figures = (list) => list.split(" ").map(figure);
const error = (example, rule, options) => nodalErrors(example, rule, options).largest;

describe("x = cos x from 1", () => {
  const equation = {
    map: (u) => u.map(cos),
    derivative: ([u]) => new Matrix([[-sin(u)]]),
    secondDerivative: ([u], [direction]) => new Matrix([[-cos(u) * direction]]),
  };
  const root = 0.739085133215161;
  const after = (scheme, steps) => iterate(equation, [1], { scheme, steps }).point[0];

  test.each([
    [picard(), 0.54030230586814, 0.857553215846393],
    [mann(), 0.54030230586814, 0.698927760857267],
    [newtonKantorovich(), 0.750363867840244, 0.739112890911362],
    [implicitAcceleration(picard()), 0.750363867840244, 0.739112890911362],
    [frozenNewton(), 0.750363867840244, 0.740087803770686],
    [iterative.dampedNewton({ damping: 0.5 }), 0.875181933920122, 0.80890088604723],
    [iterative.shiftedNewton({ shift: 1 }), 0.838218409904707, 0.77646046909614],
    [chebyshev(), 0.741221539067783, 0.739085134815541],
    [explicitAcceleration(newtonKantorovich()), 0.741221539067783, 0.739085134815541],
    [halley(), 0.740873995080344, 0.739085133877582],
    [implicitAcceleration(newtonKantorovich()), 0.740873995080344, 0.739085133877582],
  ])("$name has the known first two iterates", (scheme, ...expected) => {
    expect([after(scheme, 1), after(scheme, 2)]).toEqual(expected.map((value) => expect.closeTo(value, 14)));
  });

  test("has the known bounds of Kantorovich and Mysovskikh", () => {
    const residual = 1 - cos(1);
    const bounds = [
      iterative.kantorovichBound({ firstStep: residual / (1 + sin(1)), curvature: 1 / (1 + sin(1)), steps: 2 }),
      iterative.mysovskikhBound({ residual, inverse: 1 / (1 + sin(0.6)), curvature: cos(0.6), steps: 2 }),
    ];
    expect(bounds.flatMap(Object.values)).toEqual(
      figures("1.35563e-1 2.69332e-1 2.488e-3 1.54979e-1 3.16707e-1 1.367e-4"),
    );
    expect(after(newtonKantorovich(), 2) - root).toEqual(figure("2.776e-5"));
  });

  test("keeps within the bounds of Banach and for Mann's iteration", () => {
    for (const steps of [0, 1, 5, 40]) {
      const constants = { contraction: sin(1), residual: 1 - cos(1), steps };
      expect(Math.abs(after(picard(), steps) - root)).toBeLessThan(banachBound(constants));
      expect(Math.abs(after(mann(), steps) - root)).toBeLessThan(iterative.mannBound(constants));
    }
  });
});

describe("Example 2.14", () => {
  const example = examples["2.14"];
  const rule = clenshawCurtis({ points: 15 });
  const solution = (options) => solve(example.problem, successiveApproximation(rule, options));
  const distance = (scheme, steps) =>
    error({ ...example, exact: solution({ tolerance: 1e-15 }).at }, rule, { scheme, steps });

  test("is approached as known by the Newton family", () => {
    const schemes = [newtonKantorovich(), frozenNewton(), chebyshev(), halley()];
    expect(schemes.map((scheme) => distance(scheme, 1))).toEqual(
      figures("1.554e-4 1.554e-4 6.232e-7 3.125e-7"),
    );
    const second = schemes.map((scheme) => distance(scheme, 2));
    expect(second).toEqual([...figures("9.434e-10 6.232e-7"), expect.closeTo(0, 14), expect.closeTo(0, 14)]);
  });

  test("gains a fixed factor with each step of Picard's, and a digit with ten times the steps of Mann's", () => {
    expect(solution().contractionRate).toEqual(figure("8.78e-2"));
    expect([10, 100, 1000].map((steps) => error(example, rule, { scheme: mann(), steps }))).toEqual(
      figures("5.3735e-4 6.6018e-5 8.0863e-6"),
    );
  });

  test.each([
    [newtonCotes, "6.2768e-5 4.4020e-8"],
    [gaussLobatto, "2.2859e-5 4.7396e-9"],
    [closedChebyshev, "7.3739e-5 1.4811e-8"],
    [clenshawCurtis, "3.6610e-5 6.9560e-9"],
  ])("has the known limits with 6 and 10 nodes of %o", (family, expected) => {
    expect([6, 10].map((points) => error(example, family({ points }), { tolerance: 1e-15 }))).toEqual(
      figures(expected),
    );
  });

  test("reaches rounding level with 30 nodes that cluster", () => {
    for (const family of [gaussLobatto, closedChebyshev, clenshawCurtis]) {
      expect(error(example, family({ points: 30 }), { tolerance: 1e-15 })).toBeLessThan(2e-15);
    }
  });

  test("diverges with 60 equally spaced nodes, so such rules are refused", () => {
    const rowSums = [15, 30].map((points) =>
      Math.max(...Matrix.abs(integrationMatrix(fractions(points - 1)).weights).sum("row")),
    );
    expect(rowSums).toEqual([expect.closeTo(20, 0), expect.closeTo(6e4, -4)]);
    const nodes = fractions(59).map((s) => (s * PI) / 2);
    const weights = integrationMatrix(fractions(59)).weights.mul(PI / 2);
    const integrals = (values) => weights.mmul(Matrix.columnVector(values)).to1DArray();
    const { forcing, terms } = example.problem.equations[0];
    const map = (u) => {
      const [partial, whole] = [
        integrals(nodes.map((t, k) => terms[0].nonlinearity(t, u[k]))),
        integrals([...u])[59],
      ];
      return nodes.map((x, k) => forcing(x) + partial[k] + terms[1].kernel(x) * whole);
    };
    expect(errorOf(() => iterate({ map }, nodes.map(forcing))).code).toBe("diverged");
    expect(errorOf(() => newtonCotes({ points: 60 })).message).toMatch(/magnifies errors/);
    expect(successiveApproximation(newtonCotes({ points: 30 })).refusal(example.problem)).toMatch(/unstable/);
  });
});

describe("the interpolatory weights for five inner nodes", () => {
  const matrixOf = (family) => {
    const { nodes } = family({ points: 7 }).on([0, 1]);
    return { nodes, rows: integrationMatrix(nodes).weights.to2DArray() };
  };

  test.each([newtonCotes, gaussLobatto, closedChebyshev, clenshawCurtis])(
    "are exact and symmetric for %o",
    (family) => {
      const { nodes, rows } = matrixOf(family);
      rows.forEach((weights, j) => {
        for (let degree = 0; degree <= (family === gaussLobatto && j === 6 ? 11 : 6); degree++) {
          expect(integrate((t) => t ** degree, { nodes, weights })).toBeCloseTo(
            nodes[j] ** (degree + 1) / (degree + 1),
            14,
          );
        }
        for (let k = 0; k <= 6; k++) expect(weights[k] + rows[6 - j][6 - k]).toBeCloseTo(rows[6][k], 14);
      });
    },
  );

  test.each([
    [gaussLobatto, 0.032846264328, 1 / 42],
    [clenshawCurtis, 0.027217641773, 1 / 70],
    [closedChebyshev, 0.011266815251, -1 / 42],
  ])("have the known first column for %o", (family, first, last) => {
    const { rows } = matrixOf(family);
    expect([rows[1][0], rows[6][0]]).toEqual([expect.closeTo(first, 11), expect.closeTo(last, 14)]);
  });
});

test("the extended Simpson rule is exact to degree 5, and misses t^6 by 6! / 756", () => {
  const moments = [0, 1, 2, 3, 4, 5, 6].map((degree) =>
    integrate((t) => t ** degree, extendedSimpson([-1, 1])),
  );
  expect(moments).toEqual(
    [2, 0, 2 / 3, 0, 2 / 5, 0, 2 / 7 - 720 / 756].map((value) => expect.closeTo(value, 14)),
  );
});

const mildDelay = {
  problem: integralEquation({
    domain: [0, 2],
    history: cos,
    forcing: (x) => cos(x) + (x * cos(1)) / 4 + (sin(2 * x - 1) + sin(1)) / 8,
    terms: [
      { to: "x", reads: [{}, { at: (_, t) => t - 1 }], nonlinearity: (_, u, delayed) => (-u * delayed) / 2 },
    ],
  }),
  exact: cos,
};

test.each([
  ["Example 2.26", examples["2.26"], 9, "1.720515e-5 4.267557e-6 1.064780e-6"],
  ["Example 2.32 up to 1", examples["2.32"], 16, "4.353447e-2 1.086873e-2 2.716255e-3"],
  ["a mild delay", mildDelay, 32, "2.222306e-4 5.556508e-5 1.389212e-5"],
  ["Example 2.36", examples["2.36"], 24, "8.859056e-5 2.211781e-5 5.527594e-6"],
  ["Example 2.37", examples["2.37"], 24, "2.507232e-6 6.296423e-7 1.579201e-7"],
])("%s has the known errors, of order 2", { tags: ["long"] }, (_, example, cells, expected) => {
  expect([1, 2, 4].map((factor) => error(example, trapezoid(factor * cells), { tolerance: 1e-14 }))).toEqual(
    figures(expected),
  );
});

test("early iterates have the known errors", () => {
  const errors = [
    error(mildDelay, trapezoid(32), { scheme: mann(), steps: 10 }),
    error(examples["2.36"], trapezoid(24), { steps: 1 }),
    error(examples["2.37"], trapezoid(24), { steps: 1 }),
    error(examples["2.26"], trapezoid(18), { steps: 0 }),
  ];
  expect(errors).toEqual(figures("9.783084e-3 6.026871e-4 5.249104e-5 2.880e-2"));
});

test("Example 2.32 up to 2 has the errors of Figure 10, and is reported as a failure", {
  tags: ["long"],
}, () => {
  const example = { ...examples["2.32"], problem: delayEquation(2) };
  const runs = [8, 10].map((steps) => nodalErrors(example, trapezoid(32), { scheme: mann(), steps }));
  expect(runs.map(({ largest }) => largest)).toEqual(figures("8.235e7 1.903e8"));
  expect(runs.map(({ at }) => Math.max(...fractions(16).map(at)))).toEqual(figures("1.284632e-1 9.704409e-2"));
  for (const scheme of [picard(), mann()]) {
    expect(errorOf(() => error(example, trapezoid(32), { scheme })).code).toBe("diverged");
  }
});

describe("the fractional equation", () => {
  const weight = { kind: "power", exponent: -0.5 };

  test("loses its order where the solution is rough", () => {
    const problem = volterra({ domain: [0, 1], forcing: () => 1, kernel: () => -1 / sqrt(PI), weight });
    const exact = parseProblem("u(x) = exp(x)*erfc(sqrt(x))", { domain: [0, 1] }).equations[0].forcing;
    const runs = [24, 48, 96, 192].map((cells) => nodalErrors({ problem, exact }, trapezoid(cells)));
    expect(runs.map(({ largest }) => largest)).toEqual(figures("5.3811e-3 2.8190e-3 1.4565e-3 7.4526e-4"));
    expect(runs.map(({ at }) => at(1))).toEqual(figures("2.9107e-4 1.0089e-4 3.5183e-5 1.2321e-5"));
  });

  test("has the product trapezoidal weights, which interpolate b u and are exact if that is linear", () => {
    const integral = (factor) => {
      const problem = volterra({
        domain: [0, 3],
        weight,
        nonlinearity: (t, u) => factor(t) * u,
        guess: () => 1,
      });
      return solve(problem, successiveApproximation(trapezoid(3), { steps: 1 })).at(3);
    };
    const expected = [0.3071345511905, 0.719064230952334, 1.104569499661587, 4 / 3];
    expect([0, 1, 2, 3].map((node) => integral((t) => Number(t === node)))).toEqual(
      expected.map((w) => expect.closeTo(w, 14)),
    );
    expect([integral(() => 1), integral((t) => t)]).toEqual(
      [2 * sqrt(3), 4 * sqrt(3)].map((w) => expect.closeTo(w, 14)),
    );
  });
});

test("with symmetric limits u(0) is the forcing, and Example 2.36 stays odd", () => {
  const { at } = solve(examples["2.36"].problem, successiveApproximation(trapezoid(24)));
  expect(at(0)).toBe(0);
  for (const x of [PI / 24, 0.7, PI / 2]) expect(at(x) + at(-x)).toBeCloseTo(0, 14);
});

test.each([
  ["Example 2.26", examples["2.26"], 9],
  ["a mild delay", mildDelay, 32],
  ["Example 2.37", examples["2.37"], 24],
])("%s can be marched to the same solution", (_, { problem }, cells) => {
  const exact = solve(problem, marching(trapezoid(cells))).at;
  expect(error({ problem, exact }, trapezoid(cells), { tolerance: 1e-15 })).toBeLessThan(1e-14);
});

// Each constant is a bound, found by hand, on the example's data or on its integrand along the solution.
test.each([
  [
    "2.14",
    examples["2.14"],
    {
      kind: "volterra-fredholm",
      length: PI / 2,
      cells: 9,
      lipschitz: 1 / 6 + 1 / 18,
      curvature: 2.5 / 12 + 1 / 18,
    },
    0.349,
  ],
  [
    "2.26",
    examples["2.26"],
    {
      kind: "mixed",
      length: 0.25,
      width: 1,
      cells: 9,
      cellsAcross: 9,
      lipschitz: 0.5 * Math.exp(1 - 0.25 + 1 - Math.exp(-0.25)),
      integrandBound: 1.33,
      curvature: 2,
      curvatureAcross: 1,
    },
    0.33,
  ],
  [
    "a mild delay",
    mildDelay,
    { kind: "delay", length: 2, cells: 32, lipschitz: 1, integrandBound: 1, curvature: 1 },
    0.5,
  ],
  [
    "2.36",
    examples["2.36"],
    {
      kind: "symmetric",
      length: PI,
      cells: 24,
      lipschitz: (t) => (95 / 768) * cos(t),
      integrandBound: 0.123,
      curvature: 2.5 / 32,
    },
    0.247,
  ],
  [
    "2.37",
    examples["2.37"],
    {
      kind: "fractional",
      length: 1,
      cells: 24,
      order: 0.5,
      outerBound: 0.01,
      innerBound: 1,
      forcingBound: sqrt(PI),
      curvature: 6.65,
    },
    0.5,
  ],
])("the total bound holds on %s, and is not far above the error", (_, example, constants, q) => {
  const bounds = trapezoidalBounds(constants);
  expect(bounds.contraction).toBeCloseTo(q, 3);
  const rule = trapezoid(constants.cells);
  const ratio = bounds.error / error(example, rule);
  expect([ratio > 1, ratio < 400]).toEqual([true, true]);
  const [{ change: residual }] = solve(example.problem, successiveApproximation(rule)).history;
  const iteration =
    bounds.growth * banachBound({ contraction: bounds.discreteContraction, residual, steps: 1 });
  expect(error(example, rule, { steps: 1 })).toBeLessThan(iteration + bounds.error);
});

test.each([32, 256, 512])(
  "marching Example 2.32 up to 2 on %d cells warns that the result is worthless",
  { tags: ["long"] },
  (cells) => {
    const { warnings } = solve(delayEquation(2), marching(trapezoid(cells)));
    expect(warnings).toContainEqual(
      expect.stringMatching(cells === 32 ? /faster than the cells can follow/ : /magnifies errors/),
    );
    expect(solve(delayEquation(1), marching(trapezoid(cells))).warnings).toEqual([]);
  },
);

test("the interpolatory scheme takes a general kernel beyond the diagonal, and keeps within its bound", () => {
  const example = examples["2.14"];
  const [{ forcing, terms }] = example.problem.equations;
  const general = integralEquation({
    domain: [0, PI / 2],
    forcing,
    terms: [{ to: "x", integrand: (_, t, u) => terms[0].nonlinearity(t, u) }, { kernel: terms[1].kernel }],
  });
  const rule = clenshawCurtis({ points: 6 });
  const { nodes } = rule.on([0, 1]);
  const { at } = solve(general, successiveApproximation(productIntegration(rule, { beyondLimits: true })));
  const worst = Math.max(...nodes.map((s) => Math.abs(at((s * PI) / 2) - cos((s * PI) / 2))));
  expect(worst).toEqual(figure("3.6610e-5"));
  // Along the solution the integrands are (sin t + sin 3t) / 48 and at most cos t / 18.
  const constants = {
    volterra: { lipschitz: 1 / 6, derivative: (1 + 3 ** 6) / 48 },
    fredholm: { lipschitz: 1 / 18, derivative: 1 / 18 },
  };
  const ratio = interpolatoryBounds({ nodes, length: PI / 2, ...constants }).error / worst;
  expect([ratio > 1, ratio < 20]).toEqual([true, true]);
});
