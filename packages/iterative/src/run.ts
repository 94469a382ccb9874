import {
  type Controls,
  type IterationStep,
  type Solution,
  SolveError,
  type SolveErrorCode,
} from "@resolvent/core";
import {
  addScaled,
  isFailure,
  maxNorm,
  report,
  requireDenseSize,
  throwIfAborted,
} from "@resolvent/core/toolkit";
import { Gauge, LONG_STEP, type Meaning, type Move } from "./gauge";
import { type Iteration, IterationError } from "./iteration";
import type { Operator } from "./operator";
import type { IterationSettings } from "./settings";
import { observedRate, ROUNDING } from "./trend";
import { interruption, verdictOn } from "./verdict";

export interface Run {
  readonly iteration: Iteration;
  /** The last iterate or the one before: that which T takes nearer to the last. */
  readonly source: Float64Array;
}

/** @param attempt Makes the attempt that an error carries. */
export function run(
  operator: Operator & Meaning,
  start: Float64Array,
  settings: IterationSettings,
  controls: Controls,
  attempt?: (failed: Run) => Solution,
): Run {
  const { scheme, norm, onStep } = settings;
  const { unscaled = false } = operator;
  throwIfAborted(controls);
  if (scheme.dense) requireDenseSize(start.length);
  let [point, source, residual] = [start, start, finiteResidual(operator, start)];
  const history: IterationStep[] = [];
  const residuals = [norm(residual)];
  const gauge = new Gauge(operator, norm);
  // A trial step is no step of the iteration, so it leaves the change unknown.
  let readings = {
    ...gauge.read(point, residual, unscaled ? trial(operator, start, residual) : undefined),
    change: Infinity,
  };

  function result(warnings: readonly string[]): Run {
    const contractionRate = observedRate(residuals, ROUNDING * (unscaled ? residuals[0] : norm(point)));
    return { iteration: { point, history, contractionRate, warnings }, source };
  }
  function failure({ code, message }: { code: SolveErrorCode; message: string }): IterationError {
    const failed = result(["This attempt did not converge."]);
    return new IterationError(code, message, failed.iteration, attempt?.(failed));
  }

  const advance = scheme.begin(operator);
  function step(): void {
    const next = advance(point, residual, history.length);
    const nextResidual = finiteResidual(operator, next);
    const change = addScaled(next, -1, point);
    readings = gauge.read(next, nextResidual, {
      step: change,
      response: addScaled(nextResidual, -1, residual),
    });
    source = maxNorm(addScaled(change, 1, residual)) <= maxNorm(nextResidual) ? point : next;
    [point, residual] = [next, nextResidual];
    residuals.push(norm(residual));
    history.push({ change: norm(change), residual: norm(residual) });
  }

  for (;;) {
    const verdict = verdictOn({ ...readings, residuals, unscaled }, settings);
    if (verdict && "code" in verdict) throw failure(verdict);
    if (verdict) return result(verdict.warnings);
    try {
      step();
    } catch (error) {
      if (!(error instanceof SolveError) || isFailure(error, "aborted")) throw error;
      throw failure(interruption(error, residuals, scheme.name));
    }
    onStep?.(point.slice(), history.length);
    report(controls, {
      stage: "iterating",
      step: history.length,
      size: point.length,
      error: readings.residual,
    });
  }
}

/** Finds the scale of a residual by one trial step, which may leave the domain of the equation. */
function trial(operator: Operator, start: Float64Array, residual: Float64Array): Move | undefined {
  const step = start.map((entry, k) => (2 + (k % 3)) * LONG_STEP * Math.max(1, Math.abs(entry)));
  const response = addScaled(operator.residual(addScaled(start, 1, step)), -1, residual);
  return Number.isFinite(maxNorm(response)) ? { step, response } : undefined;
}

function finiteResidual(operator: Operator, u: Float64Array): Float64Array {
  const residual = Number.isFinite(maxNorm(u)) ? operator.residual(u) : u;
  if (Number.isFinite(maxNorm(residual))) return residual;
  throw new SolveError(
    "not-finite",
    "An iterate or its residual is NaN or infinite. Check that the equation is defined there, or start nearer to the solution.",
  );
}
