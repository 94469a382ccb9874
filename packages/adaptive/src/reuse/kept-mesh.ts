// The two solves and the estimate of `solve-interval.ts`, with all that does not depend on the forcing done once.

import type { IntervalProblem, Solution } from "@resolvent/core";
import { forcingAt } from "@resolvent/core/engine";
import { maxNorm, sumNorm } from "@resolvent/core/toolkit";
import { endSpots } from "../adaptation/defects";
import { type Sample, samplesOf } from "../adaptation/estimate";
import { startFrom, tabulate } from "../adaptation/start";
import { surveyForcings } from "../analysis/survey";
import { emptyTracks } from "../equations/discrete";
import { unknownTracks } from "../equations/model";
import { type Probe, tapProbe } from "../equations/probe";
import { linearisedAt, residualAt, sitesAlong } from "../equations/site";
import { FINAL_NODES, type Job } from "../job";
import { furthered } from "../mesh/cuts";
import { meshOf, panelsOf, partOf, type Table } from "../mesh/mesh";
import { numberOf } from "../mesh/place";
import { modulusFactor } from "../outcome";
import { solutionFrom } from "../result";
import { factored } from "./factored";

/** The two solutions are compared at one in so many of the usual samples, which still holds both ends. */
const STRIDE = 2;

/** A point at which the two solutions are compared. */
interface Comparison {
  readonly fine: Probe;
  readonly coarse: Probe;
  readonly drift: number;
}

/**
 * Solves for other forcings on a mesh that was made for one. There is no result where the estimate misses the tolerance,
 * or where the forcing has a narrow feature that the mesh does not know.
 *
 * @param job Its forcings are 0.
 */
export function onKeptMesh(job: Job, adapted: Table): (problem: IntervalProblem) => Solution | undefined {
  const { model, stops, tolerance } = job;
  const table = tabulate(model, meshOf(furthered(panelsOf(adapted.mesh)), FINAL_NODES), startFrom(adapted));
  const { mesh } = table;
  const [coarse, fine] = [adapted, table].map((one) => factored(job, one));

  const comparisons = mesh.elements.flatMap((_, element) =>
    unknownTracks(model).flatMap((track) => {
      const drift = maxNorm(partOf(mesh, fine.drift[track], element));
      const compared = ({ tap, other }: Sample): Comparison => ({
        fine: tapProbe(mesh, track, tap),
        coarse: tapProbe(adapted.mesh, track, other),
        drift,
      });
      return samplesOf(table, adapted, element)
        .filter((_sample, k) => k % STRIDE === 0)
        .map(compared);
    }),
  );
  const sites = sitesAlong(job, table, 0);
  const gradient = emptyTracks(model, mesh);
  const checks = mesh.elements.flatMap((_, element) =>
    endSpots(mesh, element).flatMap((spot) =>
      model.equations.map((plan, index) => {
        const site = sites.of(plan, spot);
        linearisedAt(site, table.values, gradient, 0);
        const scale = gradient.reduce((sum, track) => sum + sumNorm(track), 0);
        return { site, index, element, scale, x: numberOf(spot.place) };
      }),
    ),
  );

  return (problem) => {
    const { equations } = problem;
    const [first, second] = [coarse.solve(equations), fine.solve(equations)];
    let error = 0;
    let before = 0;
    for (const { fine: own, coarse: other, drift } of comparisons) {
      const { value } = own.at(second.values);
      const total = Math.abs(value - other.at(first.values).value) + drift * second.rounding;
      // The solution may pass through 0 between two samples.
      error = Math.max(error, total / (value * before < 0 ? 1 : Math.max(1, Math.abs(value))));
      before = value;
    }
    let unseen = 0;
    for (const { site, index, element, scale, x } of checks) {
      let size = 1;
      for (const track of second.values) size = Math.max(size, maxNorm(partOf(mesh, track, element)));
      unseen = Math.max(
        unseen,
        Math.abs(residualAt(site, second.values) - forcingAt(equations[index], x)) / (scale * size),
      );
    }
    const errorEstimate = error + unseen;
    if (!(errorEstimate * modulusFactor(problem) <= tolerance)) return undefined;
    if (surveyForcings(problem, stops).length > 0) return undefined;
    return solutionFrom(job, second, {
      condition: fine.condition,
      errorEstimate,
      warnings: [],
      details: { reused: 1 },
    });
  };
}
