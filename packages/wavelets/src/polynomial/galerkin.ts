import {
  type Controls,
  type Discretisation,
  expansion,
  InputError,
  type IntervalProblem,
  linearOperator,
  type MethodDefinition,
  type Problem,
  type Space,
} from "@resolvent/core";
import {
  accept,
  addScaled,
  type DiscreteDefinition,
  FlatMatrix,
  finite,
  flatProduct,
  flatten,
  rejectUnknown,
  requireInRange,
  requireOneOf,
  requireOptions,
  withNewton,
} from "@resolvent/core/toolkit";
import { linearEquations } from "../linear-equations";
import { dataOf } from "../moments";
import { type Decomposition, decompositionOf } from "../multilevel/decomposition";
import type { WaveletBasis } from "../multilevel/wavelet-space";
import { truncationEstimates } from "./estimates";
import { type DiscreteOperator, discreteOperator, type Quadratures } from "./operator";
import { type PolynomialWaveletOptions, polynomialWavelets } from "./wavelets";

/** The options of {@link estimateSource} and {@link logarithmicGalerkin}. */
export interface LogarithmicGalerkinOptions extends PolynomialWaveletOptions, Partial<Quadratures> {
  /** The Gauss nodes of the logarithmic rule. Default: the degree plus 9, and at least 20; if published, 20. */
  readonly points?: number;
  /** The step of the tanh-sinh rule is 2^-tanhSinhLevel. Default: level + 1, and at least 5; if published, 5. */
  readonly tanhSinhLevel?: number;
  /** Default "repaired". */
  readonly variant?: "repaired" | "published";
}

interface Settings extends Quadratures {
  readonly basis: WaveletBasis;
  readonly warnings: readonly string[];
}

const TAKES: MethodDefinition["takes"] = [
  "fredholm",
  "volterra",
  "variable-limits",
  "weakly-singular",
  "coefficient",
];

function settingsOf(owner: string, options: LogarithmicGalerkinOptions): Settings {
  const { level = 4, coarsest, variant = "repaired", ...more } = options;
  const basis = polynomialWavelets({ level, coarsest });
  const degree = 2 ** (level + 1);
  const grows = variant !== "published";
  const {
    points = Math.max(20, grows ? degree + 9 : 0),
    tanhSinhLevel = Math.max(5, grows ? level + 1 : 0),
    ...rest
  } = more;
  rejectUnknown(owner, rest);
  requireOneOf("variant", variant, ["repaired", "published"]);
  requireInRange("points", points, { integer: true, atLeast: 2, atMost: 400 });
  requireInRange("tanhSinhLevel", tanhSinhLevel, { integer: true, atLeast: 2, atMost: 9 });
  const warnings = [
    points <= degree &&
      `The logarithmic rule has ${points} points for degree ${degree}, which sets a floor under the error that no ` +
        "estimate sees. Raise points.",
    degree > 2 ** tanhSinhLevel &&
      `The tanh-sinh rule is too coarse for degree ${degree}. Raise tanhSinhLevel.`,
  ];
  return { basis, points, tanhSinhLevel, warnings: warnings.filter((warning) => warning !== false) };
}

/** The polynomials of a space at some points, in a row for each. */
function tabulated(space: Space, points: Float64Array): FlatMatrix {
  const table = new FlatMatrix(points.length, space.size);
  for (const [row, x] of points.entries()) space.evaluate(0, x, table.rowView(row));
  return table;
}

/** The matrix that takes values at the tanh-sinh nodes to inner products with the polynomials. */
function innerProducts(space: Space, { nodes, weights }: DiscreteOperator): FlatMatrix {
  return flatten(
    tabulated(space, nodes)
      .mulColumnVector([...weights])
      .transpose(),
  );
}

/**
 * Galerkin's method with polynomial wavelets for c(x) u(x) = f(x) + integrals whose kernels are a smooth factor times
 * log |g(x - t)|, plus a part that may be singular at the ends and in the corners. Give the factor as a term with a
 * logarithmic weight, and the rest, with log |g(d) / d|, as another; equation text is split so by itself. The error
 * falls geometrically on an analytic solution, and like the degree squared on the usual one with x log x at the ends.
 * The `details` hold the `decayEstimate` of `truncationEstimates`, where there is one.
 *
 * The published variant (Kumari, Bin and others) keeps both rules fixed as the degree grows. That sets a floor under
 * the error, 5e-5 in one of its examples, which its estimates do not see.
 *
 * @example
 * import { fredholm, solve } from "@resolvent/core";
 * import { logarithmicGalerkin } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 1], forcing: () => 1, weight: { kind: "log" } });
 * solve(problem, logarithmicGalerkin({ level: 5 })).at(0.5); // => 0.352632
 */
export function logarithmicGalerkin(options: LogarithmicGalerkinOptions = {}): Discretisation {
  requireOptions("logarithmicGalerkin", options);
  const settings = settingsOf("logarithmicGalerkin", options);
  const { basis, warnings } = settings;

  function discretise(problem: IntervalProblem, controls: Controls): DiscreteDefinition {
    const space = basis.on(problem.domain);
    const { singleScale } = space;
    const operator = discreteOperator(problem, settings, controls);
    const products = innerProducts(singleScale, operator);
    const matrix = flatProduct(
      products,
      flatProduct(operator.matrix, tabulated(singleScale, operator.samples)),
    );
    const data = operator.nodes.map(dataOf(problem, problem.equations[0]));
    return {
      ...linearEquations(matrix, linearOperator(products).apply(data), (z) => expansion(singleScale, z)),
      warnings: () => [...warnings, ...operator.warnings],
      details(root) {
        const { decay } = truncationEstimates(decompositionOf(space, root));
        return decay === undefined ? undefined : { decayEstimate: decay };
      },
    };
  }

  return withNewton({ name: `Logarithmic Galerkin method with ${basis.name}`, takes: TAKES, discretise }, {});
}

/** An estimated forcing. */
export interface SourceEstimate extends Decomposition {
  readonly warnings: readonly string[];
}

/**
 * The forcing for which a given function solves an equation of `logarithmicGalerkin`, in its wavelets. The problem's
 * own forcing is ignored. Solving with the result and the same options returns the function more closely than either
 * step is accurate, as the errors of the rules cancel; so that is no test of them.
 *
 * @example
 * import { fredholm } from "@resolvent/core";
 * import { estimateSource } from "@resolvent/wavelets";
 * const problem = fredholm({ domain: [0, 2], kernel: (x, t) => x * t });
 * estimateSource(problem, (x) => x).at(1.5); // => -2.500000000000
 */
export function estimateSource(
  given: Problem,
  solution: (x: number) => number,
  options: LogarithmicGalerkinOptions = {},
): SourceEstimate {
  requireOptions("estimateSource", options);
  const settings = settingsOf("estimateSource", options);
  const problem = accept<IntervalProblem>(logarithmicGalerkin(options), given);
  if (typeof solution !== "function")
    throw new InputError("invalid-option", "estimateSource needs a function.");
  const space = settings.basis.on(problem.domain);
  const operator = discreteOperator(problem, settings, {});
  const values = linearOperator(operator.matrix).apply(
    operator.samples.map((x) => finite("The solution", solution(x), { x })),
  );
  const known = operator.nodes.map(dataOf(problem, { ...problem.equations[0], forcing: () => 0 }));
  const coefficients = linearOperator(innerProducts(space.singleScale, operator)).apply(
    addScaled(values, -1, known),
  );
  return { ...decompositionOf(space, coefficients), warnings: [...settings.warnings, ...operator.warnings] };
}
