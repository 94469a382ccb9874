// The factor of an integrand that holds the unknowns.

import type { Term } from "@resolvent/core";
import { call, notFinite } from "@resolvent/core/engine";
import { partial, type Variadic } from "@resolvent/core/toolkit";
import { zeros } from "../arrays";
import type { Derivative } from "./argument";
import type { Readings } from "./readings";

/** A term's factor as a function of its readings. Write x and those into `args`, and then call. */
export class FactorFunction {
  readonly args: number[];
  /** Where the readings begin in the arguments. */
  readonly first: number;
  private readonly callee: Variadic | undefined;

  constructor(private readonly term: Term) {
    this.callee = term.integrand ?? term.nonlinearity;
    this.first = term.integrand ? 2 : 1;
    this.args = new Array(this.first + term.reads.length).fill(0.5);
  }

  /** @param optional Whether a value that is not finite may be returned. */
  value(t: number, optional: boolean): number {
    const { callee, args, first } = this;
    if (!callee) return args[first] ?? 1;
    args[first - 1] = t;
    const value = call(callee, args);
    if (optional || Number.isFinite(value)) return value;
    throw this.refusal("", value);
  }

  slope(t: number, reading: number, optional: boolean): number {
    const { callee, args, first } = this;
    if (!callee) return 1;
    args[first - 1] = t;
    const slope = partial(callee, this.term.partials?.[reading] as Variadic | undefined, args, first + reading);
    if (optional || Number.isFinite(slope)) return slope;
    throw this.refusal("'s derivative", slope);
  }

  private refusal(suffix: string, value: number): Error {
    const { args, first, term } = this;
    return notFinite(`The ${term.integrand ? "integrand" : "nonlinearity"}${suffix}`, value, {
      ...(term.integrand && { x: args[0] }),
      t: args[first - 1],
      ...(term.reads[0] && { u: args[first] }),
    });
  }
}

/** A term's factor at a list of points, to which more can be added until it is first evaluated. */
export class FactorValues {
  readonly x: number[] = [];
  readonly t: number[] = [];
  /** Whether the factor may have no value at each point. */
  readonly optional: boolean[] = [];
  private readonly factor: FactorFunction;

  /** @param readings One for each of the term's, at the same points. */
  constructor(
    term: Term,
    readonly readings: readonly Readings[],
  ) {
    this.factor = new FactorFunction(term);
  }

  addPoint(x: number, t: number, optional: boolean): void {
    this.x.push(x);
    this.t.push(t);
    this.optional.push(optional);
  }

  valuesAt(values: Float64Array): Float64Array {
    return this.tabulated(this.read(values), -1);
  }

  /** The rows of the derivative are the points. */
  derivativeAt(values: Float64Array): Derivative {
    const { readings } = this;
    const read = this.read(values);
    const slopes = readings.map((_, reading) => this.tabulated(read, reading));
    return {
      times: (change, version) => {
        const sums = zeros(this.t.length);
        for (let reading = 0; reading < readings.length; reading++) {
          const [own, slope] = [readings[reading].times(change, version), slopes[reading]];
          for (let k = 0; k < sums.length; k++) sums[k] += slope[k] * own[k];
        }
        return sums;
      },
      addRow(point, factor, gradient) {
        for (let reading = 0; reading < readings.length; reading++)
          readings[reading].addRow(point, factor * slopes[reading][point], gradient);
      },
    };
  }

  private read(values: Float64Array): Float64Array[] {
    return this.readings.map((one) => one.valuesAt(values));
  }

  /** The factor at every point; or if a reading is named, its slope by that. */
  private tabulated(read: readonly Float64Array[], reading: number): Float64Array {
    const { factor, x, t, optional } = this;
    const { args, first } = factor;
    const results = zeros(t.length);
    for (let k = 0; k < results.length; k++) {
      args[0] = x[k];
      for (let j = 0; j < read.length; j++) args[first + j] = read[j][k];
      results[k] = reading < 0 ? factor.value(t[k], optional[k]) : factor.slope(t[k], reading, optional[k]);
    }
    return results;
  }
}
