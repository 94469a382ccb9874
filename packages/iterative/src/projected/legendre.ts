// Legendre polynomials and their Gauss rules on [-1, 1], in any arithmetic.

import { gaussLegendre, gaussLobatto } from "@resolvent/core";
import type { Arithmetic } from "./arithmetic";

export interface Sample<T> {
  readonly node: T;
  readonly weight: T;
}

/** The values of P_0 to P_degree at a point, by Bonnet's recurrence. */
export function legendreValues<T>(arithmetic: Arithmetic<T>, degree: number): (s: T) => T[] {
  const { from, add, subtract, multiply, divide } = arithmetic;
  const ratios = Array.from({ length: degree }, (_, k) => divide(from(k), from(k + 1)));
  const one = from(1);
  return (s) => {
    const values = [one];
    for (let k = 0; k < degree; k++) {
      const product = multiply(s, values[k]);
      values.push(k === 0 ? product : add(product, multiply(ratios[k], subtract(product, values[k - 1]))));
    }
    return values;
  };
}

/** P_n at a point, and (1 - s^2) P_n' / n, which is P_(n-1) - s P_n. */
function withSlope<T>(arithmetic: Arithmetic<T>, n: number): (s: T) => [value: T, slope: T] {
  const valuesAt = legendreValues(arithmetic, n);
  return (s) => {
    const values = valuesAt(s);
    return [values[n], arithmetic.subtract(values[n - 1], arithmetic.multiply(s, values[n]))];
  };
}

/** Newton's method from a root in doubles. Each step doubles the digits. */
function polished<T>({ digits, from, subtract }: Arithmetic<T>, root: number, correction: (s: T) => T): T {
  let s = from(root);
  for (let correct = 15; correct < digits; correct = 2 * correct - 3) s = subtract(s, correction(s));
  return s;
}

export function gaussSamples<T>(arithmetic: Arithmetic<T>, points: number): Sample<T>[] {
  const { from, subtract, multiply, divide } = arithmetic;
  const legendre = withSlope(arithmetic, points);
  const complement = (s: T): T => subtract(from(1), multiply(s, s));
  return Array.from(gaussLegendre({ points }).on([-1, 1]).nodes, (root) => {
    const node = polished(arithmetic, root, (s) => {
      const [value, slope] = legendre(s);
      return divide(multiply(value, complement(s)), multiply(from(points), slope));
    });
    const slope = multiply(from(points), legendre(node)[1]);
    return { node, weight: divide(multiply(from(2), complement(node)), multiply(slope, slope)) };
  });
}

/** The degree + 1 Lobatto nodes: the zeros of (1 - s^2) P', whose derivative is -degree (degree + 1) P. */
export function lobattoSamples<T>(arithmetic: Arithmetic<T>, degree: number): Sample<T>[] {
  const { from, multiply, divide } = arithmetic;
  const legendre = withSlope(arithmetic, degree);
  return Array.from(gaussLobatto({ points: degree + 1 }).on([-1, 1]).nodes, (root) => {
    const node = polished(arithmetic, root, (s) => {
      const [value, slope] = legendre(s);
      return divide(slope, multiply(from(-degree - 1), value));
    });
    const [value] = legendre(node);
    return { node, weight: divide(from(2), multiply(from(degree * (degree + 1)), multiply(value, value))) };
  });
}
