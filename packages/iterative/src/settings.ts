import { InputError } from "@resolvent/core";
import { euclideanNorm, maxNorm, rejectUnknown, requireInRange, requireOneOf } from "@resolvent/core/toolkit";
import { picard } from "./schemes/averaged";
import { requireScheme, type Scheme } from "./schemes/scheme";

/** Which scheme an iteration runs, and when it stops. */
export interface IterationOptions {
  /** Default `picard()`. */
  readonly scheme?: Scheme;
  /** Stop when the quantity `stopOn` is at most this, relative to max(1, |u|) at each node. Default 1e-13. */
  readonly tolerance?: number;
  /** The residual u - T(u), or the change in a step. Default: the residual, unless the equation is stated as one. */
  readonly stopOn?: "residual" | "change";
  /** How both are measured. The Euclidean norm is not scaled by the number of nodes. Default "maximum". */
  readonly norm?: "maximum" | "euclidean";
  /** The most steps before the iteration fails. Default 1000. */
  readonly maxSteps?: number;
  /** Takes exactly this many steps instead, with a warning if they do not meet the tolerance. */
  readonly steps?: number;
  /** Called after each step with the iterate and the number of steps so far. */
  readonly onStep?: (iterate: Float64Array, steps: number) => void;
}

export interface IterationSettings
  extends Required<Pick<IterationOptions, "scheme" | "tolerance" | "stopOn" | "maxSteps">>,
    Pick<IterationOptions, "steps" | "onStep"> {
  norm(vector: ArrayLike<number>): number;
}

export const STEPS = { integer: true, atLeast: 0, atMost: 100_000 } as const;

/** Checks an iteration's options and fills in their defaults. */
export function settingsOf(owner: string, options: IterationOptions): IterationSettings {
  const { scheme = picard(), tolerance = 1e-13, stopOn = "residual", norm = "maximum", ...more } = options;
  const { maxSteps = 1000, steps, onStep, ...rest } = more;
  rejectUnknown(owner, rest);
  requireScheme(scheme);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireOneOf("stopOn", stopOn, ["residual", "change"]);
  requireOneOf("norm", norm, ["maximum", "euclidean"]);
  requireInRange("maxSteps", maxSteps, { ...STEPS, atLeast: 1 });
  if (steps !== undefined) requireInRange("steps", steps, STEPS);
  if (onStep !== undefined && typeof onStep !== "function")
    throw new InputError("invalid-option", "onStep must be a function.");
  return {
    scheme,
    tolerance,
    stopOn,
    maxSteps,
    steps,
    onStep,
    norm: norm === "maximum" ? maxNorm : euclideanNorm,
  };
}
