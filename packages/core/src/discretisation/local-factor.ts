import { notFinite } from "../errors";
import type { Point, Term } from "../problem/types";
import { call, partial, type Variadic } from "./user-function";

/** The factor g(t, u(t), ...) of a linear or Hammerstein term, at numbered points. */
export interface LocalFactor {
  /** @param samples For each unknown, its values at the points. */
  values(samples: readonly Float64Array[]): Float64Array;
  /** The derivatives by one of the term's readings. */
  slopes(samples: readonly Float64Array[], reading: number): Float64Array;
}

/** A term's nonlinearity and its slopes, on whole arrays of samples. */
export function localFactor<P extends Point>(
  { reads, nonlinearity, partials }: Term<P>,
  pointAt: (index: number) => P,
): LocalFactor {
  if (!nonlinearity) {
    const ones = ([{ length }]: readonly Float64Array[]): Float64Array => new Float64Array(length).fill(1);
    return { values: reads.length > 0 ? (samples) => samples[reads[0].unknown] : ones, slopes: ones };
  }
  const callee = nonlinearity as Variadic;

  function tabulate(what: string, samples: readonly Float64Array[], of: Of): Float64Array {
    const readings = reads.map(({ unknown }) => samples[unknown]);
    const args: number[] = new Array(1 + reads.length).fill(0);
    const results = new Float64Array(samples[0].length);
    for (let index = 0; index < results.length; index++) {
      args[0] = pointAt(index) as number;
      for (let k = 0; k < readings.length; k++) args[1 + k] = readings[k][index];
      const result = of(args);
      if (!Number.isFinite(result))
        throw notFinite(what, result, { t: args[0], ...(reads[0] && { u: args[1] }) });
      results[index] = result;
    }
    return results;
  }

  return {
    values: (samples) => tabulate("The nonlinearity", samples, (args) => call(callee, args)),
    slopes: (samples, reading) =>
      tabulate("The nonlinearity's derivative", samples, (args) =>
        partial(callee, partials?.[reading] as Variadic | undefined, args, 1 + reading),
      ),
  };
}

type Of = (args: number[]) => number;
