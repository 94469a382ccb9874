import {
  collocation,
  convergenceStudy,
  fredholm,
  integralEquation,
  maxError,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  bSplineWavelets,
  byDifferentiation,
  lavrentiev,
  legendreWavelets,
  regularisationBounds,
  tikhonov,
} from "../src";

/** The equation of the first kind with a given solution. */
function firstKind(domain, exact, ...terms) {
  const { forcing } = manufacture({ domain, equations: [{ exact, terms }] }).problem.equations[0];
  return integralEquation({ domain, coefficient: 0, terms, forcing: (x) => forcing(x) - exact(x) });
}

const quadratic = (cells) => bSplineWavelets({ degree: 2, level: Math.log2(cells) });
const orderOf = (problem, method, exact) =>
  convergenceStudy(problem, { method, resolutions: [16, 32], exact })[1].order;

/** Green's function of -u'' on [1, 3], whose eigenfunctions are the sines below. */
const green = (x, t) => ((Math.min(x, t) - 1) * (3 - Math.max(x, t))) / 2;
const mode = (k) => (x) => Math.sin((k * Math.PI * (x - 1)) / 2);
const eigenvalue = (k) => (2 / (k * Math.PI)) ** 2;
const string = (forcing, sign = 1) =>
  fredholm({
    domain: [1, 3],
    coefficient: 0,
    splits: ["x"],
    kernel: (x, t) => sign * green(x, t),
    forcing: (x) => -sign * forcing(x),
  });

test.each([
  ["Tikhonov's", tikhonov, eigenvalue(2) / (eigenvalue(2) ** 2 + 0.01)],
  ["Lavrentiev's", lavrentiev, 1 / (eigenvalue(2) + 0.01)],
])(
  "%s regularisation reaches its own solution at the order of the basis, whatever the sign of the equation",
  { tags: ["long"] },
  (_, form, factor) => {
    for (const sign of [1, -1]) {
      const method = (cells) => form(quadratic(cells), { parameter: 0.01 });
      expect(orderOf(string(mode(2), sign), method, (x) => factor * mode(2)(x))).toBeGreaterThan(2.8);
      expect(solve(string(mode(2), sign), method(16)).warnings).toEqual([
        expect.stringContaining("does not bound its error"),
      ]);
    }
  },
);

test.each(["tikhonov", "lavrentiev"])(
  "the bounds of %s hold, and the choice of the parameter converges and ignores the units",
  { tags: ["long"] },
  (form) => {
    const solved = (noise, options, unit = 1) =>
      solve(
        string((x) => unit * (eigenvalue(1) * mode(1)(x) + noise * mode(7)(x))),
        { tikhonov, lavrentiev }[form](quadratic(64), options),
      );
    // Each mode has norm 1, and so the error at x = 2, where both are 1 in size, is the sum of those of the two.
    const [clean, noisy] = [0, 1e-3].map((noise) => solved(noise, { parameter: 1e-3 }).at(2));
    const bounds = regularisationBounds({ form, parameter: 1e-3, noise: 1e-3, operatorNorm: eigenvalue(1) });
    expect(1 - clean).toBeCloseTo(bounds.leastBias, 5);
    expect(Math.abs(noisy - clean)).toBeLessThan(bounds.noiseError);

    const errors = [1e-2, 1e-4].map((noise) => Math.abs(solved(noise, { noise }).at(2) - 1));
    expect(errors[1]).toBeLessThan(errors[0] / 5);
    expect(solved(1e-4, { noise: 1e4 }, 1e8).at(2) / 1e8).toBeCloseTo(solved(1e-4, { noise: 1e-4 }).at(2), 6);
  },
);

test("with exact data Tikhonov's regularisation needs no settings, under Abel's and Symm's kernels too", {
  tags: ["long"],
}, () => {
  const abel = firstKind([1, 3], Math.cos, { to: "x", weight: { kind: "power", exponent: -0.5 } });
  const symm = firstKind([1, 3], Math.cos, { weight: { kind: "log" } });
  for (const problem of [abel, symm])
    expect(maxError(problem, solve(problem, tikhonov(bSplineWavelets({ degree: 5 }))), Math.cos)).toBeLessThan(
      1e-8,
    );
});

test("of many solutions it gives the least, and it says so if there is none", () => {
  const mean = (forcing) =>
    solve(fredholm({ domain: [1, 3], coefficient: 0, forcing }), tikhonov(quadratic(8)));
  expect(mean(() => -6).at(1.2)).toBeCloseTo(3, 10);
  expect(mean(() => 0).at(1.2)).toBe(0);
  expect(mean((x) => -x).warnings[1]).toMatch(/may have no solution/);
});

test("Lavrentiev's regularisation warns of an indefinite kernel", () => {
  const problem = firstKind([1, 3], Math.cos, { kernel: (x, t) => x + t });
  expect(solve(problem, lavrentiev(quadratic(8), { parameter: 1e-3 })).warnings[1]).toMatch(/not semidefinite/);
});

