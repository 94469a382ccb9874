// Kernels and integrals, each in several ways that are equal in exact arithmetic.

import type { Chance } from "./chance";

/** exp(-rate D). */
export function decay({ spelling }: Chance, rate: number): string {
  return spelling(
    `exp(-${rate}*D)`,
    `exp(-${rate}*X)*exp(${rate}*T)`,
    `exp(${rate}*T)/exp(${rate}*X)`,
    `(1/exp(${rate}*D))`,
    `e^(-${rate}*D)`,
  );
}

/** cos(frequency D). */
export function cosine({ spelling }: Chance, frequency: number): string {
  return spelling(
    `cos(${frequency}*D)`,
    `cos(${frequency}*R)`,
    `(cos(${frequency}*X)*cos(${frequency}*T) + sin(${frequency}*X)*sin(${frequency}*T))`,
    `(1 - 2*sin(${frequency}*D/2)^2)`,
  );
}

/** base^-exponent, for a positive base. */
export function pole({ spelling }: Chance, base: string, exponent: number): string {
  return spelling(
    `${base}^(-${exponent})`,
    `(1/${base}^${exponent})`,
    `(1/${base})^${exponent}`,
    `exp(-${exponent}*log(${base}))`,
    `(1/sqrt(${base}^${2 * exponent}))`,
  );
}

/** log(base), for a positive base. */
export function logarithm({ spelling }: Chance, base: string): string {
  return spelling(`log(${base})`, `(log(${base}^2)/2)`, `(-log(1/${base}))`, `(log(3*${base}) - log(3))`);
}

/** min(X, T). */
export function lesser({ spelling }: Chance): string {
  return spelling("min(X, T)", "((X + T - R)/2)", "(X + T - max(X, T))", "(T*step(D) + X*(1 - step(D)))");
}

/** Green's function of -u'' with u = 0 at both ends. */
export function green(chance: Chance): string {
  return chance.spelling(`(${lesser(chance)} - X*T)`, "min(X, T)*(1 - max(X, T))", "min(X*(1 - T), T*(1 - X))");
}

/** The integral from 0 to x. */
export function past({ spelling }: Chance, integrand: string): string {
  return spelling(`int(${integrand}, t, 0, x)`, `(-int(${integrand}, t, x, 0))`);
}

/** The integral of D^-exponent u(t) from 0 to x. */
export function abelIntegral(chance: Chance, exponent: number): string {
  const integrand = chance.spelling(
    `${pole(chance, "D", exponent)}*u(t)`,
    `${pole(chance, "R", exponent)}*u(t)`,
    `${pole(chance, "T", exponent)}*u(x - t)`,
  );
  return past(chance, integrand);
}

/** An exponent of a weak singularity. A half is by far the most common. */
export function weakExponent({ pick, between }: Chance): number {
  return pick(0.5, between(0.05, 0.9), between(0.05, 0.9));
}
