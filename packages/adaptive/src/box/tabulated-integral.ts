import { localFactor } from "@resolvent/core/toolkit";
import { interpolation } from "./field";
import type { DiscreteIntegral, Integral } from "./integral";
import { CALL, type Job, spend } from "./job";
import { countOf, type Mesh, nodesOn } from "./mesh";
import { type Grid, kronecker, kroneckerCost, pointOf, shapeOf, volumeOf } from "./tensor";
import { weightsOf } from "./weights";

/**
 * A linear or Hammerstein term by product integration. Its factor g(t, u(t)) is tabulated at the nodes of the
 * `quadrature` meshes, and the kernel is evaluated once, for the weights.
 *
 * @param meshes Those of the unknowns.
 */
export function tabulatedIntegral(
  job: Job,
  integral: Integral,
  meshes: readonly Mesh[],
  quadrature: readonly Mesh[],
  targets: Grid,
): DiscreteIntegral {
  const { term, courses } = integral;
  const grid = quadrature.map((mesh, axis) => (courses[axis] === "idle" ? targets[axis] : nodesOn(mesh)));
  const size = volumeOf(shapeOf(grid));
  const weights = weightsOf(job, integral, quadrature, shapeOf(grid), targets);
  const [bands, shape] = [interpolation(meshes, grid), meshes.map(countOf)];
  const point = grid.map(() => 0.5);
  const factor = localFactor(term, (index) => pointOf(grid, index, point));
  const cost = kroneckerCost(bands, shape);
  const onGrid = (values: Float64Array): Float64Array => {
    spend(job, cost);
    return kronecker(bands, values, shape);
  };

  return (components) => {
    spend(job, size * CALL * (term.nonlinearity ? 4 * term.reads.length : 1));
    const samples = components.map(onGrid);
    const table = factor.values(samples);
    return {
      values: weights.apply(table),
      magnitudes: weights.applyAbsolute(table),
      linearise() {
        const slopes = term.reads.map((_, reading) => factor.slopes(samples, reading));
        return (changes) => {
          const change = new Float64Array(size);
          term.reads.forEach(({ unknown }, reading) => {
            const [slope, moved] = [slopes[reading], onGrid(changes[unknown])];
            for (let k = 0; k < size; k++) change[k] += slope[k] * moved[k];
          });
          return weights.apply(change);
        };
      },
    };
  };
}
