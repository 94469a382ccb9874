import { collocation, type Mesh, type Method, type Rule } from "@resolvent/core";
import { requireInRange } from "@resolvent/core/toolkit";
import { gaussTuran, richardson } from "@resolvent/quadrature";
import {
  exponentials,
  extendedCubicCollocation,
  type FunctionSystem,
  gradedMesh,
  hyperbolic,
  localMarching,
  localSplines,
  nodalSplines,
  nonpolynomialSplines,
  type Pair,
  polynomials,
  quasiInterpolatingCollocation,
  quasilinearisation,
  quinticCollocation,
  superconvergentCollocation,
  tensorGalerkin,
  trigonometric,
} from "@resolvent/splines";
import { choice, type Definition, entry, type Options, type Settings, VARIANT } from "./entry";
import { byDimension, cellRule, RULE_OPTIONS } from "./rules";

const PACKAGE = "@resolvent/splines";

const CELLS = { summary: "Equal cells", default: 32 };

const MESH_OPTIONS = {
  cells: { summary: "Cells", default: 32 },
  grading: { summary: "The cells end at (k / cells)^grading", default: 1 },
  towards: choice("Where a graded mesh is fine", "left", "right", "both"),
};

function meshOf({ cells, grading, towards }: Settings<typeof MESH_OPTIONS>): Mesh {
  return grading === 1 ? cells : gradedMesh({ cells, exponent: grading, towards });
}

const CELL_RULE_OPTIONS = {
  rule: RULE_OPTIONS.rule,
  points: { summary: "Nodes in each cell; 0 for as many as the degree calls for", default: 0 },
};

function ruleOf({ rule, points }: Settings<typeof CELL_RULE_OPTIONS>): Rule | undefined {
  return points === 0 && rule === "gauss-legendre" ? undefined : cellRule(rule, points || 12);
}

const turanOptions = (
  points: number,
  s: number,
): Record<"points" | "s", { summary: string; default: number }> => ({
  points: { summary: "Nodes of the Gauss-Turán rule in each cell", default: points },
  s: { summary: "Each node takes the derivatives up to order 2s", default: s },
});

const SYSTEMS: Readonly<Record<string, (size: number, rate: number) => FunctionSystem>> = {
  polynomial: polynomials,
  trigonometric,
  hyperbolic,
  exponential: exponentials,
};

const SYSTEM_OPTIONS = {
  order: { summary: "The number of functions in the system", default: 7 },
  system: choice("The function system", ...Object.keys(SYSTEMS)),
  rate: { summary: "The frequency or the rate of a system that is not polynomial", default: 1 },
};

function systemOf({ order, system, rate }: Settings<typeof SYSTEM_OPTIONS>): FunctionSystem {
  return SYSTEMS[system](order, rate);
}

const PAIRS: Readonly<Record<string, Pair>> = {
  "cos-sin": ["cos", "sin"],
  "cos-sinh": ["cos", "sinh"],
  "cos-cosh": ["cos", "cosh"],
  "cos-exp": ["cos", "exp"],
  "sin-cosh": ["sin", "cosh"],
  "sin-exp": ["sin", "exp"],
  "sinh-cosh": ["sinh", "cosh"],
};

