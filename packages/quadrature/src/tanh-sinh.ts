// The substitution t = tanh((pi / 2) sinh s) on [-1, 1], then the trapezoidal rule in s.

import type { Interval, Rule } from "@resolvent/core";
import { finite, rejectUnknown, requireFiniteInterval, requireInRange } from "@resolvent/core/internal";

export interface TanhSinhOptions {
  /** The step in s is 2^-level. Each level about doubles the digits. Default 4. */
  readonly level?: number;
  /**
   * The largest |s|, at most 6. The default 4 comes within 1e-37 of the ends, which is enough for a singularity
   * down to the power -0.55; 6 is enough down to -0.94.
   */
  readonly reach?: number;
}

interface Node {
  readonly t: number;
  readonly fromStart: number;
  readonly toEnd: number;
  readonly weight: number;
}

function nodesFor(
  owner: string,
  { level = 4, reach = 4, ...rest }: TanhSinhOptions,
): (interval: Interval) => Node[] {
  rejectUnknown(owner, rest);
  requireInRange("level", level, { integer: true, atLeast: 0, atMost: 14 });
  requireInRange("reach", reach, { atLeast: 1, atMost: 6 });
  const step = 2 ** -level;
  const last = Math.floor(reach / step);
  return ([a, b]) => {
    requireFiniteInterval([a, b]);
    return Array.from({ length: 2 * last + 1 }, (_, k) => {
      const s = (k - last) * step;
      const [before, after] = [-1, 1].map((side) => 1 / (1 + Math.exp(side * Math.PI * Math.sinh(s))));
      const [fromStart, toEnd] = [(b - a) * before, (b - a) * after];
      const weight = step * Math.PI * Math.cosh(s) * fromStart * after;
      return { t: s < 0 ? a + fromStart : b - toEnd, fromStart, toEnd, weight };
    });
  };
}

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
  const nodesOn = nodesFor("tanhSinh", options);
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
  return nodesFor(
    "integrateTanhSinh",
    options,
  )(interval).reduce(
    (sum, { t, fromStart, toEnd, weight }) =>
      sum + weight * finite("The integrand", integrand(t, fromStart, toEnd), { t }),
    0,
  );
}
