// Liao's homotopy analysis method, with the linear terms A as its auxiliary operator. A sweep from U adds the
// first terms of the series
//
//   U_1 = c A^-1 F(U),    U_m = (1 + c) U_(m-1) + c A^-1 (sum over s < m of N(u_s, u_(m-1-s))),
//
// where c is the control, u_0 is the function of U, and u_m is that of U_m with no data.

import { type Controls, SolveError } from "@resolvent/core";
import {
  accumulate,
  addScaled,
  brief,
  euclideanNorm,
  isFailure,
  maxNorm,
  rejectUnknown,
  report,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import type { Equations } from "./equations";
import type { GridInverse } from "./inverse";
import { times } from "./operator";
import {
  type BoundaryValueSolver,
  type BoundaryValueStep,
  invertLinearTerms,
  isNoise,
  type Outcome,
  relative,
} from "./solver";

/** The options of {@link homotopy}. */
export interface HomotopyOptions {
  /** The convergence control, between -2 and 0. Default: the first of -1, -1/2, -1/4, ... that does not diverge. */
  readonly control?: number;
  /** The terms of the series in each sweep, from 1 to 20. Default 2. */
  readonly order?: number;
  /** Stop when the residual is below this times the largest |u|, or is rounding noise. Default 1e-10. */
  readonly tolerance?: number;
  /** The most sweeps before the iteration fails. Default 10000. */
  readonly maxSteps?: number;
  /** Takes exactly this many sweeps instead, with a warning if they do not meet the tolerance. */
  readonly steps?: number;
}

type Settings = Required<Omit<HomotopyOptions, "steps">> & Pick<HomotopyOptions, "steps">;

const STEPS = { integer: true, atLeast: 1, atMost: 100_000 } as const;
const SOLVE_TOLERANCE = 1e-11;
const HALVINGS = 12;
/** The sweeps diverge if the residual grows this many times past its least, */
const GROWTH = 1e4;
/** or finds no new least in as many terms as would shrink that of a linear problem by e to this power. */
const PATIENCE = 40;

/** The terms U_1, ..., U_order of a sweep, and the residual A^-1 F from which they grew. */
function seriesFrom(
  unknowns: Float64Array,
  equations: Equations,
  inverse: GridInverse,
  { control, order }: Settings,
): { defect: Float64Array; terms: Float64Array[] } {
  const fields = [equations.fieldOf(unknowns)];
  const defect = inverse.solve(equations.residual(fields[0]), SOLVE_TOLERANCE);
  const terms = [times(control, defect)];
  for (let m = 2; m <= order; m++) {
    const previous = terms[m - 2];
    fields.push(equations.changeOf(previous));
    const products = new Float64Array(defect.length);
    for (let s = 0; s < m; s++) accumulate(products, 1, equations.product(fields[s], fields[m - 1 - s]));
    terms.push(addScaled(times(1 + control, previous), control, inverse.solve(products, SOLVE_TOLERANCE)));
  }
  return { defect, terms };
}

function divergence(control: number, sweeps: number): SolveError {
  return new SolveError(
    "diverged",
    `The homotopy iteration diverges with control ${brief(control)}, as ${sweeps} sweeps show. Take a control nearer ` +
      `to 0, such as ${brief(control / 4)}, or use newtonKrylov. If no control helps, the problem may have no solution.`,
  );
}

function iterate(
  start: Float64Array,
  equations: Equations,
  inverse: GridInverse,
  settings: Settings,
  controls: Controls,
): Outcome {
  const { control, order, tolerance, steps, maxSteps } = settings;
  const patience = Math.max(PATIENCE, PATIENCE / (order * Math.min(-control, 2 + control)));
  const history: BoundaryValueStep[] = [];
  const outcome = { unknowns: start.slice(), history, details: { control } };
  const startSize = equations.sizeOf(start);
  let [least, leastAt, residual, settled] = [Infinity, 0, Infinity, false];

  for (let sweep = 1; sweep <= (steps ?? maxSteps); sweep++) {
    let series: ReturnType<typeof seriesFrom>;
    try {
      series = seriesFrom(outcome.unknowns, equations, inverse, settings);
    } catch (error) {
      throw isFailure(error, "not-finite") ? divergence(control, sweep) : error;
    }
    const sum = series.terms.reduce((partial, term) => addScaled(partial, 1, term));
    accumulate(outcome.unknowns, 1, sum);
    const [length, size] = [maxNorm(series.defect), Math.max(startSize, equations.sizeOf(outcome.unknowns))];
    const change = relative(maxNorm(sum), size);
    residual = relative(length, size);
    history.push({ residual, change, lastTerm: euclideanNorm(series.terms[order - 1]) });
    report(controls, { stage: "iterating", step: sweep, size: start.length, error: residual });

    if (length < least) [least, leastAt] = [length, sweep];
    const failing = !(length <= GROWTH * least) || sweep - leastAt > patience;
    // A series that runs away makes u so large that the residual before it looks small.
    const latest = Math.max(residual, change);
    settled = latest <= tolerance || (failing && isNoise(latest, inverse));
    if (settled && steps === undefined) return outcome;
    if (failing && !settled) throw divergence(control, sweep);
  }
  if (settled) return outcome;
  const state = `The homotopy iteration has a residual of ${brief(residual)} after ${history.length} sweeps`;
  if (steps !== undefined) return { ...outcome, unfinished: `${state}, so it has not converged.` };
  throw new SolveError(
    "not-converged",
    `${state} (maxSteps). Allow more, change the control, or use newtonKrylov.`,
  );
}

/**
 * The homotopy iteration. Near the solution a sweep multiplies the error by (1 + control A^-1 F')^order, so a strong
 * nonlinearity needs a small control and many sweeps, and a high order gains nothing. The limit depends on neither,
 * and `newtonKrylov` reaches it far sooner.
 *
 * @example
 * import { cavityFlow, homotopy } from "@resolvent/wavelets/homotopy";
 * const solver = homotopy({ control: -0.13, order: 5 });
 * cavityFlow({ reynolds: 100, level: 4, solver }).streamFunction(0.625, 0.75); // => -0.10583151
 */
export function homotopy(options: HomotopyOptions = {}): BoundaryValueSolver {
  requireOptions("homotopy", options);
  const { control, order = 2, tolerance = 1e-10, maxSteps = 10_000, steps, ...rest } = options;
  rejectUnknown("homotopy", rest);
  if (control !== undefined) requireInRange("control", control, { above: -2, below: 0 });
  requireInRange("order", order, { integer: true, atLeast: 1, atMost: 20 });
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("maxSteps", maxSteps, STEPS);
  if (steps !== undefined) requireInRange("steps", steps, STEPS);

  return {
    name: `homotopy of order ${order}`,
    run(equations: Equations, guess: Float64Array | undefined, controls: Controls) {
      const inverse = invertLinearTerms(equations);
      const start = guess ?? new Float64Array(equations.grid.size);
      for (let halvings = 0; ; halvings++) {
        const settings = { control: control ?? -(2 ** -halvings), order, tolerance, maxSteps, steps };
        try {
          return iterate(start, equations, inverse, settings, controls);
        } catch (error) {
          if (control !== undefined || halvings === HALVINGS || !isFailure(error, "diverged")) throw error;
        }
      }
    },
  };
}
