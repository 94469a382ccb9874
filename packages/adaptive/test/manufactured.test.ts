// Equations of each kind, stated by functions and made from random solutions. Their forcings come from closed forms,
// or from core's fixed rules, which share no code with the adaptive quadrature.

import {
  complexEquation,
  eigenproblem,
  fredholm,
  integralEquation,
  maxError,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture } from "@resolvent/core/testing";
import { gammaFunction, meshPoints, pointAlong } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, real } from "../../../test-support/helpers";
import { adaptive } from "../src";
import { solved } from "./solved";

const { exp, sin, cos, abs, sqrt, log, PI } = Math;

const RUNS = Number(process.env.RUNS ?? 10);
const sum = (terms) => terms.reduce((total, term) => total + term, 0);
const factors = fc.array(real(-1, 1), { minLength: 2, maxLength: 5 });
/** A function of x and the order of a derivative. */
const waves = fc.array(fc.tuple(real(-1, 1), real(0.2, 6), real(0, 6)), { minLength: 1, maxLength: 3 }).map(
  (all) =>
    (x, order = 0) =>
      sum(all.map(([size, rate, phase]) => size * rate ** order * sin(rate * x + phase + (order * PI) / 2))),
);
const inside = (domain) =>
  [1e-9, 1e-4, ...meshPoints([0.003, 0.997], 150), 1 - 1e-4, 1 - 1e-9].map((s) => pointAlong(domain, s));
/** What the terms add to the right side, along a smooth function. */
function integralsOf(domain, exact, terms) {
  const { forcing } = manufacture({ domain, equations: [{ exact, terms }] }).problem.equations[0];
  return (x) => exact(x) - forcing(x);
}

