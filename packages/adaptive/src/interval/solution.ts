// From a table to the function that the caller gets.

import { type Findings, type Interval, type Solution, solutionOf } from "@resolvent/core";
import type { Estimate } from "../engine/estimate";
import { NAME } from "../engine/outcome";
import { opposite } from "../facts/mirror";
import { nodeCount } from "../space/element";
import { exponentOf } from "../space/panel";
import { numberOf, placeAt } from "../space/place";
import { locate, type Table } from "../space/table";
import { extrapolate } from "../space/tip";
import type { Job } from "./job";
import type { ElementComparison } from "./level";

/** A table with storage of its own, which keeps nothing else alive. */
export function detached({ elements, values }: Table): Table {
  return {
    elements,
    values: values.map((own) =>
      own.byteOffset === 0 && own.byteLength === own.buffer.byteLength ? own : own.slice(),
    ),
  };
}

/** A component as a function of x. It is infinite at a point towards which it grows without bound. */
export function valueAt(table: Table, x: number, component: number): number {
  const location = locate(table.elements, placeAt(x));
  const value = extrapolate(table, component, location);
  const isLimit = location.distance === 0 || !Number.isFinite(x);
  return isLimit && value !== 0
    ? value * location.distance ** exponentOf(table.elements[location.element].panel, component) + 0
    : value;
}

/**
 * The absolute error of each value: the largest on its element, unless the estimate for the whole domain is less.
 *
 * @param bases The component of each part.
 */
export function errorsOf(
  table: Table,
  bases: readonly number[],
  comparisons: readonly Pick<ElementComparison, "element" | "part" | "unknown" | "bound">[],
  { error, scales }: Estimate,
): (x: number, part: number) => number {
  const bounds = new Float64Array(table.elements.length * bases.length);
  const partScales: number[] = [];
  for (const { element, part, unknown, bound } of comparisons) {
    bounds[element * bases.length + part] = Math.max(bound, bounds[element * bases.length + part]);
    partScales[part] = scales[unknown];
  }
  const isComplex = scales.length < bases.length;
  return (x, part) => {
    const { element, distance } = locate(table.elements, placeAt(x));
    const exponent = exponentOf(table.elements[element].panel, bases[part]);
    const own = bounds[element * bases.length + part] * (exponent === 0 ? 1 : distance ** exponent) || 0;
    const modulus = Math.hypot(
      valueAt(table, x, bases[part]),
      isComplex ? valueAt(table, x, bases[part ^ 1]) : 0,
    );
    return exponent < 0 ? own : Math.min(own, error * Math.max(partScales[part], modulus));
  };
}

export function solutionFrom(
  { model, spent, direction }: Job,
  table: Table,
  findings: Omit<Findings, "method" | "size" | "iterations">,
  errorAt?: (x: number, part: number) => number,
  domain: Interval = model.problem.domain,
): Solution {
  const { bases, problem } = model;
  const mesh = [domain[0], ...table.elements.slice(1).map(({ panel }) => numberOf(panel.from)), domain[1]];
  const all = {
    method: NAME,
    size: nodeCount(table.elements) * bases.length,
    iterations: spent.iterations,
    mesh: direction > 0 ? mesh : mesh.map(opposite).reverse(),
    ...findings,
  };
  return solutionOf(
    { ...problem, domain: [all.mesh[0], all.mesh[mesh.length - 1]] },
    (x, part) => valueAt(table, direction * x, bases[part]),
    all,
    errorAt && ((x, part) => errorAt(direction * x, part)),
  );
}
