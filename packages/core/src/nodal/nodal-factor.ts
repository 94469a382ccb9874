import { isLocal } from "../discretisation/balance";
import { call, partial, type Variadic } from "../discretisation/user-function";
import { notFinite } from "../errors";
import type { Point, Term } from "../problem/types";
import type { Run } from "./axis-rule";
import type { Visitor } from "./lattice";
import type { NodalValues } from "./nodal-values";
import type { Samples } from "./past-rule";

/** The factor of an integrand that holds the unknowns. It is never taken where its weight is 0. */
export interface NodalFactor {
  /** Takes note that the unknowns have changed at the nodes from `first` up to `end`. */
  refresh(first: number, end: number): void;
  sum(x: Point, part: Run | Samples): number;
  /** Visits `scale` times the derivatives of that sum by the nodal values. */
  differentiate(x: Point, part: Run | Samples, scale: number, visit: Visitor): void;
}

/** Whether a term's factor is local and the same for every x, and so as smooth across a limit as the unknowns are. */
export function isFreeOfX(term: Term<Point>): boolean {
  return !term.integrand && isLocal(term);
}

export function nodalFactor(term: Term<Point>, values: NodalValues): NodalFactor {
  const { reads, nonlinearity, integrand, partials } = term;
  const { points, size } = values.lattice;
  const linear: Variadic = reads.length > 0 ? (_, u) => u : () => 1;
  const callee = (integrand ?? nonlinearity ?? linear) as Variadic;
  const what = integrand ? "The integrand" : "The nonlinearity";
  const lead = integrand ? 2 : 1;
  const args: number[] = new Array(lead + reads.length).fill(0);

  function argumentsAt(x: Point, t: Point, node?: number): number[] {
    args[0] = x as number;
    args[lead - 1] = t as number;
    for (let k = 0; k < reads.length; k++) args[lead + k] = values.read(reads[k], x, t, node);
    return args;
  }

  function checked(name: string, value: number, x: Point): number {
    if (Number.isFinite(value)) return value;
    throw notFinite(name, value, {
      ...(integrand && { x }),
      t: args[lead - 1],
      ...(reads[0] && { u: args[lead] }),
    });
  }

  const valueAt = (x: Point, t: Point, node?: number): number =>
    checked(what, call(callee, argumentsAt(x, t, node)), x);

  function slopeAt(reading: number, x: Point, t: Point, node?: number): number {
    if (callee === linear) return 1;
    const exact = partials?.[reading] as Variadic | undefined;
    return checked(`${what}'s derivative`, partial(callee, exact, argumentsAt(x, t, node), lead + reading), x);
  }

  // What does not depend on x is computed once for each node, when it is first needed.
  const tables = isFreeOfX(term) ? [0, ...reads].map(() => new Float64Array(size).fill(Number.NaN)) : [];
  const [table, ...slopeTables] = tables;

  function tabulatedSum(x: Point, { first, weights }: Run): number {
    let sum = 0;
    for (let k = 0, node = first; k < weights.length; k++, node++) {
      if (weights[k] === 0) continue;
      if (Number.isNaN(table[node])) table[node] = valueAt(x, points[node], node);
      sum += weights[k] * table[node];
    }
    return sum;
  }

  /** The common Urysohn term, without the list of arguments and without naming a fault. */
  function plainSum(x: Point, { first, weights }: Run): number {
    if (!integrand || reads.length !== 1 || !isLocal(term)) return Number.NaN;
    const [{ vector }, offset] = [values, reads[0].unknown * size + first];
    let sum = 0;
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] !== 0) sum += weights[k] * integrand(x, points[first + k], vector[offset + k]);
    }
    return sum;
  }

  function forEachPoint(part: Run | Samples, use: (weight: number, t: Point, node?: number) => void): void {
    const { weights } = part;
    for (let k = 0; k < weights.length; k++) {
      if (weights[k] === 0) continue;
      if ("first" in part) use(weights[k], points[part.first + k], part.first + k);
      else use(weights[k], part.points[k]);
    }
  }

  return {
    refresh(first, end) {
      for (const one of tables) one.fill(Number.NaN, first, end);
    },
    sum(x, part) {
      const quick = "first" in part ? (table ? tabulatedSum : plainSum)(x, part) : Number.NaN;
      if (Number.isFinite(quick)) return quick;
      let sum = 0;
      forEachPoint(part, (weight, t, node) => {
        sum += weight * valueAt(x, t, node);
      });
      return sum;
    },
    differentiate(x, part, scale, visit) {
      reads.forEach((reading, index) => {
        const slopes = slopeTables[index];
        forEachPoint(part, (weight, t, node) => {
          const kept = slopes !== undefined && node !== undefined;
          if (kept && Number.isNaN(slopes[node])) slopes[node] = slopeAt(index, x, t, node);
          const slope = kept ? slopes[node] : slopeAt(index, x, t, node);
          values.differentiate(reading, x, t, node, scale * weight * slope, visit);
        });
      });
    },
  };
}
