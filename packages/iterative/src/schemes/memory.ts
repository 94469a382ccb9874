import { InputError } from "@resolvent/core";
import { rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import type { Scheme } from "./scheme";

/** An iterate with its residual u - T(u). */
export interface Remembered {
  readonly point: Float64Array;
  readonly residual: Float64Array;
}

/** The options of {@link withMemory}. */
export interface MemoryOptions {
  /** The next iterate from the latest m, newest first. */
  readonly next: (latest: readonly Remembered[]) => ArrayLike<number>;
  /** The m - 1 starting points that come before the start itself, newest first. */
  readonly earlier: readonly ArrayLike<number>[];
}

/**
 * An iteration with memory, whose step is the caller's.
 *
 * @example
 * import { iterate, withMemory } from "@resolvent/iterative";
 * const secant = withMemory({
 *   earlier: [[2]],
 *   next: ([now, before]) =>
 *     now.point.map((u, i) => u - (now.residual[i] * (u - before.point[i])) / (now.residual[i] - before.residual[i])),
 * });
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme: secant }).point[0]; // => 0.739085133215
 */
export function withMemory(options: MemoryOptions): Scheme {
  requireOptions("withMemory", options);
  const { next, earlier, ...rest } = options;
  rejectUnknown("withMemory", rest);
  if (typeof next !== "function" || !Array.isArray(earlier)) {
    throw new InputError(
      "invalid-option",
      "withMemory needs a function `next` and a list of `earlier` points.",
    );
  }
  return {
    name: `An iteration with memory ${earlier.length + 1}`,
    begin(operator) {
      let latest: Remembered[] | undefined;
      return (u, residual) => {
        const vector = (what: string, given: ArrayLike<number>): Float64Array => {
          requireInRange(`The length of ${what}`, given?.length, { atLeast: u.length, atMost: u.length });
          return Float64Array.from(given);
        };
        latest ??= earlier
          .map((given) => vector("an earlier point", given))
          .map((point) => ({ point, residual: operator.residual(point) }));
        latest = [{ point: u.slice(), residual: residual.slice() }, ...latest.slice(0, earlier.length)];
        return vector("the next iterate", next(latest));
      };
    },
  };
}
