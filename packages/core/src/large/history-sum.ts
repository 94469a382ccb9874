// The sums y_n = sum over k < n of W_(n-k) g_k, where g_n is known only once y_n is, in O(N log^2 N): Hairer, Lubich
// and Schlichte, "Fast Numerical Solution of Nonlinear Volterra Convolution Equations" (1985). The triangle of the
// pairs (n, k) is tiled by squares that grow away from the diagonal, and each square is one FFT product. Squares of
// one size that stand in a row share their transforms.

import { type Controls, throwIfAborted } from "../method/controls";
import type { BlockToeplitz } from "./block-toeplitz";

/** A transform may err this many times more than a direct sum would. */
const EXCESS = 32;

export class HistorySum {
  /** Block n is complete once n blocks have been appended. */
  readonly sums: Float64Array;
  private readonly sources: Float64Array;
  private readonly sizes: Float64Array;
  /** A square smaller than this is summed directly. */
  private readonly shortest: number;
  /** The factor by which the squares grow. A larger one trades transforms for products of spectra. */
  private readonly growth: number;
  /** For each size, the transformed sources of the latest row of squares. */
  private readonly rows = new Map<number, Float64Array[]>();
  private known = 0;

  /** @param opening What the sums hold at the outset. They take it over. */
  constructor(
    private readonly matrix: BlockToeplitz,
    private readonly controls: Controls,
    opening?: Float64Array,
  ) {
    const { count, order } = matrix;
    this.sums = opening ?? new Float64Array(count * order);
    this.sources = new Float64Array(count * order);
    this.sizes = new Float64Array(count);
    this.shortest = order < 4 ? 32 : order < 12 ? 16 : 8;
    this.growth = order < 4 ? 8 : order < 12 ? 4 : 2;
  }

  /**
   * Takes the next block of g from a vector.
   *
   * @param floor Errors of rounding in a number of this size do not matter.
   */
  append(vector: Float64Array, first: number, floor: number): void {
    const { matrix, sources, shortest } = this;
    let size = 0;
    for (let k = 0; k < matrix.order; k++) {
      sources[this.known * matrix.order + k] = vector[first + k];
      size = Math.max(size, Math.abs(vector[first + k]));
    }
    this.sizes[this.known] = size;
    const next = ++this.known;
    if (next === matrix.count) return;
    if (next % shortest === 0) this.addRow(next, floor);
    else matrix.addDirectly(sources, next - (next % shortest), next, this.sums, next);
  }

  /** Adds the row of squares that ends on the diagonal at `target`. */
  private addRow(target: number, floor: number): void {
    const { matrix, sources, growth } = this;
    let length = this.shortest;
    while (target % (length * growth) === 0) length *= growth;
    const first = target - (target % (length * growth));
    const squares = (target - first) / length;
    const row = this.rows.get(length) ?? [];
    this.rows.set(length, row);
    row[squares - 1] = matrix.transformed(sources, target - length, length, row[squares - 1]);
    const verdict = this.judge(first, target, target, length, floor);
    if (verdict === "even") matrix.addByTransform(row.slice(0, squares), first, this.sums, target, length);
    for (let source = first; verdict === "uneven" && source < target; source += length)
      this.addSquare(source, target, length, floor);
  }

  /** Adds one square, and quarters it if it is uneven. */
  private addSquare(source: number, target: number, length: number, floor: number): void {
    const { matrix, sources, sums } = this;
    if (target >= matrix.count) return;
    if (length < this.shortest) {
      for (let one = target; one < Math.min(target + length, matrix.count); one++)
        matrix.addDirectly(sources, source, source + length, sums, one);
      return;
    }
    const verdict = this.judge(source, source + length, target, length, floor);
    if (verdict === "even")
      matrix.addByTransform([matrix.transformed(sources, source, length)], source, sums, target, length);
    if (verdict !== "uneven") return;
    const half = length / 2;
    for (const from of [source, source + half]) {
      for (const to of [target, target + half]) this.addSquare(from, to, half, floor);
    }
  }

  /**
   * A transform spreads its rounding evenly, in proportion to its largest terms. Where the kernel or the solution
   * grows or decays, that would swamp the smaller of the sums that the sources from `first` up to `end` give.
   */
  private judge(
    first: number,
    end: number,
    target: number,
    length: number,
    floor: number,
  ): "zero" | "even" | "uneven" {
    const { matrix, sizes } = this;
    throwIfAborted(this.controls);
    const last = Math.min(target + length, matrix.count) - 1;
    const [weight, typicalWeight] = totalAndTypical(matrix.norms, target - end + 1, last - first + 1);
    const [mass, typicalSource] = totalAndTypical(sizes, first, end);
    const noise = Math.min(weight * typicalSource, mass * typicalWeight);
    if (noise === 0) return "zero";
    const isEven = (one: number): boolean => noise <= EXCESS * this.magnitudeAt(one, first, end);
    return noise <= EXCESS * floor || [target, (target + last) >> 1, last].every(isEven) ? "even" : "uneven";
  }

  /** The sum of the sizes of the terms that some sources give to one target. */
  private magnitudeAt(target: number, first: number, end: number): number {
    const { sizes, matrix } = this;
    let sum = 0;
    for (let k = first; k < end; k++) sum += matrix.norms[target - k] * sizes[k];
    return sum;
  }
}

/** The sum of some sizes, and a bound on their root mean square that cannot overflow. */
function totalAndTypical(sizes: Float64Array, first: number, end: number): [number, number] {
  let total = 0;
  let largest = 0;
  for (let k = first; k < end; k++) {
    total += sizes[k];
    if (sizes[k] > largest) largest = sizes[k];
  }
  return [total, Math.sqrt(total / (end - first)) * Math.sqrt(largest)];
}
