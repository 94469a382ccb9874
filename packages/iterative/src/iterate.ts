import { type Controls, InputError } from "@resolvent/core";
import { requireOptions } from "@resolvent/core/toolkit";
import type { Iteration } from "./iteration";
import { operatorOf, type VectorEquation } from "./operator";
import { run } from "./run";
import { type IterationOptions, settingsOf } from "./settings";

/**
 * Solves an equation for a vector by a scheme.
 *
 * @example
 * import { iterate } from "@resolvent/iterative";
 * const { point, contractionRate } = iterate({ map: (u) => u.map(Math.cos) }, [1]);
 * point[0]; // => 0.739085133215
 * contractionRate; // => 0.67
 */
export function iterate(
  equation: VectorEquation,
  start: ArrayLike<number>,
  options: IterationOptions & Controls = {},
): Iteration {
  requireOptions("iterate", options);
  const { signal, onProgress, ...rest } = options;
  const operator = operatorOf(equation);
  if (!(start?.length > 0) || !Array.from(start).every(Number.isFinite)) {
    throw new InputError("invalid-option", "The start must be a list of one or more finite numbers.");
  }
  const unscaled = !("map" in equation);
  const stopOn = rest.stopOn ?? (unscaled ? "change" : "residual");
  const settings = settingsOf("iterate", { ...rest, stopOn });
  return run({ ...operator, nodal: true, unscaled }, Float64Array.from(start), settings, { signal, onProgress })
    .iteration;
}
