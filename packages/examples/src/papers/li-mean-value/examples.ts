import { fredholm } from "@resolvent/core";
import type { Example } from "../../reproduction/paper";

const { PI, E, SQRT2, sin, cos, sqrt, exp } = Math;

export const examples: Readonly<Record<1 | 2 | 3, Example>> = {
  1: {
    problem: fredholm({
      domain: [0, 1],
      forcing: (x) => 2 - ((2 * SQRT2 - 1) * x) / 3 - x * x,
      kernel: (x, t) => x * t,
      nonlinearity: (_, u) => sqrt(u),
    }),
    exact: (x) => 2 - x * x,
  },
  // The factor of the cosine is (20 - sqrt(391)) / 3. The other root gives a second solution, far from the
  // forcing.
  2: {
    problem: fredholm({
      domain: [0, 1],
      forcing: (x) => sin(PI * x),
      kernel: (x, t) => (cos(PI * x) * sin(PI * t)) / 5,
      nonlinearity: (_, u) => u ** 3,
    }),
    exact: (x) => sin(PI * x) + (3 / (20 + sqrt(391))) * cos(PI * x),
  },
  3: {
    problem: fredholm({
      domain: [0, 1],
      forcing: (x) => E * x,
      kernel: (x) => -x,
      nonlinearity: (_, u) => exp(u),
    }),
    exact: (x) => x,
  },
};
