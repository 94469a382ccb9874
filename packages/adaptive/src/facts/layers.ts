// The layers that a solution may have at the ends of its domain. Collocation at Gauss points does not damp a layer that
// it misses, but spreads it over the whole domain, where nothing shows its place.

import type { Equation, IntervalProblem, Term } from "@resolvent/core";
import type { Landmark } from "@resolvent/core/engine";
import { indicesFrom, leadingCoefficient, ordersOfUnknowns, valueOfLimit } from "@resolvent/core/toolkit";
import { isCausal } from "./kind";

/** With this many widths as one, the flank of a landmark holds a layer until it is far below rounding. */
const LAYER_WIDTHS = 6;
/** Refinement finds a layer that is wider than this share of the domain, unless a derivative or stiffness spreads it. */
const THIN = 1e-6;
/** On an infinite domain, refinement finds a scale that is within this factor of 1. */
const ORDINARY = 100;
/** A kernel is sampled at distances that fall by a factor, from the length of a domain or from the longest. */
const DISTANCES = { longest: 1e30, factor: 4, count: 100 };

/** The widths that a small factor of a highest derivative allows. */
function derivativeWidths(equation: Equation, orders: readonly number[], at: number): number[] {
  return orders.flatMap((order, unknown) => {
    const factorOf = (derivative: number): number =>
      Math.abs(leadingCoefficient(equation, unknown, at, derivative));
    return indicesFrom(0, order).map((lower) => (factorOf(order) / factorOf(lower)) ** (1 / (order - lower)));
  });
}

/** The distance over which an integral that starts at an end grows as large as the unknown's own term. */
function stiffWidth(equation: Equation, term: Term, orders: readonly number[], at: number): number {
  const { from, to, kernel, weights, nonlinearity, integrand, reads } = term;
  const isPlain = weights.length === 0 && !nonlinearity && !integrand && reads.length === 1;
  if (!isPlain || valueOfLimit(from, at) !== at || valueOfLimit(to, at) !== at) return 0;
  const [{ unknown, derivative }] = reads;
  const ratio = leadingCoefficient(equation, unknown, at, orders[unknown]) / (kernel?.(at, at, 0) ?? 1);
  return Math.abs(ratio) ** (1 / (1 + orders[unknown] - derivative));
}

/** The distance from an end at which a kernel that goes there has most of its mass; 0 if it does not fall off. */
function reachOf({ from, to, kernel }: Term, at: number, side: number, length: number): number {
  if (!kernel || (from !== at && to !== at)) return 0;
  const longest = Math.min(length, DISTANCES.longest);
  let [reach, most] = [longest, 0];
  for (let k = 0, distance = longest; k < DISTANCES.count; k++, distance /= DISTANCES.factor) {
    const mass = distance * Math.abs(kernel(at + side * distance, at, side * distance));
    if (mass > most && Number.isFinite(mass)) [reach, most] = [distance, mass];
    else if (mass < THIN * most) break;
  }
  return reach < longest ? reach : 0;
}

export function layersOf(problem: IntervalProblem): Landmark[] {
  const { domain, equations } = problem;
  const length = domain[1] - domain[0];
  const orders = ordersOfUnknowns(problem);
  const isHidden = (width: number): boolean =>
    Number.isFinite(length) ? width < THIN * length : width * ORDINARY < 1 || width > ORDINARY;
  // A march resolves each panel before the next, so nothing spreads.
  const mayBeSpread = (width: number): boolean =>
    Number.isFinite(length) && LAYER_WIDTHS * width < length && !isCausal(problem);

  return domain.flatMap((at, end) => {
    if (!Number.isFinite(at)) return [];
    const least = (widths: number[]): number => Math.min(...widths.filter((width) => width > 0));
    const stiff = least(
      equations.flatMap((equation) => [
        ...derivativeWidths(equation, orders, at),
        ...equation.terms.map((term) => stiffWidth(equation, term, orders, at)),
      ]),
    );
    const reach = least(
      equations.flatMap(({ terms }) => terms.map((term) => reachOf(term, at, 1 - 2 * end, length))),
    );
    const width = least([isHidden(stiff) || mayBeSpread(stiff) ? stiff : 0, isHidden(reach) ? reach : 0]);
    return Number.isFinite(width) && !(end === 1 && isCausal(problem))
      ? { at, width: LAYER_WIDTHS * width }
      : [];
  });
}
