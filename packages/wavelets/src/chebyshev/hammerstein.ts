import {
  type Controls,
  type Discretisation,
  InputError,
  type IntervalProblem,
  type NewtonOptions,
  type Term,
} from "@resolvent/core";
import {
  type DiscreteDefinition,
  indicesFrom,
  requireDenseSize,
  requireInRange,
  requireOneOf,
  requireOptions,
  withNewton,
} from "@resolvent/core/toolkit";
import { hammersteinEquations } from "../hammerstein/equations";
import { HAMMERSTEIN_FEATURES } from "../hammerstein/galerkin";
import { expanded, kernelCoefficients } from "../hammerstein/kernel-expansion";
import { interpolatingProjector, orthogonalProjector } from "../projector";
import { dropSmall, type Sparsity, thresholdWarnings, totalOf } from "./threshold";
import { type ChebyshevWaveletOptions, chebyshevWavelets, chebyshevZeros, inEachCell } from "./wavelets";

/** The options of {@link chebyshevHammerstein}. */
export interface ChebyshevHammersteinOptions extends ChebyshevWaveletOptions, NewtonOptions {
  /**
   * "weighted", the default, expands the right side by Chebyshev's weight, and each Fredholm kernel without a kink too.
   * "nodal" interpolates the right side at the nodes, and takes all kernels as they are.
   */
  readonly scheme?: "weighted" | "nodal";
  /** Where in each cell a nonlinearity is interpolated. Default "chebyshev"; if published, "equispaced". */
  readonly nodes?: "chebyshev" | "equispaced";
  /** The Gauss-Chebyshev points in each cell, for the weighted scheme. Default max(10, 2 degree + 2). */
  readonly points?: number;
  /** Smaller coefficients of a kernel are dropped. Default 0; if published, 1e-5 up to degree 1 and 1e-4 above. */
  readonly threshold?: number;
  /** Default "repaired". */
  readonly variant?: "repaired" | "published";
}

/** Equally spaced nodes magnify errors by 730 at this degree, and by 1e5 at degree 19. */
const MAX_EQUISPACED_DEGREE = 11;

/**
 * Chebyshev wavelets for Hammerstein equations, with each nonlinearity interpolated in the basis. The order is
 * degree + 1. The `details` of the weighted scheme are the `entries` of its kernel matrices, those `kept`, and
 * `droppedNorm`, a bound on what the others would add to the operator.
 *
 * The published variant (Shamooshaky, Assari and Adibi, 2014) drops coefficients below a fixed threshold. All of
 * them shrink with the cells, so its error stalls near 1e-4 and then grows.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { chebyshevHammerstein } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 1], forcing: (x) => 0.75 * x, kernel: (x, t) => x * t, nonlinearity: (t, u) => u * u });
 * const u = solve(problem, chebyshevHammerstein({ degree: 2, threshold: 1e-12 }));
 * u.at(1); // => 1.0000000000000
 * u.details?.kept; // => 16
 */
export function chebyshevHammerstein(options: ChebyshevHammersteinOptions = {}): Discretisation {
  requireOptions("chebyshevHammerstein", options);
  const { level, degree = 7, scheme = "weighted", variant = "repaired", ...more } = options;
  const basis = chebyshevWavelets({ level, degree });
  const [weighted, published] = [scheme === "weighted", variant === "published"];
  const {
    nodes = published ? "equispaced" : "chebyshev",
    points = Math.max(10, 2 * degree + 2),
    threshold = published && weighted ? (degree <= 1 ? 1e-5 : 1e-4) : 0,
    ...newtonOptions
  } = more;
  requireOneOf("scheme", scheme, ["weighted", "nodal"]);
  requireOneOf("variant", variant, ["repaired", "published"]);
  requireOneOf("nodes", nodes, ["chebyshev", "equispaced"]);
  requireInRange("points", points, { integer: true, above: degree, atMost: 250 });
  requireInRange("threshold", threshold, { atLeast: 0 });
  if (nodes === "equispaced")
    requireInRange("With equispaced nodes, degree", degree, { atMost: MAX_EQUISPACED_DEGREE });
  if (!weighted && (threshold > 0 || options.points !== undefined))
    throw new InputError("invalid-option", "threshold and points need the weighted scheme.");
  const name = `${weighted ? "Weighted" : "Nodal"} Hammerstein scheme with ${basis.name}`;

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const space = basis.on(problem.domain);
    requireDenseSize(space.size * problem.unknowns.length);
    const middles = indicesFrom(0, degree + 1).map((k) => (k + 0.5) / (degree + 1));
    const inner = interpolatingProjector(
      space,
      nodes === "chebyshev" ? space.points : inEachCell(space.breakpoints, middles),
    );
    if (!weighted) return hammersteinEquations(problem, { space, outer: inner, inner }, controls);

    const samples = inEachCell(space.breakpoints, chebyshevZeros(points));
    const outer = orthogonalProjector(space, { nodes: samples, weights: samples.map(() => 1) });
    const parts: Sparsity[] = [];
    const warnings: string[] = [];
    function approximate(term: Term): Term {
      // Beyond its limits a Volterra kernel may be undefined, or so large that its expansion is useless.
      if (typeof term.from !== "number" || typeof term.to !== "number" || term.splits.length > 0) return term;
      const coefficients = kernelCoefficients(term, outer);
      parts.push(dropSmall(coefficients, threshold, space));
      const expansion = expanded(term, space, coefficients);
      warnings.push(...expansion.warnings);
      return expansion.term;
    }
    const equations = hammersteinEquations(problem, { space, outer, inner, approximate }, controls);
    const sparsity = totalOf(parts);
    return {
      ...equations,
      details: () => sparsity,
      warnings: () => [...warnings, ...thresholdWarnings(sparsity)],
    };
  }

  return withNewton({ name, takes: HAMMERSTEIN_FEATURES, discretise }, newtonOptions);
}
