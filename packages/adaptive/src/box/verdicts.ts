// How well each panel resolves the unknowns, or an integrand.

import { legendreSpace } from "@resolvent/core";
import { memoise, spacingOf } from "@resolvent/core/toolkit";
import { componentsOf, type Field, resample } from "./field";
import { type Job, spend } from "./job";
import { floorsOf } from "./level";
import { countOf, endsOf, firstNodes, gaussOn, halves, type Mesh, type Panel, pointsInside } from "./mesh";
import { discretise, type Plan } from "./plan";
import { alongAxis, type Band, type Coordinates, volumeOf } from "./tensor";

/** Both errors are relative to max(s, |u|). What rounding explains counts as 0. */
export interface Verdict {
  readonly error: number;
  /** The error with half as many nodes, which gives the rate of convergence. */
  readonly halfError: number;
  /** Whether the error is rounding that comes of steep growth, against which more nodes do nothing. */
  readonly steep?: boolean;
}

export type Verdicts = ReadonlyMap<Panel, Verdict>;

/** Rounding may reach this, relative to the sizes of what was added. */
const NOISE = 8 * Number.EPSILON;
/** The ratio of values on a panel beyond which it may be halved for the sake of rounding. */
const STEEP = 100;

/** What it takes to set up the three rules that judge a panel. */
const PANEL_WORK = 2e5;

/** From values at the Gauss nodes to the two last Legendre coefficients, and to the two at half the degree. */
const legendreRows = memoise((count: number): Float64Array[] => {
  const { nodes, weights } = gaussOn({ from: 0, to: 1, count });
  const space = legendreSpace([0, 1], { degree: count - 1 });
  const polynomials = Array.from(nodes, (node) => {
    const values = new Float64Array(count);
    space.evaluate(0, node, values);
    return values;
  });
  const half = Math.ceil(count / 2);
  return [count - 1, count - 2, half - 1, half - 2].map((degree) =>
    weights.map((weight, k) => (2 * degree + 1) * weight * polynomials[k][degree]),
  );
});

/**
 * The end of the Legendre series on every line of nodes through a panel, relative to the least |u| on that line.
 * A polynomial spreads the rounding of its largest value over its panel, so steep growth counts as an error too.
 *
 * @param magnitudes For each value, the size to which its rounding is in proportion.
 */
export function seriesVerdicts(job: Job, field: Field, magnitudes: Float64Array): Verdicts {
  const { meshes, values } = field;
  const shape = [componentsOf(field).length, ...meshes.map(countOf)];
  const floors = floorsOf(job, field);
  const verdicts = new Map<Panel, Verdict>();
  meshes.forEach((mesh, axis) => {
    spend(job, 20 * values.length);
    const [length, inner] = [shape[axis + 1], volumeOf(shape.slice(axis + 2))];
    firstNodes(mesh).forEach((first, index) => {
      const { from, to, count } = mesh[index];
      const band: Band = legendreRows(count).map((weights) => ({ first, weights }));
      const coefficients = alongAxis(values, shape, axis + 1, band);
      let [error, halfError, steepest, crossing] = [0, 0, 0, 1];
      for (let line = 0; line < values.length / length; line++) {
        const [block, j] = [Math.floor(line / inner), line % inner];
        let [low, high, magnitude] = [Infinity, -Infinity, 0];
        for (let k = 0, at = (block * length + first) * inner + j; k < count; k++, at += inner) {
          low = Math.min(low, values[at]);
          high = Math.max(high, values[at]);
          magnitude = Math.max(magnitude, magnitudes[at]);
        }
        const sizeAt = (row: number): number => Math.abs(coefficients[(4 * block + row) * inner + j]);
        const [least, tail] = [
          Math.max(floors[Math.floor((line * length * floors.length) / values.length)], low, -high),
          Math.max(sizeAt(0), sizeAt(1)),
        ];
        // The nodes are rounded too.
        const noise = NOISE * magnitude + (4 * spacingOf(from, to) * (high - low)) / (to - from);
        if (tail > noise) error = Math.max(error, tail / least);
        halfError = Math.max(halfError, Math.max(sizeAt(2), sizeAt(3)) / least);
        const growth = Math.max(high, -low) / least;
        if (low * high > 0) steepest = Math.max(steepest, growth);
        else crossing = Math.max(crossing, growth);
      }
      // No panel is narrow enough to make up for a large function that passes through 0.
      const spread = steepest > STEEP * crossing ? NOISE * steepest : 0;
      // The terms that are missing from a slow series add up to many times the last.
      const terms = isSlow({ error, halfError }) ? count / 2 : 1;
      verdicts.set(
        mesh[index],
        spread > error
          ? { error: spread, halfError: spread, steep: true }
          : { error: terms * error, halfError: terms * halfError },
      );
    });
  });
  return verdicts;
}

/**
 * The change in an integral over a panel when that panel is halved, at some x across the domain and in the panel.
 *
 * @param influences For each integral, what a unit of it does to the unknowns.
 * @param suspects Further points x to look at.
 */
export function quadratureVerdicts(
  job: Job,
  { meshes, quadratures }: Plan,
  values: Float64Array,
  influences: readonly number[],
  suspects: readonly Coordinates[],
): Verdicts {
  const components = componentsOf({ meshes, values });
  const floors = floorsOf(job, { meshes, values });
  const fractions = meshes.length === 2 ? [0, 0.29, 0.53, 0.81, 1] : [0.07, 0.58, 1];
  const probes = meshes.map((mesh, axis) => [
    ...pointsInside([mesh[0].from, endsOf(mesh)[mesh.length]], fractions),
    ...suspects.map((x) => x[axis]),
  ]);
  const verdicts = new Map<Panel, Verdict>();
  job.integrals.forEach((integral, index) => {
    quadratures[index].forEach((mesh, axis) => {
      for (const panel of mesh) {
        spend(job, PANEL_WORK);
        const within = pointsInside([panel.from, panel.to], [0.37, 0.74]);
        const grid = probes.with(axis, [...probes[axis], ...within]).map((list) => Float64Array.from(list));
        const rules: Mesh[] = [halves(panel), [panel], [{ ...panel, count: Math.ceil(panel.count / 2) }]];
        const [fine, own, coarse] = rules.map((rule) =>
          discretise(job, integral, meshes, quadratures[index].with(axis, rule), grid)(components),
        );
        let [error, halfError] = [0, 0];
        resample({ meshes, values }, grid)[integral.equation].forEach((u, k) => {
          const weight = influences[index] / Math.max(floors[integral.equation], Math.abs(u));
          const change = Math.abs(own.values[k] - fine.values[k]);
          const noise = (NOISE + spacingOf(panel.from, panel.to) / (panel.to - panel.from)) * own.magnitudes[k];
          if (change > noise) error = Math.max(error, weight * change);
          halfError = Math.max(halfError, weight * Math.abs(coarse.values[k] - fine.values[k]));
        });
        verdicts.set(panel, { error, halfError });
      }
    });
  });
  return verdicts;
}

/** Whether the error falls like a power of the number of nodes, as at a singularity, and not geometrically. */
export function isSlow({ error, halfError }: Verdict): boolean {
  return halfError < 200 * error;
}

export function worstOf(verdicts: Verdicts): number {
  return [...verdicts.values()].reduce((worst, { error }) => Math.max(worst, error), 0);
}
