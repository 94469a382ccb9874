import {
  type EquationProblem,
  InputError,
  lu,
  Matrix,
  type Method,
  type Point,
  type Solution,
  solutionOf,
} from "@resolvent/core";
import {
  accept,
  dot,
  isIncreasing,
  largestDistance,
  overallError,
  rejectUnknown,
  requireInRange,
  requireOptions,
} from "@resolvent/core/toolkit";

/** The options of {@link extrapolate}. */
export interface ExtrapolationOptions {
  /** From 2 to 12 increasing numbers, proportional to 1 / h: for instance the numbers of cells. */
  readonly resolutions: readonly number[];
  /** The increasing powers of h in the error, one fewer than the resolutions. Default 2, 4, 6, ... */
  readonly orders?: readonly number[];
}

/** The options of {@link richardson}. */
export interface RichardsonOptions extends ExtrapolationOptions {
  /** The method at each resolution. */
  readonly method: (resolution: number) => Method;
}

const MAX_RESOLUTIONS = 12;

const KINKS =
  "The data have kinks or jumps. Unless these lie on the ends of cells at every resolution, the error has no " +
  "expansion in h, and its estimate may be too small.";

function hasKinks(problem: EquationProblem): boolean {
  if (problem.kind !== "interval") return false;
  const splits = problem.equations.flatMap(({ terms }) => terms.flatMap((term) => term.splits));
  return problem.breakpoints.length > 0 || splits.some((split) => split !== "x");
}

function distanceBetween(problem: EquationProblem, coarse: Solution, fine: Solution): number {
  const { errors, sizes } = largestDistance(problem, coarse, fine);
  return overallError(errors, sizes);
}

/** Distances below this are rounding, and show no order. */
const ROUNDING = 1e-11;

/** A warning if the three finest solutions approach each other far more slowly than the leading order says. */
function orderWarnings(
  problem: EquationProblem,
  solutions: readonly Solution[],
  { resolutions, orders: [leading] }: Required<ExtrapolationOptions>,
): string[] {
  if (solutions.length < 3) return [];
  const [coarse, middle, fine] = solutions.slice(-3);
  const [before, after] = [distanceBetween(problem, coarse, middle), distanceBetween(problem, middle, fine)];
  const [first, second, third] = resolutions.slice(-3).map((resolution) => resolution ** -(0.75 * leading));
  if (after < ROUNDING || before / after >= (first - second) / (second - third)) return [];
  return [
    `The solutions converge with an order well below ${leading}, so extrapolation gains little. The data may have a ` +
      "kink, or the cells may be too few.",
  ];
}

function checked({ resolutions, orders: given }: ExtrapolationOptions): Required<ExtrapolationOptions> {
  requireInRange("The number of resolutions", resolutions?.length, { atLeast: 2, atMost: MAX_RESOLUTIONS });
  const orders = given ?? resolutions.slice(1).map((_, k) => 2 * (k + 1));
  for (const [name, list] of Object.entries({ resolutions, orders })) {
    if (Array.isArray(list) && list.every(Number.isFinite) && isIncreasing([0, ...list])) continue;
    throw new InputError("invalid-option", `${name} must be a list of positive numbers that increase.`);
  }
  if (orders.length === resolutions.length - 1) return { resolutions: [...resolutions], orders: [...orders] };
  throw new InputError(
    "invalid-option",
    `${resolutions.length} resolutions need ${resolutions.length - 1} order(s).`,
  );
}

/** The combination of the first `count` results that keeps a constant and removes the leading powers of h. */
function combination({ resolutions, orders }: Required<ExtrapolationOptions>, count: number): Float64Array {
  const powers = [0, ...orders].slice(0, count);
  const steps = resolutions.slice(0, count).map((resolution) => resolutions[0] / resolution);
  const conditions = new Matrix(powers.map((power) => steps.map((step) => step ** power)));
  return lu(conditions).solve(powers.map((power) => (power === 0 ? 1 : 0)));
}

