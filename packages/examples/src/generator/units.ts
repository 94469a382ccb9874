// Turns a sketch into a problem in random units, on a shifted or mirrored domain.

import type { Problem } from "../cases/case";
import type { Chance } from "./chance";
import { endsOf, type Sketch } from "./recipe";

/** A variable is origin + length X. The length is negative on a mirrored domain. */
export interface Axis {
  readonly origin: number;
  readonly length: number;
  /** Where X is 1. */
  readonly end: number;
}

export interface Units {
  readonly axes: readonly Axis[];
  /** The unit of each unknown, or of the eigenvalues. */
  readonly amplitudes: readonly number[];
}

export const UNKNOWNS: readonly string[] = ["u", "v"];

export function unitsFor({ domain, history, equation }: Sketch, chance: Chance, plain: boolean): Units {
  const { pick, whole, signed } = chance;
  const power = (): number => (plain ? 0 : pick(0, whole(-15, 12), whole(-15, 12)));
  const axis = (): Axis => {
    const shift = plain ? 0 : pick(0, 0, -1, signed(0.1, 3), whole(-100, 100));
    // A history lies to the left, so a delay cannot be mirrored.
    const direction = plain || history ? 1 : pick(1, 1, -1);
    const exponent = power();
    const [origin, end] = [shift, shift + direction].map((place) => Number(`${place.toFixed(3)}e${exponent}`));
    return { origin, end, length: end - origin };
  };
  return {
    axes: domain === "square" ? [axis(), axis()] : [axis()],
    amplitudes: [equation].flat().map(() => Number(`1e${power()}`)),
  };
}

export function placeOn({ origin, length, end }: Axis, place: number): number {
  return place === 1 ? end : origin + length * place;
}

const written = (x: number): string => String(x).replace("Infinity", "inf");
const bracketed = (x: number): string => (x < 0 ? `(${x})` : `${x}`);
const over = (text: string, unit: number): string => (unit === 1 ? text : `(${text}/${bracketed(unit)})`);
const times = (unit: number, text: string): string => (unit === 1 ? text : `${unit}*(${text})`);
const from = (name: string, place: number): string =>
  place === 0 ? name : `(${name} ${place < 0 ? "+" : "-"} ${Math.abs(place)})`;

/** An argument or a limit: a variable, a number, `x - t`, a delay such as `t - 0.3`, or one such as `0.5*t`. */
function argumentOn(axis: Axis, text: string): string {
  const place = Number(text.replace("inf", "Infinity"));
  if (!Number.isNaN(place)) return written(placeOn(axis, place));
  const [variable, lag] = text.split(" - ");
  if (lag === "t") return `${variable} - ${from(lag, axis.origin)}`;
  if (lag) return `${variable} - ${Number(lag) * axis.length}`;
  const [factor, contracted] = text.split("*");
  return contracted && axis.origin !== 0 ? `${axis.origin} + ${factor}*${from(contracted, axis.origin)}` : text;
}

function textIn({ axes, amplitudes }: Units, sketch: Sketch, { spelling }: Chance, text: string): string {
  const axisOf = (name: string): Axis => axes["xt".includes(name) ? 0 : 1];
  const [{ origin, length }] = axes;
  const apart = `(${over(from("x", origin), length)} - ${over(from("t", origin), length)})`;
  const gap = (): string => spelling(over("(x - t)", length), over("(t - x)", -length), apart);
  const distance = (): string =>
    over(spelling("abs(x - t)", "abs(t - x)", "sqrt((x - t)^2)", "(max(x, t) - min(x, t))"), Math.abs(length));

  function reading(_: string, name: string, primes: string, given: string): string {
    const places = given.split(", ").map((place, k) => argumentOn(axes[k], place));
    const value = over(
      `${name}${primes}(${places.join(", ")})`,
      sketch.eigenvalues ? 1 : amplitudes[UNKNOWNS.indexOf(name)],
    );
    return primes && length !== 1 ? `(${bracketed(length)}^${primes.length}*${value})` : value;
  }

  function limits(_: string, dummy: string, lower: string, upper: string): string {
    const axis = axisOf(dummy);
    const ends = (axis.length > 0 ? [lower, upper] : [upper, lower]).map((end) => argumentOn(axis, end));
    const unit = Math.abs(axis.length);
    return `, ${dummy}, ${ends.join(", ")})${unit === 1 ? "" : `/${unit}`}`;
  }

  /** The distance from the far end is written as such, so that it does not cancel. */
  function variable(found: string): string {
    const name = found.replace(/[^XTYS]/g, "").toLowerCase();
    const axis = axisOf(name);
    return found.length === 1
      ? over(from(name, axis.origin), axis.length)
      : over(`(${axis.end} - ${name})`, axis.length);
  }

  return text
    .replace(/\b([uv])('*)\(([^()]*)\)/g, reading)
    .replace(/, ([ts]), ([^,()]+), ([^,()]+)\)/g, limits)
    .replace(/(?<![a-z])\(1 - [XTYS]\)|\b[XTYS]\b/g, variable)
    .replace(/\bD\b/g, gap)
    .replace(/\bR\b/g, distance)
    .replace(/\blambda\b/g, over("lambda", amplitudes[0]));
}

function domainOf(sketch: Sketch, axes: readonly Axis[]): Problem["domain"] {
  const sides = axes.map((axis) =>
    endsOf(sketch)
      .map((end) => placeOn(axis, end))
      .sort((a, b) => a - b)
      .map((end) => (Number.isFinite(end) ? end : written(end))),
  );
  return sides.length === 1 ? sides[0] : sides;
}

export function problemIn(units: Units, sketch: Sketch, chance: Chance): Problem {
  const { amplitudes, axes } = units;
  const { conditions, guess, history, eigenvalues } = sketch;
  const convert = (text: string): string => textIn(units, sketch, chance, text);

  function relation(text: string, k: number): string {
    const sides = text.split(" = ");
    const [left, right] = sides.map(convert);
    const isExplicit = !eigenvalues && sides[0] === `${UNKNOWNS[k]}(x)`;
    return chance.spelling(
      `${isExplicit ? sides[0] : times(amplitudes[k], left)} = ${times(amplitudes[k], right)}`,
      `${left} = ${right}`,
      `${right} - (${left}) = 0`,
    );
  }

  const equations = [sketch.equation].flat().map(relation);
  return {
    equation: equations.length === 1 ? equations[0] : equations,
    domain: domainOf(sketch, axes),
    ...(conditions && { conditions: conditions.map((condition) => relation(condition, 0)) }),
    ...(guess && { guess: times(amplitudes[0], convert(guess)) }),
    ...(history && { history: times(amplitudes[0], convert(history)) }),
    ...(eigenvalues && { count: eigenvalues.length }),
  };
}
