import { defineMethod, type IntervalProblem, type Method } from "@resolvent/core";
import {
  finite,
  limitAt,
  requireOneOf,
  requireOptions,
  startingFunction,
  valueOfLimit,
} from "@resolvent/core/toolkit";
import { operatorOf } from "../operator";
import { type IterationOptions, settingsOf } from "../settings";
import { solveByIteration } from "../solve-by-iteration";
import { doubles } from "./arithmetic";
import {
  type HammersteinEquation,
  type ProjectedMapOptions,
  projectedMap,
  projectionSettings,
} from "./projected-map";

/** The options of {@link projectedIteration}. */
export interface ProjectedIterationOptions extends ProjectedMapOptions, IterationOptions {
  /**
   * What the tolerance applies to. The paper's test is on the nonlinearity z, with `stopOn: "change"` and
   * `norm: "euclidean"`; it stops too early where z is small and the kernel large. Default "solution".
   */
  readonly watch?: "solution" | "nonlinearity";
}

/**
 * Successive approximation of a Hammerstein equation, in which z = g(t, u(t)) is projected onto one polynomial
 * after each step: Prabhudeva, Girish and Girija, "The Second Kind of Nonlinear Volterra-Hammerstein Integral
 * Equations: A Change to the Successive Approximation Method" (2020). It starts from z = 0, or from the guess.
 * The vector holds z in an orthonormal basis, so its Euclidean norm is that of L2.
 *
 * On smooth data the error falls faster than any power of the degree. A projected Volterra operator is no
 * longer one, so with a large kernel and a low degree the iteration can diverge.
 *
 * @example
 * import { solve, volterra } from "@resolvent/core";
 * import { projectedIteration } from "@resolvent/iterative";
 * const decay = volterra({ domain: [0, 1], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, projectedIteration({ degree: 20 })).at(1); // => 0.500000000000
 */
export function projectedIteration(options: ProjectedIterationOptions = {}): Method {
  requireOptions("projectedIteration", options);
  const { degree, variant, points, watch = "solution", ...rest } = options;
  const projection = projectionSettings("projectedIteration", { degree, variant, points });
  const settings = settingsOf("projectedIteration", rest);
  requireOneOf("watch", watch, ["solution", "nonlinearity"]);
  const name = `${settings.scheme.name} with the ${projection.variant} Legendre projection of degree ${projection.degree}`;

  return defineMethod({
    name,
    takes: ["volterra", "fredholm", "variable-limits", "nonlinear"],
    solve(problem, controls) {
      const [a, b] = problem.domain;
      const map = projectedMap(hammersteinForm(problem), doubles, projection);
      const normOf = (index: number): number =>
        Math.sqrt((b - a) / (2 * (index % (projection.degree + 1)) + 1));
      const coefficientsOf = (z: Float64Array): number[] => Array.from(z, (entry, k) => entry / normOf(k));
      const vectorOf = (coefficients: readonly number[]): Float64Array =>
        Float64Array.from(coefficients, (entry, k) => entry * normOf(k));
      return solveByIteration(
        name,
        {
          problem,
          system: {
            ...operatorOf({ map: (z) => vectorOf(map.apply(coefficientsOf(z))) }),
            ...(watch === "solution" && {
              nodal: true,
              observe: (z: Float64Array) => Float64Array.from(map.valuesOf(coefficientsOf(z))),
            }),
          },
          start: problem.guess
            ? vectorOf(map.project(startingFunction(problem, 0)))
            : new Float64Array(map.size),
          functionOf(z) {
            const u = map.functionOf(coefficientsOf(z));
            return (x) => u(x as number);
          },
        },
        settings,
        controls,
      );
    },
  });
}

function hammersteinForm({
  domain,
  equations: [{ forcing, terms }],
}: IntervalProblem): HammersteinEquation<number> {
  return {
    domain,
    forcing: (x) => finite("The forcing", forcing(x), { x }),
    terms: terms.map(({ from, to, splits, kernel, nonlinearity, integrand, reads }) => ({
      // An integrand that reads no unknown is part of the kernel.
      kernel: (x, t) => finite("The kernel", (kernel?.(x, t, x - t) ?? 1) * (integrand?.(x, t) ?? 1), { x, t }),
      nonlinearity(t, u) {
        const values = reads.map(() => u);
        return finite("The nonlinearity", nonlinearity?.(t, ...values) ?? values[0] ?? 1, { t, u });
      },
      limits(x) {
        const [first, last] = [from, to].map((limit) => limitAt(limit, x, domain));
        const kinks = splits.map((split) => valueOfLimit(split, x)).filter((t) => (t - first) * (last - t) > 0);
        return [first, ...kinks.sort((left, right) => (left - right) * (last - first)), last];
      },
    })),
  };
}
