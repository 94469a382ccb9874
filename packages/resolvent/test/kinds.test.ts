import { describe, expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";
import { kinds } from "./kinds";

const fractions = [1e-9, 1e-4, ...Array.from({ length: 200 }, (_, k) => (k + 0.37) / 200), 1 - 1e-4, 1 - 1e-9];

describe.each(Object.entries(kinds))("%s", (_, cases) => {
  test.each(cases.map(([title, ...rest]) => [title, rest]))(
    "%s",
    { tags: ["long"] },
    (_title, [equation, options, exact, digits = 12]) => {
      const { at, errorEstimate } = solve(equation, options);
      const [a, b] = parseProblem(equation, options).domain.map((end) => Math.max(-50, Math.min(50, end)));
      const errors = fractions
        .map((s) => a + s * (b - a))
        .map((x) => Math.abs(at(x) - exact(x)) / Math.max(1, Math.abs(exact(x))));
      expect(Math.max(...errors)).toBeLessThan(10 * errorEstimate + 2e-15);
      expect(errorEstimate).toBeLessThan(10 ** -digits);
    },
  );
});

const { PI, sin, sqrt } = Math;
const held = ["u(0) = 0", "u(pi) = 0"];

test.each([
  [
    "a kink",
    "lambda*u(x) = int(min(x, t)*u(t), t, 0, 1)",
    [],
    (k) => ((k + 0.5) * PI) ** -2,
    (x) => sqrt(2) * sin((PI * x) / 2),
  ],
  [
    "characteristic values",
    "u(x) = lambda*int(min(x, t)*u(t), t, 0, 1)",
    [],
    (k) => ((k + 0.5) * PI) ** 2,
    (x) => sqrt(2) * sin((PI * x) / 2),
  ],
  [
    "derivatives",
    "-u''(x) + int(sin(x)*sin(t)*u(t), t, 0, pi)/pi = lambda*u(x)",
    held,
    (k) => (k === 0 ? 1.5 : (k + 1) ** 2),
    (x) => sqrt(2 / PI) * sin(x),
  ],
  [
    "the whole line",
    "lambda*u(x) = int(exp((8*x*t - 5*x^2 - 5*t^2)/6)*u(t), t, -inf, inf)*2/sqrt(3*pi)",
    [],
    (k) => 2 ** -k,
    (x) => Math.exp((-x * x) / 2) / PI ** 0.25,
  ],
])("eigenvalues with %s", (_, equation, conditions, exact, first) => {
  const { eigenvalues, eigenfunctions, errorEstimate } = solve(equation, { conditions, count: 4 });
  const errors = eigenvalues.map((value, k) => Math.abs(value - exact(k)) / Math.max(1, exact(k)));
  expect(errors).toHaveLength(4);
  expect(Math.max(...errors)).toBeLessThan(Math.min(1e-12, 10 * errorEstimate + 2e-15));
  expect(eigenfunctions[0](0.7)).toBeCloseTo(first(0.7), 11);
});

const hilbert = "pv(u(t)/(t - x), t, -1, 1)";

test.each([
  [
    "u'(x) = 1 + int(2*u(t)*u'(t), t, 0, x)",
    { domain: [0, 2], conditions: "u(0) = 0" },
    "blow-up",
    /near x = 1.5708/,
  ],
  ["u(x) = 1 + int(u(t), t, 0, 1)", {}, "no-solution", /resonates/],
  ["u(x) = x - 1/2 + int(u(t), t, 0, 1)", {}, "not-unique", /characteristic value/],
  ["int(u(t), t, 0, x) = 1 + x", { domain: [0, 1] }, "no-solution", /impulse/],
  ["u''(x) = int(u(t), t, 0, 1)", { conditions: "u(0) = 1" }, "invalid-problem", /too few conditions/],
  [
    "u'(x) = int(u(t), t, 0, 1)",
    { conditions: ["u(0) = 1", "u(1) = 1"] },
    "invalid-problem",
    /too many conditions/,
  ],
  ["u''(x) + u(x) = int(sin(2*t)*u(t), t, 0, pi)", { conditions: held }, "not-unique", /too few conditions/],
  [`${hilbert} = 1`, {}, "not-unique", /too few conditions/],
  [`${hilbert} = 1`, { conditions: ["u(-1) = 0", "u(1) = 0"] }, "no-solution", /too many conditions/],
  ["u(x) = 1 + int(u(t)/abs(x - t), t, 0, 1)", {}, "divergent-integral", /diverges/],
  ["u(x) = 1/x + int(u(t), t, 0, 1)/2", {}, "divergent-integral", /at t = 0/],
  ["u(x) = 1 + int(u(t)/(1 + t), t, 0, inf)*exp(-x)/2", {}, "divergent-integral", /at infinity/],
])("%s with %j is refused as %s", { tags: ["long"] }, (equation, options, code, message) => {
  expect(errorOf(() => solve(equation, options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each(["u(x) = 1 + x^0.03 - int(u(t), t, 0, x)", "u(x) = 1 - int(u(t)/(x - t)^0.95, t, 0, x)"])(
  "in %s a limit that no panel reaches is extrapolated",
  (equation) => {
    const u = solve(equation, { domain: [0, 1] });
    expect(Math.abs(u.at(0) - 1)).toBeLessThan(Math.min(0.1, 10 * u.errorEstimate));
  },
);

test("a limit that cannot be told from growth is warned of", () => {
  const { warnings } = solve("u(x) = 1 - int(u(t)/(x - t)^0.98, t, 0, x)", { domain: [0, 1] });
  expect(warnings[0]).toMatch(/too slowly towards x = 0 to tell whether it has a limit/);
});

test.each([3, 3.7, -4.2])(
  "with the detuning %d, an imaginary part that starts from 0 is not taken for a singularity",
  { tags: ["long"] },
  (detuning) => {
    const equation = "c'(t) = -int(5*exp(-(0.2 - i*detuning)*(t - s))*c(s), s, 0, t)";
    const { at, warnings } = solve(equation, {
      domain: [0, 20],
      conditions: "c(0) = 1",
      parameters: { detuning },
    });
    expect([at(0), warnings]).toEqual([[expect.closeTo(1, 13), expect.closeTo(0, 13)], []]);
  },
);
