import { integralEquation, solve } from "@resolvent/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, near, real } from "../../../test-support/helpers";
import { coifletGalerkin, homotopy, newtonKrylov, solveBoundaryValues } from "../src/homotopy";
import { manufactured, nodalError, nodesOf, polynomial, separable, terms, wave } from "./manufactured";

const u = wave(1, 3);
const w = separable(u, wave(-0.5, 2, 1));
const RECTANGLE = [
  [-1, 1],
  [0.5, 1.25],
];
const everySide = (conditions) => [conditions, conditions, conditions, conditions];
const laplace = terms([[2, 0]], [[0, 2]]);
const biharmonic = terms([[4, 0]], [[2, 2], 2], [[0, 4]]);

describe("convergence", () => {
  test("at an amplitude of 1e-15 the estimate is relative to the solution's own size", () => {
    const [small, moderate] = [1e-15, 0.1].map((amplitude) => {
      const exact = (x, order) => amplitude * u(x, order);
      const problem = manufactured(exact, { domain: [0, 1], linear: terms([2], [0, -1]) }, [[0], [0]]);
      const solution = solveBoundaryValues(problem, { level: 5 });
      const size = nodalError(solution, () => 0);
      expect(solution.errorEstimate).toBeGreaterThan(nodalError(solution, exact) / size);
      return solution.errorEstimate;
    });
    expect(small / moderate).toBeCloseTo(1, 3);
  });

  test.each([
    ["Dirichlet", terms([2], [0, -1]), [[0], [0]], [4.5697e-6, 2.9078e-7]],
    ["Neumann", terms([2], [0, -1]), [[1], [1]], [1.1453e-3, 1.4691e-4]],
    ["Robin", terms([2], [0, -1]), [[[1, -1]], [[1, 2]]], [3.5886e-4, 4.5834e-5]],
    [
      "clamped",
      terms([4]),
      [
        [0, 1],
        [0, 1],
      ],
      [8.9157e-5, 1.146e-5],
    ],
    [
      "simply supported",
      terms([4]),
      [
        [0, 2],
        [0, 2],
      ],
      [1.3649e-2, 3.4585e-3],
    ],
  ])(
    "%s ends give the errors of an independent computation",
    { tags: ["long"] },
    (_, linear, sides, errors) => {
      const problem = manufactured(u, { domain: [0, 1], linear }, sides);
      expect([5, 6].map((level) => nodalError(solveBoundaryValues(problem, { level }), u))).toEqual(
        near(errors, 1e-4),
      );
    },
  );

  const steep = (x) => Math.exp(2 * x);
  const conduction = [
    { derivatives: [2, 0], coefficient: -0.5 },
    { derivatives: [1, 1], coefficient: -0.5 },
  ];
  const convection = [
    {
      derivatives: [
        [0, 0],
        [1, 0],
      ],
      coefficient: -3,
    },
    {
      derivatives: [
        [0, 0],
        [0, 2],
      ],
      coefficient: 0.5,
    },
  ];
  test.each([
    [
      "a leading coefficient that varies 400-fold",
      4,
      u,
      { domain: [-1, 2], linear: terms([2, steep], [1, (x) => x], [0, -1]) },
      [[0], [0]],
    ],
    [
      "a beam of varying stiffness",
      3,
      u,
      { domain: [-1, 2], linear: terms([4, steep], [3, (x) => x], [0, 1]) },
      [
        [0, 1],
        [0, 1],
      ],
    ],
    [
      "a free end",
      3,
      u,
      { domain: [-1, 0.5], linear: terms([4], [0, 2]) },
      [
        [2, 3],
        [0, 1],
      ],
    ],
    [
      "a conductivity that depends on u",
      4,
      u,
      { domain: [-1, 0.5], linear: terms([2]), quadratic: conduction },
      [[0], [0]],
    ],
    [
      "a mixed derivative with each kind of side",
      3,
      w,
      {
        domain: RECTANGLE,
        linear: terms([[2, 0], ([x, y]) => 2 + x * y], [[1, 1]], [[0, 2], ([x]) => Math.exp(x)], [[1, 0], 5]),
      },
      [[0], [[1, 2]], [1], [0]],
    ],
    [
      "a clamped plate of varying stiffness",
      3,
      w,
      { domain: RECTANGLE, linear: terms([[4, 0], ([x]) => 2 + x], [[2, 2], ([, y]) => 1 + y], [[0, 4]]) },
      everySide([0, 1]),
    ],
    ["a simply supported plate", 2, w, { domain: RECTANGLE, linear: biharmonic }, everySide([0, 2])],
    [
      "nonlinear convection and diffusion",
      4,
      w,
      { domain: RECTANGLE, linear: laplace, quadratic: convection },
      everySide([0]),
    ],
  ])(
    "%s has order %i, within its estimate, by either solver",
    { tags: ["long"] },
    (_, order, exact, operator, sides) => {
      const problem = manufactured(exact, operator, sides);
      const [coarse, fine] = [5, 6].map((level) => solveBoundaryValues(problem, { level }));
      expect(Math.log2(nodalError(coarse, exact) / nodalError(fine, exact))).toBeGreaterThan(order - 0.3);
      const errors = nodesOf(fine).map(
        (x) => Math.abs(fine.at(x) - exact(x)) / Math.max(1, Math.abs(exact(x))),
      );
      expect(Math.max(...errors)).toBeLessThan(fine.errorEstimate);
      expect(fine.errorEstimate).toBeLessThan(100 * Math.max(...errors));
      expect(fine.warnings).toEqual([]);
      expect(
        nodalError(solveBoundaryValues(problem, { level: 5, solver: homotopy() }), coarse.at),
      ).toBeLessThan(1e-8);
    },
  );

  test("values and derivatives converge between the nodes too", () => {
    const problem = manufactured(w, { domain: RECTANGLE, linear: laplace }, everySide([0]));
    const solutions = [5, 7].map((level) => solveBoundaryValues(problem, { level }));
    for (const derivative of [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [2, 0],
    ]) {
      const [coarse, fine] = solutions.map(({ derivativeAt }) =>
        Math.abs(derivativeAt([0.3, 0.9], derivative) - w([0.3, 0.9], derivative)),
      );
      expect(fine).toBeLessThan(coarse / 16);
    }
  });

  test("rounding leaves seven digits of a beam on 512 cells", () => {
    const problem = manufactured(u, { domain: [0, 1], linear: terms([4]) }, [
      [0, 1],
      [0, 1],
    ]);
    expect(nodalError(solveBoundaryValues(problem, { level: 9 }), u)).toBeLessThan(3e-7);
  });

  test.each([1e-9, 1e9])("a domain and a solution scaled by %d give the same digits", (scale) => {
    const problem = (s) => ({
      domain: [s, 2 * s],
      linear: terms([2]),
      quadratic: [{ derivatives: [0, 0], coefficient: -6 / s ** 3 }],
      conditions: { left: { value: s }, right: { derivative: 1, robin: 1 / s } },
    });
    expect(solveBoundaryValues(problem(scale)).at(1.5 * scale) / scale).toBeCloseTo(
      solveBoundaryValues(problem(1)).at(1.5),
      10,
    );
  });
});

