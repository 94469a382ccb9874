import { collocation, fredholm, galerkin, legendreSpace, lu, Matrix, solve } from "@resolvent/core";
import { methodChecks } from "@resolvent/core/testing";
import { addScaled, dot, meshPoints, seededRandom } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { craig, craigIteration } from "../src";

const pieces = (cells) => ({
  name: "quadratics, by Craig's method",
  on: (interval) => legendreSpace(meshPoints(interval, cells), { degree: 2, orthonormal: true }),
});

for (const { title, run } of methodChecks({
  method: (cells) => galerkin(pieces(cells), { linearSolver: craig() }),
  resolutions: [8, 16],
  order: 3,
})) {
  test(title, { tags: ["long"] }, run);
}

const systems = fc.tuple(fc.integer({ min: 1, max: 25 }), fc.nat()).map(([size, seed]) => {
  const random = seededRandom(seed);
  const matrix = Matrix.rand(size, size, { random: () => (random() - 0.5) / Math.sqrt(size) }).add(
    Matrix.eye(size),
  );
  return { matrix, rhs: Array.from({ length: size }, random) };
});

test("the error falls at every step, down to the direct solution", () => {
  fc.assert(
    fc.property(systems, ({ matrix, rhs }) => {
      const direct = lu(matrix).solve(rhs);
      const errors = [Math.hypot(...direct)];
      craigIteration(matrix, rhs, {
        onStep: (iterate) => errors.push(Math.hypot(...addScaled(iterate, -1, direct))),
      });
      expect(errors.at(-1)).toBeLessThan(1e-12);
      for (let k = 1; k < errors.length; k++) expect(errors[k]).toBeLessThan(errors[k - 1] + 1e-14);
    }),
  );
});

test("the residuals of different steps are orthogonal", () => {
  fc.assert(
    fc.property(systems, ({ matrix, rhs }) => {
      const residuals = [rhs];
      craigIteration(matrix, rhs, { onStep: (_, residual) => residuals.push(residual) });
      const early = residuals.slice(0, 6);
      for (const [k, later] of early.entries())
        for (const earlier of early.slice(0, k)) expect(dot(later, earlier)).toBeCloseTo(0, 11);
    }),
  );
});

test("it takes as many steps as there are distinct singular values", () => {
  const { residuals } = craigIteration(Matrix.diag([1, -1, 2, 2, -2, 3, 3]), [1, 2, 3, 4, 5, 6, 7]);
  expect(residuals).toHaveLength(1 + 3);
});

test.each([0, 1e-200, 1e200])("a right-hand side of size %d is solved", (size) => {
  const { solution } = craigIteration(
    new Matrix([
      [2, 1],
      [0, 1],
    ]),
    [3 * size, size],
  );
  for (const entry of solution) expect(Math.abs(entry - size)).toBeLessThanOrEqual(1e-14 * size);
});

test("as a linear solver it finds an equation with many solutions singular", () => {
  const consistent = fredholm({ domain: [0, 1], forcing: (x) => x - 0.5 });
  expect(errorOf(() => solve(consistent, collocation(pieces(2), { linearSolver: craig() }))).code).toBe(
    "singular-system",
  );
});

test.each([
  [
    "singular-system",
    () =>
      craigIteration(
        new Matrix([
          [1, 1],
          [1, 1],
        ]),
        [1, 0],
      ),
  ],
  ["not-converged", () => craigIteration(Matrix.diag([1, 2, 3]), [1, 1, 1], { maxSteps: 2 })],
  ["not-finite", () => craigIteration(Matrix.eye(2), [1, Number.NaN])],
  ["invalid-option", () => craigIteration(Matrix.eye(2), [1])],
  ["invalid-option", () => craig({ tolerance: 0 })],
])("it fails with %s (%#)", (code, action) => expect(errorOf(action).code).toBe(code));
