// A linear equation on one mesh, factored once for any forcing.

import { type Equation, lu } from "@resolvent/core";
import { forcingAt } from "@resolvent/core/engine";
import { invert, maxNorm, seededRandom, singular } from "@resolvent/core/toolkit";
import { discretise, emptyTracks } from "../equations/discrete";
import { valueAtPlace } from "../equations/near-anchor";
import type { Job } from "../job";
import type { Table } from "../mesh/mesh";
import { numberOf, type Place } from "../mesh/place";

export interface Factored {
  readonly condition: number;
  /** @param equations The job's own, but for their forcings. */
  solve(equations: readonly Equation[]): Table & { readonly rounding: number };
  /** At each node, how far rounding moves a solution whose `rounding` is 1. */
  readonly drift: readonly Float64Array[];
}

/** An equation's terms and its elimination are off by this many rounding errors in all. */
const ROUNDINGS = 3;

/** @param job Its forcings are 0. */
export function factored(job: Job, table: Table): Factored {
  const { model } = job;
  const { mesh } = table;
  const { rows, coordinates, weights, linearise } = discretise(job, table, 0, mesh.nodes.count);
  const { jacobian, residual, rowScales } = linearise(new Float64Array(coordinates.size));
  const inverse = invert({ jacobian, rowScales }, lu);
  if (!inverse) throw singular();
  function valuesOf(z: Float64Array): Float64Array[] {
    const values = emptyTracks(model, mesh);
    coordinates.expand(z, values);
    return values;
  }

  const random = seededRandom(rows.length);
  const [steady, erratic] = [() => 0.25, () => (random() < 0.5 ? -1 : 1)].map((error) =>
    valuesOf(inverse.solve(weights.map(error))),
  );
  const indices = rows.map(({ equation }) => (equation ? model.equations.indexOf(equation.plan) : -1));
  const near = (equation: Equation, place: Place): number =>
    valueAtPlace((x) => forcingAt(equation, x), place, model.problem.domain);

  return {
    condition: inverse.condition,
    drift: steady.map((track, j) => track.map((value, k) => Math.hypot(value, erratic[j][k]))),
    solve(equations) {
      const right = new Float64Array(rows.length);
      for (let row = 0; row < rows.length; row++) {
        const spot = rows[row].equation?.spot;
        const equation = spot && equations[indices[row]];
        const forcing = !equation
          ? 0
          : mesh.elements[spot.element].panel.kind === "inward"
            ? near(equation, spot.place)
            : forcingAt(equation, numberOf(spot.place));
        right[row] = weights[row] * forcing - residual[row];
      }
      const z = inverse.solve(right);
      return { mesh, values: valuesOf(z), rounding: ROUNDINGS * Number.EPSILON * maxNorm(z) };
    },
  };
}
