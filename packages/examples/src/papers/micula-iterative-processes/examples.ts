import { boxEquation, type IntervalProblem, integralEquation, volterra } from "@resolvent/core";
import type { Example } from "../../reproduction/paper";

const { PI, sin, cos, exp, sqrt } = Math;

/** Example 2.32, with its forcing corrected. The paper's domain ends at 2, where errors are magnified by 1e14. */
export function delayEquation(end: number): IntervalProblem {
  return integralEquation({
    domain: [0, end],
    history: () => 0,
    breakpoints: [1],
    forcing: (x) =>
      x <= 1
        ? 35 * x ** 3 - (35 / 34) * x ** 3 * ((35 * x ** 3) / 4 - 1)
        : -(35 ** 2 / 34) *
          (35 * (x ** 9 / 7 - x ** 8 / 2 + (3 * x ** 7) / 5 - x ** 6 / 4) + x ** 5 - (3 * x ** 4) / 2),
    terms: [
      {
        to: "x",
        kernel: (x) => (35 / 34) * x * x,
        reads: [{}, { at: (_, t) => t - 1 }],
        nonlinearity: (_, u, delayed) => (u - 1) * (delayed + 1),
      },
    ],
  });
}

/** They are named by the paper's equation numbers. */
export const examples: Readonly<
  Record<"2.14" | "2.32" | "2.36" | "2.37", Example> & { "2.26": Example<readonly number[]> }
> = {
  "2.14": {
    problem: integralEquation({
      domain: [0, PI / 2],
      forcing: (x) => (35 * cos(x) - 1) / 36,
      terms: [
        { to: "x", nonlinearity: (t, u) => (u * u * sin(t)) / 12 },
        { kernel: (x) => (cos(x) * (1 + cos(x) ** 2)) / 36 },
      ],
    }),
    exact: cos,
  },
  "2.26": {
    problem: boxEquation({
      domain: [
        [0, 1 / 4],
        [0, 1],
      ],
      forcing: ([time, x]) => x * x * (1 - exp(-time)),
      terms: [
        {
          to: ["x", 1],
          kernel: ([, x]) => 2 * x * x,
          nonlinearity: ([time, y], u) => y * time * exp(u - time),
        },
      ],
    }),
    exact: ([time, x]) => time * x * x,
  },
  "2.32": { problem: delayEquation(1), exact: (x) => 35 * x ** 3 },
  "2.36": {
    problem: integralEquation({
      domain: [-PI / 2, PI / 2],
      forcing: (x) => sin(x) - sin(x) ** 3 / 48,
      terms: [{ from: (x) => -x, to: "x", kernel: () => 1 / 32, nonlinearity: (t, u) => u * u * cos(t) }],
    }),
    exact: sin,
  },
  "2.37": {
    problem: volterra({
      domain: [0, 1],
      forcing: (x) => sqrt(PI) * (1 + x) ** -1.5 - (0.02 * x ** 3) / (1 + x),
      kernel: (x) => (0.01 * x ** 2.5) / sqrt(PI),
      weight: { kind: "power", exponent: -0.5 },
    }),
    exact: (x) => sqrt(PI) * (1 + x) ** -1.5,
  },
};
