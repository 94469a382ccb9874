// Equations on which an iteration or a rule could go wrong without a sign.

import { expect, test } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { solve } from "../src";

const iterations = [
  ["iteration", {}],
  ["iteration", { scheme: "anderson" }],
  ["iteration", { scheme: "newton" }],
  ["krasnoselskij", { cells: 1024 }],
];

test.each(iterations)(
  "with %s %j, large values do not hide the error of small ones",
  { tags: ["long"] },
  (method, settings) => {
    const steep = solve("u(x) = exp(30*x) + int(u(t)*exp(-30*t), t, 0, 1)/2", { method, settings });
    expect(steep.at(0)).toBeCloseTo(1 + 30 / 59, 4);
    const system = ["u(x) = 1e12 + int(v(t), t, 0, x)", "v(x) = 1 + int(v(t), t, 0, x)"];
    expect(solve(system, { domain: [0, 1], method, settings }).at(1, "v")).toBeCloseTo(Math.E, 6);
  },
);

test.each(["nystrom", "product-integration", "legendre-wavelets", "marching", "adaptive"])(
  "with %s, a large unknown does not hide that another blows up",
  { tags: ["long"] },
  (method) => {
    const system = ["u(x) = 1e14 + int(v(t), t, 0, x)", "v(x) = 1 + int(v(t)^2, t, 0, x)"];
    const [coupled, alone] = [system, system[1]].map((text) => solve(text, { domain: [0, 0.5], method }));
    expect(coupled.at(0.5, "v")).toBeCloseTo(alone.at(0.5), 12);
    expect(errorOf(() => solve(system, { domain: [0, 2], method })).name).toBe("SolveError");
  },
);

test.each([...iterations, ["projected-iteration", { degree: 30 }]])(
  "with %s %j, a small seed is grown",
  (method, settings) => {
    const u = solve("u(x) = 1e-14 + int(u(t), t, 0, x)", { domain: [0, 5], method, settings });
    expect(u.at(5) / (1e-14 * Math.exp(5))).toBeCloseTo(1, 4);
  },
);

test("a seed is followed until it saturates, and an unknown that is only noise does not hold the iteration up", () => {
  const logistic = "u(x) = 1e-12 + int(u(t)*(1 - u(t)), t, 0, x)";
  expect(solve(logistic, { domain: [0, 30], method: "iteration", settings: { cells: 30 } }).at(30)).toBeCloseTo(
    0.91443,
    4,
  );
  const odd = ["u(x) = cos(x) + int(u(t), t, -1, 1)/4", "v(x) = int(sin(t)*u(t), t, -1, 1)"];
  const { at, warnings } = solve(odd, { method: "iteration" });
  expect([at(0, "v"), warnings]).toEqual([expect.closeTo(0, 14), []]);
});

test("the projected iteration watches the solution, however small the nonlinearity and however short the domain", () => {
  const arrhenius = ["T(x) = 300 + 1e15*int(exp(-10400/T(t)), t, 0, x)", { domain: [0, 5] }];
  expect(solve(arrhenius[0], { ...arrhenius[1], method: "projected-iteration" }).at(5)).toBeCloseTo(
    solve(...arrhenius).at(5),
    9,
  );
  expect(
    solve("u(x) = 1 + int(u(t)*0.5e30, t, 0, 1e-30)", { method: "projected-iteration" }).at(0),
  ).toBeCloseTo(2, 11);
});

test.each(["newton", "anderson", "shifted-newton", "halley"])(
  "%s finds no solution where the residual only tends to 0",
  (scheme) => {
    for (const excess of ["exp(-u(t))", "1/u(t)"]) {
      const options = { guess: 2, method: "iteration", settings: { scheme, cells: 1, points: 2 } };
      expect(errorOf(() => solve(`u(x) = int(u(t) + ${excess}, t, 0, 1)`, options)).name).toBe(
        "IterationError",
      );
    }
  },
);

test("a passing growth ends in the solution, with a warning if it has cost digits", { tags: ["long"] }, () => {
  const decay = solve("u(x) = 1 - int(u(t), t, 0, x)", {
    domain: [0, 15],
    method: "iteration",
    settings: { points: 10 },
  });
  expect([decay.at(15), decay.warnings]).toEqual([
    expect.closeTo(Math.exp(-15), 9),
    [expect.stringMatching(/Rounding stopped/)],
  ]);
  const growth = solve("u(x) = 1 + int(u(t), t, 0, x)", {
    domain: [0, 40],
    method: "iteration",
    settings: { points: 12 },
  });
  expect([growth.at(40) / Math.exp(40), growth.warnings]).toEqual([expect.closeTo(1, 10), []]);
});

test("an iteration refuses a node at which the coefficient of u vanishes", () => {
  const error = errorOf(() =>
    solve("x*u(x) = x + int(u(t)/2, t, 0, x)", { domain: [0, 1], method: "krasnoselskij" }),
  );
  expect(error.message).toMatch(/coefficient of u vanishes at a node/);
});

