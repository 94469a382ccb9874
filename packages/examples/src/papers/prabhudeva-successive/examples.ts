import { volterra } from "@resolvent/core";
import type { Example } from "../../reproduction/paper";

const { sin, cos, exp } = Math;

/** `precise.ts` states the same equations to sixty digits. */
export const examples: Readonly<Record<1 | 2 | 3, Example>> = {
  // The printed kernel has the other sign, and its two variables exchanged.
  1: {
    problem: volterra({
      domain: [0, 1],
      forcing: (x) => x - cos(x) * (6 + (x ** 3 - 6 * x) * sin(x) + (3 * x * x - 6) * cos(x)),
      kernel: (x, t) => t ** 3 * cos(x),
      nonlinearity: (_, u) => cos(u),
    }),
    exact: (x) => x,
  },
  2: {
    problem: volterra({
      domain: [0, 1],
      forcing: (x) => 1 + sin(x) ** 2,
      kernel: (x, t) => -3 * sin(x - t),
      nonlinearity: (_, u) => u * u,
    }),
    exact: cos,
  },
  3: {
    problem: volterra({
      domain: [0, 1],
      forcing: (x) => (3 - exp(-2 * x)) / 2,
      kernel: () => -1,
      nonlinearity: (_, u) => u + u * u,
    }),
    exact: (x) => exp(-x),
  },
};
