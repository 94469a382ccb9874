/** Stirling's series for log Gamma beyond its leading terms: B_2k / (2k (2k - 1)), k = 1..7. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
/** From here on the series is exact to rounding. */
const ASYMPTOTIC = 10;

function stirlingRemainder(z: number): number {
  return STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (z * z), 0) / z;
}

/** Euler's B(p, q), the integral of s^(p-1) (1-s)^(q-1) over [0, 1], for positive p and q. */
export function betaFunction(p: number, q: number): number {
  if (p === 1 || q === 1) return 1 / (p * q);
  if (Number.isInteger(p)) return (betaFunction(p - 1, q) * (p - 1)) / (p + q - 1);
  if (Number.isInteger(q)) return betaFunction(q, p);
  if (Math.min(p, q) < ASYMPTOTIC) {
    return (betaFunction(Math.min(p, q) + 1, Math.max(p, q)) * (p + q)) / Math.min(p, q);
  }
  const sum = p + q;
  const leading = Math.sqrt((2 * Math.PI) / sum) * (p / sum) ** (p - 0.5) * (q / sum) ** (q - 0.5);
  return leading * Math.exp(stirlingRemainder(p) + stirlingRemainder(q) - stirlingRemainder(sum));
}

/** Euler's Gamma(z), for positive z. */
export function gammaFunction(z: number): number {
  if (z < ASYMPTOTIC) return gammaFunction(z + 1) / z;
  return Math.sqrt((2 * Math.PI) / z) * (z / Math.E) ** z * Math.exp(stirlingRemainder(z));
}
