import {
  type Controls,
  type IterationStep,
  type Solution,
  SolveError,
  type SolveErrorCode,
} from "@resolvent/core";
import { addScaled, isFailure, maxNorm, report, throwIfAborted } from "@resolvent/core/internal";
import { type Iteration, IterationError } from "./iteration";
import type { Operator } from "./operator";
import type { IterationSettings } from "./settings";
import { observedRate, ROUNDING } from "./trend";
import { interruption, type Standing, verdictOn } from "./verdict";

export interface Run {
  readonly iteration: Iteration;
  /** The last iterate or the one before: that which T takes nearer to the last. */
  readonly source: Float64Array;
}

/** @param attempt Makes the attempt that an error carries. */
export function run(
  operator: Operator,
  start: Float64Array,
  settings: IterationSettings,
  controls: Controls,
  attempt?: (failed: Run) => Solution,
): Run {
  const { scheme, norm, onStep } = settings;
  throwIfAborted(controls);
  let [point, source, residual] = [start, start, finiteResidual(operator, start)];
  const history: IterationStep[] = [];
  const residuals = [norm(residual)];

  const standing = (): Standing => ({
    residuals,
    change: history.at(-1)?.change ?? Infinity,
    distance: norm(addScaled(point, -1, start)),
    scale: Math.max(1, maxNorm(point)),
    floor: ROUNDING * norm(point),
  });
  const result = (warnings: readonly string[]): Run => ({
    iteration: { point, history, contractionRate: observedRate(residuals, standing().floor), warnings },
    source,
  });
  function failure({ code, message }: { code: SolveErrorCode; message: string }): IterationError {
    const failed = result(["This attempt did not converge."]);
    return new IterationError(code, message, failed.iteration, attempt?.(failed));
  }

  const advance = scheme.begin(operator);
  function step(): void {
    const next = advance(point, residual, history.length);
    const nextResidual = finiteResidual(operator, next);
    const change = addScaled(next, -1, point);
    source = maxNorm(addScaled(change, 1, residual)) <= maxNorm(nextResidual) ? point : next;
    [point, residual] = [next, nextResidual];
    residuals.push(norm(residual));
    history.push({ change: norm(change), residual: norm(residual) });
  }

  for (;;) {
    const verdict = verdictOn(standing(), settings);
    if (verdict && "code" in verdict) throw failure(verdict);
    if (verdict) return result(verdict.warnings);
    try {
      step();
    } catch (error) {
      if (!(error instanceof SolveError) || isFailure(error, "aborted")) throw error;
      throw failure(interruption(error, residuals, scheme.name));
    }
    onStep?.(point.slice(), history.length);
    report(controls, { stage: "iterating", step: history.length, size: point.length, error: norm(residual) });
  }
}

function finiteResidual(operator: Operator, u: Float64Array): Float64Array {
  const residual = Number.isFinite(maxNorm(u)) ? operator.residual(u) : u;
  if (Number.isFinite(maxNorm(residual))) return residual;
  throw new SolveError(
    "not-finite",
    "An iterate or its residual is NaN or infinite. Check that the equation is defined there, or start nearer to the solution.",
  );
}
