import { fredholm, type IntervalProblem, type Limit, SolveError, type Term } from "@resolvent/core";
import {
  brief,
  finite,
  isIncreasing,
  kernelAt,
  maxNorm,
  meshPoints,
  spacingOf,
  valueOfLimit,
} from "@resolvent/core/toolkit";
import { dataOf, unknownTerms } from "../moments";
import { slopeOf } from "./slope";

/** An equation of the first kind, as one kernel on the whole square that jumps across a curve t = g(x). */
export interface Jump {
  readonly curve: (x: number) => number;
  readonly kernel: (x: number, t: number) => number;
  /** The equation of the second kind that its derivative is, in the variable g(x). */
  readonly derivative: IntervalProblem;
}

/** The hypotheses are tested on this many cells. */
const SAMPLES = 64;

/** The limits and splits of some terms that move with x. */
export function curvesOf(terms: readonly Term[]): Limit[] {
  return terms
    .flatMap(({ from, to, splits }) => [from, to, ...splits])
    .filter((limit) => typeof limit !== "number");
}

function unsuitable(need: string): SolveError {
  return new SolveError(
    "unsupported-problem",
    `Differentiation gives an equation of the second kind only if ${need}. Take a regularisation.`,
  );
}

function curveOf({ domain, equations }: IntervalProblem): (x: number) => number {
  const [first, ...others] = curvesOf(unknownTerms(equations[0]));
  const curve = (x: number): number => finite("The curve of the jump", valueOfLimit(first, x), { x });
  const points = meshPoints(domain, SAMPLES);
  const near = (left: number, right: number): boolean => Math.abs(left - right) <= 64 * spacingOf(...domain);
  if (!others.every((other) => points.every((x) => near(valueOfLimit(other, x), curve(x)))))
    throw unsuitable("the kernel jumps across a single curve");
  if (!domain.every((end) => near(curve(end), end)) || !isIncreasing(points.map(curve)))
    throw unsuitable("the curve of the jump rises from one corner of the square to the other");
  return curve;
}

export function jumpOf(problem: IntervalProblem): Jump {
  const { domain, equations } = problem;
  const [a, b] = domain;
  const length = b - a;
  const terms = unknownTerms(equations[0]);
  const curve = curveOf(problem);
  const data = dataOf(problem, equations[0]);
  // The two sides of the curve are told apart at this distance from it, and no window is narrower than 1024 times it.
  const hair = 16 * spacingOf(a, b);
  const inset = (x: number, by: number): number => Math.max(a + by, Math.min(b - by, x));

  function kernel(x: number, t: number): number {
    let sum = 0;
    for (const term of terms) {
      const side = (t < valueOfLimit(term.to, x) ? 1 : 0) - (t < valueOfLimit(term.from, x) ? 1 : 0);
      if (side !== 0) sum += side * kernelAt(term, x, t, x - t);
    }
    return sum;
  }

  const inverses = new Map<number, number>();
  function inverse(y: number): number {
    let low = inverses.get(y);
    if (low !== undefined) return low;
    low = a;
    for (let width = length / 2; width > hair / 64; width /= 2) if (curve(low + width) <= y) low += width;
    if (inverses.size < 2 ** 20) inverses.set(y, low);
    return low;
  }

  const rateAt = (x: number): number => slopeOf(curve, x, domain, length);
  /** The kernel at some distance below the curve and above it. */
  function besideCurve(x: number, distance: number): [below: number, above: number] {
    const inside = inset(x, 64 * hair);
    const t = curve(inside);
    const [low, high] = [inset(t, 2 * hair) - distance, inset(t, 2 * hair) + distance];
    return [kernel(inside, inset(low, hair)), kernel(inside, inset(high, hair))];
  }
  function divisorAt(x: number): number {
    const [below, above] = besideCurve(x, hair);
    return (below - above) * rateAt(x);
  }

  const sign = Math.sign(divisorAt(a));
  const weak = meshPoints(domain, SAMPLES).find(
    (x) =>
      !(sign * divisorAt(x) > 1e-8 * maxNorm([...besideCurve(x, hair), ...besideCurve(x, length / SAMPLES)])),
  );
  if (weak !== undefined)
    throw unsuitable(
      `neither the jump of the kernel nor the slope of its curve vanishes, as one does near x = ${brief(weak)}`,
    );

  let latest = { y: Number.NaN, x: 0, divisor: 0 };
  function placeOf(y: number): typeof latest {
    if (latest.y !== y) latest = { y, x: inverse(y), divisor: divisorAt(inverse(y)) };
    return latest;
  }

  const derivative = fredholm({
    domain,
    forcing(y) {
      const { x, divisor } = placeOf(y);
      return -slopeOf(data, x, domain, length) / divisor;
    },
    kernel(y, given) {
      const { x, divisor } = placeOf(y);
      const t = inset(given, 1024 * hair);
      const smooth = given < y ? ([inverse(t), b] as const) : ([a, inverse(t)] as const);
      return -slopeOf((z) => kernel(z, t), x, smooth, length) / divisor;
    },
    splits: ["x"],
  });
  return { curve, kernel, derivative };
}
