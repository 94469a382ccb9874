// The power of the distance that a function follows on a graded panel.

import { maxNorm } from "@resolvent/core/toolkit";
import type { Job } from "../interval/job";
import { interpolate } from "../space/nodes";
import { farEndOf } from "../space/panel";
import { locationOn, polynomialOf, read, type Table } from "../space/table";

/** Below this, a last panel would make every integral over its way to the anchor diverge. */
export const LEAST_AT_ANCHOR = -0.99;
const STEEPEST = { inward: 4, outward: 6 };
/** A logarithm has the exponent 1 / log d, which is above this as far as panels go. */
const FAINTEST = 0.004;
/** Values below this share of their floor may seem to grow towards an anchor only because they are all error. */
const NEGLIGIBLE = 1e-7;

/**
 * The exponent of a track on a logarithmic panel, if it follows a power there. Towards an anchor only growth counts:
 * a function that settles has the exponent 0. The nearest twelfth is taken if it is close, since most exponents are
 * such fractions, and an exact one makes the polynomial constant.
 */
function fittedExponent(table: Table, component: number, element: number, floor: number): number {
  const { elements, values } = table;
  const { panel, nodes } = elements[element];
  const own = values[element].subarray(component * nodes.count, (component + 1) * nodes.count);
  if (!own.every((value) => value / own[0] > 0)) return 0;
  const [far, middle, near] = [0.15, 0.5, 0.85].map((s) =>
    Math.abs(read(table, component, locationOn(elements, element, Math.abs(farEndOf(panel) - s)))),
  );
  const inward = panel.kind === "inward";
  const step = (inward ? -0.35 : 0.35) * Math.abs(panel.rate);
  const [exponent, before] = [far / middle, middle / near].map((ratio) => Math.log(ratio) / step);
  const isSteady = (inward && panel.last) || Math.abs(exponent - before) < 0.05 + 0.1 * Math.abs(exponent);
  const grows = far > Math.max(middle, inward ? NEGLIGIBLE * floor : 0) && far - middle > 0.9 * (middle - near);
  const size = Math.abs(exponent);
  if (
    !(
      isSteady &&
      (grows || (!inward && exponent < -0.1)) &&
      size > FAINTEST &&
      size < STEEPEST[inward ? "inward" : "outward"]
    )
  )
    return 0;
  const twelfth = Math.round(12 * exponent) / 12;
  const fitted = twelfth !== 0 && Math.abs(twelfth - exponent) < FAINTEST ? twelfth : exponent;
  return inward && panel.last ? Math.max(LEAST_AT_ANCHOR, fitted) : fitted;
}

/** The exponents that an element should have, to judge by its values. */
export function exponentsFor(
  { growths }: Job,
  table: Table,
  index: number,
  floors: readonly number[],
): readonly number[] {
  const element = table.elements[index];
  const { panel, nodes } = element;
  if (panel.rate !== 0) {
    // Under a principal value, cutting the solution off spoils a new last panel and its neighbour.
    const clear = index + (farEndOf(panel) === 0 ? 2 : -2);
    return floors.map(
      (floor, component) =>
        fittedExponent(table, component, index, floor) ||
        (panel.fresh && growths[component] ? fittedExponent(table, component, clear, floor) : 0),
    );
  }
  if (panel.power > 1) return panel.exponents;
  // A polynomial that vanishes at the anchor would leave its rounding error to grow there without bound.
  return panel.exponents.map((exponent, component) => {
    const own = polynomialOf(element, table.values[index], component);
    const vanishes = Math.abs(interpolate(nodes, own, 0, farEndOf(panel))) <= 1e-10 * maxNorm(own);
    return exponent < 0 && vanishes ? exponent + 1 : exponent;
  });
}