/** Each equation must be solved within its estimate, and to the digits asked for. */
function forAll(title, parts, make, mostDigits = 12) {
  test(title, { tags: ["long"] }, () => {
    const digits = fc.integer({ min: 4, max: mostDigits });
    fc.assert(
      fc.property(fc.tuple(...parts), digits, (values, count) => {
        const { problem, exact, points = inside(problem.domain) } = make(...values);
        expect(solved(problem, exact, 10 ** -count, points).error).toBeLessThan(10 ** -count);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });
}

const limits = fc.constantFrom({}, { to: "x" });
const forms = fc.constantFrom(
  {},
  { nonlinearity: (t, u) => sin(u + t) },
  { integrand: (x, t, u) => Math.atan(u + x - t) },
);

forAll(
  "the second kind: Fredholm, Volterra and mixed, linear or not",
  [anyDomain, fc.subarray([{}, { to: "x" }], { minLength: 1 }), forms, waves, real(1, 10), real(-1, 1)],
  (domain, ranges, form, wave, sharpness, strength) => {
    const exact = (x) => wave(x) / 3 + 1 / (1 + sharpness * (x - pointAlong(domain, 2 / 3)) ** 2);
    const kernel = (x, t) => (strength * cos(3 * x - t)) / 4 / (1 + (x - t) ** 2);
    const terms = ranges.map((range) => ({ ...form, ...range, kernel }));
    const integrals = integralsOf(
      domain,
      exact,
      terms.map((term) => ({ ...term, splits: meshPoints(domain, 3) })),
    );
    return { problem: integralEquation({ domain, terms, forcing: (x) => exact(x) - integrals(x) }), exact };
  },
);

forAll(
  "an undeclared jump and kink",
  [anyDomain, real(0.1, 0.9), real(0.1, 0.9), real(-0.3, 0.3)],
  (domain, first, second, kernel) => {
    const [[a, b], jump, kink] = [domain, pointAlong(domain, first), pointAlong(domain, second)];
    const exact = (x) => Number(x > jump) + abs(x - kink);
    const area = b - jump + ((kink - a) ** 2 + (b - kink) ** 2) / 2;
    const points = inside(domain).filter((x) => abs(x - jump) > 1e-12);
    return {
      problem: fredholm({ domain, kernel: () => kernel, forcing: (x) => exact(x) - kernel * area }),
      exact,
      points,
    };
  },
);

const weights = fc.oneof(
  real(-0.8, -0.1).map((exponent) => ({ kind: "power", exponent })),
  fc.constant({ kind: "log" }),
);

forAll(
  "weakly singular kernels",
  [anyDomain, limits, weights, waves, fc.boolean()],
  (domain, range, weight, wave, linear) => {
    const terms = [
      {
        ...range,
        weight,
        kernel: (x, t) => cos(x - 2 * t) / 20,
        ...(!linear && { nonlinearity: (_, u) => sin(u) }),
      },
    ];
    return manufacture({ domain, equations: [{ exact: (x) => wave(x), terms }] });
  },
);

/** A sum of powers (x - a)^(lowest + k), and its integral under (x - t)^exponent. */
function powers([a, b], lowest, sizes, exponent) {
  const terms = (x) => sizes.map((size, k) => (k === 0 ? 1 : size) * ((x - a) / (b - a)) ** (lowest + k));
  const beta = (k) =>
    (gammaFunction(lowest + k + 1) * gammaFunction(exponent + 1)) / gammaFunction(lowest + k + exponent + 2);
  return {
    exact: (x) => sum(terms(x)),
    integral: (x) => (x === a ? 0 : (x - a) ** (exponent + 1) * sum(terms(x).map((term, k) => term * beta(k)))),
    weight: { kind: "power", exponent },
  };
}

forAll(
  "a solution with a singular end",
  [real(0.2, 3), real(-0.6, 0.9), factors, real(-0.7, -0.1)],
  (end, ...shape) => {
    const domain = [0, end];
    const { exact, integral, weight } = powers(domain, ...shape);
    return {
      problem: volterra({ domain, weight, kernel: () => -1, forcing: (x) => exact(x) + integral(x) }),
      exact,
    };
  },
);

forAll(
  "Abel's equation of the first kind",
  [anyDomain, fc.boolean(), factors, real(-0.9, -0.2)],
  (domain, smooth, sizes, exponent) => {
    const { exact, integral, weight } = powers(domain, smooth ? 0 : -exponent, sizes, exponent);
    return { problem: volterra({ domain, weight, coefficient: 0, forcing: (x) => -integral(x) }), exact };
  },
  10,
);

forAll(
  "Volterra's equation of the first kind",
  [anyDomain, waves, real(-1, 1)],
  (domain, wave, rate) => {
    // The integral of exp(rate (x - t)) (w' - rate w) is known.
    const forcing = (x) => wave(domain[0]) * exp(rate * (x - domain[0])) - wave(x);
    const problem = volterra({ domain, coefficient: 0, forcing, kernel: (x, t) => exp(rate * (x - t)) });
    return { problem, exact: (x) => wave(x, 1) - rate * wave(x) };
  },
  9,
);

/** A Chebyshev series over the square root that vanishes at both ends. */
function density([a, b], sizes) {
  const angle = (x) => 2 * Math.atan2(sqrt(b - x), sqrt(x - a));
  const along = (term) => (x) => sum(sizes.map((size, k) => size * term(k, angle(x))));
  const series = along((k, at) => cos(k * at));
  return { along, exact: (x) => series(x) / sqrt((x - a) * (b - x)) };
}

forAll(
  "a logarithmic kernel of the first kind",
  [anyDomain, factors],
  (domain, sizes) => {
    const { along, exact } = density(domain, sizes);
    const forcing = along((k, at) => PI * (k === 0 ? -log((domain[1] - domain[0]) / 4) : cos(k * at) / k));
    return { problem: fredholm({ domain, coefficient: 0, forcing, weight: { kind: "log" } }), exact };
  },
  10,
);

forAll(
  "a principal value with a side condition",
  [anyDomain, factors],
  (domain, sizes) => {
    const { along, exact } = density(domain, sizes);
    const quotient = (k, at) => sum(Array.from({ length: k }, (_, j) => cos((k - 1 - 2 * j) * at)));
    const forcing = along((k, at) => (2 * PI * quotient(k, at)) / (domain[1] - domain[0]));
    const conditions = [{ value: -PI * sizes[0], terms: [{}] }];
    return {
      problem: integralEquation({
        domain,
        coefficient: 0,
        forcing,
        terms: [{ weight: { kind: "cauchy" } }],
        conditions,
      }),
      exact,
    };
  },
  10,
);

test("an ill-posed equation is solved within its estimate, and says that it was regularised", {
  tags: ["long"],
}, () => {
  fc.assert(
    fc.property(anyDomain, factors, (domain, sizes) => {
      const [a, b] = domain;
      const along = (scale) => (x) =>
        sum(
          sizes.map(
            (size, k) => size * scale(((k + 1) * PI) / (b - a)) * sin(((k + 1) * PI * (x - a)) / (b - a)),
          ),
        );
      const kernel = (x, t) => ((Math.min(x, t) - a) * (b - Math.max(x, t))) / (b - a);
      const problem = fredholm({ domain, coefficient: 0, kernel, forcing: along((rate) => -(rate ** -2)) });
      const solution = solve(problem, adaptive());
      expect(
        maxError(
          problem,
          solution,
          along(() => 1),
        ),
      ).toBeLessThan(Math.min(1e-6, 10 * solution.errorEstimate));
      expect(solution.warnings[0]).toMatch(/ill-posed.*Tikhonov/);
    }),
    { numRuns: RUNS / 2, endOnFailure: true },
  );
});

forAll(
  "integro-differential equations with initial, boundary, periodic or integral conditions",
  [
    anyDomain,
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom("initial", "boundary", "periodic", "integral"),
    limits,
    forms,
    waves,
  ],
  (domain, order, sides, range, form, wave) => {
    const [[a, b], exact] = [domain, (x) => wave(x)];
    const terms = [{ ...range, ...form, kernel: (x, t) => cos(x + t) / 20 }];
    const integrals = integralsOf(domain, exact, terms);
    const at = (x, derivative) => ({ left: [{ at: x, derivative }], value: wave(x, derivative) });
    const conditions = Array.from({ length: order }, (_, k) => {
      if (sides === "boundary") return at(domain[k % 2], k >> 1);
      if (sides === "integral" && k === 0) return { terms: [{}], value: wave(a, -1) - wave(b, -1) };
      if (sides !== "periodic") return at(a, k);
      return {
        left: [
          { at: a, derivative: k },
          { at: b, derivative: k, coefficient: -1 },
        ],
        value: wave(a, k) - wave(b, k),
      };
    });
    // With this sign no oscillation resonates.
    const coefficient = order === 2 ? -1 : 1;
    const forcing = (x) => wave(x, order) + coefficient * wave(x) - integrals(x);
    return {
      problem: integralEquation({
        domain,
        left: [{ derivative: order }, { coefficient }],
        forcing,
        terms,
        conditions,
      }),
      exact,
    };
  },
  11,
);

forAll(
  "delays, moving limits, and an integral inside a function",
  [anyDomain, waves, real(0.1, 0.9), real(0.2, 1)],
  (domain, wave, ratio, lag) => {
    const exact = (x) => wave(x);
    const shrunk = (x) => domain[0] + ratio * (x - domain[0]);
    const value = (_, integral, now, before) => (now * sin(integral)) / 8 + before / 4;
    const problem = integralEquation({
      domain,
      history: exact,
      terms: [{ from: shrunk, to: "x" }],
      outer: { value, reads: [{}, { at: (x) => x - lag }] },
      forcing: (x) => wave(x) - value(x, wave(x, -1) - wave(shrunk(x), -1), wave(x), wave(x - lag)),
    });
    return { problem, exact };
  },
);

// With sin(u v), the fixed rule that makes the forcing would itself err by 1e-13.
forAll("coupled equations", [anyDomain, waves, waves, limits], (domain, first, second, range) =>
  manufacture({
    domain,
    equations: [
      { exact: (x) => first(x), terms: [{ ...range, nonlinearity: (_, u, v) => sin((u * v) / 2) / 10 }] },
      { exact: (x) => second(x), terms: [{ to: "x", reads: ["u1"], kernel: (x, t) => exp(t - x) }] },
    ],
  }),
);

forAll(
  "the half-line",
  [real(-5, 5), real(0.1, 0.8), real(1, 4), real(-1, 0.4)],
  (a, decay, rate, strength) => {
    const exact = (x) => exp(-decay * (x - a));
    const integral = (x) =>
      (2 * rate * exact(x)) / (rate ** 2 - decay ** 2) - exp(-rate * (x - a)) / (rate - decay);
    const problem = fredholm({
      domain: [a, Number.POSITIVE_INFINITY],
      kernel: (x, t) => strength * exp(-rate * abs(x - t)),
      forcing: (x) => exact(x) - strength * integral(x),
    });
    return { problem, exact, points: [...meshPoints([a, a + 40], 200), 1e3, 1e9] };
  },
);

forAll("the whole line", [real(-3, 3), real(0.5, 2), real(-0.3, 0.3)], (centre, width, strength) => {
  const peak = (x, half) => half / (half ** 2 + (x - centre) ** 2);
  const problem = fredholm({
    domain: [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
    kernel: (_x, _t, gap) => strength / (1 + gap * gap),
    convolution: true,
    forcing: (x) => peak(x, width) - strength * PI * peak(x, width + 1),
  });
  return { problem, exact: (x) => peak(x, width), points: [...meshPoints([-20, 20], 200), -1e4, 1e9] };
});

test("complex equations", { tags: ["long"] }, () => {
  fc.assert(
    fc.property(anyDomain, real(1, 20), real(-0.2, 0.2), real(-0.2, 0.2), (domain, rate, re, im) => {
      const times = ([p, q], angle) => [p * cos(angle) - q * sin(angle), p * sin(angle) + q * cos(angle)];
      const length = domain[1] - domain[0];
      const problem = complexEquation({
        domain,
        forcing: (x) => times([1 - re * length, -im * length], rate * x),
        terms: [{ kernel: (x, t) => times([re, im], rate * (x - t)) }],
      });
      const { at, errorEstimate } = solve(problem, adaptive());
      const errors = inside(domain).map((x) => Math.hypot(at(x)[0] - cos(rate * x), at(x)[1] - sin(rate * x)));
      expect(Math.max(...errors)).toBeLessThan(Math.min(1e-12, 10 * errorEstimate + 2e-15));
    }),
    { numRuns: RUNS, endOnFailure: true },
  );
});

test("eigenvalues and eigenfunctions", { tags: ["long"] }, () => {
  fc.assert(
    fc.property(
      anyDomain,
      real(0.3, 0.8),
      fc.shuffledSubarray([1, 2, 3, 5, 8, 13], { minLength: 3 }),
      (domain, ratio, orders) => {
        const [a, b] = domain;
        const mode = (k, x) => sqrt(2 / (b - a)) * cos((orders[k] * PI * (x - a)) / (b - a));
        const kernel = (x, t) => sum(orders.map((_, k) => (-ratio) ** k * mode(k, x) * mode(k, t)));
        const { eigenvalues, eigenfunctions, errorEstimate, details } = solve(
          eigenproblem({ domain, terms: [{ kernel }], count: 3 }),
          adaptive(),
        );
        for (const k of [0, 1, 2]) {
          expect(abs(eigenvalues[k] - (-ratio) ** k)).toBeLessThan(Math.min(1e-12, 10 * errorEstimate + 2e-15));
          const errors = inside(domain).map((x) => abs(abs(eigenfunctions[k](x)) - abs(mode(k, x))));
          expect(Math.max(...errors)).toBeLessThan(10 * details.eigenfunctionError * sqrt(2 / (b - a)) + 1e-14);
        }
      },
    ),
    { numRuns: RUNS, endOnFailure: true },
  );
});
