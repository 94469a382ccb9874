import { featuresOf } from "@resolvent/core";
import { expect, test, vi } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";

const method = "product-integration";
const domain = [
  [1, 2],
  [0, 3],
];

// Each is solved by u = x y^2.
const equations = [
  "u(x,y) = x*y^2 - 27/20 + int(int(u(s,t), s, 1, 2), t, 0, 3)/10",
  "u(x,y) = x*y^2 - 27/20 + int(int(u(s,t), t, 0, 3), s, 1, 2)/10",
  "u(p,q) = p*q^2 - 7*p*q^4/120 + p*int(b*int(a*u(a,b), a, 1, 2), b, 0, q)/10",
  "u(x,y) = x*y^2 - (x^2 - 1)*(27 - y^3)/60 + int(int(u(s,t)/10, s, 1, x), t, y, 3)",
  "u(x,y) = x*y^2 - y^3/160 + int(int(u(s,t)/10, s, 1, 2), t, 0, y/2)",
  "u(x,y) = x*y^2 - (113.4 + 27*x + 3*x^2)/900 + int(int((u(s,t) + x)^2, s, 1, 2), t, 0, 3)/900",
  "u(x,y) = x*y^2 - 1.65 + int(int(1 + u(s,t), s, 1, 2), t, 0, 3)/10",
  "(1 + x)*u(x,y) + u(1,1) = (1 + x)*x*y^2 + 1 - sin(1.35) + sin(int(int(u(s,t), s, 1, 2), t, 0, 3)/10)",
  "u(x,y) = x*y^2 - 13.5*x/20 + int(int(u(s,t)*u(x,1), s, 1, 2), t, 0, 3)/20",
  "u(x,y) = x*y^2 - (x^2 - 1)*y^2/20 - 9*x/10 + int(u(s,y), s, 1, x)/10 + int(u(x,t), t, 0, 3)/10",
  "u(x,y) = x*y^2 - 1.5*(y^2 + 9)/20 - 1/20 + int(1 + u(s,y) + int(u(s,t), t, 0, 3), s, 1, 2)/20",
  "u(x,y) = x*y^2 - 31/150 + int(int(u(s,t), t, 0, s), s, 1, 2)/10",
  "u(x,y) = x*y^2 - (y^4/12 + y^5/90)/10 + int(int(u(s,t), s, 1, 1 + t/3), t, 0, y)/10",
  "u(x,y) = x*y^2 - 9*x/40 + int(t*u(x, 3 - t), t, 0, 3)/30",
];

test.each(equations)("%s is read in two variables", { tags: ["long"] }, (equation) => {
  const u = solve(equation, { domain, method, guess: "1", settings: { points: 5, cells: 1 } });
  expect([u.class, u.at([1.3, 2.2])]).toEqual(["multidimensional", expect.closeTo(1.3 * 2.2 ** 2, 12)]);
});

test("an equation in two variables is interpreted where code may not be generated", { tags: ["long"] }, () => {
  vi.stubGlobal("Function", function forbidden() {
    throw new EvalError("forbidden");
  });
  try {
    expect(solve(equations[5], { method, settings: { points: 3, cells: 1 } }).at([1, 2])).toBeCloseTo(4, 12);
  } finally {
    vi.unstubAllGlobals();
  }
});

test("the domain comes from the fixed limits, and the class from the rest", () => {
  expect(parseProblem(equations[1]).domain).toEqual(domain);
  expect(parseProblem("u(x,y) = 1 + int(u(s,y), s, 1, 2)/9 + int(u(x,t), t, 0, 3)/9").domain).toEqual(domain);
  expect([...featuresOf(parseProblem(equations[3], { domain }))]).toEqual(["box", "volterra"]);
});

test("points are lists, or coordinates in a row, and default to a grid", () => {
  const pointsFor = (at) =>
    solve(equations[0], { method, at, settings: { cells: 1 } }).values.map((value) => value.at);
  expect([
    pointsFor([
      [1, "1/2"],
      [2, 3],
    ]),
    pointsFor([1, 0.5, 2, 3]),
  ]).toEqual(
    new Array(2).fill([
      [1, 0.5],
      [2, 3],
    ]),
  );
  expect(pointsFor(undefined)).toHaveLength(25);
  for (const at of [[1], [[1, 2, 3]], [[1, 2], 1]])
    expect(errorOf(() => pointsFor(at)).message).toMatch(/needs 2 coordinates/);
  expect(errorOf(() => pointsFor([1, 4])).code).toBe("outside-domain");
});

test.each([
  ["int(int(u(s + t, y), s, 0, 1), t, 1, 1.5)", /an argument of its own/],
  ["int(u(s,y), s, 1, u(1,1))", /limit that depends on an unknown/],
  ["int(u(s,y)/sqrt(x - s), s, 1, x)", /singular kernel/],
  ["int(int(u(s,t), s, 1, 2)^2, t, 0, 3)", /inner integral inside a function/],
  ["int(pv(u(s,t)/(x - s), s, 1, 2), t, 0, 3)", /principal values/],
  ["int(int(u(s,t)/sqrt(x - s), s, 1, x), t, 0, 3)", /singular kernel/],
  ["int(int(u(s,t)*log((x - s)^2 + (y - t)^2), s, 1, 2), t, 0, 3)", /singular kernel/],
  ["int(int(u(s,t)/sqrt(t), s, 1, 2), t, 0, 3)", /singular kernel/],
])("%s is refused with the reason", (integral, message) => {
  expect(errorOf(() => solve(`u(x,y) = 1 + ${integral}`, { domain, method }))).toMatchObject({
    code: "unsupported-problem",
    message: expect.stringMatching(message),
  });
});
