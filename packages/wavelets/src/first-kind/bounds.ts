import { requireConstants, requireOneOf, SIZE } from "@resolvent/core/toolkit";

/** All norms are those of L2. */
export interface RegularisationConstants {
  readonly form: "tikhonov" | "lavrentiev";
  readonly parameter: number;
  readonly noise: number;
  /** A bound on the norm of the integral operator. */
  readonly operatorNorm: number;
}

/** What {@link regularisationBounds} guarantees. */
export interface RegularisationBounds {
  /** The most that the noise moves the regularised solution. For Lavrentiev's form, K must be semidefinite. */
  readonly noiseError: number;
  /** The least error of the regularisation itself, as a fraction of the solution's norm. No mesh removes it. */
  readonly leastBias: number;
}

/**
 * The two errors that a regularisation parameter trades against each other.
 *
 * @example
 * import { regularisationBounds } from "@resolvent/wavelets";
 * regularisationBounds({ form: "tikhonov", parameter: 1e-4, noise: 1e-3, operatorNorm: 1 }).noiseError; // => 0.05000000000000
 */
export function regularisationBounds(constants: RegularisationConstants): RegularisationBounds {
  const ranges = { parameter: { above: 0 }, noise: SIZE, operatorNorm: SIZE };
  requireConstants("regularisationBounds", constants, ranges, ["form"]);
  const { form, parameter, noise, operatorNorm } = constants;
  requireOneOf("form", form, ["tikhonov", "lavrentiev"]);
  return form === "tikhonov"
    ? { noiseError: noise / (2 * Math.sqrt(parameter)), leastBias: parameter / (operatorNorm ** 2 + parameter) }
    : { noiseError: noise / parameter, leastBias: parameter / (operatorNorm + parameter) };
}
