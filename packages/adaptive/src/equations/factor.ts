// The factor of an integrand that holds the unknowns.

import type { Term } from "@resolvent/core";
import { call, notFinite } from "@resolvent/core/engine";
import { partial, type Variadic } from "@resolvent/core/toolkit";
import type { Mesh, Table } from "../mesh/mesh";
import { between, numberOf, placeAt } from "../mesh/place";
import type { Factor, Model } from "./model";

/** A term's factor as a function of its readings. Write those into `args` from `first` on, and then call. */
export interface FactorFunction {
  readonly args: number[];
  readonly first: number;
  /** @param optional Whether NaN may be returned. */
  value(t: number, optional?: boolean): number;
  slope(t: number, reading: number): number;
}

export function factorFunction({ reads, nonlinearity, integrand, partials }: Term, x: number): FactorFunction {
  const callee: Variadic | undefined = integrand ?? nonlinearity;
  const what = integrand ? "The integrand" : "The nonlinearity";
  const first = integrand ? 2 : 1;
  const args: number[] = new Array(first + reads.length).fill(x);
  const refusal = (name: string, value: number): Error =>
    notFinite(name, value, {
      ...(integrand && { x }),
      t: args[first - 1],
      ...(reads[0] && { u: args[first] }),
    });
  return {
    args,
    first,
    value(t, optional) {
      if (!callee) return args[first] ?? 1;
      args[first - 1] = t;
      const value = call(callee, args);
      if (Number.isFinite(value) || optional) return value;
      throw refusal(what, value);
    },
    slope(t, reading) {
      if (!callee) return 1;
      args[first - 1] = t;
      const slope = partial(callee, partials?.[reading] as Variadic | undefined, args, first + reading);
      if (Number.isFinite(slope)) return slope;
      throw refusal(`${what}'s derivative`, slope);
    },
  };
}

/** Visits the nodes within a factor's span, from some element on, with its readings there in place. */
function eachNode(
  { trackOf }: Model,
  { term, span }: Factor,
  { mesh, values }: Table,
  since: number,
  visit: (factor: FactorFunction, t: number, node: number) => void,
): void {
  const factor = factorFunction(term, Number.NaN);
  const read = term.reads.map((reading) => values[trackOf(reading)]);
  for (let element = since; element < mesh.elements.length; element++) {
    const { panel, places } = mesh.elements[element];
    if (between(panel.from, placeAt(span[1])) <= 0 || between(panel.to, placeAt(span[0])) >= 0) continue;
    places.forEach((place, k) => {
      const node = element * places.length + k;
      for (let reading = 0; reading < read.length; reading++)
        factor.args[factor.first + reading] = read[reading][node];
      visit(factor, numberOf(place), node);
    });
  }
}

/** Fills the tracks of the factors from those of the fields, from some element on. */
export function tabulateFactors(model: Model, table: Table, since: number): void {
  for (const one of model.factors) {
    eachNode(model, one, table, since, (factor, t, node) => {
      table.values[one.track][node] = factor.value(t);
    });
  }
}

/** The derivative of a factor's track by a field's track, at the nodes from some element on. */
export interface Link {
  readonly factor: number;
  readonly field: number;
  readonly slopes: Float64Array;
}

export function linksOf(model: Model, table: Table, since: number): Link[] {
  const { nodes, elements }: Mesh = table.mesh;
  const offset = since * nodes.count;
  return model.factors.flatMap((one) =>
    one.term.reads.map((reading, index) => {
      const slopes = new Float64Array(elements.length * nodes.count - offset);
      eachNode(model, one, table, since, (factor, t, node) => {
        slopes[node - offset] = factor.slope(t, index);
      });
      return { factor: one.track, field: model.trackOf(reading), slopes };
    }),
  );
}
