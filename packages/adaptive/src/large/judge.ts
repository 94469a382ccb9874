// Whether a panel of a large solve is short enough. The solution is kept as the forcing plus a polynomial for the
// integrals, so only those must be resolved in full. The forcing and the factors matter through their integrals.

import type { Controls } from "@resolvent/core";
import {
  type Frame,
  fractionOn,
  type HammersteinSystem,
  holderExponent,
  leastScale,
  type Panel,
  pointOn,
} from "@resolvent/core/engine";
import { cellOf, dot, spacingOf } from "@resolvent/core/toolkit";
import { gaussRule, grainOf, isResolved, POINTS, seriesAt, steadySampler } from "./series";

/** One call of a fast path. */
export interface LargeJob {
  readonly system: HammersteinSystem;
  /** The points at which the data may jump or peak, in increasing order. */
  readonly stops: readonly number[];
  /** The error that one panel may have. */
  readonly target: number;
  readonly controls: Controls;
}

/** Values on one panel, in a block for each unknown or integral. */
export interface OnPanel {
  readonly values: Float64Array;
  readonly sums: Float64Array;
  readonly factors: Float64Array;
  /** The sum of the sizes of the terms in the sums, where that may be far above the sums themselves. */
  readonly magnitude?: number;
}

export interface Judge {
  /** Whether the nodes follow a function of the data, between them too. */
  follows(of: (x: number) => number, panel: Panel, floor?: number): boolean;
  followsForcings(panel: Panel): boolean;
  resolves(panel: Panel, solved: OnPanel): boolean;
  /** The largest error that rounding was seen able to cause in a forcing or a sum, relative to max(1, |u|). */
  noise(): number;
}

export function judgeOn({ system, stops, target }: Omit<LargeJob, "controls">, frame: Frame): Judge {
  const size = POINTS.trial;
  const rule = gaussRule(size);
  const sample = steadySampler(frame, rule);
  const [samples, lagrange] = [new Float64Array(size), new Float64Array(size)];
  const exponent = holderExponent(system);
  /** A part of a unit counts for less in an integral. */
  const allowanceOn = ({ from, to }: Panel): number => target / (to - from) ** exponent;
  let noise = 0;

  /** A jump may hide beside an end, and a spike at a stop. */
  function probesOn(panel: Panel): number[] {
    const [from, to] = [pointOn(frame, panel, 0), pointOn(frame, panel, 1)];
    const inset = Math.max(4 * spacingOf(from, to), 2 ** -50 * (to - from));
    if (to - from < 1000 * inset) return [];
    const probes = [from + inset, to - inset];
    for (let k = cellOf(stops, from); stops[k] < to - inset; k++)
      if (stops[k] > from + inset) probes.push(stops[k]);
    return probes;
  }

  function follows(of: (x: number) => number, panel: Panel, floor = 1): boolean {
    sample(of, panel, samples, 0);
    const series = seriesAt(samples, 0);
    const allowed = allowanceOn(panel) * Math.max(floor, series.size);
    const blur = grainOf(frame, panel) * series.variation;
    const fitsAt = (x: number): boolean => {
      rule.lagrange(fractionOn(frame, panel, x), lagrange);
      const misfit = Math.abs(of(x) - dot(lagrange, samples));
      return !(misfit > 10 * (allowed + 4 * blur + 16 * Number.EPSILON * series.size));
    };
    return isResolved(series, allowed, blur) && probesOn(panel).every(fitsAt);
  }

  return {
    follows,
    noise: () => noise,
    followsForcings: (panel) =>
      system.problem.equations.every((_, own) => follows(forcingOf(system, own), panel)),
    resolves(panel, { values, sums, factors, magnitude = 0 }) {
      const grain = grainOf(frame, panel);
      let blur = 0;
      const areResolved = system.forcings.every((_, own) => {
        const first = own * size;
        for (let k = 0; k < size; k++) samples[k] = values[first + k] - sums[first + k];
        const [forcing, integrals] = [seriesAt(samples, 0), seriesAt(sums, first)];
        const scale = leastScale(values.subarray(first, first + size), 0, size);
        const ownBlur = grain * forcing.variation + Number.EPSILON * forcing.size;
        const cancelled = Number.EPSILON * magnitude;
        blur = Math.max(blur, ownBlur + cancelled);
        if (grain < 1e-7) noise = Math.max(noise, (ownBlur + cancelled) / scale);
        return isResolved(integrals, target * scale, (ownBlur * target) / allowanceOn(panel) + cancelled);
      });
      return (
        areResolved &&
        system.integrals.every((_, index) => {
          const series = seriesAt(factors, index * size);
          return isResolved(
            series,
            allowanceOn(panel) * Math.max(1, series.size),
            blur + grain * series.variation,
          );
        })
      );
    },
  };
}

/** It is NaN where it has no value, as it may not at a probe. The solve names a fault at a node. */
function forcingOf({ problem }: HammersteinSystem, own: number): (x: number) => number {
  const { forcing, left } = problem.equations[own];
  const [{ coefficient }] = left;
  return (x) => forcing(x) / (typeof coefficient === "number" ? coefficient : coefficient(x));
}
