// Measured samples as a function that an equation can name.

import { InputError, type Interval } from "@resolvent/core";
import { lazily, maxNorm } from "@resolvent/core/toolkit";
import type { Sampled } from "../algebra/operations";
import { CONSTANT_NAMES, FUNCTION_NAMES, type Parameters } from "../notation/names";
import { NAME } from "../notation/tokens";
import { cubicSpline } from "./spline";

/** Pairs [x, value], in any order. */
export type Samples = readonly (readonly number[])[];

export const MAX_SAMPLES = 100_000;
const MAX_DATA_FUNCTIONS = 16;
/** A range whose ends were written to ten digits still covers the domain that it was meant to. */
const SLACK = 1e-9;

export interface DataFunction {
  readonly name: string;
  readonly range: Interval;
  readonly count: number;
  /** The function, which is NaN outside its range, or one of its derivatives. */
  operation(order: number): Sampled;
  covers(x: number): boolean;
  /** How far the spline through every second sample misses the others. */
  readonly misfit: number;
  /** The likely error of the spline, relative to max(1, |value|). */
  readonly uncertainty: number;
  /** Whether an argument depends on an unknown, so that only the solve can show if the range suffices. */
  followsUnknown?: boolean;
  /** The latest argument that lay outside the range. */
  stray?: number;
}

export type DataFunctions = ReadonlyMap<string, DataFunction>;

const invalid = (message: string): InputError => new InputError("invalid-option", message);

export function dataFunctionsOf(given: unknown, parameters: Parameters): DataFunctions {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw invalid('data must map names to samples, as in {"g": [[0, 1], [0.5, 1.2], [1, 2]]}.');
  const entries = Object.entries(given);
  requireFewFunctions(entries.length);
  return new Map(
    entries.map(([name, samples], index) => {
      if (name.match(NAME)?.[0] !== name) throw invalid(`${JSON.stringify(name)} cannot be the name of data.`);
      if ([...FUNCTION_NAMES, ...CONSTANT_NAMES].includes(name) || parameters.has(name))
        throw invalid(`${name} already has a meaning. Give the data another name.`);
      return [name, dataFunction(name, index, sorted(name, samples))];
    }),
  );
}

export function requireFewFunctions(count: number): void {
  if (count > MAX_DATA_FUNCTIONS)
    throw new InputError("limit-exceeded", `data may hold at most ${MAX_DATA_FUNCTIONS} functions.`);
}

/** The samples in increasing order, each once. */
function sorted(name: string, given: unknown): Samples {
  if (!Array.isArray(given)) throw invalid(`The data ${name} must be a list of pairs [x, value].`);
  if (given.length > MAX_SAMPLES)
    throw new InputError("limit-exceeded", `The data ${name} may have at most ${MAX_SAMPLES} samples.`);
  const faulty = given.findIndex(
    (one) => !Array.isArray(one) || one.length !== 2 || !one.every(Number.isFinite),
  );
  if (faulty >= 0) throw invalid(`Sample ${faulty + 1} of ${name} must be two finite numbers, [x, value].`);
  const samples = [...(given as Samples)]
    .sort(([left], [right]) => left - right)
    .filter(([x, value], k, all) => {
      if (k === 0 || all[k - 1][0] !== x) return true;
      if (all[k - 1][1] === value) return false;
      throw invalid(`The data ${name} have two values at ${x}. Keep one, or their mean.`);
    });
  if (samples.length < 2) throw invalid(`The data ${name} need samples at two points or more.`);
  return samples;
}

function dataFunction(name: string, index: number, samples: Samples): DataFunction {
  const [knots, values] = [0, 1].map((column) => samples.map((sample) => sample[column]));
  const spline = cubicSpline(knots, values);
  const [from, to] = [knots[0], knots[knots.length - 1]];
  const slack = SLACK * (to - from);
  const misfit = misfitOf(knots, values);
  const data: DataFunction = {
    name,
    range: [from, to],
    count: knots.length,
    misfit,
    // At order 4, all the samples interpolate 16 times as well as every second one.
    uncertainty: misfit / 16 / Math.max(1, maxNorm(values)),
    covers: (x) => x >= from - slack && x <= to + slack,
    operation: lazily((order) => ({
      key: `data${index}.${order}`,
      name,
      at(x) {
        if (data.covers(x)) return spline(x, order);
        if (!Number.isNaN(x)) data.stray = x;
        return Number.NaN;
      },
      derivative: () => data.operation(order + 1),
    })),
  };
  return data;
}

function misfitOf(knots: readonly number[], values: readonly number[]): number {
  const isKept = (_: number, k: number): boolean => k % 2 === 0 || k === knots.length - 1;
  const coarse = cubicSpline(knots.filter(isKept), values.filter(isKept));
  return maxNorm(knots.map((knot, k) => coarse(knot, 0) - values[k]));
}
