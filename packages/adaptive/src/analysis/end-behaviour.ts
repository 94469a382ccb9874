// How the solution of an equation of the first kind behaves at an end of the domain.

import { SolveError, type Term } from "@resolvent/core";
import { brief, meshPoints, sumNorm, valueOfLimit } from "@resolvent/core/toolkit";
import { emptyTracks } from "../equations/discrete";
import { linearisedAt, sitesAlong } from "../equations/site";
import type { Job } from "../job";
import type { Mesh } from "../mesh/mesh";
import { isFirstKind } from "./kind";
import { windowOf } from "./survey";

/** Data below this fraction of their size elsewhere may be rounding noise. */
const FAINT = 1e-10;

/** The sum of the exponents of a term's power weights at a place, or on the diagonal. */
function exponentAt({ weights }: Term, place: number | undefined): number {
  return weights.reduce(
    (sum, weight) => sum + (weight.kind === "power" && weight.at === place ? weight.exponent : 0),
    0,
  );
}

/**
 * The p for which the solution is likely to be d^p times a smooth function, at the distance d from an end; 0 if there
 * is no such guess. It throws if the data call for a solution that is not integrable there.
 */
export function exponentAtEnd(job: Job, mesh: Mesh, end: 0 | 1): number {
  const { problem, orders, linear } = job.model;
  const x = problem.domain[end];
  const [equation] = problem.equations;
  if (!Number.isFinite(x) || orders.length > 1 || orders[0] > 0) return 0;
  const terms = equation.terms.filter(({ reads }) => reads.length > 0);
  const singular = terms.find(({ weights }) => weights.some(({ at }) => at === undefined));

  if (terms.every(({ from, to }) => valueOfLimit(from, x) === valueOfLimit(to, x))) {
    if (!linear || !isFirstKind(equation)) return 0;
    // Abel's operator raises the exponent by 1 more than that of its kernel, and smooth data have a whole one.
    const measured = volterraExponent(job, mesh, end);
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
function volterraExponent(job: Job, mesh: Mesh, end: 0 | 1): number {
  const { model } = job;
  const { domain, equations } = model.problem;
  const [values, gradient] = [emptyTracks(model, mesh), emptyTracks(model, mesh)];
  const sites = sitesAlong(job, { mesh, values }, 0);
  const element = end * (mesh.elements.length - 1);
  const inner = meshPoints(windowOf(domain), 7).slice(1, -1);
  const size = Math.max(...inner.map((x) => Math.abs(equations[0].forcing(x))));
  function sample(fraction: number): { data: number; mass: number } {
    const place = {
      anchor: domain[end],
      offset: (end === 0 ? 1 : -1) * fraction * mesh.elements[element].speeds[0],
    };
    const site = sites.of(model.equations[0], { element, place, s: end === 0 ? fraction : 1 - fraction });
    const { value } = linearisedAt(site, values, gradient, 0);
    return {
      data: Math.abs(value),
      mass: Math.abs(gradient[0].reduce((sum, one) => sum + one)) || sumNorm(gradient[0]),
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
    `The equation has no solution: at x = ${brief(domain[end])} the integral vanishes, and the other side does not, ` +
      "or not as fast. It would take an impulse there. Check the forcing at that point.",
  );
}
