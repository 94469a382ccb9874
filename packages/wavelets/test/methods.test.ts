import {
  fredholm,
  gaussLegendre,
  integralEquation,
  integrate,
  maxError,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture, methodChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  bSplineWavelets,
  chebyshevHammerstein,
  coifletByParts,
  coifletNystrom,
  coifletRule,
  coiflets,
  estimateSource,
  haarRule,
  hammersteinGalerkin,
  legendreWavelets,
  logarithmicGalerkin,
} from "../src";

const level = Math.log2;
const cubic = (n) => bSplineWavelets({ level: level(n) });
const chebyshev = (options) => (n) => chebyshevHammerstein({ level: 1 + level(n), degree: 2, ...options });
const power = (problem) => problem.equations[0].terms[0].weights[0]?.exponent ?? 0;
const claims = [
  { method: (n) => hammersteinGalerkin(cubic(n)), resolutions: [16, 32], order: 4 },
  {
    method: (n) => hammersteinGalerkin(cubic(n), { nonlinearity: "interpolated", kernel: "projected" }),
    resolutions: [16, 32],
    order: 4,
  },
  {
    method: (n) => hammersteinGalerkin(legendreWavelets({ level: 1 + level(n), degree: 1 })),
    resolutions: [16, 32],
    order: 2,
  },
  { method: chebyshev({}), resolutions: [16, 32], order: 3 },
  { method: chebyshev({ scheme: "nodal", nodes: "equispaced" }), resolutions: [16, 32], order: 3 },
  { method: (n) => coifletNystrom({ level: level(n) }), resolutions: [64, 128], order: 5 },
  { method: (n) => coifletNystrom({ level: level(n), ends: "overhanging" }), resolutions: [32, 64], order: 7 },
  {
    method: (n) => coifletNystrom({ level: level(n), ends: "overhanging", iterated: false }),
    resolutions: [32, 64],
    order: 6,
  },
  { method: (n) => coifletNystrom({ level: level(n), iterated: false }), resolutions: [64, 128], order: 4 },
  {
    method: (n) => coifletByParts({ level: level(n) }),
    resolutions: [64, 128],
    order: (problem) => 2 + power(problem),
  },
  { method: (n) => logarithmicGalerkin({ level: level(n) - 1 }), resolutions: [8, 16], order: 15 },
];
for (const claim of claims)
  for (const { title, run } of methodChecks(claim)) test(title, { tags: ["long"] }, run);

test.each([2, 4, 6])(
  "the Coiflet rule of order %d is exact to its degree on any interval, and no further",
  (order) => {
    const rule = coifletRule({ order, level: 3 });
    const errorFor = ([a, b], degree) =>
      Math.abs(integrate((t) => ((t - a) / (b - a)) ** degree, rule.on([a, b])) / (b - a) - 1 / (degree + 1));
    fc.assert(
      fc.property(anyDomain, fc.nat(rule.degree), (domain, degree) => errorFor(domain, degree) < 1e-13),
    );
    expect(errorFor([2, 5], rule.degree + 1)).toBeGreaterThan(1e-7);
  },
);

test("the Haar rule has the middles of its cells", () => {
  expect([...haarRule({ level: 2 }).on([1, 5]).nodes]).toEqual([1.5, 2.5, 3.5, 4.5]);
});

const smallKernel = (x, t) => Math.cos(x - 2 * t) / 12;

test.each([
  ["the Hammerstein-Galerkin method", hammersteinGalerkin(cubic(8))],
  ["the nodal Chebyshev scheme", chebyshevHammerstein({ degree: 2, scheme: "nodal" })],
])("%s is exact if the solution and its nonlinearity lie in the space", { tags: ["long"] }, (_, method) => {
  fc.assert(
    fc.property(anyDomain, real(-0.5, 0.5), (domain, slope) => {
      const terms = [
        { kernel: smallKernel, nonlinearity: (_, u) => u * u },
        { to: "x", kernel: smallKernel, weight: { kind: "log" } },
      ];
      const { problem, exact } = manufacture({
        domain,
        equations: [{ exact: (x) => slope * (x - domain[0]), terms }],
      });
      expect(maxError(problem, solve(problem, method), exact)).toBeLessThan(1e-12);
    }),
    { numRuns: 8 },
  );
});