describe("exactness", () => {
  const cubic = fc.array(real(-1, 1), { minLength: 4, maxLength: 4 });
  const centred =
    (coefficients, [a]) =>
    (x, order) =>
      polynomial(coefficients)(x - a, order);
  /** The signs of the Robin factors keep each problem regular. */
  const side = (order, end) =>
    order === 2
      ? fc.constantFrom([0], [1], [[1, end === 0 ? -1.5 : 0.5]])
      : fc.constantFrom([0, 1], [0, 2], [0, [1, 2]]);
  const sidesOf = (order, count) => fc.tuple(...Array.from({ length: count }, (_, k) => side(order, k % 2)));

  test.each([
    [2, terms([2, (x) => 2 + Math.sin(x)], [1, 0.5], [0, -1])],
    [4, terms([4], [2, (x) => -Math.exp(x / 8)], [0, 1])],
  ])(
    "at order %i a cubic is exact on any interval, with any conditions",
    { tags: ["long"] },
    (order, linear) => {
      fc.assert(
        fc.property(anyDomain, cubic, sidesOf(order, 2), (domain, coefficients, sides) => {
          const exact = centred(coefficients, domain);
          // A variable coefficient makes a source that is no cubic, but both sides sample it alike.
          expect(
            nodalError(
              solveBoundaryValues(manufactured(exact, { domain, linear }, sides), { level: 3 }),
              exact,
            ),
          ).toBeLessThan(1e-7);
        }),
        { numRuns: 40 },
      );
    },
  );

  test.each([
    [2, [...laplace, ...terms([[1, 1], 0.5], [[0, 0], -1])]],
    [4, biharmonic],
  ])(
    "at order %i a bicubic is exact on any rectangle, with any conditions",
    { tags: ["long"] },
    (order, linear) => {
      fc.assert(
        fc.property(anyDomain, anyDomain, cubic, cubic, sidesOf(order, 4), (xs, ys, f, g, sides) => {
          const exact = separable(centred(f, xs), centred(g, ys));
          const problem = manufactured(exact, { domain: [xs, ys], linear }, sides);
          expect(nodalError(solveBoundaryValues(problem, { level: 3 }), exact)).toBeLessThan(1e-6);
        }),
        { numRuns: 20 },
      );
    },
  );

  test("lifting by the solution itself is exact, in two dimensions and with quadratic terms", () => {
    const quadratic = [
      {
        derivatives: [
          [0, 0],
          [2, 0],
        ],
        coefficient: 0.1,
      },
      {
        derivatives: [
          [0, 1],
          [1, 0],
        ],
      },
    ];
    const problem = manufactured(w, { domain: RECTANGLE, linear: laplace, quadratic }, [
      [0],
      [[1, 2]],
      [1],
      [0],
    ]);
    expect(nodalError(solveBoundaryValues(problem, { level: 4, lifting: w }), w)).toBeLessThan(1e-10);
  });
});

