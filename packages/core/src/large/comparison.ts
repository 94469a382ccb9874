// The error of a fixed-size solution, from its distance to one on half the cells, in the measure |error| / max(s, |u|).

import { errorScale, overallError } from "../method/error-measure";
import { dot, maxNorm } from "../vector";
import { sumsBetweenNodes } from "./between-nodes";
import { fractionOn, locate, type PanelSolution, pointOn } from "./panels";
import { type HammersteinSystem, holderExponent } from "./system";

/** In each of this many sections of the mesh, one panel is compared closely. */
const SECTIONS = 16;
/** Where on it, beside one of its nodes; and on the first and the last panel, where the solution may be singular. */
const FRACTIONS = { inner: [0.3], outer: [0, 0.003, 0.1, 0.3, 0.6, 0.9, 0.997, 1] };

/** Where interpolation would decide the distance, all panels are summed, until that has taken this many nodes. */
const WHOLE_SUM_BUDGET = 1.5e6;

/** The least of max(scale, |u|) on a panel and up to the nodes beside it. */
function leastScale(values: Float64Array, panel: number, size: number, scale: number): number {
  let least = Number.POSITIVE_INFINITY;
  const end = Math.min(values.length, (panel + 1) * size + 1);
  for (let k = Math.max(0, panel * size - 1); k < end; k++) {
    if (k + 1 < end && Math.sign(values[k]) * values[k + 1] < 0) return scale;
    least = Math.min(least, Math.abs(values[k]));
  }
  return Math.max(scale, least);
}

/**
 * Every panel is screened by interpolating the coarse solution, which overstates the distance. The worst panels are
 * then compared by Nyström's formula.
 *
 * @param drift For each unknown, further errors at the nodes, which the distance does not show.
 */
export function errorFromCoarse(
  system: HammersteinSystem,
  fine: PanelSolution,
  coarse: PanelSolution,
  drift: readonly Float64Array[] = [],
): number {
  const { mesh, rule, values } = fine;
  const { size } = rule;
  const both = [fine, coarse].map((solution) => sumsBetweenNodes(system, solution));
  const lagrange = new Float64Array(size);
  const middle = size >> 1;
  let wholeSums = Math.floor(WHOLE_SUM_BUDGET / (mesh.count * size));

  function distanceOf(unknown: number, scaleOn: (panel: number) => number): number {
    let distance = 0;
    const compare = (index: number, fractions: readonly number[]): void => {
      for (const s of [rule.nodes[middle], ...fractions]) {
        const x = pointOn(mesh, mesh.panel(index), s);
        const [one, other] = both.map(({ quickly }) => quickly(x, unknown));
        const [seen, doubt] = [Math.abs(one.value - other.value), one.doubt + other.doubt];
        const isDoubtful = doubt > Math.max(seen, Math.max(distance, 1e-14) * scaleOn(index));
        const gap =
          isDoubtful && wholeSums-- > 0
            ? Math.abs(both[0].exactly(x, unknown) - both[1].exactly(x, unknown))
            : seen + doubt;
        distance = Math.max(distance, gap / scaleOn(index));
      }
    };
    let beneath = 0;
    let coefficients = coarse.sums[unknown].subarray(0, size);
    const screen = (index: number): number => {
      const x = pointOn(mesh, mesh.panel(index), rule.nodes[middle]);
      if (fractionOn(coarse.mesh, coarse.mesh.panel(beneath), x) > 1) {
        const next = Math.min(beneath + 1, coarse.mesh.count - 1);
        beneath = fractionOn(coarse.mesh, coarse.mesh.panel(next), x) > 1 ? locate(coarse.mesh, x) : next;
        coefficients = coarse.sums[unknown].subarray(beneath * size, (beneath + 1) * size);
      }
      rule.lagrange(fractionOn(coarse.mesh, coarse.mesh.panel(beneath), x), lagrange);
      return Math.abs(fine.sums[unknown][index * size + middle] - dot(lagrange, coefficients)) / scaleOn(index);
    };

    const length = Math.ceil(mesh.count / SECTIONS);
    for (let first = 0; first < mesh.count; first += length) {
      let [worst, most] = [first, 0];
      for (let index = first; index < Math.min(mesh.count, first + length); index++) {
        const seen = screen(index);
        if (seen > most) [worst, most] = [index, seen];
      }
      compare(worst, FRACTIONS.inner);
    }
    for (const index of [0, mesh.count - 1]) compare(index, FRACTIONS.outer);
    return distance;
  }

  // The two parts of a complex unknown share their size.
  const sizes = values
    .map(maxNorm)
    .map((own, k, all) => (system.problem.complex ? Math.max(own, all[k ^ 1]) : own));
  const errors = values.map((own, unknown) => {
    const scale = errorScale(sizes[unknown]);
    const scaleOn = (panel: number): number => leastScale(own, panel, size, scale);
    let further = 0;
    drift[unknown]?.forEach((error, node) => {
      if (error > further * scale) further = Math.max(further, error / scaleOn(Math.floor(node / size)));
    });
    // With errors of order h^q, the distance is 2^q - 1 times the error.
    return distanceOf(unknown, scaleOn) / (2 ** holderExponent(system) - 1) + further;
  });
  return overallError(errors, sizes);
}
