import type { Range } from "../problem/pieces";

/** However large its error, a function is drawn as it is if it varies by more than this share of its size. */
const NOT_FLAT = 1e-6;
const ROUNDING = 1e-13;

/**
 * The least and the greatest finite value, kept far enough apart that mere error does not fill a picture.
 *
 * @param error The absolute error of the values.
 */
export function extentOf(values: readonly number[], error: number): Range {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [-1, 1];
  const low = finite.reduce((least, value) => Math.min(least, value));
  const high = finite.reduce((most, value) => Math.max(most, value));
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size <= Math.min(error, NOT_FLAT)) return [-0.1, 0.1];
  const isConstant = high - low <= Math.max(Math.min(error, NOT_FLAT * size), ROUNDING * size);
  return isConstant ? [low - size / 10, high + size / 10] : [low, high];
}

export function tickLabel(value: number): string {
  const tidy = Number(value.toPrecision(13));
  const isPlain = tidy === 0 || (Math.abs(tidy) >= 1e-4 && Math.abs(tidy) < 1e6);
  return (isPlain ? String(tidy) : tidy.toExponential()).replace(/^-/, "−");
}

/** The room that the labels of an axis need, in pixels. */
export function labelWidth([low, high]: Range): number {
  const step = 10 ** Math.floor(Math.log10((high - low) / 4));
  const labels = [low, high].flatMap((end) =>
    [0, 1].map((k) => tickLabel((Math.round(end / step) + k) * step)),
  );
  return 18 + 7.5 * Math.max(...labels.map(({ length }) => length));
}
