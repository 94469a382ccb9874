/**
 * A zero z of a Jacobi polynomial y, and 1 / (z (1 - z) y'(z)^2), to which its Gauss weight is proportional.
 */
export interface JacobiZero {
  readonly z: number;
  readonly weight: number;
}

/** With the step sizes below, this many Taylor terms reach rounding level. */
const TERMS = 36;

/**
 * The zeros, from z = 0 upwards, of the polynomial of degree n that is orthogonal on [0, 1] for the weight
 * z^near (1 - z)^far. It solves z (1 - z) y'' + (c - s z) y' + l y = 0, and is followed along that equation by
 * Taylor series, after Glaser, Liu and Rokhlin, "A Fast Algorithm for the Calculation of the Roots of Special
 * Functions" (2007). Each zero costs O(1), and those close to 0 keep their relative accuracy.
 *
 * @param count How many zeros to find at most.
 * @param end Where to stop looking. Beyond the last zero the march is unstable.
 */
export function jacobiZeros(n: number, near: number, far: number, count: number, end: number): JacobiZero[] {
  const c = near + 1;
  const s = near + far + 2;
  const l = n * (n + s - 1);
  const zeros: JacobiZero[] = [];
  const terms = new Float64Array(TERMS);

  // The reciprocals of the zeros sum to l / c, so none lies before this start. There the hypergeometric series
  // converges fast; its first term, binomial(n + near, n), gives the marches from both ends one scale.
  let z = c / (2 * l);
  terms[0] = 1;
  for (let k = 1; k <= n; k++) terms[0] += (terms[0] * near) / k;
  for (let k = 0; k + 1 < TERMS; k++)
    terms[k + 1] = (terms[k] * z * (k * (k + s - 1) - l)) / ((k + c) * (k + 1));
  let [value, slope] = polynomialAt(terms, 1);
  slope /= z;

  while (zeros.length < count && z < end) {
    const leading = z * (1 - z);
    const drift = c - s * z;
    // Stay far from both singular points, within a third of an oscillation, and clear of stiffness.
    const next = z + Math.min(z / 4, (1 - z) / 4, 1.5 * Math.sqrt(leading / l), leading / Math.abs(drift));
    const step = next - z;
    terms[0] = value;
    terms[1] = slope * step;
    for (let k = 0; k + 2 < TERMS; k++) {
      const first = (k + 1) * ((1 - 2 * z) * k + drift) * terms[k + 1];
      const zeroth = (l - k * (k + s - 1)) * step * terms[k];
      terms[k + 2] = (-(first + zeroth) * step) / (leading * (k + 1) * (k + 2));
    }
    const [nextValue, nextSlope] = polynomialAt(terms, 1);
    if (value < 0 !== nextValue < 0) {
      const fraction = zeroOf(terms, value / (value - nextValue));
      const zero = z + fraction * step;
      zeros.push({ z: zero, weight: (step / polynomialAt(terms, fraction)[1]) ** 2 / (zero * (1 - zero)) });
    }
    [z, value, slope] = [next, nextValue, nextSlope / step];
  }
  return zeros;
}

/** A polynomial's value and derivative, by Horner's scheme. */
function polynomialAt(coefficients: Float64Array, at: number): [number, number] {
  let value = 0;
  let slope = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    slope = slope * at + value;
    value = value * at + coefficients[k];
  }
  return [value, slope];
}

function zeroOf(coefficients: Float64Array, start: number): number {
  let at = start;
  for (let step = 0, change = 1; step < 20 && Math.abs(change) > 1e-10; step++) {
    const [value, slope] = polynomialAt(coefficients, at);
    change = value / slope;
    at -= change;
  }
  return at;
}
