import { type NewtonOptions, newton } from "@resolvent/core";
import { addScaled, dot, seededRandom } from "@resolvent/core/toolkit";
import type { Job } from "../job";
import type { Table } from "../mesh/mesh";
import { numberOf } from "../mesh/place";
import { spend } from "../work";
import { type Discrete, discretise, emptyTracks } from "./discrete";
import { linksOf } from "./factor";
import { leastSquares } from "./least-squares";
import type { Plan } from "./model";
import { noiseAt } from "./near-anchor";
import { leadingValue, linearisedAt } from "./site";

/** A discrete solution, with what rounding may have done to it. */
export interface Solved {
  readonly table: Table;
  /**
   * How the solution moves if each equation is disturbed by its uncertainty: once with the sign of the solution, as a rounded
   * constant would do it, and once with random signs.
   */
  readonly drifts: readonly Table[];
  readonly condition: number;
  /** What Newton's method left uncorrected, relative to the solution. */
  readonly correction: number;
  /** The largest residual beyond its uncertainty, relative to its terms. Only least squares leave one. */
  readonly misfit: number;
}

/** A solution together with what is needed to judge its newest elements. */
export interface Collocated {
  readonly solved: Solved;
  readonly table: Table;
  /** The random drift from the elements just solved alone: the noise in their values. */
  readonly noise: Table;
  /** How the solution moves if a function is added to every forcing. */
  respond(forcing: (x: number) => number): Table;
  /** The largest uncertainty of an equation on one of those elements, as it is and relative to the size of its row. */
  uncertainty(plan: Plan, element: number): { readonly absolute: number; readonly relative: number };
}

/** The uncertainty is a worst case, in which every term is off by epsilon. About this share of it is systematic. */
const SYSTEMATIC = 0.25;
/** Elimination does this many operations in the time that one kernel value takes to compute and assemble. */
const FLOPS_PER_KERNEL_VALUE = { square: 1000, rectangular: 200 };
/** The noise in the forcing is measured at one point in so many. */
const NOISE_STRIDE = 5;

/** The number of points on each element at which the equations are imposed. */
export function pointsFor({ square }: Job, count: number): number {
  return square ? count : Math.ceil(1.25 * count);
}

/**
 * Solves the equations at the Gauss points of a table's mesh, starting from its values. If `past` is given, it has
 * solved the first elements, and they stay as they are: that is one step of a march.
 */
export function collocate(job: Job, start: Table, past?: Solved, options: NewtonOptions = {}): Collocated {
  const { model, controls, spent, square } = job;
  const since = past?.table.mesh.elements.length ?? 0;
  const discrete = discretise(job, start, since, pointsFor(job, start.mesh.nodes.count));
  const { rows, residual, coordinates, weights } = discrete;
  const { root, solve, condition, correction } = newton(
    {
      linear: model.linear,
      nodal: true,
      residual,
      linearSolver: square ? undefined : leastSquares,
      linearise(z) {
        spent.iterations++;
        const flops = (rows.length * z.length ** 2) / FLOPS_PER_KERNEL_VALUE[square ? "square" : "rectangular"];
        spend(job, flops + (rows.length * z.length) / 4);
        return discrete.linearise(z);
      },
    },
    discrete.start,
    { tolerance: Math.max(1e-14, Math.min(job.target / 8, 1e-10)), ...options },
    { signal: controls.signal },
  );
  // Iterative refinement leaves the equations' own uncertainty as the only rounding to account for.
  const refined = (z: Float64Array): Float64Array => addScaled(z, -1, solve(residual(z)));
  const table = discrete.tableOf(model.linear ? refined(square ? root : refined(root)) : root);

  const gradient = emptyTracks(model, table.mesh);
  const random = seededRandom(rows.length + since);
  const noises = forcingNoise(discrete);
  const uncertainties = new Float64Array(rows.length);
  const local = [0, 1].map(() => new Float64Array(rows.length));
  const inherited = [0, 1].map(() => new Float64Array(rows.length));
  const largest = new Map<Plan, { absolute: number; relative: number }[]>(
    model.equations.map((plan) => [plan, []]),
  );
  let misfit = 0;
  rows.forEach(({ site, equation }, row) => {
    const { value, uncertainty } = linearisedAt(
      site,
      table.values,
      gradient,
      past ? 0 : Number.POSITIVE_INFINITY,
    );
    uncertainties[row] = uncertainty + noises[row];
    // Close to a singularity the rows are spoilt by design, where the last panel ends.
    if (!equation || table.mesh.elements[equation.spot.element].panel.kind !== "inward")
      misfit = Math.max(misfit, weights[row] * (Math.abs(value) - 4 * uncertainties[row]));
    local[0][row] = weights[row] * (leadingValue(site, table.values) < 0 ? -1 : 1) * SYSTEMATIC * uncertainty;
    local[1][row] = weights[row] * (random() < 0.5 ? -1 : 1) * uncertainties[row];
    past?.drifts.forEach(({ values }, k) => {
      inherited[k][row] = weights[row] * values.reduce((sum, track, j) => sum + dot(track, gradient[j]), 0);
    });
    const known = equation && largest.get(equation.plan);
    if (!known) return;
    known[equation.spot.element] ??= { absolute: 0, relative: 0 };
    const most = known[equation.spot.element];
    most.absolute = Math.max(most.absolute, uncertainties[row]);
    most.relative = Math.max(most.relative, weights[row] * uncertainties[row]);
  });

  const links = linksOf(model, table, since);
  function response(disturbance: Float64Array, earlier?: Table): Table {
    const values = emptyTracks(model, table.mesh);
    earlier?.values.forEach((track, k) => {
      values[k].set(track);
    });
    coordinates.expand(solve(disturbance), values);
    const first = since * table.mesh.nodes.count;
    for (const { factor, field, slopes } of links)
      for (let k = 0; k < slopes.length; k++) values[factor][first + k] += slopes[k] * values[field][first + k];
    return { mesh: table.mesh, values };
  }

  const drifts = local.map((own, k) => response(addScaled(own, -1, inherited[k]), past?.drifts[k]));
  return {
    solved: {
      table,
      drifts,
      condition: Math.max(condition, past?.condition ?? 0),
      correction: Math.max(correction, past?.correction ?? 0),
      misfit: square ? 0 : misfit,
    },
    table,
    noise: past ? response(local[1]) : drifts[1],
    respond: (forcing) =>
      response(
        weights.map((weight, row) => {
          const spot = rows[row].equation?.spot;
          return spot ? weight * forcing(numberOf(spot.place)) : 0;
        }),
      ),
    uncertainty: (plan, element) => largest.get(plan)?.[element] ?? { absolute: 0, relative: 0 },
  };
}

/** For each row, the noise in its forcing or in that of a row nearby. */
export function forcingNoise({ rows, sites }: Discrete): Float64Array {
  const noises = new Float64Array(rows.length);
  let run = 0;
  rows.forEach(({ equation }, row) => {
    if (!equation) return;
    const before = rows[row - 1]?.equation;
    run = before?.plan === equation.plan && before.spot.element === equation.spot.element ? run + 1 : 0;
    const { plan, spot } = equation;
    noises[row] =
      run % NOISE_STRIDE === 0 ? noiseAt(sites.forcingOf(plan, spot.element), spot.place) : noises[row - 1];
  });
  return noises;
}
