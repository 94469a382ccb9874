import { type Controls, InputError, type Rule } from "@resolvent/core";
import { brief, rejectUnknown, report, requireInRange, requirePlainRule } from "@resolvent/core/toolkit";
import type { SampledEquation } from "./sampled-equation";

/** Give at most one of `parameter`, `noise` and `residual`. With none, the data count as exact up to rounding. */
export interface RegularisationOptions {
  readonly parameter?: number;
  /** A bound on the L2 norm of the error in the forcing, from which the parameter is chosen. */
  readonly noise?: number;
  /** The parameter is chosen so that K u - f has this norm in L2. */
  readonly residual?: number;
  /** The rule on each cell, for the integrals. Default: Gauss-Legendre, with seven points more than the degree. */
  readonly rule?: Rule;
}

export function requireRegularisation(
  owner: string,
  { rule, parameter, noise, residual, ...rest }: RegularisationOptions,
): void {
  rejectUnknown(owner, rest);
  if (rule !== undefined) requirePlainRule(owner, rule);
  const given = Object.entries({ parameter, noise, residual }).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) requireInRange(name, value as number, { above: 0 });
  if (given.length > 1)
    throw new InputError("invalid-option", "Give only one of parameter, noise and residual.");
}

/** The error of exact data, relative to their norm. */
export const ROUNDING = 1e-14;

export interface Search {
  readonly equation: SampledEquation;
  /** The parameters that are worth trying. */
  readonly range: readonly [lowest: number, highest: number];
  readonly residualAt: (parameter: number) => number;
  /** The residual to ask for, given the noise. */
  readonly residualFor: (noise: number) => number;
}

/** A parameter that leaves at most this times the least residual fits the data as well as any. */
const AS_GOOD = 1.1;
/** A least residual above this, relative to the data, is more than a mesh explains that resolves them. */
const POOR_FIT = 1e-3;

/**
 * The given parameter, or else that of the discrepancy principle: the largest whose residual is the target. If the
 * space cannot fit the data so closely, the target is raised to what it can, since fitting its own error would only
 * magnify that.
 */
export function chosenParameter(
  { parameter: given, noise, residual }: RegularisationOptions,
  { equation: { norm, space }, range: [lowest, highest], residualAt, residualFor }: Search,
  controls: Controls,
): { parameter: number; iterations: number; warnings: string[] } {
  const wanted = residual ?? residualFor(noise ?? ROUNDING * norm);
  if (wanted >= norm && norm > 0) {
    throw new InputError(
      "invalid-option",
      `The forcing has the norm ${brief(norm)}, so 0 meets a residual of ${brief(wanted)}. Check the noise.`,
    );
  }
  let iterations = 0;
  function tried(parameter: number): number {
    const error = residualAt(parameter);
    report(controls, { stage: "iterating", step: ++iterations, size: space.size, error });
    return error;
  }

  if (given !== undefined) {
    tried(given);
    return { parameter: given, iterations, warnings: [] };
  }
  const ladder: { parameter: number; residual: number }[] = [];
  for (let parameter = highest; parameter >= lowest; parameter /= 10) {
    ladder.push({ parameter, residual: tried(parameter) });
    if (ladder[ladder.length - 1].residual <= wanted) break;
  }
  const least = Math.min(...ladder.map(({ residual }) => residual));
  const target = least <= wanted ? wanted : AS_GOOD * least;
  let low = ladder.find(({ residual }) => residual <= target)?.parameter ?? lowest;
  for (let high = Math.min(highest, 10 * low); high > 1.00001 * low; ) {
    const middle = low * Math.sqrt(high / low);
    if (tried(middle) <= target) low = middle;
    else high = middle;
  }
  const poor = least > wanted && least > POOR_FIT * norm;
  const misfit =
    `No parameter brings the residual below ${brief((100 * least) / norm)}% of the forcing. The equation may have no ` +
    "solution, the noise may be larger than stated, or the mesh too coarse for this regularisation.";
  return { parameter: low, iterations, warnings: poor ? [misfit] : [] };
}
