import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { DECLARE_WEIGHT } from "../../core/src/errors";
import { solve } from "../src";
import { inLetters } from "../src/wording";
import { resolvent } from "./command";

test.each([
  ["y(t) = 1 + int(y(s)^2, s, 0, t)", [0, 2], /blows up near t = 1;/],
  ["y(t) = 1 + int(sqrt(t - 2*x)*y(x), x, 0, 1)", [0, 1], /kernel is NaN at t = [\d.e-]+, x = [\d.e-]+\./],
  [
    "u(p, q) = 1 + int(int(sqrt(p - 2*b)*u(a, b), b, 0, 1), a, 0, 1)",
    undefined,
    /at \(p, q\) = \(.*\), \(a, b\) = \(/,
  ],
])("a failure of %s is placed in its own variables", (equation, domain, message) => {
  expect(errorOf(() => solve(equation, { domain })).message).toMatch(message);
});

test("the diagonal is named in them too", () => {
  expect(inLetters("It diverges at t = x.", { variables: ["t"], dummies: ["s"] })).toBe(
    "It diverges at s = t.",
  );
});

test("so is a warning", () => {
  const { warnings } = solve("(z - 0.31)*u(z) = 1 + int(u(w), w, 0, 1)", { method: "nystrom" });
  expect(warnings.join()).toContain("vanishes near z = 0.31");
});

test("a method that refuses under the given settings says that its defaults would do", () => {
  const options = { method: "richardson", settings: { of: "marching" } };
  expect(errorOf(() => solve("u(x) = 1 - int(x*t*u(t), t, 0, 1)", options)).message).toMatch(
    /default settings it takes/,
  );
});

test.each([
  ["Not resolved. Declare a jump as a breakpoint, and a singular kernel as a weight.", "Not resolved."],
  [`The kernel is infinite. ${DECLARE_WEIGHT}`, "The kernel is infinite."],
])("the user of a text is not told: %s", (message, told) => {
  expect(inLetters(message, { variables: ["x"], dummies: ["t"] })).toBe(told);
});

test("advice names the options that the chosen method has", () => {
  const slow = "u(x) = 1 + 0.9999*int(u(t), t, 0, 1)";
  const adviceOf = (options) => errorOf(() => solve(slow, { check: false, ...options })).message;
  expect(adviceOf({ method: "iteration", settings: { maxSteps: 5 } })).toContain("Raise maxSteps or stop");
  expect(adviceOf({ method: "haar-rule", settings: { cells: 4 } })).not.toContain("maxSteps");
});

test.each([
  "u(x) = 1 + int(u(t)/sqrt(max(x, t) - min(x, t)), t, 0, 1)/9",
  "u(x) = 1 + int(u(t)/abs(sin(x) - sin(t)), t, 0, 1)",
])("compare gives no advice for JavaScript on %s", { tags: ["long"] }, (equation) => {
  const { stdout } = resolvent(["compare", equation, "--json", "--time-limit", "1"]);
  expect(stdout).toMatch(/"methods"|"error"/);
  expect(stdout).not.toMatch(/`weight`|as a weight|as a breakpoint|linearSolver|signature/);
});
