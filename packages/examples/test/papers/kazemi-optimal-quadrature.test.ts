import { integrate, solve } from "@resolvent/core";
import { midpointBounds, newtonKantorovich, successiveApproximation } from "@resolvent/iterative";
import { optimalRule, richardson, shiftedRectangles, worstCaseError } from "@resolvent/quadrature";
import { describe, expect, test } from "vitest";
import { examples } from "../../src/papers/kazemi-optimal-quadrature/examples";
import { midpoint, run } from "../../src/papers/kazemi-optimal-quadrature/paper";
import { errorOf, fractions, largest } from "../../src/reproduction/curves";
import { trapezoid } from "../../src/reproduction/rules";

const worst = (example, solution) => largest(fractions(10).slice(1), errorOf(example, solution));

test.each([
  ["4.1", -0.47633614921665, -0.235014046224689, -0.008839459838961, 0.017498519731417],
  ["4.2", -0.075, -0.075421875, -0.075426688904937, -0.075426688904937],
  ["4.4", 0.588482741310973, 0.486688124234721, 0.499900780731895, 0.500198344662238],
])("Example %s has the known iterates and limits at t = 1", (id, ...expected) => {
  const runs = [[midpoint(10), { steps: 1 }], [midpoint(10), { steps: 2 }], [midpoint(10)], [trapezoid(10)]];
  const values = runs.map(([rule, options]) => run(examples[id], rule, options).at(1));
  expect(values).toEqual(expected.map((value) => expect.closeTo(value, 14)));
});

test("from three cells on, Example 4.2 follows a scalar recurrence exactly, and with two it does not", () => {
  for (let steps = 1, c = 3 / 40; steps <= 4; steps++, c = (3 * (1 + c * c)) / 40) {
    for (const cells of [3, 7]) {
      const expected = Math.sin(0.27 * Math.PI) + c * Math.cos(0.27 * Math.PI);
      expect(run(examples["4.2"], midpoint(cells), { steps }).at(0.27)).toBeCloseTo(expected, 14);
    }
  }
  expect(errorOf(examples["4.2"], run(examples["4.2"], midpoint(2)))(1)).toBeCloseTo(2.504596e-2, 8);
});

test.each([
  ["4.1", 0.26, 23],
  ["4.2", 0.0113, 7],
  ["4.4", 0.164, 16],
])("Example %s contracts by %d and takes %d steps, whatever the cells", (id, rate, steps) => {
  for (const cells of [10, 20, 40]) {
    const { contractionRate, iterations } = run(examples[id], midpoint(cells), { tolerance: 1e-12 });
    expect(contractionRate / rate).toBeCloseTo(1, 1);
    expect(iterations).toBe(steps);
  }
});

test.each(["4.1", "4.4"])(
  "on Example %s the order is 2, and the trapezoidal error is -2 times as large",
  (id) => {
    const error = (rule) => run(examples[id], rule).at(1) - examples[id].exact(1);
    expect(error(midpoint(40)) / error(midpoint(80))).toBeCloseTo(4, 2);
    expect(error(trapezoid(80)) / error(midpoint(80))).toBeCloseTo(-2, 2);
  },
);

test.each([
  [10, 1.776e-8],
  [20, 1.113e-9],
])("extrapolation from %d cells has order 4", (cells, expected) => {
  const method = richardson({
    method: (n) => successiveApproximation(midpoint(n)),
    resolutions: [cells, 2 * cells],
  });
  expect(worst(examples["4.4"], solve(examples["4.4"].problem, method)) / expected).toBeCloseTo(1, 3);
});

test.each([
  [0.6416869361, -0.7638784003],
  [1.5994011927, 1.5518456614],
])(
  "Example 4.1 has the solution %d t^2 + %d t - 1, which Newton's scheme finds and Picard's leaves",
  (A, B) => {
    const problem = { ...examples["4.1"].problem, guess: [(t) => A * t * t + B * t - 1] };
    const method = (cells) => successiveApproximation(midpoint(cells), { scheme: newtonKantorovich() });
    expect(solve(problem, richardson({ method, resolutions: [20, 40, 80, 160] })).at(1)).toBeCloseTo(
      A + B - 1,
      8,
    );
    expect(Math.abs(run({ problem }, midpoint(20), { steps: 9 }).at(1) - (A + B - 1))).toBeGreaterThan(0.01);
  },
);

