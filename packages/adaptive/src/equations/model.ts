// What is tabulated on a mesh. A track is one function: an unknown, a derivative of it, or the factor g(t, u(t)) of
// a Hammerstein term. An integral of a track is a fixed sum of its values, so Newton's method needs no new quadrature.

import {
  type Equation,
  featuresOf,
  type Interval,
  type IntervalProblem,
  type Reading,
  type Term,
} from "@resolvent/core";
import { isLocal, readingsOf } from "@resolvent/core/engine";
import { allReadingsOf } from "@resolvent/core/toolkit";

export interface Factor {
  readonly term: Term;
  readonly track: number;
  /** The values that t takes, for all x together. */
  readonly span: Interval;
}

/** An equation or a condition. */
export interface Plan {
  readonly equation: Equation;
  /** Its readings outside the integrals. */
  readonly readings: readonly Reading[];
  /** For each term, the track that it integrates; undefined if its factor must be taken point by point. */
  readonly tracks: readonly (number | undefined)[];
}

export interface Model {
  readonly problem: IntervalProblem;
  /** The length of the domain, or on an infinite one the length of its part that holds the breakpoints. */
  readonly length: number;
  /** For each unknown, the highest derivative that is read anywhere. */
  readonly orders: readonly number[];
  /** The first tracks: each unknown in turn, followed by its derivatives. */
  readonly fields: readonly Reading[];
  readonly factors: readonly Factor[];
  readonly equations: readonly Plan[];
  readonly conditions: readonly Plan[];
  readonly linear: boolean;
  trackOf(reading: Reading): number;
}

export function modelOf(problem: IntervalProblem): Model {
  const { domain, unknowns, equations, conditions, breakpoints } = problem;
  const readings = [...equations, ...conditions].flatMap(allReadingsOf);
  const orders = unknowns.map((_, own) =>
    Math.max(0, ...readings.filter(({ unknown }) => unknown === own).map(({ derivative }) => derivative)),
  );
  const fields = orders.flatMap((order, unknown) =>
    Array.from({ length: order + 1 }, (_, derivative) => ({ unknown, derivative })),
  );
  const firsts = orders.map((_, own) => fields.findIndex(({ unknown }) => unknown === own));
  const trackOf = ({ unknown, derivative }: Reading): number => firsts[unknown] + derivative;
  const factors: Factor[] = [];

  function integrated(term: Term): number | undefined {
    if (term.integrand || term.reads.length === 0 || !isLocal(term)) return undefined;
    if (!term.nonlinearity) return trackOf(term.reads[0]);
    // A nonlinearity may be undefined where its integral does not go.
    const limits = [term.from, term.to];
    if (limits.some((limit) => typeof limit === "function")) return undefined;
    const ends = limits.flatMap((limit) => (typeof limit === "number" ? limit : domain));
    const track = fields.length + factors.length;
    factors.push({ term, track, span: [Math.min(...ends), Math.max(...ends)] });
    return track;
  }
  const planOf = (equation: Equation): Plan => ({
    equation,
    readings: readingsOf(equation),
    tracks: equation.terms.map(integrated),
  });

  const finite = [domain[0], ...breakpoints, domain[1]].filter(Number.isFinite);
  const extent = finite.length > 0 ? finite[finite.length - 1] - finite[0] : 0;
  return {
    problem,
    length: domain.every(Number.isFinite) ? extent : Math.max(1, extent),
    orders,
    fields,
    factors,
    equations: equations.map(planOf),
    conditions: conditions.map(planOf),
    linear: !featuresOf(problem).has("nonlinear"),
    trackOf,
  };
}

/** The tracks of the unknowns themselves. */
export function unknownTracks({ orders, trackOf }: Model): number[] {
  return orders.map((_, unknown) => trackOf({ unknown, derivative: 0 }));
}
