import {
  type Basis,
  type Controls,
  type Discretisation,
  type IntervalProblem,
  type MethodDefinition,
  type NewtonOptions,
  type Rule,
  SolveError,
  type Space,
  type Term,
} from "@resolvent/core";
import {
  type DiscreteDefinition,
  meshPoints,
  requireBasis,
  requireDenseSize,
  requireOneOf,
  requireOptions,
  requirePlainRule,
  withNewton,
} from "@resolvent/core/toolkit";
import { indistinct } from "../indistinct";
import { singleScaleOf } from "../multilevel/wavelet-space";
import { interpolatingProjector, onCells, orthogonalProjector, type Projector } from "../projector";
import { hammersteinEquations } from "./equations";
import { expanded, expansionRefusal, kernelCoefficients } from "./kernel-expansion";

/** The options of {@link hammersteinGalerkin}. */
export interface HammersteinGalerkinOptions extends NewtonOptions {
  /** How each g(t, u(t)) is expanded: by projection, the default, or by interpolation at the basis's points. */
  readonly nonlinearity?: "projected" | "interpolated";
  /** Default "exact". A projected kernel must be smooth for all x and t, even beyond the limits of its integral. */
  readonly kernel?: "exact" | "projected";
  /** Default "repaired". The published one sets both of the above for itself. */
  readonly variant?: "repaired" | "published";
  /** The rule on each cell. Default: Gauss-Legendre, with seven points more than the degree. */
  readonly rule?: Rule;
}

export const HAMMERSTEIN_FEATURES: MethodDefinition["takes"] = [
  "fredholm",
  "volterra",
  "variable-limits",
  "weakly-singular",
  "nonlinear",
  "system",
];

/** A projection that magnifies errors by more than this leaves too few digits. */
const HOPELESS = 1e12;

function publishedInterpolation(space: Space, { domain }: IntervalProblem): Projector {
  const projector = interpolatingProjector(space, meshPoints(domain, space.size).slice(1));
  if (projector.condition() < HOPELESS) return projector;
  throw new SolveError(
    "singular-system",
    "At this level, interpolation at the published points loses all digits. Take the repaired variant.",
  );
}

function instability(projector: Projector): string {
  return (
    `Interpolation at the published points magnifies errors by about ${projector.condition().toExponential(0)}, ` +
    "and the scheme does not converge. Take the repaired variant."
  );
}

/**
 * Galerkin's method for mixed Hammerstein equations, with each nonlinearity expanded in the basis too. It has the
 * order of the basis, and unlike `galerkin` it integrates each kernel once, not at every step of Newton's method.
 *
 * The published variant (Nosrati Sahlan, 2020) interpolates the nonlinearities at equally spaced points that drift
 * against the knots. That magnifies errors by 2e9 on 16 cells, and beyond them it fails.
 *
 * @example
 * import { solve, volterra } from "@resolvent/core";
 * import { bSplineWavelets, hammersteinGalerkin } from "@resolvent/wavelets";
 * const decay = volterra({ domain: [0, 1], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, hammersteinGalerkin(bSplineWavelets({ level: 6 }))).at(1); // => 0.50000000
 */
export function hammersteinGalerkin(basis: Basis, options: HammersteinGalerkinOptions = {}): Discretisation {
  requireOptions("hammersteinGalerkin", options);
  const { nonlinearity = "projected", kernel = "exact", variant = "repaired", rule, ...rest } = options;
  requireBasis("hammersteinGalerkin", basis);
  requireOneOf("nonlinearity", nonlinearity, ["projected", "interpolated"]);
  requireOneOf("kernel", kernel, ["exact", "projected"]);
  requireOneOf("variant", variant, ["repaired", "published"]);
  if (rule !== undefined) requirePlainRule("hammersteinGalerkin", rule);
  const published = variant === "published";
  const expandsKernels = published || kernel === "projected";
  const name = `${published ? "Published " : ""}Hammerstein-Galerkin method with ${basis.name}`;

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const space = singleScaleOf(basis, problem.domain);
    requireDenseSize(space.size * problem.unknowns.length);
    const outer = orthogonalProjector(space, onCells(space, rule));
    if (rule && !(outer.condition() < HOPELESS)) throw indistinct();
    const stable = nonlinearity === "projected" ? outer : interpolatingProjector(space);
    const inner = published ? publishedInterpolation(space, problem) : stable;
    const warnings = [...(space.warnings ?? []), ...(published ? [instability(inner)] : [])];
    function approximate(term: Term): Term {
      if (!expandsKernels) return term;
      const expansion = expanded(term, space, kernelCoefficients(term, outer));
      warnings.push(...expansion.warnings);
      return expansion.term;
    }
    return {
      ...hammersteinEquations(problem, { space, outer, inner, rule, approximate }, controls),
      warnings: () => warnings,
    };
  }

  return withNewton(
    {
      name,
      takes: HAMMERSTEIN_FEATURES,
      refusal: (problem) => (expandsKernels ? expansionRefusal(name, problem) : undefined),
      discretise,
    },
    rest,
  );
}
