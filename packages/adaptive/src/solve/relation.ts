// One equation or condition at some targets: its integrals and its readings, with all that does not depend on the
// unknowns computed.

import type { Reading } from "@resolvent/core";
import { zeros } from "../arrays";
import { Balance } from "../engine/balance";
import { whereDefined } from "../engine/newton";
import { componentOf, type Integral, type Relation } from "../facts/model";
import { type Argument, type Assembly, sumOf } from "../operator/argument";
import { integralOn } from "../operator/integral";
import { pointwiseOn } from "../operator/pointwise";
import { type Range, rangesOf } from "../operator/range";
import { originOf, Readings } from "../operator/readings";
import type { Targets } from "../operator/targets";
import { offsetOf } from "../space/panel";
import { between, placeAt } from "../space/place";
import { dataOn } from "./data";

/** However little an equation seems to feel an integral at the start, its quadrature is made at most this much coarser. */
const MOST_SLACK = 1e8;

/**
 * The arguments of a relation's balance.
 *
 * @param targets On consecutive elements, from the one with the index `first`.
 * @param start The values of the assembly's start, if its integrals may be made only as accurate as the relation needs.
 */
export function argumentsOf(
  assembly: Assembly,
  relation: Relation,
  targets: readonly Targets[],
  first: number,
  start?: Float64Array,
): Argument[] {
  const { job } = assembly;
  const { equation, integrals } = relation;
  const readings = relation.readings.map((reading) => readingsAt(assembly, reading, targets, first));
  const ranges = integrals.map((integral) => targets.map((own) => rangesOf(job, integral, own)));
  const made = (slacks?: readonly Float64Array[]): Argument[] => [
    ...integrals.map((integral, k) => integralAt(assembly, integral, targets, ranges[k], slacks?.[k])),
    ...readings,
  ];
  if (!start || !equation.outer || integrals.some(({ component }) => component === undefined)) return made();

  // An outer function may hardly feel an integral where that is hardest, as x does in x times that of u / (x + t).
  const data = dataOn(job, equation, equation.forcing, targets);
  const rough = made(integrals.map(() => zeros(data.x.length).fill(Number.POSITIVE_INFINITY)));
  const slopes = whereDefined(() =>
    new Balance(equation, data).slopes(rough.map((one) => one.valuesAt(start))),
  );
  if (!slopes) return made();
  const shares = rough.map((one, k) =>
    one.uncertaintyAt(start).map((size, row) => size * Math.abs(slopes[k][row])),
  );
  const total = data.forcing.map((_, row) => shares.reduce((sum, share) => sum + share[row], 0));
  return made(shares.map((own) => own.map((share, row) => Math.min(MOST_SLACK, total[row] / share) || 1)));
}

function integralAt(
  assembly: Assembly,
  integral: Integral,
  targets: readonly Targets[],
  ranges: readonly (readonly Range[])[],
  slack?: Float64Array,
): Argument {
  if (integral.component === undefined) return pointwiseOn(assembly, integral, ranges.flat());
  const tabulated = integralOn(assembly, integral, targets, ranges, slack);
  const { domain, history } = assembly.job.model.problem;
  const start = placeAt(domain[0]);
  if (!history || !ranges.some((own) => own.some(({ low }) => between(low, start) > 0))) return tabulated;
  const before = ranges
    .flat()
    .map((range) => (between(start, range.high) > 0 ? { ...range, high: start } : range));
  return sumOf(pointwiseOn(assembly, integral, before), tabulated);
}

function readingsAt(
  { job: { model }, stage }: Assembly,
  reading: Reading,
  targets: readonly Targets[],
  first: number,
): Readings {
  const { at } = reading;
  const readings = new Readings(stage, componentOf(model, reading));
  targets.forEach(({ element, s, places, x, imposed }, k) => {
    const nodes = imposed === element.nodes.count ? imposed : 0;
    for (let row = 0; row < x.length; row++) {
      if (at !== undefined)
        readings.add(
          originOf(model, stage.elements, reading, typeof at === "number" ? at : at(x[row], x[row]), x[row]),
        );
      else if (row < nodes) readings.addNode(first + k, row);
      else
        readings.add({
          element: first + k,
          s: s[row],
          distance: Math.abs(offsetOf(element.panel, places[row])),
        });
    }
  });
  return readings;
}
