// Calls of the functions that take a varying number of arguments: nonlinearities, integrands and outer
// functions.

/** The leading arguments are points, and so lists in a box. They are only passed on. */
export type Variadic = (...args: number[]) => number;

/** `callee(...args)`, which is several times slower than a plain call. */
export function call(callee: Variadic, args: readonly number[]): number {
  if (args.length === 2) return callee(args[0], args[1]);
  if (args.length === 3) return callee(args[0], args[1], args[2]);
  return callee(...args);
}

const STEP = Math.cbrt(Number.EPSILON);
/**
 * The step stops shrinking with the argument here, where it still leaves seven digits of a slope of order 1.
 */
const SMALL_ARGUMENT = 1e-3;

/** The step of a central difference about a value. */
export function differenceStep(centre: number, smallest: number = SMALL_ARGUMENT): number {
  return STEP * Math.max(Math.abs(centre), smallest);
}

/**
 * The derivative by one argument: the user's own where that is finite, and otherwise a central difference, or a
 * one-sided one at the edge of the function's domain. It steers Newton's method and has no part in the root.
 */
export function partial(callee: Variadic, exact: Variadic | undefined, args: number[], index: number): number {
  const given = exact ? call(exact, args) : Number.NaN;
  if (Number.isFinite(given)) return given;
  const centre = args[index];
  const step = differenceStep(centre);
  args[index] = centre + step;
  const above = call(callee, args);
  args[index] = centre - step;
  const below = call(callee, args);
  args[index] = centre;
  if (Number.isFinite(above - below)) return (above - below) / (2 * step);
  const value = call(callee, args);
  return Number.isFinite(above) ? (above - value) / step : (value - below) / step;
}
