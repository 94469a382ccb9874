import fc from "fast-check";
import { expect, test } from "vitest";
import { real, toDecimals } from "../../../test-support/helpers";
import { gmres } from "../src/linear-algebra/gmres";
import { dot } from "../src/vector";

const by = (rows) => (vector) => Float64Array.from(rows, (row) => dot(row, vector));
const options = { tolerance: 1e-13, maxSteps: 20 };
const six = (item) => fc.array(item, { minLength: 6, maxLength: 6 });

test("GMRES solves n equations in at most n steps", () => {
  fc.assert(
    fc.property(six(six(real(-1, 1))), six(real(-1, 1)), (entries, x) => {
      const apply = by(entries.map((row, k) => row.with(k, k % 2 === 0 ? 6 : -6)));
      const { solution, steps, converged } = gmres(apply, apply(x), options);
      expect({ solution: [...solution], converged }).toEqual({ solution: toDecimals(x, 11), converged: true });
      expect(steps).toBeLessThanOrEqual(6);
    }),
  );
});

test("GMRES takes one step for each distinct eigenvalue, and none for a right side of 0", () => {
  const apply = (vector) => vector.map((entry, k) => (1 + (k % 3)) * entry);
  expect([1, 0].map((entry) => gmres(apply, new Float64Array(30).fill(entry), options).steps)).toEqual([3, 0]);
});

test.each([
  ["too few steps", (vector) => vector.map((_, k) => vector.at(k - 1))],
  ["a singular matrix", (vector) => vector.map(() => 0)],
  ["NaN", (vector) => vector.map(() => Number.NaN)],
])("GMRES does not claim convergence with %s", (_, apply) => {
  expect(gmres(apply, new Float64Array(30).with(0, 1), options).converged).toBe(false);
});
