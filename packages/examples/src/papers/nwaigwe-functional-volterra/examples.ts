import { integralEquation, type TermSpec } from "@resolvent/core";
import type { Example } from "../../reproduction/paper";

const { sin, cos, exp, cbrt, log1p } = Math;

/**
 * u = g + f(x, I), where I is the sum of some Volterra terms. Each kernel is given as a product, so that a step
 * costs O(N).
 *
 * @param integral I along the solution, from which g follows.
 */
function functional(
  exact: (x: number) => number,
  outer: (x: number, integral: number) => number,
  integral: (x: number) => number,
  terms: readonly TermSpec[],
): Example {
  const problem = integralEquation({
    domain: [0, 1],
    forcing: (x) => exact(x) - outer(x, integral(x)),
    terms: terms.map((term) => ({ ...term, to: "x" })),
    outer: { value: (x, first, second = 0) => outer(x, first + second) },
  });
  return { problem, exact };
}

export const examples: Readonly<Record<1 | 2 | 3 | 4, Example>> = {
  1: functional(
    (x) => exp(-x),
    (x, integral) => sin(x) / (1 + integral ** 2),
    (x) => (exp(x) * (exp(-exp(-2 * x)) - exp(-1))) / 2,
    [{ separable: [exp, (t) => exp(-t)], nonlinearity: (_, u) => u * exp(-u * u) }],
  ),
  2: functional(
    (x) => x ** 2 / 9,
    (_, integral) => cbrt(integral ** 2 + 1),
    (x) => x ** 3 / 27,
    [{}],
  ),
  3: functional(
    (x) => x ** 3,
    (x, integral) => x ** 2 / (1 + integral ** 2),
    (x) => (x ** 3 * log1p(x ** 6)) / 6,
    [{ separable: [(x) => x ** 3, (t) => t ** 5], nonlinearity: (_, u) => 1 / (1 + u * u) }],
  ),
  4: functional(
    cos,
    (x, integral) => x ** 3 + (integral ** 4 / 4 - (3 * integral ** 2) / 2 + integral) / 3,
    (x) => x ** 5 + x ** 3 / 3 + x / 2 + sin(x) ** 3 / 9 + (sin(x) * cos(x)) / 2 - sin(x) / 3,
    [
      { separable: [(x) => x ** 4, () => 1], reads: [] },
      { nonlinearity: (t, u) => t * t - u ** 3 / 3 + u * u },
    ],
  ),
};