/** u'' + factor (1 + u)^2 = 0 with zero ends has two solutions below a factor of 2.4206, and none above. */
const reaction = (factor) => ({
  domain: [0, 1],
  linear: terms([2], [0, 2 * factor]),
  quadratic: [{ derivatives: [0, 0], coefficient: factor }],
  source: -factor,
  conditions: { left: {}, right: {} },
});

describe("nonlinear problems", () => {
  test("the layer of Burgers' equation converges to its known form", () => {
    const exact = (x) => -Math.tanh(x / 0.05);
    const solution = solveBoundaryValues(
      {
        domain: [0, 1],
        linear: terms([2, 0.025]),
        quadratic: [{ derivatives: [0, 1], coefficient: -1 }],
        conditions: { left: {}, right: { value: exact(1) } },
      },
      { level: 9 },
    );
    expect(nodalError(solution, exact)).toBeLessThan(1e-6);
    expect(solution.errorEstimate).toBeGreaterThan(nodalError(solution, exact));
  });

  test("a guess chooses between two solutions, and each conserves its energy", () => {
    const solutions = [undefined, (x) => 10 * Math.sin(Math.PI * x)].map((guess) =>
      solveBoundaryValues({ ...reaction(1), guess }, { level: 8 }),
    );
    expect(solutions[1].at(0.5) - solutions[0].at(0.5)).toBeGreaterThan(5);
    for (const { at, derivativeAt } of solutions) {
      const energy = (x) => derivativeAt(x, 1) ** 2 / 2 + (1 + at(x)) ** 3 / 3;
      expect(energy(0.1)).toEqual(near(energy(0.5), 1e-6));
    }
  });

  test("with a guess, the linear terms alone may be singular", () => {
    const operator = {
      domain: [0, 1],
      linear: terms([2]),
      quadratic: [{ derivatives: [0, 0], coefficient: -1 }],
    };
    const exact = (x, order = 0) => u(x, order) + (order === 0 ? 3 : 0);
    const problem = manufactured(exact, operator, [[1], [1]]);
    expect(nodalError(solveBoundaryValues({ ...problem, guess: () => 3 }), exact)).toBeLessThan(1e-4);
    for (const solver of [newtonKrylov(), homotopy()])
      expect(errorOf(() => solveBoundaryValues(problem, { solver })).message).toMatch(/Give a guess/);
  });

  test("a series whose last term vanishes is not taken for converged", () => {
    const [swept, root] = [homotopy({ control: -1, order: 2 }), newtonKrylov()].map((solver) =>
      solveBoundaryValues(reaction(1), { solver }),
    );
    expect(swept.history[0].lastTerm).toBe(0);
    expect(swept.at(0.5)).toBeCloseTo(root.at(0.5), 10);
  });

  test("on a linear problem each term shrinks the residual by 1 + control", () => {
    const problem = manufactured(u, { domain: [0, 1], linear: terms([2]) }, [[0], [0]]);
    const { history, warnings, errorEstimate } = solveBoundaryValues(problem, {
      solver: homotopy({ control: -0.5, order: 3, steps: 4 }),
    });
    expect(history[3].lastTerm / history[2].lastTerm).toBeCloseTo(1 / 8, 9);
    expect({ warnings, errorEstimate }).toEqual({ warnings: [expect.stringMatching(/not converged/)] });
  });

  test.each([newtonKrylov(), homotopy()])("$name reports each step, and stops when aborted", (solver) => {
    const steps = [];
    const { history } = solveBoundaryValues(reaction(1), {
      solver,
      onProgress: ({ error }) => steps.push(error),
    });
    expect(steps).toEqual(history.map(({ residual }) => residual));
    const controller = new AbortController();
    const options = { solver, signal: controller.signal, onProgress: () => controller.abort() };
    expect(errorOf(() => solveBoundaryValues(reaction(1), options)).code).toBe("aborted");
  });
});

