import type { AlgebraicSystem, Linearisation } from "../algebraic/system";
import { InputError } from "../errors";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import { type Controls, throwIfAborted } from "../method/controls";
import { featuresOf } from "../problem/features";
import type { IntervalProblem } from "../problem/types";
import type { Patch } from "./patch";
import type { Residual, Site } from "./residual";

/** The most unknown numbers that a dense solve takes. */
const MAX_DENSE_SIZE = 6000;
/** Sites are kept between Newton steps until they hold this many numbers; the rest are rebuilt at each step. */
const SITE_BUDGET = 2 ** 25;

/** A point at which the residual is sampled, and the discrete equations to which it contributes. */
export interface Test {
  readonly x: number;
  /** The values of the basis at x. */
  readonly patch: Patch;
  /** The largest of those values, in size. */
  readonly basisScale: number;
  readonly rows: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

export function requireDenseSize(size: number): void {
  if (size <= MAX_DENSE_SIZE) return;
  throw new InputError(
    "limit-exceeded",
    `These settings make ${size} unknowns, and a dense solve takes at most ${MAX_DENSE_SIZE}. Take fewer cells or points.`,
  );
}

/** The algebraic equations that weighted sums of the residual vanish: `size` of them for each equation. */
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

  function siteOf(state: Residual, equation: number, index: number): Site {
    const key = index * count + equation;
    if (kept[key]) return kept[key];
    const site = state.site(equation, tests[index].x, tests[index].patch);
    budget -= site.integrals.reduce((sum, { weights, patches }) => sum + weights.length + patches.length, 0);
    if (budget > 0) kept[key] = site;
    return site;
  }

  function sweep(coefficients: Float64Array, jacobian?: FlatMatrix): Omit<Linearisation, "jacobian"> {
    const state = along(coefficients);
    const residual = new Float64Array(total);
    const rowScales = new Float64Array(total);
    const gradient = jacobian && new Float64Array(total);
    tests.forEach(({ rows, weights, basisScale }, index) => {
      throwIfAborted(controls);
      for (let equation = 0; equation < count; equation++) {
        const { value, localScale } = state.evaluate(siteOf(state, equation, index), gradient?.fill(0));
        for (let k = 0; k < rows.length; k++) {
          const row = equation * size + rows[k];
          const weight = weights[k];
          residual[row] += weight * value;
          rowScales[row] += Math.abs(weight) * localScale * basisScale;
          if (!gradient) continue;
          const entries = jacobian.rowView(row);
          for (let column = 0; column < total; column++) entries[column] += weight * gradient[column];
        }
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
