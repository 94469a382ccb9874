// The equations at the points of a grid, as functions of the nodal values of the unknowns.

import type { Reading } from "@resolvent/core";
import { forcingAt, readingsOf } from "@resolvent/core/engine";
import { finite } from "@resolvent/core/toolkit";
import { Balance, filled } from "../engine/balance";
import { componentsOf, Interpolant, interpolation, joined } from "./field";
import { type IntegralValues, placeOf } from "./integral";
import { CALL, type Job, spend } from "./job";
import { countOf, type Mesh, nodesOn } from "./mesh";
import { discretise, type Plan } from "./plan";
import { type Coordinates, type Grid, kronecker, pointOf, shapeOf, volumeOf } from "./tensor";

/** Each array holds one equation after the other. */
export interface Evaluation {
  readonly residual: Float64Array;
  /** The factor of the equation's own unknown: a residual divided by it is a change of that unknown. */
  readonly pivots: Float64Array;
  /** The sum of the sizes of the equation's parts, divided by that of the pivot. */
  readonly magnitudes: Float64Array;
  /** For each integral, the most that a unit of it changes the unknown of its equation. */
  readonly influences: readonly number[];
  /** Makes the Jacobian, as its product with a vector. */
  linearise(): (change: Float64Array) => Float64Array;
}

export type Equations = (values: Float64Array) => Evaluation;

/** @param grid By default the nodes, which makes these the collocation equations. */
export function equationsOn(job: Job, { meshes, quadratures }: Plan, grid?: Grid): Equations {
  const targets = grid ?? meshes.map(nodesOn);
  const points = Array.from({ length: volumeOf(shapeOf(targets)) }, (_, index) => pointOf(targets, index));
  const rows = job.problem.equations.map((equation, own) => {
    spend(job, 40 * CALL * points.length);
    const readings = readingsOf(equation);
    const integrals = job.integrals.flatMap((integral, index) =>
      integral.equation === own ? discretise(job, integral, meshes, quadratures[index], targets) : [],
    );
    return {
      balance: new Balance(equation, {
        x: points,
        forcing: Float64Array.from(points, (x) => forcingAt(equation, x)),
        coefficients: equation.left.map(({ coefficient }) =>
          typeof coefficient === "number"
            ? filled(points.length, coefficient)
            : Float64Array.from(points, (x) => finite("A coefficient", coefficient(x), { x })),
        ),
      }),
      parts: [...integrals, ...readings.map((reading) => localPart(job, reading, meshes, points, grid))],
      /** For each part, the unknown that it is at x itself, if any. */
      atX: [
        ...integrals.map(() => -1),
        ...readings.map(({ unknown, at }) => (at === undefined ? unknown : -1)),
      ],
      terms: integrals.length,
    };
  });

  return (values) => {
    const components = componentsOf({ meshes, values });
    const evaluated = rows.map(({ balance, parts, atX, terms }, own) => {
      spend(job, CALL * points.length * (8 + parts.length));
      const args = parts.map((part) => part(components));
      const here = args.map((arg) => arg.values);
      const [residual, slopes] = [balance.residual(here), balance.slopes(here)];
      const [pivots, magnitudes] = [new Float64Array(points.length), new Float64Array(points.length)];
      const influences: number[] = new Array(terms).fill(0);
      for (let node = 0; node < points.length; node++) {
        let pivot = 0;
        let other = 0;
        let magnitude = Math.abs(balance.data.forcing[node]);
        for (let k = 0; k < slopes.length; k++) {
          const slope = slopes[k][node];
          magnitude += Math.abs(slope) * args[k].magnitudes[node];
          if (atX[k] === own) pivot += slope;
          else if (k >= terms) other += Math.abs(slope);
        }
        pivots[node] = pivot || other || 1;
        magnitudes[node] = magnitude / Math.abs(pivots[node]);
        for (let k = 0; k < terms; k++)
          influences[k] = Math.max(influences[k], Math.abs(slopes[k][node] / pivots[node]));
      }
      return { args, slopes, residual, pivots, magnitudes, influences };
    });
    return {
      residual: joined(evaluated.map(({ residual }) => residual)),
      pivots: joined(evaluated.map(({ pivots }) => pivots)),
      magnitudes: joined(evaluated.map(({ magnitudes }) => magnitudes)),
      influences: evaluated.flatMap(({ influences }) => influences),
      linearise() {
        const derivatives = evaluated.map(({ args }) => args.map((arg) => arg.linearise()));
        return (change) => {
          const changes = componentsOf({ meshes, values: change });
          const product = new Float64Array(rows.length * points.length);
          evaluated.forEach(({ slopes }, own) => {
            slopes.forEach((slope, k) => {
              const moved = derivatives[own][k](changes);
              for (let node = 0; node < moved.length; node++)
                product[own * moved.length + node] += slope[node] * moved[node];
            });
          });
          return product;
        };
      },
    };
  };
}

/** A reading outside the integrals, in the form of an integral. */
function localPart(
  job: Job,
  reading: Reading<Coordinates>,
  meshes: readonly Mesh[],
  points: readonly Coordinates[],
  grid?: Grid,
): (components: readonly Float64Array[]) => IntegralValues {
  const bands = grid ? interpolation(meshes, grid) : [];
  const places = reading.at === undefined ? undefined : points.map((x) => placeOf(job.problem, reading, x, x));
  function read(components: readonly Float64Array[]): Float64Array {
    if (!places) return kronecker(bands, components[reading.unknown], meshes.map(countOf));
    const interpolant = new Interpolant(meshes, components[reading.unknown]);
    const values = Float64Array.from(places, (place) => interpolant.at(place));
    spend(job, interpolant.work + CALL * places.length);
    return values;
  }
  return (components) => {
    const values = read(components);
    return { values, magnitudes: values.map(Math.abs), linearise: () => read };
  };
}
