import {
  featuresOf,
  gaussLegendre,
  type Interval,
  type Linearisation,
  type NewtonOptions,
  newton,
} from "@resolvent/core";
import {
  addScaled,
  dot,
  FlatMatrix,
  maxNorm,
  type Residual,
  residualOn,
  type Site,
  seededRandom,
  throwIfAborted,
} from "@resolvent/core/internal";
import type { Job } from "./job";
import { argumentNoise, noiseIn } from "./noise";
import { continued, functionsOf, nodesOf, type Piecewise, panelCount, seriesOf } from "./piecewise";

/** A collocation solution, with what rounding may have done to it. */
export interface Solved {
  readonly solution: Piecewise;
  /**
   * How the solution moves if each equation is disturbed by its uncertainty: once with the sign of the
   * solution, as a rounded constant would do it, and once with random signs.
   */
  readonly drifts: readonly Piecewise[];
  readonly condition: number;
  /** What Newton's method left uncorrected, relative to the solution. */
  readonly correction: number;
}

/** A solution together with what is needed to judge its newest panels. */
export interface Collocated {
  readonly solved: Solved;
  /** The random drift from the panels just solved alone: the noise in their coefficients. */
  readonly noise: Piecewise;
  /** The largest uncertainty of each equation on each panel just solved. */
  readonly uncertainty: (equation: number, panel: number) => number;
  readonly residual: Residual;
}

/**
 * The uncertainty is a worst case, in which every term is off by epsilon. About this share of it is systematic.
 */
const SYSTEMATIC = 0.25;
/** Elimination does this many operations in the time that one kernel value takes to compute and assemble. */
const FLOPS_PER_KERNEL_VALUE = 3000;

/** One discrete equation and one unknown number: their indices run alike. */
interface Row {
  readonly equation: number;
  readonly panel: number;
  readonly ends: Interval;
  readonly x: number;
  /** Its place among the coefficients of all panels. */
  readonly index: number;
}

/**
 * Gauss-Legendre collocation on the panels of `start`. If `past` is given, it has solved the first of them, and
 * they stay as they are: that is one step of a march.
 */
export function collocate(job: Job, start: Piecewise, past?: Solved, options?: NewtonOptions): Collocated {
  const { problem, controls, spent } = job;
  const { space } = start;
  const rows = rowsOf(start, problem.unknowns.length, past ? panelCount(past.solution) : 0);
  const linear = !featuresOf(problem).has("nonlinear");
  const along = residualOn(problem, space, {
    rule: gaussLegendre({ points: space.degree + 9 }),
    quadratureTolerance: Math.max(1e-3 * Math.min(job.tolerance, 1e-9), 4 * Number.EPSILON),
  });
  const placed = (values: Float64Array, base: Piecewise): Piecewise => {
    const coefficients = base.coefficients.slice();
    for (const [k, { index }] of rows.entries()) coefficients[index] = values[k];
    return { space, coefficients };
  };
  const zero = (kept?: Piecewise): Piecewise => continued(space, problem.unknowns.length, () => 0, kept);
  const pastDrifts = [0, 1].map((k) => zero(past?.drifts[k]));

  const first = along(start.coefficients);
  const sites = rows.map(({ equation, x }): Site => {
    throwIfAborted(controls);
    const site = first.site(equation, x);
    for (const { weights } of site.integrals) spent.work += weights.length;
    return site;
  });

  function residual(z: Float64Array): Float64Array {
    const state = along(placed(z, start).coefficients);
    return Float64Array.from(sites, (site) => state.evaluate(site).value);
  }

  function linearise(z: Float64Array): Linearisation {
    spent.iterations++;
    spent.work += rows.length ** 3 / FLOPS_PER_KERNEL_VALUE;
    const state = along(placed(z, start).coefficients);
    const gradient = new Float64Array(start.coefficients.length);
    const jacobian = new FlatMatrix(rows.length, rows.length);
    const values = sites.map((site, row) => {
      const value = state.evaluate(site, gradient.fill(0), rows[0].ends[0]);
      const entries = jacobian.rowView(row);
      for (let k = 0; k < rows.length; k++) entries[k] = gradient[rows[k].index];
      return value;
    });
    return {
      residual: Float64Array.from(values, ({ value }) => value),
      jacobian,
      rowScales: values.map(({ localScale }) => localScale),
    };
  }

  const z = Float64Array.from(rows, ({ index }) => (linear ? 0 : start.coefficients[index]));
  const { root, solve, condition, correction } = newton(
    { linear, unknowns: problem.unknowns.length, residual, linearise },
    z,
    options,
    {
      signal: controls.signal,
    },
  );
  // One step of iterative refinement leaves the equations' own uncertainty as the only rounding to account for.
  const solution = placed(linear ? addScaled(root, -1, solve(residual(root))) : root, start);
  const state = along(solution.coefficients);

  const gradient = past && new Float64Array(start.coefficients.length);
  const values = functionsOf(solution);
  const random = seededRandom(panelCount(solution));
  const uncertainties = new Float64Array(rows.length);
  const local = pastDrifts.map(() => new Float64Array(rows.length));
  const inherited = pastDrifts.map(() => new Float64Array(rows.length));
  rows.forEach(({ equation, panel, ends, x }, row) => {
    const { uncertainty, localScale } = state.evaluate(sites[row], gradient?.fill(0));
    uncertainties[row] =
      uncertainty +
      noiseIn(problem.equations[equation].forcing, x, ends) +
      localScale * argumentNoise(seriesOf(solution, equation, panel), ends);
    local[0][row] = (values(x, equation) < 0 ? -1 : 1) * SYSTEMATIC * uncertainty;
    local[1][row] = (random() < 0.5 ? -1 : 1) * uncertainties[row];
    if (gradient)
      for (const [k, drift] of pastDrifts.entries()) inherited[k][row] = dot(gradient, drift.coefficients);
  });
  return {
    solved: {
      solution,
      drifts: pastDrifts.map((drift, k) => placed(solve(addScaled(local[k], -1, inherited[k])), drift)),
      condition: Math.max(condition, past?.condition ?? 0),
      correction: Math.max(correction, past?.correction ?? 0),
    },
    noise: placed(solve(local[1]), pastDrifts[1]),
    uncertainty: (equation, panel) =>
      maxNorm(uncertainties.filter((_, k) => rows[k].equation === equation && rows[k].panel === panel)),
    residual: state,
  };
}

function rowsOf(piecewise: Piecewise, equations: number, firstPanel: number): Row[] {
  const { space } = piecewise;
  const rows: Row[] = [];
  for (let equation = 0; equation < equations; equation++) {
    for (let panel = firstPanel; panel < panelCount(piecewise); panel++) {
      const ends: Interval = [space.breakpoints[panel], space.breakpoints[panel + 1]];
      const first = equation * space.size + panel * (space.degree + 1);
      for (const [k, x] of nodesOf(space, panel).entries())
        rows.push({ equation, panel, ends, x, index: first + k });
    }
  }
  return rows;
}
