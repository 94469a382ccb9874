import { type Findings, type Interval, type Solution, solutionOf } from "@resolvent/core";
import type { Job } from "./job";
import { sizeOf, type Table, tapAt } from "./mesh/mesh";
import { exponentOf } from "./mesh/panel";
import { numberOf, placeAt } from "./mesh/place";
import { extrapolating } from "./mesh/tip";
import { NAME } from "./outcome";

/** A track as a function of x. It is infinite at a point towards which it grows without bound. */
export function functionOf(table: Table): (x: number, track: number) => number {
  const { mesh } = table;
  const read = extrapolating(table);
  return (x, track) => {
    const tap = tapAt(mesh, placeAt(x));
    const value = read(track, tap);
    const isLimit = tap.distance === 0 || !Number.isFinite(x);
    return isLimit && value !== 0
      ? value * tap.distance ** exponentOf(mesh.elements[tap.element].panel, track) + 0
      : value;
  };
}

export function solutionFrom(
  { model, spent }: Job,
  table: Table,
  findings: Omit<Findings, "method" | "size" | "iterations">,
  domain: Interval = model.problem.domain,
): Solution {
  const valueAt = functionOf(table);
  return solutionOf(
    { ...model.problem, domain },
    (x, unknown) => valueAt(x, model.trackOf({ unknown, derivative: 0 })),
    {
      method: NAME,
      size: sizeOf(table.mesh) * model.orders.length,
      iterations: spent.iterations,
      mesh: [domain[0], ...table.mesh.elements.slice(1).map(({ panel }) => numberOf(panel.from)), domain[1]],
      ...findings,
    },
  );
}
