// What is tabulated on a space. A component is one function: an unknown, a derivative of it, or the factor g(t, u(t)) of
// a Hammerstein term. An integral of a component is a fixed sum of its values, so Newton's method needs no new quadrature.

import {
  type Equation,
  featuresOf,
  type Interval,
  type IntervalProblem,
  type Reading,
  type Term,
} from "@resolvent/core";
import { factsOf, isConvolution, type Ridge, readingsOf } from "@resolvent/core/engine";
import { allReadingsOf, pointAlong } from "@resolvent/core/toolkit";
import { windowOf } from "./landmarks";

export interface Factor {
  readonly term: Term;
  readonly component: number;
  /** The values that t takes, for all x together. */
  readonly span: Interval;
}

/** A term, with what is known of it before any solve. */
export interface Integral {
  /** Its own; or, if it integrates a component, perhaps an earlier one whose kernel is in proportion to its own. */
  readonly term: Term;
  /** What multiplies that term's integral. */
  readonly multiple: number;
  /** The component that it integrates; undefined if its factor must be taken point by point. */
  readonly component: number | undefined;
  /** The fixed values of t at which its integrand jumps, peaks or is singular, in increasing order. */
  readonly cuts: readonly number[];
  /** Those that move with x. */
  readonly ridges: readonly Ridge[];
  /** Whether it is known to have a kink or a singularity at t = x. */
  readonly kinked: boolean;
  /** Whether its weights on a panel depend only on where that lies from x. */
  readonly convolution: boolean;
}

/** An equation or a condition. */
export interface Relation {
  readonly equation: Equation;
  readonly integrals: readonly Integral[];
  /** Its readings outside the integrals. */
  readonly readings: readonly Reading[];
}

export interface Model {
  readonly problem: IntervalProblem;
  /** For each unknown, the highest derivative that is read anywhere. */
  readonly orders: readonly number[];
  /** The first components: each unknown in turn, followed by its derivatives. */
  readonly fields: readonly Reading[];
  readonly factors: readonly Factor[];
  /** The number of fields and factors. */
  readonly components: number;
  /** The component of each unknown itself. */
  readonly bases: readonly number[];
  readonly equations: readonly Relation[];
  readonly conditions: readonly Relation[];
  readonly linear: boolean;
}

export function ordersOf({ unknowns, equations, conditions }: IntervalProblem): number[] {
  const orders = unknowns.map(() => 0);
  for (const equation of [...equations, ...conditions])
    for (const { unknown, derivative } of allReadingsOf(equation))
      orders[unknown] = Math.max(orders[unknown], derivative);
  return orders;
}

export function componentOf({ bases }: Pick<Model, "bases">, { unknown, derivative }: Reading): number {
  return bases[unknown] + derivative;
}

/** What a component is made from: a field is its own reading, and a factor has those of its term. */
export function readsOf({ fields, factors }: Model, component: number): readonly Reading[] {
  return component < fields.length ? [fields[component]] : factors[component - fields.length].term.reads;
}

export function modelOf(problem: IntervalProblem): Model {
  const { domain, equations, conditions } = problem;
  const orders = ordersOf(problem);
  const fields: Reading[] = [];
  const bases = orders.map((order, unknown) => {
    for (let derivative = 0; derivative <= order; derivative++) fields.push({ unknown, derivative });
    return fields.length - order - 1;
  });

  const factors: Factor[] = [];
  function integrated(term: Term): number | undefined {
    const { integrand, nonlinearity, reads, from, to } = term;
    if (integrand || reads.some((reading) => movesWithX(reading, domain))) return undefined;
    if (!nonlinearity && reads.length === 1 && reads[0].at === undefined)
      return componentOf({ bases }, reads[0]);
    // A factor may be undefined where its integral does not go.
    const isOne = !nonlinearity && reads.length === 0;
    if (!isOne && (typeof from === "function" || typeof to === "function")) return undefined;
    const ends = [from, to].flatMap((limit) => (typeof limit === "number" ? limit : domain));
    const component = fields.length + factors.length;
    factors.push({ term, component, span: [Math.min(...ends), Math.max(...ends)] });
    return component;
  }

  /** Terms that differ by a constant factor, as the parts of a complex one do, share their weights. */
  const firsts: Integral[] = [];
  function shared(integral: Integral): Integral {
    if (integral.component === undefined || problem.history) return integral;
    for (const first of firsts) {
      const multiple = ratioOf(integral.term, first.term);
      if (multiple !== undefined) return { ...first, multiple, component: integral.component };
    }
    firsts.push(integral);
    return integral;
  }

  const relationOf = (equation: Equation): Relation => ({
    equation,
    integrals: equation.terms.map((term) => shared(integralOf(term, integrated(term), domain))),
    readings: readingsOf(equation),
  });
  const relations = { equations: equations.map(relationOf), conditions: conditions.map(relationOf) };
  return {
    problem,
    orders,
    fields,
    factors,
    components: fields.length + factors.length,
    bases,
    ...relations,
    linear: !featuresOf(problem).has("nonlinear"),
  };
}

/** The constant by which the weights of one term exceed those of another, if there is known to be one. */
function ratioOf(one: Term, other: Term): number | undefined {
  const [own, first] = [one, other].map(({ kernel }) =>
    kernel ? factsOf(kernel)?.multiple : { of: "1", factor: 1 },
  );
  const isAlike =
    own &&
    first &&
    own.of === first.of &&
    one.from === other.from &&
    one.to === other.to &&
    one.splits.length === other.splits.length &&
    one.splits.every((split, k) => split === other.splits[k] || typeof split === "function") &&
    JSON.stringify(one.weights) === JSON.stringify(other.weights);
  const ratio = isAlike ? own.factor / first.factor : Number.NaN;
  return Number.isFinite(ratio) && ratio !== 0 ? ratio : undefined;
}

/** Fractions of the domain with no symmetry among them. */
const SAMPLES = [0.013, 0.29, 0.381966, 0.57, Math.SQRT1_2, 0.991];

/** Whether the argument of an unknown under an integral depends on x, as far as samples show. */
function movesWithX({ at }: Reading, domain: Interval): boolean {
  if (typeof at !== "function") return false;
  const points = SAMPLES.map((fraction) => pointAlong(windowOf(domain), fraction));
  return points.some((t) => points.some((x) => at(x, t) !== at(t, t)));
}

function integralOf(term: Term, component: number | undefined, domain: Interval): Integral {
  const { kernel, nonlinearity, integrand, splits, weights, from, to } = term;
  const cuts: number[] = [];
  const ridges: Ridge[] = [];
  for (const split of splits) {
    if (typeof split === "number") cuts.push(split);
    else if (split !== "x") ridges.push({ at: split, width: 0 });
  }
  for (const { at } of weights) if (at !== undefined) cuts.push(at);
  for (const part of component === undefined ? [kernel, nonlinearity, integrand] : [kernel]) {
    const facts = part && factsOf(part);
    for (const { at } of facts?.alongT ?? []) cuts.push(at);
    ridges.push(...(facts?.ridges ?? []));
  }
  const hasPlainLimits = typeof from !== "function" && typeof to !== "function";
  return {
    term,
    multiple: 1,
    component,
    cuts: cuts.sort((left, right) => left - right),
    ridges,
    kinked: splits.includes("x") || weights.some(({ at, lag }) => at === undefined && !lag),
    convolution:
      hasPlainLimits &&
      weights.every(({ at }) => at === undefined) &&
      (term.convolution || !kernel) &&
      isConvolution(term, windowOf(domain)),
  };
}
