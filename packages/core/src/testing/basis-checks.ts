import type { Basis } from "../basis/basis";
import { polynomialAt } from "../basis/monomials";
import { collocation, galerkin } from "../discretisation/projection";
import { brief } from "../errors";
import { isIncreasing, pointAlong } from "../interval";
import { maxError } from "../method/convergence";
import { solve } from "../method/method";
import { requireArgument, requireOptions, requireVector } from "../options";
import { integralEquation } from "../problem/constructors";
import { addScaled, maxNorm } from "../vector";
import { type Check, INTERVALS, insist, insistOnOrder } from "./check";
import { standardProblems } from "./standard-problems";

/** What {@link basisChecks} holds a basis to. */
export interface BasisClaims {
  /** The basis at each resolution. */
  readonly basis: (resolution: number) => Basis;
  /** Two or more, increasing and proportional to 1 / h, fine enough to show the order. */
  readonly resolutions: readonly number[];
  readonly order: number;
  /** The highest degree of the polynomials that the basis spans, if it spans any. */
  readonly reproduces?: number;
}

/**
 * What every basis must satisfy: it is well formed, and with both projections it shows its order on linear,
 * nonlinear, singular and coupled equations.
 *
 * @example
 * import { basisChecks } from "@resolvent/core/testing";
 * import { legendreWavelets } from "@resolvent/wavelets";
 * const basis = (cells: number) => legendreWavelets({ level: 1 + Math.log2(cells), degree: 2 });
 * for (const check of basisChecks({ basis, resolutions: [4, 8], order: 3, reproduces: 2 })) check.run();
 */
export function basisChecks(claims: BasisClaims): Check[] {
  requireOptions("basisChecks", claims);
  const { basis, resolutions, order, reproduces } = claims;
  requireArgument(
    "basisChecks",
    "as its basis a function of the resolution",
    basis,
    typeof basis === "function",
  );
  requireVector("basisChecks", resolutions);
  const coarsest = basis(resolutions[0]);
  const projections = Object.entries({ collocation, "Galerkin's method": galerkin });
  const checks: Check[] = [
    {
      title: `${coarsest.name}: the cells cover the interval, and every function is on one of them`,
      run: () =>
        INTERVALS.forEach(([a, b]) => {
          const { size, breakpoints, points, support, evaluate } = coarsest.on([a, b]);
          insist(
            breakpoints[0] === a && breakpoints.at(-1) === b && isIncreasing(breakpoints),
            `The cells end at ${breakpoints}.`,
          );
          insist(points.length === size, `There are ${points.length} points for ${size} functions.`);
          insist(
            Array.from(points).every((x) => x >= a && x <= b),
            `A point lies outside [${a}, ${b}].`,
          );
          const seen = new Set<number>();
          for (let cell = 0; cell + 1 < breakpoints.length; cell++) {
            for (const index of Array.from(support(cell))) seen.add(index);
            for (const end of breakpoints.slice(cell, cell + 2)) {
              const values = new Float64Array(support(cell).length).fill(Number.NaN);
              evaluate(cell, end, values);
              insist(values.every(Number.isFinite), `On cell ${cell} the values at ${end} are ${values}.`);
            }
          }
          const complete = seen.size === size && [...seen].every((index) => index >= 0 && index < size);
          insist(complete, `The supports name ${[...seen]}, not the indices below ${size}.`);
        }),
    },
  ];
  if (coarsest.on([0, 1]).series) checks.push(seriesCheck(coarsest));
  for (const [title, project] of projections) {
    checks.push({
      title: `${coarsest.name}: ${title} is well conditioned${reproduces === undefined ? "" : `, and exact to degree ${reproduces}`}`,
      run: () =>
        INTERVALS.forEach(([a, b]) => {
          for (let degree = 0; degree <= (reproduces ?? 0); degree++) {
            const power = (x: number): number => ((2 * x - a - b) / (b - a)) ** degree;
            const problem = integralEquation({ domain: [a, b], forcing: power });
            const fit = solve(problem, project(coarsest));
            insist(fit.warnings.length === 0, fit.warnings.join(" "));
            const error = reproduces === undefined ? 0 : maxError(problem, fit, power);
            insist(error < 1e-11, `On [${a}, ${b}] degree ${degree} is missed by ${brief(error)}.`);
          }
        }),
    });
    for (const [name, manufactured] of Object.entries(standardProblems())) {
      checks.push({
        title: `${coarsest.name}: ${title} has order ${order} on ${name}`,
        run: () => insistOnOrder(manufactured, (resolution) => project(basis(resolution)), resolutions, order),
      });
    }
  }
  return checks;
}

function seriesCheck(basis: Basis): Check {
  return {
    title: `${basis.name}: the Taylor series at one point of a cell give the values at another`,
    run: () =>
      INTERVALS.forEach((interval) => {
        const { breakpoints, degree, support, evaluate, series } = basis.on(interval);
        for (let cell = 0; cell + 1 < breakpoints.length; cell++) {
          const [centre, x] = [0.4, 0.45].map((s) => pointAlong([breakpoints[cell], breakpoints[cell + 1]], s));
          const values = new Float64Array(support(cell).length);
          evaluate(cell, x, values);
          const sums = series?.(cell, centre, degree + 12).map((one) => polynomialAt(one, x - centre));
          const miss = maxNorm(addScaled(values, -1, sums ?? [])) / maxNorm(values);
          insist(miss < 1e-11, `On cell ${cell} the series miss the values by ${brief(miss)}.`);
        }
      }),
  };
}
