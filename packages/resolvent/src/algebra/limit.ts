export type Numeric = (...args: number[]) => number;

/** A step that changes only an argument that is exactly 0, and whose fourth power is still a normal number. */
const INFINITESIMAL = 1e-60;

/**
 * The limit of a function where its formula is NaN, such as x log(x) at 0 or sin(x t) / (x t) on an axis. It is
 * the value a tiny step away, if a moderate step confirms it and the two sides agree; otherwise it is NaN.
 *
 * @param directions The ways in which the arguments can move together.
 * @param lengths Those of the arguments' ranges, as far as they are known.
 */
export function limitOf(
  compute: Numeric,
  args: readonly number[],
  directions: readonly (readonly number[])[],
  lengths: readonly number[],
): number {
  const size = Math.max(...args.map(Math.abs));
  // A range may be many times the length on which the function varies, or a small part of it.
  const units = [size, ...lengths.flatMap((length) => [length, length / 100]), 1].filter((unit) => unit > 0);
  for (const direction of directions) {
    const after = (step: number): number => compute(...args.map((arg, k) => arg + step * direction[k]));
    const sides = [1, -1].flatMap((side) => {
      const close = [INFINITESIMAL, 2 * Number.EPSILON * size]
        .map((step) => after(side * step))
        .find(Number.isFinite);
      const confirms = (unit: number): boolean => agree(close ?? Number.NaN, after(side * 1e-7 * unit), 0.02);
      return close !== undefined && units.some(confirms) ? [close] : [];
    });
    if (sides.length > 0 && agree(sides[0], sides[sides.length - 1], 1e-9)) return sides[0];
  }
  return Number.NaN;
}

function agree(left: number, right: number, tolerance: number): boolean {
  return Math.abs(left - right) <= tolerance * Math.max(1, Math.abs(left));
}
