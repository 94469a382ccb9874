import { fredholm, lu, Matrix, maxError, solve } from "@resolvent/core";
import { chebyshevBound, chebyshevHammerstein, chebyshevWavelets } from "@resolvent/wavelets";
import { expect, test } from "vitest";
import { near, toDecimals } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/shamooshaky-chebyshev-wavelet/examples";
import { norms, solved } from "../../src/papers/shamooshaky-chebyshev-wavelet/paper";
import { gramMatrix, member } from "../../src/reproduction/spaces";
import { matrixOf } from "./splines";

const LEVELS = [2, 3, 4, 5, 6];
const UNIT = [0, 1];
const whole = (level, count) => chebyshevHammerstein({ level, degree: count - 1, nodes: "equispaced" });
const maxima = (name, count, options, levels = LEVELS) =>
  levels.map((level) => norms(examples[name], solved(examples[name], level, count, options), level).max);
const coefficientsOf = (forcing, method) => [...method.discretise(fredholm({ domain: UNIT, forcing })).guess()];

/** The coefficients of the kernel x t: the matrix of the linear equation is I minus them times the Gram matrix. */
function kernelCoefficients(level, count) {
  const matrix = matrixOf(fredholm({ domain: UNIT, kernel: (x, t) => x * t }), whole(level, count));
  const gram = lu(new Matrix(gramMatrix(chebyshevWavelets({ level, degree: count - 1 }))));
  return matrix.map((row, i) => [...gram.solve(row.map((entry, j) => Number(i === j) - entry))]);
}

test("the Gram matrix has its block, at any level", () => {
  const corner = (-2 * Math.SQRT2) / 3;
  for (const level of [1, 3]) {
    const block = gramMatrix(chebyshevWavelets({ level, degree: 2 })).slice(0, 3);
    expect(block.flatMap((row) => row.slice(0, 3).map((entry) => Math.PI * entry))).toEqual(
      toDecimals([2, 0, corner, 0, 4 / 3, 0, corner, 0, 28 / 15], 13),
    );
  }
});

test("the coefficients of each function of the basis are a unit vector", () => {
  const space = chebyshevWavelets({ level: 3, degree: 2 }).on(UNIT);
  for (let k = 0; k < space.size; k++) {
    const coefficients = coefficientsOf(member(space, k), whole(3, 3));
    expect(coefficients).toEqual(
      toDecimals(
        coefficients.map((_, j) => Number(j === k)),
        13,
      ),
    );
  }
});

test("example 4.1 with k = 2 and M = 2 has its vectors F, Z and U, and its kernel matrix", () => {
  const { problem } = examples["4.1"];
  const { at } = solve(problem, whole(2, 2));
  const nodal = chebyshevHammerstein({ degree: 1, nodes: "equispaced", scheme: "nodal" });
  expect(coefficientsOf(problem.equations[0].forcing, whole(2, 2))).toEqual(
    toDecimals([0.73546110502, -0.116133495961, 0.308797953976, -0.183632477893], 11),
  );
  expect(kernelCoefficients(2, 2)[0]).toEqual(
    toDecimals([Math.PI / 64, 0.034710022954, 0.147262155637, 0.034710022954], 11),
  );
  expect(coefficientsOf((x) => Math.tan(at(x)), nodal)).toEqual(
    toDecimals([1.243143316411, -0.121078714447, 0.769775682798, -0.189543950538], 11),
  );
  expect(coefficientsOf((x) => at(x), nodal)).toEqual(
    toDecimals([0.841899899904, -0.040869902318, 0.628114338626, -0.108368884249], 11),
  );
});

test.each([2, 4, 5])(
  "at level %d the slopes of the kernel x t are pi / 2^(3k + 1), which passes 1e-4 at 5",
  (level) => {
    const slopes = kernelCoefficients(level, 2).flatMap((row, i) =>
      row.filter((_, j) => (i % 2) + (j % 2) === 2),
    );
    expect(slopes).toEqual(
      near(
        slopes.map(() => Math.PI / 2 ** (3 * level + 1)),
        1e-9,
      ),
    );
    expect(slopes[0] < 1e-4).toBe(level === 5);
  },
);

test("u = x with the nonlinearity u^2 is exact for M = 3, and not for M = 2", () => {
  const problem = fredholm({
    domain: UNIT,
    forcing: (x) => 0.75 * x,
    kernel: (x, t) => x * t,
    nonlinearity: (_, u) => u * u,
  });
  const error = (level, count) => maxError(problem, solve(problem, whole(level, count)), (x) => x);
  for (const level of [1, 2, 4])
    expect([error(level, 3) < 1e-14, error(level, 2) > 1e-6]).toEqual([true, true]);
});

test.each([
  ["4.1", 3, [6.67e-4, 7.47e-5, 8.95e-6, 1.09e-6, 1.35e-7]],
  ["4.1", 4, [6.54e-5, 4.2e-6, 2.63e-7, 1.64e-8, 1.03e-9]],
  ["4.2", 1, [0.564, 0.308, 0.162, 0.0829, 0.0419]],
  ["4.2", 2, [4.13e-2, 1.15e-2, 3.05e-3, 7.82e-4, 1.98e-4]],
])("without a threshold example %s has order %d", (name, count, expected) => {
  expect(maxima(name, count, { threshold: 0 })).toEqual(near(expected, 5e-3));
});

test("the error falls faster than any power of the degree", () => {
  const errors = [4, 6, 8, 10].map((count) => maxima("4.2", count, { threshold: 0, points: 30 }, [2])[0]);
  expect(errors).toEqual([...near([5.49e-5, 2.86e-8, 9.0e-12], 0.01), expect.closeTo(0, 13)]);
});

test.each([
  ["4.1", 2, 6, [16, 64, 256, 1024, 3008]],
  ["4.1", 3, 6, [16, 64, 256, 735, 2681]],
  ["4.2", 2, 5, [16, 64, 256, 1018, 3044]],
  ["4.2", 3, 5, [32, 96, 339, 754, 2748]],
])("example %s with M = %d takes at most %d steps, and keeps its entries", (name, count, steps, kept) => {
  const solutions = LEVELS.map((level) => solved(examples[name], level, count));
  expect(solutions.map(({ details }) => details.kept)).toEqual(kept);
  expect(Math.max(...solutions.map(({ iterations }) => iterations))).toBeLessThanOrEqual(steps);
});

test("erratum: with the published threshold the error grows with the level, and the method warns", {
  tags: ["long"],
}, () => {
  expect(maxima("4.1", 3, {}, [6, 7, 8])).toEqual(near([6.06e-4, 3.9e-3, 5.4e-3], 0.02));
  expect(solved(examples["4.1"], 6, 3).warnings).toEqual([expect.stringContaining("threshold")]);
});

test("the bound on the expansion holds, and is sharp", () => {
  const example = { problem: fredholm({ domain: UNIT, forcing: Math.exp, kernel: () => 0 }), exact: Math.exp };
  const ratio =
    norms(example, solved(example, 6, 3), 6).max /
    chebyshevBound({ domain: UNIT, level: 6, degree: 2, derivativeBound: Math.E });
  expect(ratio).toBeLessThan(1);
  expect(ratio).toBeGreaterThan(0.98);
});