export const SPLINES: readonly Definition<Options>[] = [
  entry({
    name: "local-spline",
    package: PACKAGE,
    papers: ["burova-fredholm"],
    summary: "Collocation with local splines from a function system. The order is the size of the system.",
    options: {
      ...SYSTEM_OPTIONS,
      stencil: choice("The nodes that serve a cell", "centred", "one-sided", "left", "right"),
      form: choice("The answer between the nodes", "spline", "iterated"),
      ...MESH_OPTIONS,
      ...CELL_RULE_OPTIONS,
    },
    create: (settings) =>
      collocation(
        localSplines({ system: systemOf(settings), cells: meshOf(settings), stencil: settings.stencil }),
        {
          rule: ruleOf(settings),
          iterated: settings.form === "iterated",
        },
      ),
  }),
  entry({
    name: "local-spline-marching",
    package: PACKAGE,
    papers: ["burova-volterra"],
    summary: "Solves a Volterra equation node by node with local splines. The order is the size of the system.",
    options: {
      ...SYSTEM_OPTIONS,
      order: { ...SYSTEM_OPTIONS.order, default: 3 },
      layout: choice("The stencils; paired ones raise an odd order by 1", "left", "right", "paired"),
      ...MESH_OPTIONS,
      cells: { ...MESH_OPTIONS.cells, default: 128 },
      ...CELL_RULE_OPTIONS,
    },
    create: (settings) =>
      localMarching({
        system: systemOf(settings),
        cells: meshOf(settings),
        layout: settings.layout,
        rule: ruleOf(settings),
      }),
  }),
  entry({
    name: "nonpolynomial-spline",
    package: PACKAGE,
    papers: ["hammad-nonpolynomial"],
    summary: "Collocation with splines from 1, x and two elementary functions. Order 4, or 2 as published.",
    options: {
      pair: choice("The two functions", ...Object.keys(PAIRS)),
      frequency: { summary: "Their frequency; 0 for that of the variant", default: 0 },
      relation: choice("The relation between second derivatives", "smooth", "numerov"),
      ends: choice("The second derivative at the ends", "by-variant", "natural", "extrapolated"),
      variant: VARIANT,
      cells: CELLS,
      steps: {
        summary: "If not 0, this many steps of quasilinearisation solve a nonlinear equation",
        default: 0,
      },
    },
    create({ pair, frequency, ends, steps, ...rest }) {
      const linear = collocation(
        nonpolynomialSplines({
          ...rest,
          pair: PAIRS[pair],
          frequency: frequency === 0 ? undefined : frequency,
          ends: ends === "by-variant" ? undefined : ends,
        }),
      );
      return steps === 0 ? linear : quasilinearisation(linear, { steps });
    },
  }),
  entry({
    name: "extended-cubic-spline",
    package: PACKAGE,
    papers: ["mahmoodi-extended-cubic"],
    summary: "Collocation with extended cubic B-splines. Order 4 for the shape 0, and otherwise 2.",
    options: {
      shape: { summary: "The shape parameter", default: 0 },
      variant: { ...VARIANT, summary: "The published scheme needs both end values as conditions" },
      cells: CELLS,
      ...turanOptions(4, 2),
    },
    create: ({ points, s, ...rest }) => extendedCubicCollocation({ ...rest, rule: gaussTuran({ points, s }) }),
  }),
  entry({
    name: "quintic-spline",
    package: PACKAGE,
    papers: ["ebrahimi-quintic"],
    summary: "Quintic spline collocation. It takes integro-differential equations with their conditions.",
    options: {
      variant: choice(
        "The other two assume end conditions, for orders 1 to 4",
        "repaired",
        "published",
        "periodic",
      ),
      cells: CELLS,
      ...turanOptions(5, 3),
    },
    create: ({ points, s, ...rest }) => quinticCollocation({ ...rest, rule: gaussTuran({ points, s }) }),
  }),
  entry({
    name: "quasi-interpolating-spline",
    package: PACKAGE,
    papers: ["calio-weakly-singular"],
    summary: "Smooth spline collocation on a graded mesh, with exact singular moments. Order degree + 1.",
    options: {
      degree: { summary: "The degree", default: 3 },
      at: choice("The collocation points", "greville", "staggered"),
      integrals: choice("Interpolated integrands suit smooth kernels alone", "exact", "interpolated"),
      ...MESH_OPTIONS,
    },
    create: ({ degree, at, integrals, ...mesh }) =>
      quasiInterpolatingCollocation({ degree, points: at, integrals, cells: meshOf(mesh) }),
  }),
  entry({
    name: "nodal-spline",
    package: PACKAGE,
    papers: ["dagnino-nodal"],
    summary: "Collocation with nodal splines on a graded mesh, with exact singular moments. Order degree + 1.",
    options: { degree: { summary: "The degree, from 2", default: 3 }, ...MESH_OPTIONS },
    create: ({ degree, ...mesh }) => collocation(nodalSplines({ degree, cells: meshOf(mesh) })),
  }),
  entry({
    name: "superconvergent-spline",
    package: PACKAGE,
    papers: ["ghasemi-superconvergent"],
    summary: "B-spline collocation of order degree + 1, and at the knots one more if the degree is even.",
    options: {
      degree: { summary: "The degree", default: 4 },
      variant: VARIANT,
      cells: CELLS,
      ...CELL_RULE_OPTIONS,
    },
    create: ({ degree, variant, cells, ...rule }) =>
      superconvergentCollocation({ degree, variant, cells, rule: ruleOf(rule) }),
  }),
  entry({
    name: "tensor-spline",
    package: PACKAGE,
    papers: ["carutasu-spline-2d"],
    summary: "Iterated Galerkin method with tensor splines, in several variables too. Order 2 degree + 2.",
    options: {
      degree: { summary: "The degree: one number, or one for each variable", default: [2] },
      cells: RULE_OPTIONS.cells,
      points: { summary: "Gauss points in a cell; 0 for degree + 1, the discrete method", default: 0 },
      form: choice("The answer", "iterated", "spline"),
      halvings: {
        summary: "If not 0, the cells are halved this often, and the results extrapolated",
        default: 0,
      },
    },
    create({ degree, cells, points, form, halvings }) {
      requireInRange("halvings", halvings, { integer: true, atLeast: 0, atMost: form === "iterated" ? 8 : 0 });
      const method = (count: number): Method =>
        tensorGalerkin({
          degree,
          cells: count,
          points: points === 0 ? undefined : points,
          iterated: form === "iterated",
        });
      const orders = Array.from({ length: halvings }, (_, k) => 2 * (Math.min(...degree) + 1 + k));
      return byDimension(cells, (coarsest) =>
        halvings === 0
          ? method(coarsest)
          : richardson({ method, resolutions: [0, ...orders].map((_, k) => coarsest * 2 ** k), orders }),
      );
    },
  }),
];
