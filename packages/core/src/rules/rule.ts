import { finite, InputError } from "../errors";
import { type Interval, pointAlong, requireFiniteInterval } from "../interval";
import { requireArgument } from "../options";

/** The sum of `weights[k] * f(nodes[k])`, which stands for an integral. The nodes increase. */
export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** The parts of a composite rule, from left to right. A rule without them is one cell. */
  readonly cells?: readonly QuadratureCell[];
}

/** A rule on one cell. It owns the nodes from `first` on, and may share its end nodes with its neighbours. */
export interface QuadratureCell {
  readonly interval: Interval;
  readonly first: number;
  readonly weights: Float64Array;
}

/** The sum over k and i of `weights[k][i]` times the i-th derivative of f at `nodes[k]`. */
export interface HermiteQuadrature {
  readonly nodes: Float64Array;
  readonly weights: readonly Float64Array[];
}

/** A quadrature rule that can be placed on any finite interval. */
export interface Rule {
  readonly name: string;
  /** Polynomials up to this degree are integrated exactly. */
  readonly degree: number;
  /** Present if the rule integrates against the weight (b - t)^alpha (t - a)^beta. */
  readonly jacobiWeight?: { readonly alpha: number; readonly beta: number };
  on(interval: Interval): Quadrature;
  /**
   * Present if the rule uses derivatives. `on` is then a rule of the same degree without them, which stands in
   * wherever they cannot be had.
   */
  withDerivatives?(interval: Interval): HermiteQuadrature;
}

export function requireRule(user: string, rule: Rule): void {
  const needed = "a rule, such as gaussLegendre({ points: 8 })";
  requireArgument(user, needed, rule, typeof rule?.on === "function");
  if (rule.degree === undefined && "support" in rule.on([0, 1])) {
    throw new InputError(
      "invalid-option",
      `${user} needs ${needed}, but was given a basis: ${rule.name}. Give that to galerkin or collocation.`,
    );
  }
}

/** Throws unless this is a rule for plain integrals. */
export function requirePlainRule(user: string, rule: Rule): void {
  requireRule(user, rule);
  if (!rule.jacobiWeight) return;
  throw new InputError(
    "invalid-option",
    `${user} needs a rule without a weight function, and the ${rule.name} has one. State a weight in the problem.`,
  );
}

/** Moves a quadrature from [0, 1] to an interval. `power` is the total exponent of its weight function. */
export function stretch({ nodes, weights }: Quadrature, interval: Interval, power = 0): Quadrature {
  requireFiniteInterval(interval);
  const scale = (interval[1] - interval[0]) ** (1 + power);
  const moved = { nodes: new Float64Array(nodes.length), weights: new Float64Array(nodes.length) };
  for (let k = 0; k < nodes.length; k++) {
    moved.nodes[k] = pointAlong(interval, nodes[k]);
    moved.weights[k] = scale * weights[k];
  }
  return moved;
}

/** The cells of a quadrature on an interval, whether or not it is composite. */
export function cellsOf({ cells, weights }: Quadrature, interval: Interval): readonly QuadratureCell[] {
  return cells ?? [{ interval, first: 0, weights }];
}

/**
 * Applies a quadrature to a function.
 *
 * @example
 * import { gaussLegendre, integrate } from "@resolvent/core";
 * integrate(Math.sin, gaussLegendre({ points: 12 }).on([0, Math.PI])); // => 2.00000000000000
 */
export function integrate(integrand: (t: number) => number, quadrature: Quadrature): number {
  requireArgument("integrate", "a function", integrand, typeof integrand === "function");
  requireArgument(
    "integrate",
    "a rule on an interval, rule.on([a, b])",
    quadrature,
    quadrature?.nodes !== undefined,
  );
  const { nodes, weights } = quadrature;
  let sum = 0;
  nodes.forEach((t, k) => {
    sum += weights[k] * finite("The integrand", integrand(t), { t });
  });
  return sum;
}
