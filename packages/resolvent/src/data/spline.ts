import { cellOf } from "@resolvent/core/toolkit";

/** A derivative of a piecewise polynomial, at a point; order 0 is its value. */
export type Piecewise = (x: number, order: number) => number;

/**
 * The cubic spline through values at increasing knots, with the not-a-knot end conditions. It has two continuous
 * derivatives, reproduces cubics, and has order 4 up to the ends. Through two or three points it is their polynomial.
 */
export function cubicSpline(knots: readonly number[], values: readonly number[]): Piecewise {
  const widths = knots.slice(1).map((knot, k) => knot - knots[k]);
  const chords = widths.map((width, k) => (values[k + 1] - values[k]) / width);
  const slopes = knots.length > 3 ? splineSlopes(widths, chords) : polynomialSlopes(widths, chords);
  return (x, order) => {
    const k = cellOf(knots, x);
    const step = x - knots[k];
    const excess = (slopes[k] + slopes[k + 1] - 2 * chords[k]) / widths[k];
    const cubic = excess / widths[k];
    const quadratic = (chords[k] - slopes[k]) / widths[k] - excess;
    if (order === 0) return values[k] + step * (slopes[k] + step * (quadratic + step * cubic));
    if (order === 1) return slopes[k] + step * (2 * quadratic + 3 * step * cubic);
    return order === 2 ? 2 * quadratic + 6 * step * cubic : order === 3 ? 6 * cubic : 0;
  };
}

function polynomialSlopes([left, right]: readonly number[], [first, second]: readonly number[]): number[] {
  if (right === undefined) return [first, first];
  const bend = (second - first) / (left + right);
  return [first - bend * left, first + bend * left, second + bend * right];
}

/** The slopes solve a tridiagonal system, which needs no pivoting; see de Boor, "A Practical Guide to Splines". */
function splineSlopes(widths: readonly number[], chords: readonly number[]): number[] {
  const last = widths.length;
  const notAKnot = (outer: number, inner: number): { own: number; next: number; right: number } => {
    const [near, far] = [widths[outer], widths[inner]];
    const right = ((3 * near + 2 * far) * far * chords[outer] + near ** 2 * chords[inner]) / (near + far);
    return { own: far, next: near + far, right };
  };
  const [start, end] = [notAKnot(0, 1), notAKnot(last - 1, last - 2)];
  const lower = [0, ...widths.slice(1), end.next];
  const upper = [start.next, ...widths.slice(0, -1)];
  const diagonal = [start.own, ...widths.slice(1).map((width, k) => 2 * (widths[k] + width)), end.own];
  const slopes = [
    start.right,
    ...widths.slice(1).map((width, k) => 3 * (width * chords[k] + widths[k] * chords[k + 1])),
    end.right,
  ];
  for (let k = 1; k <= last; k++) {
    const factor = lower[k] / diagonal[k - 1];
    diagonal[k] -= factor * upper[k - 1];
    slopes[k] -= factor * slopes[k - 1];
  }
  slopes[last] /= diagonal[last];
  for (let k = last - 1; k >= 0; k--) slopes[k] = (slopes[k] - upper[k] * slopes[k + 1]) / diagonal[k];
  return slopes;
}
