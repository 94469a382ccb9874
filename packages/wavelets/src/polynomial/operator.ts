import {
  type Controls,
  gaussLegendre,
  type Interval,
  type IntervalProblem,
  type Quadrature,
  type Rule,
  type Space,
  type Term,
} from "@resolvent/core";
import {
  FlatMatrix,
  finite,
  leadingCoefficient,
  nodalSpace,
  spacingOf,
  sumNorm,
  type TanhSinhNode,
  tanhSinhNodes,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { momentsOf, unknownTerms } from "../moments";

/**
 * The distances of a point from the two ends of the domain, exact where the point itself has rounded to an end.
 *
 * @interface
 */
export type EndDistances = Pick<TanhSinhNode, "fromStart" | "toEnd">;

/** A kernel that is given the distances of x and of t too, as one with a strong singularity in a corner needs. */
export type CornerKernel = (
  x: number,
  t: number,
  gap: number,
  ofX?: EndDistances,
  ofT?: EndDistances,
) => number;

/** The left side minus the integrals, at the nodes of the tanh-sinh rule, as a matrix times values of the unknown. */
export interface DiscreteOperator extends Quadrature {
  /** Where the unknown is taken: at those nodes, and then at Gauss's. */
  readonly samples: Float64Array;
  readonly matrix: FlatMatrix;
  readonly warnings: readonly string[];
}

export interface Quadratures {
  readonly points: number;
  readonly tanhSinhLevel: number;
}

type Place = Omit<TanhSinhNode, "weight">;

/** The tanh-sinh nodes. One that would round to an end is kept just inside it, with its exact distances. */
function nodesInside([a, b]: Interval, level: number): TanhSinhNode[] {
  const margin = Math.min((b - a) / 2, 2 * spacingOf(a, b));
  const nodes = tanhSinhNodes("The tanh-sinh rule", { level })([a, b]);
  return nodes.map((node) => ({ ...node, t: Math.min(b - margin, Math.max(a + margin, node.t)) }));
}

function quadratureOf(nodes: readonly TanhSinhNode[]): Quadrature {
  return {
    nodes: Float64Array.from(nodes, ({ t }) => t),
    weights: Float64Array.from(nodes, ({ weight }) => weight),
  };
}

function kernelOf({ kernel = () => 1 }: Term, x: Place, t: Place): number {
  const gap = x.fromStart < x.toEnd ? x.fromStart - t.fromStart : t.toEnd - x.toEnd;
  const value = (kernel as CornerKernel)(x.t, t.t, gap, x, t);
  return Number.isFinite(value) ? value : finite("The kernel", value, { x: x.t, t: t.t });
}

/** The rule sees nothing of a kernel within this fraction of the interval from an end, unless it reads the distances. */
const BLIND = 1e-15;

function endWarnings(row: Float64Array, nodes: readonly TanhSinhNode[]): string[] {
  const isBlind = ({ fromStart, toEnd }: TanhSinhNode): boolean =>
    Math.min(fromStart, toEnd) < BLIND * (fromStart + toEnd);
  const share = sumNorm(nodes.map((node, k) => (isBlind(node) ? row[k] : 0))) / sumNorm(row);
  if (!(share > 1e-6)) return [];
  return [
    "A kernel is too singular at an end for the tanh-sinh rule, so the solution may be far off, or its integral " +
      "divergent. State the singularity as a weight.",
  ];
}

/**
 * A smooth kernel takes the tanh-sinh rule, which allows singularities at the ends and in the corners. Under a
 * weight, the kernel times the unknown is interpolated at the Gauss nodes (Kolm and Rokhlin, "Numerical quadratures
 * for singular and hypersingular integrals", 2001). Where limits or splits cut the interval, the unknown alone is.
 */
export function discreteOperator(
  problem: IntervalProblem,
  { points, tanhSinhLevel }: Quadratures,
  controls: Controls,
): DiscreteOperator {
  const { domain, equations } = problem;
  const [a, b] = domain;
  const outer = nodesInside(domain, tanhSinhLevel);
  const rule: Rule = {
    name: "tanh-sinh rule",
    degree: -1,
    on: (part) => quadratureOf(nodesInside(part, tanhSinhLevel)),
  };
  const gauss = gaussLegendre({ points }).on(domain);
  const inner = Array.from(gauss.nodes, (t) => ({ t, fromStart: t - a, toEnd: b - t }));
  const lagrange: Space = nodalSpace(gauss, domain);

  /** Subtracts a term at x from a row. */
  function subtraction(term: Term): (x: Place, row: Float64Array) => void {
    const byTanhSinh = (x: Place, row: Float64Array, factor: number): void => {
      for (let k = 0; k < outer.length; k++) row[k] -= factor * outer[k].weight * kernelOf(term, x, outer[k]);
    };
    const whole = term.from === a && term.to === b && term.splits.length === 0;
    if (whole && term.weights.length === 0) return (x, row) => byTanhSinh(x, row, 1);
    const moments = momentsOf(problem, [whole ? { ...term, kernel: undefined } : term], lagrange, rule);
    // log |x - t| is log(half the length) plus the logarithm on [-1, 1], and only the latter needs the Gauss nodes.
    const constant =
      whole && term.weights.length === 1 && term.weights[0].kind === "log" ? Math.log((b - a) / 2) : 0;
    return (x, row) => {
      if (constant !== 0) byTanhSinh(x, row, constant);
      moments(x.t).forEach((moment, k) => {
        row[outer.length + k] -= whole
          ? (moment - constant * gauss.weights[k]) * kernelOf(term, x, inner[k])
          : moment;
      });
    };
  }

  const subtractions = unknownTerms(equations[0]).map(subtraction);
  const matrix = new FlatMatrix(outer.length, outer.length + points);
  outer.forEach((x, index) => {
    throwIfAborted(controls);
    matrix.set(index, index, finite("A coefficient", leadingCoefficient(equations[0], 0, x.t), { x: x.t }));
    for (const subtract of subtractions) subtract(x, matrix.rowView(index));
  });
  return {
    ...quadratureOf(outer),
    samples: Float64Array.from([...outer, ...inner], ({ t }) => t),
    matrix,
    warnings: endWarnings(matrix.rowView(outer.length >> 1), outer),
  };
}
