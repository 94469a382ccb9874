// Numbers for a table, each to the digits that its own error supports.

import { type Complex, InputError } from "@resolvent/core";
import { modulus } from "./value-errors";
import { written } from "./values";

/** A number with an estimate of its absolute error, if there is one. */
interface Measured {
  readonly value: number | Complex;
  readonly error?: number;
}

/** The last of the sixteen digits of a double is rounding. */
const PRECISION = 1e-15;
/** Fixed point is for numbers below this size, */
const LARGEST_FIXED = 1e6;
/** in a column that has one of at least this size, */
const SMALLEST_FIXED = 1e-3;
/** and with no more decimals than such a one can have. */
const MOST_DECIMALS = 18;
/** A value with fewer decimals than this, and fewer digits, would pass for a round number or for zero. */
const FEWEST_DIGITS = 2;

function isEntry(entry: { readonly value?: number | Complex } | undefined): boolean {
  return typeof entry?.value === "number" || Array.isArray(entry?.value);
}

/**
 * A column of a table. Each value has the digits that its `error` supports, in fixed point unless it needs an exponent.
 * One that has hardly any is written with its error, as `0.75 ± 0.3`. Spaces pad the texts so that their points align.
 *
 * @example
 * import { formatColumn } from "resolvent";
 * formatColumn([{ value: Math.PI, error: 2e-5 }])[0]; // => "3.1416"
 * formatColumn([{ value: Math.PI * 1e-19, error: 2e-24 }])[0]; // => "3.1416e-19"
 */
export function formatColumn(
  entries: readonly { readonly value: number | Complex; readonly error?: number }[],
): string[] {
  if (!Array.isArray(entries as unknown) || !entries.every(isEntry))
    throw new InputError(
      "invalid-option",
      "formatColumn needs a list of objects, each with a value and its error.",
    );
  const size = largest(entries.map(({ value }) => finiteSize(value)));
  const places = entries.map((entry) => decimalsOf(entry, size));
  const isOrdinary = size >= SMALLEST_FIXED;
  // A value that is zero within a minute error needs no more decimals than its neighbours have.
  const widest = largest(places.filter((decimals) => decimals <= MOST_DECIMALS)) || -Math.log10(PRECISION);
  const isZero = (x: number, decimals: number): boolean => Math.abs(x) <= 10 ** -decimals / 2;
  const areAllZero = entries.every(({ value }, row) => isZero(finiteSize(value), places[row]));
  const isVague = places.map(
    (decimals) => decimals < FEWEST_DIGITS && size < 10 ** (FEWEST_DIGITS - 1 - decimals),
  );

  function textOf(x: number, row: number): string {
    const decimals = places[row];
    if (!Number.isFinite(x)) return written(x);
    if (isVague[row]) return brieflyWritten(x, FEWEST_DIGITS);
    if (isZero(x, decimals)) {
      if ((isOrdinary || areAllZero) && decimals >= 0) return (0).toFixed(Math.min(decimals, widest));
      return Number.isFinite(decimals) ? `0e${decimals > 0 ? "-" : "+"}${Math.abs(decimals)}` : "0";
    }
    const fits = Math.abs(x) < LARGEST_FIXED && decimals >= 0 && decimals <= MOST_DECIMALS;
    return isOrdinary && fits ? x.toFixed(decimals) : withExponent(x, decimals);
  }

  const parts = entries.map(({ value }) => [value].flat());
  const real = alignedAtPoint(parts.map(([re], row) => textOf(re, row)));
  const imaginary = parts.map(([, im], row) => (im === undefined ? "" : textOf(im, row)));
  const magnitudes = alignedAtPoint(
    imaginary.map((text) => text && `${text.replace(/^-/, "")}${/\d$/.test(text) ? "" : " "}i`),
  );
  const texts = entries.map(({ value, error = 0 }, row) => {
    const sign = imaginary[row].startsWith("-") ? "-" : "+";
    const number = imaginary[row] ? `${real[row]} ${sign} ${magnitudes[row]}` : real[row];
    return isVague[row] && Number.isFinite(modulus(value)) ? `${number} ± ${brieflyWritten(error, 2)}` : number;
  });
  const width = largest(texts.map(({ length }) => length));
  return texts.map((text) => text.padEnd(width));
}

function largest(numbers: readonly number[]): number {
  return numbers.reduce((most, number) => Math.max(most, number), 0);
}

function finiteSize(value: number | Complex): number {
  return Math.hypot(...[value].flat().filter(Number.isFinite));
}

/** The place of the last digit whose unit is at least the error: 2 for hundredths, and -2 for hundreds. */
function decimalsOf({ value, error }: Measured, columnSize: number): number {
  const resolution = Math.max(error ?? PRECISION * Math.min(1, columnSize), PRECISION * finiteSize(value));
  // The logarithm of a power of ten may be off by rounding.
  return Math.floor(1e-9 - Math.log10(resolution));
}

function withExponent(x: number, decimals: number): string {
  const digitsOf = (number: number): number => Number(number.toExponential().split("e")[1]) + decimals;
  // Rounding may carry into the next power of ten, also from just below the unit of the last digit.
  const rounded = Number(digitsOf(x) < 0 ? `${Math.sign(x)}e${-decimals}` : x.toExponential(digitsOf(x)));
  return Number.isFinite(rounded) ? rounded.toExponential(digitsOf(rounded)) : x.toExponential(digitsOf(x));
}

function brieflyWritten(x: number, digits: number): string {
  if (x === 0 || !Number.isFinite(x)) return written(x);
  const isPlain = Math.abs(x) >= SMALLEST_FIXED && Math.abs(x) < 10 ** digits;
  return isPlain ? x.toPrecision(digits) : x.toExponential(digits - 1);
}

/** Pads texts to one length, with their whole parts ending in one place. */
function alignedAtPoint(texts: readonly string[]): string[] {
  const wholes = texts.map((text) => text.search(/[.e ]|(?<=\d)i|$/));
  const before = largest(wholes);
  const after = largest(texts.map((text, row) => text.length - wholes[row]));
  return texts.map((text, row) => (" ".repeat(before - wholes[row]) + text).padEnd(before + after));
}
