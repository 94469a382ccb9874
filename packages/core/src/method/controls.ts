import { InputError, SolveError } from "../errors";

/** Where a solve stands. */
export interface Progress {
  readonly stage: "iterating" | "refining" | "marching";
  /** Counts the steps of this stage, from 1. */
  readonly step: number;
  /** The number of unknown numbers at present. */
  readonly size: number;
  /** The latest change or defect, which falls as the solve converges. */
  readonly error: number;
}

/**
 * The caller's hold on a long solve. A solve is synchronous, so abort it from `onProgress` or a problem's
 * function.
 */
export interface Controls {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Throws unless the signal and the callback are of the right types. */
export function requireControls({ signal, onProgress }: Controls): void {
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    throw new InputError(
      "invalid-option",
      "signal must be an AbortSignal, such as the signal of an AbortController.",
    );
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new InputError("invalid-option", `onProgress must be a function, but it is ${String(onProgress)}.`);
}

/** Throws if the caller has asked to stop. */
export function throwIfAborted({ signal }: Controls): void {
  if (signal?.aborted) throw new SolveError("aborted", "The solve was stopped by its abort signal.");
}

/** Tells the caller of progress, and stops if the caller has aborted. */
export function report(controls: Controls, progress: Progress): void {
  controls.onProgress?.(progress);
  throwIfAborted(controls);
}
