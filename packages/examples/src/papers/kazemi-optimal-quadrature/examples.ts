import { fredholm } from "@resolvent/core";
import type { Example } from "../../reproduction/paper";
import { examples as meanValueExamples } from "../li-mean-value/examples";

export const examples: Readonly<Record<"4.1" | "4.2" | "4.4", Example>> = {
  "4.1": {
    problem: fredholm({
      domain: [0, 1],
      forcing: (x) => (13 * x * x) / 16 - (11 * x) / 21 - 1,
      kernel: (x, t) => (3 * t * t * x + t * x * x) / 2,
      nonlinearity: (t, u) => 2 * t * t + u ** 3,
    }),
    exact: (x) => x * x - 1,
  },
  "4.2": meanValueExamples[2],
  "4.4": {
    problem: fredholm({
      domain: [0, 1],
      forcing: (x) => (2 * x * (x + 1) ** 2 * Math.log((x + 1) / (x + 2)) + 2 * x * x + x + 1) / (2 * x + 2),
      integrand: (x, t, u) => t / (1 + x * Math.abs(u)),
    }),
    exact: (x) => 1 / (1 + x),
  },
};