/**
 * Richardson extrapolation of numbers to h = 0. On the trapezoidal rule it is Romberg's method.
 *
 * @example
 * import { composite, integrate } from "@resolvent/core";
 * import { extrapolate, newtonCotes } from "@resolvent/quadrature";
 * const resolutions = [1, 2, 4, 8, 16];
 * const sums = resolutions.map((cells) => integrate(Math.exp, composite(newtonCotes({ points: 2 }), cells).on([0, 1])));
 * extrapolate(sums, { resolutions }); // => 1.718281828459
 */
export function extrapolate(values: readonly number[], options: ExtrapolationOptions): number {
  requireOptions("extrapolate", options);
  const { resolutions, orders, ...rest } = options;
  rejectUnknown("extrapolate", rest);
  const settings = checked({ resolutions, orders });
  if (values?.length !== resolutions.length || !values.every(Number.isFinite)) {
    throw new InputError("invalid-option", "extrapolate needs one finite value for each resolution.");
  }
  return dot(combination(settings, values.length), values);
}

/**
 * Richardson extrapolation of any method, point by point. It gains the orders that it is told of only where the
 * error has such an expansion, as that of Nyström's method has on a smooth Fredholm equation.
 *
 * The error estimate is the change that the finest resolution makes. It is too large if the orders are right,
 * and of the right size if they are wrong; but it misses a feature that every resolution misses alike. With three
 * resolutions or more, an observed order far below the first draws a warning.
 *
 * @example
 * import { fredholm, nystrom, solve } from "@resolvent/core";
 * import { optimalRule, richardson } from "@resolvent/quadrature";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * const method = richardson({ method: (nodes) => nystrom(optimalRule({ nodes })), resolutions: [8, 16, 32, 64] });
 * solve(love, method).at(0); // => 1.9190319931
 */
export function richardson(options: RichardsonOptions): Method {
  requireOptions("richardson", options);
  const { method, resolutions, orders, ...rest } = options;
  rejectUnknown("richardson", rest);
  const settings = checked({ resolutions, orders });
  const members = typeof method === "function" ? resolutions.map((resolution) => method(resolution)) : [];
  if (members.length === 0 || members.some((member) => typeof member?.solve !== "function")) {
    throw new InputError(
      "invalid-option",
      "richardson needs a function that gives a method for each resolution.",
    );
  }
  const name = `Richardson extrapolation over ${members.length} resolutions of ${members[0].name}`;
  const [best, previous] = [0, 1].map((omitted) => combination(settings, members.length - omitted));

  const refusal: Method["refusal"] = (problem) =>
    members.map((member) => member.refusal(problem)).find(Boolean) ??
    ("equations" in problem ? undefined : `${name} takes equations for real functions alone.`);

  return {
    name,
    refusal,
    solve(given, controls) {
      const problem = accept<EquationProblem>({ refusal }, given);
      // The finest goes first, since it is the one that may lie past a limit.
      const solutions = members
        .toReversed()
        .map((member) => member.solve(problem, controls))
        .reverse();
      const combined = (weights: Float64Array) => (x: Point, unknown: number) =>
        weights.reduce((sum, weight, k) => sum + weight * solutions[k].at(x, unknown), 0);
      const total = (of: (solution: Solution) => number): number =>
        solutions.reduce((sum, one) => sum + of(one), 0);
      const findings = {
        method: name,
        size: total(({ size }) => size),
        iterations: total(({ iterations }) => iterations),
        condition: solutions[solutions.length - 1].condition,
        warnings: [
          ...new Set(solutions.flatMap(({ warnings }) => warnings)),
          ...(hasKinks(problem) ? [KINKS] : []),
          ...orderWarnings(problem, solutions, settings),
        ],
      };
      const [coarse, fine] = [previous, best].map((weights) =>
        solutionOf(problem, combined(weights), findings),
      );
      const errorEstimate = distanceBetween(problem, coarse, fine);
      return solutionOf(problem, combined(best), { ...findings, errorEstimate });
    },
  };
}
