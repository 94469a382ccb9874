import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import {
  boxEquation,
  eigenproblem,
  featuresOf,
  fredholm,
  fuzzyEquation,
  gaussLegendre,
  integralEquation,
  nystrom,
  volterra,
} from "../src";

const domain = [0, 1];
const on = (spec) => integralEquation({ domain, ...spec });
const square = (_, u) => u * u;

describe("each class of equation can be stated, and is known by its features", () => {
  test.each([
    ["linear Fredholm", fredholm({ domain }), "fredholm"],
    ["Hammerstein", fredholm({ domain, nonlinearity: square }), "fredholm nonlinear"],
    ["Volterra-Urysohn", volterra({ domain, integrand: (x, t, u) => x * t * u }), "nonlinear urysohn volterra"],
    ["mixed", on({ terms: [{}, { to: "x" }] }), "fredholm volterra"],
    ["first kind", fredholm({ domain, coefficient: 0 }), "first-kind fredholm"],
    [
      "pseudo-logarithmic",
      on({ coefficient: Math.cos, terms: [{ weight: { kind: "log" } }, {}] }),
      "coefficient fredholm weakly-singular",
    ],
    [
      "cordial",
      volterra({ domain, kernel: (x) => x ** -1.5, weight: { kind: "power", exponent: 0.5, at: 0 } }),
      "volterra weakly-singular",
    ],
    [
      "functional Volterra",
      on({ terms: [{ to: "x" }], outer: { value: (x, integral) => x * integral ** 2 } }),
      "nonlinear outer volterra",
    ],
    ["symmetric limits", on({ domain: [-1, 1], terms: [{ from: (x) => -x, to: "x" }] }), "variable-limits"],
    [
      "delay",
      on({ history: Math.cos, terms: [{ to: "x", reads: [{ at: (_, t) => t - 1 }] }] }),
      "delay volterra",
    ],
    [
      "point value",
      on({ left: [{}, { at: 0, coefficient: -0.5 }], terms: [{}] }),
      "coefficient fredholm point-values",
    ],
    [
      "integro-differential",
      on({
        left: [{ derivative: 2 }],
        terms: [{}],
        conditions: [{ left: [{ at: 0 }, { at: 1, coefficient: -1 }] }],
      }),
      "conditions derivatives fredholm",
    ],
    [
      "Cauchy",
      on({ coefficient: 0, terms: [{ weight: { kind: "cauchy" } }], conditions: [{ terms: [{}] }] }),
      "cauchy conditions first-kind fredholm",
    ],
    ["half-line", fredholm({ domain: [0, Infinity] }), "fredholm unbounded"],
    ["system", on({ unknowns: ["u", "v"], equations: [{ terms: [{ reads: ["v"] }] }, {}] }), "fredholm system"],
    [
      "mixed in two variables",
      boxEquation({ domain: [domain, domain], terms: [{ to: ["x", 1] }] }),
      "box fredholm volterra",
    ],
    ["eigenvalue", eigenproblem({ domain, terms: [{}] }), "eigenvalue fredholm"],
    [
      "fuzzy",
      fuzzyEquation({ domain, forcing: (_, level) => [level, 2 - level], terms: [{}] }),
      "fredholm fuzzy",
    ],
  ])("%s", (_, problem, features) => {
    expect([...featuresOf(problem)].sort().join(" ")).toBe(features);
  });
});

test("a problem is frozen, and does not share the caller's arrays", () => {
  const ends = [0, 1];
  const problem = fredholm({ domain: ends });
  ends[1] = 5;
  expect(problem.domain).toEqual([0, 1]);
  expect(
    [problem, problem.equations, problem.equations[0], problem.equations[0].terms[0]].every(Object.isFrozen),
  ).toBe(true);
});

test("a refusal names the feature, and calls none of the problem's functions", () => {
  const untouchable = () => expect.unreachable();
  const problem = fredholm({ domain, coefficient: 0, forcing: untouchable, kernel: untouchable });
  expect(nystrom(gaussLegendre({ points: 3 })).refusal(problem)).toMatch(
    /does not take equations of the first kind/,
  );
});

test.each([
  [() => fredholm(), /must be an object/],
  [() => fredholm({ domain: [1, 1] }), /a < b/],
  [() => fredholm({ domain: ["0", "1"] }), /two numbers/],
  [() => fredholm({ domain, kernal: () => 1 }), /no option named "kernal"/],
  [() => fredholm({ domain, forcing: 1 }), /forcing must be a function/],
  [() => fredholm({ domain, nonlinearity: square, integrand: square }), /not both/],
  [() => fredholm({ domain, nonlinearity: square, partials: [square, square] }), /partials must hold 1/],
  [() => fredholm({ domain, weight: { kind: "power", exponent: -1 } }), /above -1/],
  [() => fredholm({ domain, weight: { kind: "log", exponent: 2 } }), /no option named "exponent"/],
  [() => fredholm({ domain, weight: { kind: "abel" } }), /power, log, cauchy/],
  [() => on({ terms: [{ to: 2 }] }), /reaches 2, outside the domain \[0, 1\]/],
  [() => on({ terms: [{ to: "t" }] }), /A limit must be/],
  [() => on({ terms: [{ reads: ["v"] }] }), /no unknown v/],
  [() => on({ left: [{ at: -1 }] }), /u is taken at -1/],
  [() => on({ coefficient: 2, left: [{}] }), /not both/],
  [() => on({ conditions: [{ left: [{}] }] }), /fixed points/],
  [() => on({ unknowns: ["u", "u"], equations: [{}, {}] }), /different name/],
  [() => on({ unknowns: ["u", "v"], equations: [{}] }), /one equation for each/],
  [() => boxEquation({ domain: [domain] }), /2 or 3 sides/],
  [() => eigenproblem({ domain, terms: [{ nonlinearity: square }] }), /must be linear/],
])("a malformed problem is refused at once (%#)", (make, message) => {
  expect(errorOf(make)).toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
