// Every method of the catalogue says how wrong it is.

import { ResolventError } from "@resolvent/core";
import { describe, expect, test } from "vitest";
import { methods, solve } from "../src";
import { json, love, resolvent } from "./command";

const NAMES = methods()
  .map(({ name }) => name)
  .filter((name) => name !== "adaptive");

/** The answer, or undefined for a typed error. */
function attempt(equation, options) {
  try {
    return solve(equation, { domain: [0, 1], ...options });
  } catch (error) {
    if (error instanceof ResolventError) return undefined;
    throw error;
  }
}

const POINTS = Array.from({ length: 401 }, (_, k) => (k / 400) ** 2 * (1 - 1e-9));
const trueError = (u, exact) =>
  Math.max(...POINTS.map((x) => Math.abs(u.at(x) - exact(x)) / Math.max(1, Math.abs(exact(x)))));

const EQUATIONS = [
  ["a jump", "u(x) = step(x - 0.3) + int(x*t*u(t), t, 0, 1)", (x) => (x < 0.3 ? 0 : 1) + 0.6825 * x],
  [
    "a jump in a Volterra equation",
    "u(x) = step(x - 0.37) - int(u(t), t, 0, x)",
    (x) => (x < 0.37 ? 0 : Math.exp(0.37 - x)),
  ],
  ["a stiff equation", "u(x) = 1 - 1000*int(u(t), t, 0, x)", (x) => Math.exp(-1000 * x)],
  ["a smooth one", "u(x) = exp(x) - x + int(x*t*u(t), t, 0, 1)", Math.exp],
  ["one of the first kind", "int(u(t), t, 0, x) = sin(3*x)", (x) => 3 * Math.cos(3 * x)],
];

describe.each(EQUATIONS)("on %s", (_, equation, exact) => {
  test("every estimate holds, is not far too large, and warns below two digits", { tags: ["long"] }, () => {
    const answers = NAMES.flatMap((method) => attempt(equation, { method }) ?? []);
    expect(answers.length).toBeGreaterThan(2);
    for (const u of answers) {
      const error = trueError(u, exact);
      expect(u.errorEstimate, u.method).toBeGreaterThanOrEqual(error);
      expect(u.errorEstimate, u.method).toBeLessThan(100 * error + 1e-9);
      if (error > 0.01) expect(u.warnings.join(), u.method).toContain("Fewer than two digits");
    }
  });
});

test("no method answers an equation without a solution quietly", { tags: ["long"] }, () => {
  const resonant = "u(x) = sin(x) + 2/pi*int(sin(x)*sin(t)*u(t), t, 0, pi)";
  const answers = NAMES.flatMap((method) => attempt(resonant, { method, domain: undefined }) ?? []);
  expect(answers.length).toBeGreaterThan(0);
  for (const u of answers) {
    expect(u.errorEstimate, u.method).toBe(Infinity);
    expect(u.warnings.join(), u.method).toContain("no solution");
  }
});

test("with a tolerance every method meets it, or says why not", { tags: ["long"] }, () => {
  const exact = (x) => Math.cos(9 * x);
  const equation = "u(x) = cos(9*x) + sin(9*x)/9 - int(u(t), t, 0, x)";
  const answers = NAMES.flatMap((method) => attempt(equation, { method, tolerance: 1e-6 }) ?? []);
  const met = answers.filter((u) => trueError(u, exact) <= 1e-6);
  expect(met.length).toBeGreaterThan(0.7 * answers.length);
  for (const u of answers)
    if (!met.includes(u)) expect(u.warnings.join(), u.method).toMatch(/tolerance 0.000001 was not reached/);
});

test("a size that is given is kept, with a warning if it misses the tolerance", () => {
  const u = solve(love, { method: "nystrom", settings: { cells: 1, points: 4 }, tolerance: 1e-10 });
  expect([u.size, u.warnings]).toEqual([4, [expect.stringContaining("Leave out cells")]]);
});

test("of two solutions, the estimate is for the one that was found", () => {
  const u = solve("u(x) = 0.1875 + int(u(t)^2, t, 0, 1)", { method: "nystrom", guess: "0.8" });
  expect(u.at(0)).toBeCloseTo(0.75, 13);
  expect(u.errorEstimate).toBeLessThan(1e-11);
});

test("the command checks, unless it is told not to", () => {
  expect(json("solve", love, "--method", "haar-rule").errorEstimate).toBeGreaterThan(0);
  expect(json("solve", love, "--method", "haar-rule", "--no-check").errorEstimate ?? null).toBeNull();
});

test("the class is printed in words, and stays a code in JSON", () => {
  expect(resolvent(["solve", love]).stdout).toMatch(/Fredholm equation of the second kind/);
  expect(json("solve", love).class).toBe("fredholm2");
});
