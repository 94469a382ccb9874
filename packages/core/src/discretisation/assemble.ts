import type { AlgebraicSystem, Linearisation } from "../algebraic/system";
import type { Space } from "../basis/basis";
import { InputError } from "../errors";
import { cellOf } from "../interval";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import { type Controls, throwIfAborted } from "../method/controls";
import { featuresOf } from "../problem/features";
import type { IntervalProblem } from "../problem/types";
import { maxNorm } from "../vector";
import { type Patch, TabulatedPatch } from "./patch";
import type { Residual, Site } from "./residual";

/** The most unknown numbers that a dense solve takes. */
export const MAX_DENSE_SIZE = 6000;
/** Sites are kept between Newton steps until they hold this many numbers; the rest are rebuilt at each step. */
const SITE_BUDGET = 2 ** 25;

/** A point at which a residual is sampled, and the discrete equations to which it contributes. */
export interface Test {
  /** The index of an equation, or of a condition: these are numbered after the equations. */
  readonly equation: number;
  readonly x: number;
  /** The values of the basis at x. */
  readonly patch: Patch;
  /** The largest of those values, in size. */
  readonly basisScale: number;
  readonly rows: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** The part of a test that the space decides, with the values of its functions at x. */
export function testAt(
  space: Space,
  x: number,
  cell: number = cellOf(space.breakpoints, x),
): Pick<Test, "x" | "patch" | "basisScale"> & { values: Float64Array } {
  const values = new Float64Array(space.support(cell).length);
  space.evaluate(cell, x, values);
  return { x, values, patch: new TabulatedPatch(space, cell, Float64Array.of(x)), basisScale: maxNorm(values) };
}

/** The same tests for each of `count` equations, which own `size` rows each. */
export function forEveryEquation(
  tests: readonly Omit<Test, "equation">[],
  count: number,
  size: number,
): Test[] {
  return tests.flatMap((test) =>
    Array.from({ length: count }, (_, equation) => ({
      ...test,
      equation,
      rows: Array.from(test.rows, (row) => equation * size + row),
    })),
  );
}

/** Refuses more unknowns than a dense solve takes. Call it before you allocate. */
export function requireDenseSize(size: number): void {
  if (size <= MAX_DENSE_SIZE) return;
  throw new InputError(
    "limit-exceeded",
    `These settings make ${size} unknowns, and a dense solve takes at most ${MAX_DENSE_SIZE}. Take fewer cells or points.`,
  );
}

/** The algebraic equations that weighted sums of the residual vanish: `size` of them for each unknown. */
export function assemble(
  problem: IntervalProblem,
  along: (coefficients: Float64Array) => Residual,
  tests: readonly Test[],
  size: number,
  controls: Controls,
): AlgebraicSystem {
  const count = problem.equations.length;
  const total = count * size;
  const linear = !featuresOf(problem).has("nonlinear");
  const kept: Site[] = [];
  let budget = linear ? 0 : SITE_BUDGET;

  function siteOf(state: Residual, index: number): Site {
    if (kept[index]) return kept[index];
    const { equation, x, patch } = tests[index];
    const site = state.site(equation, x, { patch });
    budget -= site.integrals.reduce((sum, { weights, patches }) => sum + weights.length + patches.length, 0);
    if (budget > 0) kept[index] = site;
    return site;
  }

  function sweep(coefficients: Float64Array, jacobian?: FlatMatrix): Omit<Linearisation, "jacobian"> {
    const state = along(coefficients);
    const residual = new Float64Array(total);
    const rowScales = new Float64Array(total);
    const gradient = jacobian && new Float64Array(total);
    tests.forEach(({ rows, weights, basisScale }, index) => {
      throwIfAborted(controls);
      const { value, localScale } = state.evaluate(siteOf(state, index), gradient?.fill(0));
      for (let k = 0; k < rows.length; k++) {
        const row = rows[k];
        const weight = weights[k];
        residual[row] += weight * value;
        rowScales[row] += Math.abs(weight) * localScale * basisScale;
        if (!gradient) continue;
        const entries = jacobian.rowView(row);
        for (let column = 0; column < total; column++) entries[column] += weight * gradient[column];
      }
    });
    return { residual, rowScales };
  }

  return {
    linear,
    unknowns: count,
    residual: (coefficients) => sweep(coefficients).residual,
    linearise(coefficients) {
      const jacobian = new FlatMatrix(total, total);
      return { ...sweep(coefficients, jacobian), jacobian };
    },
  };
}
