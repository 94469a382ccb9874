import {
  collocation,
  type Discretisation,
  galerkin,
  lowRank,
  lu,
  type Method,
  productIntegration,
  type Rule,
} from "@resolvent/core";
import { craig, successiveApproximation } from "@resolvent/iterative";
import {
  bSplineWavelets,
  byDifferentiation,
  chebyshevHammerstein,
  coifletByParts,
  coifletNystrom,
  haarRule,
  hammersteinGalerkin,
  lavrentiev,
  legendreWavelets,
  logarithmicGalerkin,
  tikhonov,
} from "@resolvent/wavelets";
import { coifletGalerkin } from "@resolvent/wavelets/homotopy";
import { choice, type Definition, entry, type Options, VARIANT } from "./entry";
import { byDimension, compositeRule, RULE_OPTIONS } from "./rules";

const HOME = "@resolvent/wavelets";
const LEVEL = { summary: "There are 2^level cells", default: 5 };
const PIECEWISE = {
  level: { summary: "There are 2^(level - 1) cells", default: 2 },
  degree: { summary: "The highest degree on each cell", default: 7 },
};
const COIFLET = { level: LEVEL, order: { summary: "The vanishing moments: 2, 4 or 6", default: 6 } };
const REGULARISATION = {
  degree: { summary: "The degree of the splines", default: 4 },
  level: LEVEL,
  parameter: { summary: "If not 0, the regularisation parameter", default: 0 },
  noise: {
    summary: "If not 0, the L2 norm of the error in the forcing, which chooses the parameter",
    default: 0,
  },
};

/** On the command line, 0 stands for an option that is left out. */
const given = (value: number): number | undefined => (value === 0 ? undefined : value);

/** Compresses the kernels of the problems that allow it. */
function compressing(
  rule: Rule,
  kernelTolerance: number,
  by: (discretisation: Discretisation) => Method,
): Method {
  const [compressed, plain] = [by(lowRank(rule, { kernelTolerance })), by(productIntegration(rule))];
  return {
    ...plain,
    solve: (problem, controls) => (compressed.refusal(problem) ? plain : compressed).solve(problem, controls),
  };
}

