import { call, partial, type Variadic } from "../discretisation/user-function";
import { notFinite } from "../errors";
import type { Point, Term } from "../problem/types";
import type { Run } from "./axis-rule";
import type { Visitor } from "./lattice";
import type { NodalValues } from "./nodal-values";

/** The factor of an integrand that holds the unknowns, at the nodes. */
export interface NodalFactor {
  /** Takes note that the unknowns have changed at the nodes from `first` up to `end`. */
  refresh(first: number, end: number): void;
  sum(x: Point, run: Run): number;
  /** Visits `scale` times the derivatives of that sum by the nodal values. */
  differentiate(x: Point, run: Run, scale: number, visit: Visitor): void;
}

/** Whether a term's factor at a node depends on the unknowns at that node alone. */
export function isLocal({ reads }: Term<Point>): boolean {
  return reads.every(({ at }) => at === undefined);
}

export function nodalFactor(term: Term<Point>, values: NodalValues): NodalFactor {
  const { reads, nonlinearity, integrand, partials } = term;
  const { points, size } = values.lattice;
  const linear: Variadic = reads.length > 0 ? (_, u) => u : () => 1;
  const callee = (integrand ?? nonlinearity ?? linear) as Variadic;
  const what = integrand ? "The integrand" : "The nonlinearity";
  const lead = integrand ? 2 : 1;
  const args: number[] = new Array(lead + reads.length).fill(0);

  function argumentsAt(x: Point, node: number): number[] {
    args[0] = x as number;
    args[lead - 1] = points[node] as number;
    for (let k = 0; k < reads.length; k++) args[lead + k] = values.read(reads[k], x, node);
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

  function slopeAt(x: Point, node: number, reading: number): number {
    if (callee === linear) return 1;
    const exact = partials?.[reading] as Variadic | undefined;
    return checked(`${what}'s derivative`, partial(callee, exact, argumentsAt(x, node), lead + reading), x);
  }

  const valueAt = (x: Point, node: number): number => checked(what, call(callee, argumentsAt(x, node)), x);
  // What does not depend on x is computed once for each node, when it is first needed.
  const local = isLocal(term);
  const shared = !integrand && local;
  const [table, ...slopeTables] = shared
    ? [0, ...reads].map(() => new Float64Array(size).fill(Number.NaN))
    : [];

  return {
    refresh(first, end) {
      if (shared) for (const one of [table, ...slopeTables]) one.fill(Number.NaN, first, end);
    },
    sum(x, { first, weights }) {
      let sum = 0;
      if (integrand && reads.length === 1 && local) {
        // The common Urysohn term skips the list of arguments, unless it is needed to name a fault.
        const [{ vector }, offset] = [values, reads[0].unknown * size + first];
        for (let k = 0; k < weights.length; k++)
          sum += weights[k] * integrand(x, points[first + k], vector[offset + k]);
        if (Number.isFinite(sum)) return sum;
      }
      if (!shared) {
        for (let k = 0; k < weights.length; k++) sum += weights[k] * valueAt(x, first + k);
        return sum;
      }
      for (let k = 0, node = first; k < weights.length; k++, node++) {
        if (Number.isNaN(table[node])) table[node] = valueAt(x, node);
        sum += weights[k] * table[node];
      }
      return sum;
    },
    differentiate(x, { first, weights }, scale, visit) {
      reads.forEach((reading, index) => {
        const slopes = slopeTables[index];
        for (let k = 0, node = first; k < weights.length; k++, node++) {
          if (slopes && Number.isNaN(slopes[node])) slopes[node] = slopeAt(x, node, index);
          const slope = slopes ? slopes[node] : slopeAt(x, node, index);
          values.differentiate(reading, x, node, scale * weights[k] * slope, visit);
        }
      });
    },
  };
}
