// A search for features of the data that are narrow enough to lie between the nodes.

import { forcingAt } from "@resolvent/core/engine";
import { leadingCoefficient, pointAlong, seededRandom } from "@resolvent/core/toolkit";
import { resample } from "./field";
import { type Integral, limitsAt } from "./integral";
import { CALL, type Job, spend } from "./job";
import { countOf, halved, type Mesh, nodesOn, pointsInside } from "./mesh";
import { type Coordinates, pointOf, tabulate, volumeOf } from "./tensor";

/** Each function is scanned at about this many points, in x or in t; at fewer if there are many functions. */
const SCAN = 2 ** 16;
const MAX_SCANS = 16;

type Profile = (x: Coordinates) => number;

/** For each function of x in the equations, the point at which the nodes tell least about it; and some at random. */
export function suspectsOf(job: Job, meshes: readonly Mesh[]): Coordinates[] {
  const { domain, equations } = job.problem;
  const profiles = [
    ...equations.map(
      (equation, own): Profile =>
        (x) =>
          forcingAt(equation, x) + Math.SQRT2 * leadingCoefficient(equation, own, x),
    ),
    ...job.integrals
      .filter(({ term }) => term.kernel || term.integrand)
      .map((integral) => profileOf(job, integral)),
  ];
  const count = Math.round((SCAN * Math.min(1, MAX_SCANS / profiles.length)) ** (1 / domain.length));
  const fractions = Array.from({ length: count }, (_, k) => k / (count - 1));
  const scan = domain.map((side) => Float64Array.from(pointsInside(side, fractions)));
  const nodes = meshes.map(nodesOn);
  const misfits = profiles.map((profile) => {
    spend(job, 8 * CALL * (count ** domain.length + volumeOf(meshes.map(countOf))));
    const [interpolated] = resample({ meshes, values: tabulate(nodes, profile) }, scan);
    let [worst, most] = [0, 0];
    tabulate(scan, profile).forEach((value, k) => {
      const misfit = Math.abs(value - interpolated[k]);
      if (misfit > most) [worst, most] = [k, misfit];
    });
    return pointOf(scan, worst);
  });
  const random = seededRandom(2);
  return [...misfits, ...[0, 1, 2].map(() => domain.map((side) => pointsInside(side, [random()])[0]))];
}

/** The integrand at a t that moves smoothly with x, and stays on one side of a kink. */
function profileOf({ problem }: Job, { term, courses, trial }: Integral): Profile {
  const t = courses.map(() => 0.5);
  return (x) => {
    for (let axis = 0; axis < t.length; axis++)
      t[axis] = pointAlong(limitsAt(problem, term, axis, x), courses[axis] === "kinked" ? 1e-9 : 0.381966);
    return trial(x, t);
  };
}

/** The meshes of an integral's rule, halved until they scan t. */
export function scanningRule(meshes: readonly Mesh[]): readonly Mesh[] {
  const counts = meshes.map(countOf).filter((count) => count > 0);
  return counts.length === 0 || volumeOf(counts) >= (SCAN / 2) ** (counts.length / meshes.length)
    ? meshes
    : scanningRule(halved(meshes));
}

/** An x at which Volterra integrals cover nearly all of their range. */
export function widestReach({ problem, integrals }: Job): Coordinates {
  return problem.domain.map((side, axis) => {
    const backward = integrals.some(({ term }) => term.from[axis] === "x");
    return pointAlong(side, backward ? 0.013 : 0.987);
  });
}