describe("doubts and failures", () => {
  const line = { domain: [0, 1], linear: terms([2]), source: 1, conditions: { left: {}, right: {} } };
  const square = manufactured(w, { domain: RECTANGLE, linear: laplace }, everySide([0]));
  const neumann = { left: { derivative: 1 }, right: { derivative: 1 } };

  test.each([
    ["an unresolved layer", { ...line, linear: terms([2, 1e-3], [1]) }, /too coarse/],
    [
      "an eigenvalue",
      { ...line, linear: terms([2], [0, Math.PI ** 2]), source: (x) => Math.sin(2 * Math.PI * x) },
      /no unique/,
    ],
    [
      "a layer on a large offset",
      {
        ...line,
        linear: terms([2], [0, -1e8]),
        source: -3e10,
        conditions: { left: { value: 350 }, right: { derivative: 1 } },
      },
      /too coarse/,
    ],
    [
      "a thin strip",
      manufactured(
        separable(polynomial([0, 0, 6, -4, 1]), polynomial([1])),
        {
          domain: [
            [0, 1],
            [0, 0.03],
          ],
          linear: biharmonic,
        },
        [
          [0, 1],
          [2, 3],
          [2, 3],
          [2, 3],
        ],
      ),
      /Lower the level/,
    ],
  ])("%s gets a warning", (_, problem, message) => {
    expect(solveBoundaryValues(problem, { level: 5 }).warnings.join()).toMatch(message);
  });

  test.each([
    ["singular-system", /more than one/, { ...line, conditions: neumann }],
    ["singular-system", /more than one/, { ...line, conditions: neumann, source: 0 }],
    [
      "singular-system",
      /more than one/,
      manufactured(w, { domain: RECTANGLE, linear: laplace }, everySide([1])),
    ],
    ["not-converged", /quadratic terms at \d+/, reaction(3)],
    ["not-converged", /maxSteps/, reaction(2), { solver: newtonKrylov({ maxSteps: 2 }) }],
    ["not-converged", /maxSteps/, reaction(2), { solver: homotopy({ maxSteps: 2 }) }],
    ["diverged", /control -0.5.*such as -0.125/, reaction(3), { solver: homotopy({ control: -0.5 }) }],
    ["not-finite", /source is -Infinity at x = 0/, { ...line, source: Math.log }],
    [
      "not-finite",
      /left side is NaN/,
      { ...line, conditions: { left: { value: () => Number.NaN }, right: {} } },
    ],
    ["unsupported-problem", /at x = 0\./, { ...line, linear: terms([2, (x) => x], [1]) }],
    ["unsupported-problem", /not elliptic/, { ...square, linear: terms([[2, 0]], [[0, 2], -1]) }],
    ["unsupported-problem", /not elliptic/, { ...square, linear: terms([[2, 0]], [[0, 1], -1]) }],
    [
      "unsupported-problem",
      /not elliptic/,
      { ...square, linear: terms([[2, 0]], [[1, 1], -0.6], [[0, 2], 0.0899]) },
    ],
    [
      "unsupported-problem",
      /not elliptic/,
      { ...square, linear: terms([[2, 0]], [[1, 1], 0.6], [[0, 2], 0.09]) },
    ],
    ["invalid-option", /second argument/, line, { lifting: (x, order) => [x * (1 - x), 1 - 2 * x, 0][order] }],
    ["invalid-option", /AbortSignal/, line, { signal: new AbortController() }],
    ["invalid-option", /onProgress/, line, { onProgress: 1 }],
    ["invalid-problem", /one point/, { ...square, source: (x, y) => x * y }],
    ["invalid-problem", /same derivative/, { ...line, conditions: { left: [{}, { value: 1 }], right: {} } }],
    ["limit-exceeded", /rescale/, { ...line, domain: [1e15, 1e15 + 1] }],
    ["unsupported-problem", /order 3/, { ...line, linear: terms([3]) }],
    ["unsupported-problem", /two factors/, { ...line, quadratic: [{ derivatives: [2, 2] }] }],
    ["unsupported-problem", /infinite/, { ...line, domain: [0, Infinity] }],
    ["invalid-problem", /right side has 0/, { ...line, conditions: { left: {} } }],
    ["invalid-problem", /two conditions/, { ...line, linear: terms([4]) }],
    ["invalid-problem", /from 0 to 1/, { ...line, conditions: { left: { derivative: 2 }, right: {} } }],
    ["invalid-problem", /robin/, { ...line, conditions: { left: { robin: 2 }, right: {} } }],
    ["invalid-problem", /"forcing"/, { ...line, forcing: 1 }],
    ["invalid-problem", /"top"/, { ...line, conditions: { left: {}, right: {}, top: {} } }],
    ["invalid-problem", /for x and y/, { ...square, linear: terms([2]) }],
    ["invalid-problem", /must be an object/, null],
    ["invalid-option", /lifting must meet.*right side/, line, { lifting: (x, order) => [x, 1, 0][order] }],
    ["invalid-option", /level/, line, { level: 2 }],
    ["invalid-option", /solver/, line, { solver: "homotopy" }],
    ["invalid-option", /"levels"/, line, { levels: 4 }],
    ["limit-exceeded", /9 on a rectangle/, square, { level: 10 }],
  ])("%s: %s", (code, message, problem, options = {}) => {
    expect(errorOf(() => solveBoundaryValues(problem, options))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test("the coarsest level sees what lies between its nodes, such as a corner where the data jump", () => {
    const conditions = { left: {}, right: {}, bottom: {}, top: { value: 1 } };
    const { warnings } = solveBoundaryValues({ ...square, source: 0, conditions }, { level: 3 });
    expect(warnings).toEqual([expect.stringMatching(/most at x = \(-?(1|0\.875), 1\.2/)]);
  });

  test.each([1e3, 1e9])(
    "a Robin factor of %d is no singularity, and a constant solution is no doubt",
    (robin) => {
      const conditions = { left: { value: 300 }, right: { derivative: 1, robin, value: 300 * robin } };
      const { at, warnings } = solveBoundaryValues({ ...line, source: 0, conditions });
      expect({ value: at(0.7), warnings }).toEqual({ value: expect.closeTo(300, 6), warnings: [] });
    },
  );

  test("a solution refuses a point outside its domain, and a third derivative", () => {
    const { at, derivativeAt } = solveBoundaryValues(line);
    expect([errorOf(() => at(2)).code, errorOf(() => derivativeAt(0.5, 3)).code]).toEqual([
      "outside-domain",
      "invalid-option",
    ]);
  });
});

describe("as a method", () => {
  const reading = (derivative, at, coefficient = 1) => ({ derivative, at, coefficient });
  const problemWith = (...conditions) =>
    integralEquation({
      domain: [1, 2],
      left: [{ derivative: 2 }, { coefficient: (x) => -x }],
      forcing: (x) => u(x, 2) - x * u(x),
      terms: [],
      conditions: conditions.map((left) => ({
        left,
        value: left.reduce((sum, { derivative, at, coefficient }) => sum + coefficient * u(at, derivative), 0),
      })),
    });

  test("it reads scaled Dirichlet and Robin conditions in any order", () => {
    const problem = problemWith([reading(0, 2, 4), reading(1, 2, 2)], [reading(0, 1, -3)]);
    expect(solve(problem, coifletGalerkin({ level: 9 })).at(1.7)).toBeCloseTo(u(1.7), 6);
  });

  test.each([
    ["initial", [reading(0, 1)], [reading(1, 1)]],
    ["inner", [reading(0, 1)], [reading(0, 1.5)]],
    ["coupled", [reading(0, 1)], [reading(1, 2), reading(1, 1, -1)]],
    ["second-derivative", [reading(0, 1)], [reading(2, 2)]],
  ])("it refuses %s conditions", (_, ...conditions) => {
    expect(coifletGalerkin().refusal(problemWith(...conditions))).toMatch(/conditions/);
  });
});
