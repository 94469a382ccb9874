import {
  boxEquation,
  composite,
  convergenceStudy,
  integralEquation,
  maxError,
  nystrom,
  productIntegration,
  solve,
  volterra,
} from "@resolvent/core";
import { manufacture, methodChecks } from "@resolvent/core/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, real } from "../../../test-support/helpers";
import { extrapolate, newtonCotes, optimalRule, richardson, shiftedRectangles } from "../src";

const trapezoidal = (cells) => nystrom(composite(newtonCotes({ points: 2 }), cells));
const isSmoothFredholm = ({ equations }) =>
  equations.every(({ terms }) => terms.every(({ to, weights }) => to !== "x" && weights.length === 0));

for (const { title, run } of methodChecks({
  method: (cells) => richardson({ method: trapezoidal, resolutions: [cells, 2 * cells] }),
  resolutions: [8, 32],
  // Elsewhere the error between the nodes has a further term, which is not smooth in h.
  order: (problem) => (isSmoothFredholm(problem) ? 4 : 2.5),
}))
  test(title, { tags: ["long"] }, run);

test("any powers of h are removed exactly, at any resolutions", () => {
  fc.assert(
    fc.property(real(0.5, 2), real(0.5, 2), real(1.3, 3), real(-9, 9), (first, gap, ratio, limit) => {
      const [resolutions, orders] = [
        [2, 2 * ratio, 5 * ratio],
        [first, first + gap],
      ];
      const values = resolutions.map((n) => limit + 3 * n ** -orders[0] - 7 * n ** -orders[1]);
      expect(extrapolate(values, { resolutions, orders })).toBeCloseTo(limit, 11);
    }),
  );
});

const { problem, exact } = manufacture({
  domain: [2, 5],
  equations: [{ exact: Math.log, terms: [{ kernel: (x, t) => 1 / (2 * x + t) }] }],
});

test.each([
  [trapezoidal, [2, 4], 6],
  [(cells) => nystrom(shiftedRectangles({ cells, shift: 0 })), [1, 2], 3],
])("two halvings gain two orders on [2, 5] (%#)", { tags: ["long"] }, (base, orders, order) => {
  const method = (cells) => richardson({ method: base, resolutions: [cells, 2 * cells, 4 * cells], orders });
  expect(convergenceStudy(problem, { method, resolutions: [8, 16], exact })[1].order).toBeCloseTo(order, 0);
});

test("it works on a rectangle", () => {
  const plane = boxEquation({
    domain: [
      [1, 2],
      [0, 2],
    ],
    forcing: ([x, y]) => Math.exp(x + y) - (x * (Math.exp(2) - Math.E) * Math.expm1(2)) / 20,
    terms: [{ kernel: ([x]) => x / 20 }],
  });
  const method = (cells) =>
    richardson({
      method: (nodes) => productIntegration(optimalRule({ nodes })),
      resolutions: [cells, 2 * cells],
    });
  expect(
    convergenceStudy(plane, { method, resolutions: [4, 8], exact: ([x, y]) => Math.exp(x + y) })[1].order,
  ).toBeCloseTo(4, 1);
});

test("at an amplitude of 1e-15 the estimate is relative to the solution's own size", () => {
  const method = richardson({ method: trapezoidal, resolutions: [8, 16] });
  const [small, moderate] = [1e-15, 0.1].map((size) =>
    solve(volterra({ domain: [0, 1], forcing: () => size }), method),
  );
  expect(small.errorEstimate).toBeGreaterThan(Math.abs((1e15 * small.at(1)) / Math.E - 1));
  expect(small.errorEstimate / moderate.errorEstimate).toBeCloseTo(1, 6);
});

test("an unknown that is zero does not spoil the estimate of a system", () => {
  // u = e^x and v = 0.
  const problem = integralEquation({
    domain: [0, 1],
    unknowns: ["u", "v"],
    equations: [
      { forcing: () => 1, terms: [{ to: "x", reads: ["u"] }] },
      { forcing: (x) => 1 - Math.exp(x), terms: [{ to: "x", reads: ["u"] }] },
    ],
  });
  const solution = solve(problem, richardson({ method: trapezoidal, resolutions: [8, 16] }));
  expect(solution.errorEstimate).toBeGreaterThan(maxError(problem, solution, (x, k) => (k ? 0 : Math.exp(x))));
  expect(solution.errorEstimate).toBeLessThan(1e-2);
});

test("the estimate holds where the orders are wrong", () => {
  const rough = volterra({
    domain: [0, 1],
    forcing: (x) => Math.sqrt(x) + (Math.PI * x) / 2,
    kernel: () => -1,
    weight: { kind: "power", exponent: -0.5 },
  });
  const solution = solve(rough, richardson({ method: trapezoidal, resolutions: [8, 16, 32] }));
  expect(maxError(rough, solution, Math.sqrt)).toBeLessThan(3 * solution.errorEstimate);
});

test.each([
  [() => richardson({ method: trapezoidal, resolutions: [4] }), /number of resolutions/],
  [() => richardson({ method: trapezoidal, resolutions: [8, 4] }), /resolutions must be/],
  [() => richardson({ method: trapezoidal, resolutions: [4, 8], orders: [2, 4] }), /need 1 order/],
  [() => richardson({ method: trapezoidal(4), resolutions: [4, 8] }), /a function that gives a method/],
  [() => extrapolate([1, Number.NaN], { resolutions: [4, 8] }), /one finite value/],
])("bad input is named (%#)", (action, message) => {
  expect(errorOf(action).message).toMatch(message);
});