describe("the rules", () => {
  test("are exact for degree 1", () => {
    for (const rule of [midpoint(3), trapezoid(3)])
      expect(integrate((t) => 2 * t + 1, rule.on([1, 4]))).toBeCloseTo(18, 13);
  });

  test("give each given node the part that is nearest to it", () => {
    expect([...optimalRule({ nodes: [0.1, 0.4, 0.9] }).on([0, 1]).weights]).toEqual(
      [0.25, 0.4, 0.35].map((w) => expect.closeTo(w, 15)),
    );
  });

  test.each([1, 0.5])(
    "attain their bounds on the distance to the nearest node, to the power %d",
    { tags: ["long"] },
    (exponent) => {
      const holder = { domain: [1, 3], constant: 5, exponent };
      for (const rule of [midpoint(4), trapezoid(4), optimalRule({ nodes: [0.1, 0.4, 0.9] })]) {
        const quadrature = rule.on([1, 3]);
        const distance = (t) => 5 * Math.min(...quadrature.nodes.map((node) => Math.abs(t - node))) ** exponent;
        expect(integrate(distance, quadrature)).toBe(0);
        expect(worstCaseError(rule, holder)).toBeCloseTo(integrate(distance, midpoint(40000).on([1, 3])), 4);
      }
      expect(worstCaseError(midpoint(4), holder)).toBeCloseTo(
        (5 * 2 ** (exponent + 1)) / ((exponent + 1) * 8 ** exponent),
        13,
      );
    },
  );

  test("bound any Riemann sum", () => {
    const bound = worstCaseError(shiftedRectangles({ cells: 2, shift: [0.2, 1] }), {
      domain: [0, 2],
      constant: 2,
    });
    expect(bound).toBeCloseTo(0.04 + 0.64 + 1, 14);
  });
});

describe("the bounds on Example 4.2", () => {
  const boundsFor = (cells) =>
    midpointBounds({
      domain: [0, 1],
      cells,
      forcingBound: 1,
      forcingLipschitz: Math.PI,
      kernelBound: 0.2,
      kernelLipschitzInX: Math.PI / 5,
      kernelLipschitzInT: Math.PI / 5,
      startBound: 1,
      nonlinearityBound: 1.1,
      nonlinearityLipschitzInT: 0,
      nonlinearityLipschitz: 3.1,
    });
  const example = examples["4.2"];

  test("have the known values", () => {
    const { contraction, integrandLipschitz, aPriori, radius } = boundsFor(10);
    expect(contraction).toBeCloseTo(0.62, 14);
    expect(integrandLipschitz).toBeCloseTo(3.067451, 6);
    expect(aPriori(8)).toBeCloseTo(0.011492 + 0.201806, 5);
    expect(radius).toBeCloseTo(1 + 0.2 / 0.38, 14);
  });

  test("hold before and after the run", () => {
    for (const [cells, steps] of [
      [2, 1],
      [2, 5],
      [100, 1],
    ]) {
      const solution = run(example, midpoint(cells), { steps });
      const { aPriori, aPosteriori } = boundsFor(cells);
      expect(worst(example, solution)).toBeLessThan(
        Math.min(aPriori(steps), aPosteriori(solution.history.at(-1).change)),
      );
    }
  });

  test("give the fewest cells, and the change, that ensure a target", () => {
    const { cells, change } = boundsFor(10).settingsFor(0.1);
    expect(boundsFor(cells).aPosteriori(change)).toBeLessThan(0.1);
    expect(boundsFor(cells - 1).aPosteriori(change)).toBeGreaterThan(0.1);
  });

  test("say that a change of the start dies away, and one of the forcing stays", () => {
    const { problem } = example;
    const [equation] = problem.equations;
    const moved = (x) => equation.forcing(x) - 0.01;
    const shift = (changed) => {
      const [plain, other] = [problem, changed].map((one) => run({ problem: one }, midpoint(10), { steps: 3 }));
      return largest(fractions(10), (x) => Math.abs(plain.at(x) - other.at(x))) / 0.01;
    };
    const { start, forcing } = boundsFor(10).sensitivity(3);
    expect(shift({ ...problem, guess: [moved] })).toBeLessThan(start);
    const lasting = shift({ ...problem, equations: [{ ...equation, forcing: moved }] });
    expect([lasting > 1, lasting < forcing]).toEqual([true, true]);
  });
});
