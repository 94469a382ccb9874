// Mistakes that are easy to make with the library. None may give a confident wrong number, or a bare TypeError.

import * as adaptivePackage from "@resolvent/adaptive";
import * as core from "@resolvent/core";
import * as testing from "@resolvent/core/testing";
import * as iterative from "@resolvent/iterative";
import * as quadrature from "@resolvent/quadrature";
import * as splines from "@resolvent/splines";
import * as wavelets from "@resolvent/wavelets";
import * as resolvent from "resolvent";
import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";

const { adaptive } = adaptivePackage;
const { boxEquation, collocation, fredholm, galerkin, integralEquation, nystrom, solve, volterra } = core;
const domain = [0, 1];
const rule = core.gaussLegendre({ points: 12 });
const METHODS = [adaptive(), nystrom(rule), galerkin(wavelets.legendreWavelets())];

describe.each(METHODS)("with $name", (method) => {
  const warningsFor = (spec) => solve(volterra({ domain, forcing: (x) => x / 2, ...spec }), method).warnings;

  test.each([(u) => u * u, Math.exp, (u, _t) => u * u, (...args) => args[0]])(
    "the nonlinearity %s draws a warning that names the signature",
    (nonlinearity) => expect(warningsFor({ nonlinearity })).toEqual([expect.stringContaining("(t, u) =>")]),
  );

  test("so do an integrand and an outer function", () => {
    expect(warningsFor({ integrand: (t, u) => t * u })).toEqual([expect.stringContaining("(x, t, u) =>")]);
    const outer = integralEquation({ domain, terms: [{}], outer: { value: (integral) => integral ** 2 } });
    expect(solve(outer, method).warnings).toEqual([expect.stringContaining("(x, integral) =>")]);
  });

  test.each([
    (_t, u) => u * u,
    (_t, u) => Math.max(u - 500, 0),
    (_t, u) => (u > 1e9 ? 1 : 0),
    (...args) => args[1],
  ])("the nonlinearity %s draws none", (nonlinearity) => expect(warningsFor({ nonlinearity })).toEqual([]));

  test.each([(x, t) => Math.abs(x - t) ** -0.5, (x, t) => Math.log(Math.abs(x - t))])(
    "the singular kernel %s is refused, and the message names weight",
    (kernel) => {
      const problem = fredholm({ domain, forcing: () => 1, kernel: (x, t) => -kernel(x, t) });
      expect(errorOf(() => solve(problem, method)).message).toContain("`weight`");
    },
  );

  test("where it only costs digits, a warning names weight", () => {
    const warnings = warningsFor({ kernel: (x, t) => -((x - t) ** -0.5) });
    expect(warnings).toEqual([expect.stringMatching(/infinite at t = x.*`weight`/)]);
  });
});

test("the nonlinearity of a box is checked too", () => {
  const problem = boxEquation({ domain: [domain, domain], terms: [{ nonlinearity: () => 1 }] });
  expect(solve(problem, adaptive()).warnings).toEqual([expect.stringContaining("(t, u) =>")]);
});

test("text is never told of signatures or of weight", () => {
  expect(resolvent.solve("u(x) = 1 + int(step(u(t) - 1e4) + t, t, 0, x)", { domain }).warnings).toEqual([]);
  // The kernel is infinite where x + t = 1, as it is at any two mirrored nodes.
  const singular = "u(x) = 1 + int(u(t)/abs(gamma(2 + x) - gamma(3 - t))^0.3, t, 0, 1)/9";
  const { message } = errorOf(() => resolvent.solve(singular, { method: "nystrom", domain }));
  expect(message).toContain("The kernel is Infinity");
  expect(message).not.toContain("`weight`");
});

test("a solution's at can be given to map", () => {
  const { at } = resolvent.solve(["s(x) = int(c(t), t, 0, x)", "c(x) = 1 - int(s(t), t, 0, x)"], { domain });
  expect([0, 0.5, 1].map(at)).toEqual([0, 0.5, 1].map((x) => expect.closeTo(Math.sin(x), 12)));
  expect(Float64Array.of(0, 1).map(at)[1]).toBeCloseTo(Math.sin(1), 12);
});

test("a rule and a basis in each other's place are named", () => {
  for (const method of [galerkin, collocation, wavelets.tikhonov])
    expect(() => method(rule)).toThrow(/needs a basis.*is a rule/);
  for (const method of [nystrom, iterative.marching, core.productIntegration])
    expect(() => method(splines.bSplines())).toThrow(/needs a rule.*given a basis/);
});

const JUNK = [undefined, null, 3, "a", {}, [1, 2], () => 1];
const exported = [core, testing, adaptivePackage, iterative, quadrature, splines, wavelets, resolvent]
  .flatMap(Object.entries)
  .filter(([name, value]) => typeof value === "function" && /^[a-z]/.test(name));

test.each(exported)("%s meets arguments of the wrong kind with a typed error", (_, call) => {
  const untyped = JUNK.flatMap((first) =>
    JUNK.flatMap((rest) => {
      try {
        call(first, rest, rest);
        return [];
      } catch (error) {
        return error instanceof core.ResolventError ? [] : `${first}, ${rest}: ${error}`;
      }
    }),
  );
  expect(untyped).toEqual([]);
});
