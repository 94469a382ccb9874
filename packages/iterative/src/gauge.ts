import type { Layout } from "@resolvent/core";
import { addScaled, amplitudes, magnitudes, maxNorm, relativeTo } from "@resolvent/core/toolkit";

/** What the vector of an iteration stands for, which decides how its errors are measured. */
export interface Meaning extends Layout {
  /** The values of the solution, as an affine function of the vector. Default: the vector itself. */
  readonly observe?: (point: Float64Array) => Float64Array;
  /** Whether the residual may have any scale. Otherwise it is u - T(u), and has the scale of u. */
  readonly unscaled?: boolean;
}

/** Sizes relative to max(1, |u|), entry by entry. */
export interface Readings {
  readonly residual: number;
  readonly change: number;
  /** The residual of each unknown that has stayed below 1, relative to the largest that it has been. */
  readonly strictResidual: number;
  /** The factor from residual to error, as far as the last long step has shown it. */
  readonly amplification: number;
  /** max |u|. */
  readonly amplitude: number;
}

/** A shorter step may change the residual by rounding alone, and then says nothing of the derivative. */
export const LONG_STEP = 1e-6;

/** A step that ended at a point, with the change that it made in the residual. */
export interface Move {
  readonly step: Float64Array;
  readonly response: Float64Array;
}

/** Follows the iterates of one run. */
export class Gauge {
  private amplification = 1;
  private peaks?: Float64Array;

  constructor(
    private readonly meaning: Meaning,
    private readonly norm: (vector: ArrayLike<number>) => number,
  ) {}

  read(point: Float64Array, residual: Float64Array, move?: Move): Readings {
    const { observe } = this.meaning;
    const values = observe?.(point) ?? point;
    const sizes = magnitudes(values, this.meaning);
    const observed = (vector: Float64Array): Float64Array =>
      observe ? addScaled(values, -1, observe(addScaled(point, -1, vector))) : vector;
    const relative = (vector: Float64Array): number => this.norm(relativeTo(sizes, vector));

    const change = move ? relative(observed(move.step)) : Infinity;
    if (move && change >= LONG_STEP) this.amplification = change / relative(observed(move.response));
    const defect = observed(residual);
    const reached = amplitudes(
      values.map((value, k) => Math.max(Math.abs(value), Math.abs(defect[k]))),
      this.meaning,
    );
    const peaks = reached.map((size, k) => Math.max(size, this.peaks?.[k] ?? 0));
    this.peaks = peaks;
    return {
      residual: relative(defect),
      change,
      strictResidual: this.norm(peaks.map((peak, k) => (peak > 0 && peak < 1 ? defect[k] / peak : 0))),
      amplification: this.amplification,
      amplitude: maxNorm(values),
    };
  }
}