test("integration by parts is exact for polynomials below its number, under any kernel and limits", () => {
  fc.assert(
    fc.property(
      anyDomain,
      fc.integer({ min: 1, max: 3 }),
      real(-0.8, -0.1),
      (domain, integrations, exponent) => {
        const terms = [
          { kernel: smallKernel, weight: { kind: "power", exponent } },
          { to: "x", kernel: smallKernel },
        ];
        const polynomial = (x) => (1 + x - domain[0]) ** (integrations - 1);
        const { problem, exact } = manufacture({ domain, equations: [{ exact: polynomial, terms }] });
        expect(
          maxError(problem, solve(problem, coifletByParts({ level: 3, integrations })), exact),
        ).toBeLessThan(1e-9);
      },
    ),
    { numRuns: 10 },
  );
});

test.each([hammersteinGalerkin(cubic(16)), chebyshevHammerstein(), coifletByParts(), logarithmicGalerkin()])(
  "$name takes a known integral, reversed limits and a part of the domain",
  (method) => {
    // With u = 1 the integrals are x - 1, -1/2 and 1/4.
    const problem = integralEquation({
      domain: [1, 3],
      forcing: (x) => 2.25 - x,
      terms: [
        { to: "x", reads: [] },
        { from: 3, to: 1, kernel: () => 0.25 },
        { from: 1.3, to: 1.55 },
      ],
    });
    expect(maxError(problem, solve(problem, method), () => 1)).toBeLessThan(1e-12);
  },
);

test("polynomial wavelets take a variable coefficient, and a kernel that is singular in a corner", () => {
  // The integral of (x + t - 4)^(-1/2) over [2, 3] is 2 sqrt(x - 1) - 2 sqrt(x - 2).
  const corner = (_x, _t, _gap, ofX, ofT) => (ofX.fromStart + ofT.fromStart) ** -0.5 / 4;
  const forcing = (x) => x - (Math.sqrt(x - 1) - Math.sqrt(x - 2)) / 2;
  const problem = fredholm({ domain: [2, 3], coefficient: (x) => x, forcing, kernel: corner });
  expect(maxError(problem, solve(problem, logarithmicGalerkin({ level: 2 })), () => 1)).toBeLessThan(1e-13);
});

test("an estimated source is the forcing of a manufactured equation", () => {
  const terms = [
    { kernel: (x, t) => (x - 1) * (4 - x) * t, weight: { kind: "log" } },
    { to: "x", reads: [] },
  ];
  const { problem } = manufacture({ domain: [1, 4], equations: [{ exact: Math.sin, terms }] });
  const errors = [3, 5].map((top) =>
    maxError(problem, estimateSource(problem, Math.sin, { level: top }), problem.equations[0].forcing),
  );
  expect(errors[1]).toBeLessThan(1e-5);
  expect(errors[0] / errors[1]).toBeGreaterThan(100);
});

const projecting = hammersteinGalerkin(cubic(8), { kernel: "projected" });

test("a fading memory is huge beyond its limit: a scheme either leaves it alone, or warns", () => {
  const problem = volterra({ domain: [0, 40], forcing: () => 1, kernel: (x, t) => Math.exp(t - x) });
  expect(solve(problem, chebyshevHammerstein({ level: 3 })).at(40)).toBeCloseTo(41, 8);
  expect(solve(problem, projecting).warnings[0]).toMatch(/expansion of a kernel misses/);
});

test("a rule with too few points for the basis is an error", () => {
  const method = hammersteinGalerkin(cubic(32), { rule: gaussLegendre({ points: 1 }) });
  expect(errorOf(() => solve(volterra({ domain: [0, 1], forcing: () => 1 }), method)).code).toBe(
    "singular-system",
  );
});

