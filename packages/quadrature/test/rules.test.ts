import {
  collocation,
  composite,
  convergenceStudy,
  integrate,
  legendreSpace,
  maxError,
  nystrom,
  productIntegration,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture, ruleChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import * as quadrature from "../src";

const {
  clenshawCurtis,
  closedChebyshev,
  extendedSimpson,
  integrateTanhSinh,
  integrationMatrix,
  interpolatory,
} = quadrature;
const { newtonCotes, optimalRule, tanhSinh, worstCaseError } = quadrature;

const rules = [
  ...[2, 3, 4, 5, 9].map((points) => newtonCotes({ points })),
  ...[1, 2, 3, 6].map((points) => newtonCotes({ points, open: true })),
  ...[2, 7, 64].flatMap((points) => [clenshawCurtis({ points }), closedChebyshev({ points })]),
  interpolatory({ nodes: [0.1, 0.2, 0.9] }),
  optimalRule({ nodes: 5 }),
  optimalRule({ nodes: [0, 0.3, 0.8] }),
  tanhSinh(),
  composite(tanhSinh({ level: 2 }), 3),
  quadrature.gaussTuran({ points: 3, s: 1 }),
];
for (const { title, run } of rules.flatMap(ruleChecks)) test(title, run);

const smooth = manufacture({
  domain: [2, 5],
  equations: [
    { exact: Math.log, terms: [{ kernel: (x, t) => Math.sin(x - 2 * t) / 4, nonlinearity: (_, u) => u * u }] },
  ],
});

test.each([
  [optimalRule({ nodes: 1 }), 2],
  [optimalRule({ nodes: [0.1, 0.7] }), 1],
  [newtonCotes({ points: 2 }), 2],
  [newtonCotes({ points: 4 }), 4],
  [newtonCotes({ points: 5 }), 6],
  [newtonCotes({ points: 3, open: true }), 4],
  [clenshawCurtis({ points: 5 }), 6],
  [closedChebyshev({ points: 4 }), 4],
  [interpolatory({ nodes: [0, 0.5] }), 2],
])("repeating the $name gives an equation on [2, 5] its order", { tags: ["long"] }, (rule, order) => {
  const method = (cells) => nystrom(composite(rule, cells));
  const rows = convergenceStudy(smooth.problem, { method, resolutions: [12, 24], exact: smooth.exact });
  expect(Math.abs(rows[1].order - order)).toBeLessThan(0.25);
});

const someNodes = fc
  .uniqueArray(fc.integer({ min: 0, max: 20 }), { minLength: 1, maxLength: 6 })
  .map((list) => list.sort((a, b) => a - b).map((k) => k / 20));

test("on any nodes the optimal weights are positive, add up to the length, and are beaten by the midpoints", () => {
  fc.assert(
    fc.property(someNodes, anyDomain, real(0.1, 1), (nodes, domain, exponent) => {
      const { weights } = optimalRule({ nodes }).on(domain);
      expect(Math.min(...weights)).toBeGreaterThan(0);
      expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(domain[1] - domain[0], 13);
      const [given, best] = [nodes, nodes.length].map((choice) =>
        worstCaseError(optimalRule({ nodes: choice }), { domain, constant: 1, exponent }),
      );
      expect(best).toBeLessThan(given + 1e-14);
    }),
  );
});

test("on any nodes the remainders bound the error of each row", () => {
  fc.assert(
    fc.property(someNodes, (nodes) => {
      const { weights, remainders } = integrationMatrix(nodes);
      const factorial = nodes.reduce((product, _, k) => product * (k + 1), 1);
      nodes.forEach((node, j) => {
        const error = integrate(Math.exp, { nodes, weights: weights.getRow(j) }) - Math.expm1(node);
        expect(Math.abs(error)).toBeLessThan((Math.E * remainders[j]) / factorial + 1e-11);
      });
    }),
  );
});

test("the extended Simpson rule has order 6", () => {
  const [coarse, fine] = [4, 8].map(
    (cells) => integrate(Math.log, extendedSimpson([2, 3], cells)) - Math.log(27 / 4) + 1,
  );
  expect(Math.log2(coarse / fine)).toBeCloseTo(6, 1);
});

describe("the tanh-sinh rule", () => {
  test("about doubles its digits with each level, on an equation too", () => {
    const errors = [1, 2, 3, 4].map((level) =>
      maxError(smooth.problem, solve(smooth.problem, nystrom(tanhSinh({ level }))), smooth.exact),
    );
    expect(errors.map(Math.log10)).toEqual(
      [-1.5, -5, -12, -14].map((most) => expect.toSatisfy((digits) => digits < most)),
    );
  });

  test("has 257 nodes at level 5, and keeps those that doubles can tell from the ends", () => {
    let count = 0;
    integrateTanhSinh(() => count++, [-1, 1], { level: 5 });
    expect(count).toBe(257);
    expect(
      tanhSinh({ level: 5 })
        .on([-1, 1])
        .nodes.every((t) => Math.abs(t) < 1),
    ).toBe(true);
  });

  test("integrates singularities at both ends of any interval, given the distances", () => {
    fc.assert(
      fc.property(anyDomain, real(0.1, 0.9), (domain, p) => {
        const integral = integrateTanhSinh((_, left, right) => left ** -p * right ** (p - 1), domain, {
          reach: 6,
        });
        expect((integral * Math.sin(Math.PI * p)) / Math.PI).toBeCloseTo(1, 13);
      }),
    );
  });

  test("gets eight digits without them, as documented", () => {
    expect(integrate((t) => 1 / Math.sqrt(1 - t), tanhSinh().on([0, 1]))).toBeCloseTo(2, 7);
  });

  test("is refused where its nodes would have to be interpolated", () => {
    const { problem } = manufacture({ domain: [2, 5], equations: [{ exact: Math.log, terms: [{ to: "x" }] }] });
    expect(productIntegration(tanhSinh()).refusal(problem)).toMatch(/unstable/);
  });
});

test.each([
  [() => newtonCotes({ points: 1 }), /points must be/],
  [() => newtonCotes({ points: 3, open: "yes" }), /true or false/],
  [() => clenshawCurtis({ points: 1e6 }), /at most 4097/],
  [() => interpolatory({ nodes: [0.5, 0.5] }), /must increase/],
  [() => interpolatory({ nodes: [0, 2] }), /A node must be/],
  [() => interpolatory({}), /number of nodes/],
  [() => optimalRule({ nodes: 2.5 }), /nodes must be a whole number/],
  [() => optimalRule({ cells: 2 }), /no option named "cells"/],
  [() => worstCaseError(closedChebyshev({ points: 7 }), { domain: [0, 1], constant: 1 }), /positive weights/],
  [() => tanhSinh({ reach: 7 }), /reach must be/],
  [() => integrateTanhSinh((t) => 1 / (1 - t), [0, 1]), /The integrand is Infinity/],
  [() => extendedSimpson([1, 1]), /finite ends/],
])("bad input is named (%#)", (action, message) => {
  expect(errorOf(action).message).toMatch(message);
});

test("a kernel gets the right gap from the tanh-sinh rule, whose nodes are joined differently on each cell", () => {
  const basis = { name: "polynomials", on: () => legendreSpace([-1, 0, 1], { degree: 12 }) };
  const problem = volterra({ domain: [-1, 1], forcing: () => 1, kernel: (_x, _t, gap) => -gap });
  expect(solve(problem, collocation(basis, { rule: tanhSinh() })).at(1)).toBeCloseTo(Math.cos(2), 12);
});