export const WAVELETS: readonly Definition<Options>[] = [
  entry({
    name: "legendre-wavelets",
    package: HOME,
    papers: ["ramadan-legendre-systems"],
    summary: "Orthonormal Legendre polynomials on equal cells. Order degree + 1.",
    options: {
      ...PIECEWISE,
      scheme: { summary: "The projection", default: "galerkin", choices: ["galerkin", "collocation"] },
      solver: {
        summary: "Elimination, or the paper's finite iteration",
        default: "lu",
        choices: ["lu", "craig"],
      },
    },
    create: ({ level, degree, scheme, solver }) =>
      (scheme === "collocation" ? collocation : galerkin)(legendreWavelets({ level, degree }), {
        linearSolver: solver === "craig" ? craig() : lu,
      }),
  }),
  entry({
    name: "chebyshev-wavelets",
    package: HOME,
    papers: ["shamooshaky-chebyshev-wavelet"],
    summary: "Chebyshev polynomials on equal cells, for Hammerstein equations. Order degree + 1.",
    options: {
      ...PIECEWISE,
      scheme: choice("Expand the kernel, or interpolate the right side", "weighted", "nodal"),
      threshold: { summary: "If not 0, smaller coefficients of the kernel are dropped", default: 0 },
      variant: VARIANT,
    },
    create: ({ threshold, ...settings }) => chebyshevHammerstein({ ...settings, threshold: given(threshold) }),
  }),
  entry({
    name: "b-spline-wavelets",
    package: HOME,
    papers: ["sahlan-bspline-wavelet"],
    summary: "Galerkin's method for mixed Hammerstein equations. Order degree + 1; degree 0 is Haar's.",
    options: {
      degree: { summary: "The degree of the splines", default: 3 },
      level: { ...LEVEL, default: 4 },
      nonlinearity: choice("How it is expanded", "projected", "interpolated"),
      kernel: choice("How it is taken", "exact", "projected"),
      variant: VARIANT,
    },
    create: ({ degree, level, ...settings }) =>
      hammersteinGalerkin(bSplineWavelets({ degree, level }), settings),
  }),
  entry({
    name: "coiflet",
    package: HOME,
    papers: ["wang-coiflet"],
    summary:
      "The one-point Coiflet quadrature, for smooth Urysohn equations. Order 5, or 7 with overhanging ends.",
    options: { ...COIFLET, ends: choice("The samples outside the domain", "extrapolated", "overhanging") },
    create: coifletNystrom,
  }),
  entry({
    name: "coiflet-by-parts",
    package: HOME,
    papers: ["wang-coiflet"],
    summary:
      "Coiflets after integration by parts, for linear equations with weakly singular kernels. Order 2 at most.",
    options: {
      ...COIFLET,
      integrations: { summary: "If not 0, the integrations by parts: 1, 2 or 3", default: 0 },
      variant: VARIANT,
    },
    create: ({ integrations, ...settings }) =>
      coifletByParts({ ...settings, integrations: given(integrations) }),
  }),
  entry({
    name: "coiflet-galerkin",
    package: HOME,
    papers: ["yu-navier-stokes"],
    summary:
      "Galerkin's method with Coiflets, for a linear boundary value problem of order 2 or 4 without integrals.",
    options: { level: { ...LEVEL, default: 6 } },
    create: (settings) => coifletGalerkin(settings),
  }),
  entry({
    name: "polynomial-wavelets",
    package: HOME,
    papers: ["pseudo-log-wavelet"],
    summary: "Galerkin's method for logarithmic kernels, with a variable coefficient and singular corners.",
    options: { level: { summary: "The degree is 2^(level + 1)", default: 4 }, variant: VARIANT },
    create: logarithmicGalerkin,
  }),
  entry({
    name: "haar-rule",
    package: HOME,
    papers: ["kazemi-haar-3d"],
    summary: "The midpoint rule in up to three variables, with kernels of low rank compressed. Order 2.",
    options: {
      cells: { ...RULE_OPTIONS.cells, default: [256, 32, 16] },
      solver: choice("The iteration", "picard", "newton"),
      kernelTolerance: {
        summary: "The relative error of a compressed kernel; 0 for no compression",
        default: 1e-10,
      },
    },
    create: ({ cells, solver, kernelTolerance }) =>
      byDimension(cells, (count) => {
        const rule = compositeRule(haarRule({ level: 0 }), count);
        const by = (on: Discretisation): Method => (solver === "newton" ? on : successiveApproximation(on));
        return kernelTolerance === 0 ? by(productIntegration(rule)) : compressing(rule, kernelTolerance, by);
      }),
  }),
  entry({
    name: "tikhonov",
    package: HOME,
    papers: ["rostami-first-kind"],
    summary: "Tikhonov's regularisation of a linear equation of the first kind, in B-spline wavelets.",
    options: REGULARISATION,
    create: ({ degree, level, parameter, noise }) =>
      tikhonov(bSplineWavelets({ degree, level }), { parameter: given(parameter), noise: given(noise) }),
  }),
  entry({
    name: "lavrentiev",
    package: HOME,
    papers: ["rostami-first-kind"],
    summary: "Lavrentiev's regularisation of such an equation with a semidefinite kernel.",
    options: { ...REGULARISATION, variant: VARIANT },
    create: ({ degree, level, parameter, noise, variant }) =>
      lavrentiev(bSplineWavelets({ degree, level }), {
        parameter: given(parameter),
        noise: given(noise),
        variant,
      }),
  }),
  entry({
    name: "differentiation",
    package: HOME,
    papers: ["rostami-first-kind"],
    summary:
      "For the first kind with a kernel that jumps, as Volterra's does: its derivative, by Legendre wavelets.",
    options: { ...PIECEWISE, level: { ...PIECEWISE.level, default: 4 } },
    create: (settings) => byDifferentiation(collocation(legendreWavelets(settings))),
  }),
];
