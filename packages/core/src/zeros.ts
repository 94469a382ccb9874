import { type Interval, pointAlong, requireFiniteInterval } from "./interval";

const SCAN = 512;

/** Whether a function is zero at a point but for rounding, judged by its size a short way off. */
export function vanishesAt(compute: (at: number) => number, at: number, reach: number): boolean {
  const nearby = [at - reach, at + reach].map((point) => Math.abs(compute(point))).filter(Number.isFinite);
  const size = Math.max(0, ...nearby);
  return size > 0 && Math.abs(compute(at)) <= 1e-11 * size;
}

/**
 * The isolated zeros and changes of sign that a scan of an interval finds, to the last bit, in increasing
 * order.
 */
export function zerosOf(compute: (at: number) => number, interval: Interval): number[] {
  requireFiniteInterval(interval);
  const points: number[] = [];
  for (let k = 0; k <= SCAN; k++) {
    const at = pointAlong(interval, k / SCAN);
    const before = k > 0 ? points[points.length - 1] : Number.NaN;
    if (before < 0 && at > 0) points.push(0);
    if (at !== before) points.push(at);
  }
  const last = points.length - 1;
  const values = points.map((at) => compute(at));
  const isZero = values.map((value) => value === 0);
  for (const k of [0, last]) isZero[k] = vanishesAt(compute, points[k], (interval[1] - interval[0]) / SCAN);

  const zeros: number[] = [];
  for (let k = 0; k <= last; k++) {
    if (isZero[k]) {
      if (k === 0 || k === last || !isZero[k - 1] || !isZero[k + 1]) zeros.push(points[k]);
    } else if (k < last && !isZero[k + 1] && Math.sign(values[k]) * Math.sign(values[k + 1]) < 0)
      zeros.push(bisect(compute, points[k], points[k + 1]));
  }
  return zeros;
}

function bisect(compute: (at: number) => number, from: number, to: number): number {
  const sign = Math.sign(compute(from));
  let [low, high] = [from, to];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (Math.sign(compute(middle)) === sign) low = middle;
    else high = middle;
  }
  return Math.abs(compute(low)) < Math.abs(compute(high)) ? low : high;
}
