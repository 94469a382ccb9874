// How the solution is likely to behave at an end of the domain, and the first panels that follow from it.

import { SolveError, type Term } from "@resolvent/core";
import { meshPoints, sumNorm, valueOfLimit } from "@resolvent/core/toolkit";
import { isFirstKind } from "../facts/kind";
import { windowOf } from "../facts/landmarks";
import { placeOf } from "../failure/places";
import { exponentsUnder, STRONG } from "../judge/remedy";
import { rowAt } from "../solve/row";
import { halves, mapped } from "../space/cuts";
import { elementOf } from "../space/element";
import type { Panel } from "../space/panel";
import type { Job } from "./job";

/** Data below this fraction of their size elsewhere may be rounding noise. */
const FAINT = 1e-10;

/** The sum of the exponents of a term's power weights at a place, or on the diagonal. */
function exponentAt({ weights }: Term, place: number | undefined): number {
  return weights.reduce(
    (sum, weight) =>
      sum + (weight.kind === "power" && weight.at === place && !weight.lag ? weight.exponent : 0),
    0,
  );
}

/**
 * The p for which the solution is likely to be d^p times a smooth function, at the distance d from an end; 0 if there
 * is no such guess. It throws if the data call for a solution that is not integrable there.
 */
function exponentAtEnd(job: Job, panels: readonly Panel[], end: 0 | 1): number {
  const { problem, orders, linear } = job.model;
  const x = problem.domain[end];
  const [equation] = problem.equations;
  if (!Number.isFinite(x) || orders.length > 1 || orders[0] > 0) return 0;
  const terms = equation.terms.filter(({ reads }) => reads.length > 0);
  const singular = terms.find(({ weights }) => weights.some(({ at }) => at === undefined));

  if (terms.every(({ from, to }) => valueOfLimit(from, x) === valueOfLimit(to, x))) {
    if (!linear || !isFirstKind(equation)) return 0;
    // Abel's operator raises the exponent by 1 more than that of its kernel, and smooth data have a whole one.
    const measured = volterraExponent(job, panels, end);
    const shift = -exponentAt(singular ?? terms[0], undefined) - exponentAt(singular ?? terms[0], x);
    const nearest = shift + Math.round(measured - shift);
    return Math.abs(nearest - measured) < 0.05 && !Number.isInteger(nearest) ? nearest : 0;
  }
  const isFixed = typeof singular?.from === "number" && typeof singular.to === "number";
  if (!singular || !isFixed || (linear && !isFirstKind(equation))) return 0;
  // The density that makes the potential of a segment smooth: Carleman, "Über die Abelsche Integralgleichung mit
  // konstanten Integrationsgrenzen" (1922).
  const exponent = -(1 + exponentAt(singular, undefined)) / 2 - exponentAt(singular, x);
  return exponent > -1 && !Number.isInteger(exponent) ? exponent : 0;
}

/** Where the limits meet, the order of the data less that of the integral of the kernel. NaN if the data are faint. */
function volterraExponent(job: Job, panels: readonly Panel[], end: 0 | 1): number {
  const { model } = job;
  const { domain, equations } = model.problem;
  const elements = panels.map(elementOf);
  const table = { elements, values: panels.map(({ count }) => new Float64Array(model.components * count)) };
  const element = end * (panels.length - 1);
  const inner = meshPoints(windowOf(domain), 7).slice(1, -1);
  const size = Math.max(...inner.map((x) => Math.abs(equations[0].forcing(x))));
  function sample(fraction: number): { data: number; mass: number } {
    const place = {
      anchor: domain[end],
      offset: (end === 0 ? 1 : -1) * fraction * elements[element].speeds[0],
    };
    const { residual, gradient } = rowAt(
      job,
      table,
      model.equations[0],
      element,
      Math.abs(end - fraction),
      place,
    );
    const weights = gradient.values.flatMap((own, k) => [...own.subarray(0, panels[k].count)]);
    return {
      data: Math.abs(residual),
      mass: Math.abs(weights.reduce((sum, one) => sum + one)) || sumNorm(weights),
    };
  }

  const exponents: number[] = [];
  for (const fraction of [1e-4, 1e-8, 1e-12]) {
    const [near, far] = [sample(fraction), sample(4 * fraction)];
    if (near.data <= FAINT * size) break;
    exponents.push(Math.log(far.data / near.data / (far.mass / near.mass)) / Math.log(4));
  }
  if (exponents.length === 0 || !exponents.every((exponent) => exponent < -0.99))
    return exponents[0] ?? Number.NaN;
  throw new SolveError(
    "no-solution",
    `The equation has no solution: at x = ${placeOf(job, domain[end])} the integral vanishes, and the other side does not, ` +
      "or not as fast. It would take an impulse there. Check the forcing at that point.",
  );
}

/** The highest power of a map. Few nodes are left for the rest of the panel, but least squares have no better way. */
const MOST_POWER = { square: 16, rectangular: 40 };
/** The series of s to this power or more falls fast enough for one panel. */
const SMOOTH_POWER = 5;

/**
 * The power of the map that suits an end of a regular or a causal equation, or 1. Under the weight |x - t|^e the solution
 * has powers of d^(1 + e), and under a fractional derivative of d^-e: see Lubich, "Runge-Kutta theory for Volterra and
 * Abel integral equations of the second kind" (1983).
 */
function powerAtEnd({ model, square }: Job, end: 0 | 1): number {
  const { domain, equations } = model.problem;
  const x = domain[end];
  const exponents: number[] = [];
  for (const term of Number.isFinite(x) ? equations.flatMap(({ terms }) => terms) : []) {
    if (term.from !== x && term.to !== x) continue;
    if (term.weights.some(({ kind, at, lag }) => kind === "log" && at === undefined && !lag))
      return square ? STRONG : 1;
    const isDerivative = term.reads.some(({ derivative }) => derivative > 0);
    if (square) exponents.push(1 + exponentAt(term, undefined));
    else if (isDerivative) exponents.push(Math.abs(exponentAt(term, undefined)));
  }
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;
  let power = 1;
  while (
    power < MOST_POWER[square ? "square" : "rectangular"] &&
    !exponents.every((one) => isWhole(power * one) || power * one >= SMOOTH_POWER)
  )
    power++;
  return power;
}

/** The first panels, with those at the ends fitted to the likely singularities; undefined if there are none. */
export function fittedToEnds(job: Job, plain: readonly Panel[]): Panel[] | undefined {
  const ends = ([0, 1] as const).map((end) => ({
    end,
    exponent: job.square ? 0 : exponentAtEnd(job, plain, end),
    power: job.square || job.marches ? powerAtEnd(job, end) : 1,
  }));
  const singular = ends.filter(({ exponent, power }) => exponent !== 0 || power > 1);
  if (singular.length === 0) return undefined;
  const panels = plain.length < singular.length ? halves(plain[0]) : [...plain];
  for (const { end, exponent, power } of singular) {
    const k = end * (panels.length - 1);
    panels[k] = mapped(panels[k], end, power, power > 1 ? exponentsUnder(job, power) : [exponent]);
  }
  return panels;
}
