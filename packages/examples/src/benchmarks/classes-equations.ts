// One equation of each of fifteen classes. `scipy_solves.py` has a script for each, under the same name.

import type { Problem } from "../cases/case";

export const SMALLER: Readonly<Record<string, Problem>> = {
  "smooth-fredholm": { equation: "u(x) = exp(-x) + int(cos(3*x*t)*u(t)/(2 + x + t), t, 0, 2)", domain: [0, 2] },
  hammerstein: { equation: "u(x) = cos(2*x) + int(sin(u(t))/(2 + 2*(x - t)^2), t, -1, 2)", domain: [-1, 2] },
  "smooth-volterra": {
    equation: "u(x) = 1 + sin(2*x) - int((1 + x - t)*exp(-x*t/8)*u(t), t, 0, x)",
    domain: [0, 6],
  },
  "integro-differential": {
    equation: "u''(x) = cos(3*x) - x*u'(x) + (1 + x^2)*u(x) + int(exp(-(x - t)^2)*u(t), t, 0, 3)",
    domain: [0, 3],
    conditions: ["u(0) = 1", "u(3) = 0.5"],
  },
  cauchy: {
    equation: "pv(u(t)/(t - x), t, -1, 1)/pi + int((t - x)*u(t)/(1 + (t - x)^2), t, -1, 1)/4 = exp(x)",
    domain: [-1, 1],
    conditions: ["int(u(t), t, -1, 1) = 0"],
  },
  kinked: {
    equation: "u(x) = cos(x^2/6) + int(exp(-abs(x - t))*(2 + sin(x + t))*u(t), t, 0, 16)/8",
    domain: [0, 16],
  },
  "singular-fredholm": {
    equation: "u(x) = 1 + sin(2*x) - int(cos(x - t)*u(t)/abs(x - t)^0.4, t, 0, 2)/2",
    domain: [0, 2],
  },
  "singular-volterra": {
    equation: "u(x) = cos(2*x) - int(exp(-(x - t)/2)*u(t)/(x - t)^0.3, t, 0, x)",
    domain: [0, 8],
  },
  "complex-oscillatory": {
    equation: "u(x) = exp(10*i*x) + (1 + i)*int(exp(40*i*(x - t)^2)*u(t), t, -1, 1)",
    domain: [-1, 1],
  },
  eigenvalues: { equation: "lambda*u(x) = int(u(t)/(1 + 16*(x - t)^2), t, 0, 4)", domain: [0, 4], count: 20 },
};

/** The scripts need more than 600 unknowns for these. */
export const LARGEST: Readonly<Record<string, Problem>> = {
  peaked: { equation: "u(x) = 1 + x*sin(2*x) + int(0.008*u(t)/(0.0009 + (x - t)^2), t, 0, 3)", domain: [0, 3] },
  "long-memory": {
    equation: "u(x) = 1 + sin(1.3*x) - int(cos(2*(x - t))*u(t)/(1 + x - t)^1.5, t, 0, x)",
    domain: [0, 300],
  },
  "fractional-system": {
    equation: [
      "u(x) = 1.2 + int((1 - 4*u(t) + u(t)^2*v(t))/(x - t)^0.2, t, 0, x)/gamma(0.8)",
      "v(x) = 2.8 + int((3*u(t) - u(t)^2*v(t))/(x - t)^0.2, t, 0, x)/gamma(0.8)",
    ],
    domain: [0, 50],
  },
  system: {
    equation: [
      "a(x) = 1 + int(a(t)/(1 + 9*(x - t)^2) - exp(-(x - t)^2)*b(t), t, 0, 6)/3",
      "b(x) = sin(3*x) + int(exp(-4*(x - t)^2)*a(t) + cos(x*t)*c(t)/2, t, 0, 6)/3",
      "c(x) = x/6 + int(b(t)/(1 + 4*(x - t)^2) - exp(-(x - t)^2)*p(t), t, 0, 6)/3",
      "p(x) = exp(-x) + int(sin(2*x - t)*c(t)/2 + q(t)/(1 + 16*(x - t)^2), t, 0, 6)/3",
      "q(x) = cos(x) + int(exp(-9*(x - t)^2)*p(t) - a(t)/(1 + x + t), t, 0, 6)/3",
    ],
    domain: [0, 6],
  },
  "two-dimensional": {
    equation:
      "u(x, y) = cos(x + 2*y) + int(int(u(s, t)/(pi*(1 + 4*(x - s)^2 + 4*(y - t)^2)), s, 0, 2.5), t, 0, 1.5)",
    domain: [
      [0, 2.5],
      [0, 1.5],
    ],
  },
};