test.each(["iteration", "marching", "product-integration"])(
  "%s takes a factor between its limits alone",
  { tags: ["long"] },
  (method) => {
    const solved = (equation, choice) => solve(equation, { domain: [0, 1], method: choice }).at(1);
    // The solution of this autoconvolution is the series of Catalan numbers over 2^k k!.
    let [term, sum] = [1, 1];
    for (let k = 0; k < 30; k++) sum += term *= (2 * k + 1) / ((k + 2) * (k + 1));
    expect(solved("u(x) = 1 + int(u(x - t)*u(t), t, 0, x)/2", method)).toBeCloseTo(sum, 12);
    for (const integrand of ["sin(step(t - 0.3)*u(t))", "sqrt(u(t)^2*(x - t)^7)"]) {
      const equation = `u(x) = 1 + int(${integrand}, t, 0, x)`;
      expect(solved(equation, method)).toBeCloseTo(
        solved(equation, "adaptive"),
        integrand.startsWith("sin") ? 3 : 9,
      );
    }
  },
);

test("a jump inside a nonlinearity is integrated exactly", () => {
  const equation = "u(x) = 1 + int(sin(step(t - 0.3)*u(t)), t, 0, 1)";
  expect(solve(equation, { method: "iteration" }).at(0)).toBeCloseTo(solve(equation).at(0), 12);
});

test.each(["gauss-lobatto", "gauss-legendre"])("a history that jumps costs %s no order", (rule) => {
  const options = { domain: [0, 2], history: 0, method: "marching", settings: { rule, points: 3, cells: 4 } };
  expect(solve("u(x) = 1 - int(u(t - 1), t, 0, x)", options).at(1.7)).toBeCloseTo(0.3, 14);
});

test.each(["iteration", "marching", "product-integration"])(
  "%s integrates over the history",
  { tags: ["long"] },
  (method) => {
    const options = { domain: [0, 3], history: "exp(x)", method, settings: { points: 8 } };
    expect(solve("u(x) = exp(x - 1) + int(u(t), t, x - 1, x)", options).at(3) / Math.exp(3)).toBeCloseTo(1, 11);
    const abel = "u(x) = exp(x)*(1 - erf(1)*sqrt(pi)/4) + int(u(t)/sqrt(x - t), t, x - 1, x)/4";
    expect(solve(abel, options).at(0.4)).toBeCloseTo(Math.exp(0.4), 11);
  },
);

test.each([
  "1/(s^2 + t^2)",
  "0.001/(s - 0.47)^2",
  "0.01/abs(s - 0.3)^0.9",
  "log((s - 0.3)^2 + (t - 0.8)^2)",
  "sqrt(u(s,t)/s^1.8)",
])("the kernel %s on a square is refused as singular", (kernel) => {
  const equation = `u(x,y) = 1 + int(int(u(s,t)*${kernel}, t, 0, 1), s, 0, 1)`;
  expect(errorOf(() => solve(equation, { method: "iteration" })).message).toMatch(/singular kernel/);
});

test.each([
  "1/(1 + x - s)",
  "sin(x - s)/(x - s)",
  "1/(1e-4 + (x - s)^2 + (y - t)^2)",
  "sqrt(x - s)",
  "step(t - y)",
])("the bounded kernel %s is not", { tags: ["long"] }, (kernel) => {
  const options = {
    domain: [
      [0, 3],
      [0, 1],
    ],
    method: "product-integration",
    settings: { cells: 1, points: 2 },
  };
  expect(
    solve(`u(x,y) = 1 + int(int(u(s,t)*${kernel}, t, 0, 1), s, 0, x)/1e6`, options).at([1, 1]),
  ).toBeCloseTo(1, 1);
});

test("extrapolation warns of a kink, which its estimate can miss", () => {
  const u = solve("u(x) = abs(x - 0.502) + int(u(t), t, 0, 1)/2", { method: "richardson" });
  expect(u.warnings).toEqual([expect.stringMatching(/kinks/)]);
  // The cells end at the kink.
  expect(u.at(0.502)).toBeCloseTo((0.502 ** 2 + 0.498 ** 2) / 2, 12);
});

test.each(["superconvergent-spline", "local-spline", "local-spline-marching", "marching"])(
  "%s errs by about the root of the rounding unit where a cordial integral starts away from 0",
  (method) => {
    const text = "u(x) = 2/3 + 3*(x - 2)/4 + int((t - 2)^2*u(t), t, 2, x)/(x - 2)^3";
    const u = solve(text, { domain: [2, 3], method });
    for (const x of [2, 2.001, 3])
      expect(Math.abs(u.at(x) - (x - 1))).toBeLessThan(10 * Math.sqrt(Number.EPSILON));
  },
);

test("a scheme that needs too large a matrix is refused before the kernel is taken", () => {
  const settings = { scheme: "newton", cells: 2000 };
  expect(
    errorOf(() => solve("u(x) = 1 + int(u(t)*log(x*t - 0.5), t, 0, 1)", { method: "iteration", settings }))
      .code,
  ).toBe("limit-exceeded");
});
