/** The sum of coefficients[k] x^k, by Horner's scheme. */
export function polynomialAt(coefficients: readonly number[] | Float64Array, x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}
