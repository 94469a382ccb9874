import type { TermSpec } from "../problem/specs";
import { type Manufactured, manufacture } from "./manufacture";

/** One problem of each common class, away from [0, 1], with unsymmetric kernels and a smooth solution. */
export function standardProblems(): Record<string, Manufactured> {
  const exact = (x: number): number => Math.cos(2 * x) + Math.exp(x / 2) / 2;
  const kernel = (x: number, t: number): number => Math.sin(1 + x - 2 * t) / 3;
  const nonlinearity = (t: number, u: number): number => (u * u + t) / 3;
  const scalar = (...terms: TermSpec[]): Manufactured =>
    manufacture({ domain: [-0.5, 1.5], equations: [{ exact, terms }] });
  return {
    "a linear Fredholm equation": scalar({ kernel }),
    "a Hammerstein equation": scalar({ kernel, nonlinearity }),
    "a Urysohn equation": scalar({ integrand: (x, t, u) => Math.sin(x * u + t) / 5 }),
    "a linear Volterra equation": scalar({ to: "x", kernel }),
    "a nonlinear Volterra equation": scalar({ to: "x", kernel, nonlinearity }),
    "a mixed equation": scalar({ kernel }, { to: "x", kernel: (x, t) => (x - 2 * t) / 4, nonlinearity }),
    "an equation with a power singularity": scalar({
      to: "x",
      kernel,
      weight: { kind: "power", exponent: -0.5 },
    }),
    "an equation with a logarithmic singularity": scalar({ kernel, weight: { kind: "log" } }),
    "a coupled system": manufacture({
      domain: [1, 2.5],
      equations: [
        { exact, terms: [{ kernel, reads: ["u2"] }] },
        { exact: Math.log, terms: [{ kernel: (x, t) => t / (5 * x), nonlinearity: (_, u, v) => u * v + u }] },
      ],
    }),
  };
}
