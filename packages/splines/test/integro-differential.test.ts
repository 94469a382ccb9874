import { collocation, convergenceStudy, galerkin, integralEquation, maxError, solve } from "@resolvent/core";
import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { bSplines, localSplines, quinticCollocation, superconvergentCollocation } from "../src";

const { sin, cos, exp, PI } = Math;
const [a, b] = [1, 2.5];
const wave = (x, order = 0) => 2 ** order * sin(2 * x + (order * PI) / 2);

/** (2 + x) u^(m) - u = f + integral of u u' from a to x + x * integral of u, with conditions that couple the ends. */
function ofOrder(order) {
  return integralEquation({
    domain: [a, b],
    left: [{ derivative: order, coefficient: (x) => 2 + x }, { coefficient: -1 }],
    forcing: (x) =>
      (2 + x) * wave(x, order) -
      wave(x) -
      (wave(x) ** 2 - wave(a) ** 2) / 2 -
      (x * (cos(2 * a) - cos(2 * b))) / 2,
    terms: [
      { to: "x", reads: [{}, { derivative: 1 }], nonlinearity: (_, u, slope) => u * slope },
      { kernel: (x) => x },
    ],
    conditions: Array.from({ length: order }, (_, derivative) => ({
      left: [
        { at: a, derivative },
        { at: b, derivative, coefficient: 0.1 },
      ],
      value: wave(a, derivative) + 0.1 * wave(b, derivative),
    })),
  });
}

const orderOf = (problem, method, resolutions = [24, 48]) =>
  convergenceStudy(problem, { method, resolutions, exact: (x) => wave(x) })[1].order;

// The published end conditions are false, and each derivative that a condition takes at an end costs them an order.
test.each([
  [1, 6, 3],
  [2, 4, 2],
  [3, 4, 2],
  [4, 2, 1],
])(
  "on an equation of order %d, quintic collocation has order %d, and as published %d",
  { tags: ["long"] },
  (order, repaired, published) => {
    expect(orderOf(ofOrder(order), (cells) => quinticCollocation({ cells }))).toBeCloseTo(repaired, 0);
    expect(
      orderOf(ofOrder(order), (cells) => quinticCollocation({ cells, variant: "published" }), [64, 128]),
    ).toBeCloseTo(published, 0);
  },
);

test.each([
  [1, 1, 2],
  [3, 1, 4],
  [4, 1, 4],
  [4, 2, 4],
  [7, 4, 4],
])("B-splines of degree %d on an equation of order %d have order %d", (degree, order, expected) => {
  expect(orderOf(ofOrder(order), (cells) => collocation(bSplines({ degree, cells })))).toBeCloseTo(expected, 0);
});

test("the periodic variant is accurate where the solution is periodic", () => {
  const problem = integralEquation({
    domain: [1, 1 + PI],
    left: [{ derivative: 2 }, { coefficient: -1 }],
    forcing: (x) => -5 * wave(x),
    terms: [{ kernel: (x) => x }],
    conditions: [0, 1].map((derivative) => ({ left: [{ at: 1, derivative }], value: wave(1, derivative) })),
  });
  expect(orderOf(problem, (cells) => quinticCollocation({ cells, variant: "periodic" }))).toBeGreaterThan(3.65);
});

test("a system may mix orders and list its equations in any order, with integral and nonlinear conditions", () => {
  const problem = integralEquation({
    domain: [0, 1],
    unknowns: ["u", "v", "w"],
    equations: [
      { left: [{ unknown: "w" }], terms: [{ to: "x", reads: [{ unknown: "v", derivative: 1 }] }] },
      {
        left: [
          { unknown: "v", derivative: 1 },
          { unknown: "u", derivative: 1, coefficient: -1 },
        ],
        forcing: (x) => exp(x) - cos(x),
      },
      {
        left: [{ unknown: "u", derivative: 2 }, { unknown: "u" }, { unknown: "w" }],
        forcing: (x) => exp(x) - 1,
      },
    ],
    conditions: [
      { left: [{ unknown: "u", at: 0 }] },
      { value: cos(1) - 1, terms: [{ reads: ["u"] }] },
      { value: 2, outer: { value: (_, v) => -v - v ** 3, reads: [{ unknown: "v", at: 0 }] } },
    ],
  });
  const exact = (x, unknown) => [sin(x), exp(x), exp(x) - 1][unknown];
  expect(
    maxError(problem, solve(problem, superconvergentCollocation({ degree: 6, cells: 16 })), exact),
  ).toBeLessThan(1e-11);
});

test("a nonlinear solve starts from a function that meets the conditions", () => {
  const problem = integralEquation({
    domain: [1, 2],
    left: [{ derivative: 1 }],
    outer: { value: (_, u) => 1 / u, reads: ["u"] },
    conditions: [{ left: [{ at: 1 }], value: -Math.SQRT2 }],
  });
  expect(solve(problem, quinticCollocation()).at(2)).toBeCloseTo(-2, 10);
});

const first = { domain: [0, 1], left: [{ derivative: 1 }], terms: [{}] };
const start = { left: [{ at: 0 }] };

test.each([
  [first, /0 condition\(s\) with equations of order 1/],
  [{ ...first, conditions: [start, start] }, /2 condition/],
  [{ domain: [0, 1], terms: [{}], conditions: [start] }, /Give none/],
  [{ domain: [0, 1], terms: [{ reads: [{ derivative: 1 }] }] }, /Integrate by parts/],
  [{ ...first, conditions: [{ left: [{ at: 0, derivative: 2 }] }] }, /higher derivative/],
  [{ ...first, left: [{ derivative: 6 }], conditions: Array(6).fill(start) }, /Raise the degree/],
  [
    {
      domain: [0, 1],
      unknowns: ["u", "v"],
      equations: [{ left: [{ derivative: 1 }, { unknown: "v" }] }, { left: [{ unknown: "u" }] }],
    },
    /cannot be solved for the highest derivative/,
  ],
])("an irregular problem is refused with its reason (%#)", (spec, reason) => {
  expect(quinticCollocation().refusal(integralEquation(spec))).toMatch(reason);
});

test("bases and methods without derivatives refuse them", () => {
  const problem = integralEquation({ ...first, conditions: [start] });
  for (const method of [
    collocation(localSplines()),
    galerkin(bSplines()),
    collocation(bSplines(), { iterated: true }),
  ]) {
    expect(method.refusal(problem)).toMatch(/derivatives of the unknown/);
  }
});

test("conditions that leave the solution open are a singular system", () => {
  const slopes = [0, 1].map((at) => ({ left: [{ at, derivative: 1 }] }));
  const problem = integralEquation({ domain: [0, 1], left: [{ derivative: 2 }], conditions: slopes });
  expect(errorOf(() => solve(problem, quinticCollocation())).code).toBe("singular-system");
});

test("a factor of the highest derivative that vanishes draws a warning", () => {
  const problem = integralEquation({
    domain: [0, 1],
    left: [{ derivative: 1, coefficient: (x) => x - 0.51 }, {}],
    forcing: () => 1,
    conditions: [start],
  });
  expect(solve(problem, quinticCollocation()).warnings[0]).toMatch(/vanishes near x = 0.51/);
});