const differentiated = (cells, degree = 2) =>
  byDifferentiation(collocation(legendreWavelets({ level: 1 + Math.log2(cells), degree })));
const curve = (x) => 1 + ((x - 1) * (x + 1)) / 4;
const jumping = [
  { kernel: (x, t) => Math.cos(x * t) / 3 },
  { to: curve, kernel: (x, t) => 2 + Math.sin(x - 2 * t) },
];

test.each([
  ["as a limit", jumping],
  ["as a split", [{ kernel: (x, t) => (t < curve(x) ? Math.exp(x - t) : x / 9), splits: [curve] }]],
  ["from x to the right end", [{ from: "x", kernel: (x, t) => x + t }]],
])("differentiation has the order of its method, with the curve %s", { tags: ["long"] }, (_, terms) => {
  const problem = firstKind([1, 3], Math.cos, ...terms);
  expect(orderOf(problem, differentiated, Math.cos)).toBeGreaterThan(2.8);
  const solution = solve(problem, differentiated(4, 9));
  expect(maxError(problem, solution, Math.cos)).toBeLessThan(1e-10);
  expect(solution.warnings).toEqual([]);
});

test("differentiation solves Volterra equations of the first kind on any interval", { tags: ["long"] }, () => {
  fc.assert(
    fc.property(anyDomain, real(-1, 1), (domain, rate) => {
      const problem = firstKind(domain, Math.cos, { to: "x", kernel: (x, t) => Math.exp(rate * (x - t)) });
      expect(maxError(problem, solve(problem, differentiated(2, 11)), Math.cos)).toBeLessThan(1e-8);
    }),
    { numRuns: 10 },
  );
});

test("differentiation takes long domains, over which the data oscillate or grow", { tags: ["long"] }, () => {
  const solved = (length, spec, cells) =>
    solve(volterra({ domain: [0, length], coefficient: 0, ...spec }), differentiated(cells, 11));
  expect(solved(400, { forcing: (x) => -Math.sin(x) }, 128).at(399)).toBeCloseTo(Math.cos(399), 7);
  expect(
    solved(25, { forcing: (x) => -Math.expm1(x), kernel: (x, t) => Math.exp(x - t) }, 16).at(1),
  ).toBeCloseTo(1, 9);
  expect(errorOf(() => solved(20, { forcing: (x) => -Math.exp(x) }, 32)).message).toMatch(/no solution/);
});

const onUnit = (spec) => integralEquation({ domain: [0, 1], coefficient: 0, forcing: (x) => -x, ...spec });

test.each([
  [{ terms: [{ to: "x" }], forcing: (x) => -1 - x }, "singular-system", /no solution/],
  [{ terms: [{ to: "x", kernel: (x, t) => x - t }] }, "unsupported-problem", /vanishes/],
  [{ terms: [{ to: "x", kernel: (x) => x - 0.4 }] }, "unsupported-problem", /vanishes/],
  [{ terms: [{ to: (x) => x / 2 }] }, "unsupported-problem", /corner/],
  [{ terms: [{ to: "x" }, { to: (x) => x * x }] }, "unsupported-problem", /single curve/],
  [{ terms: [{}] }, "unsupported-problem", /jumps across a curve/],
  [{ terms: [{ to: "x" }], coefficient: 1 }, "unsupported-problem", /first kind/],
  [{ terms: [{ to: "x" }], forcing: () => Number.NaN }, "not-finite", /forcing/],
])("differentiation fails with its reason (%#)", (spec, code, message) => {
  expect(errorOf(() => solve(onUnit(spec), differentiated(2)))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([
  [() => tikhonov(quadratic(8), { noise: 1, parameter: 1 }), "invalid-option"],
  [() => lavrentiev(quadratic(8), { parameter: 0 }), "invalid-option"],
  [() => tikhonov(quadratic(8), { variant: "published" }), "invalid-option"],
  [() => byDifferentiation(), "invalid-option"],
  [() => solve(string(mode(1)), tikhonov(quadratic(8), { noise: 2 })), "invalid-option"],
  [() => solve(string(mode(1)), tikhonov(quadratic(512))), "limit-exceeded"],
  [() => solve(onUnit({ terms: [{ kernel: () => 1e-170 }] }), tikhonov(quadratic(8))), "limit-exceeded"],
  [() => solve(volterra({ domain: [0, 1] }), tikhonov(quadratic(8))), "unsupported-problem"],
  [() => solve(onUnit({ terms: [{ kernel: () => 0 }] }), lavrentiev(quadratic(8))), "singular-system"],
  [
    () =>
      solve(
        string(() => Number.NaN),
        tikhonov(quadratic(8)),
      ),
    "not-finite",
  ],
  [() => solve(string(mode(1)), tikhonov(quadratic(8)), { signal: AbortSignal.abort() }), "aborted"],
])("a regularisation fails with a typed error (%#)", (action, code) => {
  expect(errorOf(action).code).toBe(code);
});