test.each([1e-12, 1e-3, 1e5])("integration by parts does not depend on the units of x (%d)", (length) => {
  const problem = fredholm({ domain: [0, length], forcing: () => 1, kernel: () => 0.5 / length });
  const { at, warnings } = solve(problem, coifletByParts({ level: 3, integrations: 3 }));
  expect([at(length), warnings]).toEqual([expect.closeTo(2, 10), []]);
});

test("a strong singularity at an end draws a warning, unless it is stated as a weight", () => {
  const solved = (spec) =>
    solve(fredholm({ domain: [0, 1], forcing: () => 11, ...spec }), logarithmicGalerkin({ level: 1 }));
  expect(solved({ kernel: (_, t) => -(t ** -0.9) }).warnings).toEqual([
    expect.stringContaining("too singular"),
  ]);
  const { at, warnings } = solved({ kernel: () => -1, weight: { kind: "power", exponent: -0.9, at: 0 } });
  expect([at(0.5), warnings]).toEqual([expect.closeTo(1, 12), []]);
});

test("a scheme that leaves the limits or the domain says so when a function fails there", () => {
  const rooted = volterra({ domain: [0, 1], forcing: () => 1, kernel: (x, t) => Math.sqrt(x - t) });
  expect(errorOf(() => solve(rooted, projecting)).message).toMatch(/beyond the limits/);
  expect(solve(rooted, chebyshevHammerstein()).warnings).toEqual([]);
  const outside = fredholm({ domain: [0, 1], forcing: Math.sqrt, kernel: smallKernel });
  expect(errorOf(() => solve(outside, coifletNystrom({ ends: "overhanging" })))).toMatchObject({
    code: "not-finite",
    message: expect.stringMatching(/outside its domain/),
  });
});

test.each([projecting, coifletNystrom()])("$name refuses a kernel with a kink", (method) => {
  const green = fredholm({ domain: [0, 1], kernel: Math.min, splits: ["x"] });
  expect(method.refusal(green)).toMatch(/kink/);
});

test("what a threshold drops bounds the change in the solution", () => {
  const problem = fredholm({ domain: [-1, 3], forcing: () => 1, kernel: smallKernel });
  const [whole, sparse] = [0, 1e-5].map((threshold) =>
    solve(problem, chebyshevHammerstein({ level: 4, threshold })),
  );
  const { kept, entries, droppedNorm } = sparse.details;
  expect(whole.details).toEqual({ entries: 4096, kept: 4096, droppedNorm: 0 });
  expect(kept).toBeLessThan(entries / 4);
  expect(maxError(problem, sparse, whole.at)).toBeLessThan(2 * droppedNorm);
  expect([whole.warnings, sparse.warnings]).toEqual([[], [expect.stringContaining("threshold")]]);
});

test.each([
  [() => hammersteinGalerkin(), /needs a basis/],
  [() => hammersteinGalerkin(coiflets(), { kernel: "sparse" }), /kernel must be/],
  [() => chebyshevHammerstein({ scheme: "nodal", threshold: 1e-3 }), /weighted scheme/],
  [() => chebyshevHammerstein({ degree: 12, nodes: "equispaced" }), /at most 11/],
  [() => chebyshevHammerstein({ points: 7 }), /points/],
  [() => chebyshevHammerstein({ treshold: 1 }), /no option named/],
  [() => coifletNystrom({ ends: "periodic" }), /ends must be/],
  [() => coifletByParts({ order: 2, integrations: 3 }), /integrations/],
  [() => coifletByParts({ points: [0.5] }), /none at a node/],
  [() => coifletByParts({ points: [0.1, 0.3] }), /1 increasing/],
  [() => logarithmicGalerkin({ tanhSinhLevel: 12 }), /tanhSinhLevel/],
  [() => estimateSource(fredholm({ domain: [0, 1] }), 3), /needs a function/],
  [() => solve(fredholm({ domain: [0, 1] }), coifletByParts({ level: 13 })), /at most 6000/],
  [() => solve(fredholm({ domain: [0, 1] }), hammersteinGalerkin(cubic(2 ** 13))), /at most 6000/],
])("bad input is named (%#)", (action, message) => {
  expect(errorOf(action)).toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
