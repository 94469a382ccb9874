import type { Interval, Rule } from "@resolvent/core";
import {
  finite,
  requireArgument,
  requireOptions,
  type TanhSinhOptions,
  tanhSinhNodes,
} from "@resolvent/core/toolkit";

/**
 * The tanh-sinh rule, which converges nearly exponentially even if the integrand is singular at the ends. It
 * never takes an end itself, and nodes that round to one number are joined. So an unbounded integrand gets all
 * digits only at an end that is 0, and 1 / sqrt(1 - t) gets eight: `integrateTanhSinh` has no such limit.
 *
 * @example
 * import { integrate } from "@resolvent/core";
 * import { tanhSinh } from "@resolvent/quadrature";
 * integrate((t) => Math.log(t) / Math.sqrt(t), tanhSinh().on([0, 1])); // => -4.0000000000000
 */
export function tanhSinh(options: TanhSinhOptions = {}): Rule {
  requireOptions("tanhSinh", options);
  const nodesOn = tanhSinhNodes("tanhSinh", options);
  return {
    name: `tanh-sinh rule of level ${options.level ?? 4}`,
    degree: -1,
    on([a, b]) {
      const all = nodesOn([a, b]);
      const inner = all.filter(({ t }) => t > a && t < b);
      const [lowest, highest] = inner.length > 0 ? [inner[0].t, inner[inner.length - 1].t] : [a, a];
      const joined = new Map<number, number>();
      for (const { t, weight } of all) {
        const node = Math.min(highest, Math.max(lowest, t));
        joined.set(node, (joined.get(node) ?? 0) + weight);
      }
      return { nodes: Float64Array.from(joined.keys()), weights: Float64Array.from(joined.values()) };
    },
  };
}

/**
 * Applies the tanh-sinh rule to an integrand that takes t - a and b - t as well, exact where t itself has
 * rounded to an end.
 *
 * @example
 * import { integrateTanhSinh } from "@resolvent/quadrature";
 * integrateTanhSinh((t, fromStart, toEnd) => 1 / Math.sqrt(fromStart * toEnd), [2, 5]); // => 3.1415926535898
 */
export function integrateTanhSinh(
  integrand: (t: number, fromStart: number, toEnd: number) => number,
  interval: Interval,
  options: TanhSinhOptions = {},
): number {
  requireArgument("integrateTanhSinh", "a function", integrand, typeof integrand === "function");
  requireOptions("integrateTanhSinh", options);
  return tanhSinhNodes(
    "integrateTanhSinh",
    options,
  )(interval).reduce(
    (sum, { t, fromStart, toEnd, weight }) =>
      sum + weight * finite("The integrand", integrand(t, fromStart, toEnd), { t }),
    0,
  );
}
