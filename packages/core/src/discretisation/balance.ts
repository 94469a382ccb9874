import { notFinite } from "../errors";
import type { Equation, IntervalProblem, Reading } from "../problem/types";
import { call, partial, type Variadic } from "./user-function";

/**
 * One equation at one x, as a function of its arguments: the values of its integrals, then those of its
 * readings. The residual is left - forcing - integrals.
 */
export interface Balance {
  readonly forcing: number;
  residual(args: readonly number[]): number;
  /** The derivatives of the residual by the arguments. */
  slopes(args: readonly number[]): number[];
}

/** The readings of an equation outside its integrals, in the order in which its balance takes them. */
export function readingsOf({ left, outer }: Equation): readonly Reading[] {
  return [...(outer?.reads ?? []), ...left];
}

function finite(what: string, value: number, place: Record<string, number>): number {
  if (!Number.isFinite(value)) throw notFinite(what, value, place);
  return value;
}

export function balanceAt({ left, forcing: forcingAt, terms, outer }: Equation, x: number): Balance {
  const forcing = finite("The forcing", forcingAt(x), { x });
  const coefficients = left.map(({ coefficient }) =>
    typeof coefficient === "number" ? coefficient : finite("A coefficient", coefficient(x), { x }),
  );
  const firstLeft = terms.length + (outer?.reads.length ?? 0);
  const outerArguments = (args: readonly number[]): number[] => [x, ...args.slice(0, firstLeft)];
  const placeOf = (args: readonly number[]): Record<string, number> => ({
    x,
    ...(terms.length > 0 && { integral: args[0] }),
    ...(args.length > terms.length && { u: args[terms.length] }),
  });

  return {
    forcing,
    residual(args) {
      let right = 0;
      if (outer)
        right = finite("The right side", call(outer.value as Variadic, outerArguments(args)), placeOf(args));
      else for (let k = 0; k < firstLeft; k++) right += args[k];
      return (
        coefficients.reduce((sum, coefficient, k) => sum + coefficient * args[firstLeft + k], 0) -
        forcing -
        right
      );
    },
    slopes: (args) =>
      args.map((_, k) => {
        if (k >= firstLeft) return coefficients[k - firstLeft];
        if (!outer) return -1;
        const slope = partial(outer.value, outer.partials?.[k], outerArguments(args), k + 1);
        return -finite("The right side's derivative", slope, placeOf(args));
      }),
  };
}

/**
 * Where a nonlinear solve starts for one unknown: its guess, or else its equation without the integrals, or
 * else 1.
 */
export function startingFunction({ equations, guess }: IntervalProblem, own: number): (x: number) => number {
  if (guess) return (x) => finite("The guess", guess[own](x), { x });
  const { left, forcing } = equations[own];
  const term = left.find(
    ({ unknown, derivative, at }) => unknown === own && derivative === 0 && at === undefined,
  );
  if (!term) return () => 1;
  const { coefficient } = term;
  return (x) => {
    const value =
      finite("The forcing", forcing(x), { x }) /
      (typeof coefficient === "number" ? coefficient : coefficient(x));
    return Number.isFinite(value) ? value : 1;
  };
}
