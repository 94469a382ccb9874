import type { Basis, Rule } from "@resolvent/core";
import { requireOptions } from "@resolvent/core/toolkit";
import { combinations } from "../multilevel/combination";
import { sampled } from "../projector";
import { type CoifletOptions, coifletSettings, extension, translatesOn } from "./translates";

/**
 * Coiflets on an interval, one for each end of a cell. The sum of the values of a function there times the
 * Coiflets approximates it, with no equations to solve. Beside the ends the values outside come from a cubic, so the
 * order is 4, or 2 with two vanishing moments. The levels are not nested, so there is no transform on an interval.
 *
 * @example
 * import { expansion } from "@resolvent/core";
 * import { coiflets } from "@resolvent/wavelets";
 * const space = coiflets({ level: 3 }).on([1, 2]);
 * expansion(space, Array.from(space.points, (x) => x ** 3))(1.1); // => 1.3310000000000
 */
export function coiflets(options: CoifletOptions = {}): Basis {
  requireOptions("coiflets", options);
  const settings = coifletSettings("coiflets", options);
  return {
    name: `Coiflets of order ${settings.order} and level ${settings.level}`,
    on(interval) {
      const translates = translatesOn(interval, settings);
      return combinations(translates, translates.breakpoints, () => extension(translates));
    },
  };
}

/**
 * The integral of the Coiflet approximation: the trapezoidal rule, with other weights near the ends. It is exact
 * for cubics and has order 5; with two vanishing moments, order 4.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { coifletRule } from "@resolvent/wavelets";
 * integrate(Math.exp, coifletRule({ level: 6 }).on([0, 1])); // => 1.71828183
 */
export function coifletRule(options: CoifletOptions = {}): Rule {
  requireOptions("coifletRule", options);
  const settings = coifletSettings("coifletRule", options);
  return {
    name: `Coiflet rule of order ${settings.order} and level ${settings.level}`,
    degree: Math.min(3, settings.order),
    on(interval) {
      const translates = translatesOn(interval, settings);
      const weights = sampled(extension(translates), translates.integrals(interval[1], 1));
      return { nodes: Float64Array.from(translates.breakpoints), weights };
    },
  };
}
