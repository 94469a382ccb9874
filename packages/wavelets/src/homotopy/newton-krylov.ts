import { type Controls, SolveError } from "@resolvent/core";
import {
  addScaled,
  brief,
  rejectUnknown,
  report,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";
import type { Equations } from "./equations";
import { attempt, correct } from "./newton";
import { times } from "./operator";
import { singularOperator } from "./preconditioner";
import { type BoundaryValueSolver, type BoundaryValueStep, invertLinearTerms, type Outcome } from "./solver";

/** The options of {@link newtonKrylov}. */
export interface NewtonKrylovOptions {
  /** Stop when the correction is below this times the largest |u|, or is rounding noise. Default 1e-10. */
  readonly tolerance?: number;
  /** The Newton steps of all stages together. Default 200. */
  readonly maxSteps?: number;
}

/** A stage on the way only supplies the start of the next. */
const STAGE_TOLERANCE = 0.05;
/** The path ends where a stride of this share of the way so far fails, or at its start one of the cube of this. */
const SHORTEST_STRIDE = 1e-3;

/** Follows a path of solutions from 0 to 1, by secant predictions, and returns how far it came. */
function follow(
  start: Float64Array,
  solveAt: (position: number, prediction: Float64Array) => Float64Array | undefined,
): { position: number; unknowns: Float64Array; stages: number } {
  let [position, unknowns, stages] = [0, start, 0];
  let slope: Float64Array = new Float64Array(start.length);
  for (let stride = 1; position < 1 && stride >= Math.max(SHORTEST_STRIDE * position, SHORTEST_STRIDE ** 3); ) {
    const target = Math.min(1, position + stride);
    const length = target - position;
    const next = solveAt(target, addScaled(unknowns, length, slope));
    stride = next ? 2 * length : length / 4;
    if (!next) continue;
    slope = addScaled(next, -1, unknowns).map((entry) => entry / length);
    [position, unknowns, stages] = [target, next, stages + 1];
  }
  return { position, unknowns, stages };
}

function solveLinear(equations: Equations, tolerance: number, onStep: (change: number) => void): Float64Array {
  const unknowns = correct(equations, new Float64Array(equations.grid.size), { weight: 0 }, tolerance, onStep);
  if (!unknowns) throw singularOperator();
  return unknowns;
}

/** The solution without the quadratic terms, as a start. */
function linearSolution(equations: Equations): Float64Array {
  const rest = equations.fieldOf(new Float64Array(equations.grid.size));
  return invertLinearTerms(equations).solve(times(-1, equations.residual(rest, 0)), 1e-6);
}

function pathFailure(cause: string, reached: string): SolveError {
  return new SolveError(
    "not-converged",
    `Newton's method ${cause} ${reached}. There may be no solution beyond that; if there is, raise the level or give a guess nearer to it.`,
  );
}

/**
 * Newton's method, with preconditioned GMRES for its steps. Where it fails, it continues in stages: from the
 * linear problem by growing the quadratic terms, or from a guess by shrinking its residual. It does not pass a
 * turning point.
 *
 * @example
 * import { cavityFlow, newtonKrylov } from "@resolvent/wavelets/homotopy";
 * cavityFlow({ reynolds: 100, level: 4, solver: newtonKrylov() }).streamFunction(0.625, 0.75); // => -0.10583151
 */
export function newtonKrylov(options: NewtonKrylovOptions = {}): BoundaryValueSolver {
  requireOptions("newtonKrylov", options);
  const { tolerance = 1e-10, maxSteps = 200, ...rest } = options;
  rejectUnknown("newtonKrylov", rest);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("maxSteps", maxSteps, { integer: true, atLeast: 1 });

  return {
    name: "Newton-GMRES",
    run(equations: Equations, guess: Float64Array | undefined, controls: Controls): Outcome {
      const history: BoundaryValueStep[] = [];
      let reached = 0;
      const place = (): string =>
        guess ? `${brief(100 * reached)}% of the way from the guess` : equations.describeWeight(reached);
      function onStep(change: number): void {
        if (history.length === maxSteps) throw pathFailure(`used up its ${maxSteps} steps (maxSteps)`, place());
        history.push({ change, residual: change });
        report(controls, {
          stage: "iterating",
          step: history.length,
          size: equations.grid.size,
          error: change,
        });
      }

      if (equations.linear)
        return { unknowns: solveLinear(equations, tolerance, onStep), history, details: {} };
      const start = guess ?? linearSolution(equations);
      const misfit = guess && equations.residual(equations.fieldOf(guess));
      const { position, unknowns, stages } = follow(start, (target, prediction) => {
        const stage = misfit
          ? { weight: 1, offset: misfit.map((row) => (1 - target) * row) }
          : { weight: target };
        const next = attempt(equations, prediction, stage, target < 1 ? STAGE_TOLERANCE : tolerance, onStep);
        if (next) reached = target;
        return next;
      });
      if (position < 1) throw pathFailure("stopped", place());
      return { unknowns, history, details: { stages } };
    },
  };
}
